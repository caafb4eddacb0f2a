//! Taylor series that are cut off after some term. Arithmetic on them gives exact derivatives of any order.

use std::ops::{Add, Mul, Sub};

use smallvec::SmallVec;

/// The coefficients, from the constant up. A result is as long as its shortest operand.
#[derive(Clone, Debug)]
pub struct Series(SmallVec<[f64; 8]>);

impl Series {
    /// The series with this value and these derivatives.
    pub fn from_derivatives(derivatives: impl IntoIterator<Item = f64>) -> Self {
        let mut factorial = 1.0;
        let term = |(derivative, order): (f64, u32)| {
            factorial *= f64::from(order.max(1));
            derivative / factorial
        };
        Self(derivatives.into_iter().zip(0..).map(term).collect())
    }

    pub fn value(&self) -> f64 {
        self.0[0]
    }

    /// The derivative, which is one term shorter.
    pub fn derivative(&self) -> Self {
        let terms = self.0[1..].iter().zip(1..);
        Self(terms.map(|(term, power)| term * f64::from(power)).collect())
    }

    /// The value of the last derivative that it knows.
    pub fn last_derivative(&self) -> f64 {
        let last = self.0.len() - 1;
        (1..=last).fold(self.0[last], |term, factor| term * factor as f64)
    }

    /// `scale` times it, plus a constant.
    pub fn affine(&self, scale: f64, constant: f64) -> Self {
        let mut terms: SmallVec<_> = self.0.iter().map(|term| term * scale).collect();
        terms[0] += constant;
        Self(terms)
    }

    /// Its power. Each term follows from those before it, since (fᵖ)′·f = p·f′·fᵖ.
    pub fn power(&self, exponent: f64) -> Self {
        let mut terms = SmallVec::from_elem(self.0[0].powf(exponent), 1);
        for n in 1..self.0.len() {
            let part = |k: usize| (exponent * k as f64 - (n - k) as f64) * self.0[k] * terms[n - k];
            let sum: f64 = (1..=n).map(part).sum();
            terms.push(sum / (n as f64 * self.0[0]));
        }
        Self(terms)
    }
}

impl Add for Series {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.iter().zip(other.0).map(|(a, b)| a + b).collect())
    }
}

impl Sub for Series {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.iter().zip(other.0).map(|(a, b)| a - b).collect())
    }
}

impl Mul<&Series> for &Series {
    type Output = Series;

    fn mul(self, other: &Series) -> Series {
        let term = |n: usize| (0..=n).map(|k| self.0[k] * other.0[n - k]).sum();
        Series((0..self.0.len().min(other.0.len())).map(term).collect())
    }
}
