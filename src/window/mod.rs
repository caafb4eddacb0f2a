//! The window: the keys, the panels and the files around a [`session`](crate::session).

mod background;
#[cfg(feature = "bench")]
pub mod bench;
mod cells;
mod dispatch;
mod files;
mod halting;
mod launch;
mod platform;
mod studies;
#[cfg(test)]
mod tests;
mod ui;
mod verdicts;
mod wake;

pub use files::{Input, Origin, TableReading, is_scene_file};
pub use launch::{Launch, run};
