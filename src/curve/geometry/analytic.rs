//! Spans that are known only through a function, such as a formula that someone has typed.

use std::any::Any;
use std::fmt;
use std::ops::BitOr;

use crate::curve::numeric::rounded::Rounded;
use crate::curve::{Axis, Point};

/// A curve as a function of its own variable. Where it has no value, a coordinate is not finite.
pub trait Analytic: Any + Send + Sync + fmt::Debug {
    /// The range of the variable, over which a span's t runs from 0 to 1.
    fn over(&self) -> (f64, f64) {
        (0.0, 1.0)
    }

    /// The position for order 0, or else that derivative by the variable.
    fn derivative(&self, order: usize, at: f64) -> Point;

    /// The same with a bound on its error. If the place has an error too, then the edge of a domain that
    /// lies within it is taken to be reached: √(2 − x²) is 0 at the nearest number to √2.
    fn rounded(&self, order: usize, at: Rounded) -> Rounded<Point>;

    /// What it may do between two values of the variable. A stretch that is not calm is halved, and each
    /// half is asked about in turn.
    fn behaviour(&self, from: f64, to: f64) -> Behaviour;

    /// About how many operations one position takes, which limits how finely it is surveyed.
    fn cost(&self) -> usize;

    /// Whether `other` is of the same type, and is the same curve.
    fn equals(&self, other: &dyn Any) -> bool;
}

/// The same curve as a function of t.
impl dyn Analytic {
    pub fn width(&self) -> f64 {
        let (from, to) = self.over();
        to - from
    }

    pub fn variable(&self, t: f64) -> f64 {
        let (from, to) = self.over();
        match t < 1.0 {
            true => (from + (to - from) * t).min(to),
            false => to,
        }
    }

    pub fn t_of(&self, variable: f64) -> f64 {
        let (from, to) = self.over();
        match from < variable {
            true => ((variable - from) / (to - from)).min(1.0),
            false => 0.0,
        }
    }

    /// How far apart two values of t must be for rounding to keep them apart, in t and in the variable.
    pub fn resolution(&self, t: f64) -> f64 {
        let grain = (f64::EPSILON * self.over().0.abs() / self.width()).min(1e-6);
        8.0 * (f64::EPSILON * t + grain)
    }

    pub fn point(&self, t: f64) -> Point {
        self.derivative(0, self.variable(t))
    }

    /// Turns a derivative by the variable into one by t.
    pub fn by_t(&self, order: usize, derivative: Point) -> Point {
        (0..order).fold(derivative, |derivative, _| derivative * self.width())
    }

    /// A derivative by t, or the position, with a bound on its error.
    pub fn rounded_by_t(&self, order: usize, t: f64) -> Rounded<Point> {
        let rounded = self.rounded(order, Rounded::exact(self.variable(t)));
        Rounded {
            value: self.by_t(order, rounded.value),
            error: self.by_t(order, rounded.error),
        }
    }
}

impl Rounded<Point> {
    pub fn point(x: Rounded, y: Rounded) -> Self {
        Self {
            value: Point::new(x.value, y.value),
            error: Point::new(x.error, y.error),
        }
    }

    pub fn along(self, axis: Axis) -> Rounded {
        Rounded {
            value: self.value.along(axis),
            error: self.error.along(axis),
        }
    }

    pub fn cross(self, other: Self) -> Rounded {
        self.along(Axis::X) * other.along(Axis::Y) - self.along(Axis::Y) * other.along(Axis::X)
    }

    /// The same, with 0 for each coordinate that is no larger than its error.
    pub fn without_noise(self) -> Self {
        let [x, y] = [Axis::X, Axis::Y].map(|axis| match self.along(axis) {
            noise if noise.is_known() && noise.may_be_zero() => Rounded {
                value: 0.0,
                ..noise
            },
            number => number,
        });
        Self::point(x, y)
    }

    pub fn is_finite(self) -> bool {
        self.value.is_finite() && self.error.is_finite()
    }
}

/// What a function may do on a stretch. The default is calm: smooth, and shown well by a few samples.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Behaviour {
    /// It may hide a wave or a spike between a few samples.
    pub is_busy: bool,
    /// It may have a corner, a jump, a pole or an edge of its domain.
    pub may_break: bool,
    /// It reads another curve across a join, at which no corner or jump is looked for.
    pub skips_join: bool,
    /// Where that curve's first join is. This is only a hint, since the curve may be read at other places.
    pub join: Option<f64>,
}

impl BitOr for Behaviour {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            is_busy: self.is_busy || other.is_busy,
            may_break: self.may_break || other.may_break,
            skips_join: self.skips_join || other.skips_join,
            join: self.join.or(other.join),
        }
    }
}
