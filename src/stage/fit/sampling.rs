//! Point sets that are sampled from a formula.

use std::sync::Arc;

use bevy::prelude::*;

use super::{Parameters, PointSet};
use crate::curve::{Data, Point};
use crate::measure::{Function, displace};

/// A longer sample is packed, since a parameter that changes it moves all its points anyway.
const MOST_POINT_ENTITIES: usize = 2_000;

/// Takes a set's points from a formula, and again whenever a parameter of that changes.
#[derive(Component, Clone, PartialEq)]
pub struct Sampling {
    pub function: Arc<Function>,
    /// The entity for each index by which the formula names a parameter.
    pub parameters: Vec<Entity>,
    /// The sample at the parameters' first values. It sizes the dots, which so keep still in play.
    pub first_sample: Data,
    /// Points that are away from the formula, by index.
    pub moved: Vec<(usize, Point)>,
}

impl Sampling {
    /// The parameters that the formula uses.
    pub fn inputs(&self) -> impl Iterator<Item = Entity> {
        self.function.params().map(|id| self.parameters[id.0])
    }

    /// The value of each of [`Self::parameters`].
    pub fn values(&self, value_of: impl Fn(Entity) -> f64) -> Vec<f64> {
        self.parameters.iter().copied().map(value_of).collect()
    }

    pub fn sample(&self, value_of: impl Fn(Entity) -> f64) -> Result<Data, String> {
        let mut data = self
            .function
            .resample(&self.first_sample, &self.values(value_of))?;
        displace(&mut data, self.moved.iter().copied());
        Ok(data)
    }
}

pub fn sample_formulas(
    sets: Query<(Entity, Ref<Sampling>)>,
    parameters: Parameters,
    mut commands: Commands,
) {
    for (set, sampling) in &sets {
        if sampling.is_changed() || sampling.inputs().any(|input| parameters.has_changed(input)) {
            // A formula with no value gives no points, and the splines through them say why.
            let data = sampling
                .sample(|input| parameters.value(input))
                .unwrap_or_default();
            commands.entity(set).insert(match data.len() {
                ..=MOST_POINT_ENTITIES => PointSet::from(data),
                _ => PointSet::packed(data),
            });
        }
    }
}
