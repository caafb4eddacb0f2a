//! The timeline, as a pure function of time.

mod moment;
mod replay;
mod steps;

pub use moment::{CurveMoment, MarkMoment, Moment};
pub use steps::{Act, Action, Ease, Move, Step, Sweep, Target, Timeline};
