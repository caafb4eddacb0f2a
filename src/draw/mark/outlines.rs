//! The outlines of arrowheads and braces, and the edges of regions.

use kurbo::{BezPath, CubicBez, Point, Rect, Vec2};

use crate::curve::{Kind, Span};
use crate::draw::path::{Sink, polygon};
use crate::draw::plot::PlottedCurve;

/// A head of this length whose tip is at `tip`, and which points along a unit vector.
pub fn arrowhead(tip: Point, way: Vec2, length: f64) -> BezPath {
    let (back, aside) = (tip - way * length, way.turn_90() * (0.42 * length));
    polygon([tip, back + aside, tip - way * (0.78 * length), back - aside])
}

/// A curly brace from one point to another, whose tip is `depth` from the line between them.
pub fn brace(from: Point, to: Point, depth: Vec2) -> BezPath {
    let length = from.distance(to);
    let curl = (to - from) * (0.8 * depth.length() / length).min(0.25);
    let (half, middle) = (depth / 2.0, from.midpoint(to));
    let mut path = BezPath::new();
    path.move_to(from);
    path.quad_to(from + half, from + half + curl);
    path.line_to(middle + half - curl);
    path.quad_to(middle + half, middle + depth);
    path.quad_to(middle + half, middle + half + curl);
    path.line_to(to + half - curl);
    path.quad_to(to + half, to);
    path
}

/// The corners of a broken line that follows whatever is traced into it.
struct Corners(Rect, Vec<Point>);

impl Sink for Corners {
    fn bounds(&self) -> Rect {
        self.0
    }

    fn line(&mut self, from: Point, to: Point) {
        self.1.extend([from, to]);
    }

    fn cubic(&mut self, cubic: CubicBez) {
        let path = kurbo::Shape::path_elements(&cubic, 0.0);
        kurbo::flatten(path, 0.05, |element| self.1.extend(element.end_point()));
    }
}

/// The range of x of a curve whose x runs one way.
pub fn range_of(curve: &PlottedCurve) -> (f64, f64) {
    let fitted = curve.fitted;
    let (first, last) = (
        fitted.span(0).start().x,
        fitted.span(fitted.span_count() - 1).end().x,
    );
    (first.min(last), first.max(last))
}

/// Places on the canvas along a curve, from one x to a greater one.
pub fn along(curve: &PlottedCurve, (from, to): (f64, f64)) -> Vec<Point> {
    let mut corners = Corners(curve.frame.rect.inflate(2.0, 2.0), Vec::new());
    let fitted = curve.fitted;
    for index in 0..fitted.span_count() {
        let span = fitted.span(index);
        let (start, end) = (span.start().x, span.end().x);
        if start.max(end) > from && start.min(end) < to {
            let [a, b] = [from, to].map(|x| t_at(&span, x));
            curve.trace(&mut corners, &span, index, a.min(b)..a.max(b));
        }
    }
    let mut corners = corners.1;
    if fitted.span(0).start().x > fitted.span(fitted.span_count() - 1).end().x {
        corners.reverse();
    }
    corners
}

/// The t at an x on a span, or that of the nearer end.
fn t_at(span: &Span, x: f64) -> f64 {
    let (start, end) = (span.start().x, span.end().x);
    let even = ((x - start) / (end - start)).clamp(0.0, 1.0);
    if span.kind() == Kind::Graph || even == 0.0 || even == 1.0 {
        return even;
    }
    let halve = |(low, high): (f64, f64), _| match low.midpoint(high) {
        middle if (span.point(middle).x < x) == (start < end) => (middle, high),
        middle => (low, middle),
    };
    (0..48).fold((0.0, 1.0), halve).1
}
