//! A panel's grid, axes, tick labels and axis names.

use kurbo::{Affine, Insets, Point, Rect, Size, Vec2};

use super::ticked::{NAME_SIZE, TickedAxis};
use crate::draw::label::{LEADING, Paragraph};
use crate::draw::path::{Line, lines, polygon};
use crate::draw::{Frame, Look, PaintedPath, TICK_SIZE};
use crate::measure::{Interval, Scale};

/// The room between an axis and its tick labels.
const GAP: f64 = 11.0;
/// An arrow reaches this far past the panel, which keeps its head clear of the last tick.
const ARROW_REACH: f64 = 20.0;
/// The room between an arrow's tip and the name beyond it.
const TIP_GAP: f64 = 8.0;
/// The label of a tick at the end of x may hang this far out of its cell. The page's margin is wider.
const OVERHANG: f64 = 16.0;
/// Such a label may be moved this far from its tick, rather than be left out.
const NUDGE: f64 = 8.0;

/// The way in which a panel shows its axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum AxesStyle {
    /// The numbers stand along the left and the bottom, as on a chart.
    #[default]
    Edges,
    /// Two arrows cross at the origin and the numbers stand beside them, as on a blackboard.
    Origin,
    /// There is no grid, and there are no ticks or names, as in a figure of geometry.
    Hidden,
}

/// The two axes of a panel.
#[derive(Clone, Debug, PartialEq)]
pub struct Axes {
    pub style: AxesStyle,
    pub x: TickedAxis,
    pub y: TickedAxis,
    /// The room that the panel has given up on each side, to keep its proportions. Texts may use it.
    pub slack: Insets,
}

/// The paths of two axes, by what they must lie in front of.
#[derive(Default)]
pub struct AxesPaths {
    /// All that may lie behind what the panel shows, or that stands outside it.
    pub behind: Vec<PaintedPath>,
    /// Axes that cross within the panel, which an area would wash out.
    pub arrows: Vec<PaintedPath>,
    /// The numbers beside those, which a curve would strike out.
    pub numbers: Vec<PaintedPath>,
}

/// An axis's name, and where it stands.
enum Name {
    Absent,
    /// The name stands in the margin, half way along the axis.
    Alongside(Paragraph),
    /// The name stands beyond the end of an arrow.
    AtTip(Paragraph),
}

/// A name as short as "y" is not turned on its side.
fn is_short(name: Size, look: Look) -> bool {
    name.width < 1.1 * name.height.min(look.text_px(2.0 * NAME_SIZE))
}

impl Axes {
    fn name(&self, axis: &TickedAxis, look: Look) -> Name {
        let fits_tip = |name: &Paragraph| name.size().width < look.text_px(4.0 * NAME_SIZE);
        match axis.title(look) {
            None => Name::Absent,
            Some(name) if self.style == AxesStyle::Origin && fits_tip(&name) => Name::AtTip(name),
            Some(name) => Name::Alongside(name),
        }
    }

    /// The room that they need on each side of the panel. It does not depend on where the origin
    /// lies, so the panel keeps still while a camera moves.
    pub fn margins(&self, look: Look) -> Insets {
        let reach = match self.style {
            AxesStyle::Hidden => return Insets::new(0.0, 0.0, 0.0, look.px(8.0)),
            AxesStyle::Edges => 0.0,
            AxesStyle::Origin => look.px(ARROW_REACH),
        };
        let mut margins = Insets::new(
            look.gap(GAP) + self.y.label_width(look),
            reach,
            reach,
            look.gap(GAP) + self.x.label_height,
        );
        match self.name(&self.x, look) {
            Name::Absent => {}
            Name::Alongside(name) => margins.y1 += name.size().height + look.gap(2.0),
            Name::AtTip(name) => margins.x1 += name.size().width + look.px(TIP_GAP),
        }
        match self.name(&self.y, look) {
            Name::Absent => {}
            Name::Alongside(name) if is_short(name.size(), look) => {
                margins.x0 += name.size().width + look.px(16.0);
            }
            Name::Alongside(name) => margins.x0 += name.size().height + look.gap(10.0),
            Name::AtTip(name) => margins.y0 += name.size().height,
        }
        margins
    }

    /// The two rows of tick labels meet here: at the origin, as near as it is in view, or at a corner.
    pub fn crossing(&self, frame: &Frame) -> Point {
        match self.style {
            AxesStyle::Origin => Point::new(
                frame.across(nearest_zero(frame.view.x)),
                frame.down(nearest_zero(frame.view.y)),
            ),
            _ => Point::new(frame.rect.x0, frame.rect.y1),
        }
    }

    fn placed<'a>(&'a self, frame: &'a Frame, cell: Rect, look: Look) -> PlacedAxes<'a> {
        PlacedAxes {
            axes: self,
            frame,
            cell,
            look,
            thin: look.px(1.2).round().max(1.0),
        }
    }

