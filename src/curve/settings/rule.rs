//! The formulas of a curve or a method that someone has typed in.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use crate::curve::geometry::analytic::Behaviour;

/// Several functions of one variable, which may also read some numbers that are `held` still.
pub trait Functions: Any + Send + Sync + Debug {
    fn count(&self) -> usize;
    /// Writes the value of each.
    fn values(&self, at: f64, held: &[f64], values: &mut [f64]);
    /// Writes the value and the first two derivatives of each.
    fn jets(&self, at: f64, held: &[f64], jets: &mut [[f64; 3]]);
    /// Writes the value of each, with a bound on its rounding error.
    fn rounded_values(&self, at: f64, held: &[f64], values: &mut [(f64, f64)]);
    /// The same for the value and the first two derivatives of each.
    fn rounded_jets(&self, at: f64, held: &[f64], jets: &mut [[(f64, f64); 3]]);
    /// What any of them may do between two values of the variable.
    fn behaviour(&self, from: f64, to: f64, held: &[f64]) -> Behaviour;
    /// About how many operations their values take.
    fn cost(&self) -> usize;
    fn equals(&self, other: &dyn Any) -> bool;
}

impl PartialEq for dyn Functions {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}

/// What a method that is made from formulas needs, beside its points.
#[derive(Clone, Debug)]
pub struct Rule {
    pub functions: Arc<dyn Functions>,
    pub shape: RuleShape,
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && *self.functions == *other.functions
    }
}

/// How a [`Rule`]'s functions make a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RuleShape {
    /// They are the curve itself, over this range of their variable: y, or else x and y.
    Curve { over: (f64, f64) },
    /// The one function is y on a span, whose slopes are those of the graph method of this name
    /// wherever the data has none.
    Hermite { slopes: &'static str },
    /// Each weighs one point, and the next span starts `stride` points on.
    Blend { stride: usize, closed: bool },
}
