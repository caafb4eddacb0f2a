//! Where an analytic span rises and bends, and the area under it, all found from samples.

use std::ops::Range;

use crate::curve::geometry::survey::{Singularity, SingularityKind};
use crate::curve::geometry::surveyed::{Signs, Surveyed};
use crate::curve::numeric::quadrature::{Integral, adaptive, gauss};
use crate::curve::numeric::roots::{self, SignRun};
use crate::curve::numeric::rounded::Rounded;
use crate::curve::numeric::signs::SignSearch;
use crate::curve::{Axis, Kind};

/// About how many operations a search may take beyond its first samples.
const WORK: usize = 4_000_000;

impl Surveyed {
    /// Where a coordinate rises and where it falls. A leap across a jump or a gap is a run too.
    pub(super) fn rises(&self, axis: Axis) -> &Signs {
        self.signs[axis as usize].get_or_init(|| {
            let rate = |at: f64| self.curve.rounded(1, Rounded::exact(at)).along(axis);
            let leap = |from: f64, to: f64| (self.point(to) - self.point(from)).along(axis);
            Box::new(self.search(&rate, &leap))
        })
    }

    /// Where it turns left (positive) and where right.
    pub(super) fn bends(&self, kind: Kind) -> &Signs {
        let turning = |at: f64| {
            let derivative = |order: usize| self.curve.rounded(order, Rounded::exact(at));
            if kind == Kind::Graph {
                return derivative(2).along(Axis::Y);
            }
            // A direction in place of the velocity keeps the product from overflowing.
            let Rounded { value, error } = derivative(1);
            let (value, error) = (value / value.length(), error / value.length());
            Rounded { value, error }.cross(derivative(2))
        };
        self.signs[2].get_or_init(|| Box::new(self.search(&turning, &|_, _| 0.0)))
    }

    /// The smooth stretches, each with the singularities before and after it.
    pub(super) fn stretches(
        &self,
    ) -> impl Iterator<Item = (Range<f64>, [Option<&Singularity>; 2])> {
        let all = &self.survey().singularities;
        self.survey().smooth_stretches().into_iter().map(|stretch| {
            let next = all.partition_point(|near| near.from < stretch.end);
            (stretch, [all[..next].last(), all.get(next)])
        })
    }

    /// The signs of a function of the variable on every smooth stretch. `leap` gives the sign of the way
    /// from one side of a jump or a gap to the other.
    fn search(&self, f: &dyn Fn(f64) -> Rounded, leap: &dyn Fn(f64, f64) -> f64) -> Signs {
        let (survey, curve) = (self.survey(), &*self.curve);
        // Waves that the survey could not follow would take any budget, and it has given its warning.
        let work = if survey.unresolved.is_some() { 0 } else { WORK };
        let budget = (work / curve.cost().max(1)).clamp(10_000, 300_000);
        let mut search = SignSearch::new(f, budget);
        let mut found = Signs::default();
        let is_jump_at = |t: f64| {
            (survey.singularities.iter()).any(|s| s.kind == SingularityKind::Jump && s.place() == t)
        };
        let add_leap = |found: &mut Signs, from: f64, to: f64| {
            let leap = leap(from, to);
            if from < to && leap.is_normal() {
                roots::extend(&mut found.runs, from..to, leap > 0.0);
            }
        };
        let mut last_end = is_jump_at(0.0).then_some(0.0);
        for (stretch, [before, after]) in self.stretches() {
            // Runs meet at a pole or a join. At a jump or a gap, they stop on its two sides.
            let reach = |singularity: Option<&Singularity>, own: f64| {
                let meets = |near: &&Singularity| {
                    matches!(near.kind, SingularityKind::Pole | SingularityKind::Join)
                };
                singularity.filter(meets).map_or(own, Singularity::place)
            };
            let (start, end) = (reach(before, stretch.start), reach(after, stretch.end));
            if let Some(from) = last_end.replace(end) {
                add_leap(&mut found, from, start);
            }
            let cuts = &survey.cuts[survey.cuts.partition_point(|&t| t < stretch.start)..];
            let cuts = cuts.iter().take_while(|&&t| t <= stretch.end);
            let mut cuts: Vec<f64> = cuts.map(|&t| curve.variable(t)).collect();
            cuts.dedup();

            let own = search.runs(&cuts);
            let mut from = start;
            for (nth, run) in own.iter().enumerate() {
                let mut to = end;
                if nth + 1 < own.len() {
                    to = curve.t_of(run.to).clamp(stretch.start, stretch.end);
                    // Only t goes into a report, so two changes at one t would be taken for one.
                    if to <= from {
                        search.give_up_on(run.from..run.to);
                    }
                    found.changes.push((to, run.to));
                }

                match nth == 0 && before.is_some_and(|near| near.kind == SingularityKind::Pole) {
                    true => found.runs.push(SignRun { from, to, ..*run }),
                    false => roots::extend(&mut found.runs, from..to, run.positive),
                }
                from = to;
            }
        }
        if let Some(from) = last_end.filter(|_| is_jump_at(1.0)) {
            add_leap(&mut found, from, 1.0);
        }
        let in_t = |range: Range<f64>| curve.t_of(range.start)..curve.t_of(range.end);
        found.unresolved = search.unresolved.map(in_t);
        found.blurred = search.blurred.map(in_t);
        found
    }

    /// The variable at t. If a search has found a change of sign there, it is just where that was.
    pub(super) fn found_variable(&self, t: f64) -> f64 {
        let mut searches = self.signs.iter().filter_map(|signs| signs.get());
        let found = searches.find_map(|signs| {
            let index = signs
                .changes
                .binary_search_by(|change| change.0.total_cmp(&t));
            Some(signs.changes[index.ok()?].1)
        });
        found.unwrap_or_else(|| self.curve.variable(t))
    }

    /// The integral of `f` by the variable between two of its values, in rising order, wherever the curve
    /// exists. Its parts are kept, so `f` must always be the same.
    pub(super) fn area(&self, from: f64, to: f64, f: &dyn Fn(f64) -> f64) -> Integral {
        let rule = |from: f64, to: f64| gauss(from, to, finite(f));
        let integral = |from: f64, to: f64| adaptive(from, to, &rule, &mut |_, _| {});
        let (cuts, variable) = (&self.survey().cuts, |t: f64| self.curve.variable(t));
        let first = (cuts.partition_point(|&t| variable(t) <= from)).saturating_sub(1);
        let stretches = cuts[first..]
            .windows(2)
            .map(|cut| (variable(cut[0]), variable(cut[1])));
        let parts = stretches.zip(&self.areas()[first..]);
        let parts = parts.take_while(|((start, _), _)| *start < to && from < to);
        let part = |((start, end), whole): ((f64, f64), &std::sync::OnceLock<Integral>)| match from
            <= start
            && end <= to
        {
            true => *whole.get_or_init(|| integral(start, end)),
            false => integral(start.max(from), end.min(to)),
        };
        parts.map(part).sum()
    }
}

/// The same function, but 0 where it has no value.
pub(super) fn finite(f: &dyn Fn(f64) -> f64) -> impl Fn(f64) -> f64 {
    move |t| Some(f(t)).filter(|value| value.is_finite()).unwrap_or(0.0)
}
