//! Finds where an [`Analytic`] curve changes quickly, and where it breaks.

use std::ops::Range;

use super::analytic::Analytic;
use super::classify::{classify, is_spoilt};
pub use super::singularity::{Singularity, SingularityKind};
use crate::curve::numeric::lists::in_order;
use crate::curve::numeric::signs::widen;

/// The curve is first asked about this many equal stretches.
const FIRST_STRETCHES: u32 = 16;
/// Every curve has landmarks at the ends of this many.
const USUAL_STRETCHES: u32 = 4;
/// How often a stretch may be halved. That is finer than `f64` can tell t apart, except near 0.
const DEEPEST: u32 = 56;
/// About how many operations a survey may take.
const WORK: usize = 6_000_000;
const MOST_LANDMARKS: usize = 8_192;
/// An exponential looks as if it may break on up to this many stretches in a row, until they are short.
const MOST_SUSPECTS: usize = 1_024;
/// Landmarks keep this far from a singularity. Whatever follows the curve finds a sliver at an end.
const CLEARANCE: f64 = 1e-4;

#[derive(Debug, Default)]
pub struct Survey {
    /// As [`Span::landmarks`](crate::curve::Span::landmarks), with both ends of each singularity.
    pub landmarks: Vec<f64>,
    /// The same, with those that close in on each singularity. Searches and integrals start from these.
    pub cuts: Vec<f64>,
    /// In order. They do not overlap, but a pole may touch a gap.
    pub singularities: Vec<Singularity>,
    /// From the first to the last place at which the curve has more detail than the survey could follow.
    pub unresolved: Option<Range<f64>>,
    /// The stretch on which it reads a curve whose joins are too many to search.
    pub unsearched: Option<Range<f64>>,
}

impl Survey {
    pub fn of(curve: &dyn Analytic) -> Self {
        let (mut survey, suspects) = explore(curve);
        let singularities = classify(curve, suspects);
        // The noise beside a pole looks like detail, but hides none.
        survey.unresolved.take_if(|detail| {
            singularities.iter().any(|near| {
                let margin = 100.0 * (near.to - near.from);
                near.is_noisy
                    && near.from - margin <= detail.start
                    && detail.end <= near.to + margin
            })
        });
        for crowd in singularities.iter().filter(|s| s.is_crowd()) {
            widen(&mut survey.unresolved, crowd.from..crowd.to);
        }
        let keeping = |clearance: f64| {
            let is_clear = |t: &f64| {
                let next = singularities.partition_point(|other| other.to + clearance < *t);
                (singularities.get(next)).is_none_or(|next| *t < next.from - clearance)
            };
            let kept = survey.landmarks.iter().copied().filter(is_clear);
            let edges = singularities.iter().flat_map(|s| [s.from, s.to]);
            in_order(kept.chain(edges).chain([0.0, 1.0]))
        };
        [survey.cuts, survey.landmarks] = [0.0, CLEARANCE].map(keeping);
        survey.singularities = singularities;
        survey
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

/// Halves every stretch that is not calm, a level at a time. It gives a survey with no singularities yet,
/// and the narrow stretches that may hold a break, in order.
fn explore(curve: &dyn Analytic) -> (Survey, Vec<Range<f64>>) {
    let mut survey = Survey::default();
    let landmarks = &mut survey.landmarks;
    landmarks.extend(even_steps(USUAL_STRETCHES));
    let mut suspects: Vec<Range<f64>> = Vec::new();
    let starts = even_steps(FIRST_STRETCHES);
    let mut level: Vec<_> = starts.zip(even_steps(FIRST_STRETCHES).skip(1)).collect();
    let mut budget = (WORK / curve.cost().max(1)).clamp(2_000, 300_000);

    let mut behaviour = |from, to| {
        let found = curve.behaviour(curve.variable(from), curve.variable(to));
        if found.skips_join {
            widen(&mut survey.unsearched, from..to);
        }
        found
    };
    for depth in 0..=DEEPEST {
        budget = budget.saturating_sub(level.len());
        let mut restless: Vec<_> = (level.drain(..))
            .map(|(from, to)| (from, to, behaviour(from, to)))
            .filter(|(.., behaviour)| behaviour.is_busy || behaviour.may_break)
            .collect();
        // Breaks come first when there is not room for all.
        let has_room = landmarks.len() + restless.len() <= MOST_LANDMARKS;
        let halved = (restless.iter()).filter(|part| has_room || part.2.may_break);
        let is_last = depth == DEEPEST || 2 * halved.count() > budget;
        let touch = |a: &(f64, f64, _), b: &(f64, f64, _)| a.1 == b.0;
        for run in restless.chunk_by(touch) {
            let (from, to) = (run[0].0, run[run.len() - 1].1);
            let is_left = !has_room || is_last || run[0].1 - from <= curve.resolution(run[0].1);
            // A curve is always busy on the way to a pole, and nothing is lost by leaving that.
            let is_by_a_break = run.len() <= 8 && run.iter().any(|part| part.2.may_break);
            let is_coarse = depth <= 18 || run.iter().all(|part| !part.2.may_break);
            if is_left && !is_by_a_break && (is_coarse || !has_room) {
                widen(&mut survey.unresolved, from..to);
            }
        }
        restless.retain(|(.., behaviour)| has_room || behaviour.may_break);
        for run in restless.chunk_by(touch) {
            // A long run of very narrow suspects is rounding noise or a crowd, which halving would only multiply.
            let (from, to) = (run[0].0, run[run.len() - 1].1);
            let count = run.iter().filter(|part| part.2.may_break).count();
            let is_spoilt = depth > 18 && count > 8 && is_spoilt(curve, from, to);
            let is_noise = is_spoilt || depth > 18 && count > MOST_SUSPECTS;
            if is_noise
                && !is_spoilt
                && (to - from) * curve.width() > 1e-4 * curve.variable(to).abs()
            {
                widen(&mut survey.unresolved, from..to);
            }
            for &(from, to, behaviour) in run {
                let middle = from.midpoint(to);
                if is_last || is_noise || to - from <= curve.resolution(to) {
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
    (survey, suspects)
}
