//! Keeps the sets that formulas place up to date.

use bevy::prelude::*;

use super::{PointSet, Recipes, Sampling};

pub fn sample_formulas(
    sets: Query<(Entity, Ref<Sampling>)>,
    recipes: Recipes,
    mut commands: Commands,
) {
    for (set, sampling) in &sets {
        let inputs = sampling.recipe.inputs();
        if sampling.is_changed() || recipes.any_has_changed(&sampling.links, inputs) {
            // A formula with no value gives no points, and the splines through them say why.
            let points = recipes.sample(&sampling, |p| recipes.parameters.value(p));
            let data = points.map(|points| points.data).unwrap_or_default();
            commands
                .entity(set)
                .insert(match sampling.packs(data.len()) {
                    true => PointSet::packed(data),
                    false => PointSet::from(data),
                });
        }
    }
}
