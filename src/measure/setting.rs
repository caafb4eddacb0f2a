//! Numbers, points and settings that may follow parameters and formulas.

use crate::curve::{Point, Value};
use crate::formula::{Evaluator, Fault, Formula, Input, ParamId, Values};

/// A number, or what gives it.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Fixed(f64),
    Param(ParamId),
    Formula(Formula),
}

impl Default for Number {
    fn default() -> Self {
        Self::Fixed(0.0)
    }
}

impl Number {
    /// Its value, once that has been put in place of any formula.
    pub fn now(&self) -> f64 {
        self.fixed().unwrap_or(f64::NAN)
    }

    pub fn fixed(&self) -> Option<f64> {
        match self {
            Self::Fixed(value) => Some(*value),
            _ => None,
        }
    }

    pub fn inputs(&self) -> Vec<Input> {
        match self {
            Self::Fixed(_) => Vec::new(),
            Self::Param(id) => vec![Input::Param(*id)],
            Self::Formula(formula) => formula.inputs().to_vec(),
        }
    }

    /// A formula with no finite value is an error.
    pub fn at(&self, values: &Values) -> Result<f64, Fault> {
        match self {
            Self::Fixed(value) => Ok(*value),
            Self::Param(id) => Ok(values.params.get(id.0).copied().unwrap_or(f64::NAN)),
            Self::Formula(formula) => formula.finite_number(values),
        }
    }

    /// Its value in the repeat that has these indices. It may not be finite.
    pub fn value_in(&self, evaluator: &mut Evaluator, indices: &[f64]) -> Result<f64, Fault> {
        match self {
            Self::Formula(formula) => Ok(evaluator.coordinates(formula, indices)?[0]),
            _ => self.at(evaluator.values()),
        }
    }

    /// The same, but a formula with no finite value is an error.
    pub fn finite_in(&self, evaluator: &mut Evaluator, indices: &[f64]) -> Result<f64, Fault> {
        match (self, self.value_in(evaluator, indices)?) {
            (Self::Formula(formula), value) if !value.is_finite() => Err(formula.no_value()),
            (_, value) => Ok(value),
        }
    }
}

/// A formula that is true or false.
#[derive(Clone, Debug, PartialEq)]
pub struct Condition(pub Formula);

impl Condition {
    /// Whether a condition holds in one repeat, as an absent one always does. One with no value does not.
    pub fn holds(
        condition: Option<&Self>,
        evaluator: &mut Evaluator,
        indices: &[f64],
    ) -> Result<bool, Fault> {
        condition.map_or(Ok(true), |Self(formula)| {
            Ok(evaluator.coordinates(formula, indices)?[0] > 0.0)
        })
    }
}

/// A point, or what gives it.
#[derive(Clone, Debug, PartialEq)]
pub enum Position {
    Pair([Number; 2]),
    Formula(Formula),
}

impl From<Point> for Position {
    fn from(point: Point) -> Self {
        Self::Pair([point.x, point.y].map(Number::Fixed))
    }
}

impl Default for Position {
    fn default() -> Self {
        Point::ZERO.into()
    }
}

impl Position {
    /// Its value, once that has been put in place of any formula.
    pub fn now(&self) -> Point {
        self.fixed().unwrap_or(Point::new(f64::NAN, f64::NAN))
    }

    pub fn fixed(&self) -> Option<Point> {
        match self {
            Self::Pair([x, y]) => Some(Point::new(x.fixed()?, y.fixed()?)),
            Self::Formula(_) => None,
        }
    }

    pub fn inputs(&self) -> Vec<Input> {
        match self {
            Self::Pair(numbers) => numbers.iter().flat_map(Number::inputs).collect(),
            Self::Formula(formula) => formula.inputs().to_vec(),
        }
    }

    /// A formula with no finite value is an error.
    pub fn at(&self, values: &Values) -> Result<Point, Fault> {
        match self {
            Self::Pair([x, y]) => Ok(Point::new(x.at(values)?, y.at(values)?)),
            Self::Formula(formula) => Some(formula.point(values)?)
                .filter(|point| point.is_finite())
                .ok_or_else(|| formula.no_value()),
        }
    }

