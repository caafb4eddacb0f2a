//! Measures a fitted curve by root finding. Nothing here knows which method drew it.

mod analytic;
pub mod arc;
mod area;
mod derivatives;
mod deviation;
pub mod doubt;
pub mod energy;
mod flatten;
pub mod joins;
pub mod length;
mod level;
mod places;
mod report;
pub mod shape;

pub use deviation::Deviation;
pub use report::{Corner, Jump, Overshoot, Report, Reversal};
