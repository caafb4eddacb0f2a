//! Where a function is positive and where negative, beyond its rounding noise.

use std::mem;
use std::ops::Range;

use smallvec::SmallVec;

use crate::curve::numeric::bernstein;

/// A stretch on which a function has one sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SignRun {
    pub from: f64,
    pub to: f64,
    pub positive: bool,
}

/// Such stretches in order. In a gap between two, the function is too close to 0 to have a sign.
pub type SignRuns = SmallVec<[SignRun; 4]>;

/// Adds a run, joining it to the last if they touch and agree.
pub fn extend(runs: &mut SignRuns, stretch: Range<f64>, positive: bool) {
    let (from, to) = (stretch.start, stretch.end);
    match runs.last_mut() {
        Some(last) if last.positive == positive && from <= last.to + 4.0 * f64::EPSILON => {
            last.to = to
        }
        _ => runs.push(SignRun { from, to, positive }),
    }
}

/// The runs that cover a stretch, from samples that each have a sign. `root` finds the change between
/// two samples of opposite signs.
pub fn of_samples(
    stretch: Range<f64>,
    samples: &[(f64, f64)],
    mut root: impl FnMut((f64, f64), (f64, f64)) -> f64,
) -> SignRuns {
    let mut runs = SignRuns::new();
    let mut from = stretch.start;
    let mut alike = samples
        .chunk_by(|a, b| (a.1 > 0.0) == (b.1 > 0.0))
        .peekable();
    while let Some(&[.., last]) = alike.next() {
        let to = alike.peek().map_or(stretch.end, |next| root(last, next[0]));
        let positive = last.1 > 0.0;
        runs.push(SignRun { from, to, positive });
        from = to;
    }
    runs
}

/// Where the sign changes.
pub fn changes(runs: &[SignRun]) -> impl Iterator<Item = f64> {
    let opposed = runs
        .windows(2)
        .filter(|pair| pair[0].positive != pair[1].positive);
    opposed.map(|pair| 0.5 * (pair[0].to + pair[1].from))
}

