//! Names for numbers, points and functions, which may use one another in any order.

use std::collections::BTreeSet;

use super::syntax::{Head, Input, Mention, Tree};

#[derive(Debug, Default, PartialEq)]
pub struct Definitions {
    /// Each as it was written: its head, such as `f(x)`, and its formula.
    pub(super) written: Vec<(String, String)>,
    pub(super) heads: Vec<Head>,
    /// The inputs of each tree include those of the definitions that it uses.
    pub(super) trees: Vec<Tree>,
}

impl Definitions {
    pub fn written(&self) -> &[(String, String)] {
        &self.written
    }

    /// Where the text of one definition names curves and points.
    pub fn mentions(&self, index: usize) -> &[Mention] {
        &self.trees[index].mentions
    }

    /// Whether a tree runs a recurrence, integrates or solves, itself or through definitions.
    pub(super) fn is_costly(&self, tree: &Tree) -> bool {
        tree.is_costly || tree.uses.iter().any(|used| self.trees[used.0].is_costly)
    }

    /// What a tree reads, itself or through definitions.
    pub(super) fn inputs_of(&self, tree: &Tree) -> BTreeSet<Input> {
        let used = tree.uses.iter().flat_map(|used| &self.trees[used.0].inputs);
        used.chain(&tree.inputs).cloned().collect()
    }
}
