//! Finds where an [`Analytic`] curve changes quickly, and where it breaks.

use std::ops::Range;

use super::analytic::Analytic;
use super::classify::classify;
pub use super::singularity::{Singularity, SingularityKind};
use crate::curve::Point;

/// The curve is first asked about this many equal stretches.
const FIRST_STRETCHES: u32 = 16;
/// Every curve has landmarks at the ends of this many.
const USUAL_STRETCHES: u32 = 4;
/// How often a stretch may be halved. That is finer than `f64` can tell t apart, except near 0.
const DEEPEST: u32 = 56;
/// About how many operations a survey may take.
const WORK: usize = 6_000_000;
const MOST_LANDMARKS: usize = 8_192;
/// Landmarks keep this far from a singularity. Whatever follows the curve finds a sliver at an end.
const CLEARANCE: f64 = 1e-4;

#[derive(Debug)]
pub struct Survey {
    /// As [`Span::landmarks`](crate::curve::Span::landmarks), with both ends of each singularity.
    pub landmarks: Vec<f64>,
    /// In order. They do not overlap, but a pole may touch a gap.
    pub singularities: Vec<Singularity>,
    /// About how far the curve travels in each coordinate, leaving out its poles.
    pub extent: Point,
}

impl Survey {
    pub fn of(curve: &dyn Analytic) -> Self {
        let (mut landmarks, suspects) = explore(curve);
        let extent = extent(curve);
        let singularities = classify(curve, suspects, extent);
        landmarks.retain(|&t| {
            let next = singularities.partition_point(|other| other.to + CLEARANCE < t);
            (singularities.get(next)).is_none_or(|next| t < next.from - CLEARANCE)
        });
        landmarks.extend(singularities.iter().flat_map(|s| [s.from, s.to]));
        landmarks.extend([0.0, 1.0]);
        landmarks.sort_by(f64::total_cmp);
        landmarks.dedup();
        Self {
            landmarks,
            singularities,
            extent,
        }
    }

    /// The stretches between the singularities.
    pub fn smooth_stretches(&self) -> Vec<Range<f64>> {
        let starts = self.singularities.iter().map(|singularity| singularity.to);
        let ends = self.singularities.iter().map(|other| other.from);
        let stretches = [0.0].into_iter().chain(starts).zip(ends.chain([1.0]));
        stretches
            .map(|(start, end)| start..end)
            .filter(|stretch| !stretch.is_empty())
            .collect()
    }
}

fn even_steps(count: u32) -> impl Iterator<Item = f64> {
    (0..=count).map(move |step| f64::from(step) / f64::from(count))
}

/// Halves every stretch that is not calm, a level at a time. Gives the landmarks that this finds, and
/// the narrow stretches that may hold a break, in order.
fn explore(curve: &dyn Analytic) -> (Vec<f64>, Vec<Range<f64>>) {
    let mut landmarks: Vec<f64> = even_steps(USUAL_STRETCHES).collect();
    let mut suspects: Vec<Range<f64>> = Vec::new();
    let starts = even_steps(FIRST_STRETCHES);
    let mut level: Vec<_> = starts.zip(even_steps(FIRST_STRETCHES).skip(1)).collect();
    let mut budget = (WORK / curve.cost().max(1)).clamp(2_000, 300_000);
    let grain = curve.grain();
    for depth in 0..=DEEPEST {
        budget = budget.saturating_sub(level.len());
        let mut restless: Vec<_> = (level.drain(..))
            .map(|(from, to)| (from, to, curve.behaviour(from, to)))
            .filter(|(.., behaviour)| behaviour.is_busy || behaviour.may_break)
            .collect();
        // Breaks come first when there is not room for all.
        let has_room = landmarks.len() + restless.len() <= MOST_LANDMARKS;
        restless.retain(|(.., behaviour)| has_room || behaviour.may_break);
        let is_last = depth == DEEPEST || 2 * restless.len() > budget;
        let touch = |a: &(f64, f64, _), b: &(f64, f64, _)| a.1 == b.0;
        for run in restless.chunk_by(touch) {
            // A long run of very narrow suspects is rounding noise, which halving would only multiply.
            let is_noise = depth > 18 && run.iter().filter(|part| part.2.may_break).count() > 8;
            for &(from, to, behaviour) in run {
                let middle = from.midpoint(to);
                if is_last || is_noise || to - from <= 8.0 * (f64::EPSILON * to + grain) {
                    suspects.extend(behaviour.may_break.then_some(from..to));
                    continue;
                }
                if behaviour.is_busy && has_room {
                    landmarks.extend([from, middle, to].iter().skip(usize::from(depth > 0)));
                }
                level.extend([(from, middle), (middle, to)]);
            }
        }
        if level.is_empty() {
            break;
        }
    }
    suspects.sort_by(|a, b| a.start.total_cmp(&b.start));
    suspects.dedup_by(|next, kept| {
        let is_near = next.start - kept.end <= 16.0 * (next.end - next.start).min(1e-7);
        if is_near {
            kept.end = next.end;
        }
        is_near
    });
    (landmarks, suspects)
}

/// The samples are away from round values of t, where poles tend to be. They are uneven, so that they do
/// not all fall on the same part of a wave.
fn extent(curve: &dyn Analytic) -> Point {
    let place = |step: f64| (step + 0.2 + 0.6 * (0.357 + 0.618_034 * step).fract()) / 12.0;
    let points = (0..12).map(|step| curve.point(place(f64::from(step))));
    let points: Vec<Point> = points.filter(|point| point.is_finite()).collect();
    let legs = points.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    legs.fold(Point::ZERO, |sum, leg| sum + leg)
}
