//! A graph with the guarantees of `shape-cubic` that bends less, and follows its data without jumps.
//! The rule is this project's own. Equation numbers are those of `docs/methods/fair-cubic.md`.

mod profile;
mod slopes;

use crate::curve::method::context::SpanContext;
use crate::curve::method::corners;
use crate::curve::method::cubic::graph_piece;
use crate::curve::method::hermite::{Hermite, SlopedPoints, Slopes, SpanEnds};
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::{Data, Error, Method, Promises, Reach, Span};
use profile::Profile;

/// A cubic spline that keeps the data's rises and bends, and bends as little as it can on each span.
///
/// # Interpolation
/// Passes through every point, and reproduces parabolas that do not turn between two points.
/// # Continuity
/// C¹, except where a straight run of points meets another run, a flat span or a reversal. The curve
/// is also continuous in the data: it never jumps as a point moves.
/// # Shape guarantee
/// No span leaves the range of its ends, and the curve has no more inflections than the data's second
/// differences have changes of sign.
/// # Locality
/// A span depends on six points.
/// # Parameters
/// None.
///
/// ```
/// # use fairline::curve::*;
/// let data = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 0.1, 0.3, 9.0])?;
/// let report = Curve::fit(Method::named("fair-cubic")?, &data, &Settings::new())?.report();
/// assert!(report.is_monotone() && report.is_convex());
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "fair-cubic",
    summary: "The first choice for measurements: keeps their rises and bends, and usually bends less than PCHIP",
    promises: Promises::SHAPE_PRESERVING,
    reach: Reach::Local(2),
    build: |_| Ok(Box::new(FairCubic)),
    ..Method::BASE
};

typed_settings!(FairCubic);

struct FairCubic;

impl Scheme for FairCubic {
    fn notes(&self, first: SpanContext<'_>) -> Vec<String> {
        let end_slopes = |ends: SpanEnds| Profile::new(ends.chord_slope(), ends.slopes).ends;
        Vec::from_iter(corners::of_graph(self, first, end_slopes))
    }

    fn hermite(&self) -> Option<&dyn Hermite> {
        Some(self)
    }
}

impl Hermite for FairCubic {
    fn slopes(&self, data: &Data, _first: usize) -> Slopes {
        slopes::at_points(data.xs(), data.ys())
    }

    fn build(&self, ends: SpanEnds, _span_count: usize) -> Result<Span, Error> {
        let width = ends.end.x - ends.start.x;
        let pieces = Profile::new(ends.chord_slope(), ends.slopes).pieces();
        let pieces = pieces.map(|(share, slopes)| graph_piece(width, share, &slopes));
        Ok(Span::graph(ends.start, ends.end, pieces))
    }

    fn evaluate(&self, points: SlopedPoints<'_>, spans: &[usize], places: &mut [f64]) -> bool {
        profile::evaluate(points, spans, places);
        true
    }
}
