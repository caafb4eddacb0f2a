//! Where a function is positive and where negative, if its size may change by any factor from place
//! to place. Every tolerance here is the rounding error of the samples in question.

use std::ops::Range;

use super::roots::{SignRuns, bisect, crossing, of_samples};
use super::rounded::Rounded;
use crate::curve::wording::to_figures;

/// A root is blurred if rounding hides the function's sign on this share of the stretch around it.
const BLURRED_SHARE: f64 = 0.01;

type Sample = (f64, Rounded);

/// A search through one smooth stretch after another.
pub struct SignSearch<'a> {
    f: &'a dyn Fn(f64) -> Rounded,
    /// How many more samples may be added to the first ones.
    budget: usize,
    samples: Vec<Sample>,
    /// From the first to the last place at which the budget was spent too soon.
    pub unresolved: Option<Range<f64>>,
    /// The same for places at which rounding may hide a change of sign, or hides just where it is.
    pub blurred: Option<Range<f64>>,
}

/// Makes a range take in another.
pub fn widen(hull: &mut Option<Range<f64>>, range: Range<f64>) {
    let Range { start, end } = hull.take().unwrap_or(range.clone());
    *hull = Some(start.min(range.start)..end.max(range.end));
}

impl<'a> SignSearch<'a> {
    pub fn new(f: &'a dyn Fn(f64) -> Rounded, budget: usize) -> Self {
        Self {
            f,
            budget,
            samples: Vec::new(),
            unresolved: None,
            blurred: None,
        }
    }

    /// The runs from the first cut to the last. The function must hide no wave or spike between two
    /// cuts. There are no runs if it is 0 everywhere, as far as rounding can tell.
    pub fn runs(&mut self, cuts: &[f64]) -> SignRuns {
        let [first, .., last] = *cuts else {
            return SignRuns::new();
        };
        self.sample(cuts);
        let signed = self.samples.iter().filter(|sample| sample.1.has_sign());
        let signed: Vec<(f64, f64)> = signed.map(|(at, f)| (*at, f.value)).collect();
        if signed.is_empty() {
            return SignRuns::new();
        }
        let runs = of_samples(first..last, &signed, |low, high| {
            let (place, zone) = root(low, high, self.f);
            if zone.end - zone.start > blur_limit(cuts, place) {
                widen(&mut self.blurred, zone);
            }
            place
        });
        let blind = (self.samples).chunk_by(|a, b| !a.1.has_sign() && !b.1.has_sign());
        let zones = blind.map(|zone| zone[0].0..zone[zone.len() - 1].0);
        for zone in zones.filter(|zone| has_waves(cuts, zone)) {
            widen(&mut self.blurred, zone);
        }
        runs
    }

    pub fn give_up_on(&mut self, stretch: Range<f64>) {
        widen(&mut self.unresolved, stretch);
    }

    /// Takes even samples between the cuts, and more wherever those leave room for a hidden root.
    fn sample(&mut self, cuts: &[f64]) {
        let f = self.f;
        let cells = if cuts.len() > 64 { 2 } else { 4 };
        let narrowest = 1e-30 * (cuts[cuts.len() - 1] - cuts[0]);
        self.samples = vec![(cuts[0], f(cuts[0]))];
        for cut in cuts.windows(2) {
            let place = |step: u32| match step < 4 * cells {
                true => cut[0] + (cut[1] - cut[0]) * f64::from(step) / f64::from(4 * cells),
                false => cut[1],
            };
            for cell in 0..cells {
                let [b, c, d, e] = [1, 2, 3, 4].map(|step| place(4 * cell + step));
                let a = self.samples[self.samples.len() - 1];
                self.refine([a, (b, f(b)), (c, f(c)), (d, f(d)), (e, f(e))], narrowest);
            }
        }
    }

