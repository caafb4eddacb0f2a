//! Which entity stands for each part of a scene.

use std::sync::Arc;

use bevy::prelude::*;

use crate::draw::label::Template;
use crate::scene::{LiveValue, Moment, ParamId, Scene, Text};
use crate::stage::{Charged, InFigure, Links, Readout};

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
            .chain(scene.marks_by_id().map(|(id, _)| scene.account_of_mark(id)));
        for (&entity, account) in self.curves.iter().chain(&self.marks).zip(accounts) {
            commands.entity(entity).try_insert(Charged(account));
        }
        let sets = scene.data.iter().map(|set| set.name.as_str().into());
        let curves = scene.curves.iter().map(|curve| curve.name.as_str().into());
        let links = Links {
            params: self.params.clone(),
            sets: sets.zip(self.data.iter().copied()).collect(),
            curves: curves.zip(self.curves.iter().copied()).collect(),
            common: scene.common(),
        };
        // Links that are shared are quick to compare.
        if *self.links != links {
            self.links = Arc::new(links);
        }
    }

    pub(super) fn param(&self, id: ParamId) -> Entity {
        self.params[id.0]
    }

    /// A text of the scene, whose live values are read from these entities.
    pub(super) fn template(&self, scene: &Scene, text: &Text) -> Template<Readout> {
        scene.template(text, &|value| self.readout(value))
    }

    pub(super) fn readout(&self, value: &LiveValue) -> Readout {
        match value {
            LiveValue::Param(id) => Readout::Parameter(self.param(*id)),
            LiveValue::Measure(id, quantity) => {
                Readout::Measure(self.curves[id.0], quantity.clone())
            }
            LiveValue::Formula(formula, axis) => {
                Readout::Formula(self.links.attach(formula.clone()), *axis)
            }
        }
    }
}

/// Writes components so that only a real change is seen as one. The app may have despawned the entity,
/// and then nothing happens.
pub(super) trait Put {
    /// Gives the entity a component, unless it has an equal one.
    fn put<C: Component + PartialEq>(&mut self, component: C) -> &mut Self;

    /// The same, but `None` takes the component away.
    fn put_or_remove<C: Component + PartialEq>(&mut self, component: Option<C>) -> &mut Self;
}

impl Put for EntityCommands<'_> {
    fn put<C: Component + PartialEq>(&mut self, component: C) -> &mut Self {
        self.queue_silenced(move |mut entity: EntityWorldMut| {
            if entity.get::<C>() != Some(&component) {
                entity.insert(component);
            }
        })
    }

    fn put_or_remove<C: Component + PartialEq>(&mut self, component: Option<C>) -> &mut Self {
        match component {
            Some(component) => self.put(component),
            None => self.try_remove::<C>(),
        }
    }
}
