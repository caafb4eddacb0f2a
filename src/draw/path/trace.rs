//! Turns any function of a parameter into cubics that are true to a small fraction of a pixel.
//!
//! A cubic through four points is accepted if it also passes through the three between them.
//! Otherwise those seven points serve the two halves. The ends are always among the points, so a
//! change that happens in a sliver at one end is found, however thin.

use kurbo::{CubicBez, ParamCurve, Point, Rect};

use super::pen::Sink;
use crate::work;

/// The largest error, in pixels.
const TOLERANCE: f64 = 0.04;
/// Halving a parameter more often than this exhausts `f64`.
const DEEPEST: u32 = 48;
/// Rounding noise never looks like a cubic, so the number of halvings is bounded too.
const MOST_HALVINGS: u32 = 3000;

/// Traces `place(t)` from `from` to `to`. It is left out wherever it is not finite.
pub fn trace(sink: &mut dyn Sink, place: &impl Fn(f64) -> Point, from: f64, to: f64) {
    trace_on(sink, place, (from, place(from)), to);
}

/// The same from a start whose place is known. It gives the place of the end.
pub fn trace_on(
    sink: &mut dyn Sink,
    place: &impl Fn(f64) -> Point,
    (from, start): (f64, Point),
    to: f64,
) -> Point {
    if work::is_stopped() {
        return start;
    }
    let third = (to - from) / 3.0;
    let nodes = [start, place(from + third), place(to - third), place(to)];
    let bounds = sink.bounds();
    Tracer {
        sink,
        place,
        bounds,
        halvings: 0,
    }
    .stretch(from, to, nodes, 0);
    nodes[3]
}

struct Tracer<'a, F> {
    sink: &'a mut dyn Sink,
    place: &'a F,
    bounds: Rect,
    halvings: u32,
}

impl<F: Fn(f64) -> Point> Tracer<'_, F> {
    fn stretch(&mut self, from: f64, to: f64, [a, b, c, d]: [Point; 4], depth: u32) {
        const BETWEEN: [f64; 3] = [1.0 / 6.0, 0.5, 5.0 / 6.0];
        let [first, second, third] = BETWEEN.map(|t| from + (to - from) * t);
        let place = self.place;
        let (ab, bc, cd) = (place(first), place(second), place(third));
        let points = [a, ab, b, bc, c, cd, d];
        if points.iter().all(|point| point.is_finite()) {
            let cubic = cubic_through(a, b, c, d);
            let miss = |nth: usize, point: Point| cubic.eval(BETWEEN[nth]).distance_squared(point);
            let error = miss(0, ab)
                .max(miss(1, bc))
                .max(miss(2, cd))
                .max(0.0)
                .sqrt();
            let hull = Rect::from_points(a, d)
                .union_pt(cubic.p1)
                .union_pt(cubic.p2);
            if !hull.inflate(2.0 * error, 2.0 * error).overlaps(self.bounds) {
                return self.sink.line(a, d);
            }
            if error <= TOLERANCE {
                if is_straight(&cubic) {
                    return self.sink.line(a, d);
                }
                if self.bounds.contains_rect(hull) {
                    return self.sink.cubic(cubic);
                }
            } else if points
                .iter()
                .all(|point| (point.x - a.x).abs() <= TOLERANCE)
            {
                return self.join(&points);
            }
        } else if !points.iter().any(|point| point.is_finite()) {
            return;
        }
        if depth == DEEPEST || self.halvings == MOST_HALVINGS {
            return self.join(&points);
        }
        self.halvings += 1;
        let middle = from + (to - from) / 2.0;
        self.stretch(from, middle, [a, ab, b, bc], depth + 1);
        self.stretch(middle, to, [bc, c, cd, d], depth + 1);
    }

    /// A leap across the whole panel, against the run of the other points, is a pole and is left out.
    fn join(&mut self, points: &[Point]) {
        let heights = || points.iter().map(|point| point.y);
        let runs_one_way = heights().is_sorted() || heights().rev().is_sorted();
        for pair in points.windows(2) {
            let leaps = pair[0].y.min(pair[1].y) < self.bounds.y0
                && pair[0].y.max(pair[1].y) > self.bounds.y1;
            if runs_one_way || !leaps {
                self.sink.line(pair[0], pair[1]);
            }
        }
    }
}

/// The cubic that passes through four points at t = 0, 1/3, 2/3 and 1.
fn cubic_through(a: Point, b: Point, c: Point, d: Point) -> CubicBez {
    let near = |end: Point, next: Point, then: Point, far: Point| {
        end + (next - end) * 3.0 - (then - end) * 1.5 + (far - end) / 3.0
    };
    CubicBez::new(a, near(a, b, c, d), near(d, c, b, a), d)
}

/// Whether the cubic stays on its chord, and between its ends.
fn is_straight(cubic: &CubicBez) -> bool {
    let chord = cubic.p3 - cubic.p0;
    let squared = chord.hypot2().max(f64::MIN_POSITIVE);
    [cubic.p1, cubic.p2].into_iter().all(|control| {
        let offset = control - cubic.p0;
        let along = (offset.dot(chord) / squared).clamp(0.0, 1.0);
        (offset - chord * along).hypot2() <= TOLERANCE * TOLERANCE
    })
}

#[cfg(test)]
mod tests {
    use kurbo::{BezPath, ParamCurveNearest, PathEl};

    use super::*;
    use crate::draw::path::Pen;

    fn traced(place: &impl Fn(f64) -> Point) -> BezPath {
        let mut pen = Pen::new(Rect::new(0.0, 0.0, 1000.0, 1000.0));
        trace(&mut pen, place, 0.0, 1.0);
        pen.finish()
    }

    fn distance(path: &BezPath, point: Point) -> f64 {
        path.segments()
            .map(|segment| segment.nearest(point, 1e-6).distance_sq)
            .fold(f64::INFINITY, f64::min)
            .sqrt()
    }

    #[test]
    fn a_circle_has_no_facets_even_magnified_a_millionfold() {
        for radius in [400.0, 4e8] {
            let place = |t: f64| {
                let angle = (t - 0.37) * std::f64::consts::TAU;
                Point::new(
                    500.0 + radius * angle.sin(),
                    100.0 + radius * (1.0 - angle.cos()),
                )
            };
            let path = traced(&place);
            assert!(path.elements().len() < 60);
            for step in -50..=50 {
                let t = 0.37 + f64::from(step) / radius;
                assert!(distance(&path, place(t)) < 0.1);
            }
        }
    }

    #[test]
    fn a_sliver_at_one_end_is_found() {
        let place = |t: f64| Point::new(100.0 + 800.0 * t, 100.0 + 800.0 * t * t / (1e-18 + t * t));
        let path = traced(&place);
        for t in [0.0, 3e-10, 1e-9, 3e-9, 1e-6, 0.5] {
            assert!(distance(&path, place(t)) < 0.1);
        }
    }

    #[test]
    fn the_two_sides_of_a_pole_are_not_joined() {
        let path = traced(&|t| Point::new(1000.0 * t, 500.0 + 10.0 / (t - 0.3712)));
        assert!(distance(&path, Point::new(371.2, 500.0)) > 100.0);
    }

    #[test]
    fn what_is_not_finite_leaves_a_gap() {
        let path =
            traced(&|t| Point::new(1000.0 * t, 500.0 + 100.0 * ((t - 0.4) * (t - 0.6)).sqrt()));
        assert_eq!(
            path.iter()
                .filter(|element| matches!(element, PathEl::MoveTo(_)))
                .count(),
            2
        );
    }
}
