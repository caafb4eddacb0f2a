//! The bars that say which value each colour of a family or of a map stands for.

use kurbo::{Point, Rect, Shape, Size};

use super::ticked::{AxisName, NAME_SIZE, TickedAxis};
use crate::curve::min_max;
use crate::draw::label::{Paragraph, TextLine};
use crate::draw::path::{Line, lines, polygon};
use crate::draw::plot::CurveStyle;
use crate::draw::text::Weight;
use crate::draw::{Color, Look, PaintedPath, TICK_SIZE};
use crate::measure::{Interval, Scale};

const GAP: f64 = 34.0;
const BAR: f64 = 14.0;
const LABEL_GAP: f64 = 12.0;
/// The room between the parameter's name and the bar beneath it.
const NAME_GAP: f64 = 14.0;
/// The name rises this far above the top of the panel.
const NAME_RISE: f64 = 4.0;
/// A name that is wider than this is made smaller.
const WIDEST_NAME: f64 = 150.0;
/// Bars stand above one another, this far apart, while each has this much of the cell's height.
const ROW_GAP: f64 = 26.0;
const LEAST_ROW: f64 = 190.0;
/// Several bars are made smaller, until they take no more than this share of the cell's width.
const MOST_SHARE: f64 = 0.4;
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
        let (min, max) = min_max(values.iter().copied());
        let range = Interval::new(min, max, if min > 0.0 { scale } else { Scale::Linear });
        Self { range, name }
    }

    /// A scale that keeps room for [bands](Colorbar::bands). Their numbers depend on the view, which in turn
    /// depends on that room.
    pub fn for_bands(name: String) -> Self {
        Self::of(&[-200.0, 200.0], Scale::Linear, name)
    }
}

/// The [ramp](crate::draw::Theme::nth_ramp) of a family. Its key is what its colours stand for, and is
/// among `all` those of its figure. `beside` has those of the families that share a panel with it.
pub fn ramp_for<K: PartialEq>(
    key: &K,
    mut beside: impl Iterator<Item = K>,
    all: impl Iterator<Item = K>,
) -> usize {
    if beside.all(|other| other == *key) {
        return 0;
    }
    let mut earlier = Vec::new();
    for other in all.take_while(|other| other != key) {
        if !earlier.contains(&other) {
            earlier.push(other);
        }
    }
    1 + earlier.len()
}

/// The rows and columns in which the bars of one panel stand.
pub struct ColorbarGrid {
    bars: Vec<(Interval, TickedAxis)>,
    rows: usize,
    look: Look,
}

impl ColorbarGrid {
    pub fn new(scales: &[&ColorScale], cell: Size, look: Look) -> Self {
        let at_size = |look: Look| {
            let most_rows = ((cell.height / look.text_px(LEAST_ROW)) as usize).max(1);
            let count = scales.len().max(1);
            let rows = count.div_ceil(count.div_ceil(most_rows));
            let between_bars = look.px(60.0) * (rows - 1) as f64;
            // On paper, the lines of text above and below take much of a cell.
            let share = if look.is_on_paper {
                (1.0 - look.text_px(140.0) / cell.height).max(0.2)
            } else {
                0.7
            };
            let length = (cell.height * share - between_bars) / rows as f64;
            let ticked = |scale: &&ColorScale| {
                let name = AxisName {
                    label: scale.name.clone(),
                    ..AxisName::default()
                };
                let axis = TickedAxis::upright(scale.range, &name, length, look);
                (scale.range, axis)
            };
            let bars = scales.iter().map(ticked).collect();
            Self { bars, rows, look }
        };
        let mut grid = at_size(look);
        while !look.is_on_paper
            && scales.len() > grid.rows
            && grid.width() > MOST_SHARE * cell.width
            && grid.look.unit > look.unit / 8.0
        {
            grid = at_size(grid.look.scaled(0.9));
        }
        grid
    }

    /// The room that they take beside their panel.
    pub fn width(&self) -> f64 {
        self.bars.len().div_ceil(self.rows) as f64 * self.column_width()
    }

    fn column_width(&self) -> f64 {
        let look = self.look;
        let width = |(_, axis): &(Interval, TickedAxis)| {
            let name = axis.title(look).map_or(0.0, |name| name.size().width);
            let numbers = look.px(BAR + LABEL_GAP) + axis.label_width(look);
            look.gap(GAP) + numbers.max(name.min(look.text_px(WIDEST_NAME)))
        };
        self.bars.iter().map(width).fold(0.0, f64::max)
    }

    /// Each bar in its place, at the right of `plot`.
    pub fn beside(self, plot: Rect) -> Vec<Colorbar> {
        let (rows, look, width) = (self.rows, self.look, self.column_width());
        let height = (plot.height() + look.px(ROW_GAP)) / rows as f64;
        let place = |(index, (range, axis)): (usize, (Interval, TickedAxis))| {
            let (row, column) = ((index % rows) as f64, (index / rows) as f64);
            let left = (plot.x1 + column * width + look.gap(GAP)).round();
            let bottom = (plot.y0 + (row + 1.0) * height - look.px(ROW_GAP)).round();
            let head = axis.title(look).map_or(0.0, |name| name.size().height);
            let top = plot.y0 + row * height + head + look.px(NAME_GAP - NAME_RISE);
            let top = top.min(bottom - 1.0).round();
            Colorbar {
                range,
                axis,
                bar: Rect::new(left, top, left + look.px(BAR).round().max(1.0), bottom),
                look,
            }
        };
        self.bars.into_iter().enumerate().map(place).collect()
    }
}

