//! Which entities the names in a formula stand for.

use std::collections::BTreeMap;
use std::sync::Arc;

use bevy::prelude::*;

use crate::formula::{Input, Name, ParamId};
use crate::measure::Common;
use crate::work::Account;

/// The account of the part of a scene that an entity stands for.
#[derive(Component)]
pub struct Charged(pub &'static Account);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Links {
    /// The entity for each index by which a parameter is known.
    pub params: Vec<Entity>,
    pub sets: BTreeMap<Name, Entity>,
    pub curves: BTreeMap<Name, Entity>,
    /// This fits those curves at other values than their present ones.
    pub common: Common,
}

impl Links {
    /// Pairs something that has formulas with these meanings of its names.
    pub fn attach<T>(self: &Arc<Self>, value: T) -> Linked<T> {
        let links = self.clone();
        Linked { value, links }
    }

    pub fn entity(&self, input: &Input) -> Option<Entity> {
        match input {
            Input::Param(id) => self.params.get(id.0),
            Input::Data(name) => self.sets.get(name),
            Input::Curve(name) => self.curves.get(name),
            Input::Varied(_) => None,
        }
        .copied()
    }

    pub fn entities(&self, inputs: Vec<Input>) -> Vec<Entity> {
        Vec::from_iter(inputs.iter().filter_map(|input| self.entity(input)))
    }

    /// A copy that has only the parameters.
    pub fn of_params(&self) -> Self {
        Self {
            params: self.params.clone(),
            sets: BTreeMap::new(),
            curves: BTreeMap::new(),
            common: self.common.clone(),
        }
    }

    /// The index of a parameter, which is added if it has none.
    pub fn list(&mut self, parameter: Entity) -> ParamId {
        let listed = self.params.iter().position(|&other| other == parameter);
        ParamId(listed.unwrap_or_else(|| {
            self.params.push(parameter);
            self.params.len() - 1
        }))
    }
}

/// Something that names parameters, sets or curves, with the entities that they are.
#[derive(Clone, Debug, PartialEq)]
pub struct Linked<T> {
    pub value: T,
    pub links: Arc<Links>,
}
