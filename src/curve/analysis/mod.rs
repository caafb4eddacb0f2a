//! Measures a fitted curve by root finding. Nothing here knows which method drew it.

mod deviation;
mod joins;
mod report;
mod shape;

pub use deviation::Deviation;
pub use report::{Corner, Jump, Overshoot, Report, Reversal};
