//! Numerical integration.

/// A smooth function needs far fewer halvings than this.
const USUAL_HALVINGS: usize = 256;

/// Five-point Gauss–Legendre quadrature.
pub fn gauss(from: f64, to: f64, f: impl Fn(f64) -> f64) -> f64 {
    let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
    let pair = |sign: f64| {
        let node = half * (5.0 + sign * 2.0 * (10.0_f64 / 7.0).sqrt()).sqrt() / 3.0;
        (322.0 - sign * 13.0 * 70.0_f64.sqrt()) / 900.0 * (f(middle - node) + f(middle + node))
    };
    half * (128.0 / 225.0 * f(middle) + pair(-1.0) + pair(1.0))
}

/// Integrates a smooth function, halving each interval until that changes its integral by less than
/// `tolerance`. It calls `add` with the end and the integral of each interval, in order.
///
/// If the rounding of the function itself is above the tolerance, halving would never end. So after
/// many halvings, the tolerance grows with each one.
pub fn adaptive(
    from: f64,
    to: f64,
    tolerance: f64,
    f: &dyn Fn(f64) -> f64,
    add: &mut dyn FnMut(f64, f64),
) {
    let mut waiting = vec![(from, to, gauss(from, to, f))];
    let (mut halvings, mut slack) = (0, 1.0);
    while let Some((from, to, whole)) = waiting.pop() {
        let middle = 0.5 * (from + to);
        let (left, right) = (gauss(from, middle, f), gauss(middle, to, f));
        // The second term is the sum's own rounding, which no halving can remove.
        let allowed = (tolerance + 1e-14 * whole.abs()) * slack;
        if (left + right - whole).abs() > allowed && from < middle && middle < to {
            waiting.extend([(middle, to, right), (from, middle, left)]);
            halvings += 1;
            if halvings > USUAL_HALVINGS {
                slack *= 1.25;
            }
        } else {
            add(middle, left);
            add(to, right);
        }
    }
}
