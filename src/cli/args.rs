//! The commands and their flags.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use super::look::Look;
use super::parse;
use super::reading::Reading;
use super::requirement::Requirement;
use super::tabulate::Format;
use super::varied::Varied;
use crate::curve::{Extrapolation, Method, Point};
use crate::draw::text::Typeface;
use crate::export::{Extent, FrameRange};

/// Curves that keep the shape of their data: explore them, measure them, animate them.
///
/// With no command, opens a window on INPUT, or on the gallery if there is none.
#[derive(Parser)]
#[command(
    name = "fairline",
    version,
    args_conflicts_with_subcommands = true,
    override_usage = "fairline [OPTIONS] [INPUT]\n       fairline <COMMAND> …",
    after_help = "\
Examples:
  fairline trig-family                        explore a built-in scene in the window
  fairline readings.csv                       explore a table of your own
  fairline render trig-family -o family.gif   make an animation
  fairline render readings.csv -o slide.png   make a figure
  fairline scenes trig-family -o mine.ron     start a scene of your own

Exit status: 0 for success, 1 for a --require or a --where that is not met, 2 for anything else."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// A scene file, a table, the name of a built-in scene, or - for a table on standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: Option<PathBuf>,
    /// Open at this time
    #[arg(long, value_name = "SECONDS", value_parser = parse::seconds, allow_hyphen_values = true)]
    pub time: Option<f64>,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub look: Look,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a picture, an animation, slides or a web page, with no display
    #[command(after_help = "\
Examples:
  fairline render readings.csv -o slide.png --title \"River levels\"
  fairline render readings.xlsx --x date --y low --y high -o levels.pdf
  fairline render readings.csv -o figure.pdf --size 85x60mm --font serif --theme print --bare
  fairline render trig-family -o family.mp4 --theme dark
  fairline render trig-family -o still.svg --time 2 --set alpha=5
  fairline render trig-family -o f%04d.png --frames 0..100")]
    Render(Render),
    /// Print points along the curves, as CSV
    #[command(after_help = "\
Examples:
  fairline sample readings.csv --per-span 50 > smooth.csv
  fairline sample readings.csv --method pchip --at -1,0.5,2 --columns x,y,slope
  fairline sample readings.csv --step 0.5 --columns x,y,area
  fairline sample readings.csv --solve 20 --extrapolate linear
  fairline sample trig-family --curve 'fan[3]'")]
    Sample(Sample),
    /// Measure the curves: monotony, convexity, overshoot, continuity and error
    #[command(after_help = "\
Examples:
  fairline check readings.csv --method natural-cubic
  fairline check readings.csv --require monotone,C1
  fairline check readings.csv --against 'sin(x)' --json")]
    Check(Check),
    /// Tabulate any formulas over any parameters, or find the best values of those
    #[command(after_help = "\
Examples:
  fairline study fritsch-carlson --vary a=0..4:41 --vary b=0,1,2 --show p.monotone --show p.energy
  fairline study least-energy --vary r --minimize p.energy --where p.monotone
  fairline study readings.csv --method rational-trig --vary alpha=1,2,5 --show p.overshoot --format latex

On a table the curve is p, and the method's settings are the parameters.")]
    Study(Study),
    /// Print each piece's Bézier control points or coefficients, to use a fit elsewhere
    #[command(after_help = "\
Examples:
  fairline pieces outline.csv --method quartic
  fairline pieces readings.csv --method pchip --coefficients")]
    Pieces(Pieces),
    /// List the methods, with their promises and parameters
    #[command(after_help = "Examples:\n  fairline methods\n  fairline methods quartic")]
    Methods {
        /// Show only this one
        #[arg(value_parser = parse::MethodName, hide_possible_values = true)]
        name: Option<&'static Method>,
    },
    /// List the built-in scenes, or print one to start from
    #[command(
        after_help = "Examples:\n  fairline scenes\n  fairline scenes trig-family -o mine.ron"
    )]
    Scenes {
        /// The scene to print
        name: Option<String>,
        /// Write the scene to this file instead
        #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, requires = "name")]
        output: Option<PathBuf>,
    },
    /// Print a script that makes a shell complete commands and flags
    #[command(after_help = "\
Examples:
  fairline completions bash > ~/.local/share/bash-completion/completions/fairline
  fairline completions fish > ~/.config/fish/completions/fairline.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Render {
    /// A scene file, a table, the name of a built-in scene, or - for a table on standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: PathBuf,
    /// The file to write: .png, .svg, .pdf, .gif, .mp4, .webm or .html, or f%04d.png for frames
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath, allow_hyphen_values = true)]
    pub output: PathBuf,
    /// The time of a still [default: the end]
    #[arg(long, value_name = "SECONDS", value_parser = parse::seconds, allow_hyphen_values = true)]
    pub time: Option<f64>,
    /// The size in pixels, or on paper as in 85x60mm, with mm, cm, in or pt [default: 1920x1080; 960x540 for a GIF]
    #[arg(long, value_name = "WIDTHxHEIGHT", allow_hyphen_values = true)]
    pub size: Option<Extent>,
    /// The size of the ticks' numbers on paper; other text and lines follow [default: 8pt]
    #[arg(long, value_name = "POINTS", value_parser = parse::font_size, allow_hyphen_values = true)]
    pub font_size: Option<f64>,
    /// The letters; serif matches LaTeX
    #[arg(long, value_name = "NAME", ignore_case = true, default_value = "sans")]
    pub font: Typeface,
    /// Leave out the title and the captions
    #[arg(long)]
    pub bare: bool,
    /// Frames a second [default: 60; 25 for a GIF]
    #[arg(long, allow_hyphen_values = true)]
    pub fps: Option<f64>,
    /// Only frames A up to B, counted from 0 and without B; either end may be left off
    #[arg(long, value_name = "A..B", allow_hyphen_values = true)]
    pub frames: Option<FrameRange>,
    /// Leave the background clear
    #[arg(long)]
    pub transparent: bool,
    #[command(flatten)]
    pub reading: Reading,
    #[command(flatten)]
    pub look: Look,
}

