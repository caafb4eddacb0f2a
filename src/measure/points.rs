//! Where a set's points come from, when formulas place some or all of them.

use std::sync::Arc;

use super::{Function, Number, Position};
use crate::curve::{Data, Point};
use crate::formula::{Fault, Input, Values};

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

    fn apply(&self, data: &mut Data, values: &Values) -> Result<(), Fault> {
        let mut point = data.at(self.index);
        if let Some(position) = &self.position {
            Point {
                x: point.x,
                y: point.y,
            } = position.at(values)?;
        }
        let number = |number: &Option<Number>| number.as_ref().map(|n| n.at(values)).transpose();
        let tangent = self.tangent.as_ref().map(|tangent| tangent.at(values));
        point.slope = number(&self.slope)?.or(point.slope);
        point.tangent = tangent.transpose()?.or(point.tangent);
        point.curvature = number(&self.curvature)?.or(point.curvature);
        data.set(self.index, point);
        Ok(())
    }
}

/// The formulas behind a set's points.
#[derive(Clone, Debug, PartialEq)]
pub enum PointRule {
    /// Every point is taken from one curve.
    Sample(Arc<Function>),
    /// Some points of a list have formulas of their own. They are in order.
    Each(Arc<Vec<PointFormula>>),
}

impl PointRule {
    pub fn inputs(&self) -> Vec<Input> {
        match self {
            Self::Sample(function) => function.inputs(),
            Self::Each(formulas) => formulas.iter().flat_map(PointFormula::inputs).collect(),
        }
    }

    /// The points. `earlier` is what they were at any other time.
    pub fn points(&self, earlier: &Data, values: &Values) -> Result<Data, Fault> {
        match self {
            Self::Sample(function) => function.sample(function.count_at(values)?, values),
            Self::Each(formulas) => {
                let mut data = earlier.clone();
                (formulas.iter()).try_for_each(|formula| formula.apply(&mut data, values))?;
                Ok(data)
            }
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

    pub fn data(&self, values: &Values) -> Result<Data, Fault> {
        Fault::if_stopped()?;
        let mut data = match &self.rule {
            Some(rule) if self.given.is_empty() || !rule.inputs().is_empty() => {
                rule.points(&self.given, values)?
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
