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
        match (&self.marks[id.0].name, self.listing_of(id)) {
            (Some(name), _) => Account::of("the mark", format!("`{name}`")),
            (None, ("marks", nth)) => Account::of("the mark", format!("number {}", nth + 1)),
            (None, (_, nth)) => Account::of("the label", format!("number {}", nth + 1)),
        }
    }
}
