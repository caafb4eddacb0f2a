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
        self.signs(&|t| (self.derivatives(t)[0].along(axis), noise), &leap)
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
        self.signs(&turning, &|_, _| 0.0)
    }

    /// The runs of `f`, a value and its noise, on every smooth stretch. `leap` gives the sign of the way
    /// from one side of a jump or a gap to the other.
    fn signs(&self, f: &dyn Fn(f64) -> (f64, f64), leap: &dyn Fn(f64, f64) -> f64) -> SignRuns {
        let survey = self.survey();
        let mut runs = SignRuns::new();
        let mut last_end = None;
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
            let grid: Vec<f64> = cuts.windows(2).flat_map(between).chain([high]).collect();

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
            if let Some(from) = last_end.replace(end).filter(|&from| from < start) {
                let leap = leap(from, start);
                if leap.is_normal() {
                    let (to, positive) = (start, leap > 0.0);
                    roots::extend(&mut runs, SignRun { from, to, positive });
                }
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
        runs
    }

    /// The integral of `f` by t between two values of t, in rising order, wherever the curve exists.
    /// `size` is about how large the whole integral is.
    pub(super) fn integral(&self, from: f64, to: f64, size: f64, f: &dyn Fn(f64) -> f64) -> f64 {
        let mut sum = 0.0;
        for cut in self.survey().landmarks.windows(2) {
            let (from, to) = (cut[0].max(from), cut[1].min(to));
            if from < to {
                adaptive(from, to, 1e-13 * size, &finite(f), &mut |_, part| {
                    sum += part
                });
            }
        }
        sum
    }
}

/// The same function, but 0 where it has no value.
pub(super) fn finite(f: &dyn Fn(f64) -> f64) -> impl Fn(f64) -> f64 {
    move |t| Some(f(t)).filter(|value| value.is_finite()).unwrap_or(0.0)
}
