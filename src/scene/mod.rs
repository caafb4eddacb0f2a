//! The scene document: reading, checking, editing and saving it, and its timeline.

mod built_in;
mod check;
mod document;
mod edit;
mod error;
#[cfg(feature = "scenes")]
mod fetch;
mod from_table;
mod keys;
mod limits;
mod live_text;
mod model;
mod picture;
mod portable;
mod read;
mod references;
mod rows;
mod spellings;
mod spelt;
mod syntax;
#[cfg(test)]
mod tests;
mod timeline;
mod words;
mod write;

pub use built_in::{BUILT_IN, BuiltIn};
pub use document::{Document, Override};
pub use edit::{
    Change, Edit, Knob, OwnChoice, Part, Refusal, Remedy, SWEEP_SECONDS, Spot, StepEdit, fans,
};
pub use error::Error;
pub use from_table::TableScene;
pub use keys::Row;
pub use model::*;
pub use rows::of_mark as keys_of_mark;
pub use spelt::Type;
pub use syntax::{Token, tokens};
pub use timeline::{
    Act, Action, CurveMoment, Ease, MarkMoment, Moment, Move, Pace, PlacedStep, Purpose, Step,
    StepId, Sweep, Target, Timeline,
};
pub use write::{Form, text_for};

// A scene is written in the terms of the layers above it.
pub use crate::draw::axis::{AxesStyle, NumberKind};
pub use crate::draw::mark::{Corner, Geometry, MarkKind, Showing, Side};
pub use crate::draw::plot::overlay::{Overlay, kinds as overlays};
pub use crate::draw::styling::{Coloring, Styling};
pub use crate::draw::{ColorSpec, LineStyle, ThemeName};
pub use crate::formula::{Formula, Input, ParamId, spelling};
pub use crate::measure::{
    Camera, Condition, CurveFormula, Each, Family, Framing, Function, InflectionChoice,
    InflectionPart, Logarithms, Number, Over, OwnKind, OwnMethod, Plot, PointFormula, PointRule,
    Position, Quantity, RepeatedPoint, Rule, Scale, Setting, Slopes, Spacing,
};
pub use crate::table::XKind;
