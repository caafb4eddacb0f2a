//! Reading the rows under the header into columns of numbers.

pub mod rows;
pub mod values;
