//! The formula of one rational trigonometric span: Liu, Wei, Liu and Yang (2016), formula (1).

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

use crate::curve::numeric::series::Series;

/// P = w·U + v·V, with w = αC²/ω, v = S²/ω and ω = αC² + S², for S = sin θ, C = cos θ and
/// θ = πt/2. Values are relative to f₀.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trig {
    /// f₁ − f₀.
    pub rise: f64,
    /// 2h·d₀/π.
    pub a: f64,
    /// 2h·d₁/π.
    pub b: f64,
    /// Infinity gives U, and 0 gives V.
    pub alpha: f64,
}

/// A function of θ, with its first and second derivatives.
type Jet = [f64; 3];

/// S and C, each with full relative accuracy at its own zero.
pub fn sin_cos(t: f64) -> (f64, f64) {
    ((FRAC_PI_2 * t).sin(), (FRAC_PI_2 * (1.0 - t)).sin())
}

/// The sine of an angle up to π/4, where these terms of its series are exact in `f64`. Unlike the
/// library's sine it can be inlined, which lets the processor work on several points at once.
#[inline]
fn sine_of_small(angle: f64) -> f64 {
    let x = angle * angle;
    // The terms are summed in pairs, so that each does not wait for the one before.
    let pair = |first: f64, second: f64| x * second.recip() - first.recip();
    let (x2, x4) = (x * x, x * x * (x * x));
    let early = pair(6.0, 120.0) + x2 * pair(5040.0, 362_880.0);
    let late = pair(39_916_800.0, 6_227_020_800.0) - x2 * 1_307_674_368_000_f64.recip();
    angle + angle * x * (early + x4 * late)
}

/// The t at which tan θ has this value.
pub fn t_at_tangent(tangent: f64) -> f64 {
    if tangent <= 1.0 {
        tangent.atan() * FRAC_2_PI
    } else {
        1.0 - tangent.recip().atan() * FRAC_2_PI
    }
}

/// A place on a span, given as S/(S + C). Like t it runs from 0 to 1, but S and C follow from it with
/// no sine, so searches that take many values are made in it.
#[derive(Clone, Copy)]
pub struct SineShare(pub f64);

impl SineShare {
    pub fn at_tangent(tangent: f64) -> Self {
        Self((1.0 + tangent.recip()).recip())
    }

    pub fn sin_cos(self) -> (f64, f64) {
        let (s, c) = (self.0, 1.0 - self.0);
        let length = (s * s + c * c).sqrt();
        (s / length, c / length)
    }

    pub fn t(self) -> f64 {
        t_at_tangent(self.0 / (1.0 - self.0))
    }
}

impl Trig {
    pub fn new(width: f64, rise: f64, slopes: [f64; 2], alpha: f64) -> Self {
        let [a, b] = slopes.map(|slope| FRAC_2_PI * (width * slope));
        Self { rise, a, b, alpha }
    }

    /// U and V.
    pub fn limits(&self, s: f64, c: f64) -> [Jet; 2] {
        let (p, q) = (1.0 + s, 1.0 + c);
        [
            [
                self.a * s / p,
                self.a * c / (p * p),
                -self.a * (2.0 - s) / (p * p),
            ],
            [
                self.rise - self.b * c / q,
                self.b * s / (q * q),
                self.b * (2.0 - c) / (q * q),
            ],
        ]
    }

    /// w, and v with its derivatives.
    fn weights(&self, s: f64, c: f64) -> (f64, Jet) {
        let alpha = self.alpha;
        if self.is_limit() {
            return if alpha == 0.0 {
                (0.0, [1.0, 0.0, 0.0])
            } else {
                (1.0, [0.0; 3])
            };
        }
        let (cc, ss) = (c * c, s * s);
        let omega = match alpha * cc + ss {
            // Exactly on a pole: take the value one rounding error away.
            0.0 => f64::EPSILON * ss,
            omega => omega,
        };
        let bend = alpha * cc * (cc + 3.0 * ss) - ss * (3.0 * cc + ss);
        let v = [
            ss / omega,
            2.0 * alpha * s * c / omega.powi(2),
            2.0 * alpha * bend / omega.powi(3),
        ];
        (alpha * cc / omega, v)
    }

    /// Whether this is one of the limits U and V, which bound the family but do not belong to it.
    pub fn is_limit(&self) -> bool {
        self.alpha == 0.0 || self.alpha.is_infinite()
    }

    /// The terms that add up to P's derivative of this order, from 0 to 2, by θ, and a factor to
    /// multiply their sum by. Huge data is scaled down first, since the terms grow without bound near
    /// a pole or with an extreme α.
    fn terms(&self, (s, c): (f64, f64), order: usize) -> ([f64; 4], f64) {
        let is_huge = self.rise.abs() + self.a.abs() + self.b.abs() > 1e150;
        let (unit, scale) = if is_huge { (1e150, 1e-150) } else { (1.0, 1.0) };
        let scaled = Self {
            rise: self.rise * scale,
            a: self.a * scale,
            b: self.b * scale,
            ..*self
        };
        let [upper, lower] = scaled.limits(s, c);
        let (w, v) = self.weights(s, c);
        let gap = |order: usize| lower[order] - upper[order];
        let [third, fourth] = match order {
            0 => [0.0, 0.0],
            1 => [v[1] * gap(0), 0.0],
            _ => [v[2] * gap(0), 2.0 * v[1] * gap(1)],
        };
        ([w * upper[order], v[0] * lower[order], third, fourth], unit)
    }

