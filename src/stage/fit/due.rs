//! Finds the splines that a change has reached, and what each should now be fitted from.

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::decide::Wanted;
use super::{Cause, FitError, MOST_ENTITIES, Members, Recipes, Spline, Spread, Through};
use crate::formula::{Fault, Input};
use crate::measure::{Fits, Points};

/// A spline that a change has reached.
pub struct Due {
    pub entity: Entity,
    /// The fits that its scene has made already.
    pub fits: Fits,
    /// The members of its family, or else the spline itself.
    pub curves: Vec<Entity>,
    /// The set of its points, unless that or a parameter is missing.
    pub set: Result<Entity, Cause>,
    /// Whether more has changed than the places of its set's points.
    is_retuned: bool,
    has_points_per_member: bool,
}

#[derive(SystemParam)]
pub struct Changes<'w, 's> {
    pub recipes: Recipes<'w, 's>,
    splines: Query<'w, 's, (Entity, Ref<'static, Spline>, Option<&'static FitError>)>,
    routes: Query<'w, 's, &'static Through>,
    families: Query<'w, 's, (Ref<'static, Spread>, Option<&'static Members>)>,
}

impl Changes<'_, '_> {
    /// The splines that are due. Each comes after any that it reads, since it has more inputs.
    pub fn due(&self) -> Vec<Due> {
        let mut due: Vec<_> = (self.splines.iter())
            .filter_map(|(entity, spline, error)| self.check(entity, spline, error))
            .collect();
        due.sort_by_cached_key(|due| self.recipes.inputs(due.entity).count());
        due
    }

    fn check(&self, entity: Entity, spline: Ref<Spline>, error: Option<&FitError>) -> Option<Due> {
        let (spread, members) = self.families.get(entity).ok().unzip();
        let recipes = &self.recipes;
        // A family's members have their own values of its parameter.
        let aside = spread.as_ref().map(|spread| spread.parameter);
        let set = self.set_of(entity, &spline, aside);
        let error = error.map(|error| &error.0);
        let (is_retuned, has_moved) = match &set {
            Err(cause) => (error != Some(cause), false),
            Ok(set) => {
                let (columns, sampling) = recipes.sets.get(*set).ok()?;
                let mut inputs = recipes.inputs(entity).chain([entity]);
                let is_retuned = inputs.any(|input| Some(input) != aside && recipes.is_new(input))
                    || spread.as_ref().is_some_and(Ref::is_changed)
                    || sampling.as_ref().is_some_and(Ref::is_changed)
                    || matches!(error, Some(Cause::NoSet(_) | Cause::NoParameter(_)));
                (is_retuned, sampling.is_none() && columns.has_changed())
            }
        };
        (is_retuned || has_moved).then(|| Due {
            entity,
            fits: spline.links.common.fits.clone(),
            curves: members.map_or(vec![entity], |all| all.map_or(vec![], |all| all.to_vec())),
            set,
            is_retuned,
            has_points_per_member: recipes.has_points_per_member(entity),
        })
    }

    fn set_of(
        &self,
        entity: Entity,
        spline: &Spline,
        aside: Option<Entity>,
    ) -> Result<Entity, Cause> {
        let inputs = spline.tuning.inputs().into_iter();
        let missing = (inputs.filter(|input| matches!(input, Input::Param(_))))
            .filter_map(|input| spline.links.entity(&input))
            .find(|&input| Some(input) != aside && self.recipes.parameters.get(input).is_none());
        match (missing, self.routes.get(entity).map(|through| through.0)) {
            (Some(parameter), _) => Err(Cause::NoParameter(parameter)),
            (None, Err(_)) => Err(Cause::NoThrough),
            (None, Ok(set)) if !self.recipes.sets.contains(set) => Err(Cause::NoSet(set)),
            (None, Ok(set)) => Ok(set),
        }
    }

    /// What one member of a spline should now be fitted from.
    pub fn wanted(&self, due: &Due, member: usize) -> Result<Wanted, Cause> {
        let (recipes, set) = (&self.recipes, due.set.clone()?);
        let (columns, sampling) = recipes.sets.get(set).map_err(|_| Cause::NoSet(set))?;
        let (fit, segments) = recipes.fits.get(due.curves[member]).ok().unzip();
        let segments = segments.flatten().map_or(0, |all| all.len());
        // The last fit is a place to start from only if it had this set, and still has its segments.
        let last = fit
            .filter(|fit| fit.set == Some(set) && fit.segment_count() == segments)
            .and_then(|fit| fit.curve.as_ref());
        let value_of = recipes.seen_by(due.entity, member);
        let cause = |fault: Fault| Cause::Formula(fault.into());
        let (_, spline, _) = self.splines.get(due.entity).map_err(|_| Cause::NoThrough)?;
        let Spline { tuning, links } = spline.into_inner();
        let settings = match last.filter(|_| !due.is_retuned) {
            Some(curve) => curve.fitter().settings.clone(),
            None => {
                let values = recipes.values(links, tuning.inputs(), &value_of);
                Arc::new(tuning.settings(&values).map_err(cause)?)
            }
        };
        let (points, moved, is_packed) = match sampling.map(Ref::into_inner) {
            None => {
                let (data, known) = (columns.data.clone(), None);
                let moved = last
                    .filter(|_| !columns.is_replaced)
                    .map(|_| columns.moved.clone());
                (Points { data, known }, moved, columns.is_packed)
            }
            Some(sampling) => {
                let points = recipes.sample(sampling, value_of).map_err(cause)?;
                let moved = last.and_then(|curve| points.data.moved_from(curve.data()));
                let is_packed = due.has_points_per_member || sampling.packs(points.data.len());
                (points, moved, is_packed)
            }
        };
        Ok(Wanted {
            method: tuning.method,
            is_packed: is_packed || points.data.len() * due.curves.len() > MOST_ENTITIES,
            settings,
            points,
            moved,
        })
    }
}
