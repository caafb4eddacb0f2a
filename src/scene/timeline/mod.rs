//! The timeline, as a pure function of time.

mod moment;
mod placed;
mod replay;
mod schedule;
mod steps;

pub use moment::{CurveMoment, MarkMoment, Moment};
pub use placed::{PlacedStep, StepId};
pub use schedule::Timeline;
pub use steps::{Act, Action, Ease, Move, Pace, Purpose, Step, Sweep, Target};
