//! Points, and the spans that every method produces. Nothing here knows which method that was.

pub mod analytic;
pub mod bezier;
pub mod continuation;
pub mod piece;
pub mod point;
pub mod span;
pub mod survey;
pub mod surveyed;
pub mod trig;
