//! One axis: what it is called, and the ticks that have room along it.

use kurbo::Size;

use super::tick::{NumberKind, Ticks};
use super::ticks::{at_stops, ticks};
use crate::draw::label::{LEADING, Paragraph, TextLine};
use crate::draw::text::Weight;
use crate::draw::{Look, TICK_SIZE};
use crate::measure::{Abscissa, Interval, Plot, Scale};

pub const NAME_SIZE: f64 = 23.0;
/// A name with more lines than this is made smaller, to leave room for the picture.
const MOST_NAME_LINES: f64 = 4.0;
/// An axis with no numbers keeps this much room for ticks with names.
const BARE_WIDTH: f64 = 70.0;

/// The name of an axis, and the way in which its numbers are read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AxisName {
    pub label: String,
    pub kind: NumberKind,
    /// Whole numbers to tick in place of round ones, where they have room.
    pub stops: Vec<usize>,
}

impl AxisName {
    /// The names of the x and the y axis of a plot, where nothing more is known of the data.
    pub fn usual<P>(plot: &Plot<P>, abscissa: Abscissa) -> [Self; 2] {
        let named = |label: &str, kind| Self {
            label: label.to_owned(),
            kind,
            stops: Vec::new(),
        };
        let x = match plot {
            Plot::Convergence { counts } => Self {
                stops: counts.clone(),
                ..named("number of points", NumberKind::Count)
            },
            Plot::Curves | Plot::Against { .. } | Plot::Map { .. } => {
                named("$x$", NumberKind::Number)
            }
            _ if abscissa == Abscissa::PointNumber => named("point", NumberKind::Count),
            _ if abscissa == Abscissa::Parameter => named("$t$", NumberKind::Number),
            _ => named("$x$", NumberKind::Number),
        };
        let y = match plot {
            Plot::Curves | Plot::Against { .. } | Plot::Map { .. } => "$y$",
            Plot::Slope => "slope",
            Plot::Curvature => "curvature",
            Plot::Error => "error",
            Plot::Basis => "weight",
            Plot::Convergence { .. } => "largest error",
        };
        [x, named(y, NumberKind::Number)]
    }
}

/// An axis with its ticks chosen.
#[derive(Clone, Debug, PartialEq)]
pub struct TickedAxis {
    pub kind: NumberKind,
    ticks: Ticks,
    label: String,
    /// The height of the tallest tick label that any zoom could give it.
    pub(super) label_height: f64,
}

impl TickedAxis {
    pub fn across(interval: Interval, name: &AxisName, length: f64, look: Look) -> Self {
        let room = |label: &str| (tick_words(label, look).width() + look.px(30.0)) / length;
        let ticks = at_stops(interval, &name.stops, &room)
            .unwrap_or_else(|| ticks(interval, name.kind, length / look.px(108.0), &room));
        Self {
            kind: name.kind,
            ticks,
            label: name.label.clone(),
            label_height: label_height(interval, name, look),
        }
    }

    pub fn upright(interval: Interval, name: &AxisName, length: f64, look: Look) -> Self {
        let label_height = label_height(interval, name, look);
        let room = |_: &str| 1.35 * label_height / length;
        let most = (length / look.px(62.0)).max(4.0);
        Self {
            kind: name.kind,
            ticks: ticks(interval, name.kind, most, &room),
            label: name.label.clone(),
            label_height,
        }
    }

    /// The numbers of the ticks that have labels, or of those that have none.
    pub(super) fn values(&self, labelled: bool) -> impl Iterator<Item = f64> {
        let ticks = self.ticks.ticks.iter();
        ticks
            .filter(move |tick| tick.label.is_some() == labelled)
            .map(|tick| tick.value)
    }

    /// The labelled ticks.
    pub(super) fn labels(&self, look: Look) -> impl Iterator<Item = (f64, TextLine)> {
        (self.ticks.labels()).map(move |(value, label)| (value, tick_words(label, look)))
    }

    /// The width of the widest tick label.
    pub(super) fn label_width(&self, look: Look) -> f64 {
        self.labels(look).map(|(_, words)| words.width()).fold(
            if self.kind == NumberKind::Bare {
                look.px(BARE_WIDTH)
            } else {
                0.0
            },
            f64::max,
        )
    }

    /// The axis's name, followed by whatever the tick labels leave out.
    pub(super) fn title(&self, look: Look) -> Option<Paragraph> {
        let title = match (self.label.as_str(), &self.ticks.note) {
            ("", None) => return None,
            (label, None) => label.to_owned(),
            ("", Some(note)) => note.clone(),
            (label, Some(note)) => format!("{label}  ({note})"),
        };
        let size = look.font_size(NAME_SIZE);
        let room = Size::new(f64::INFINITY, MOST_NAME_LINES * LEADING * size);
        Some(
            Paragraph::new(
                &title,
                size,
                look.style(Weight::Regular),
                room.width,
                usize::MAX,
            )
            .within(room),
        )
    }
}

fn tick_words(label: &str, look: Look) -> TextLine {
    TextLine::regular(label, TICK_SIZE, look)
}

fn label_height(interval: Interval, name: &AxisName, look: Look) -> f64 {
    let has_fractions = name.kind == NumberKind::Pi && interval.scale == Scale::Linear;
    look.font_size(TICK_SIZE) * if has_fractions { 2.3 } else { 1.0 }
}
