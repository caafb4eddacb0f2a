//! All that it takes to fit a curve, for work that fits it again and again.

use std::sync::Arc;

use super::{CurveRecipe, Failure, MeasuredCurve, Plot, Points, Scope, Swept};
use crate::curve::Method;
use crate::formula::{Fault, Input, ParamId};

/// Members that differ in one parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    pub over: ParamId,
    /// One value for each member.
    pub values: Vec<f64>,
    /// The least and the greatest of the values. Each curve's colours depend on those of every family.
    pub ends: [Option<f64>; 2],
}

impl Family {
    pub fn new(over: ParamId, values: Vec<f64>) -> Self {
        let ends = [f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick));
        Self { over, values, ends }
    }
}

/// A method, its settings and its points, with all that they follow.
#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    pub curve: CurveRecipe,
    pub family: Option<Family>,
    pub scope: Scope,
}

impl Recipe {
    pub fn method(&self) -> &'static Method {
        self.curve.tuning.method
    }

    pub fn fit(&self) -> Result<Arc<MeasuredCurve>, Failure> {
        self.scope.fits().curve(&self.curve, &self.scope.values())
    }

    pub fn points(&self) -> Result<Points, Fault> {
        (self.scope.fits()).points(&self.curve.points, &self.scope.values())
    }

    /// At most `most` of its members, evenly chosen, each with its index. A curve that is no family is
    /// its own first member.
    pub fn members(&self, most: usize) -> impl Iterator<Item = (usize, Self)> {
        let all = self.family.as_ref().map_or(1, |family| family.values.len());
        let count = all.min(most);
        (0..count).map(move |step| {
            let index = (all - 1) * step / (count - 1).max(1);
            let mut member = Self {
                curve: self.curve.clone(),
                family: None,
                scope: self.scope.clone(),
            };
            if let Some(family) = &self.family {
                member.scope.params[family.over.0] = family.values[index];
            }
            (index, member)
        })
    }

    /// The recipe with zero for each parameter that makes no difference to a plot. Two recipes are
    /// then equal whenever they would give the same plot, which saves making it twice.
    pub fn reduced_for(mut self, plot: &Plot<Swept>) -> Self {
        let inputs = match (plot, self.curve.points.function()) {
            // A convergence plot chooses the number of points for itself.
            (Plot::Convergence { .. }, Some(function)) => {
                [self.curve.tuning.inputs(), function.curve.inputs()].concat()
            }
            _ => self.curve.inputs(),
        };
        let inputs = self.scope.reach(inputs);
        let is_swept = |id| matches!(plot, Plot::Against { param, .. } if param.param == id);
        // Against its own parameter, all the members of a family lie on one line.
        self.family = self.family.filter(|family| !is_swept(family.over));
        let fanned = self.family.as_ref().map(|family| family.over);
        for (id, value) in (0..).map(ParamId).zip(&mut self.scope.params) {
            if is_swept(id) || fanned == Some(id) || !inputs.contains(&Input::Param(id)) {
                *value = 0.0;
            }
        }
        self
    }
}
