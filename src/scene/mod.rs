//! The scene document, its validation, and the timeline as a pure function of time.

mod error;
mod formula;
mod from_table;
mod function;
mod limits;
mod model;
mod moment;
mod query;
mod spelling;
mod syntax;
mod text;
mod timeline;

pub use error::Error;
pub use formula::Formula;
pub use from_table::TableScene;
pub use model::*;
pub use text::{Live, Text, TextPart, escape_maths};
pub use timeline::{Act, Action, Ease, Move, Step, Sweep, Target, Timeline};

pub use crate::table::XKind;
