//! How far a curve is from a known one.

use crate::curve::numeric::lists::{greatest_by, in_order, least_by};
use crate::curve::numeric::roots::minimise;
use crate::curve::{Point, Span};

/// How many samples are taken between two landmarks. Each peak among them is then refined.
const SAMPLES: usize = 24;

/// The place at which a curve is farthest from a known one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Deviation {
    /// The place, on the fitted curve.
    pub at: Point,
    /// The error there. Infinite at a pole, and where the known curve has no value.
    pub amount: f64,
}

impl Span {
    /// The largest |y − f(x)|.
    pub fn error_against(&self, f: &dyn Fn(f64) -> f64) -> Deviation {
        self.error_near(f, &[])
    }

    /// The same, where f has landmarks of its own at these values of t.
    pub(crate) fn error_near(&self, f: &dyn Fn(f64) -> f64, landmarks: &[f64]) -> Deviation {
        self.largest(landmarks, &|point| (point.y - f(point.x)).abs())
    }

    /// The largest distance from the part of the curve `known` with its parameter in `from..=to`.
    pub fn distance_from(&self, known: &dyn Fn(f64) -> Point, from: f64, to: f64) -> Deviation {
        let parameter = |step: usize| from + (to - from) * step as f64 / SAMPLES as f64;
        let guide: Vec<Point> = (0..=SAMPLES).map(|step| known(parameter(step))).collect();
        self.largest(&[], &|point| {
            let distance = |step: &usize| point.distance(guide[*step]);
            let step = least_by(0..=SAMPLES, distance).unwrap_or(0);
            let [before, after] = [step.saturating_sub(1), SAMPLES.min(step + 1)].map(parameter);
            let (low, high) = (before.min(after), before.max(after));
            // A second, narrower search brings the foot to the last bit, which an error of 1e-13 needs.
            let distance_at = |s: f64| point.distance(known(s));
            let rough = minimise(low, high, &distance_at);
            let margin = 1e-8 * (high - low);
            let foot = minimise(
                low.max(rough - margin),
                high.min(rough + margin),
                &distance_at,
            );
            distance_at(foot).min(distance(&step))
        })
    }

    fn largest(&self, more_landmarks: &[f64], error: &dyn Fn(Point) -> f64) -> Deviation {
        if let Some(pole) = self.poles().first() {
            return Deviation {
                at: self.point(*pole),
                amount: f64::INFINITY,
            };
        }
        let error = |t: f64| {
            Some(error(self.point(t)))
                .filter(|error| !error.is_nan())
                .unwrap_or(f64::INFINITY)
        };
        let landmarks = in_order(self.landmarks().iter().chain(more_landmarks).copied());
        let between = |pair: &[f64]| {
            let (from, width) = (pair[0], pair[1] - pair[0]);
            (0..SAMPLES).map(move |step| from + width * step as f64 / SAMPLES as f64)
        };
        let samples: Vec<(f64, f64)> = landmarks
            .windows(2)
            .flat_map(between)
            .chain([1.0])
            .map(|t| (t, error(t)))
            .collect();
        let highest = samples.iter().map(|sample| sample.1).fold(0.0, f64::max);
        let peaks = samples
            .windows(3)
            .filter(|near| near[1].1 > near[0].1 && near[1].1 >= near[2].1.max(0.8 * highest));
        let climbed = peaks
            .map(|near| minimise(near[0].0, near[2].0, &|t| -error(t)))
            .map(|t| (t, error(t)));
        let all = climbed.chain(samples.iter().copied());
        let (t, amount) = greatest_by(all, |sample| sample.1).unwrap_or_default();
        Deviation {
            at: self.point(t),
            amount,
        }
    }
}
