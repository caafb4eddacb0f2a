//! Points, and the spans that every method produces. Nothing here knows which method that was.

pub mod analytic;
mod approach;
pub mod bezier;
mod classify;
pub mod continuation;
mod one_sided;
pub mod piece;
pub mod point;
mod singularity;
pub mod span;
pub mod survey;
pub mod surveyed;
pub mod trig;
