//! Fitting a method to data, and what can be asked of the fitted curve.

pub mod curve;
mod deviation;
mod evaluate;
pub mod fitter;
mod steering;
