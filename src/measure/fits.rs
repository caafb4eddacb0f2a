//! The one way from a recipe to a fitted curve, which fits it only if that has not just been done.

use std::sync::Arc;

use super::{CurveRecipe, Failure, KnownCurve, Logarithms, MeasuredCurve, PointRecipe, PointRule};
use crate::curve::{Curve, Data, Method, Settings};
use crate::formula::{Fault, Input, Remembered, Values};
use crate::work::Recent;

/// A set's points, once all that its formulas read has a value.
#[derive(Clone, PartialEq)]
pub struct Points {
    pub data: Data,
    /// The curve that they were taken from, if any.
    pub known: Option<KnownCurve>,
}

/// Remembers the latest fits and samples by all that decides them, so none is ever out of date. Clones
/// share one memory. What it holds changes no result, and so any two are equal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Fits {
    /// Whether it keeps no curves, as when each is wanted only once.
    is_for_trials: bool,
    curves: Recent<(Points, Arc<MeasuredCurve>)>,
    /// Each has its recipe, and the count that it asked of its formula, or the parameters that computed it.
    sets: Recent<(PointRecipe, Option<Vec<f64>>, Points)>,
    logarithms: Recent<(Data, Logarithms, Data)>,
    pub(super) answers: Recent<Remembered>,
}

impl Fits {
    pub(super) fn for_trials() -> Self {
        Self {
            is_for_trials: true,
            ..Self::default()
        }
    }

    /// As [`Logarithms::take_data`].
    pub fn logarithms(&self, data: &Data, logarithms: Logarithms) -> Data {
        if !logarithms.any() {
            return data.clone();
        }
        let kept =
            (self.logarithms).find(|(given, which, _)| (given, *which) == (data, logarithms));
        kept.map(|(.., taken)| taken).unwrap_or_else(|| {
            let taken = logarithms.take_data(data);
            (self.logarithms).keep((data.clone(), logarithms, taken.clone()), data.len());
            taken
        })
    }

    pub fn points(&self, recipe: &PointRecipe, values: &Values) -> Result<Points, Fault> {
        let function = recipe.function();
        let known = function.and_then(|function| function.known(values).ok());

        let known = known.map(|known| known.taken(recipe.logarithms));

        let numbers = match &recipe.rule {
            Some(PointRule::Repeat(_)) => {
                let param = |input| match input {
                    Input::Param(id) => values.params.get(id.0).copied(),
                    _ => None,
                };
                recipe.inputs().into_iter().map(param).collect()
            }
            _ => (function.filter(|_| known.is_some()))
                .and_then(|function| Some(vec![function.count_at(values).ok()? as f64])),
        };

        // Plain points cost nothing, and the formulas of single points leave no tape to know them by.
        if known.is_none()
            && numbers.is_none()
            && (recipe.rule.is_some() || recipe.moved.is_empty())
        {
            return recipe.data(values).map(|data| Points { data, known });
        }
        let kept = self.sets.find(|(other, other_numbers, points)| {
            (&points.known, other_numbers, other) == (&known, &numbers, recipe)
        });
        if let Some((.., points)) = kept {
            return Ok(points);
        }
        let data = recipe.data(values)?;
        let (size, points) = (data.len() + values.point_count(), Points { data, known });
        (self.sets).keep((recipe.clone(), numbers, points.clone()), size);
        Ok(points)
    }

    pub fn curve(
        &self,
        recipe: &CurveRecipe,
        values: &Values,
    ) -> Result<Arc<MeasuredCurve>, Failure> {
        let points = self.points(&recipe.points, values)?;
        let (method, settings) = (recipe.tuning.method, recipe.tuning.settings(values)?);
        if !self.is_for_trials
            && let Some(curve) = self.find(method, &settings, &points)
        {
            return Ok(curve);
        }
        let curve = Curve::fit(method, &points.data, &settings)?;
        let curve = Arc::new(MeasuredCurve::new(curve, points.known.clone()));
        if !self.is_for_trials {
            let size = points.data.len() + values.point_count();
            self.curves.keep((points, curve.clone()), size);
        }
        Ok(curve)
    }

    /// A curve that has been fitted already.
    pub fn find(
        &self,
        method: &Method,
        settings: &Settings,
        points: &Points,
    ) -> Option<Arc<MeasuredCurve>> {
        let is_it = |(given, curve): &(Points, Arc<MeasuredCurve>)| {
            (curve.method(), curve.settings(), given) == (method, settings, points)
        };
        // Points that share their storage are quicker to tell than those that are only equal.
        let shares = |given: &Points| std::ptr::eq(given.data.xs(), points.data.xs());
        let kept = self.curves.find(|kept| shares(&kept.0) && is_it(kept));
        let kept = kept.or_else(|| self.curves.find(is_it));
        kept.map(|(_, curve)| curve)
    }
}
