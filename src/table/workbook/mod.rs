//! From an xlsx or ods file to rows of cells.

mod cells;
mod sheets;
mod unpacked;

pub use sheets::open;
