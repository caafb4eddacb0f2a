//! The displayed equation.

use crate::draw::mark::shape::MarkShape;
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, PlottedMark, Role};

crate::kind::keys! {
    /// A displayed formula, given as its `text`, with room of its own beside the picture.
    pub struct Equation "Equation" {}
}

impl MarkShape for Equation {
    fn role(&self) -> Role {
        Role {
            text_keys: Some(&["text", "name", "color"]),
            ..Role::new("equation", Clicks::None, "")
        }
    }

    /// The page draws an equation, since it belongs to no panel.
    fn draw(&self, _: &PlottedMark, _: &mut MarkPaths) -> Option<LabelPlace> {
        None
    }
}
