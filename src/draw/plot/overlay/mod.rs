//! What is drawn with a curve to show why it has its shape.

mod any;
pub mod kinds;
mod plotted;
mod shape;

pub use kinds::Overlay;
pub use plotted::{OverlayPaths, PlottedOverlay};
pub use shape::{Along, FirstNumber, Letter, Multiple, Needs};
