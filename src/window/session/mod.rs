//! The state of a sitting at the window: the scene, the selection, the history and the clock.

pub mod edit;
pub mod figure;
pub mod focus;
pub mod history;
pub mod notice;
pub mod record;
pub mod text;
pub mod transport;
pub mod viewing;
