//! Numerical integration.

/// Five-point Gauss–Legendre quadrature.
pub fn gauss(from: f64, to: f64, f: impl Fn(f64) -> f64) -> f64 {
    let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
    let pair = |sign: f64| {
        let node = half * (5.0 + sign * 2.0 * (10.0_f64 / 7.0).sqrt()).sqrt() / 3.0;
        (322.0 - sign * 13.0 * 70.0_f64.sqrt()) / 900.0 * (f(middle - node) + f(middle + node))
    };
    half * (128.0 / 225.0 * f(middle) + pair(-1.0) + pair(1.0))
}
