//! The displayed equation.

use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role};

crate::kind::keys! {
    /// A displayed formula, given as its `text`, with room of its own beside the picture.
    pub struct Equation "Equation" {}
    as Role::new("equation", Clicks::None, "").with_only(&["text", "name", "color", "opacity", "when"]);
}

impl MarkShape for Equation {
    /// The page draws an equation, since it belongs to no panel.
    fn draw(&self, _: &PlottedMark, _: &mut MarkPaths) -> Option<LabelPlace> {
        None
    }
}
