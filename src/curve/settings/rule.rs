//! The formulas of a curve or a method that someone has typed in.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use crate::curve::Point;
use crate::curve::geometry::analytic::Behaviour;
use crate::curve::numeric::rounded::Rounded;

/// Several functions of one variable, which may also read some numbers that are `held` still.
pub trait Functions: Any + Send + Sync + Debug {
    fn count(&self) -> usize;
    /// Writes the value of each for order 0, or else that derivative.
    fn derivatives(&self, order: usize, at: f64, held: &[f64], out: &mut [f64]);
    /// The same, with a bound on the error in each. Where `at` has an error, the edge of a domain that
    /// lies within it is taken to be reached.
    fn rounded(&self, order: usize, at: Rounded, held: &[Rounded], out: &mut [Rounded]);
    /// What any of them may do between two values of the variable.
    fn behaviour(&self, from: f64, to: f64, held: &[f64]) -> Behaviour;
    /// The same where two held numbers change too, and have these values at the start, the middle and the end.
    fn behaviour_along(&self, from: f64, to: f64, _held: [Point; 3]) -> Behaviour {
        self.behaviour(from, to, &[])
    }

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
    /// These give a span the value of each of the method's parameters, from those before it.
    pub values: Vec<Arc<dyn Functions>>,
    /// The slope at a point, if a formula gives it.
    pub slope: Option<Arc<dyn Functions>>,
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        (self.shape, &self.functions, &self.values, &self.slope)
            == (other.shape, &other.functions, &other.values, &other.slope)
    }
}

/// How a [`Rule`]'s functions make a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RuleShape {
    /// They are the whole curve: y, or else x and y.
    Curve(Course),
    /// The one function is y on a span, whose slopes are those of the graph method of this name,
    /// or else the rule's own, wherever the data has none.
    Hermite { slopes: Option<&'static str> },
    /// Each weighs one point, and the next span starts `stride` points on.
    Blend { stride: usize, closed: bool },
}

/// Where a curve that has no points runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Course {
    /// The range of the variable.
    pub over: (f64, f64),
    pub source: RangeSource,
    /// If present, the functions are the curve's rates of change, and it solves them through this point.
    /// A plane curve is there at the start of its range.
    pub start: Option<Point>,
}

/// Where a curve's range comes from. A graph with none of its own goes on beyond it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RangeSource {
    Own,
    Axis,
    /// The range is a guess, which will do for a picture but not for a measure.
    Guess,
}
