//! Marks: the dots, lines, arrows, braces and areas that point at things and explain them.

mod geometry;
mod inset;
mod outlines;
mod placement;
mod plotted;
mod region;
mod style;

pub use geometry::{Each, Geometry, Instance, MarkKind};
pub use inset::{Corner, InsetBox};
pub use placement::{Clearance, Side};
pub use plotted::{MarkPaths, PlottedMark};
pub use style::{MarkStyle, Showing};
