//! Following a formula over some parameters, with all that depends on them made again at each of their values.

use std::sync::Arc;

use super::values::{Recipes, Steps};
use super::{Fault, Formula, Input, Kind, Names, ParamId, Values};

/// Some values in which a few parameters are left open. Two are equal if they give the same values wherever
/// those parameters are, so it does not matter where they are now.
#[derive(Clone, Debug)]
pub struct Variation {
    /// It is absent if there is nothing but parameters.
    recipes: Option<Arc<dyn Recipes>>,
    /// Each that makes no difference is 0.
    params: Vec<f64>,
    open: Vec<(ParamId, Option<Steps>)>,
}

impl PartialEq for Variation {
    fn eq(&self, other: &Self) -> bool {
        (&self.params, &self.open) == (&other.params, &other.open)
            && match (&self.recipes, &other.recipes) {
                (Some(own), Some(other)) => own.equals(&**other),
                (own, other) => own.is_none() && other.is_none(),
            }
    }
}

impl Variation {
    /// Leaves some parameters `open` for formulas that read these `inputs`.
    pub fn new(values: &Values, inputs: &[Input], open: &[ParamId]) -> Self {
        let varied = open.iter().copied().map(Input::Varied);
        let mut reached = Vec::from_iter(inputs.iter().cloned().chain(varied));
        let recipes = (values.recipes.as_ref()).map(|all| all.for_trials(values, &mut reached));
        let kept = |(id, &value): (ParamId, &f64)| {
            let matters = reached.contains(&Input::Param(id)) && !open.contains(&id);
            if matters { value } else { 0.0 }
        };
        Self {
            params: (0..).map(ParamId).zip(&values.params).map(kept).collect(),
            open: open
                .iter()
                .map(|&id| (id, values.whole_steps(id)))
                .collect(),
            recipes,
        }
    }

    /// The value that the `nth` open parameter takes for this one. One that counts things keeps to its steps.
    pub fn snapped(&self, nth: usize, value: f64) -> f64 {
        self.open[nth].1.map_or(value, |steps| steps.nearest(value))
    }

    /// The values where the open parameters are at a place.
    pub fn at(&self, place: &[f64]) -> Values {
        let mut params = self.params.clone();
        for (nth, (&(id, _), &value)) in self.open.iter().zip(place).enumerate() {
            params[id.0] = self.snapped(nth, value);
        }
        match &self.recipes {
            Some(recipes) => recipes.clone().values(params),
            None => Values::of_params(params),
        }
    }
}

/// A formula that a plot or a map follows over some parameters. A condition counts as 1 or 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Followed {
    pub formula: Formula,
    pub over: Vec<ParamId>,
    /// It is absent until the formula's other inputs have been given values.
    variation: Option<Arc<Variation>>,
}

impl Default for Followed {
    fn default() -> Self {
        let zero = Formula::parse("0", Kind::Number, &[], &Names::default());
        Self::new(zero.expect("0 is a formula"), Vec::new())
    }
}

impl Followed {
    pub fn new(formula: Formula, over: Vec<ParamId>) -> Self {
        Self {
            formula,
            over,
            variation: None,
        }
    }

    pub fn inputs(&self) -> Vec<Input> {
        let varied = self.over.iter().copied().map(Input::Varied);
        (self.formula.inputs().iter().cloned().chain(varied)).collect()
    }

    /// Gives all its other inputs their values.
    pub fn bind(&mut self, values: &Values) {
        self.variation = Some(Variation::new(values, self.formula.inputs(), &self.over).into());
    }

    /// All that it reads, where its parameters are at a place.
    pub fn values_at(&self, place: &[f64]) -> Values {
        (self.variation.as_ref()).map_or_else(Values::default, |open| open.at(place))
    }

    /// What it comes to there. An error says why it has no finite value.
    pub fn try_at(&self, place: &[f64]) -> Result<f64, Fault> {
        self.formula.measured(&self.values_at(place))
    }

    /// The same, with NaN for no value.
    pub fn at(&self, place: &[f64]) -> f64 {
        self.try_at(place).unwrap_or(f64::NAN)
    }
}