#[derive(Args)]
pub struct Sample {
    /// Rows for each span, evenly spaced in its parameter [default: 20, or 200 on a formula]
    #[arg(
        long, value_name = "N", value_parser = parse::row_count,
        allow_hyphen_values = true, group = "places"
    )]
    pub per_span: Option<usize>,
    /// Sample at these values of x instead, which may be dates
    #[arg(
        long, value_name = "X,X,…", value_delimiter = ',', value_parser = parse::x,
        allow_hyphen_values = true, group = "places"
    )]
    pub at: Vec<f64>,
    /// Sample at even steps of x from the first point; on dates, a duration such as 1h or 30min
    #[arg(long, value_name = "H", value_parser = parse::step, allow_hyphen_values = true, group = "places")]
    pub step: Option<parse::Step>,
    /// Sample at this many points, evenly spaced in arc length
    #[arg(long, value_name = "N", value_parser = parse::row_count, allow_hyphen_values = true, group = "places")]
    pub by_length: Option<usize>,
    /// Sample at every x at which the curve has one of these values of y
    #[arg(
        long, value_name = "Y,Y,…", value_delimiter = ',', value_parser = parse::number,
        allow_hyphen_values = true, group = "places"
    )]
    pub solve: Vec<f64>,
    /// Sample at the inflection that is nearest this point
    #[arg(long, value_name = "X:Y", value_parser = parse::point, allow_hyphen_values = true, group = "places")]
    pub inflection_near: Option<Point>,
    /// How much x and y count in that nearness [default: 1,1]
    #[arg(long, value_name = "X,Y", value_parser = parse::weights, allow_hyphen_values = true)]
    pub weights: Option<[f64; 2]>,
    /// Let --at and --solve go beyond the data, with the end's value, its tangent or its piece
    #[arg(long, value_name = "HOW", ignore_case = true)]
    pub extrapolate: Option<Extrapolation>,
    /// The columns to print, from curve, span, x, y, dx, dy, slope, curvature, area, length and date
    #[arg(
        long,
        value_name = "NAME,…",
        value_delimiter = ',',
        ignore_case = true,
        hide_possible_values = true
    )]
    pub columns: Vec<Column>,
    #[command(flatten)]
    pub selection: Selection,
}

/// A column that `sample` can print.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Column {
    Curve,
    Span,
    X,
    Y,
    Dx,
    Dy,
    Slope,
    Curvature,
    Area,
    Length,
    Date,
}

#[derive(Args)]
pub struct Check {
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Exit with 1 unless every curve is monotone, convex, no-overshoot, loop-free, positive, C0, G1, C1,
    /// G2 or C2. `convex` asks that it turn only one way, so a concave graph passes, and `positive` that y
    /// is never below 0
    #[arg(long, value_name = "PROPERTY,…", value_delimiter = ',')]
    pub require: Vec<Requirement>,
    /// Measure the error against this function of x [default: the formula of a scene's data]
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    pub against: Option<String>,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Args)]
pub struct Study {
    /// A scene file, a table, the name of a built-in scene, or - for a table on standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: PathBuf,
    /// A parameter and its values: a=0..4:41, a=1..100:5:log, a=0,1,2, or a alone for its own range; repeat for more
    #[arg(long, value_name = "NAME[=VALUES]")]
    pub vary: Vec<Varied>,
    /// A formula to print a column of, such as p.energy; repeat for more
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    pub show: Vec<String>,
    /// Print only the row in which this formula is least, wherever in the ranges that is
    #[arg(
        long,
        value_name = "FORMULA",
        allow_hyphen_values = true,
        group = "goal"
    )]
    pub minimize: Option<String>,
    /// The same, where it is greatest
    #[arg(
        long,
        value_name = "FORMULA",
        allow_hyphen_values = true,
        group = "goal"
    )]
    pub maximize: Option<String>,
    /// Keep to where this condition holds, such as p.monotone, and exit with 1 if it never does; repeat for more
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    pub conditions: Vec<String>,
    /// How the table is written
    #[arg(long, default_value = "csv", ignore_case = true)]
    pub format: Format,
    /// A heading in place of the next formula, such as '$E_n$'; repeat for more
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub heading: Vec<String>,
    /// The significant digits of each number [default: all in CSV, and else 4]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=16))]
    pub digits: Option<u8>,
    /// The time in the scene [default: the end]
    #[arg(long, value_name = "SECONDS", value_parser = parse::seconds, allow_hyphen_values = true)]
    pub time: Option<f64>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Pieces {
    /// Print a graph's coefficients instead, in rising powers of x − x0
    #[arg(long)]
    pub coefficients: bool,
    #[command(flatten)]
    pub selection: Selection,
}

/// Which curves a command measures.
#[derive(Args)]
pub struct Selection {
    /// A scene file, a table, the name of a built-in scene, or - for a table on standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub input: PathBuf,
    /// Only this curve, family or member, such as fan[2]; repeat for more
    #[arg(long, value_name = "NAME")]
    pub curve: Vec<String>,
    /// The time in the scene [default: the end]
    #[arg(long, value_name = "SECONDS", value_parser = parse::seconds, allow_hyphen_values = true)]
    pub time: Option<f64>,
    #[command(flatten)]
    pub reading: Reading,
}