/// The place between `low` and `high` at which `is_before` stops holding.
pub fn bisect(mut low: f64, mut high: f64, is_before: &dyn Fn(f64) -> bool) -> f64 {
    for _ in 0..120 {
        let middle = 0.5 * (low + high);
        if middle <= low || middle >= high {
            break;
        }
        *(if is_before(middle) {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    high
}

/// The two ends of such a stretch after a set number of halvings.
pub fn narrowed(mut ends: [f64; 2], halvings: u32, is_before: impl Fn(f64) -> bool) -> [f64; 2] {
    for _ in 0..halvings {
        let middle = ends[0].midpoint(ends[1]);
        ends[usize::from(!is_before(middle))] = middle;
    }
    ends
}

/// The root of a smooth `f` from `low` to `high`, if it is 0 at one of them or their signs differ.
pub fn root_between(low: f64, high: f64, f: &dyn Fn(f64) -> f64) -> Option<f64> {
    let (at_low, at_high) = (f(low), f(high));
    if at_low == 0.0 || at_high == 0.0 {
        return Some(if at_high == 0.0 { high } else { low });
    }
    let signs_differ = (at_low < 0.0 && at_high > 0.0) || (at_low > 0.0 && at_high < 0.0);
    signs_differ.then(|| crossing((low, at_low), (high, at_high), f))
}

/// Where a smooth `f` changes sign between two samples, each a place and a value. It is as exact as
/// [`bisect`], and mostly takes far fewer steps. This is the Illinois method: it cuts along the
/// chord, and halves the value at an end that stays put.
pub fn crossing(low: (f64, f64), high: (f64, f64), f: &dyn Fn(f64) -> f64) -> f64 {
    crossing_within(low, high, 0.0, f)
}

/// The same, but it stops at any place where the size of `f` is below `tolerance`.
pub fn crossing_within(
    mut low: (f64, f64),
    mut high: (f64, f64),
    tolerance: f64,
    f: &dyn Fn(f64) -> f64,
) -> f64 {
    /// If this many steps fail to halve the stretch, the next is a bisection.
    const PATIENCE: usize = 5;
    let starts_positive = low.1 > 0.0;
    let (mut was_before, mut checked_width) = (None, f64::INFINITY);
    for step in 0..120 * PATIENCE {
        let (first, last, width) = (low.0.next_up(), high.0.next_down(), high.0 - low.0);
        if first > last {
            break;
        }
        let is_slow = step % PATIENCE == 0 && width > 0.5 * mem::replace(&mut checked_width, width);
        let share = Some(low.1 / (low.1 - high.1)).filter(|share| !is_slow && !share.is_nan());
        let place = (low.0 + width * share.unwrap_or(0.5)).max(first).min(last);
        let value = f(place);
        if value.abs() < tolerance {
            return place;
        }
        let is_before = (value > 0.0) == starts_positive;
        let (moved, kept) = if is_before {
            (&mut low, &mut high)
        } else {
            (&mut high, &mut low)
        };
        *moved = (place, value);
        if was_before.replace(is_before) == Some(is_before) {
            kept.1 *= 0.5;
        }
    }
    high.0
}

/// The place between `low` and `high` at which `f`, which has one dip there, is least.
pub fn minimise(mut low: f64, mut high: f64, f: &dyn Fn(f64) -> f64) -> f64 {
    const GOLDEN: f64 = 0.381_966_011_250_105_1;
    let mut best = low + GOLDEN * (high - low);
    let mut least = f(best);
    for _ in 0..48 {
        let far = if high - best > best - low { high } else { low };
        let trial = best + GOLDEN * (far - best);
        let value = f(trial);
        if value < least {
            *(if trial > best { &mut low } else { &mut high }) = best;
            (best, least) = (trial, value);
        } else {
            *(if trial > best { &mut high } else { &mut low }) = trial;
        }
    }
    best
}

/// Adds the runs of a polynomial whose Bernstein coefficients on `from..to` are known to within
/// `noise`. A polynomial lies between its coefficients, so halving settles every stretch.
pub fn of_polynomial(coefficients: &[f64], from: f64, to: f64, noise: f64, runs: &mut SignRuns) {
    let has_positive = coefficients.iter().any(|value| *value > noise);
    let has_negative = coefficients.iter().any(|value| *value < -noise);
    if has_positive != has_negative {
        return extend(runs, from..to, has_positive);
    }
    if !has_positive {
        return;
    }
    let (first, last) = (coefficients[0], coefficients[coefficients.len() - 1]);
    let crossings = coefficients
        .windows(2)
        .filter(|pair| (pair[0] > 0.0) != (pair[1] > 0.0))
        .count();
    let middle = 0.5 * (from + to);
    if crossings == 1 && first.abs() > noise && last.abs() > noise {
        let positive = first > 0.0;
        let u = match coefficients.len() {
            2 => first / (first - last),
            _ => crossing((0.0, first), (1.0, last), &|u| {
                bernstein::value(coefficients.iter().copied(), u)
            }),
        };
        let root = from + (to - from) * u;
        extend(runs, from..root, positive);
        extend(runs, root..to, !positive);
    } else if to - from > 4.0 * f64::EPSILON {
        let [left, right] = bernstein::halves(coefficients);
        of_polynomial(&left, from, middle, noise, runs);
        of_polynomial(&right, middle, to, noise, runs);
    }
}

/// The runs of a smooth function, given as a value and its noise, that turns at most once between
/// neighbours of `grid`. Where the samples dip towards zero, the lowest point is searched for, since
/// the function may cross zero and come back between two samples.
pub fn of_function(grid: &[f64], f: &dyn Fn(f64) -> (f64, f64)) -> SignRuns {
    let sample = |t: f64| {
        let (value, noise) = f(t);
        (value.abs() > noise).then_some((t, value))
    };
    let mut samples = Vec::with_capacity(grid.len());
    samples.extend(grid.iter().copied().filter_map(sample));
    let mut dips = Vec::new();
    for near in samples.windows(3) {
        let sign = near[1].1.signum();
        let (before, here, after) = (sign * near[0].1, sign * near[1].1, sign * near[2].1);
        if here <= before && here <= after && here < 2.0 * (before + after - 2.0 * here) {
            dips.extend(sample(minimise(near[0].0, near[2].0, &|t| sign * f(t).0)));
        }
    }
    if !dips.is_empty() {
        samples.extend(dips);
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    }

    let root = |low, high| crossing(low, high, &|t| f(t).0);
    of_samples(grid[0]..grid[grid.len() - 1], &samples, root)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    /// The crossing between 0 and 2, and how many values it took.
    fn search(f: impl Fn(f64) -> f64) -> (f64, usize) {
        let count = Cell::new(0);
        let counted = |x| {
            count.set(count.get() + 1);
            f(x)
        };
        let place = crossing((0.0, f(0.0)), (2.0, f(2.0)), &counted);
        (place, count.get())
    }

    #[test]
    fn a_smooth_crossing_is_found_to_the_last_digit_in_few_steps() {
        let (root, steps) = search(|x| x * x - 2.0);
        assert_eq!(root, std::f64::consts::SQRT_2);
        assert!(steps < 18, "{steps}");
        assert_eq!(search(|x| 0.75 - x).0, 0.75);
    }

    #[test]
    fn a_root_may_lie_at_an_end_but_not_beyond() {
        let f = |x: f64| x * x - 4.0;
        assert_eq!(root_between(2.0, 3.0, &f), Some(2.0));
        assert_eq!(root_between(0.0, 2.0, &f), Some(2.0));
        assert_eq!(root_between(-3.0, 0.0, &f), Some(-2.0));
        assert_eq!(root_between(3.0, 4.0, &f), None);
        assert_eq!(root_between(-1.0, 4.0, &|x| x.sqrt() - 1.0), None);
    }

    #[test]
    fn a_crossing_is_found_where_chords_are_no_guide() {
        for (above, below) in [(1.0, -1e-300), (1e-300, -1.0), (f64::INFINITY, -1.0)] {
            assert_eq!(search(|x| if x < 0.3 { above } else { below }).0, 0.3);
        }
        assert_eq!(search(|x| (0.3 - x).powi(9)).0, 0.3);
        assert_eq!(search(|x| (0.3 - x).max(0.0)).0, 0.3);
    }
}
