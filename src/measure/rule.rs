//! The formulas of a curve whose method is made from some.

use std::sync::Arc;

use super::{CurveFormula, Over};
use crate::curve::{self, Method, RuleShape, own};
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
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OwnKind {
    /// `slopes` is the graph method that estimates the slopes that the data lacks.
    Hermite {
        slopes: &'static Method,
    },
    Blend {
        stride: usize,
        closed: bool,
    },
}

impl Rule {
    /// The description of its kind of method.
    pub fn method(&self) -> &'static Method {
        match self {
            Self::Formula(formula) if formula.is_graph() => &own::GRAPH_FORMULA,
            Self::Formula(_) => &own::PLANE_FORMULA,
            Self::Own(method) => match method.kind {
                OwnKind::Hermite { slopes } => own::hermite_with(slopes),
                OwnKind::Blend { .. } => &own::BLEND,
            },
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
                .formulas
                .iter()
                .flat_map(Formula::inputs)
                .cloned()
                .collect(),
        }
    }

    /// What the curve library needs, once all that the formulas read has a value.
    pub fn at(&self, values: &Values) -> Result<curve::Rule, Fault> {
        let (functions, shape) = match self {
            Self::Formula(formula) => {
                let (program, course) = formula.at(values)?;
                (program, RuleShape::Curve(course))
            }
            Self::Own(method) => (
                Arc::new(Formula::program(&method.formulas, values, (0.0, 1.0))?),
                match method.kind {
                    OwnKind::Hermite { slopes } => RuleShape::Hermite {
                        slopes: slopes.name(),
                    },
                    OwnKind::Blend { stride, closed } => RuleShape::Blend { stride, closed },
                },
            ),
        };
        Ok(curve::Rule { functions, shape })
    }
}
