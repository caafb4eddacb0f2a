//! Where a set's points come from, when formulas place some or all of them.

use std::sync::Arc;

use super::{Condition, Each, Function, Logarithms, Number, Position};
use crate::curve::{Data, DataPoint, Point};
use crate::formula::{Evaluator, Fault, Input, Values};

/// How often the point of a computed set may repeat.
const MOST_REPEATS: usize = 100_000;

/// The parts of one point of a list that follow parameters or formulas.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointFormula {
    pub index: usize,
    pub position: Option<Position>,
    pub slope: Option<Number>,
    pub tangent: Option<Position>,
    pub curvature: Option<Number>,
}

impl PointFormula {
    fn inputs(&self) -> impl Iterator<Item = Input> {
        let positions = self.position.iter().chain(&self.tangent);
        let numbers = self.slope.iter().chain(&self.curvature);
        (positions.flat_map(Position::inputs)).chain(numbers.flat_map(Number::inputs))
    }

    /// Gives a point each part that has a formula.
    fn apply(
        &self,
        mut point: DataPoint,
        evaluator: &mut Evaluator,
        indices: &[f64],
    ) -> Result<DataPoint, Fault> {
        if let Some(position) = &self.position {
            let position = position.finite_in(evaluator, indices)?;
            (point.x, point.y) = (position.x, position.y);
        }
        if let Some(tangent) = &self.tangent {
            point.tangent = Some(tangent.finite_in(evaluator, indices)?);
        }
        if let Some(slope) = &self.slope {
            point.slope = Some(slope.finite_in(evaluator, indices)?);
        }
        if let Some(curvature) = &self.curvature {
            point.curvature = Some(curvature.finite_in(evaluator, indices)?);
        }
        Ok(point)
    }
}

/// The one point of a computed set, whose formulas use the indices that it is repeated for.
#[derive(Clone, Debug, PartialEq)]
pub struct RepeatedPoint {
    pub each: Each,
    pub when: Option<Condition>,
    pub point: PointFormula,
}

impl RepeatedPoint {
    fn inputs(&self) -> Vec<Input> {
        let of_condition = self.when.iter().flat_map(|when| when.0.inputs()).cloned();
        (self
            .point
            .inputs()
            .chain(of_condition)
            .chain(self.each.inputs()))
        .collect()
    }

    fn points(&self, evaluator: &mut Evaluator) -> Result<Data, Fault> {
        let mut data = Data::new();
        for indices in self.each.repeats(evaluator, "point", MOST_REPEATS)? {
            if Condition::holds(self.when.as_ref(), evaluator, &indices)? {
                let point = self.point.apply(DataPoint::default(), evaluator, &indices);
                data.push(point.map_err(|mut fault| {
                    fault.text = format!("at {}, {}", self.each.describe(&indices), fault.text);
                    fault
                })?);
            }
        }
        Ok(data)
    }
}

/// The formulas behind a set's points.
#[derive(Clone, Debug, PartialEq)]
pub enum PointRule {
    /// Every point is taken from one curve.
    Sample(Arc<Function>),
    /// Some points of a list have formulas of their own. They are in order.
    Each(Arc<Vec<PointFormula>>),
    /// One point is worked out again and again.
    Repeat(Arc<RepeatedPoint>),
}

impl PointRule {
    /// Whether formulas make all the points, and decide how many there are.
    pub fn makes_all(&self) -> bool {
        !matches!(self, Self::Each(_))
    }

    pub fn inputs(&self) -> Vec<Input> {
        match self {
            Self::Sample(function) => function.inputs(),
            Self::Each(formulas) => formulas.iter().flat_map(PointFormula::inputs).collect(),
            Self::Repeat(point) => point.inputs(),
        }
    }

    /// The points. `earlier` is what they were at any other time.
    pub fn points(&self, earlier: &Data, values: &Values) -> Result<Data, Fault> {
        match self {
            Self::Sample(function) => function.sample(function.count_at(values)?, values),
            Self::Each(formulas) => {
                let (mut data, evaluator) = (earlier.clone(), &mut Evaluator::new(values));
                for formula in formulas.iter() {
                    let point = formula.apply(data.at(formula.index), evaluator, &[])?;
                    data.set(formula.index, point);
                }
                Ok(data)
            }
            Self::Repeat(point) => point.points(&mut Evaluator::new(values)),
        }
    }
}

/// All that it takes to make a set's points.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointRecipe {
    /// The points, at the first values of whatever `rule` reads.
    pub given: Data,
    pub rule: Option<PointRule>,
    /// Points that are away from their places, by index.
    pub moved: Vec<(usize, Point)>,
    /// The coordinates of all those points that are logarithms. `rule` gives plain numbers.
    pub logarithms: Logarithms,
}

impl PointRecipe {
    pub fn function(&self) -> Option<&Function> {
        match &self.rule {
            Some(PointRule::Sample(function)) => Some(function),
            _ => None,
        }
    }

    pub fn inputs(&self) -> Vec<Input> {
        self.rule.as_ref().map_or_else(Vec::new, PointRule::inputs)
    }

    /// Blanks whatever its formulas work out afresh, so that it is the same wherever their parameters have been.
    pub(super) fn forget_computed(&mut self) {
        match &self.rule {
            Some(rule) if rule.inputs().is_empty() => {}
            Some(PointRule::Each(formulas)) => {
                for formula in formulas.iter() {
                    let mut point = self.given.at(formula.index);
                    if formula.position.is_some() {
                        (point.x, point.y) = (0.0, 0.0);
                    }
                    point.slope = formula.slope.as_ref().map_or(point.slope, |_| Some(0.0));
                    point.tangent = point.tangent.filter(|_| formula.tangent.is_none());
                    point.curvature = point.curvature.filter(|_| formula.curvature.is_none());
                    self.given.set(formula.index, point);
                }
            }
            Some(_) => self.given = Data::new(),
            None => {}
        }
    }

    pub fn data(&self, values: &Values) -> Result<Data, Fault> {
        Fault::if_stopped()?;
        let mut data = match &self.rule {
            Some(rule) if self.given.is_empty() || !rule.inputs().is_empty() => {
                let plain = |point| self.logarithms.raise_point(point);
                // Only a list keeps some of the points that it had.
                let earlier = match rule {
                    PointRule::Each(_) if self.logarithms.any() => {
                        &self.given.iter().map(plain).collect()
                    }
                    _ => &self.given,
                };
                self.logarithms
                    .take_computed(&rule.points(earlier, values)?)?
            }
            _ => self.given.clone(),
        };
        displace(&mut data, self.moved.iter().copied());
        Ok(data)
    }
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
