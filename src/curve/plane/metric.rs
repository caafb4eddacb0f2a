//! Lengths that do not depend on the units of x and y.

use super::run::Chord;
use crate::curve::Point;

const MOST_CHORDS: usize = 6;

/// A way to measure vectors, learnt from a few chords, that no linear map of the plane changes.
///
/// A length has two parts. *Progress* is the linear function that comes nearest to 1 on every chord:
/// for an evenly spaced table it is x itself. *Spread* is the length in the frame where the chords
/// scatter equally in all directions. The worse progress fits, as on a loop, the more spread counts.
pub struct Metric {
    /// The chords, divided by `scale`.
    chords: [Point; MOST_CHORDS],
    count: usize,
    scale: f64,
    /// The square root of the determinant of the chords' Gram matrix.
    area: f64,
    sum: Point,
    /// From 0 to 1, how well progress fits.
    fit: f64,
}

impl Metric {
    /// `None` if the chords are all parallel. Uses at most the first six.
    pub fn of(given: &[Chord]) -> Option<Self> {
        let count = given.len().min(MOST_CHORDS);
        let scale = given.iter().fold(0.0, |most, chord| chord.length.max(most));
        let mut chords = [Point::ZERO; MOST_CHORDS];
        let mut sum = Point::ZERO;
        for (scaled, chord) in chords.iter_mut().zip(given) {
            *scaled = chord.vector / scale;
            sum = sum + *scaled;
        }
        let squares =
            (0..count).flat_map(|i| (0..i).map(move |j| chords[i].cross(chords[j]).powi(2)));
        let area = squares.sum::<f64>().sqrt();
        let parallel = given
            .iter()
            .all(|chord| given[0].sine_to(chord.direction) == 0.0);
        if parallel || !area.is_normal() {
            return None;
        }
        let mut metric = Self {
            chords,
            count,
            scale,
            area,
            sum,
            fit: 0.0,
        };
        metric.fit = metric.inner(sum, sum) / count as f64;
        Some(metric)
    }

    /// aᵀG⁻¹b for the Gram matrix G, from cross products, which stay accurate on a thin run.
    fn inner(&self, a: Point, b: Point) -> f64 {
        let term = |chord: &Point| (chord.cross(a) / self.area) * (chord.cross(b) / self.area);
        self.chords[..self.count].iter().map(term).sum()
    }

    fn dot(&self, a: Point, b: Point) -> f64 {
        let (a, b) = (a / self.scale, b / self.scale);
        let progress = self.inner(self.sum, a) * self.inner(self.sum, b);
        // The floor keeps a vector that makes no progress from having no length.
        let spread = (1.0 - self.fit).max(0.01) * self.count as f64 / 2.0;
        self.fit * progress + spread * self.inner(a, b)
    }

    pub fn length(&self, vector: Point) -> f64 {
        self.dot(vector, vector).sqrt()
    }

    pub fn cosine(&self, a: Point, b: Point) -> f64 {
        self.dot(a, b) / self.length(a) / self.length(b)
    }
}
