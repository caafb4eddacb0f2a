//! Straight lines from point to point.

use crate::curve::method::hermite::{Hermite, SlopedPoints, Slopes, SpanEnds};
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::numeric::branchless::select;
use crate::curve::{Data, Error, Method, Promises, Reach, Span};

/// The broken line through the points.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C⁰: it has a corner wherever the slope changes.
/// # Shape guarantee
/// Monotone and convex wherever the data is.
/// # Locality
/// A span depends on its own two points.
/// # Parameters
/// None.
///
/// ```
/// # use fairline::curve::*;
/// let data = Data::from_xy([0.0, 2.0], [1.0, 2.0])?;
/// let curve = Curve::fit(Method::named("linear")?, &data, &Settings::new())?;
/// assert_eq!(curve.value_at(1.0)?, 1.5);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "linear",
    summary: "Straight lines from point to point",
    promises: Promises::BROKEN_LINE,
    reach: Reach::Local(0),
    build: |_| Ok(Box::new(Linear)),
    ..Method::BASE
};

typed_settings!(Linear);

struct Linear;

impl Scheme for Linear {
    fn hermite(&self) -> Option<&dyn Hermite> {
        Some(self)
    }
}

impl Hermite for Linear {
    /// A span is its chord, and reads no slopes.
    fn slopes(&self, data: &Data, _first: usize) -> Slopes {
        Slopes::smooth(vec![0.0; data.len()])
    }

    fn build(&self, ends: SpanEnds, _span_count: usize) -> Result<Span, Error> {
        let SpanEnds { start, end, .. } = ends;
        Ok(Span::rising(start, end, &[end.y - start.y]))
    }

    fn evaluate(&self, points: SlopedPoints<'_>, spans: &[usize], places: &mut [f64]) -> bool {
        points.map(spans, places, |SpanEnds { start, end, .. }, x| {
            let (t, rise) = ((x - start.x) / (end.x - start.x), end.y - start.y);
            select(t > 0.5, end.y - (1.0 - t) * rise, start.y + t * rise)
        });
        true
    }
}
