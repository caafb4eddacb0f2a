//! A panel's grid, axes, tick labels and axis labels.

use kurbo::{Point, Rect};

use super::tick::{NumberKind, Ticks};
use super::ticks::{at_stops, ticks};
use crate::draw::label::{LEADING, TextLine};
use crate::draw::path::{Line, lines};
use crate::draw::{Frame, Look, PaintedPath};
use crate::measure::{Abscissa, Interval, Plot, Scale};

pub const TICK_SIZE: f64 = 20.0;
const LABEL_SIZE: f64 = 23.0;
/// The room between an axis and its tick labels.
const GAP: f64 = 11.0;

/// What an axis is called, and how its numbers are read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AxisName {
    pub label: String,
    pub kind: NumberKind,
    /// Whole numbers to tick in place of round ones, where they have room.
    pub stops: Vec<usize>,
}

impl AxisName {
    /// What the x and the y axis of a plot are called, where nothing more is known of the data.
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
            Plot::Curves | Plot::Against { .. } => named("$x$", NumberKind::Number),
            _ if abscissa == Abscissa::PointNumber => named("point", NumberKind::Count),
            _ => named("$x$", NumberKind::Number),
        };
        let y = match plot {
            Plot::Curves | Plot::Against { .. } => "$y$",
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
    ticks: Ticks,
    label: String,
}

impl TickedAxis {
    pub fn across(interval: Interval, name: &AxisName, length: f64, look: Look) -> Self {
        let room = |label: &str| (tick_words(label, look).width() + look.px(30.0)) / length;
        let ticks = at_stops(interval, &name.stops, &room)
            .unwrap_or_else(|| ticks(interval, name.kind, length / look.px(108.0), &room));
        Self {
            ticks,
            label: name.label.clone(),
        }
    }

    pub fn upright(interval: Interval, name: &AxisName, length: f64, look: Look) -> Self {
        let room = |_: &str| look.px(1.35 * TICK_SIZE) / length;
        let most = (length / look.px(62.0)).max(4.0);
        Self {
            ticks: ticks(interval, name.kind, most, &room),
            label: name.label.clone(),
        }
    }

    /// The labelled ticks.
    pub fn labels(&self, look: Look) -> impl Iterator<Item = (f64, TextLine)> {
        self.ticks
            .ticks
            .iter()
            .filter_map(move |tick| Some((tick.value, tick_words(tick.label.as_ref()?, look))))
    }

    /// The width of the widest tick label.
    pub fn label_width(&self, look: Look) -> f64 {
        self.labels(look)
            .map(|(_, words)| words.width())
            .fold(0.0, f64::max)
    }

    /// The axis label, followed by whatever the tick labels leave out.
    pub fn title(&self, look: Look) -> Option<TextLine> {
        let title = match (self.label.as_str(), &self.ticks.note) {
            ("", None) => return None,
            (label, None) => label.to_owned(),
            ("", Some(note)) => note.clone(),
            (label, Some(note)) => format!("{label}  ({note})"),
        };
        Some(TextLine::regular(&title, look.px(LABEL_SIZE)))
    }

    /// The room that an upright axis needs to its left.
    pub fn left_margin(&self, look: Look) -> f64 {
        let title = self.title(look).map_or(0.0, |title| {
            look.px(10.0)
                + if is_short(&title) {
                    title.width() + look.px(6.0)
                } else {
                    title.height()
                }
        });
        look.px(GAP) + self.label_width(look) + title
    }

    /// The room that a level axis needs below it.
    pub fn bottom_margin(&self, look: Look) -> f64 {
        look.px(GAP + TICK_SIZE)
            + self
                .title(look)
                .map_or(0.0, |title| title.height() + look.px(2.0))
    }
}

fn tick_words(label: &str, look: Look) -> TextLine {
    TextLine::regular(label, look.px(TICK_SIZE))
}

/// A name as short as "y" is not turned on its side.
fn is_short(title: &TextLine) -> bool {
    title.width() < 1.1 * title.height()
}

/// The axes of a panel, whose texts stay within `cell`.
pub fn axes(
    frame: &Frame,
    x: &TickedAxis,
    y: &TickedAxis,
    cell: Rect,
    look: Look,
) -> Vec<PaintedPath> {
    let (rect, view, theme) = (frame.rect, frame.view, look.theme);
    // A thin line is sharp only if it covers whole pixels.
    let width = look.px(1.2).round().max(1.0);
    let snap = |at: f64| (at - width / 2.0).round() + width / 2.0;
    let across = |value: f64| frame.across(value);
    let up = |value: f64| frame.down(value);
    let vertical = |at: f64| {
        (
            Point::new(snap(at), snap(rect.y0)),
            Point::new(snap(at), snap(rect.y1)),
        )
    };
    let level = |at: f64| {
        (
            Point::new(snap(rect.x0), snap(at)),
            Point::new(snap(rect.x1), snap(at)),
        )
    };
    let grid = |major: bool| {
        let of = |axis: &TickedAxis| -> Vec<f64> {
            axis.ticks
                .ticks
                .iter()
                .filter(|tick| tick.label.is_some() == major)
                .map(|tick| tick.value)
                .collect()
        };
        lines(
            of(x)
                .into_iter()
                .map(|value| vertical(across(value)))
                .chain(of(y).into_iter().map(|value| level(up(value)))),
        )
    };
    let holds_zero = |interval: Interval| {
        interval.scale == Scale::Linear && interval.min < 0.0 && interval.max > 0.0
    };
    // An axis line lies at zero if that is in view, and at the edge if not.
    let x_axis = level(if holds_zero(view.y) { up(0.0) } else { rect.y1 });
    let y_axis = vertical(if holds_zero(view.x) {
        across(0.0)
    } else {
        rect.x0
    });

    let mut paths = Vec::new();
    paths.extend(Line::solid(theme.grid.mix(theme.background, 0.5), width).paint(grid(false)));
    paths.extend(Line::solid(theme.grid, width).paint(grid(true)));
    paths.extend(Line::solid(theme.axis, width).paint(lines([x_axis, y_axis])));

    let tick_row = rect.y1 + look.px(GAP + TICK_SIZE / 2.0);
    for (value, words) in x.labels(look) {
        if across(value) + words.width() / 2.0 <= cell.x1 + look.px(24.0) {
            paths.push(words.paint(Point::new(across(value), tick_row), 0.5, theme.muted));
        }
    }
    for (value, words) in y.labels(look) {
        paths.push(words.paint(
            Point::new(rect.x0 - look.px(GAP), up(value)),
            1.0,
            theme.muted,
        ));
    }
    if let Some(title) = x.title(look) {
        let row = tick_row + look.px(TICK_SIZE / 2.0 + 2.0) + title.height() / 2.0;
        paths.push(title.within(rect.width()).paint(
            Point::new(rect.center().x, row),
            0.5,
            theme.ink,
        ));
    }
    if let Some(title) = y.title(look) {
        paths.push(if is_short(&title) {
            title.paint(Point::new(cell.x0, rect.center().y), 0.0, theme.ink)
        } else {
            let column = cell.x0 + title.height() / 2.0;
            title
                .within(rect.height() + look.px(LEADING * TICK_SIZE))
                .paint_upwards(Point::new(column, rect.center().y), theme.ink)
        });
    }
    paths
}
