//! Makes the plots that take many fits, and again only when they would differ.

use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use super::plots::Plots;
use crate::draw::plot::StudiedMember;
use crate::measure::{MOST_STUDIED_MEMBERS, Plot, Recipe, Study, Swept};
use crate::stage::figure::Layout;

/// The study of each visible spline in each panel that asks for one, by the entities of the two.
#[derive(Component, Default)]
pub struct Studies(HashMap<(Entity, Entity), Made>);

/// A curve, a plot of it, and the only member that is wanted, if not all are.
type Source = (Recipe, Plot<Swept>, Option<usize>);

struct Made {
    from: Source,
    members: Vec<StudiedMember>,
}

impl Made {
    fn new(from: Source) -> Self {
        let study = |(index, recipe): (usize, Recipe)| {
            let (study, color) = (Study::new(&recipe, &from.1)?, None);
            Some(StudiedMember {
                index,
                study,
                color,
            })
        };
        let members = from
            .0
            .members(from.2.map_or(MOST_STUDIED_MEMBERS, |_| usize::MAX))
            .filter(|(index, _)| from.2.is_none_or(|only| only == *index))
            .filter_map(study)
            .collect();
        Self { from, members }
    }
}

impl Studies {
    pub fn get(&self, panel: Entity, spline: Entity) -> Option<&[StudiedMember]> {
        Some(&self.0.get(&(panel, spline))?.members)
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
            let is_restyled = layout.is_changed() || plots.has_new_look(panel);
            for spline in plots.visible_in(panel) {
                let key = (panel.entity, spline);
                wanted.push(key);
                if studies.0.contains_key(&key)
                    && !is_restyled
                    && !plots.recipes.has_changed(spline)
                {
                    continue;
                }
                let _account = plots.recipes.open_account(spline);
                let value_of = |parameter| plots.recipes.parameters.value(parameter);
                let Some((recipe, plot)) = plots.recipes.recipe(spline, &panel.plot, value_of)
                else {
                    wanted.pop();
                    continue;
                };
                let from = (
                    recipe.reduced_for(&plot),
                    plot,
                    plots.only_member(panel, spline),
                );
                if studies.0.get(&key).is_none_or(|made| made.from != from) {
                    studies.0.insert(key, Made::new(from));
                } else if !is_restyled {
                    continue;
                }
                let Some(Made { from, members }) = studies.0.get_mut(&key) else {
                    continue;
                };
                let (is_family, theme) = (from.0.family.is_some(), panel.cell.look.theme);
                let has_company = panel.plot == Plot::Basis && plots.visible_in(panel).count() > 1;
                for member in members {
                    let color = plots.color(spline, member.index, theme);
                    member.color = color.filter(|_| is_family || has_company);
                }
            }
        }
        if studies.0.len() != wanted.len() {
            studies.0.retain(|key, _| wanted.contains(key));
        }
    }
}
