//! Marks on a canvas: axes, curves, overlays and typeset labels.

mod marks;
pub mod text;

pub use marks::{Color, Layer, Mark, Paint, Picture};
