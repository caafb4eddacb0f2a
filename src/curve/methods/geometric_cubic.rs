//! The geometric Hermite cubic of de Boor, Höllig and Sabin (1987), in the letters of Liu (2003).

use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::plane::{self, CLOSED, Layout, PieceKind, legs};
use crate::curve::{Continuity, Error, Kind, Method, Promises, Reach, Span};

/// One cubic a span, with a given or estimated tangent and curvature at each point.
///
/// # Interpolation
/// Passes through every point, where it exists. It cannot turn both ways in one span, turn by half a
/// circle, or match every pair of curvatures; `quartic` can.
/// # Continuity
/// G², except where two straight runs meet or the points double back.
/// # Shape guarantee
/// Each span is convex.
/// # Locality
/// A span depends on ten points, and on only its own two if they have tangents and curvatures.
/// # Parameters
/// `closed`.
///
/// ```
/// # use fairline::curve::*;
/// let (method, settings) = (Method::named("geometric-cubic")?, Settings::new());
/// let arch = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 1.0, 1.0, 0.0])?;
/// assert!(Curve::fit(method, &arch, &settings)?.report().is_convex());
/// let zigzag = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 1.0, 0.0, 1.0])?;
/// assert!(Curve::fit(method, &zigzag, &settings).is_err());
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "geometric-cubic",
    summary: "The curvature-matching cubic of de Boor, Höllig and Sabin, which may not exist",
    kind: Kind::Plane,
    promises: Promises {
        continuity: Continuity::G2,
        forced_corners: true,
        convex: true,
        ..Promises::BASE
    },
    parameters: &[CLOSED],
    reach: Reach::Local(plane::REACH),
    uses_slopes: true,
    uses_tangents: true,
    uses_curvatures: true,
    may_not_exist: true,
    build: |_| Ok(Box::new(GeometricCubic)),
    ..Method::BASE
};

typed_settings!(GeometricCubic, closed(flag));

struct GeometricCubic;

impl Scheme for GeometricCubic {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let refuse = |reason: &str| {
            let reason = format!("no convex cubic joins them, because {reason}");
            context.unfit(reason, Some("quartic"))
        };
        let arc = match plane::lay_out(context, PieceKind::Cubic)? {
            Layout::Straight => return Ok(plane::chord(context)),
            Layout::Single(arc) => arc,
            Layout::Split(_) | Layout::Splitting { .. } => {
                return Err(refuse("their tangents do not meet ahead of them"));
            }
            Layout::Inflected(_) => {
                return Err(refuse("the curve must turn both ways between them"));
            }
        };
        let r = arc.loads.map(|load| 0.75 * load);
        let [l0, l1] = legs::solve(r, 2.0 / 3.0)
            .ok_or_else(|| refuse("their curvatures do not suit their tangents"))?;
        let [a, b] = arc.sides;
        // The middle leg is (1 − l₀)a + (1 − l₁)b, written so that small curvatures keep their digits.
        let piece = Bezier::from_legs(
            1.0,
            [a * l0, a * (r[1] * l1 * l1) + b * (r[0] * l0 * l0), b * l1],
        );
        let [from, to] = context.ends().map(|point| point.position());
        Ok(Span::plane(from, to, [piece])
            .with_parameter("l0", l0)
            .with_parameter("l1", l1))
    }

    fn notes(&self, first: SpanContext<'_>) -> Vec<String> {
        plane::corner_note(first).into_iter().collect()
    }
}
