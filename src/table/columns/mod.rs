//! Which columns make the curves.

pub mod choice;
