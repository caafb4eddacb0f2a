//! What is drawn with a curve to show why it has its shape.

mod bend;
mod cursor;
mod guides;
mod plotted;
mod points;
mod style;

pub use plotted::{OverlayPaths, PlottedOverlay};
pub use style::{name, swatch};