/// A bar at the right of a panel.
#[derive(Clone, Debug, PartialEq)]
pub struct Colorbar {
    range: Interval,
    axis: TickedAxis,
    bar: Rect,
    look: Look,
}

impl Colorbar {
    /// The bar in the colours of the theme's nth ramp, with its numbers and its name.
    pub fn paths(&self, ramp: usize, opacity: f64) -> Vec<PaintedPath> {
        let (bar, look, theme) = (self.bar, self.look, self.look.theme);
        if opacity <= 0.0 {
            return Vec::new();
        }
        // Slices end on whole pixels, so that no seam shows between them.
        let edge =
            |slice: u32| (bar.y1 - bar.height() * f64::from(slice) / f64::from(SLICES)).round();
        let slice = |slice: u32| {
            let color = theme.nth_ramp(ramp, (f64::from(slice) + 0.5) / f64::from(SLICES));
            // Opaque slices overlap as well, for viewers that scale the picture.
            let top = if opacity >= 1.0 {
                edge((slice + 2).min(SLICES))
            } else {
                edge(slice + 1)
            };
            self.stripe(top, edge(slice), color.faded(opacity))
        };
        let mut paths: Vec<PaintedPath> = (0..SLICES)
            .filter(|&index| edge(index) != edge(index + 1))
            .map(slice)
            .collect();
        let numbers = self
            .axis
            .labels(look)
            .map(|(value, words)| (self.height_of(value), words));
        paths.extend(self.lettering(numbers, self.axis.title(look), opacity));
        paths
    }

    /// The bar in bands of equal height, from the bottom up, with a number between each and the next, or else one for each.
    pub fn bands(
        &self,
        colors: &[Color],
        numbers: &[String],
        name: &str,
        opacity: f64,
    ) -> Vec<PaintedPath> {
        let (bar, look) = (self.bar, self.look);
        let height = bar.height() / colors.len() as f64;
        let edge = |nth: usize| (bar.y1 - height * nth as f64).round();
        let band = |nth: usize| self.stripe(edge(nth + 1), edge(nth), colors[nth].faded(opacity));
        let are_classes = numbers.len() == colors.len();
        let number = |(nth, text): (usize, &String)| {
            let words = TextLine::regular(text, TICK_SIZE, look);
            (
                if are_classes {
                    edge(nth).midpoint(edge(nth + 1))
                } else {
                    edge(nth + 1)
                },
                words.within(1.6 * self.axis.label_width(look)),
            )
        };
        let stride = (1.5 * look.text_px(TICK_SIZE) / height).ceil().max(1.0) as usize;
        // Of the ways to leave some numbers out, the best keeps 0, and then has no fractions.
        let kept = |&(first, stride): &(usize, usize)| {
            numbers.iter().enumerate().skip(first).step_by(stride)
        };
        let strides = stride..=stride + usize::from(stride > 1 && numbers.len() > 2 * stride + 2);
        let ways = strides.flat_map(|stride| (0..stride).map(move |first| (first, stride)));
        let rank = |way: &(usize, usize)| {
            let has_fraction = kept(way).any(|(_, text)| text.contains('.'));
            (kept(way).all(|(_, text)| text != "0"), has_fraction)
        };
        let numbers = kept(&ways.min_by_key(rank).unwrap_or((0, 1))).map(number);
        let title = self.axis.title(look).map(|_| {
            Paragraph::new(
                name,
                look.font_size(NAME_SIZE),
                look.style(Weight::Regular),
                f64::INFINITY,
                1,
            )
        });
        let lettering = self.lettering(numbers, title, opacity);
        (0..colors.len()).map(band).chain(lettering).collect()
    }

    fn stripe(&self, top: f64, bottom: f64, color: Color) -> PaintedPath {
        let area = Rect::new(self.bar.x0, top, self.bar.x1, bottom);
        PaintedPath::fill(area.to_path(0.1), color)
    }

    /// The numbers beside the bar, each at its height, and the title above it.
    fn lettering(
        &self,
        numbers: impl Iterator<Item = (f64, TextLine)>,
        title: Option<Paragraph>,
        opacity: f64,
    ) -> Vec<PaintedPath> {
        let (bar, look, theme) = (self.bar, self.look, self.look.theme);
        let (mut paths, mut notches) = (Vec::new(), Vec::new());
        for (y, words) in numbers {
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
        if let Some(title) = title {
            let (bottom, right) = (
                bar.y0 - look.px(NAME_GAP),
                bar.x0 + look.text_px(WIDEST_NAME),
            );
            let area = Rect::new(bar.x0, bottom - title.size().height, right, bottom);
            let title = title.within(Size::new(area.width(), f64::INFINITY));
            paths.extend(title.paths(area, 0.0, theme.ink.faded(opacity), theme));
        }
        paths
    }

    /// A line along the bar with its family's dashes, where hues alone would tell two families apart.
    pub fn sample(&self, family: &CurveStyle, opacity: f64) -> Option<PaintedPath> {
        let (look, x) = (self.look, self.bar.x0 - self.look.px(7.0));
        let ends = (look.theme.dashes && family.series > 0)
            .then_some(((x, self.bar.y0).into(), (x, self.bar.y1).into()));
        family.line(look).faded(opacity).paint(lines(ends))
    }

    /// A triangle that points at a value, if the bar has it.
    pub fn pointer(&self, value: f64, color: Color) -> Option<PaintedPath> {
        let look = self.look;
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
