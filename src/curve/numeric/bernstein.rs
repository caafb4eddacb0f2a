//! Polynomials on [0, 1] in the Bernstein basis.

use std::ops::{Add, Mul, Sub};

use smallvec::SmallVec;

use super::lists::differences;

pub type Coefficients = SmallVec<[f64; 8]>;

/// The value at `u`, by de Casteljau's algorithm. No coefficients make 0.
pub fn value<T>(coefficients: impl IntoIterator<Item = T>, u: f64) -> T
where
    T: Copy + Default + PartialEq + Add<Output = T> + Mul<f64, Output = T>,
{
    let mut row: SmallVec<[T; 8]> = coefficients.into_iter().collect();
    let row = row.as_mut_slice();
    if row.len() > 8 {
        // Horner's rule, in linear time, from the end at which its powers shrink.
        let (degree, near) = (row.len() - 1, u.min(1.0 - u));
        if u > 0.5 {
            row.reverse();
        }
        let ratio = near / (1.0 - near);
        let nest = |sum: T, k: usize| row[k] + sum * (ratio * (degree - k) as f64 / (k + 1) as f64);
        return (0..degree).rev().fold(row[degree], nest) * (1.0 - near).powi(degree as i32);
    }
    for length in (1..row.len()).rev() {
        for i in 0..length {
            // A constant stays exactly constant.
            if row[i] != row[i + 1] {
                row[i] = row[i] * (1.0 - u) + row[i + 1] * u;
            }
        }
    }
    row.first().copied().unwrap_or_default()
}

/// The derivative at `u` of a polynomial that is not empty.
pub fn derivative<T>(coefficients: &[T], u: f64) -> T
where
    T: Copy + Default + PartialEq + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
{
    value(differences(coefficients), u) * (coefficients.len() - 1) as f64
}

/// The derivative of any order at `u`.
pub fn nth_derivative<T>(coefficients: &[T], order: usize, u: f64) -> T
where
    T: Copy + Default + PartialEq + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
{
    let mut row: SmallVec<[T; 8]> = SmallVec::from_slice(coefficients);
    for _ in 0..order {
        let degree = row.len().saturating_sub(1) as f64;
        row = differences(&row).map(|step| step * degree).collect();
    }
    value(row, u)
}

/// The same polynomial on [0, ½] and on [½, 1].
pub fn halves(coefficients: &[f64]) -> [Coefficients; 2] {
    let mut left = Coefficients::new();
    let mut right = Coefficients::from_slice(coefficients);
    for length in (0..right.len()).rev() {
        left.push(right[0]);
        for i in 0..length {
            right[i] = 0.5 * (right[i] + right[i + 1]);
        }
    }
    [left, right]
}

/// The product of two polynomials, neither of them empty.
pub fn product(a: &[f64], b: &[f64]) -> Coefficients {
    let degree = a.len() + b.len() - 2;
    let (of_a, of_b) = (binomials(a.len() - 1), binomials(b.len() - 1));
    let mut sums = Coefficients::from_elem(0.0, degree + 1);
    let of_sum = binomials(degree);
    for i in 0..a.len() {
        for j in 0..b.len() {
            sums[i + j] += of_a[i] * of_b[j] / of_sum[i + j] * a[i] * b[j];
        }
    }
    sums
}

/// Row `n` of Pascal's triangle.
pub fn binomials(n: usize) -> Coefficients {
    let mut row = Coefficients::from_elem(1.0, n + 1);
    for k in 1..n {
        row[k] = row[k - 1] * (n + 1 - k) as f64 / k as f64;
    }
    row
}

/// The integral from 0 to `u`.
pub fn integral(coefficients: &[f64], u: f64) -> f64 {
    let sums = coefficients.iter().scan(0.0, |sum, coefficient| {
        *sum += coefficient;
        Some(*sum)
    });
    value(std::iter::once(0.0).chain(sums), u) / coefficients.len() as f64
}
