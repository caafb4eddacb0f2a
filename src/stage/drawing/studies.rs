//! Makes the plots that take many fits, and again only when they would differ.

use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use super::plots::Plots;
use crate::measure::{Plot, Recipe, Study, Swept};
use crate::stage::figure::Layout;

/// The study of each visible spline in each panel that asks for one, by the entities of the two.
#[derive(Component, Default)]
pub struct Studies(HashMap<(Entity, Entity), Made>);

struct Made {
    from: (Recipe, Plot<Swept>),
    study: Option<Study>,
}

impl Studies {
    pub fn get(&self, panel: Entity, spline: Entity) -> Option<&Study> {
        self.0.get(&(panel, spline))?.study.as_ref()
    }
}

pub fn make_studies(mut figures: Query<(Ref<Layout>, &mut Studies)>, plots: Plots) {
    for (layout, mut studies) in &mut figures {
        let mut wanted = Vec::new();
        for panel in layout
            .panels
            .iter()
            .filter(|panel| !panel.plot.follows_the_curve())
        {
            for &(_, spline) in panel
                .splines
                .iter()
                .filter(|shown| plots.presence(shown.1) > 0.0)
            {
                let key = (panel.entity, spline);
                wanted.push(key);
                if studies.0.contains_key(&key)
                    && !layout.is_changed()
                    && !plots.recipes.has_changed(spline)
                {
                    continue;
                }
                let value_of = |parameter| plots.recipes.parameters.value(parameter);
                let Some((recipe, plot)) = plots.recipes.recipe(spline, &panel.plot, value_of)
                else {
                    wanted.pop();
                    continue;
                };
                let from = (recipe.reduced_for(&plot), plot);
                if studies.0.get(&key).is_none_or(|made| made.from != from) {
                    let study = Study::new(&from.0, &from.1);
                    studies.0.insert(key, Made { from, study });
                }
            }
        }
        if studies.0.len() != wanted.len() {
            studies.0.retain(|key, _| wanted.contains(key));
        }
    }
}
