//! The names that an app gives to entities, for its formulas to use.

use std::collections::BTreeMap;
use std::sync::Arc;

use bevy::ecs::entity::{EntityMapper, MapEntities};
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::Term;
use super::error::Mistake;
use crate::formula::{Fault, Formula, Input, Names, Values};
use crate::measure::Number;
use crate::stage::figure::Panel;
use crate::stage::fit::{Links, Recipes, Spline};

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

/// What the stage holds, for trying a formula out.
#[derive(SystemParam)]
pub struct Stage<'w, 's> {
    pub recipes: Recipes<'w, 's>,
    splines: Query<'w, 's, &'static Spline>,
    pub panels: Query<'w, 's, (), With<Panel>>,
}

/// The names that one component may use, and what they stand for.
pub struct Vocabulary<'a, 'w, 's> {
    pub names: Names,
    pub links: Arc<Links>,
    pub stage: &'a Stage<'w, 's>,
}

impl Vocabulary<'_, '_, '_> {
    pub fn spline(&self, entity: Entity) -> Option<&Spline> {
        self.stage.splines.get(entity).ok()
    }

    /// `index` is the name of the number of a repeat, if the ends may use one.
    pub fn range(&self, ends: &[Term; 2], index: Option<&str>) -> Result<[Number; 2], Fault> {
        let [first, last] = ends.each_ref().map(|end| end.number(index, &self.names));
        Ok([first?, last?])
    }

    /// The present values of some inputs.
    pub fn values(&self, inputs: Vec<Input>) -> Values {
        self.stage.recipes.present_values(&self.links, inputs)
    }

    /// Finds the mistakes that only show when a formula is worked out, such as a measure that no curve has.
    pub fn try_out(&self, formula: &Formula) -> Result<(), Fault> {
        formula
            .coordinates(&self.values(formula.inputs().to_vec()))
            .map(drop)
    }
}

/// A public component that holds formulas or texts.
pub trait Written: Component + TypePath {
    fn bindings(&self) -> &Bindings;

    /// Gives its entity the private components that it stands for.
    fn read(&self, entity: &mut EntityCommands, vocabulary: &Vocabulary) -> Result<(), Mistake>;

    /// Takes away all that came of reading it.
    fn withdraw(entity: &mut EntityCommands);
}
