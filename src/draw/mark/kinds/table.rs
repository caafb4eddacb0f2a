//! The table of values.

use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role};

crate::kind::keys! {
    /// A table of `columns` under `headers`, with a row for each repeat. It stands where an equation does.
    pub struct Table "Table" {}
    as Role::new("table", Clicks::None, "")
        .with_only(&["each", "headers", "columns", "name", "color", "opacity", "when"]);
}

impl MarkShape for Table {
    /// The page draws a table, since it belongs to no panel.
    fn draw(&self, _: &PlottedMark, _: &mut MarkPaths) -> Option<LabelPlace> {
        None
    }
}
