//! The names that an app gives to entities, for its formulas to use.

use std::collections::BTreeMap;
use std::sync::Arc;

use bevy::ecs::entity::{EntityMapper, MapEntities};
use bevy::prelude::*;

use super::error::Mistake;
use crate::formula::Names;
use crate::stage::fit::{Linked, Links};

/// The entity that each name stands for.
#[derive(Clone, Debug, Default, PartialEq, Reflect)]
pub struct Bindings(pub BTreeMap<String, Entity>);

impl MapEntities for Bindings {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        self.0
            .values_mut()
            .for_each(|entity| entity.map_entities(mapper));
    }
}

/// The same, once it is known what kind of thing each entity is.
#[derive(Clone, Default, PartialEq)]
pub struct Vocabulary {
    /// The names of the parameters, in the order of the links.
    pub params: Vec<String>,
    pub links: Arc<Links>,
}

impl Vocabulary {
    pub fn names(&self) -> Names {
        Names {
            params: self.params.clone(),
            sets: self.links.sets.keys().map(ToString::to_string).collect(),
            curves: self.links.curves.keys().map(ToString::to_string).collect(),
            ..default()
        }
    }

    pub fn linked<T>(&self, value: T) -> Linked<T> {
        let links = self.links.clone();
        Linked { value, links }
    }
}

/// A public component that holds formulas or texts.
pub trait Written: Component {
    /// The private components that it is read into.
    type Read: Bundle;

    fn bindings(&self) -> &Bindings;

    fn read(&self, entity: Entity, vocabulary: &Vocabulary) -> Result<Self::Read, Mistake>;

    /// Takes away all that came of reading it.
    fn withdraw(entity: &mut EntityCommands) {
        entity.try_remove::<Self::Read>();
    }
}
