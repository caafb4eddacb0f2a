//! Sorts the parts of each figure by kind.

use bevy::prelude::*;

use super::{Equation, Figure, FigureParts, Panel, PanelMark};
use crate::stage::fit::{Columns, Spline, Through};

/// The parts of a figure, each kind in the order in which it is drawn.
#[derive(Component, Default, PartialEq)]
pub struct Contents {
    pub panels: Vec<Entity>,
    pub splines: Vec<Entity>,
    pub marks: Vec<Entity>,
    pub equations: Vec<Entity>,
    /// The point sets that are its own parts, and then any others that its splines pass through.
    pub sets: Vec<Entity>,
}

pub fn list_contents(
    mut figures: Query<(Entity, Option<&FigureParts>, &mut Contents), With<Figure>>,
    parts: Query<(
        Has<Panel>,
        Has<Spline>,
        Has<PanelMark>,
        Has<Equation>,
        Has<Columns>,
        Option<&Through>,
    )>,
) {
    for (figure, own, mut contents) in &mut figures {
        let (mut listed, mut used) = (Contents::default(), Vec::new());
        // A panel or a spline may be on the figure's own entity.
        for part in [figure]
            .into_iter()
            .chain(own.into_iter().flat_map(|own| own.iter()))
        {
            let (is_panel, is_spline, is_mark, is_equation, is_set, through) =
                parts.get(part).unwrap_or_default();
            listed.panels.extend(is_panel.then_some(part));
            listed.splines.extend(is_spline.then_some(part));
            listed.marks.extend(is_mark.then_some(part));
            listed.equations.extend(is_equation.then_some(part));
            listed.sets.extend(is_set.then_some(part));
            used.extend(through.map(|through| through.0));
        }
        for set in used {
            if !listed.sets.contains(&set) {
                listed.sets.push(set);
            }
        }
        contents.set_if_neq(listed);
    }
}
