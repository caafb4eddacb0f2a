//! Lengths that do not depend on the units of x and y.

use super::chord::Chord;
use crate::curve::Point;

/// A way to measure vectors, learnt from a few chords, that no linear map of the plane changes.
///
/// A length has two parts. *Progress* is the linear function that comes nearest to 1 on every chord:
/// for an evenly spaced table it is x itself. *Spread* is the length in the frame where the chords
/// scatter equally in all directions. The worse progress fits, as on a loop, the more spread counts.
pub struct Metric {
    /// The length of the longest chord, which vectors are first divided by.
    scale: f64,
    /// The rows of the map to the frame in which the chords' Gram matrix is the identity.
    rows: [Point; 2],
    /// In that frame progress is the scalar product with the chords' sum.
    sum: Point,
    progress_weight: f64,
    spread_weight: f64,
}

impl Metric {
    /// `None` if the chords are all parallel.
    pub fn of(chords: &[Chord]) -> Option<Self> {
        let longest = chords.iter().max_by(|a, b| a.length.total_cmp(&b.length))?;
        if chords
            .iter()
            .all(|chord| longest.sine_to(chord.direction) == 0.0)
        {
            return None;
        }
        // Gram-Schmidt, starting along the longest chord so that a thin run keeps its digits.
        let (scale, along) = (longest.length, longest.direction);
        let moment = |a: Point, b: Point| {
            let mut sum = 0.0;
            for chord in chords {
                let vector = chord.vector / scale;
                sum += a.dot(vector) * b.dot(vector);
            }
            sum
        };
        let first = along / moment(along, along).sqrt();
        let across = along.perp() - first * moment(first, along.perp());
        let second = across / moment(across, across).sqrt();
        let total = chords
            .iter()
            .fold(Point::ZERO, |sum, chord| sum + chord.vector / scale);
        let sum = Point::new(first.dot(total), second.dot(total));
        let count = chords.len() as f64;
        let fit = sum.dot(sum) / count;
        second.is_finite().then_some(Self {
            scale,
            rows: [first, second],
            sum,
            progress_weight: fit,
            // The floor keeps a vector that makes no progress from having no length.
            spread_weight: (1.0 - fit).max(0.01) * count / 2.0,
        })
    }

    /// A vector in the frame where the chords scatter equally in all directions.
    fn in_frame(&self, vector: Point) -> Point {
        let vector = vector / self.scale;
        Point::new(self.rows[0].dot(vector), self.rows[1].dot(vector))
    }

    /// The sine and the cosine of the turn from one vector to another, in that frame.
    pub fn turn(&self, a: Point, b: Point) -> Option<(f64, f64)> {
        let (a, b) = (self.in_frame(a).unit()?, self.in_frame(b).unit()?);
        Some((a.cross(b), a.dot(b)))
    }

    fn dot(&self, a: Point, b: Point) -> f64 {
        let (a, b) = (self.in_frame(a), self.in_frame(b));
        self.progress_weight * self.sum.dot(a) * self.sum.dot(b) + self.spread_weight * a.dot(b)
    }

    pub fn length(&self, vector: Point) -> f64 {
        self.dot(vector, vector).sqrt()
    }

    pub fn cosine(&self, a: Point, b: Point) -> f64 {
        self.dot(a, b) / self.length(a) / self.length(b)
    }

    /// How far one must go along a unit vector to have gone as far as the chord.
    pub fn matching(&self, chord: &Chord, unit: Point) -> f64 {
        chord.length * (self.length(chord.vector) / self.length(unit * chord.length))
    }
}