    /// The name of x and the name of y, as [`Self::paths`] has them.
    pub fn names(&self, frame: &Frame, cell: Rect, look: Look) -> [Vec<PaintedPath>; 2] {
        match self.style {
            AxesStyle::Hidden => Default::default(),
            _ => self.placed(frame, cell, look).names(),
        }
    }

    /// The axes around `frame`, with their texts within `cell`.
    pub fn paths(&self, frame: &Frame, cell: Rect, look: Look) -> AxesPaths {
        let placed = self.placed(frame, cell, look);
        let mut paths = AxesPaths::default();
        match self.style {
            AxesStyle::Hidden => return paths,
            AxesStyle::Edges => {
                paths.behind = [placed.grid(), placed.zero_lines(), placed.tick_labels()].concat();
            }
            AxesStyle::Origin => {
                paths.behind = placed.grid();
                paths.arrows = placed.arrows();
                paths.numbers = look.with_halo(placed.tick_labels(), 1.0);
            }
        }
        paths.behind.extend(placed.names().into_iter().flatten());
        paths
    }
}

/// Axes in their place on the canvas.
struct PlacedAxes<'a> {
    axes: &'a Axes,
    frame: &'a Frame,
    cell: Rect,
    look: Look,
    /// The width of a line of the grid.
    thin: f64,
}

/// The number of an axis that is nearest to zero. A logarithmic one has it at its low end.
fn nearest_zero(interval: Interval) -> f64 {
    0_f64.max(interval.min).min(interval.max)
}

