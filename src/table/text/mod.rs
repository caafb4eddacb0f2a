//! From the bytes of a text file to rows of cells.

pub mod decode;
pub mod dialect;
pub mod jcamp;
pub mod plain;
pub mod split;
pub mod typed;
