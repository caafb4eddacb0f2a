//! The names that a formula may use.

use std::sync::Arc;

use super::Definitions;

/// All that a scene has named. Each kind of thing has names of its own, and a name's use tells which
/// kind is meant.
#[derive(Clone, Default)]
pub struct Names {
    /// In order, since a formula knows a parameter by its index.
    pub params: Vec<String>,
    pub sets: Vec<String>,
    pub curves: Vec<String>,
    pub definitions: Arc<Definitions>,
    /// Whether a variable may have the name of a parameter, which it then hides.
    pub may_hide: bool,
}

impl Names {
    /// Whether a parameter, or a definition with no arguments, has this name.
    pub fn has_value(&self, name: &str) -> bool {
        self.params.iter().any(|param| param == name)
            || self
                .definitions
                .heads
                .iter()
                .any(|head| head.is(name, false))
    }

    /// The definitions alone.
    pub fn without_inputs(&self) -> Self {
        Self {
            definitions: self.definitions.clone(),
            ..Self::default()
        }
    }
}
