//! The natural cubic spline.

use crate::curve::method::chords;
use crate::curve::method::cubic::Cubic;
use crate::curve::method::typed::typed_settings;
use crate::curve::numeric::linear_systems::solve_tridiagonal;
use crate::curve::{Continuity, Data, Method, Promises, Reach};

/// The C² cubic spline whose second derivative is 0 at both ends.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C².
/// # Shape guarantee
/// None: it rings on both sides of a sudden change.
/// # Locality
/// A span depends on every point.
/// # Parameters
/// None.
///
/// ```
/// # use fairline::curve::*;
/// let step = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 0.0, 1.0, 1.0])?;
/// let curve = Curve::fit(Method::named("natural-cubic")?, &step, &Settings::new())?;
/// assert!(curve.value_at(0.5)? < 0.0);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "natural-cubic",
    summary: "The classic cubic spline: the smoothest, but it overshoots beside a sudden change",
    promises: Promises::smooth(Continuity::C2),
    reach: Reach::Global,
    build: |_| Ok(Box::new(Cubic::new(slopes))),
    ..Method::BASE
};

typed_settings!(NaturalCubic);

/// Solves λmᵢ₋₁ + 2mᵢ + (1 − λ)mᵢ₊₁ = 3(λDᵢ₋₁ + (1 − λ)Dᵢ), where λ = hᵢ/(hᵢ₋₁ + hᵢ) is 0 at the first
/// point and 1 at the last. The diagonal dominates, so elimination needs no pivots.
pub(super) fn slopes(data: &Data) -> Vec<f64> {
    let xs = data.xs();
    let inner = xs
        .windows(3)
        .map(|x| [(x[2] - x[1]) / (x[2] - x[0]), (x[1] - x[0]) / (x[2] - x[0])]);
    let weights = [[0.0, 1.0]].into_iter().chain(inner).chain([[1.0, 0.0]]);
    let chords = chords::chord_slopes(data).chain([0.0]);

    let mut before = 0.0;
    solve_tridiagonal(weights.zip(chords).map(|([left, right], after)| {
        let value = 3.0 * (left * before + right * after);
        before = after;
        [left, 2.0, right, value]
    }))
}
