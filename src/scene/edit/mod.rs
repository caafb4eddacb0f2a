//! Editing a scene.
//!
//! An [`Edit`] is what the user asks for, and may be refused. It comes to some [`Change`]s, each of
//! which replaces one part of the scene and gives back the change that undoes it.

mod change;
mod curves;
mod formulas;
mod losses;
mod part;
mod parts;
mod points;
mod redirect;
mod refusal;
mod request;
mod rewrite;
mod steps;
mod structure;
mod studies;

pub use change::Change;
pub use curves::{Knob, SWEEP_SECONDS, fans};
pub use formulas::OwnChoice;
pub use part::Part;
pub use refusal::{Refusal, Remedy};
pub use request::Edit;
pub use steps::{Spot, StepEdit};
