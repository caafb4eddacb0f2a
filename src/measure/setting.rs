//! Numbers and settings that may follow parameters.
//!
//! `P` is whatever names a parameter: an index in a scene, and an entity on the stage.

use crate::curve::Value;
use crate::formula::ParamId;

/// A number, or the parameter that gives it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number<P = ParamId> {
    Fixed(f64),
    Param(P),
}

impl<P: Copy> Number<P> {
    pub fn param(self) -> Option<P> {
        match self {
            Self::Fixed(_) => None,
            Self::Param(param) => Some(param),
        }
    }

    pub fn value(self, value_of: impl Fn(P) -> f64) -> f64 {
        match self {
            Self::Fixed(value) => value,
            Self::Param(param) => value_of(param),
        }
    }

    /// The same number, with its parameter named in another way.
    pub fn map<Q>(self, rename: impl FnOnce(P) -> Q) -> Number<Q> {
        match self {
            Self::Fixed(value) => Number::Fixed(value),
            Self::Param(param) => Number::Param(rename(param)),
        }
    }
}

impl Number {
    pub fn at(self, params: &[f64]) -> f64 {
        self.value(|id| params[id.0])
    }
}

/// The value of one of a method's keys.
#[derive(Clone, Debug, PartialEq)]
pub enum Setting<P = ParamId> {
    Fixed(Value),
    Param(P),
    /// One number for each span, of which some follow parameters.
    List(Vec<Number<P>>),
    Pair(Number<P>, Number<P>),
    /// Several points, of which some follow parameters.
    Pairs(Vec<[Number<P>; 2]>),
}

impl<P: Copy + PartialEq> Setting<P> {
    pub fn number(number: Number<P>) -> Self {
        match number {
            Number::Fixed(value) => Self::Fixed(Value::Number(value)),
            Number::Param(param) => Self::Param(param),
        }
    }

    /// One number for each span, as a fixed value if none follows a parameter.
    pub fn list(numbers: Vec<Number<P>>) -> Self {
        let fixed = numbers.iter().map(|number| match number {
            Number::Fixed(value) => Some(*value),
            Number::Param(_) => None,
        });
        match fixed.collect() {
            Some(values) => Self::Fixed(Value::List(values)),
            None => Self::List(numbers),
        }
    }

    pub fn pair(x: Number<P>, y: Number<P>) -> Self {
        match (x, y) {
            (Number::Fixed(x), Number::Fixed(y)) => Self::Fixed(Value::Pair(x, y)),
            _ => Self::Pair(x, y),
        }
    }

    /// Several points, as a fixed value if none follows a parameter.
    pub fn pairs(pairs: Vec<[Number<P>; 2]>) -> Self {
        let fixed = pairs.iter().map(|pair| match *pair {
            [Number::Fixed(x), Number::Fixed(y)] => Some((x, y)),
            _ => None,
        });
        match fixed.collect() {
            Some(values) => Self::Fixed(Value::Pairs(values)),
            None => Self::Pairs(pairs),
        }
    }

    pub fn value(&self, value_of: impl Fn(P) -> f64) -> Value {
        let of = |number: &Number<P>| number.value(&value_of);
        match self {
            Self::Fixed(value) => value.clone(),
            Self::Param(param) => Value::Number(value_of(*param)),
            Self::List(numbers) => Value::List(numbers.iter().map(of).collect()),
            Self::Pair(x, y) => Value::Pair(of(x), of(y)),
            Self::Pairs(pairs) => Value::Pairs(pairs.iter().map(|[x, y]| (of(x), of(y))).collect()),
        }
    }

    /// The parameters that it follows.
    pub fn params(&self) -> impl Iterator<Item = P> {
        let (own, listed): (_, &[_]) = match self {
            Self::Fixed(_) => ([None, None], &[]),
            Self::Param(param) => ([Some(*param), None], &[]),
            Self::List(numbers) => ([None, None], numbers),
            Self::Pair(x, y) => ([x.param(), y.param()], &[]),
            Self::Pairs(pairs) => ([None, None], pairs.as_flattened()),
        };
        (own.into_iter().flatten()).chain(listed.iter().filter_map(|number| number.param()))
    }

    pub fn uses(&self, param: P) -> bool {
        self.params().any(|used| used == param)
    }

    /// The same setting, with its parameters named in another way.
    pub fn map<Q>(&self, mut rename: impl FnMut(P) -> Q) -> Setting<Q> {
        match self {
            Self::Fixed(value) => Setting::Fixed(value.clone()),
            Self::Param(param) => Setting::Param(rename(*param)),
            Self::List(list) => Setting::List(list.iter().map(|n| n.map(&mut rename)).collect()),
            Self::Pair(x, y) => Setting::Pair(x.map(&mut rename), y.map(&mut rename)),
            Self::Pairs(pairs) => Setting::Pairs(
                pairs
                    .iter()
                    .map(|pair| pair.map(|n| n.map(&mut rename)))
                    .collect(),
            ),
        }
    }
}

impl Setting {
    pub fn at(&self, params: &[f64]) -> Value {
        self.value(|id| params[id.0])
    }
}
