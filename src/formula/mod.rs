//! Formulas such as `sin(k*x)`, `lerp(P, Q, u)` and `p.area(0, a)`.
//!
//! A [`Formula`] is parsed once, and knows the [`Input`]s that it reads. Given their [`Values`], it comes
//! to a number, a point, or a [`Program`]: a flat list of operations on its variable alone.

mod behaviour;
mod bivariate;
mod calls;
mod compiled;
mod define;
mod definitions;
mod derivative;
mod evaluator;
mod expand;
mod functions;
pub mod limits;
mod lists;
mod live;
mod logarithms;
mod members;
mod memory;
mod names;
mod parse;
mod primes;
mod problems;
mod products;
mod program;
mod recorder;
mod recurrence;
mod rounding;
mod runner;
mod solve;
pub mod spelling;
mod syntax;
mod tape;
mod term;
#[cfg(test)]
mod tests;
mod trials;
mod values;
mod variation;

pub use bivariate::{Bivariate, Sample, Surface};
pub use compiled::{Formula, Kind};
pub use definitions::Definitions;
pub use evaluator::Evaluator;
pub use live::{Digits, split_live};
pub use members::CURVE_FUNCTIONS;
pub use names::Names;
pub use parse::is_name;
pub use program::Program;
pub use solve::least::{Descent, Grid, GridAxis};
pub use syntax::{Fault, FaultKind, Input, Mention, Mentioned, Name, ParamId};
pub use values::{Along, CurveValues, Measure, Recipes, Remembered, Steps, Values};
pub use variation::{Followed, Variation};
