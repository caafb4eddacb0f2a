//! What the parts of a scene are called when their memory or their time is spoken of.

use crate::scene::{CurveSpec, Mark, MarkId, Scene};
use crate::work::Account;

impl CurveSpec {
    pub fn account(&self) -> &'static Account {
        Account::of("the curve", format!("`{}`", self.name))
    }
}

impl Scene {
    /// A mark with no name goes by its place in its list. A file lists the labels apart from the others.
    pub fn account_of_mark(&self, MarkId(index): MarkId) -> &'static Account {
        let labels = self.marks.partition_point(Mark::is_label);
        match (&self.marks[index].name, index.checked_sub(labels)) {
            (Some(name), _) => Account::of("the mark", format!("`{name}`")),
            (None, Some(nth)) => Account::of("the mark", format!("number {}", nth + 1)),
            (None, None) => Account::of("the label", format!("number {}", index + 1)),
        }
    }
}
