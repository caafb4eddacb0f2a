//! Straight lines from point to point, in the order given.

use crate::curve::method::arrangement::Arrangement;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::plane::{CLOSED, chord};
use crate::curve::{Error, Kind, Method, Parameter, Promises, Reach, Span};

/// The broken line through any points, such as the steps of an iteration. They may repeat or double
/// back, and one point is a span that stays there. A picture draws its sides straight on any axes.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C⁰: it has a corner wherever the direction changes.
/// # Shape guarantee
/// Monotone and convex wherever the data is.
/// # Locality
/// A span depends on its own two points.
/// # Parameters
/// `closed`.
///
/// ```
/// # use fairline::curve::*;
/// let there_and_back = Data::from_xy([0.0, 3.0, 3.0, 0.0], [0.0, 4.0, 4.0, 0.0])?;
/// let curve = Curve::new(&there_and_back, methods::Polyline::new())?;
/// assert!((curve.length()? - 10.0).abs() < 1e-12);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "polyline",
    summary: "Straight lines through any points in the order given, as for the steps of an iteration",
    kind: Kind::Plane,
    promises: Promises::BROKEN_LINE,
    parameters: &[Parameter {
        summary: "Join the last point to the first",
        ..CLOSED
    }],
    reach: Reach::Local(0),
    build: |_| Ok(Box::new(Polyline)),
    ..Method::BASE
};

typed_settings!(Polyline, closed(flag));

struct Polyline;

impl Scheme for Polyline {
    fn fewest_points(&self) -> usize {
        1
    }

    fn arrangement(&self, point_count: usize) -> Result<Arrangement, Error> {
        Ok(match point_count {
            1 => Arrangement::Whole,
            _ => Arrangement::Neighbours,
        })
    }

    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        Ok(chord(context))
    }
}
