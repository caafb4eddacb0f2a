//! The parameters, and the recipes of the data sets and curves that some formulas read.

use std::any::Any;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{CurveRecipe, Fits, Logarithms, MeasuredCurve, PointRecipe};
use crate::formula::{Input, Name, ParamId, Recipes, Remembered, Steps, Values};
use crate::work::Recent;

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
    /// What a formula that reads it lists among its inputs.
    fn as_input(&self) -> Input {
        match self {
            Self::Set(name, _) => Input::Data(name.clone()),
            Self::Curve(name, _) | Self::Foreign(name, ..) | Self::Fitted(name, _) => {
                Input::Curve(name.clone())
            }
        }
    }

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
    book: Arc<RecipeBook>,
}

/// What all the sets and curves of one scene have in common.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Common {
    pub fits: Fits,
    /// The coordinates of its sets, and of the curves through them, that are logarithms.
    pub logarithms: Logarithms,
    /// The parameters that count things.
    pub whole_steps: BTreeMap<ParamId, Steps>,
}

#[derive(Debug, PartialEq)]
struct RecipeBook {
    /// Each comes after those that it reads.
    named: Vec<Named>,
    common: Common,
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
        common: Common,
        mut find: impl FnMut(&Input) -> Option<Named>,
    ) -> Self {
        let mut found = BTreeMap::new();
        let order = reach(inputs, |input| {
            let named = find(input).map(|named| found.entry(input.clone()).or_insert(named));
            named.map_or_else(Vec::new, |named| named.inputs())
        });
        let named = Vec::from_iter(order.iter().filter_map(|input| found.remove(input)));
        Self {
            params: Vec::new(),
            book: Arc::new(RecipeBook { named, common }),
        }
    }

    pub fn with_params(self, params: Vec<f64>) -> Self {
        Self { params, ..self }
    }

    pub fn fits(&self) -> &Fits {
        &self.book.common.fits
    }

    /// All that `inputs` lead to, as far as the recipes here tell.
    pub fn reach(&self, inputs: Vec<Input>) -> Vec<Input> {
        self.book.reach(inputs)
    }

    /// Whether any formula gives a parameter other values, given the `inputs` that it was gathered for.
    pub fn varies_a_parameter(&self, inputs: &[Input]) -> bool {
        let varies = |all: &[Input]| all.iter().any(|input| matches!(input, Input::Varied(_)));
        varies(inputs) || self.book.named.iter().any(|named| varies(&named.inputs()))
    }

    /// The points of other sets that are away from their places.
    pub fn moved(&self) -> impl Iterator<Item = &(usize, crate::curve::Point)> {
        self.book.named.iter().flat_map(|named| match named {
            Named::Set(_, points) => &points.moved[..],
            Named::Curve(_, curve) => &curve.points.moved,
            Named::Foreign(..) | Named::Fitted(..) => &[],
        })
    }

    /// The parameters, with every set and every curve at those values.
    pub fn values(&self) -> Values {
        self.book.clone().values(self.params.clone())
    }
}

impl RecipeBook {
    fn reach(&self, inputs: Vec<Input>) -> Vec<Input> {
        reach(inputs, |input| {
            let found = self.named.iter().find(|named| named.as_input() == *input);
            found.map_or_else(Vec::new, Named::inputs)
        })
    }
}

impl Recipes for RecipeBook {
    fn values(self: Arc<Self>, params: Vec<f64>) -> Values {
        let (mut values, fits) = (Values::of_params(params), &self.common.fits);
        values.logarithms = self.common.logarithms.into();
        values.recipes = Some(self.clone());
        for named in &self.named {
            let (name, curve) = match named {
                Named::Set(name, points) => {
                    let data = fits.points(points, &values).map(|points| points.data);
                    (values.sets).insert(name.clone(), data.map_err(|fault| fault.text));
                    continue;
                }
                Named::Curve(name, recipe) => (name, fits.curve(recipe, &values)),
                Named::Foreign(name, recipe, own, ids) => {
                    let params = ids.iter().map(|id| values.params[id.0]).collect();
                    (name, fits.curve(recipe, &own.book.clone().values(params)))
                }
                Named::Fitted(name, curve) => (name, Ok(curve.clone())),
            };
            let curve = curve.map_err(|failure| failure.to_string());
            (values.curves).insert(name.clone(), curve.map(|curve| curve as _));
        }
        values
    }

    fn for_trials(&self, values: &Values, inputs: &mut Vec<Input>) -> Arc<dyn Recipes> {
        *inputs = self.reach(std::mem::take(inputs));
        let is_varied = |input: &Input| matches!(*input, Input::Param(id) if inputs.contains(&Input::Varied(id)));
        let for_trials = |named: &Named| {
            let mut named = named.clone();
            match &mut named {
                Named::Curve(name, recipe)
                    if !self.reach(recipe.inputs()).iter().any(is_varied)
                        && let Ok(curve) = self.common.fits.curve(recipe, values) =>
                {
                    return Named::Fitted(name.clone(), curve);
                }
                Named::Set(_, points) | Named::Curve(_, CurveRecipe { points, .. }) => {
                    points.forget_computed();
                }
                Named::Foreign(..) | Named::Fitted(..) => {}
            }
            named
        };
        let wanted = (self.named.iter()).filter(|named| inputs.contains(&named.as_input()));
        Arc::new(Self {
            named: wanted.map(for_trials).collect(),
            common: Common {
                fits: Fits::for_trials(),
                ..self.common.clone()
            },
        })
    }

    fn whole_steps(&self, param: ParamId) -> Option<Steps> {
        self.common.whole_steps.get(&param).copied()
    }

    fn answers(&self) -> &Recent<Remembered> {
        &self.common.fits.answers
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}
