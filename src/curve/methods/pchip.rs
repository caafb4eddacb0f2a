//! The monotone cubic of Fritsch and Butland (1984), with Moler's end slopes.

use crate::curve::method::chords::{self, Chord};
use crate::curve::method::cubic::Cubic;
use crate::curve::method::typed::typed_settings;
use crate::curve::numeric::branchless::same_sign;
use crate::curve::{Data, Method, Promises, Reach};

/// The piecewise cubic Hermite interpolant of MATLAB and SciPy.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C¹.
/// # Shape guarantee
/// No span leaves the range of its ends. It may add inflections to convex data.
/// # Locality
/// A span depends on four points.
/// # Parameters
/// None.
///
/// ```
/// # use fairline::curve::*;
/// let data = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 0.1, 5.0, 5.1])?;
/// let curve = Curve::fit(Method::named("pchip")?, &data, &Settings::new())?;
/// assert!(curve.report().is_monotone());
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "pchip",
    summary: "The monotone cubic of Fritsch and Butland, as in MATLAB and SciPy",
    promises: Promises::MONOTONE,
    reach: Reach::Local(1),
    build: |_| Ok(Box::new(Cubic::new(slopes))),
    ..Method::BASE
};

typed_settings!(Pchip);

/// Slopes that keep a cubic monotone on each span.
pub(super) fn slopes(data: &Data) -> Vec<f64> {
    chords::three_point_slopes(data, harmonic_mean, 3.0)
}

/// A weighted harmonic mean of the chords' slopes, or 0 at an extreme.
#[inline]
fn harmonic_mean(before: Chord, after: Chord) -> f64 {
    let (d0, d1) = (before.slope, after.slope);
    let weight = (2.0 * after.width + before.width) / (3.0 * (before.width + after.width));
    // In this order no product of two slopes can overflow or underflow.
    let mean = d0 * (d1 / (weight * d1 + (1.0 - weight) * d0));
    if same_sign(d0, d1) { mean } else { 0.0 }
}
