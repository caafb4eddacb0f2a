//! The parameters, and the recipes of the data sets and curves that some formulas read.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::readable::ReadableCurve;
use super::{CurveRecipe, PointRecipe};
use crate::formula::{CurveValues, Input, Name, Values};

/// Something with a name that a formula can read.
#[derive(Clone, Debug, PartialEq)]
pub enum Named {
    Set(Name, PointRecipe),
    Curve(Name, CurveRecipe),
}

impl Named {
    fn inputs(&self) -> Vec<Input> {
        match self {
            Self::Set(_, points) => points.inputs(),
            Self::Curve(_, curve) => curve.inputs(),
        }
    }
}

/// It holds recipes and not curves, so that a change to one parameter reaches all that follows from it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scope {
    pub params: Vec<f64>,
    /// Each comes after those that it reads.
    named: Vec<Named>,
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
    pub fn gather(inputs: Vec<Input>, mut find: impl FnMut(&Input) -> Option<Named>) -> Self {
        let mut named = Vec::new();
        if inputs.iter().any(|input| !matches!(input, Input::Param(_))) {
            let order = reach(inputs, |input| {
                find(input).map_or_else(Vec::new, |named| named.inputs())
            });
            named.extend(order.iter().filter_map(find));
        }
        Self {
            params: Vec::new(),
            named,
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
                | (Named::Curve(name, _), Input::Curve(wanted)) => name == wanted,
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
            Named::Set(_, points) => &points.moved,
            Named::Curve(_, curve) => &curve.points.moved,
        })
    }

    /// Makes every set and fits every curve.
    pub fn values(&self) -> Values {
        let mut values = Values::of_params(self.params.clone());
        for named in &self.named {
            match named {
                Named::Set(name, points) => {
                    let data = points.data(&values).map_err(|fault| fault.text);
                    values.sets.insert(name.clone(), data);
                }
                Named::Curve(name, recipe) => {
                    let readable = |curve| -> Arc<dyn CurveValues> {
                        Arc::new(ReadableCurve::new(curve, recipe.known(&values)))
                    };
                    let curve = recipe
                        .fit(&values)
                        .map(readable)
                        .map_err(|failure| failure.to_string());
                    values.curves.insert(name.clone(), curve);
                }
            }
        }
        values
    }
}
