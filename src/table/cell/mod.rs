//! Cells and rows, and the ways in which a cell spells a number, a date or "no value".

pub mod clock;
pub mod date;
pub mod grid;
pub mod number;
pub mod quote;
pub mod row;
pub mod value;
pub mod words;
