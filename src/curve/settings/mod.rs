//! A method's parameters, and the values that a user gives them.

pub mod parameter;
pub mod resolved;
#[cfg(feature = "_drawing")]
pub mod rule;
pub mod value;
