//! The centripetal Catmull-Rom spline.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::plane::{CLOSED, steps};
use crate::curve::{Continuity, Error, Kind, Method, Point, Promises, Reach, Span};

/// The Catmull-Rom spline in which a span takes the square root of its length in time, with the end
/// points reflected.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C¹ in that time. It stops and can turn a corner where points repeat or double back.
/// # Shape guarantee
/// None: it overshoots and adds inflections. Its shape depends on the units of x and y.
/// # Locality
/// A span depends on four points.
/// # Parameters
/// `closed`.
///
/// ```
/// # use fairline::curve::*;
/// let step = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 0.0, 1.0, 1.0])?;
/// let curve = Curve::fit(Method::named("catmull-rom")?, &step, &Settings::new())?;
/// assert!(!curve.report().is_monotone());
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "catmull-rom",
    summary: "The centripetal Catmull-Rom spline, as in drawing programs and games",
    kind: Kind::Plane,
    promises: Promises {
        continuity: Continuity::C1,
        forced_corners: true,
        ..Promises::BASE
    },
    parameters: &[CLOSED],
    reach: Reach::Local(1),
    build: |_| Ok(Box::new(CatmullRom)),
    ..Method::BASE
};

typed_settings!(CatmullRom, closed(flag));

struct CatmullRom;

impl Scheme for CatmullRom {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let [from, to] = context.ends().map(|point| point.position());
        let [before, own, after] = steps(context);
        let duration = own.length().sqrt();
        let [first, last] = [before, after].map(|other| velocity(own, other) * (duration / 3.0));
        let piece = Bezier::from_legs(1.0, [first, own - first - last, last]);
        Ok(Span::plane(from, to, [piece]).with_duration(duration))
    }
}

/// The velocity, between two steps, of the parabola that takes them. It falls to zero with either.
fn velocity(a: Point, b: Point) -> Point {
    let (time_a, time_b) = (a.length().sqrt(), b.length().sqrt());
    if time_a == 0.0 || time_b == 0.0 {
        return Point::ZERO;
    }
    let time = time_a + time_b;
    a / time_a * (time_b / time) + b / time_b * (time_a / time)
}
