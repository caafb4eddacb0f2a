//! The equations that fix the legs of the control polygon, for the cubic and the quartic alike.

use crate::curve::numeric::lists::least_by;
use crate::curve::numeric::roots::root_between;

/// Solves l₁ = 1 − R₀l₀², l₀ = 1 − R₁l₁², which is (2.3), for the root in (0, 1]² nearest to
/// (`near`, `near`).
pub fn solve(r: [f64; 2], near: f64) -> Option<[f64; 2]> {
    // Solving for the leg at the end with the larger R keeps its digits when that leg is tiny.
    if r[1] > r[0] {
        return solve([r[1], r[0]], near).map(|[a, b]| [b, a]);
    }
    let other = |l: f64| 1.0 - r[0] * l * l;
    let residual = |l: f64| l - 1.0 + r[1] * other(l).powi(2);
    let slope = |l: f64| 1.0 - 4.0 * r[1] * (r[0] * l) * other(l);
    let top = r[0].sqrt().recip().min(1.0);
    // The slope falls until `bend` and rises after it, so these cuts leave monotone stretches.
    let bend = (3.0 * r[0]).sqrt().recip().min(top);
    let turn = |from, to| root_between(from, to, &slope).unwrap_or(bend);
    let cuts = [0.0, turn(0.0, bend), turn(bend, top), top];
    let distance = |[a, b]: &[f64; 2]| (a - near).hypot(b - near);
    let legs = |l: f64| match r[1] > 2.0 {
        true => [l, ((1.0 - l) / r[1]).sqrt()],
        false => [l, other(l)],
    };
    let root = |cut: &[f64]| root_between(cut[0], cut[1], &residual);
    let is_inside = |legs: &[f64; 2]| legs.iter().all(|leg| *leg > 0.0 && *leg <= 1.0);
    let solutions = cuts.windows(2).filter_map(root).map(legs);
    least_by(solutions.filter(is_inside), distance)
}
