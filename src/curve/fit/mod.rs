//! Fitting a method to data, and what can be asked of the fitted curve.

pub mod bending;
pub mod crossings;
pub mod curve;
mod deviation;
mod evaluate;
pub mod fitter;
pub mod sampling;
pub mod solve;
mod steering;
mod totals;
