//! Point sets that formulas place.

use std::sync::Arc;

use bevy::prelude::*;

use super::Links;
use crate::measure::PointRecipe;

/// Takes a set's points from formulas, and again whenever anything that those read changes. The points
/// that its recipe was given size the dots, which so keep still in play.
#[derive(Component, Clone, PartialEq)]
pub struct Sampling {
    pub recipe: PointRecipe,
    pub links: Arc<Links>,
}
