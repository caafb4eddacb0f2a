//! Numbers with about 32 digits, each the sum of two `f64`s, after Dekker (1971).

use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, Debug)]
pub struct DoubleDouble {
    high: f64,
    low: f64,
}

impl DoubleDouble {
    /// a − b, exactly.
    pub fn difference(a: f64, b: f64) -> Self {
        Self::sum(a, -b)
    }

    /// The product with a power of two.
    pub fn scaled(self, factor: f64) -> Self {
        Self {
            high: self.high * factor,
            low: self.low * factor,
        }
    }

    pub fn rounded(self) -> f64 {
        self.high
    }

    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self {
            high,
            low: (a - (high - from_b)) + (b - from_b),
        }
    }
}

impl From<f64> for DoubleDouble {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Add for DoubleDouble {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let sum = Self::sum(self.high, other.high);
        Self::sum(sum.high, sum.low + (self.low + other.low))
    }
}

impl Sub for DoubleDouble {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.add(other.scaled(-1.0))
    }
}

impl Mul for DoubleDouble {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let high = self.high * other.high;
        let error = self.high.mul_add(other.high, -high);
        Self::sum(
            high,
            error + (self.high * other.low + self.low * other.high),
        )
    }
}

impl Div for DoubleDouble {
    type Output = Self;
    fn div(self, divisor: Self) -> Self {
        let quotient = self.high / divisor.high;
        let remainder = self - divisor * Self::from(quotient);
        Self::sum(quotient, remainder.high / divisor.high)
    }
}

/// Multiplies a polynomial in the basis (1 − t)ⁿ⁻ᵏtᵏ by the line that has these values at t = 0 and t = 1.
pub fn multiply_by_line(polynomial: &mut Vec<DoubleDouble>, [at_start, at_end]: [DoubleDouble; 2]) {
    let mut carried = DoubleDouble::from(0.0);
    for term in polynomial.iter_mut() {
        (*term, carried) = (*term * at_start + carried, *term * at_end);
    }
    polynomial.push(carried);
}
