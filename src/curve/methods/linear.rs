//! Straight lines from point to point.

use crate::curve::bezier::Bezier;
use crate::curve::scheme::{Scheme, Site};
use crate::curve::{Error, Method, Promises, Reach, Span};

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
pub(super) static METHOD: Method = Method {
    name: "linear",
    summary: "Straight lines from point to point",
    promises: Promises {
        monotone: true,
        convex: true,
        no_overshoot: true,
        ..Promises::BASE
    },
    reach: Reach::Local(0),
    build: |_| Ok(Box::new(Linear)),
    ..Method::BASE
};

struct Linear;

impl Scheme for Linear {
    fn span(&self, site: Site<'_>) -> Result<Span, Error> {
        let [start, end] = site.ends().map(|point| point.position());
        Ok(Span::graph(
            start,
            end,
            [Bezier::from_points(1.0, &[start, end])],
        ))
    }
}
