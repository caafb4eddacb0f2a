//! What the parts of a scene are called when their memory or their time is spoken of.

use crate::scene::{CurveSpec, MarkId, Scene};
use crate::work::Account;

impl CurveSpec {
    pub fn account(&self) -> &'static Account {
        Account::of("the curve", format!("`{}`", self.name))
    }
}

impl Scene {
    /// A mark with no name goes by its place in its list. A file lists the labels apart from the others.
    pub fn account_of_mark(&self, id: MarkId) -> &'static Account {
        let mark = &self.marks[id.0];
        match (&mark.name, self.listing_of(id)) {
            _ if mark.is_implied => {
                Account::of("the plot", format!("of panel {}", mark.panel.0 + 1))
            }
            (Some(name), _) => Account::of("the mark", format!("`{name}`")),
            (None, ("marks", nth)) => Account::of("the mark", format!("number {}", nth + 1)),
            (None, (_, nth)) => Account::of("the label", format!("number {}", nth + 1)),
        }
    }
}
