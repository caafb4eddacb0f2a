//! All that it takes to fit a curve, for work that fits it again and again.

use super::{CurveRecipe, Failure, KnownCurve, Plot, Scope, Swept};
use crate::curve::{Curve, Method};
use crate::formula::{Input, ParamId};

/// Members that differ in one parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    pub over: ParamId,
    /// One value for each member.
    pub values: Vec<f64>,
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

    /// The curve, and the one that its points were taken from, if any.
    pub fn fit(&self) -> Result<(Curve, Option<KnownCurve>), Failure> {
        let values = self.scope.values();
        Ok((self.curve.fit(&values)?, self.curve.known(&values)))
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
        for (id, value) in (0..).map(ParamId).zip(&mut self.scope.params) {
            let is_swept = matches!(plot, Plot::Against { param, .. } if param.param == id);
            if is_swept || !inputs.contains(&Input::Param(id)) {
                *value = 0.0;
            }
        }
        self
    }
}
