//! Drawings to meshes, for an app that has a renderer.
//!
//! Each drawing is one mesh with colours in its vertices, though it holds many paths. The benchmark
//! in `window/bench.rs` shows what that saves over a `Shape` of `bevy_prototype_lyon` for each path.

mod systems;
mod tessellate;

pub use systems::{Density, plugin};
pub use tessellate::Blending;
#[cfg(feature = "bench")]
pub use tessellate::{TOLERANCE, stroke_options, tessellate_all, trace};
