//! Marks: the dots, lines, arrows, braces and areas that point at things and explain them.

mod geometry;
mod inset;
pub mod kinds;
mod label;
mod levels;
mod numerals;
mod placement;
mod plotted;
mod region;
mod relief;
mod shape;
mod style;
mod traced;

pub use geometry::{Geometry, Instance, MOST_LABELS};
pub use inset::{Corner, InsetBox};
pub use kinds::MarkKind;
pub use label::LabelPlace;
pub use levels::{MOST_LEVELS, written};
pub use placement::{Clearance, Side};
pub use plotted::{MarkPaths, PlottedMark, Surroundings};
pub use shape::{Clicks, MarkShape, OfCondition, OfVector, OnCurve, Role, Turn};
pub use style::{MarkStyle, Showing};
#[cfg(all(test, feature = "scenes"))]
pub use traced::TRACED;
