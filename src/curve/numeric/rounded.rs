//! Numbers that know how far rounding may have moved them.

use std::ops::{Add, Div, Mul, Sub};

use crate::curve::wording::to_figures;

/// A value, and a bound on its error. The bound is infinite where rounding decides whether there is a
/// value at all, and NaN where there surely is none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rounded<T = f64> {
    pub value: T,
    pub error: T,
}

impl Rounded {
    pub fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// A number as someone wrote it. A half is exact, but a tenth and π are rounded.
    pub fn written(value: f64) -> Self {
        const LAST_EXACT_INTEGER: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
        match (1024.0 * value).fract() == 0.0 && value.abs() <= LAST_EXACT_INTEGER {
            true => Self::exact(value),
            false => Self::result(value, 0.0),
        }
    }

    /// The result of one operation, which adds its own rounding to the error that it inherits.
    #[inline]
    pub fn result(value: f64, inherited: f64) -> Self {
        let error = inherited + f64::EPSILON * value.abs();
        if error < f64::MAX {
            return Self { value, error };
        }
        // An operand that has overflowed has an error of NaN, which `max` drops.
        let error = match value.is_finite() || inherited == f64::INFINITY {
            true => inherited.max(0.0) + f64::EPSILON * value.abs().min(f64::MAX),
            false => f64::NAN,
        };
        Self { value, error }
    }

    /// The same for a product or a power, which may be too small to hold although it is not 0.
    pub fn product(value: f64, inherited: f64, factors: [Self; 2]) -> Self {
        let underflows = value.abs() < f64::MIN_POSITIVE && !factors.contains(&Self::exact(0.0));
        let least = if underflows { f64::MIN_POSITIVE } else { 0.0 };
        Self::result(value, inherited.max(least))
    }

    /// The product, unless it is 0, or too small or too large to hold, or it or its error is not finite.
    #[inline]
    pub fn usual_product(self, other: Self) -> Option<Self> {
        let (a, b, value) = (self, other, self.value * other.value);
        let inherited = a.value.abs() * b.error + b.value.abs() * a.error + a.error * b.error;
        let error = inherited + f64::EPSILON * value.abs();
        (value.abs() >= f64::MIN_POSITIVE && error < f64::MAX).then_some(Self { value, error })
    }

    /// Whether it is surely positive or surely negative.
    pub fn has_sign(self) -> bool {
        self.value.abs() > self.error
    }

    pub fn may_be_zero(self) -> bool {
        self.value.abs() <= self.error
    }

    /// Whether it is not exactly 0, but too small to hold.
    pub fn has_underflowed(self) -> bool {
        self.may_be_zero() && self.error > 0.0 && self.error < 1e-280
    }

    /// Whether both the value and its error are finite.
    pub fn is_known(self) -> bool {
        self.value.is_finite() && self.error.is_finite()
    }
}

/// The error that a factor of this size passes on.
fn times(size: f64, error: f64) -> f64 {
    match size == 0.0 || error == 0.0 {
        true => 0.0,
        false if error.is_finite() && size.is_finite() => (size.abs() * error).min(f64::MAX),
        false if error == f64::INFINITY => error,
        false => f64::NAN,
    }
}

impl Add for Rounded {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::result(self.value + other.value, self.error + other.error)
    }
}

impl Sub for Rounded {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::result(self.value - other.value, self.error + other.error)
    }
}

impl Mul for Rounded {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        if let Some(product) = self.usual_product(other) {
            return product;
        }
        let (a, b) = (self, other);
        let both = times(a.error.min(b.error), a.error.max(b.error));
        let inherited = times(a.value, b.error) + times(b.value, a.error) + both;
        Self::product(a.value * b.value, inherited, [a, b])
    }
}

impl Div for Rounded {
    type Output = Self;

    fn div(self, below: Self) -> Self {
        let value = self.value / below.value;
        let inherited = match below.error > 0.0 && below.may_be_zero() {
            true => f64::INFINITY,
            false if self.error == f64::INFINITY => self.error,
            false => ((self.error + times(value, below.error)) / (below.value.abs() - below.error))
                .clamp(0.0, f64::MAX),
        };
        Self::product(value, inherited, [self, below])
    }
}

/// The number with the fewest digits that lies within `reach` of `value`.
pub fn simplest_near(value: f64, reach: f64) -> f64 {
    if value.abs() <= reach {
        return 0.0;
    }
    let mut candidates = (1..=16).map(|figures| to_figures(value, figures));
    let found = candidates.find(|short| (short - value).abs() <= reach);
    found.unwrap_or(value)
}
