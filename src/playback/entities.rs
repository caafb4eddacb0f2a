//! Which entity stands for each part of a scene.

use bevy::prelude::*;

use crate::scene::{InflectionPart, LiveValue, Moment, Number, ParamId, Place, Quantity, Scene};
use crate::stage::{Anchor, InFigure, Readout};

/// The entities of a scene's parts, in the order of the document, whose ids are indices.
#[derive(Component, Default)]
pub struct SceneEntities {
    pub params: Vec<Entity>,
    pub data: Vec<Entity>,
    pub curves: Vec<Entity>,
    pub panels: Vec<Entity>,
    pub labels: Vec<Entity>,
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
            (&mut self.labels, scene.labels.len()),
        ] {
            for gone in entities.drain(count.min(entities.len())..) {
                commands.entity(gone).try_despawn();
            }
            entities.resize_with(count, || commands.spawn(InFigure(figure)).id());
        }
    }

    pub(super) fn param(&self, id: ParamId) -> Entity {
        self.params[id.0]
    }

    pub(super) fn number(&self, number: Number) -> Number<Entity> {
        number.map(|id| self.param(id))
    }

    pub(super) fn anchor(&self, place: Place) -> Anchor {
        match place {
            Place::Point(x, y) => Anchor::Given([x, y].map(|number| self.number(number))),
            Place::Inflection(curve, choice) => {
                let readout = |part| {
                    Readout::Measure(
                        self.curves[curve.0],
                        Quantity::NearestInflection(choice, part),
                    )
                };
                Anchor::Measured(Box::new(
                    [InflectionPart::X, InflectionPart::Y].map(readout),
                ))
            }
        }
    }

    pub(super) fn readout(&self, value: &LiveValue) -> Readout {
        match value {
            LiveValue::Param(id) => Readout::Parameter(self.param(*id)),
            LiveValue::Measure(id, quantity) => {
                Readout::Measure(self.curves[id.0], quantity.clone())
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
