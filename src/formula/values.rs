//! The values of all that a formula may read.

use std::any::Any;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::Arc;

use super::{Input, Name, ParamId};
use crate::curve::{Behaviour, Data, Rounded};
use crate::work::Recent;

/// The parameters, and the data sets and curves that some formulas name. A set or a curve that could
/// not be made has the reason in its place.
#[derive(Clone, Debug, Default)]
pub struct Values {
    pub params: Vec<f64>,
    pub sets: BTreeMap<Name, Result<Data, String>>,
    pub curves: BTreeMap<Name, Result<Arc<dyn CurveValues>, String>>,
    /// Whether the sets, and the curves through them, hold the logarithm of x, and whether that of y.
    pub logarithms: [bool; 2],
    /// What the sets and the curves were made from.
    pub recipes: Option<Arc<dyn Recipes>>,
}

/// What makes some sets and curves, wherever the parameters are.
pub trait Recipes: Any + Debug + Send + Sync {
    fn values(self: Arc<Self>, params: Vec<f64>) -> Values;

    /// Only what some `inputs` lead to, which are added to them. Whatever follows no [varied](Input::Varied)
    /// parameter is made once, as it is in `values`.
    fn for_trials(&self, values: &Values, inputs: &mut Vec<Input>) -> Arc<dyn Recipes>;

    fn whole_steps(&self, param: ParamId) -> Option<Steps>;

    /// Where formulas keep what has taken them many fits.
    fn answers(&self) -> &Recent<Remembered>;

    fn equals(&self, other: &dyn Any) -> bool;
}

pub type Remembered = Arc<dyn Any + Send + Sync>;

/// The values of a parameter that counts something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Steps {
    pub start: i64,
    pub size: i64,
}

impl Steps {
    pub fn nearest(self, value: f64) -> f64 {
        let [start, size] = [self.start as f64, self.size as f64];
        start + size * ((value - start) / size).round()
    }
}

impl Values {
    pub fn of_params(params: Vec<f64>) -> Self {
        Self {
            params,
            ..Self::default()
        }
    }

    pub(super) fn whole_steps(&self, param: ParamId) -> Option<Steps> {
        self.recipes.as_ref()?.whole_steps(param)
    }

    /// The number of points that are kept in memory by whatever keeps its curves.
    pub fn point_count(&self) -> usize {
        (self
            .curves
            .values()
            .flatten()
            .map(|curve| curve.point_count()))
        .sum()
    }
}

/// A function of one number that a curve has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Along {
    /// y, at an x.
    Height,
    /// The same, where the pieces at its ends go on beyond them.
    Continued,
    /// The curvature at an x.
    Curvature,
    /// One coordinate, 0 for x and 1 for y, at a fraction of the way along the curve.
    Coordinate(usize),
    /// The first x at which it has a y.
    Abscissa,
    /// The fraction of the way along the curve, at an arc length from its start.
    FractionAtLength,
    /// The same, at a value of its own parameter: its knots', or the `t` of its formula.
    FractionAtKnot,
}

impl Along {
    /// Whether it is not read straight from one span.
    pub fn is_indirect(self) -> bool {
        self.is_search() || matches!(self, Self::FractionAtKnot | Self::Continued)
    }

    /// Whether a value takes a search. The tape works out the derivatives of these from the curve's others.
    pub fn is_search(self) -> bool {
        matches!(self, Self::Abscissa | Self::FractionAtLength)
    }
}

/// A number that is measured on a whole curve, such as `length`, `alpha[2]` or `inflection(y=2).x`.
pub struct Measure<'a> {
    pub name: &'a str,
    pub index: Option<f64>,
    pub arguments: Vec<(&'a str, f64)>,
    /// The name that follows it, or else an empty one.
    pub part: &'a str,
    /// As in [`Values`].
    pub logarithms: [bool; 2],
}

/// What formulas can ask of a curve. Where it has no such value, the answer is NaN.
pub trait CurveValues: Send + Sync + Debug {
    /// The derivative of this order, from 0 up.
    fn along(&self, along: Along, order: u8, at: f64) -> f64;
    /// The same, with a bound on its error.
    fn rounded_along(&self, along: Along, order: u8, at: Rounded) -> Rounded;
    /// What that function may do between two places.
    fn behaviour(&self, along: Along, from: f64, to: f64) -> Behaviour;
    /// The signed area under the curve between two x. If it holds the `logarithms` of x or of y, then the
    /// ends are as it holds them, and the area is that of the plain numbers.
    fn area(&self, from: Rounded, to: Rounded, logarithms: [bool; 2]) -> Rounded;
    /// An error says that no curve, or at least not this one, has such a number at any time.
    fn measure(&self, measure: &Measure<'_>) -> Result<f64, String>;
    /// Refuses a graph that has no range, of which only places at a given x can be asked.
    fn check_range(&self) -> Result<(), String>;
    /// About how many operations one value takes.
    fn cost(&self) -> usize;
    /// The number of its points, which tells how much memory a formula holds by reading it.
    fn point_count(&self) -> usize;
}
