//! The equation and the table. They belong to no panel, so the page draws them.

use crate::draw::mark::{Clicks, MarkShape, Role};

crate::kind::keys! {
    /// A displayed formula, given as its `text`, with room of its own beside the picture.
    pub struct Equation "Equation" {}
    as Role::new("equation", Clicks::None, "").with_only(&["text", "name", "color", "opacity", "when"]);

    /// A table of `columns` under `headers`, with a row for each repeat. It stands where an equation does.
    pub struct Table "Table" {}
    as Role::new("table", Clicks::None, "")
        .with_only(&["each", "headers", "columns", "name", "color", "opacity", "when"]);
}

impl MarkShape for Equation {}

impl MarkShape for Table {}
