//! The points and paths of `kurbo`.

use kurbo::{BezPath, CubicBez, ParamCurve};

use super::points::convert_points;
use crate::curve::{Curve, Error, Point, Span};

convert_points!(kurbo::Point: f64, kurbo::Vec2: f64);

impl Curve {
    /// The curve as a `kurbo` path. Lines, quadratics and cubics are carried over exactly, and any
    /// other span is followed by cubics to within `tolerance`. It needs the `kurbo` feature.
    ///
    /// # Errors
    /// As for [`Self::flatten`].
    pub fn to_bez_path(&self, tolerance: f64) -> Result<BezPath, Error> {
        self.check_tolerance(tolerance)?;
        let mut path = BezPath::new();
        path.move_to(self.span_at(0).start());
        for span in self.spans() {
            let pieces = span.pieces();
            if !pieces
                .iter()
                .all(|piece| (2..=4).contains(&piece.control_points.len()))
            {
                follow(&span, tolerance, &mut path);
                continue;
            }
            for piece in pieces {
                match piece.control_points[1..] {
                    [a, b, end] => path.curve_to(a, b, end),
                    [a, end] => path.quad_to(a, end),
                    _ => path.line_to(piece.end),
                }
            }
        }
        if self.is_closed() {
            path.close_path();
        }
        Ok(path)
    }
}

/// Adds cubics that have the span's position and velocity at their ends.
fn follow(span: &Span, tolerance: f64, path: &mut BezPath) {
    // The velocity may jump at a knot, so it is read just before the end of a part.
    let handles = |[from, to]: [f64; 2]| {
        [from, to.next_down()].map(|t| span.derivative(t) * ((to - from) / 3.0))
    };
    let miss = |[from, to]: [f64; 2], t: f64| {
        let ([start, end], [first, last]) =
            ([from, to].map(|t| span.offset(t)), handles([from, to]));
        let cubic = CubicBez::new(start, start + first, end - last, end);
        span.offset(t)
            .distance(Point::from(cubic.eval((t - from) / (to - from))))
    };
    for part in span.subdivide(tolerance, &miss) {
        let ([start, end], [first, last]) = (part.map(|t| span.point(t)), handles(part));
        path.curve_to(start + first, end - last, end);
    }
}
