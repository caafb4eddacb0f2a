//! The stage and the pointer's gestures for a web page, with no window and no renderer.
//!
//! It is compiled to WebAssembly, and the page's script talks to it: some requests go in as JSON,
//! and the paths that have changed come out.

mod content;
mod reply;
mod request;
mod sitting;
mod sliders;
#[cfg(test)]
mod tests;
// Only a browser calls it, but every build checks it.
#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
mod wasm;

pub use content::Content;
#[cfg(test)]
pub use sitting::Sitting;
pub use sliders::Slider;
