//! Reading what a spline is fitted from.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{Columns, Parameters, Sampling, Spline, Spread, Through};
use crate::formula::ParamId;
use crate::measure::{self, Function, Plot, Recipe, Swept};

/// The inputs of splines, for work that has to fit them for itself.
#[derive(SystemParam)]
pub struct Recipes<'w, 's> {
    pub parameters: Parameters<'w, 's>,
    splines: Query<
        'w,
        's,
        (
            Ref<'static, Spline>,
            Ref<'static, Through>,
            Option<&'static Spread>,
        ),
    >,
    sets: Query<'w, 's, (&'static Columns, Option<Ref<'static, Sampling>>)>,
}

impl Recipes<'_, '_> {
    pub fn spread(&self, spline: Entity) -> Option<&Spread> {
        self.splines.get(spline).ok()?.2
    }

    /// The entity of the spline's points.
    pub fn set(&self, spline: Entity) -> Option<Entity> {
        Some(self.splines.get(spline).ok()?.1.0)
    }

    pub fn sampling(&self, spline: Entity) -> Option<&Sampling> {
        Some(self.sets.get(self.set(spline)?).ok()?.1?.into_inner())
    }

    /// The parameters that change a spline's shape, through its settings or through its points.
    pub fn inputs(&self, spline: Entity) -> impl Iterator<Item = Entity> {
        let own = self
            .splines
            .get(spline)
            .map(|(spline, ..)| spline.into_inner());
        let of_points = self.sampling(spline).into_iter().flat_map(Sampling::inputs);
        own.into_iter().flat_map(Spline::inputs).chain(of_points)
    }

    /// Whether anything that a spline is fitted from has changed since the system that asks last ran.
    pub fn has_changed(&self, entity: Entity) -> bool {
        let Ok((spline, through, _)) = self.splines.get(entity) else {
            return true;
        };
        let has_moved = |(columns, sampling): (&Columns, Option<Ref<Sampling>>)| {
            columns.has_changed() || sampling.is_some_and(|sampling| sampling.is_changed())
        };
        spline.is_changed()
            || through.is_changed()
            || self.sets.get(through.0).is_ok_and(has_moved)
            || self
                .inputs(entity)
                .any(|input| self.parameters.has_changed(input))
    }

    /// The formula that a spline's points come from, with its parameters as one member sees them.
    pub fn formula(&self, spline: Entity, member: usize) -> Option<(&Function, Vec<f64>)> {
        let sampling = self.sampling(spline)?;
        let value_of = Spread::seen_by(self.spread(spline), member, |p| self.parameters.value(p));
        Some((&sampling.function, sampling.values(value_of)))
    }

    /// A spline's recipe where its parameters have these values, and a plot in that recipe's terms.
    pub fn recipe(
        &self,
        spline: Entity,
        plot: &Plot<Swept<Entity>>,
        value_of: impl Fn(Entity) -> f64,
    ) -> Option<(Recipe, Plot<Swept>)> {
        let (spline, through, spread) = self.splines.get(spline).ok()?;
        let (columns, sampling) = self.sets.get(through.0).ok()?;
        // A recipe names parameters by index, and the formula's indices are fixed already.
        let mut listed = sampling
            .as_ref()
            .map_or_else(Vec::new, |s| s.parameters.clone());
        let mut index_of = |parameter: Entity| {
            ParamId(
                listed
                    .iter()
                    .position(|&other| other == parameter)
                    .unwrap_or_else(|| {
                        listed.push(parameter);
                        listed.len() - 1
                    }),
            )
        };
        let settings = spline.settings.iter();
        let settings = settings
            .map(|(key, setting)| (key.clone(), setting.map(&mut index_of)))
            .collect();
        let family = spread.map(|spread| measure::Family {
            over: index_of(spread.parameter),
            values: spread.values.clone(),
        });
        let plot = plot.map(|swept| swept.map(&mut index_of));
        let recipe = Recipe {
            method: spline.method,
            settings,
            family,
            points: sampling
                .as_ref()
                .map_or(&columns.data, |s| &s.first_sample)
                .clone(),
            function: sampling.as_ref().map(|sampling| sampling.function.clone()),
            moved: sampling.map_or_else(Vec::new, |sampling| sampling.moved.clone()),
            params: listed.into_iter().map(value_of).collect(),
        };
        Some((recipe, plot))
    }
}
