//! Polynomials as coefficients of rising powers, for use beyond [0, 1].

use super::roots::bisect;

/// The value at `s`, by Horner's rule.
pub fn value(coefficients: &[f64], s: f64) -> f64 {
    coefficients.iter().rfold(0.0, |sum, term| sum * s + term)
}

pub fn derivative(coefficients: &[f64]) -> Vec<f64> {
    let terms = coefficients.iter().enumerate().skip(1);
    terms.map(|(power, term)| power as f64 * term).collect()
}

/// The integral of the product of two polynomials, from 0 to `s`.
pub fn integral_of_product(a: &[f64], b: &[f64], s: f64) -> f64 {
    let mut integral = vec![0.0; a.len() + b.len()];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            integral[i + j + 1] += a * b / (i + j + 1) as f64;
        }
    }
    value(&integral, s)
}

/// Every root above 0, in rising order. A constant has none. Each is bracketed between the roots of
/// the derivative, so they may lie many decades apart.
pub fn positive_roots(coefficients: &[f64]) -> Vec<f64> {
    let Some(degree @ 1..) = coefficients.iter().rposition(|term| *term != 0.0) else {
        return Vec::new();
    };
    let at = |s: f64| value(coefficients, s);
    // Dividing by the degree moves no root, and keeps repeated derivatives from overflowing.
    let slope = derivative(coefficients)
        .into_iter()
        .map(|term| term / degree as f64);
    let mut cuts = positive_roots(&slope.collect::<Vec<_>>());
    cuts.insert(0, 0.0);
    let mut far = 2.0 * cuts[cuts.len() - 1].max(0.5);
    while far.is_finite() && (at(far) > 0.0) != (coefficients[degree] > 0.0) {
        far *= 2.0;
    }
    cuts.extend(far.is_finite().then_some(far));
    let root = |cut: &[f64]| match (at(cut[0]), at(cut[1])) {
        (0.0, _) => None,
        (_, 0.0) => Some(cut[1]),
        (low, high) => ((low > 0.0) != (high > 0.0))
            .then(|| bisect(cut[0], cut[1], &|s| at(s) * low.signum() > 0.0)),
    };
    cuts.windows(2).filter_map(root).collect()
}
