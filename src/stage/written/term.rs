//! A number or a point that may be a formula.

use bevy::prelude::*;

use crate::curve::{Exact, Point};
use crate::formula::{Fault, Formula, Kind, Names};
use crate::measure::{Number, Position};

/// A number or a point of a [`Mark`](super::Mark), an [`Overlay`](super::Overlay) or a range, which may be a formula.
///
/// | a | converts from |
/// |---|---|
/// | number | `2`, `0.5`, or a formula such as `"a + 1"` |
/// | point | a pair of numbers such as `(1.5, "a")`, a `Point`, a `Vec2`, or a formula such as `"f.at(0.5)"` |
#[derive(Clone, Debug, PartialEq, Reflect)]
#[reflect(Clone, Debug, PartialEq)]
pub struct Term(pub(super) String);

macro_rules! convert {
    ($($from:ty => $convert:expr,)*) => {$(
        impl From<$from> for Term {
            fn from(value: $from) -> Self {
                ($convert)(value)
            }
        }
    )*};
}

convert! {
    String => Self,
    &str => |formula: &str| Self(formula.to_owned()),
    f64 => |number| Self(Exact(number).to_string()),
    f32 => |number| f64::from(number).into(),
    i32 => |number| f64::from(number).into(),
    Point => |Point { x, y }| (x, y).into(),
    Vec2 => |Vec2 { x, y }| (x, y).into(),
}

impl<X: Into<Term>, Y: Into<Term>> From<(X, Y)> for Term {
    fn from((x, y): (X, Y)) -> Self {
        Self(format!("({}, {})", x.into().0, y.into().0))
    }
}

impl Term {
    /// `index` is the name of the number of a repeat, if the term may use one.
    pub(super) fn number(&self, index: Option<&str>, names: &Names) -> Result<Number, Fault> {
        Formula::parse_indexed(&self.0, Kind::Number, index.as_slice(), names).map(Number::Formula)
    }

    pub(super) fn position(&self, index: Option<&str>, names: &Names) -> Result<Position, Fault> {
        Formula::parse_indexed(&self.0, Kind::Point, index.as_slice(), names).map(Position::Formula)
    }
}
