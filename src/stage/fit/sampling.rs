//! Point sets that formulas place.

use std::sync::Arc;

use bevy::prelude::*;

use super::{Columns, Links};
use crate::measure::{PointRecipe, PointRule};

/// Takes a set's points from formulas, and again whenever anything that those read changes. The points
/// that its recipe was given size the dots, which so keep still in play.
#[derive(Component, Clone, PartialEq)]
#[require(Columns)]
pub struct Sampling {
    pub recipe: PointRecipe,
    pub links: Arc<Links>,
}

impl Sampling {
    /// Whether a set of this many points is packed. A parameter that changes a sample moves all its
    /// points, so a long one gains nothing from entities.
    pub fn packs(&self, count: usize) -> bool {
        self.recipe.rule.as_ref().is_some_and(PointRule::makes_all) && count > 2_000
    }
}
