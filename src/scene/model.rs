//! A scene that has been read and validated: names are resolved, and data is loaded.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Formula, Text, Timeline};
use crate::curve::{Data, Method, Point, Value};
use crate::table::{self, XKind};

/// A place in [`Scene::params`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ParamId(pub usize);

/// A place in [`Scene::data`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DataId(pub usize);

/// A place in [`Scene::curves`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CurveId(pub usize);

/// A place in [`Scene::panels`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PanelId(pub usize);

/// A whole scene. Clones share their points, so they are cheap enough for an undo history.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub title: Option<Text>,
    pub theme: ThemeName,
    pub params: Vec<Param>,
    pub data: Vec<DataSet>,
    pub curves: Vec<CurveSpec>,
    /// A scene that names no panel gets one that shows every curve.
    pub panels: Vec<Panel>,
    /// How many panels stand in a row; chosen from their number if absent.
    pub columns: Option<usize>,
    pub labels: Vec<Label>,
    pub timeline: Timeline,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ThemeName {
    #[default]
    Light,
    Dark,
    Print,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scale {
    #[default]
    Linear,
    Log,
}

/// A number that sliders, sweeps and families vary.
#[derive(Clone, Debug, PartialEq)]
pub struct Param {
    pub name: String,
    /// Its value before any step of the timeline.
    pub value: f64,
    pub range: (f64, f64),
    pub scale: Scale,
    /// Text with `$maths$`; the name if absent.
    pub label: Option<String>,
}

/// A number, or the name of the parameter that gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Fixed(f64),
    Param(ParamId),
}

/// Named points. A set that any graph method uses is sorted by x.
#[derive(Clone, Debug, PartialEq)]
pub struct DataSet {
    pub name: String,
    /// The points before any step of the timeline.
    pub points: Arc<Data>,
    pub source: Source,
    /// Text with `$maths$`, for an axis that has no label of its own.
    pub x_label: Option<String>,
    pub y_label: Option<String>,
    pub x_kind: XKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// Written out in the scene, or edited by hand.
    Points,
    File(Arc<TableSource>),
    /// Sampled from a formula, which may use parameters.
    Function(Arc<Function>),
}

/// The column of a table that a data set was read from.
#[derive(Clone, Debug, PartialEq)]
pub struct TableSource {
    /// Absent for a table that was piped or pasted in.
    pub path: Option<PathBuf>,
    pub options: table::Options,
    /// For each point, its line in the file.
    pub rows: Vec<u32>,
}

/// A known curve, and how it is sampled.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    /// Absent for a graph y(x).
    pub x: Option<Formula>,
    pub y: Formula,
    pub over: (f64, f64),
    pub count: Number,
    /// Whether the points carry the formula's exact slopes, tangents and curvatures.
    pub derivatives: bool,
}

/// The value of one of a method's keys.
#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    Fixed(Value),
    Param(ParamId),
    /// One number a span, of which some follow parameters.
    List(Vec<Number>),
    Pair(Number, Number),
}

/// A method applied to a data set: one curve, or a family of them.
#[derive(Clone, Debug, PartialEq)]
pub struct CurveSpec {
    pub name: String,
    pub data: DataId,
    pub method: &'static Method,
    pub settings: Vec<(&'static str, Setting)>,
    pub family: Option<Family>,
    pub show: Vec<Overlay>,
    /// Its entry in the legend. An empty text leaves it out.
    pub label: Option<Text>,
    pub color: Option<ColorSpec>,
    /// As a multiple of the theme's width.
    pub width: Option<f64>,
    pub line: LineStyle,
    /// Whether the data points are drawn.
    pub dots: bool,
}

/// Members that differ in one parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    pub over: ParamId,
    /// One value a member.
    pub values: Vec<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineStyle {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

/// The named colours adapt to the theme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColorSpec {
    Blue,
    Orange,
    Green,
    Purple,
    Sky,
    Yellow,
    Red,
    Gray,
    /// The colour of text.
    Ink,
    Rgb([u8; 3]),
}

/// Something drawn with a curve, to show why it has its shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Overlay {
    /// The data points joined by straight lines.
    Polygon,
    ControlPolygon,
    /// The joins between the pieces of a span.
    Knots,
    Tangents,
    BSpline,
    SingularPolygon,
    Band,
    Pinches,
    Asymptotes,
    Comb,
    /// The osculating circle, at a place from 0 at the curve's start to 1 at its end.
    Circle(Number),
    Tube,
    Extremes,
    Inflections,
    Corners,
    /// Stretches that break the data's shape, in the warning colour.
    Breaks,
    /// The formula that the data came from.
    Function,
}

