//! What is drawn inside a panel: curves, their points, their overlays and their studies.

mod columns;
mod curve;
pub mod overlay;
mod study;
mod style;

pub use curve::{PlottedCurve, rimmed_line};
pub use study::{PlottedStudy, StudiedMember};
pub use style::{CurveStyle, dot_symbol};
