//! The parts that need a real display and a GPU.

mod camera;
mod display;
mod events;
mod gpu;
mod icon;
mod survival;

#[cfg(feature = "bench")]
pub use display::task_pools;
pub use display::{Error, open};