/// One pair of axes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Panel {
    pub name: Option<String>,
    pub title: Option<Text>,
    pub plot: Plot,
    /// Every curve, if absent.
    pub curves: Option<Vec<CurveId>>,
    pub x: Axis,
    pub y: Axis,
    /// Whether a unit is as long in x as in y; chosen from the data if absent.
    pub equal: Option<bool>,
    /// Whether the grid, the ticks and the axes' names are left out, as for a figure of geometry.
    pub hide_axes: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    /// Fitted to all that the timeline shows, if absent.
    pub range: Option<(f64, f64)>,
    /// Text with `$maths$`.
    pub label: Option<String>,
    /// Chosen from the plot, if absent.
    pub scale: Option<Scale>,
}

/// What a panel shows of its curves.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Plot {
    #[default]
    Curves,
    Slope,
    Curvature,
    /// How far each curve is from the formula of its data.
    Error,
    /// The curve's response to a unit value, or a unit slope, at each point.
    Basis,
    /// A quantity, up the y axis, as a parameter runs over its range.
    Against {
        param: ParamId,
        quantity: Quantity,
    },
    /// The largest error against the number of points taken from the formula, on log axes.
    Convergence {
        counts: Vec<usize>,
    },
}

/// Something measured on a fitted curve.
#[derive(Clone, Debug, PartialEq)]
pub enum Quantity {
    /// y at this x.
    ValueAt(f64),
    Overshoot,
    /// The largest distance from the formula of its data.
    Error,
    /// In a plot, the x of each inflection. In a text, how many there are.
    Inflections,
    /// A parameter that the method reports for a span, which counts from 0.
    SpanParameter {
        key: String,
        span: usize,
    },
}

/// A text beside a place in a panel.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub name: Option<String>,
    pub text: Text,
    pub panel: PanelId,
    pub at: (Number, Number),
    /// Where the text lies, seen from the place.
    pub side: Side,
    pub color: Option<ColorSpec>,
    /// Whether the place is marked.
    pub dot: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Right,
    Left,
    Above,
    Below,
    Center,
}

/// All that the timeline has changed at one time.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Moment {
    /// One for each of [`Scene::params`].
    pub params: Vec<f64>,
    /// One for each of [`Scene::curves`].
    pub curves: Vec<CurveMoment>,
    /// The opacity of each of [`Scene::labels`].
    pub labels: Vec<f64>,
    /// One for each of [`Scene::panels`].
    pub cameras: Vec<Camera>,
    /// The points that are away from their places in the data.
    pub moved: Vec<(DataId, usize, Point)>,
    /// The caption and its opacity. One fades out before the next fades in.
    pub caption: Option<(Text, f64)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CurveMoment {
    pub opacity: f64,
    /// How much of the curve has been drawn on, from 0 to 1.
    pub drawn: f64,
    /// How much of the family has appeared, from 0 to 1.
    pub grown: f64,
    /// The curve that it is turning into, and how far it has got, from 0 to 1.
    pub morph: Option<(CurveId, f64)>,
    /// The overlays that show, each with its opacity.
    pub overlays: Vec<(Overlay, f64)>,
}

/// The ranges that a panel shows, where an absent range is the panel's own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Framing {
    pub x: Option<(f64, f64)>,
    pub y: Option<(f64, f64)>,
}

/// A move between two framings.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Camera {
    pub from: Framing,
    pub to: Framing,
    /// From 0 to 1, already eased.
    pub progress: f64,
}
