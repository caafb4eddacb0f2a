//! A sitting at a scene, in the window or on a web page: the selection, the history, the clock, and
//! what the pointer does.
//!
//! A frame runs one way. Gestures and controls read a [`screen::OnScreen`] and record intents. Those
//! are then carried out on the scene's player, and the stage refits and redraws what they reach.

pub mod dispatch;
pub mod edit;
pub mod feedback;
pub mod figure;
pub mod focus;
pub mod gesture;
pub mod history;
pub mod intent;
pub mod notice;
pub mod numbers;
mod plugin;
pub mod record;
pub mod screen;
pub mod text;
pub mod transport;
pub mod viewing;
pub mod wording;

pub use plugin::plugin;