    /// P − f₀ for order 0, or its first or second derivative by t.
    pub fn derivative(&self, t: f64, order: usize) -> f64 {
        let (terms, unit) = self.terms(sin_cos(t), order);
        let derivative = terms.iter().sum::<f64>() * FRAC_PI_2.powi(order as i32) * unit;
        derivative.clamp(-0.25 * f64::MAX, 0.25 * f64::MAX)
    }

    /// The derivative by t of any order above 0, from the Taylor series of the formula.
    pub fn higher_derivative(&self, t: f64, order: usize) -> f64 {
        let (s, c) = sin_cos(t);
        let [s, c] = [[s, c, -s, -c], [c, -s, -c, s]].map(|cycle| {
            Series::from_derivatives((0..=order).map(|k| cycle[k % 4] * FRAC_PI_2.powi(k as i32)))
        });
        let share = |part: &Series| part * &part.affine(1.0, 1.0).power(-1.0);
        let upper = share(&s).affine(self.a, 0.0);
        let lower = share(&c).affine(-self.b, self.rise);
        let sum = match self.alpha {
            0.0 => lower,
            alpha if alpha.is_infinite() => upper,
            alpha => {
                let (w, v) = ((&c * &c).affine(alpha, 0.0), &s * &s);
                &(&w * &upper + &v * &lower) * &(w + v).power(-1.0)
            }
        };
        sum.last_derivative()
    }

    /// P(t) − P(0). Of the whole family, only V does not start at f₀.
    pub fn rise_to(&self, t: f64) -> f64 {
        let at_start = if self.alpha == 0.0 {
            self.derivative(0.0, 0)
        } else {
            0.0
        };
        self.derivative(t, 0) - at_start
    }

    /// P(t) − f₀ and f₁ − P(t) together, from one sine and none of the derivatives' terms. It gives
    /// nothing for a limit, on a pole, or where that shortcut would overflow.
    #[inline(always)]
    pub fn quick_rises(&self, t: f64) -> Option<(f64, f64)> {
        // The smaller of S and C must come from the sine, to keep its accuracy near zero.
        let small = sine_of_small(FRAC_PI_2 * if t <= 0.5 { t } else { 1.0 - t });
        let large = (1.0 - small * small).sqrt();
        let (s, c) = if t <= 0.5 {
            (small, large)
        } else {
            (large, small)
        };
        let (cc, ss) = (self.alpha * c * c, s * s);
        // Both are written over the one denominator ω(1 + S)(1 + C), since dividing is slow.
        let (p, q) = (1.0 + s, 1.0 + c);
        let (upper, lower, rise) = (self.a * s * q, self.b * c * p, self.rise * p * q);
        let share = ((cc + ss) * p * q).recip();
        let (w, v) = (cc * share, ss * share);
        let rises = (
            w * upper + v * (rise - lower),
            w * (rise - upper) + v * lower,
        );
        (self.alpha != 0.0 && rises.0.abs() + rises.1.abs() < 1e150).then_some(rises)
    }

    /// A derivative at this S and C, up to a positive factor, with the rounding error that it may hold.
    pub fn with_noise(&self, sin_cos: (f64, f64), order: usize) -> (f64, f64) {
        let ([a, b, c, d], _) = self.terms(sin_cos, order);
        let size = a.abs() + b.abs() + c.abs() + d.abs();
        (a + b + c + d, 1e-13 * size)
    }

    /// Where ω = 0: tan²θ = −α.
    pub fn pole(&self) -> Option<f64> {
        self.tangent_at_pole().map(t_at_tangent)
    }

    /// The value of tan θ there.
    pub fn tangent_at_pole(&self) -> Option<f64> {
        (self.alpha < 0.0).then(|| (-self.alpha).sqrt())
    }

    /// Values of t from 0 to 1, `density` of them for each factor e in tan θ. An extreme α makes its
    /// whole change in a narrow strip around tan²θ = |α|, which an even grid would step over.
    pub fn graded_grid(&self, density: f64, margin: f64) -> Vec<f64> {
        let (low, high, steps) = self.grading(density, margin);
        let tangent = |i| (low + (high - low) * i as f64 / steps).exp();
        between_ends((0..=steps as usize).map(|i| t_at_tangent(tangent(i))))
    }

    /// The same places, each as its [`SineShare`].
    pub fn graded_shares(&self, density: f64, margin: f64) -> Vec<f64> {
        let (low, high, steps) = self.grading(density, margin);
        let (mut tangent, factor) = (low.exp(), ((high - low) / steps).exp());
        between_ends((0..steps as usize + 1).map(|_| {
            let SineShare(share) = SineShare::at_tangent(tangent);
            tangent *= factor;
            share
        }))
    }

    /// The least and the greatest ln tan θ of a graded grid, and the number of steps between them.
    fn grading(&self, density: f64, margin: f64) -> (f64, f64, f64) {
        let centre = if self.is_limit() {
            0.0
        } else {
            0.5 * self.alpha.abs().ln()
        };
        let (low, high) = (centre.min(0.0) - margin, centre.max(0.0) + margin);
        (low, high, ((high - low) * density).ceil())
    }
}

/// Rising places, with 0 before them and 1 after, and none twice.
fn between_ends(inner: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut grid: Vec<f64> = [0.0].into_iter().chain(inner).chain([1.0]).collect();
    grid.dedup();
    grid
}
