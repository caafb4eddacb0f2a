//! Reading what splines are fitted from, and what formulas name.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{
    Charged, Columns, Fit, Links, Parameters, Sampling, Segments, Spline, Spread, Through,
};
use crate::formula::{Fault, Input, Values};
use crate::measure::{
    self, CurveRecipe, Named, Plot, PointRecipe, Points, Recipe, Scope, Setting, Swept,
};

/// Reads what formulas name. A curve is taken as it stands on the stage, unless other values are wanted.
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
    pub(super) sets: Query<'w, 's, (&'static Columns, Option<Ref<'static, Sampling>>)>,
    pub(super) fits: Query<'w, 's, (&'static Fit, Option<&'static Segments>)>,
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

    /// Whether a spline is a family whose points differ from member to member.
    pub fn has_points_per_member(&self, spline: Entity) -> bool {
        let both = self.spread(spline).zip(self.set(spline));
        both.is_some_and(|(spread, set)| {
            self.reach(self.read_by_set(set))
                .contains(&spread.parameter)
        })
    }

    /// The entities that the formulas of a set name.
    fn read_by_set(&self, set: Entity) -> Vec<Entity> {
        match self.sets.get(set) {
            Ok((_, Some(points))) => points.links.entities(points.recipe.inputs()),
            _ => Vec::new(),
        }
    }

    /// The entities that the settings of a spline name, and those that the formulas of its points do.
    fn read_by_spline(&self, spline: Entity) -> Vec<Entity> {
        let Ok((spline, through, _)) = self.splines.get(spline) else {
            return Vec::new();
        };
        let own = spline.links.entities(spline.tuning.inputs());
        [own, self.read_by_set(through.0)].concat()
    }

    /// The parameters, sets and splines that some entities lead to, themselves included.
    fn reach(&self, mut waiting: Vec<Entity>) -> Vec<Entity> {
        let mut found = Vec::new();
        while let Some(entity) = waiting.pop() {
            if !found.contains(&entity) {
                found.push(entity);
                waiting.extend(self.read_by_set(entity));
                waiting.extend(self.read_by_spline(entity));
                waiting.extend(self.set(entity));
            }
        }
        found
    }

    /// Whether anything that some inputs lead to has changed since the system that asks last ran.
    pub fn any_has_changed(&self, links: &Links, inputs: Vec<Input>) -> bool {
        let mut reached = self.reach(links.entities(inputs)).into_iter();
        reached.any(|entity| self.is_new(entity))
    }

    /// Whether a parameter, a set or a spline has itself changed.
    pub(super) fn is_new(&self, entity: Entity) -> bool {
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
        self.reach(self.read_by_spline(spline)).into_iter()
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
        let is_kept = |parameter| self.is_present(parameter, &value_of);
        let mut listed = links.of_params();
        let scope = self.scope(links, &mut listed, inputs, &is_kept);
        scope
            .with_params(listed.params.into_iter().map(value_of).collect())
            .values()
    }

    /// The values that some inputs have now.
    pub fn present_values(&self, links: &Links, inputs: Vec<Input>) -> Values {
        self.values(links, inputs, |parameter| self.parameters.value(parameter))
    }

    /// Whether an entity is no parameter, or is one to which `value_of` gives the value that it has.
    fn is_present(&self, entity: Entity, value_of: impl Fn(Entity) -> f64) -> bool {
        (self.parameters.get(entity)).is_none_or(|value| value == value_of(entity))
    }

    /// The parameters as one member of a spline sees them, or as they are if it is no family.
    pub fn seen_by(&self, spline: Entity, member: usize) -> impl Fn(Entity) -> f64 {
        let spread = self.spread(spline);
        move |parameter| match spread.filter(|spread| spread.parameter == parameter) {
            Some(spread) => spread.values.get(member).copied().unwrap_or(f64::NAN),
            None => self.parameters.value(parameter),
        }
    }

    /// A spline's recipe where its parameters have these values, and a plot in that recipe's terms.
    pub fn recipe(
        &self,
        entity: Entity,
        plot: &Plot<Swept<Entity>>,
        value_of: impl Fn(Entity) -> f64,
    ) -> Option<(Recipe, Plot<Swept>)> {
        let spread = self.spread(entity);
        let is_kept = |parameter| {
            self.is_present(parameter, &value_of)
                && spread.is_none_or(|spread| spread.parameter != parameter)
                && !matches!(plot, Plot::Against { param, .. } if param.param == parameter)
        };
        let (mut recipe, mut listed) = self.own_recipe(entity, &is_kept)?;
        recipe.family = spread.map(|spread| {
            measure::Family::new(listed.list(spread.parameter), spread.values.clone())
        });
        let plot = plot.map(|swept| swept.map(|parameter| listed.list(parameter)));
        recipe.scope.params = listed.params.into_iter().map(value_of).collect();
        Some((recipe, plot))
    }

    /// A spline's recipe with no values yet, and the parameters that it needs values for.
    fn own_recipe(
        &self,
        entity: Entity,
        is_kept: &dyn Fn(Entity) -> bool,
    ) -> Option<(Recipe, Links)> {
        let (spline, through, _) = self.splines.get(entity).ok()?;
        let sampling = self.sets.get(through.0).ok()?.1.map(Ref::into_inner);
        // The indices by which formulas know the parameters are fixed, and any others are added to those.
        let links = sampling.map_or(&spline.links, |sampling| &sampling.links);
        let (mut tuning, mut listed) = (spline.tuning.clone(), links.of_params());
        for (_, setting) in &mut tuning.settings {
            if let Some(parameter) = spline.followed(setting) {
                *setting = Setting::param(listed.list(parameter));
            }
        }
        let points = self.points(through.0, links)?;
        let (curve, family) = (CurveRecipe { tuning, points }, None);
        let scope = self.scope(links, &mut listed, curve.inputs(), is_kept);
        let recipe = Recipe {
            curve,
            family,
            scope,
        };
        Some((recipe, listed))
    }

    /// `is_kept` tells which parameters keep their present values. Any that `links` lacks are added
    /// to those that are `listed`.
    fn scope(
        &self,
        links: &Links,
        listed: &mut Links,
        inputs: Vec<Input>,
        is_kept: &dyn Fn(Entity) -> bool,
    ) -> Scope {
        let mut gather = |is_kept: &dyn Fn(Entity) -> bool| {
            Scope::gather(inputs.clone(), links.common.clone(), |input| {
                self.named(input, links, listed, is_kept)
            })
        };
        let scope = gather(is_kept);
        // A formula that gives a parameter other values cannot make do with the curves as they stand.
        match scope.varies_a_parameter(&inputs) {
            true => gather(&|input| self.parameters.get(input).is_none()),
            false => scope,
        }
    }

    /// How to get the data set or the curve that an input names.
    fn named(
        &self,
        input: &Input,
        links: &Links,
        listed: &mut Links,
        is_kept: &dyn Fn(Entity) -> bool,
    ) -> Option<Named> {
        let entity = links.entity(input)?;
        let name = match input {
            Input::Param(_) | Input::Varied(_) => return None,
            Input::Data(name) => {
                return Some(Named::Set(name.clone(), self.points(entity, links)?));
            }
            Input::Curve(name) => name.clone(),
        };
        let (spline, through, _) = self.splines.get(entity).ok()?;
        let (fit, _) = self.fits.get(entity).ok()?;
        // A curve that reads itself cannot be read.
        if self.inputs(entity).any(|input| input == entity) {
            return None;
        }
        let holds = fit.error.is_none() && self.inputs(entity).all(is_kept);
        Some(match fit.curve.as_ref().filter(|_| holds) {
            Some(curve) => Named::Fitted(name, curve.clone()),
            None if is_same(&spline.links, links) => {
                let (tuning, points) = (spline.tuning.clone(), self.points(through.0, links)?);
                Named::Curve(name, CurveRecipe { tuning, points })
            }
            None => {
                let (recipe, own) = self.own_recipe(entity, is_kept)?;
                let ids = own.params.iter().map(|&input| listed.list(input));
                Named::Foreign(name, recipe.curve, recipe.scope, ids.collect())
            }
        })
    }

    /// A set's recipe. Its formulas stay only if they know their inputs by these `links`.
    fn points(&self, set: Entity, links: &Links) -> Option<PointRecipe> {
        let given = match self.sets.get(set).ok()? {
            (columns, None) => columns.data.clone(),
            (_, Some(own)) if is_same(&own.links, links) => return Some(own.recipe.clone()),
            (_, Some(own)) => self.sample(&own, |p| self.parameters.value(p)).ok()?.data,
        };
        Some(PointRecipe { given, ..default() })
    }

    /// The points that formulas give a set, where the parameters have these values.
    pub fn sample(
        &self,
        sampling: &Sampling,
        value_of: impl Fn(Entity) -> f64,
    ) -> Result<Points, Fault> {
        let values = self.values(&sampling.links, sampling.recipe.inputs(), value_of);
        sampling.links.common.fits.points(&sampling.recipe, &values)
    }
}

/// The parts of a scene nearly always share one copy of their links, which is quick to tell.
fn is_same(own: &Links, other: &Links) -> bool {
    std::ptr::eq(own, other) || own == other
}
