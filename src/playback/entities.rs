//! Which entity stands for each part of a scene.

use std::sync::Arc;

use bevy::prelude::*;

use crate::scene::{LiveValue, MarkId, Moment, ParamId, Scene};
use crate::stage::{Charged, InFigure, Linked, Links, Readout};

/// The entities of a scene's parts, in the order of the document, whose ids are indices.
#[derive(Component, Default)]
pub struct SceneEntities {
    pub params: Vec<Entity>,
    pub data: Vec<Entity>,
    pub curves: Vec<Entity>,
    pub panels: Vec<Entity>,
    pub marks: Vec<Entity>,
    /// The first three of those, as formulas name them.
    pub links: Arc<Links>,
    /// The state of the timeline that their components were last given.
    pub moment: Moment,
    /// How often more than the points and the parameters has been written.
    pub revision: u64,
}

impl SceneEntities {
    /// Spawns and despawns until each part of the scene has an entity, and nothing else has.
    pub(super) fn match_to(&mut self, scene: &Scene, figure: Entity, commands: &mut Commands) {
        for (entities, count) in [
            (&mut self.params, scene.params.len()),
            (&mut self.data, scene.data.len()),
            (&mut self.curves, scene.curves.len()),
            (&mut self.panels, scene.panels.len()),
            (&mut self.marks, scene.marks.len()),
        ] {
            for gone in entities.drain(count.min(entities.len())..) {
                commands.entity(gone).try_despawn();
            }
            entities.resize_with(count, || commands.spawn(InFigure(figure)).id());
        }
        let accounts = (scene.curves.iter().map(|curve| curve.account()))
            .chain((0..scene.marks.len()).map(|index| scene.account_of_mark(MarkId(index))));
        for (&entity, account) in self.curves.iter().chain(&self.marks).zip(accounts) {
            commands.entity(entity).try_insert(Charged(account));
        }
        let sets = scene.data.iter().map(|set| set.name.as_str().into());
        let curves = scene.curves.iter().map(|curve| curve.name.as_str().into());
        let links = Links {
            params: self.params.clone(),
            sets: sets.zip(self.data.iter().copied()).collect(),
            curves: curves.zip(self.curves.iter().copied()).collect(),
            fits: scene.fits.clone(),
            logarithms: scene.fit_log,
        };
        // Links that are shared are quick to compare.
        if *self.links != links {
            self.links = Arc::new(links);
        }
    }

    pub(super) fn param(&self, id: ParamId) -> Entity {
        self.params[id.0]
    }

    pub(super) fn linked<T>(&self, value: T) -> Linked<T> {
        let links = self.links.clone();
        Linked { value, links }
    }

    pub(super) fn readout(&self, value: &LiveValue) -> Readout {
        match value {
            LiveValue::Param(id) => Readout::Parameter(self.param(*id)),
            LiveValue::Measure(id, quantity) => {
                Readout::Measure(self.curves[id.0], quantity.clone())
            }
            LiveValue::Formula(formula, axis) => {
                Readout::Formula(self.linked(formula.clone()), *axis)
            }
        }
    }
}

/// Gives an entity a component unless it has an equal one, so that only a real change is seen as one.
/// The app may have despawned the entity, and then nothing happens.
pub(super) fn put<C: Component + PartialEq>(commands: &mut Commands, entity: Entity, component: C) {
    commands.queue(move |world: &mut World| {
        if let Ok(mut entity) = world.get_entity_mut(entity)
            && entity.get::<C>() != Some(&component)
        {
            entity.insert(component);
        }
    });
}
