//! Numerical integration.

use std::iter::Sum;

use super::rounded::Rounded;

/// A smooth function needs far fewer halvings than this.
const USUAL_HALVINGS: usize = 256;
/// An interval is halved until that changes its integral by less than this share of the whole one's size.
const TOLERANCE: f64 = 1e-14;
/// An improper integral takes at most this many stretches, each half or twice as wide as the last.
const MOST_SHELLS: i32 = 100;
/// The nodes of the 15-point Gauss–Kronrod rule on one side of 0. Each has its weight, and then its weight in
/// the 7-point Gauss rule. The figures are those of QUADPACK (Piessens and others, 1983).
const KRONROD: [[f64; 3]; 8] = [
    [0.991_455_371_120_812_6, 0.022_935_322_010_529_224, 0.0],
    [
        0.949_107_912_342_758_5,
        0.063_092_092_629_978_56,
        0.129_484_966_168_869_7,
    ],
    [0.864_864_423_359_769_1, 0.104_790_010_322_250_19, 0.0],
    [
        0.741_531_185_599_394_5,
        0.140_653_259_715_525_92,
        0.279_705_391_489_276_64,
    ],
    [0.586_087_235_467_691_1, 0.169_004_726_639_267_9, 0.0],
    [
        0.405_845_151_377_397_2,
        0.190_350_578_064_785_42,
        0.381_830_050_505_118_9,
    ],
    [0.207_784_955_007_898_48, 0.204_432_940_075_298_89, 0.0],
    [0.0, 0.209_482_141_084_727_82, 0.417_959_183_673_469_4],
];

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

/// The 15-point Gauss–Kronrod rule. The error is its gap from the 7-point rule, and it is far closer than that.
pub fn kronrod(from: f64, to: f64, mut f: impl FnMut(f64) -> f64) -> Integral {
    let (middle, half) = (from.midpoint(to), (to - from) / 2.0);
    let (mut value, mut coarse, mut size) = (0.0, 0.0, 0.0);
    for [node, weight, coarse_weight] in KRONROD {
        for side in &[-half, half][usize::from(node == 0.0)..] {
            let part = half * f(middle + side * node);
            value += weight * part;
            coarse += coarse_weight * part;
            size += weight * part.abs();
        }
    }
    let error = (value - coarse).abs();
    Integral { value, size, error }
}

/// The integral of a function's square, to about twelve figures or as many as its rounding allows. It is NaN
/// if halving does not settle it.
pub fn of_square(from: f64, to: f64, f: &dyn Fn(f64) -> Rounded) -> Integral {
    let (mut waiting, mut total) = (vec![(from, to)], Integral::default());
    let mut least_error = f64::INFINITY;
    for _ in 0..4 * USUAL_HALVINGS {
        let Some((from, to)) = waiting.pop() else {
            break;
        };
        let mut noise = 0.0;
        let part = kronrod(from, to, |t| {
            let Rounded { value, error } = f(t);
            noise += (error * (value.abs() + error) * (to - from) / 4.0).max(0.0);
            least_error = least_error.min(error);
            value * value
        });
        let middle = from.midpoint(to);
        match part.error > 1e-7 * part.size + TOLERANCE * total.size + noise {
            true => waiting.extend([(middle, to), (from, middle)]),
            false => total = [total, part].into_iter().sum(),
        }
    }
    // Beside a place where the function is unbounded, rounding ends the halving but settles nothing.
    let usual_noise = least_error * (total.size * (to - from)).sqrt();
    if !waiting.is_empty() || total.error > 1e-5 * total.size + 1e3 * usual_noise {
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
