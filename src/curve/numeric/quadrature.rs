//! Numerical integration.

use std::cell::Cell;
use std::iter::Sum;

use super::rounded::Rounded;

/// A smooth function needs far fewer halvings than this.
const USUAL_HALVINGS: usize = 256;
/// An interval is halved until that changes its integral by less than this share of the whole one's size.
const TOLERANCE: f64 = 1e-14;
/// An improper integral takes at most this many stretches, each half or twice as wide as the last.
const MOST_SHELLS: i32 = 100;

#[derive(Clone, Copy, Debug, Default)]
pub struct Integral {
    pub value: f64,
    /// The integral of the function's absolute value.
    pub size: f64,
    /// About how far the value may be out.
    pub error: f64,
}

impl Sum for Integral {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |sum, part| Self {
            value: sum.value + part.value,
            size: sum.size + part.size,
            error: sum.error + part.error,
        })
    }
}

/// Five-point Gauss–Legendre quadrature.
pub fn gauss(from: f64, to: f64, f: impl Fn(f64) -> f64) -> Integral {
    let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
    let pair = |sign: f64| {
        let node = half * (5.0 + sign * 2.0 * (10.0_f64 / 7.0).sqrt()).sqrt() / 3.0;
        let weight = (322.0 - sign * 13.0 * 70.0_f64.sqrt()) / 900.0;
        let (left, right) = (f(middle - node), f(middle + node));
        [weight * (left + right), weight * (left.abs() + right.abs())]
    };
    let (centre, inner, outer) = (128.0 / 225.0 * f(middle), pair(-1.0), pair(1.0));
    let size = half.abs() * (centre.abs() + inner[1] + outer[1]);
    Integral {
        value: half * (centre + inner[0] + outer[0]),
        size,
        error: 4.0 * f64::EPSILON * size,
    }
}

/// Integrates with a `rule` such as [`gauss`], on intervals that are halved until it is accurate on
/// each. It calls `add` with the end and the integral of each interval, in order.
///
/// If the function's own rounding is above the tolerance, or it has too many waves, halving would never
/// end. So after many halvings the tolerance grows with each one, and the result's error shows it.
pub fn adaptive(
    from: f64,
    to: f64,
    rule: &dyn Fn(f64, f64) -> Integral,
    add: &mut dyn FnMut(f64, f64),
) -> Integral {
    let first = rule(from, to);
    let mut waiting = vec![(from, to, first)];
    let (mut total, mut size) = (Integral::default(), first.size);
    let (mut halvings, mut slack) = (0, 1.0);
    while let Some((from, to, whole)) = waiting.pop() {
        let middle = 0.5 * (from + to);
        let (left, right) = (rule(from, middle), rule(middle, to));
        let change = (left.value + right.value - whole.value).abs();
        size = size.max(left.size + right.size);
        let allowed = (TOLERANCE * size + whole.error).max(f64::MIN_POSITIVE) * slack;
        if change > allowed && from < middle && middle < to {
            waiting.extend([(middle, to, right), (from, middle, left)]);
            halvings += 1;
            if halvings > USUAL_HALVINGS {
                slack *= 1.25;
            }
        } else {
            add(middle, left.value);
            add(to, right.value);
            total = [total, left, right].into_iter().sum();
            total.error += change;
        }
    }
    total
}

/// The integral of a function's square, to about twelve figures or as many as its rounding allows. It is NaN
/// if halving does not settle it.
pub fn of_square(from: f64, to: f64, f: &dyn Fn(f64) -> Rounded) -> Integral {
    let rule = |from: f64, to: f64| {
        let noise = Cell::new(0.0);
        let part = gauss(from, to, |t| {
            let Rounded { value, error } = f(t);
            noise.set(noise.get() + error * (value.abs() + error));
            value * value
        });
        // The two halves of a stretch are a thousand times closer than the whole.
        let error = 1e-9 * part.size + noise.get().max(0.0) * (to - from);
        Integral { error, ..part }
    };
    let mut total = adaptive(from, to, &rule, &mut |_, _| {});
    if total.error > 1e-6 * total.size + 1e3 * rule(from, to).error {
        total.value = f64::NAN;
    }
    total
}

/// Adds up the stretches on the way to a pole or to infinity. `shell` gives the integral over each, and
/// whether the next can be trusted. The rest is taken to shrink as the last two did, which is exact for a power.
pub fn sum_of_shells(shell: &dyn Fn(i32) -> Option<(Integral, bool)>) -> Option<Integral> {
    let (mut total, mut last) = (Integral::default(), Integral::default());
    let [mut last_guess, mut limit, mut change] = [f64::NAN; 3];
    for nth in 0..MOST_SHELLS {
        let (next, goes_on) = shell(nth)?;
        total = [total, next].into_iter().sum();
        if next.size < 1e-12 * total.size && next.size * next.size <= 1e-17 * total.size * last.size
        {
            return Some(total);
        }
        let ratio = match next.value / last.value {
            _ if next.value == 0.0 => 0.0,
            ratio @ 0.0..0.9999 => ratio,
            _ => f64::NAN,
        };
        let guess = total.value + next.value * ratio / (1.0 - ratio);
        // What that misses comes from the next power, which shrinks twice as fast.
        let better = guess + (guess - last_guess) * ratio / (2.0 - ratio);
        (change, limit) = ((better - limit).abs(), better);
        (last_guess, last) = (guess, next);
        if !goes_on {
            break;
        }
    }
    (change <= 1e-6 * total.size).then_some(Integral {
        value: limit,
        error: total.error + change,
        ..total
    })
}
