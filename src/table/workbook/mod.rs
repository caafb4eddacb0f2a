//! From an xlsx or ods file to rows of cells.

mod sheets;
mod unpacked;

pub use sheets::read;