impl PlacedAxes<'_> {
    /// A thin line is sharp only if it covers whole pixels.
    fn snapped(&self, x: f64, y: f64) -> Point {
        let snap = |at: f64| (at - self.thin / 2.0).round() + self.thin / 2.0;
        Point::new(snap(x), snap(y))
    }

    fn upright(&self, x: f64) -> (Point, Point) {
        let rect = self.frame.rect;
        (self.snapped(x, rect.y0), self.snapped(x, rect.y1))
    }

    fn level(&self, y: f64) -> (Point, Point) {
        let rect = self.frame.rect;
        (self.snapped(rect.x0, y), self.snapped(rect.x1, y))
    }

    fn grid(&self) -> Vec<PaintedPath> {
        let (Axes { x, y, .. }, frame, theme) = (self.axes, self.frame, self.look.theme);
        let faint = theme.grid.mix(theme.background, 0.5);
        let paint = |(labelled, color)| {
            let uprights = x.values(labelled).map(|x| self.upright(frame.across(x)));
            let levels = y.values(labelled).map(|y| self.level(frame.down(y)));
            Line::solid(color, self.thin).paint(lines(uprights.chain(levels)))
        };
        let weights = [(false, faint), (true, theme.grid)];
        weights.into_iter().filter_map(paint).collect()
    }

    /// A quiet line for each axis, at zero if that is in view, and at the edge if not.
    fn zero_lines(&self) -> Vec<PaintedPath> {
        let (frame, view) = (self.frame, self.frame.view);
        let zero = |interval: Interval| {
            let is_inside = interval.min < 0.0 && interval.max > 0.0;
            (interval.scale == Scale::Linear && is_inside).then_some(0.0)
        };
        let both = [
            self.level(zero(view.y).map_or(frame.rect.y1, |y| frame.down(y))),
            self.upright(zero(view.x).map_or(frame.rect.x0, |x| frame.across(x))),
        ];
        Vec::from_iter(Line::solid(self.look.theme.axis, self.thin).paint(lines(both)))
    }

    /// An arrow for each axis, with a notch at each tick. An axis that is out of view leaves only a
    /// quiet ruler at the edge, which cannot be taken for it.
    fn arrows(&self) -> Vec<PaintedPath> {
        let (Axes { x, y, .. }, frame, look) = (self.axes, self.frame, self.look);
        let crossing = self.axes.crossing(self.frame);
        let on_x = x
            .values(true)
            .map(|x| self.snapped(frame.across(x), crossing.y));
        let on_y = y
            .values(true)
            .map(|y| self.snapped(crossing.x, frame.down(y)));
        let ((left, right), (top, bottom)) = (self.level(crossing.y), self.upright(crossing.x));
        let both = [
            ([left, right], Vec::from_iter(on_x), frame.view.y),
            ([bottom, top], Vec::from_iter(on_y), frame.view.x),
        ];
        let mut paths = Vec::new();
        for ((mut ends, ticks, other), is_reversed) in both.into_iter().zip(frame.reversed) {
            if is_reversed {
                ends.reverse();
            }
            let [tail, mut end] = ends;
            let along = Vec2::from_angle((end - tail).atan2()) * look.unit;
            let aside = along.turn_90();
            let mut line = Line::solid(look.theme.axis, self.thin);
            if nearest_zero(other) == 0.0 {
                line = Line::solid(look.theme.muted, look.px(2.2).max(1.0));
                let tip = end + along * ARROW_REACH;
                end = tip - along * 12.0;
                let barb = |side: f64| tip - along * 16.0 + aside * 7.0 * side;
                let head = polygon([tip, barb(1.0), end, barb(-1.0)]);
                paths.push(PaintedPath::fill(head, line.color));
            }
            let notches = (ticks.into_iter()).map(|at| (at - aside * 5.0, at + aside * 5.0));
            paths.extend(line.paint(lines(notches.chain([(tail, end)]))));
        }
        paths
    }

    fn tick_labels(&self) -> Vec<PaintedPath> {
        let (Axes { style, x, y, .. }, frame, look) = (self.axes, self.frame, self.look);
        let (crossing, color) = (self.axes.crossing(self.frame), look.theme.muted);
        let row = crossing.y + look.gap(GAP) + x.label_height / 2.0;
        let column = crossing.x - look.gap(GAP);
        // Where the axes cross, each would strike out the other's label.
        let crosses = *style == AxesStyle::Origin;
        let y_axis_runs_on = crosses && crossing.y < frame.rect.y1 - look.gap(GAP);
        let x_axis_runs_on = crosses && crossing.x > frame.rect.x0 + look.gap(GAP);
        let shares_zero = crosses
            && [x, y]
                .iter()
                .all(|axis| axis.values(true).any(|v| v == 0.0));
        let reach = (self.cell + self.axes.slack).inflate(look.px(OVERHANG), 0.0);
        let mut paths = Vec::new();
        for (value, words) in x.labels(look) {
            let (at, half) = (frame.across(value), words.width() / 2.0);
            let middle = at.max(reach.x0 + half).min(reach.x1 - half);
            if shares_zero && value == 0.0 {
                let corner = Point::new(
                    column,
                    crossing.y + look.gap(GAP) + look.text_px(TICK_SIZE / 2.0),
                );
                paths.push(words.paint(corner, 1.0, color));
            } else if (middle - at).abs() <= look.px(NUDGE)
                && !(y_axis_runs_on && (at - crossing.x).abs() < half)
            {
                paths.push(words.paint(Point::new(middle, row), 0.5, color));
            }
        }
        // On paper, a number in the very corner is lifted clear of the x axis's first.
        let lift = if look.is_on_paper {
            look.text_px(TICK_SIZE / 4.0)
        } else {
            f64::NEG_INFINITY
        };
        for (value, words) in y.labels(look) {
            let at = frame.down(value).min(frame.rect.y1 - lift);
            let is_struck_out = x_axis_runs_on && (at - crossing.y).abs() < y.label_height / 2.0;
            if !(is_struck_out || shares_zero && value == 0.0) {
                paths.push(words.paint(Point::new(column, at), 1.0, color));
            }
        }
        paths
    }

    fn names(&self) -> [Vec<PaintedPath>; 2] {
        let (axes, rect, look) = (self.axes, self.frame.rect, self.look);
        let (crossing, reach) = (self.axes.crossing(self.frame), look.px(ARROW_REACH));
        let slack = axes.slack;
        let centred = |name: &Paragraph, x: f64, y: f64| {
            let area = Rect::from_center_size((x, y), name.size());
            name.paths(area, 0.5, look.theme.ink, look.theme)
        };
        let x = match axes.name(&axes.x, look) {
            Name::Absent => Vec::new(),
            Name::AtTip(name) => {
                let left = rect.x1 + reach + look.px(TIP_GAP);
                centred(&name, left + name.size().width / 2.0, crossing.y)
            }
            Name::Alongside(name) => {
                let middle = look.gap(GAP + 2.0) + axes.x.label_height + name.size().height / 2.0;
                let length = rect.width() + 2.0 * slack.x0.min(slack.x1);
                let name = name.within(Size::new(length, f64::INFINITY));
                centred(&name, rect.center().x, rect.y1 + middle)
            }
        };
        // Panels on paper stand so close that a name must keep to its own numbers.
        let left = match look.is_on_paper {
            true => self.cell.x0.max(rect.x0 - axes.margins(look).x0),
            false => self.cell.x0,
        };
        let y = match axes.name(&axes.y, look) {
            Name::Absent => Vec::new(),
            Name::AtTip(name) => {
                let half = name.size() / 2.0;
                let x = (crossing.x.max(self.cell.x0 + half.width)).min(self.cell.x1 - half.width);
                centred(&name, x, rect.y0 - reach - half.height - look.px(2.0))
            }
            Name::Alongside(name) if is_short(name.size(), look) => {
                centred(&name, left + name.size().width / 2.0, rect.center().y)
            }
            Name::Alongside(name) => {
                let column = left + name.size().height / 2.0;
                let upwards = Affine::new([0.0, -1.0, 1.0, 0.0, column, rect.center().y]);
                let length = rect.height()
                    + 2.0 * slack.y0.min(slack.y1)
                    + look.text_px(LEADING * TICK_SIZE);
                let mut lines = centred(&name.within(Size::new(length, f64::INFINITY)), 0.0, 0.0);
                for line in &mut lines {
                    line.path.apply_affine(upwards);
                }
                lines
            }
        };
        [x, y]
    }
}
