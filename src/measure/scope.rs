//! The parameters, and the recipes of the data sets and curves that some formulas read.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{CurveRecipe, Fits, Logarithms, MeasuredCurve, PointRecipe};
use crate::formula::{Input, Name, ParamId, Values};

/// How to get a data set or a curve that a formula reads.
#[derive(Clone, Debug, PartialEq)]
pub enum Named {
    Set(Name, PointRecipe),
    Curve(Name, CurveRecipe),
    /// A curve that has a scope of its own, whose parameters are these of the outer one.
    Foreign(Name, CurveRecipe, Scope, Vec<ParamId>),
    /// A curve that is at hand, and follows no parameter that will be given another value.
    Fitted(Name, Arc<MeasuredCurve>),
}

impl Named {
    fn inputs(&self) -> Vec<Input> {
        match self {
            Self::Set(_, points) => points.inputs(),
            Self::Curve(_, curve) => curve.inputs(),
            Self::Foreign(.., ids) => ids.iter().copied().map(Input::Param).collect(),
            Self::Fitted(..) => Vec::new(),
        }
    }
}

/// A scope holds recipes, so that a change to one of its parameters reaches all that follows from it.
#[derive(Clone, Debug, PartialEq)]
pub struct Scope {
    pub params: Vec<f64>,
    /// Each comes after those that it reads.
    named: Vec<Named>,
    pub fits: Fits,
    /// The coordinates of its sets, and of the curves through them, that are logarithms.
    logarithms: Logarithms,
}

/// Everything that `inputs` lead to, themselves included. Each comes after all that it reads, which
/// `reads` gives. One that leads back to itself comes before that part of the circle.
pub fn reach(inputs: Vec<Input>, mut reads: impl FnMut(&Input) -> Vec<Input>) -> Vec<Input> {
    let (mut seen, mut order) = (BTreeSet::new(), Vec::new());
    let mut waiting: Vec<_> = inputs.into_iter().map(|input| (input, false)).collect();
    while let Some((input, is_ready)) = waiting.pop() {
        if is_ready {
            order.push(input);
        } else if seen.insert(input.clone()) {
            let next = if let Input::Param(_) = input {
                Vec::new()
            } else {
                reads(&input)
            };
            waiting.push((input, true));
            waiting.extend(next.into_iter().map(|input| (input, false)));
        }
    }
    order
}

impl Scope {
    /// The recipes of all that `inputs` lead to, with no parameters yet. `find` gives one recipe.
    pub fn gather(
        inputs: Vec<Input>,
        fits: &Fits,
        logarithms: Logarithms,
        mut find: impl FnMut(&Input) -> Option<Named>,
    ) -> Self {
        let mut found = BTreeMap::new();
        let order = reach(inputs, |input| {
            let named = find(input).map(|named| found.entry(input.clone()).or_insert(named));
            named.map_or_else(Vec::new, |named| named.inputs())
        });
        Self {
            params: Vec::new(),
            named: order
                .iter()
                .filter_map(|input| found.remove(input))
                .collect(),
            fits: fits.clone(),
            logarithms,
        }
    }

    pub fn with_params(self, params: Vec<f64>) -> Self {
        Self { params, ..self }
    }

    /// All that `inputs` lead to, as far as the recipes here tell.
    pub fn reach(&self, inputs: Vec<Input>) -> Vec<Input> {
        reach(inputs, |input| {
            let is_it = |named: &&Named| match (named, input) {
                (Named::Set(name, _), Input::Data(wanted))
                | (Named::Curve(name, _) | Named::Foreign(name, ..), Input::Curve(wanted)) => {
                    name == wanted
                }
                _ => false,
            };
            self.named
                .iter()
                .find(is_it)
                .map_or_else(Vec::new, Named::inputs)
        })
    }

    /// The points of other sets that are away from their places.
    pub fn moved(&self) -> impl Iterator<Item = &(usize, crate::curve::Point)> {
        self.named.iter().flat_map(|named| match named {
            Named::Set(_, points) => &points.moved[..],
            Named::Curve(_, curve) => &curve.points.moved,
            Named::Foreign(..) | Named::Fitted(..) => &[],
        })
    }

    /// The parameters, with every set and every curve at those values.
    pub fn values(&self) -> Values {
        let mut values = Values::of_params(self.params.clone());
        values.logarithms = self.logarithms.into();
        for named in &self.named {
            let (name, curve) = match named {
                Named::Set(name, points) => {
                    let data = self.fits.points(points, &values).map(|points| points.data);
                    (values.sets).insert(name.clone(), data.map_err(|fault| fault.text));
                    continue;
                }
                Named::Curve(name, recipe) => (name, self.fits.curve(recipe, &values)),
                Named::Foreign(name, recipe, own, ids) => {
                    let params = ids.iter().map(|id| self.params[id.0]).collect();
                    let values = own.clone().with_params(params).values();
                    (name, own.fits.curve(recipe, &values))
                }
                Named::Fitted(name, curve) => (name, Ok(curve.clone())),
            };
            let curve = curve.map_err(|failure| failure.to_string());
            values
                .curves
                .insert(name.clone(), curve.map(|curve| curve as _));
        }
        values
    }
}
