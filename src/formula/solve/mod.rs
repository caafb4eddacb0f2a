//! Finds integrals, roots and extremes of a function of one number.

pub mod effort;
mod integral;
pub mod least;
mod search;
mod stretches;

use stretches::Function;

use crate::curve::{Functions, Rounded};

/// What is wanted of a function between two ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Task {
    /// Its value at the first end.
    Value,
    Integral,
    /// The sum of the steps that it takes.
    Jumps,
    /// The first place at which it is 0.
    Root,
    /// The first place at which it is greatest.
    Peak,
}

impl Task {
    /// Gives NaN where there is no answer. The `operands` are the two ends, and then the other numbers
    /// that the function reads.
    pub fn solve(self, function: &dyn Functions, operands: &[Rounded]) -> Rounded {
        let (from, to) = (operands[0], operands[1]);
        let found = effort::limited(effort::FOR_A_POINT, || {
            let function = Function::new(function, &operands[2..], to.value - from.value);
            match self {
                _ if from.value.is_nan() || to.value.is_nan() => None,
                Self::Value => Some(function.rounded(0, from)),
                Self::Integral => function.integral(from, to),
                Self::Jumps => Some(function.jumps(from.value, to.value)),
                _ if !(to.value - from.value).is_finite() => None,
                Self::Root => function.roots(from.value, to.value, 1).pop(),
                Self::Peak => function.peak(from.value, to.value),
            }
            .filter(|_| !effort::is_used_up())
        });
        found.unwrap_or(Rounded::exact(f64::NAN))
    }
}

/// Gives a place in each piece into which a function's breaks cut its range, in order.
pub fn between_breaks(function: &dyn Functions, operands: &[Rounded]) -> Vec<f64> {
    let (from, to) = (operands[0].value, operands[1].value);
    let function = Function::new(function, &operands[2..], to - from);
    let breaks = effort::limited(effort::FOR_A_POINT, || function.breaks(from, to));
    let edges = Vec::from_iter([from].into_iter().chain(breaks.concat()).chain([to]));
    edges
        .chunks(2)
        .map(|piece| piece[0].midpoint(piece[1]))
        .collect()
}

/// Gives a function's roots in order, up to the `most` that are wanted.
pub fn roots(function: &dyn Functions, [from, to]: [f64; 2], most: usize) -> Vec<Rounded> {
    Function::new(function, &[], to - from).roots(from, to, most)
}