    /// Its value in the repeat that has these indices. It may not be finite.
    pub fn value_in(&self, evaluator: &mut Evaluator, indices: &[f64]) -> Result<Point, Fault> {
        let [x, y] = match self {
            Self::Pair([x, y]) => [
                x.value_in(evaluator, indices)?,
                y.value_in(evaluator, indices)?,
            ],
            Self::Formula(formula) => evaluator.coordinates(formula, indices)?,
        };
        Ok(Point::new(x, y))
    }

    /// The same, but a formula with no finite value is an error.
    pub fn finite_in(&self, evaluator: &mut Evaluator, indices: &[f64]) -> Result<Point, Fault> {
        match self {
            Self::Pair([x, y]) => Ok(Point::new(
                x.finite_in(evaluator, indices)?,
                y.finite_in(evaluator, indices)?,
            )),
            Self::Formula(formula) => Some(self.value_in(evaluator, indices)?)
                .filter(|point| point.is_finite())
                .ok_or_else(|| formula.no_value()),
        }
    }
}

/// The value of one of a method's keys. One that follows nothing is always [`Self::Fixed`].
#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    Fixed(Value),
    Number(Number),
    List(Vec<Number>),
    Point(Position),
    Points(Vec<Position>),
}

impl Setting {
    pub fn param(id: ParamId) -> Self {
        Self::Number(Number::Param(id))
    }

    pub fn number(number: Number) -> Self {
        (number.fixed()).map_or(Self::Number(number), |value| Self::Fixed(value.into()))
    }

    pub fn list(numbers: Vec<Number>) -> Self {
        let fixed: Option<Vec<f64>> = numbers.iter().map(Number::fixed).collect();
        fixed.map_or(Self::List(numbers), |values| Self::Fixed(values.into()))
    }

    pub fn point(position: Position) -> Self {
        (position.fixed()).map_or(Self::Point(position), |point| Self::Fixed(point.into()))
    }

    pub fn points(positions: Vec<Position>) -> Self {
        let pair = |position: &Position| position.fixed().map(|point| (point.x, point.y));
        let fixed: Option<Vec<_>> = positions.iter().map(pair).collect();
        fixed.map_or(Self::Points(positions), |pairs| {
            Self::Fixed(Value::Pairs(pairs))
        })
    }

    /// The parameter that it is, if it is no more than that.
    pub fn as_param(&self) -> Option<ParamId> {
        match self {
            Self::Number(Number::Param(id)) => Some(*id),
            _ => None,
        }
    }

    /// Whether a parameter stands in it by itself, and so takes the key's own values.
    pub fn holds(&self, id: ParamId) -> bool {
        let param = Number::Param(id);
        let in_position =
            |position: &Position| matches!(position, Position::Pair(pair) if pair.contains(&param));
        match self {
            Self::Fixed(_) => false,
            Self::Number(number) => *number == param,
            Self::List(numbers) => numbers.contains(&param),
            Self::Point(position) => in_position(position),
            Self::Points(positions) => positions.iter().any(in_position),
        }
    }

    pub fn inputs(&self) -> Vec<Input> {
        match self {
            Self::Fixed(_) => Vec::new(),
            Self::Number(number) => number.inputs(),
            Self::List(numbers) => numbers.iter().flat_map(Number::inputs).collect(),
            Self::Point(position) => position.inputs(),
            Self::Points(positions) => positions.iter().flat_map(Position::inputs).collect(),
        }
    }

    pub fn at(&self, values: &Values) -> Result<Value, Fault> {
        Ok(match self {
            Self::Fixed(value) => value.clone(),
            Self::Number(number) => number.at(values)?.into(),
            Self::List(numbers) => Value::List(
                numbers
                    .iter()
                    .map(|n| n.at(values))
                    .collect::<Result<_, _>>()?,
            ),
            Self::Point(position) => position.at(values)?.into(),
            Self::Points(positions) => {
                let pair =
                    |position: &Position| position.at(values).map(|point| (point.x, point.y));
                Value::Pairs(positions.iter().map(pair).collect::<Result<_, _>>()?)
            }
        })
    }
}
