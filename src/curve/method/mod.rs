//! What a method is: its description, the traits that it implements, and tools to build it from.
//! The methods themselves are in [`methods`](crate::curve::methods).

pub mod arrangement;
pub mod chords;
pub mod construction;
pub mod context;
pub mod corners;
pub mod cubic;
pub mod custom;
pub mod description;
pub mod guide;
pub mod hermite;
pub mod observations;
pub mod promises;
pub mod scheme;
pub mod typed;
pub mod weights;
