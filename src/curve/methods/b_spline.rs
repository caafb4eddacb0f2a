//! The uniform cubic B-spline with the points as its control points.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::construction::{de_boor, positions};
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::plane::{CLOSED, steps};
use crate::curve::{Error, Kind, Method, Point, Promises, Reach, Span};

/// The uniform cubic B-spline, with the end points reflected.
///
/// # Interpolation
/// Passes through the first and last points, and only near the others.
/// # Continuity
/// C². It can stop and turn a corner where points repeat or double back.
/// # Shape guarantee
/// Monotone points give a monotone curve, and convex points a convex one.
/// # Locality
/// A span depends on four points.
/// # Parameters
/// `closed`.
///
/// ```
/// # use fairline::curve::*;
/// let data = Data::from_xy([0.0, 1.0, 2.0], [0.0, 3.0, 0.0])?;
/// let curve = Curve::fit(Method::named("b-spline")?, &data, &Settings::new())?;
/// assert_eq!(curve.value_at(1.0)?, 2.0);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "b-spline",
    summary: "The uniform cubic B-spline, with the points as control points",
    kind: Kind::Plane,
    promises: Promises::CONTROL_POINTS,
    parameters: &[CLOSED],
    reach: Reach::Local(1),
    has_construction: true,
    build: |_| Ok(Box::new(BSpline)),
    ..Method::BASE
};

typed_settings!(BSpline, closed(flag));

struct BSpline;

impl Scheme for BSpline {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        Ok(span(context))
    }

    fn construction(&self, context: SpanContext<'_>, t: f64) -> Vec<Vec<Point>> {
        let [from, to] = context.ends().map(|point| point.position());
        let [before, _, after] = steps(context);
        let points = [from - before, from, to, to + after].map(Into::into);
        positions(de_boor(points.into(), &[-2.0, -1.0, 0.0, 1.0, 2.0, 3.0], t))
    }
}

/// One span of the B-spline.
pub(super) fn span(context: SpanContext<'_>) -> Span {
    let [from, to] = context.ends().map(|point| point.position());
    let [before, own, after] = steps(context);
    let legs = [(before + own) / 6.0, own / 3.0, (own + after) / 6.0];
    Span::plane(
        from + (own - before) / 6.0,
        to + (after - own) / 6.0,
        [Bezier::from_legs(1.0, legs)],
    )
}
