//! The bar that says which value of a parameter each colour of a family stands for.

use kurbo::{Point, Rect, Shape, Size};

use super::ticked::{AxisName, TickedAxis};
use crate::draw::path::{Line, lines, polygon};
use crate::draw::{Color, Look, PaintedPath};
use crate::measure::{Interval, Scale};

const GAP: f64 = 34.0;
const BAR: f64 = 14.0;
const LABEL_GAP: f64 = 12.0;
/// The room between the parameter's name and the bar beneath it.
const NAME_GAP: f64 = 14.0;
/// How far the name rises above the top of the panel.
const NAME_RISE: f64 = 4.0;
const SLICES: u32 = 128;

/// The values that a family's colours stand for.
#[derive(Clone, Debug, PartialEq)]
pub struct ColorScale {
    pub range: Interval,
    /// The parameter's name, as text with `$maths$`.
    pub name: String,
}

impl ColorScale {
    /// A log scale that would reach zero is taken as linear.
    pub fn of(values: &[f64], scale: Scale, name: String) -> Self {
        let min = values.iter().copied().fold(f64::MAX, f64::min);
        let max = values.iter().copied().fold(f64::MIN, f64::max);
        let range = Interval::new(min, max, if min > 0.0 { scale } else { Scale::Linear });
        Self { range, name }
    }
}

/// A bar at the right of a panel.
#[derive(Clone, Debug, PartialEq)]
pub struct Colorbar {
    range: Interval,
    axis: TickedAxis,
    bar: Rect,
}

impl Colorbar {
    pub fn new(scale: &ColorScale, plot: Rect, cell_height: f64, look: Look) -> Self {
        let name = AxisName {
            label: scale.name.clone(),
            ..AxisName::default()
        };
        let left = (plot.x1 + look.px(GAP)).round();
        let axis = TickedAxis::upright(scale.range, &name, cell_height * 0.7, look);
        let head = axis.title(look).map_or(0.0, |name| name.size().height);
        let top = plot.y0 + head + look.px(NAME_GAP - NAME_RISE);
        let top = top.min(plot.y1 - 1.0).round();
        Self {
            range: scale.range,
            axis,
            bar: Rect::new(left, top, left + look.px(BAR).round().max(1.0), plot.y1),
        }
    }

    /// The room that a bar takes beside its panel.
    pub fn width(scale: &ColorScale, cell_height: f64, look: Look) -> f64 {
        let axis = Self::new(scale, Rect::ZERO, cell_height, look).axis;
        let name = axis
            .title(look)
            .map_or(0.0, |name| name.size().width.min(look.px(130.0)));
        look.px(GAP) + (look.px(BAR + LABEL_GAP) + axis.label_width(look)).max(name)
    }

    pub fn paths(&self, right: f64, opacity: f64, look: Look) -> Vec<PaintedPath> {
        let (bar, theme) = (self.bar, look.theme);
        if opacity <= 0.0 {
            return Vec::new();
        }
        // Slices end on whole pixels, so that no seam shows between them.
        let edge =
            |slice: u32| (bar.y1 - bar.height() * f64::from(slice) / f64::from(SLICES)).round();
        let slice = |slice: u32| {
            let color = theme.ramp((f64::from(slice) + 0.5) / f64::from(SLICES));
            // Opaque slices overlap as well, for viewers that scale the picture.
            let top = if opacity >= 1.0 {
                edge((slice + 2).min(SLICES))
            } else {
                edge(slice + 1)
            };
            PaintedPath::fill(
                Rect::new(bar.x0, top, bar.x1, edge(slice)).to_path(0.1),
                color.faded(opacity),
            )
        };
        let mut paths: Vec<PaintedPath> = (0..SLICES)
            .filter(|&index| edge(index) != edge(index + 1))
            .map(slice)
            .collect();
        let mut notches = Vec::new();
        for (value, words) in self.axis.labels(look) {
            let y = self.height_of(value);
            notches.push((
                Point::new(bar.x1 + look.px(2.0), y),
                Point::new(bar.x1 + look.px(6.0), y),
            ));
            paths.push(words.paint(
                Point::new(bar.x1 + look.px(LABEL_GAP), y),
                0.0,
                theme.muted.faded(opacity),
            ));
        }
        paths.extend(
            Line::solid(theme.axis, look.px(1.2))
                .faded(opacity)
                .paint(lines(notches)),
        );
        if let Some(title) = self.axis.title(look) {
            let (bottom, right) = (bar.y0 - look.px(NAME_GAP), right + look.px(20.0));
            let area = Rect::new(bar.x0, bottom - title.size().height, right, bottom);
            let title = title.within(Size::new(area.width(), f64::INFINITY));
            paths.extend(title.paths(area, 0.0, theme.ink.faded(opacity), theme));
        }
        paths
    }

    /// A triangle that points at a value, if the bar has it.
    pub fn pointer(&self, value: f64, color: Color, look: Look) -> Option<PaintedPath> {
        let (x, y) = (self.bar.x0 - look.px(3.0), self.height_of(value));
        let corners = [(0.0, 0.0), (-14.0, -8.0), (-14.0, 8.0)]
            .map(|(dx, dy)| Point::new(x + look.px(dx), y + look.px(dy)));
        let is_on_bar = (-1e-9..=1.0 + 1e-9).contains(&self.range.fraction_of(value));
        is_on_bar.then(|| PaintedPath::fill(polygon(corners), color))
    }

    fn height_of(&self, value: f64) -> f64 {
        self.bar.y1 - self.range.fraction_of(value) * self.bar.height()
    }
}
