//! The timeline, as a pure function of time.

mod moment;
mod placed;
mod replay;
mod steps;

pub use moment::{CurveMoment, MarkMoment, Moment};
pub use placed::{PlacedStep, StepId};
pub use steps::{Act, Action, Ease, Move, Step, Sweep, Target, Timeline};
