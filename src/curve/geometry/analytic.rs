//! Spans that are known only through a function of t, such as a formula that someone has typed.

use std::any::Any;
use std::fmt;
use std::ops::BitOr;

use crate::curve::Point;

/// A curve as a function of t from 0 to 1. Where it has no value, a coordinate is not finite.
pub trait Analytic: Any + Send + Sync + fmt::Debug {
    /// The position, and its first and second derivatives by t.
    fn jet(&self, t: f64) -> [Point; 3];

    /// The position alone.
    fn point(&self, t: f64) -> Point {
        self.jet(t)[0]
    }

    /// The position, and a bound on how far rounding may have moved it.
    fn rounded_point(&self, t: f64) -> (Point, Point) {
        (self.point(t), Point::ZERO)
    }

    /// The same for the position and its derivatives.
    fn rounded_jet(&self, t: f64) -> ([Point; 3], [Point; 3]) {
        (self.jet(t), [Point::ZERO; 3])
    }

    /// The least step in t that it can tell, if rounding its own variable makes that coarser than t is.
    fn grain(&self) -> f64 {
        0.0
    }

    /// A graph's y at an x, if it can be found without going by way of t, which would round x.
    fn height(&self, _x: f64) -> Option<f64> {
        None
    }

    /// What it may do between two values of t. A stretch that is not calm is halved, and each half is
    /// asked about in turn.
    fn behaviour(&self, from: f64, to: f64) -> Behaviour;

    /// About how many operations one position takes, which limits how finely it is surveyed.
    fn cost(&self) -> usize {
        1
    }

    /// Whether `other` is of the same type, and is the same curve.
    fn equals(&self, other: &dyn Any) -> bool;
}

/// What a function may do on a stretch. The default is calm: smooth, and shown well by a few samples.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Behaviour {
    /// It may hide a wave or a spike between a few samples.
    pub is_busy: bool,
    /// It may have a corner, a jump, a pole or an edge of its domain.
    pub may_break: bool,
}

impl BitOr for Behaviour {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            is_busy: self.is_busy || other.is_busy,
            may_break: self.may_break || other.may_break,
        }
    }
}
