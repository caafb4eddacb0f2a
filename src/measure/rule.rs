//! The formulas of a curve whose method is made from some.

use std::slice::from_ref;
use std::sync::Arc;

use super::{CurveFormula, Over};
use crate::curve::{self, Functions, Method, Reach, RuleShape, own};
use crate::formula::{Fault, Formula, Input, Values};

#[derive(Clone, Debug, PartialEq)]
pub enum Rule {
    /// The curve is its formula, and has no points.
    Formula(Arc<CurveFormula>),
    Own(Arc<OwnMethod>),
}

/// A method that a scene defines.
#[derive(Clone, Debug, PartialEq)]
pub struct OwnMethod {
    pub name: String,
    /// A Hermite method's y, or a blend's basis functions.
    pub formulas: Vec<Formula>,
    pub kind: OwnKind,
    /// The formula of each of the description's parameters, which reads only those before it.
    pub values: Vec<Formula>,
    pub description: &'static Method,
}

#[derive(Clone, Debug, PartialEq)]
pub enum OwnKind {
    Hermite(Slopes),
    Blend { stride: usize, closed: bool },
}

/// What estimates the slopes that the data lacks.
#[derive(Clone, Debug, PartialEq)]
pub enum Slopes {
    Method(&'static Method),
    Formula(Formula),
}

impl OwnKind {
    /// The description of a method of this kind, whose values have these keys.
    pub fn description(&self, keys: &[&str]) -> &'static Method {
        match self {
            Self::Hermite(Slopes::Method(method)) => own::hermite_with(method.reach(), keys),
            Self::Hermite(Slopes::Formula(formula)) => {
                let mut farthest = own::SLOPE_VARIABLES.yielding.iter().rev().take(4);
                let reach = 1 + usize::from(farthest.any(|name| formula.reads(name)));
                own::hermite_with(Reach::Local(reach), keys)
            }
            Self::Blend { .. } => own::blend_with(keys),
        }
    }
}

impl OwnMethod {
    fn slope(&self) -> Option<&Formula> {
        match &self.kind {
            OwnKind::Hermite(Slopes::Formula(formula)) => Some(formula),
            _ => None,
        }
    }

    /// Its formulas, with those of its values and its slopes.
    pub fn all_formulas(&self) -> impl Iterator<Item = &Formula> {
        self.formulas.iter().chain(&self.values).chain(self.slope())
    }

    fn at(&self, values: &Values) -> Result<curve::Rule, Fault> {
        let program = |formulas: &[Formula]| -> Result<Arc<dyn Functions>, Fault> {
            Ok(Arc::new(Formula::program(formulas, values, (0.0, 1.0))?))
        };
        let alone = |formula| program(from_ref(formula));
        let shape = match self.kind {
            OwnKind::Hermite(Slopes::Method(method)) => RuleShape::Hermite {
                slopes: Some(method.name()),
            },
            OwnKind::Hermite(Slopes::Formula(_)) => RuleShape::Hermite { slopes: None },
            OwnKind::Blend { stride, closed } => RuleShape::Blend { stride, closed },
        };
        Ok(curve::Rule {
            functions: program(&self.formulas)?,
            shape,
            values: self.values.iter().map(alone).collect::<Result<_, _>>()?,
            slope: self.slope().map(alone).transpose()?,
        })
    }
}

impl Rule {
    /// The description of its kind of method.
    pub fn method(&self) -> &'static Method {
        match self {
            Self::Formula(formula) if formula.is_graph() => &own::GRAPH_FORMULA,
            Self::Formula(_) => &own::PLANE_FORMULA,
            Self::Own(method) => method.description,
        }
    }

    /// Whether it is a graph with no range of its own.
    pub fn fills_the_view(&self) -> bool {
        matches!(self, Self::Formula(formula) if formula.range().is_none())
    }

    /// Tells such a graph the range of its x axis, which may fall.
    pub fn set_axis(&mut self, (start, end): (f64, f64)) {
        if let (true, Self::Formula(formula)) = (self.fills_the_view(), self) {
            Arc::make_mut(formula).over = Over::View(Some((start.min(end), start.max(end))));
        }
    }

    pub fn inputs(&self) -> Vec<Input> {
        match self {
            Self::Formula(formula) => formula.inputs(),
            Self::Own(method) => method
                .all_formulas()
                .flat_map(Formula::inputs)
                .cloned()
                .collect(),
        }
    }

    /// What the curve library needs, once all that the formulas read has a value.
    pub fn at(&self, values: &Values) -> Result<curve::Rule, Fault> {
        let (functions, course) = match self {
            Self::Formula(formula) => formula.at(values)?,
            Self::Own(method) => return method.at(values),
        };
        Ok(curve::Rule {
            functions,
            shape: RuleShape::Curve(course),
            values: Vec::new(),
            slope: None,
        })
    }
}
