//! What the plane methods share. All but `polygon` serves `quartic` and `geometric-cubic`.
//!
//! `stencil` gathers the points around a data point, `estimate` and `joint` find its tangent and
//! curvature, and `plan` cuts each span into the convex `arc`s of a `layout`.

mod arc;
mod chord;
mod estimate;
mod fade;
mod joint;
mod layout;
pub mod legs;
mod metric;
mod plan;
mod polygon;
mod stencil;
mod tangent;
#[cfg(test)]
mod tests;

pub use arc::Arc;
pub use layout::{Layout, PieceKind};
pub use plan::{corner_note, lay_out};
pub use polygon::{CLOSED, chord, steps};
pub use stencil::REACH;
