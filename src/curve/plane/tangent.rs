//! The direction of the curve at a data point.

use super::chord::Chord;
use super::metric::Metric;
use crate::curve::Point;

/// A unit tangent, and how it lies to the chords beside it.
#[derive(Clone, Copy, Debug)]
pub struct Tangent {
    pub direction: Point,
    /// The sine of the turn from the arriving chord to the tangent.
    pub sine_in: Option<f64>,
    /// The sine of the turn from the tangent to the leaving chord.
    pub sine_out: Option<f64>,
    pub source: TangentOrigin,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TangentOrigin {
    Estimate,
    /// The chord itself, where no one tangent can serve both spans.
    Corner,
    Slope,
    Vector,
}

impl Tangent {
    pub fn is_given(&self) -> bool {
        matches!(self.source, TangentOrigin::Slope | TangentOrigin::Vector)
    }

    /// The sines on the sides that there are.
    pub fn sines(&self) -> impl Iterator<Item = f64> {
        self.sine_in.into_iter().chain(self.sine_out)
    }

    pub fn along(chord: &Chord, source: TangentOrigin) -> Self {
        Self {
            direction: chord.direction,
            sine_in: Some(0.0),
            sine_out: Some(0.0),
            source,
        }
    }

    /// How far along the tangent a cubic across `chord` would reach, at the speed of that chord.
    pub fn speed(&self, chord: &Chord, metric: Option<&Metric>) -> f64 {
        let by_x = chord.vector.x / self.direction.x;
        if self.source == TangentOrigin::Slope && by_x > 0.0 {
            return by_x;
        }
        let Some(metric) = metric else {
            return chord.length;
        };
        let (slack, cap) = if self.is_given() {
            (2.0, 1.0)
        } else {
            (1.0, 1.25)
        };
        // The cap stops a short chord between long ones from being overshot and doubled back on.
        (slack * metric.matching(chord, self.direction)).min(cap * chord.length)
    }
}
