//! The scene document, its validation, and the timeline as a pure function of time.

mod built_in;
mod check;
mod document;
mod edit;
mod error;
mod formula;
mod from_table;
mod function;
mod limits;
mod model;
mod moment;
mod query;
mod read;
mod relations;
mod spelling;
mod syntax;
#[cfg(test)]
mod tests;
mod text;
mod timeline;
mod words;
mod write;

pub use built_in::{BUILT_IN, BuiltIn};
pub use document::{Document, Override};
pub use error::Error;
pub use formula::Formula;
pub use from_table::TableScene;
pub use model::*;
pub use text::{Live, Text, TextPart, escape_maths};
pub use timeline::{Act, Action, Ease, Move, Step, Sweep, Target, Timeline};
pub use write::text_for;

pub use crate::table::XKind;
