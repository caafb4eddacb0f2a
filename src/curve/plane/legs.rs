//! The equations that fix the legs of the control polygon, for the cubic and the quartic alike.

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
    let turn = |from, to| bisect(&slope, from, to).unwrap_or(bend);
    let cuts = [0.0, turn(0.0, bend), turn(bend, top), top];
    let distance = |[a, b]: &[f64; 2]| (a - near).hypot(b - near);
    cuts.windows(2)
        .filter_map(|cut| bisect(&residual, cut[0], cut[1]))
        .map(|l| {
            [
                l,
                if r[1] > 2.0 {
                    ((1.0 - l) / r[1]).sqrt()
                } else {
                    other(l)
                },
            ]
        })
        .filter(|legs| legs.iter().all(|leg| *leg > 0.0 && *leg <= 1.0))
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// The root of `f` between two places where it has opposite signs, to the last bit.
pub fn bisect(f: &dyn Fn(f64) -> f64, mut low: f64, mut high: f64) -> Option<f64> {
    let (at_low, at_high) = (f(low), f(high));
    if at_low == 0.0 || at_high == 0.0 {
        return Some(if at_high == 0.0 { high } else { low });
    }
    if (at_low < 0.0) == (at_high < 0.0) || at_low.is_nan() || at_high.is_nan() {
        return None;
    }
    loop {
        let middle = 0.5 * (low + high);
        if middle <= low || middle >= high {
            return Some(middle);
        }
        if (f(middle) < 0.0) == (at_low < 0.0) {
            low = middle
        } else {
            high = middle
        }
    }
}
