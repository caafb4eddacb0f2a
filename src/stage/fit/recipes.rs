//! Reading what splines are fitted from, and what formulas name.

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{Charged, Columns, Links, Parameters, Sampling, Spline, Spread, Through};
use crate::formula::{Input, Values};
use crate::measure::{
    self, CurveRecipe, KnownCurve, Named, Plot, PointRecipe, Recipe, Scope, Setting, Swept,
};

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
    accounts: Query<'w, 's, &'static Charged>,
}

impl Recipes<'_, '_> {
    /// Charges memory to a curve or a mark, until the result is dropped.
    pub fn open_account(&self, entity: Entity) -> Option<impl Drop + use<>> {
        Some(self.accounts.get(entity).ok()?.0.open())
    }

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

    /// The parameters, sets and splines that some inputs lead to, themselves included.
    pub fn reach(&self, links: &Links, inputs: Vec<Input>) -> Vec<Entity> {
        let mut found: Vec<Entity> = Vec::new();
        let mut waiting: Vec<Entity> = inputs
            .iter()
            .filter_map(|input| links.entity(input))
            .collect();
        while let Some(entity) = waiting.pop() {
            if found.contains(&entity) {
                continue;
            }
            found.push(entity);
            let mut follow = |links: &Links, inputs: Vec<Input>| {
                waiting.extend(inputs.iter().filter_map(|input| links.entity(input)));
            };
            if let Ok((_, Some(sampling))) = self.sets.get(entity) {
                follow(&sampling.links, sampling.recipe.inputs());
            }
            if let Ok((spline, through, _)) = self.splines.get(entity) {
                follow(&spline.links, spline.tuning.inputs());
                waiting.push(through.0);
            }
        }
        found
    }

    /// Whether anything that some inputs lead to has changed since the system that asks last ran. The
    /// parameter of a family is left `aside`, since each member has its own value of it.
    pub fn any_has_changed(
        &self,
        links: &Links,
        inputs: Vec<Input>,
        aside: Option<Entity>,
    ) -> bool {
        let mut reached = self.reach(links, inputs).into_iter();
        reached.any(|entity| Some(entity) != aside && self.is_new(entity))
    }

    /// Whether a parameter, a set or a spline has itself changed.
    fn is_new(&self, entity: Entity) -> bool {
        self.parameters.has_changed(entity)
            || (self.splines.get(entity))
                .is_ok_and(|(spline, through, _)| spline.is_changed() || through.is_changed())
            || self.sets.get(entity).is_ok_and(|set| match set {
                (_, Some(sampling)) => sampling.is_changed(),
                (columns, None) => columns.has_changed(),
            })
    }

    /// All that changes a spline's shape, through its settings or through the formulas of its points.
    pub fn inputs(&self, spline: Entity) -> impl Iterator<Item = Entity> {
        let own = self
            .splines
            .get(spline)
            .map(|(spline, ..)| self.reach(&spline.links, spline.tuning.inputs()));
        let of_points = self
            .sampling(spline)
            .map(|points| self.reach(&points.links, points.recipe.inputs()));
        own.into_iter().chain(of_points).flatten()
    }

    /// Whether anything that a spline is fitted from has changed since the system that asks last ran.
    pub fn has_changed(&self, spline: Entity) -> bool {
        let Some(set) = self.set(spline) else {
            return true;
        };
        [spline, set]
            .into_iter()
            .chain(self.inputs(spline))
            .any(|entity| self.is_new(entity))
    }

    /// The values of some inputs, where the parameters have these values.
    pub fn values(
        &self,
        links: &Links,
        inputs: Vec<Input>,
        value_of: impl Fn(Entity) -> f64,
    ) -> Values {
        if inputs.iter().all(|input| matches!(input, Input::Param(_))) {
            return Values::of_params(links.params.iter().copied().map(value_of).collect());
        }
        let mut links = links.clone();
        let scope = self.scope(&mut links, inputs);
        scope
            .with_params(links.params.into_iter().map(value_of).collect())
            .values()
    }

    /// The parameters as one member of a spline sees them.
    pub fn seen_by(&self, spline: Entity, member: usize) -> impl Fn(Entity) -> f64 {
        Spread::seen_by(self.spread(spline), member, |p| self.parameters.value(p))
    }

    /// The curve that a spline's points were taken from, as one member sees it.
    pub fn known(&self, spline: Entity, member: usize) -> Option<KnownCurve> {
        let sampling = self.sampling(spline)?;
        let function = sampling.recipe.function()?;
        let values = self.values(
            &sampling.links,
            function.curve.inputs(),
            self.seen_by(spline, member),
        );
        function.known(&values).ok()
    }

    /// A spline's recipe where its parameters have these values, and a plot in that recipe's terms.
    pub fn recipe(
        &self,
        entity: Entity,
        plot: &Plot<Swept<Entity>>,
        value_of: impl Fn(Entity) -> f64,
    ) -> Option<(Recipe, Plot<Swept>)> {
        let (spline, _, spread) = self.splines.get(entity).ok()?;
        // The indices by which formulas know the parameters are fixed, and any others are added to those.
        let fixed = match self.sampling(entity) {
            Some(sampling) => &sampling.links,
            None => &spline.links,
        };
        let mut links = Arc::unwrap_or_clone(fixed.clone());
        let curve = self.curve(entity, &mut links)?;
        let scope = self.scope(&mut links, curve.inputs());
        let family = spread.map(|spread| measure::Family {
            over: links.list(spread.parameter),
            values: spread.values.clone(),
        });
        let plot = plot.map(|swept| swept.map(|parameter| links.list(parameter)));
        let scope = scope.with_params(links.params.into_iter().map(value_of).collect());
        Some((
            Recipe {
                curve,
                family,
                scope,
            },
            plot,
        ))
    }

    fn scope(&self, links: &mut Links, inputs: Vec<Input>) -> Scope {
        Scope::gather(inputs, |input| {
            let entity = links.entity(input)?;
            match input {
                Input::Param(_) => None,
                Input::Data(name) => Some(Named::Set(name.clone(), self.points(entity)?)),
                Input::Curve(name) => Some(Named::Curve(name.clone(), self.curve(entity, links)?)),
            }
        })
    }

    fn points(&self, set: Entity) -> Option<PointRecipe> {
        Some(match self.sets.get(set).ok()? {
            (_, Some(sampling)) => sampling.recipe.clone(),
            (columns, None) => PointRecipe {
                given: columns.data.clone(),
                ..default()
            },
        })
    }

    /// A spline's recipe, with the parameters that its settings follow known by their places in `links`.
    fn curve(&self, spline: Entity, links: &mut Links) -> Option<CurveRecipe> {
        let (spline, through, _) = self.splines.get(spline).ok()?;
        let mut tuning = spline.tuning.clone();
        for (_, setting) in &mut tuning.settings {
            if let Some(parameter) = spline.followed(setting) {
                *setting = Setting::param(links.list(parameter));
            }
        }
        let points = self.points(through.0)?;
        Some(CurveRecipe { tuning, points })
    }
}
