//! The curve that some data was sampled from, and how far a fit strays from it.

use super::{Fitted, Function};
use crate::curve::Point;

/// The formula that a curve's data came from, with the values of its parameters.
#[derive(Clone, Copy)]
pub struct KnownCurve<'a> {
    pub function: &'a Function,
    pub params: &'a [f64],
}

impl KnownCurve<'_> {
    pub fn jet(self, t: f64) -> [Point; 3] {
        self.function.jet(t, self.params)
    }

    /// The formula's parameter at the two ends of a span.
    fn ends(self, index: usize, span_count: usize) -> [f64; 2] {
        [index, index + 1].map(|point| self.function.place(point, span_count + 1))
    }

    /// How far a span's point at `t` lies above a graph, or to the left of a plane curve.
    pub fn error_at(self, point: Point, index: usize, span_count: usize, t: f64) -> f64 {
        if self.function.x.is_none() {
            return point.y - self.jet(point.x)[0].y;
        }
        let [from, to] = self.ends(index, span_count);
        let (mut along, reach) = (from + (to - from) * t, (to - from).abs() / 2.0);
        for _ in 0..6 {
            let [known, velocity, _] = self.jet(along);
            along += ((point - known).dot(velocity)
                / velocity.dot(velocity).max(f64::MIN_POSITIVE))
            .clamp(-reach, reach);
        }
        let [known, velocity, _] = self.jet(along);
        velocity.unit().map_or(point.distance(known), |tangent| {
            tangent.cross(point - known)
        })
    }

    pub(super) fn largest_error(self, fitted: &dyn Fitted) -> f64 {
        let count = fitted.span_count();
        let of_span = |index: usize| {
            let span = fitted.span(index);
            match self.function.x {
                None => span.error_against(&|x| self.jet(x)[0].y).amount,
                // The formula's derivatives find the nearest point far sooner than a search does.
                Some(_) => largest(&|t| self.error_at(span.point(t), index, count, t).abs()),
            }
        };
        (0..count).map(of_span).fold(0.0, f64::max)
    }
}

/// The largest value on 0..=1 of a function with only a few peaks.
fn largest(f: &dyn Fn(f64) -> f64) -> f64 {
    const STEPS: u32 = 32;
    let higher = |best: (f64, f64), t: f64| {
        Some((f(t), t))
            .filter(|trial| trial.0 > best.0)
            .unwrap_or(best)
    };
    let mut best = (0..=STEPS)
        .map(|step| f64::from(step) / f64::from(STEPS))
        .fold((0.0, 0.0), higher);
    for halving in 1..8 {
        let step = 1.0 / f64::from(STEPS << halving);
        best = [best.1 - step, best.1 + step]
            .into_iter()
            .map(|t| t.clamp(0.0, 1.0))
            .fold(best, higher);
    }
    best.0
}
