//! Reading the rows under the header into columns of numbers.

mod groups;
mod rows;
mod sentinel;
mod settle;
mod values;

pub use groups::Groups;
pub use rows::Body;
pub use settle::settle;
pub use values::{TOO_NARROW, Values};
