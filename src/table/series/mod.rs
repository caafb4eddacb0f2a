//! From columns of numbers to the points of each curve.

mod blocks;
mod build;
pub mod disorder;
mod parts;
mod repeats;
mod times;

pub use build::build;
