//! Keeps the sets that formulas place up to date.

use bevy::prelude::*;

use super::{PointSet, Recipes, Sampling};

/// A longer sample is packed, since a parameter that changes it moves all its points anyway.
const MOST_POINT_ENTITIES: usize = 2_000;

pub fn sample_formulas(
    sets: Query<(Entity, Ref<Sampling>)>,
    recipes: Recipes,
    mut commands: Commands,
) {
    for (set, sampling) in &sets {
        let inputs = sampling.recipe.inputs();
        if sampling.is_changed() || recipes.any_has_changed(&sampling.links, inputs.clone(), None) {
            let values = recipes.values(&sampling.links, inputs, |p| recipes.parameters.value(p));
            // A formula with no value gives no points, and the splines through them say why.
            let data = sampling.recipe.data(&values).unwrap_or_default();
            let most = sampling
                .recipe
                .function()
                .map_or(usize::MAX, |_| MOST_POINT_ENTITIES);
            commands.entity(set).insert(match data.len() <= most {
                true => PointSet::from(data),
                false => PointSet::packed(data),
            });
        }
    }
}
