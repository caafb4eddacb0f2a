//! Points, and the spans that every method produces. Nothing here knows which method that was.

#[allow(dead_code)]
pub mod analytic;
pub mod bezier;
pub mod continuation;
pub mod piece;
pub mod point;
#[allow(dead_code)]
pub mod span;
pub mod survey;
pub mod trig;