    /// Adds all but the first of five even samples, and any that are needed between them.
    fn refine(&mut self, cell: [Sample; 5], narrowest: f64) {
        let [a, b, c, d, e] = cell;
        let is_narrow = e.0 - a.0 <= narrowest + 16.0 * f64::EPSILON * c.0.abs();
        if is_narrow || hides_no_root(&cell) {
            return self.samples.extend([b, c, d, e]);
        }
        if self.budget < 4 {
            self.give_up_on(a.0..e.0);
            return self.samples.extend([b, c, d, e]);
        }
        self.budget -= 4;
        let f = self.f;
        let between = |from: Sample, to: Sample| {
            let middle = from.0.midpoint(to.0);
            (middle, f(middle))
        };
        self.refine([a, between(a, b), b, between(b, c), c], narrowest);
        self.refine([c, between(c, d), d, between(d, e), e], narrowest);
    }
}

/// Whether five even samples show all that the function's sign does among them.
fn hides_no_root(cell: &[Sample; 5]) -> bool {
    // A sixteenth of each leaves room to add them.
    let values = cell.map(|sample| sample.1.value / 16.0);
    let bends = [0, 1, 2].map(|first| values[first] - 2.0 * values[first + 1] + values[first + 2]);
    (0..3).all(|first| {
        let [a, b, c] = [0, 1, 2].map(|nth| values[first + nth]);
        // Beside an inflection, three samples look straight although the function turns just after them.
        let around = first.saturating_sub(1)..(first + 2).min(3);
        let changes = bends[around.clone()].iter().map(|bend| bend - bends[first]);
        let bend = bends[first].abs() + changes.fold(0.0, |most, change| change.abs().max(most));
        let noise: f64 = cell[around.start..around.end + 2]
            .iter()
            .map(|sample| sample.1.error)
            .sum();
        let keeps_away = bend < 4.0 * a.min(b).min(c) || -bend > 4.0 * a.max(b).max(c);
        let is_steady = bend < (b - a).abs().min((c - b).abs());
        let is_blind = |sample: &Sample| !(sample.1.has_sign() && sample.1.is_known());
        keeps_away
            || is_steady
            || bend <= noise / 2.0
            || cell[first..first + 3].iter().all(is_blind)
    })
}

/// Whether a zone holds many cuts of like width. Cuts that only close in on one place do not count.
fn has_waves(cuts: &[f64], zone: &Range<f64>) -> bool {
    if zone.is_empty() {
        return false;
    }
    let first = cuts.partition_point(|&cut| cut <= zone.start) - 1;
    let mut within = cuts[first..].windows(2).take_while(|cut| cut[0] < zone.end);
    within.all(|cut| 8.0 * (cut[1] - cut[0]) < zone.end - zone.start)
}

/// The widest zone around a place in which rounding may hide the sign, if that is to count as one root.
pub fn blur_limit(cuts: &[f64], at: f64) -> f64 {
    let next = cuts.partition_point(|&cut| cut <= at).min(cuts.len() - 1);
    let around = &cuts[next.saturating_sub(2)..=next];
    let widths = around.windows(2).map(|cut| cut[1] - cut[0]);
    BLURRED_SHARE * widths.fold(0.0, f64::max)
}

/// The root between two places with values of opposite signs, and the zone around it in which rounding
/// hides the sign. Of places that are equally good, it prefers a round one.
pub fn root(low: (f64, f64), high: (f64, f64), f: &dyn Fn(f64) -> Rounded) -> (f64, Range<f64>) {
    let is_root = |at: f64| low.0 <= at && at <= high.0 && f(at).may_be_zero();
    let is_at_zero = is_root(0.0);
    let found = match is_at_zero {
        true => 0.0,
        false => crossing(low, high, &|at| f(at).value),
    };
    let step = 1e-11
        * if is_at_zero {
            high.0 - low.0
        } else {
            found.abs()
        };
    let zone = match is_root(found - step) || is_root(found + step) {
        true => bisect(low.0, found, &|at| !is_root(at))..bisect(found, high.0, &|at| is_root(at)),
        false => found..found,
    };
    if is_at_zero {
        return (0.0, zone);
    }
    let middle = zone.start.midpoint(zone.end);
    let candidates = [to_figures(middle, 10), middle, middle.next_down()];
    let best = candidates.into_iter().find(|&at| is_root(at));
    (best.unwrap_or(middle), zone)
}
