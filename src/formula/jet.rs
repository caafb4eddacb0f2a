//! Forward differentiation to second order.

use std::f64::consts::{LN_2, LN_10};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A value with its first and second derivatives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Jet {
    pub value: f64,
    pub first: f64,
    pub second: f64,
}

/// A product in which an exact zero wins over an infinity, so that `sqrt(0)` is a constant.
fn times(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { a * b }
}

impl Jet {
    pub fn new(value: f64, first: f64, second: f64) -> Self {
        Self {
            value,
            first,
            second,
        }
    }

    pub fn constant(value: f64) -> Self {
        Self::new(value, 0.0, 0.0)
    }

    /// The chain rule, given f, f′ and f″ at this jet's value.
    fn through(self, [f, df, ddf]: [f64; 3]) -> Self {
        let second = times(ddf, self.first * self.first) + times(df, self.second);
        Self::new(f, times(df, self.first), second)
    }

    pub fn apply(self, function: &Unary) -> Self {
        self.through((function.1)(self.value))
    }

    pub fn pow(self, exponent: Self) -> Self {
        let (u, n) = (self.value, exponent.value);
        if exponent.first == 0.0 && exponent.second == 0.0 {
            let df = times(n, u.powf(n - 1.0));
            return self.through([u.powf(n), df, times(n * (n - 1.0), u.powf(n - 2.0))]);
        }
        (exponent * self.through(ln(u))).through([u.powf(n); 3])
    }
}

impl Add for Jet {
    type Output = Self;

    fn add(self, b: Self) -> Self {
        Self::new(
            self.value + b.value,
            self.first + b.first,
            self.second + b.second,
        )
    }
}

impl Neg for Jet {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.value, -self.first, -self.second)
    }
}

impl Sub for Jet {
    type Output = Self;

    fn sub(self, b: Self) -> Self {
        Self::new(
            self.value - b.value,
            self.first - b.first,
            self.second - b.second,
        )
    }
}

impl Mul for Jet {
    type Output = Self;

    fn mul(self, b: Self) -> Self {
        let first = self.first * b.value + self.value * b.first;
        let second = self.second * b.value + 2.0 * self.first * b.first + self.value * b.second;
        Self::new(self.value * b.value, first, second)
    }
}

impl Div for Jet {
    type Output = Self;

    fn div(self, b: Self) -> Self {
        let value = self.value / b.value;
        let first = (self.first - value * b.first) / b.value;
        let second = (self.second - 2.0 * first * b.first - value * b.second) / b.value;
        Self::new(value, first, second)
    }
}

fn ln(u: f64) -> [f64; 3] {
    [u.ln(), 1.0 / u, -1.0 / (u * u)]
}

fn sign(u: f64) -> f64 {
    if u == 0.0 { 0.0 } else { u.signum() }
}

/// A function's name, and f, f′ and f″ at a value.
pub type Unary = (&'static str, fn(f64) -> [f64; 3]);

pub static FUNCTIONS: [Unary; 19] = [
    ("sin", |u| [u.sin(), u.cos(), -u.sin()]),
    ("cos", |u| [u.cos(), -u.sin(), -u.cos()]),
    ("tan", |u| {
        let t = u.tan();
        [t, 1.0 + t * t, 2.0 * t * (1.0 + t * t)]
    }),
    ("asin", |u| {
        let d = 1.0 / (1.0 - u * u).sqrt();
        [u.asin(), d, u * d.powi(3)]
    }),
    ("acos", |u| {
        let d = -1.0 / (1.0 - u * u).sqrt();
        [u.acos(), d, u * d.powi(3)]
    }),
    ("atan", |u| {
        let d = 1.0 / (1.0 + u * u);
        [u.atan(), d, -2.0 * u * d * d]
    }),
    ("sinh", |u| [u.sinh(), u.cosh(), u.sinh()]),
    ("cosh", |u| [u.cosh(), u.sinh(), u.cosh()]),
    ("tanh", |u| {
        let d = u.cosh().powi(-2);
        [u.tanh(), d, -2.0 * u.tanh() * d]
    }),
    ("exp", |u| [u.exp(); 3]),
    ("ln", ln),
    ("log10", |u| {
        [u.log10(), 1.0 / (u * LN_10), -1.0 / (u * u * LN_10)]
    }),
    ("log2", |u| {
        [u.log2(), 1.0 / (u * LN_2), -1.0 / (u * u * LN_2)]
    }),
    ("sqrt", |u| {
        let r = u.sqrt();
        [r, 0.5 / r, -0.25 / (r * u)]
    }),
    ("cbrt", |u| {
        let r = u.cbrt();
        [r, 1.0 / (3.0 * r * r), -2.0 / (9.0 * r * r * u)]
    }),
    ("abs", |u| [u.abs(), sign(u), 0.0]),
    ("sign", |u| [sign(u), 0.0, 0.0]),
    ("floor", |u| [u.floor(), 0.0, 0.0]),
    ("ceil", |u| [u.ceil(), 0.0, 0.0]),
];
