//! One polynomial piece of a span.

use smallvec::SmallVec;

use crate::curve::numeric::lists::differences;
use crate::curve::{Axis, Point};

use crate::curve::numeric::bernstein;

/// The sides of a control polygon, as vectors. A quartic's four fit without allocating.
pub type Legs = SmallVec<[Point; 4]>;

/// A Bézier curve, kept as the legs of its control polygon. Legs, unlike control points, hold the
/// direction of a tiny piece exactly however far it is from the origin.
#[derive(Clone, Debug, PartialEq)]
pub struct Bezier {
    /// The span's parameter at the piece's start.
    pub from: f64,
    /// How much of the span's parameter it takes.
    pub width: f64,
    /// Its start, relative to the span's.
    pub offset: Point,
    pub legs: Legs,
}

impl Bezier {
    /// A piece that takes `width` of the span's parameter, from the differences of its control
    /// points. The span puts it after the piece before.
    pub fn from_legs(width: f64, legs: impl IntoIterator<Item = Point>) -> Self {
        Self {
            from: 0.0,
            width,
            offset: Point::ZERO,
            legs: legs.into_iter().collect(),
        }
    }

    /// The same from two or more control points, relative to any origin near the span.
    pub fn from_points(width: f64, points: &[Point]) -> Self {
        Self::from_legs(width, differences(points))
    }

    /// One coordinate of each leg.
    pub fn legs_along(&self, axis: Axis) -> impl DoubleEndedIterator<Item = f64> {
        self.legs.iter().map(move |leg| leg.along(axis))
    }

    /// From its start to its end.
    pub fn chord(&self) -> Point {
        self.legs.iter().fold(Point::ZERO, |sum, leg| sum + *leg)
    }

    /// From its start to the point at its own parameter `u`.
    pub fn advance(&self, u: f64) -> Point {
        travel(self.legs.iter(), u)
    }

    /// From the point at `u` to its end.
    pub fn remainder(&self, u: f64) -> Point {
        travel(self.legs.iter().rev(), 1.0 - u)
    }

    /// The derivative by the span's parameter.
    pub fn derivative(&self, u: f64) -> Point {
        bernstein::value(self.legs.iter().copied(), u) / self.width * self.legs.len() as f64
    }

    /// The second derivative by the span's parameter.
    pub fn second_derivative(&self, u: f64) -> Point {
        let degree = self.legs.len() as f64;
        let bends = differences(&self.legs);
        bernstein::value(bends, u) / self.width / self.width * (degree * (degree - 1.0))
    }

    /// The span's parameter at `u`.
    pub fn t(&self, u: f64) -> f64 {
        (self.from + self.width * u).min(1.0)
    }
}

/// The point at `u` of the Bézier curve that starts at the origin and has these legs.
fn travel<'a>(legs: impl Iterator<Item = &'a Point>, u: f64) -> Point {
    let points = legs.scan(Point::ZERO, |sum, leg| {
        *sum += *leg;
        Some(*sum)
    });
    bernstein::value(std::iter::once(Point::ZERO).chain(points), u)
}
