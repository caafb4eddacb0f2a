//! Choosing γ so that a piece passes through a point, as for table 1 of the paper.

use super::shape::Shape;
use crate::curve::Point;
use crate::curve::numeric::lists::least_by;
use crate::curve::numeric::roots::root_between;
use crate::curve::plane::Arc;

/// The least γ tried. Below it the legs all but vanish.
const LEAST_GAMMA: f64 = 1e-6;

const SAMPLES: usize = 24;

/// A point in the frame of an arc's triangle, as in [`Shape::place`].
#[derive(Clone, Copy, Debug)]
pub struct Target([f64; 2]);

impl Target {
    /// `offset` is from the span's first point.
    pub fn towards(arc: &Arc, offset: Point) -> Self {
        let scale = arc.chord().length();
        let [a, b] = arc.sides.map(|side| side / scale);
        let from_c = (offset - arc.start) / scale - a;
        Self([b.cross(from_c) / a.cross(b), a.cross(from_c) / a.cross(b)])
    }

    /// The inverse of [`Self::towards`].
    pub fn offset(&self, arc: &Arc) -> Point {
        arc.start + arc.sides[0] * (1.0 - self.0[0]) + arc.sides[1] * self.0[1]
    }

    pub fn is_inside(&self) -> bool {
        let [p, q] = self.0;
        p > 0.0 && q > 0.0 && p + q < 1.0
    }

    /// How far it is from the triangle's median, from 0 on that line to 1 level with an end.
    pub fn off_centre(&self) -> f64 {
        (self.0[0] - self.0[1]).abs()
    }

    /// The triangle's incentre, which is the middle of the circular arc whenever there is one.
    pub fn middle_of_circle(arc: &Arc) -> Self {
        let [a, b] = arc.sides.map(Point::length);
        let perimeter = a + b + arc.chord().length();
        Self([b / perimeter, a / perimeter])
    }

    /// The point of a piece that is reached from the target by going parallel to the median.
    fn point_beside(&self, shape: &Shape) -> Self {
        let across = (self.0[0] - self.0[1]).clamp(-1.0, 1.0);
        let error = |t: f64| {
            let [p, q] = shape.place(t);
            p - q - across
        };
        Self(shape.place(root_between(0.0, 1.0, &error).unwrap_or(0.0)))
    }

    /// That point, from the span's first point.
    pub fn nearest_on(&self, arc: &Arc, shape: &Shape) -> Point {
        self.point_beside(shape).offset(arc)
    }

    /// How far the piece passes on the chord's side of the target.
    pub fn miss(&self, shape: &Shape) -> f64 {
        let [p, q] = self.point_beside(shape).0;
        (p + q) - (self.0[0] + self.0[1])
    }
}

/// Values of γ from least to 1, with the miss at each, between which the miss is monotone.
fn stretches(miss: &dyn Fn(f64) -> f64) -> Vec<(f64, f64)> {
    let samples: Vec<(f64, f64)> = (0..=SAMPLES)
        .map(|k| (k as f64 / SAMPLES as f64).powi(2).max(LEAST_GAMMA))
        .map(|gamma| (gamma, miss(gamma)))
        .collect();
    let extremes = samples
        .windows(3)
        .filter(|s| (s[1].1 > s[0].1) != (s[2].1 > s[1].1))
        .map(|s| {
            least(
                &|gamma| miss(gamma) * (s[0].1 - s[1].1).signum(),
                s[0].0,
                s[2].0,
            )
        })
        .map(|gamma| (gamma, miss(gamma)));
    [samples[0]]
        .into_iter()
        .chain(extremes)
        .chain([samples[SAMPLES]])
        .collect()
}

/// Every γ in (0, 1] whose piece does not `miss` its target, in order; or else the γ that comes
/// nearest to it.
pub fn gammas(miss: &dyn Fn(f64) -> f64) -> Result<Vec<f64>, f64> {
    solve(miss, &stretches(miss))
}

/// The same on the last stretch alone, so that a drag never jumps from one root to the other.
pub fn largest_gamma(miss: &dyn Fn(f64) -> f64) -> Result<f64, f64> {
    let stretches = stretches(miss);
    solve(miss, &stretches[stretches.len() - 2..]).map(|roots| roots[0])
}

fn solve(miss: &dyn Fn(f64) -> f64, cuts: &[(f64, f64)]) -> Result<Vec<f64>, f64> {
    let mut roots: Vec<f64> = cuts
        .windows(2)
        .filter_map(|s| root_between(s[0].0, s[1].0, miss))
        .collect();
    roots.dedup();
    if !roots.is_empty() {
        return Ok(roots);
    }
    match least_by(cuts, |(_, miss)| miss.abs()) {
        // On a very short arc the two roots are closer than rounding can tell apart.
        Some(&(gamma, miss)) if miss.abs() < 1e-9 => Ok(vec![gamma]),
        nearest => Err(nearest.map_or(1.0, |cut| cut.0)),
    }
}

/// Where `f` is least between two bounds, by golden section.
fn least(f: &dyn Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..40 {
        let step = 0.381_966 * (high - low);
        if f(low + step) < f(high - step) {
            high -= step
        } else {
            low += step
        }
    }
    0.5 * (low + high)
}
