//! A polynomial in Newton's form, in double-double arithmetic.

use super::bernstein;
use super::double_double::{DoubleDouble, multiply_by_line};

/// c₀ + (x − x₀)(c₁ + (x − x₁)(c₂ + …)), for the nodes xₖ.
pub struct Newton {
    nodes: Vec<f64>,
    /// Distances in x are multiplied by this power of two.
    scale: f64,
    coefficients: Vec<DoubleDouble>,
}

impl Newton {
    /// The polynomial with these values at these nodes. `scale` is a power of two that brings the
    /// distances between them near 1.
    pub fn through(nodes: Vec<f64>, mut values: Vec<DoubleDouble>, scale: f64) -> Self {
        for order in 1..nodes.len() {
            for i in (order..nodes.len()).rev() {
                let run = DoubleDouble::difference(nodes[i], nodes[i - order]).scaled(scale);
                values[i] = (values[i] - values[i - 1]) / run;
            }
        }
        Self {
            nodes,
            scale,
            coefficients: values,
        }
    }

    pub fn degree(&self) -> usize {
        self.nodes.len() - 1
    }

    pub fn value(&self, x: f64) -> DoubleDouble {
        let nest = |sum, k: usize| self.coefficients[k] + self.run(k, x) * sum;
        let highest = self.coefficients[self.degree()];
        (0..self.degree()).rev().fold(highest, nest)
    }

    /// The differences of its Bernstein coefficients between two values of x. A constant has one, which is 0.
    pub fn rises(&self, ends: [f64; 2]) -> Vec<f64> {
        if self.degree() == 0 {
            return vec![0.0];
        }
        // The sum is kept in the basis (1 − t)ⁿ⁻ᵏtᵏ. The constant c₀ changes no difference, and is left out.
        let mut sum = Vec::with_capacity(self.nodes.len());
        sum.push(DoubleDouble::from(0.0));
        for k in (0..self.degree()).rev() {
            let binomials = bernstein::binomials(sum.len() - 1);
            for (term, binomial) in sum.iter_mut().zip(binomials) {
                *term = *term + self.coefficients[k + 1] * binomial.into();
            }
            multiply_by_line(&mut sum, ends.map(|x| self.run(k, x)));
        }
        for (term, binomial) in sum.iter_mut().zip(bernstein::binomials(self.degree())) {
            *term = *term / binomial.into();
        }
        let rises = sum.windows(2).map(|pair| (pair[1] - pair[0]).rounded());
        rises.collect()
    }

    fn run(&self, node: usize, x: f64) -> DoubleDouble {
        DoubleDouble::difference(x, self.nodes[node]).scaled(self.scale)
    }
}
