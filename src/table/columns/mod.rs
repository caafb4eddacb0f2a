//! Which columns make the curves.

pub mod calendar;
mod choice;
pub mod names;
mod pairs;
mod remarks;
mod x_kind;

pub use choice::Columns;
pub use x_kind::x_kind;
