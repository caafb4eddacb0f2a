//! Editing a scene.
//!
//! An [`Edit`] is what the user asks for, and may be refused. It comes to some [`Change`]s, each of
//! which replaces one small part of the scene and gives back the change that undoes it.

mod change;
mod curves;
mod points;
mod request;
mod structure;

pub use change::Change;
pub use curves::{Knob, SWEEP_SECONDS, fans};
pub use request::Edit;
