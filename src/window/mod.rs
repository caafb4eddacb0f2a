//! The window: the pointer, the keys and the panels that edit a scene.
//!
//! A frame runs one way. Panels and gestures read a [`screen::OnScreen`] and record intents. The next
//! frame carries those out on the scene's player, and the stage refits and redraws what they reach.

#[cfg(feature = "bench")]
pub mod bench;
mod cells;
mod dispatch;
mod files;
mod gesture;
mod intent;
mod launch;
mod numbers;
mod platform;
mod screen;
mod session;
#[cfg(test)]
mod tests;
mod ui;
mod verdicts;
mod wake;

pub use files::{Input, TableReading};
pub use launch::{Launch, run};
