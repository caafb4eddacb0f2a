//! One repeat of a mark in its panel, and the strokes that all kinds of mark are drawn with.

use kurbo::{BezPath, Circle, Point, Shape};

use super::{Corner, MarkStyle, Showing};
use crate::draw::axis::{Colorbar, NumberKind};
use crate::draw::path::{Outline, Sink, SymbolShape};
use crate::draw::plot::PlottedCurve;
use crate::draw::{Color, Frame, Line, LineStyle, Look, PaintedPath, Symbol};
use crate::formula::Name;
use crate::measure::Position;
use crate::work::Deadline;

/// The paths of marks, from back to front.
#[derive(Default)]
pub struct MarkPaths {
    /// These lie beneath the curves.
    pub areas: Vec<PaintedPath>,
    pub lines: Vec<PaintedPath>,
    /// These lie above the data points.
    pub dots: Vec<PaintedPath>,
    /// Whether they are rough for lack of time, and will be better if they are drawn again.
    pub is_unfinished: bool,
}

/// What a mark can see of the rest of its panel.
pub trait Surroundings {
    /// Hands `draw` a curve as the panel plots it, unless some of that curve could not be fitted.
    fn plot(&self, curve: &Name, draw: &mut dyn FnMut(PlottedCurve));

    /// Gives the dots of the other marks and of the data.
    fn dots(&self) -> &[Circle];

    /// Gives the frame of the whole panel, which is not the mark's own while it is drawn in an inset.
    fn panel_frame(&self) -> Frame;

    /// Gives the room that the mark has for a colour bar.
    fn colorbar(&self) -> Option<&Colorbar>;

    /// Gives the time by which a mark that starts some long work now must put it off.
    fn deadline(&self) -> Deadline;
}

/// One repeat of a mark, as a panel shows it.
#[derive(Clone, Copy)]
pub struct PlottedMark<'a> {
    pub style: MarkStyle,
    pub showing: Showing,
    /// What its label says now.
    pub text: &'a str,
    /// Its places are given by the numbers on this frame's axes.
    pub frame: Frame,
    /// Where the two axes meet.
    pub origin: Point,
    /// How the numbers of the x axis are read.
    pub x_kind: NumberKind,
    /// The corner of the panel that it may fill.
    pub corner: Corner,
    pub surroundings: &'a dyn Surroundings,
    pub look: Look,
}

impl PlottedMark<'_> {
    pub fn color(&self) -> Color {
        self.look.theme.color(self.style.color)
    }

    /// Where a point is on the canvas, if it is in view.
    pub(super) fn in_view(&self, position: &Position) -> Option<Point> {
        self.frame.place(position.now())
    }

    /// The places of two points, or where the line between them runs off a log axis.
    pub(super) fn ends(&self, from: &Position, to: &Position) -> Option<[Point; 2]> {
        let line = self.frame.line(from.now(), to.now());
        line.is_finite().then_some([line.p0, line.p1])
    }

    /// As much of a straight line as lies in the panel.
    pub(super) fn segment(&self, from: Point, to: Point) -> BezPath {
        let mut pen = self.frame.pen();
        pen.line(from, to);
        pen.finish()
    }

    /// A width or a radius that is usually this many pixels.
    pub fn size(&self, usual: f64) -> f64 {
        self.look.px(usual) * self.style.width * (1.0 + 0.7 * self.showing.pulse)
    }

    pub(super) fn line(&self, usual_width: f64) -> Line {
        let line = Line::solid(self.color(), self.size(usual_width));
        line.styled(self.style.line).faded(self.showing.strength())
    }

    /// The same mark with another style of line.
    pub(super) fn styled(mut self, line: LineStyle) -> Self {
        self.style.line = line;
        self
    }

    /// Draws a line, on a glow while the mark is indicated.
    pub(super) fn stroke(&self, path: BezPath, usual_width: f64, paths: &mut Vec<PaintedPath>) {
        let line = self.line(usual_width);
        let glow = line.glow(self.showing.pulse, self.look);
        paths.extend(glow.and_then(|glow| glow.paint(path.clone())));
        paths.extend(line.paint(path));
    }

    /// Tints an area, which fades in as far as it has been `drawn`.
    pub(super) fn fill(&self, area: BezPath, drawn: f64) -> Option<PaintedPath> {
        let tint = self.look.theme.tint(self.style.color, self.style.tint);
        let opacity = (tint + 0.3 * self.showing.pulse) * self.showing.strength() * drawn;
        (!area.is_empty()).then(|| PaintedPath::fill(area, self.color().faded(opacity)))
    }

    pub(super) fn dot(&self, place: Point, usual_radius: f64, paths: &mut MarkPaths) {
        self.symbol(place, (SymbolShape::Circle, false), usual_radius, paths);
    }

    pub(super) fn symbol(
        &self,
        place: Point,
        (form, hollow): (SymbolShape, bool),
        usual_radius: f64,
        paths: &mut MarkPaths,
    ) {
        let radius = self.size(usual_radius) * self.showing.drawn;
        let strength = self.showing.strength();
        let is_handle = self.style.is_handle && !self.look.is_on_paper;
        let aura = (self.showing.pulse).max(if is_handle { 0.5 } else { 0.0 });
        if aura > 0.0 {
            let disc = Circle::new(place, radius * (1.0 + 2.2 * aura)).to_path(0.1);
            (paths.dots).push(PaintedPath::fill(disc, self.color().faded(0.2 * strength)));
        }
        let symbol = Symbol {
            form,
            hollow,
            ..Symbol::dot(radius, self.color())
        };
        (paths.dots).extend(symbol.paths(&[place], strength, self.look));
    }

    /// Draws a line across the whole panel, which grows from `middle`. Gives the line at its full length.
    pub(super) fn endless_line(
        &self,
        middle: Point,
        way: kurbo::Vec2,
        paths: &mut MarkPaths,
    ) -> Option<kurbo::Line> {
        let way = Some(way.normalize()).filter(|way| way.is_finite())?;
        let rect = self.frame.rect;
        let length = middle.distance(rect.center()) + rect.size().to_vec2().length() / 2.0;
        let [drawn, whole] = [self.showing.drawn, 1.0].map(|share| way * share * length);
        let path = self.segment(middle - drawn, middle + drawn);
        self.stroke(path, 3.8, &mut paths.lines);
        Some(kurbo::Line::new(middle - whole, middle + whole))
    }

    pub(super) fn arrow(&self, tail: Point, tip: Point, paths: &mut Vec<PaintedPath>) {
        let (length, way) = (tail.distance(tip), (tip - tail).normalize());
        if !way.is_finite() {
            return;
        }
        let head = (self.size(5.0) + self.look.px(14.0)).min(0.6 * length);
        self.stroke(self.segment(tail, tip - way * (0.7 * head)), 3.6, paths);
        // A head that points along the panel's edge stays whole. One that crosses it is cut there.
        let margin = if self.frame.shows(tip) { head } else { 0.0 };
        let (back, aside) = (tip - way * head, way.turn_90() * (0.42 * head));
        let corners = [tip, back + aside, tip - way * (0.78 * head), back - aside];
        let head = Outline::clipped(corners, self.frame.rect.inflate(margin, margin));
        let color = self.color().faded(self.showing.strength());
        paths.extend((!head.is_empty()).then(|| PaintedPath::fill(head, color)));
    }
}
