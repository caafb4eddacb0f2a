//! One Bézier curve with all the points as its control points.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::arrangement::Arrangement;
use crate::curve::method::construction::{de_casteljau, positions};
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::method::weights::{WEIGHTS, Weights, are_even, polynomial_span, rational_span};
use crate::curve::{Error, Kind, Method, Point, Promises, Reach, Span};

/// The Bézier curve of at most 100 control points. It is one span, whose degree is one less than
/// the number of points.
///
/// # Interpolation
/// Passes through the first and last points, and only near the others.
/// # Continuity
/// Every derivative is continuous. It can stop and turn a corner where the points double back.
/// # Shape guarantee
/// Monotone points give a monotone curve, and convex points a convex one.
/// # Locality
/// Its one span depends on every point.
/// # Parameters
/// `weights` has a number of at least 0 for each point, and above 0 for the first and the last. A
/// heavier point pulls the curve nearer, and unequal weights can give an exact conic.
///
/// ```
/// # use fairline::curve::*;
/// let arch = Data::from_xy([0.0, 1.0, 2.0], [0.0, 4.0, 0.0])?;
/// let curve = Curve::fit(Method::named("bezier")?, &arch, &Settings::new())?;
/// assert_eq!((curve.span_count(), curve.value_at(1.0)?), (1, 2.0));
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "bezier",
    summary: "One Bézier curve, with the points as control points",
    kind: Kind::Plane,
    promises: Promises::CONTROL_POINTS,
    parameters: &[WEIGHTS],
    reach: Reach::Global,
    max_points: Some(100),
    has_construction: true,
    build: |settings| Ok(Box::new(BezierCurve(Weights::read(settings)))),
    ..Method::BASE
};

typed_settings!(Bezier, weights(list));

struct BezierCurve(Weights);

impl Scheme for BezierCurve {
    fn arrangement(&self, _point_count: usize) -> Result<Arrangement, Error> {
        Ok(Arrangement::Whole)
    }

    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let points = self.0.control_points(context);
        let ends = context.ends().map(|point| point.position());
        if are_even(&points) {
            polynomial_span(
                context,
                ends,
                Bezier::from_points(1.0, &context.positions()),
            )
        } else {
            rational_span(context, ends, &points)
        }
    }

    fn construction(&self, context: SpanContext<'_>, t: f64) -> Vec<Vec<Point>> {
        positions(de_casteljau(self.0.control_points(context), t))
    }
}
