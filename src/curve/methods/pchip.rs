//! The monotone cubic of Fritsch and Butland (1984), with Moler's end slopes.

use crate::curve::hermite::Cubic;
use crate::curve::{Continuity, Data, Method, Promises, Reach};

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
pub(super) static METHOD: Method = Method {
    name: "pchip",
    summary: "The monotone cubic of Fritsch and Butland, as in MATLAB and SciPy",
    promises: Promises {
        continuity: Continuity::C1,
        monotone: true,
        no_overshoot: true,
        ..Promises::BASE
    },
    reach: Reach::Local(1),
    build: |_| {
        Ok(Box::new(Cubic {
            reach: METHOD.reach,
            rule: slopes,
        }))
    },
    ..Method::BASE
};

/// Slopes that keep a cubic monotone on each span.
pub(super) fn slopes(data: &Data) -> Vec<f64> {
    let (xs, ys) = (data.xs(), data.ys());
    let chord =
        |x: &[f64], y: &[f64], i: usize| (x[i + 1] - x[i], (y[i + 1] - y[i]) / (x[i + 1] - x[i]));
    let last = xs.len() - 2;
    if last == 0 {
        return vec![chord(xs, ys, 0).1; 2];
    }
    let mut slopes = Vec::with_capacity(xs.len());
    slopes.push(end_slope(chord(xs, ys, 0), chord(xs, ys, 1)));
    let triples = xs.windows(3).zip(ys.windows(3));
    slopes.extend(triples.map(|(x, y)| inner_slope(chord(x, y, 0), chord(x, y, 1))));
    slopes.push(end_slope(chord(xs, ys, last), chord(xs, ys, last - 1)));
    slopes
}

/// A weighted harmonic mean of two chords, each a width and a slope, or 0 at an extreme.
#[inline]
fn inner_slope((h0, d0): (f64, f64), (h1, d1): (f64, f64)) -> f64 {
    let weight = (2.0 * h1 + h0) / (3.0 * (h0 + h1));
    // In this order no product of two slopes can overflow or underflow.
    let mean = d0 * (d1 / (weight * d1 + (1.0 - weight) * d0));
    if (d0 > 0.0) & (d1 > 0.0) | (d0 < 0.0) & (d1 < 0.0) {
        mean
    } else {
        0.0
    }
}

/// The slope of the parabola through the three end points, limited to keep the shape.
fn end_slope((h0, d0): (f64, f64), (h1, d1): (f64, f64)) -> f64 {
    let slope = d0 + (d0 - d1) * (h0 / (h0 + h1));
    slope.max((3.0 * d0).min(0.0)).min((3.0 * d0).max(0.0))
}
