//! The straight line between two points, and how far rounding may have turned it.

use crate::curve::Point;

/// The straight line from one point to the next.
#[derive(Clone, Copy, Debug, Default)]
pub struct Chord {
    pub vector: Point,
    pub length: f64,
    pub direction: Point,
    /// How far rounding of the two points' coordinates may have moved `direction`, in x and in y.
    blur: Point,
}

impl Chord {
    pub fn between(from: Point, to: Point) -> Self {
        let vector = to - from;
        let length = vector.length();
        let blur = |a: f64, b: f64| 2.0 * f64::EPSILON * (a.abs().max(b.abs()) / length);
        Self {
            vector,
            length,
            direction: vector / length,
            blur: Point::new(blur(from.x, to.x), blur(from.y, to.y)),
        }
    }

    /// How much of the sine of the angle to the unit vector `other` may be this chord's rounding.
    fn noise(&self, other: Point) -> f64 {
        self.blur.x * other.y.abs() + self.blur.y * other.x.abs()
    }

    /// The sine of the turn from this chord to a unit vector: exactly 0 if it is only rounding.
    pub fn sine_to(&self, unit: Point) -> f64 {
        let sine = self.direction.cross(unit);
        if sine.abs() <= 2.0 * self.noise(unit) {
            0.0
        } else {
            sine
        }
    }

    /// The sine of the turn on to the next chord: exactly 0 for 0.1, 0.2, 0.3.
    pub fn turn_to(&self, next: &Self) -> f64 {
        let sine = self.direction.cross(next.direction);
        let noise = self.noise(next.direction) + next.noise(self.direction);
        if sine.abs() <= noise { 0.0 } else { sine }
    }
}
