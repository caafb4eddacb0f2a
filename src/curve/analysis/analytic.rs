//! Where an analytic span rises and bends, and the area under it, all found from samples.

use crate::curve::geometry::survey::{Singularity, SingularityKind};
use crate::curve::geometry::surveyed::Surveyed;
use crate::curve::numeric::quadrature::adaptive;
use crate::curve::numeric::roots::{self, SignRun, SignRuns};
use crate::curve::{Axis, Point};

/// How many samples are taken between two landmarks.
const SAMPLES: usize = 16;
/// A derivative below this share of its span's size is rounding error.
const NOISE: f64 = 1e-11;

impl Surveyed {
    /// Where a coordinate rises and where it falls. A leap across a jump or a gap is a run too.
    pub(super) fn runs(&self, axis: Axis) -> SignRuns {
        let noise = NOISE * self.survey().extent.along(axis);
        let leap = |from: f64, to: f64| (self.point(to) - self.point(from)).along(axis);
        let is_rounding = |t: f64| {
            let [values, errors] = self.rounded_derivatives(t);
            values[0].along(axis).abs() <= errors[0].along(axis)
        };
        let rate = |t: f64| (self.derivatives(t)[0].along(axis), noise);
        self.signs(&rate, &is_rounding, &leap)
    }

    /// Where it turns left (positive) and where right.
    pub(super) fn bends(&self) -> SignRuns {
        let extent = self.survey().extent;
        if extent.x == 0.0 || extent.y == 0.0 {
            return SignRuns::new();
        }
        let turning = |t: f64| {
            let scaled = |vector: Point| Point::new(vector.x / extent.x, vector.y / extent.y);
            let [velocity, acceleration] = self.derivatives(t).map(scaled);
            let terms = velocity.abs().dot(acceleration.perp().abs());
            let noise = 100.0 * NOISE * (velocity.length() + terms);
            (velocity.cross(acceleration), noise)
        };
        let is_rounding = |t: f64| {
            let [[velocity, acceleration], errors] = self.rounded_derivatives(t);
            let spread = |value: Point, error: Point| value.perp().abs().dot(error);
            let error = spread(velocity, errors[1]) + spread(acceleration, errors[0]);
            velocity.cross(acceleration).abs() <= error
        };
        self.signs(&turning, &is_rounding, &|_, _| 0.0)
    }

    /// The runs of `f`, a value and its noise, on every smooth stretch. A sample is passed over if it
    /// `is_rounding` error. `leap` gives the sign of the way from one side of a jump or a gap to the other.
    fn signs(
        &self,
        f: &dyn Fn(f64) -> (f64, f64),
        is_rounding: &dyn Fn(f64) -> bool,
        leap: &dyn Fn(f64, f64) -> f64,
    ) -> SignRuns {
        let survey = self.survey();
        let mut runs = SignRuns::new();
        let is_jump_at = |t: f64| {
            (survey.singularities.iter()).any(|s| s.kind == SingularityKind::Jump && s.place() == t)
        };
        let add_leap = |runs: &mut SignRuns, from: f64, to: f64| {
            let leap = leap(from, to);
            if from < to && leap.is_normal() {
                let positive = leap > 0.0;
                roots::extend(runs, SignRun { from, to, positive });
            }
        };
        let mut last_end = is_jump_at(0.0).then_some(0.0);
        for stretch in survey.smooth_stretches() {
            let next = (survey.singularities).partition_point(|s| s.from < stretch.end);
            let before = next.checked_sub(1).map(|last| survey.singularities[last]);
            let after = survey.singularities.get(next).copied();
            let width = stretch.end - stretch.start;
            let [low, high] = [before, after].map(|singularity| match singularity {
                Some(near) if near.kind != SingularityKind::Gap => near.clearance(),
                Some(_) => 1e-6,
                None => 0.0,
            });
            let (low, high) = (
                stretch.start + low.min(width / 4.0),
                stretch.end - high.min(width / 4.0),
            );
            let inner = &survey.landmarks[survey.landmarks.partition_point(|&t| t <= low)..];
            let inner = inner.iter().copied().take_while(|&t| t < high);
            let cuts: Vec<f64> = [low].into_iter().chain(inner).chain([high]).collect();
            let between = |cut: &[f64]| {
                let (from, width) = (cut[0], cut[1] - cut[0]);
                (0..SAMPLES).map(move |step| from + width * step as f64 / SAMPLES as f64)
            };
            let grid = cuts.windows(2).flat_map(between).chain([high]);
            let grid: Vec<f64> = grid.filter(|&t| !is_rounding(t)).collect();

            // Runs meet at a pole or a join. At a jump or a gap, they stop on its two sides.
            let reach = |singularity: Option<_>, own: f64| match singularity {
                Some(
                    near @ Singularity {
                        kind: SingularityKind::Pole | SingularityKind::Join,
                        ..
                    },
                ) => near.place(),
                _ => own,
            };
            let (start, end) = (reach(before, stretch.start), reach(after, stretch.end));
            if let Some(from) = last_end.replace(end) {
                add_leap(&mut runs, from, start);
            }
            let mut own = roots::of_function(&grid, f);
            if let Some(first) = own.first_mut() {
                first.from = start;
            }
            if let Some(last) = own.last_mut() {
                last.to = end;
            }
            let is_apart = before.is_some_and(|near| near.kind == SingularityKind::Pole);
            for (nth, run) in own.into_iter().enumerate() {
                match nth == 0 && is_apart {
                    true => runs.push(run),
                    false => roots::extend(&mut runs, run),
                }
            }
        }
        if let Some(from) = last_end.filter(|_| is_jump_at(1.0)) {
            add_leap(&mut runs, from, 1.0);
        }
        runs
    }

    /// The integral of `f` by t between two values of t, in rising order, wherever the curve exists. `size`
    /// is about how large the whole integral is. Its parts are kept, so `f` must always be the same.
    pub(super) fn area(&self, from: f64, to: f64, size: f64, f: &dyn Fn(f64) -> f64) -> f64 {
        let integral = |from: f64, to: f64| {
            let mut sum = 0.0;
            adaptive(from, to, 1e-13 * size, &finite(f), &mut |_, part| {
                sum += part
            });
            sum
        };
        let landmarks = &self.survey().landmarks;
        let first = landmarks.partition_point(|&t| t <= from).saturating_sub(1);
        let stretches = landmarks[first..].windows(2).zip(&self.areas()[first..]);
        let parts = stretches.take_while(|(cut, _)| cut[0] < to && from < to);
        parts.fold(0.0, |sum, (cut, whole)| {
            match from <= cut[0] && cut[1] <= to {
                true => sum + whole.get_or_init(|| integral(cut[0], cut[1])),
                false => sum + integral(cut[0].max(from), cut[1].min(to)),
            }
        })
    }
}

/// The same function, but 0 where it has no value.
pub(super) fn finite(f: &dyn Fn(f64) -> f64) -> impl Fn(f64) -> f64 {
    move |t| Some(f(t)).filter(|value| value.is_finite()).unwrap_or(0.0)
}
