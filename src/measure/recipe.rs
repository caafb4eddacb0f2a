//! All that it takes to fit a curve, for work that fits it again and again.

use std::sync::Arc;

use super::{Function, KnownCurve, Plot, Setting, Swept};
use crate::curve::{Curve, Data, Method, Point, Settings};
use crate::formula::ParamId;

/// Members that differ in one parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Family {
    pub over: ParamId,
    /// One value for each member.
    pub values: Vec<f64>,
}

/// A method, its settings and its points, with the values of the parameters that they follow.
#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    pub method: &'static Method,
    pub settings: Vec<(String, Setting)>,
    pub family: Option<Family>,
    /// The points, unless `function` follows a parameter and so has to be sampled again.
    pub points: Data,
    pub function: Option<Arc<Function>>,
    /// Points that are away from their places, by index.
    pub moved: Vec<(usize, Point)>,
    pub params: Vec<f64>,
}

/// Puts some points, by index, in other places. They keep their slopes and tangents.
pub fn displace(data: &mut Data, moved: impl IntoIterator<Item = (usize, Point)>) {
    for (index, place) in moved {
        if let Some(mut point) = data.get(index) {
            (point.x, point.y) = (place.x, place.y);
            data.set(index, point);
        }
    }
}

impl Recipe {
    pub fn data(&self) -> Result<Data, String> {
        let mut data = match &self.function {
            Some(function) => function.resample(&self.points, &self.params)?,
            None => self.points.clone(),
        };
        displace(&mut data, self.moved.iter().copied());
        Ok(data)
    }

    pub fn settings(&self) -> Settings {
        let settings = self.settings.iter();
        settings
            .map(|(key, setting)| (key, setting.at(&self.params)))
            .collect()
    }

    /// The curve, if it can be fitted.
    pub fn fit(&self) -> Option<Curve> {
        Curve::fit(self.method, &self.data().ok()?, &self.settings()).ok()
    }

    pub fn known(&self) -> Option<KnownCurve<'_>> {
        Some(KnownCurve {
            function: self.function.as_deref()?,
            params: &self.params,
        })
    }

    /// The recipe with zero for each parameter that makes no difference to a plot. Two recipes are
    /// then equal whenever they would give the same plot, which saves making it twice.
    pub fn reduced_for(mut self, plot: &Plot<Swept>) -> Self {
        let function = self.function.as_deref();
        for id in (0..self.params.len()).map(ParamId) {
            let is_setting = self.settings.iter().any(|(_, setting)| setting.uses(id));
            let matters = match plot {
                Plot::Against { param, .. } if param.param == id => false,
                // A convergence plot chooses the number of points for itself.
                Plot::Convergence { .. } => is_setting || function.is_some_and(|f| f.shaped_by(id)),
                _ => is_setting || function.is_some_and(|function| function.uses(id)),
            };
            if !matters {
                self.params[id.0] = 0.0;
            }
        }
        self
    }
}
