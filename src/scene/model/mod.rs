//! A scene that has been read and validated: names are resolved, and data is loaded.

mod accounts;
mod evaluate;
mod ids;
mod query;
mod relations;
mod scene;
mod text;

pub use ids::{CurveId, DataId, MarkId, PanelId, PointId};
pub use relations::{is_greek_letter, title_for};
pub use scene::*;
pub use text::{LiveValue, Text, TextPart, escape_maths};
