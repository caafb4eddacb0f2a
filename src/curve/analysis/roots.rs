//! Where a function is positive and where negative, beyond its rounding noise.

use smallvec::SmallVec;

use crate::curve::bernstein;

/// A stretch on which a function has one sign.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::curve) struct Run {
    pub from: f64,
    pub to: f64,
    pub positive: bool,
}

/// Runs in order. The function is lost in noise in any gap between two.
pub(in crate::curve) type Runs = SmallVec<[Run; 4]>;

/// Adds a run, joining it to the last if they touch and agree.
pub(super) fn extend(runs: &mut Runs, run: Run) {
    match runs.last_mut() {
        Some(last) if last.positive == run.positive && run.from <= last.to + 4.0 * f64::EPSILON => {
            last.to = run.to
        }
        _ => runs.push(run),
    }
}

/// Where the sign changes.
pub(in crate::curve) fn changes(runs: &[Run]) -> impl Iterator<Item = f64> {
    let opposed = runs
        .windows(2)
        .filter(|pair| pair[0].positive != pair[1].positive);
    opposed.map(|pair| 0.5 * (pair[0].to + pair[1].from))
}

/// The place between `low` and `high` at which `is_before` stops holding.
pub(in crate::curve) fn bisect(
    mut low: f64,
    mut high: f64,
    is_before: &dyn Fn(f64) -> bool,
) -> f64 {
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

/// The place between `low` and `high` at which `f`, which has one dip there, is least.
pub(super) fn minimise(mut low: f64, mut high: f64, f: &dyn Fn(f64) -> f64) -> f64 {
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
pub(super) fn of_polynomial(coefficients: &[f64], from: f64, to: f64, noise: f64, runs: &mut Runs) {
    let has_positive = coefficients.iter().any(|value| *value > noise);
    let has_negative = coefficients.iter().any(|value| *value < -noise);
    if has_positive != has_negative {
        return extend(
            runs,
            Run {
                from,
                to,
                positive: has_positive,
            },
        );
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
            _ => bisect(0.0, 1.0, &|u| {
                (bernstein::value(coefficients.iter().copied(), u) > 0.0) == positive
            }),
        };
        let root = from + (to - from) * u;
        extend(
            runs,
            Run {
                from,
                to: root,
                positive,
            },
        );
        extend(
            runs,
            Run {
                from: root,
                to,
                positive: !positive,
            },
        );
    } else if to - from > 4.0 * f64::EPSILON {
        let [left, right] = bernstein::halves(coefficients);
        of_polynomial(&left, from, middle, noise, runs);
        of_polynomial(&right, middle, to, noise, runs);
    }
}

/// The runs of a smooth function, given as a value and its noise, that turns at most once between
/// neighbours of `grid`. A dip towards zero is followed down, in case it crosses.
pub(in crate::curve) fn of_function(grid: &[f64], f: &dyn Fn(f64) -> (f64, f64)) -> Runs {
    let sample = |t: f64| {
        let (value, noise) = f(t);
        (value.abs() > noise).then_some((t, value))
    };
    let mut samples: Vec<(f64, f64)> = grid.iter().filter_map(|t| sample(*t)).collect();
    let dips: Vec<(f64, f64)> = samples
        .windows(3)
        .filter_map(|near| {
            let sign = near[1].1.signum();
            let [before, here, after] = [0, 1, 2].map(|i| sign * near[i].1);
            let is_deep_dip =
                here <= before && here <= after && here < 2.0 * (before + after - 2.0 * here);
            is_deep_dip.then(|| sample(minimise(near[0].0, near[2].0, &|t| sign * f(t).0)))?
        })
        .collect();
    samples.extend(dips);
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut runs = Runs::new();
    let Some(first) = samples.first() else {
        return runs;
    };
    let (mut from, mut positive) = (grid[0], first.1 > 0.0);
    for pair in samples
        .windows(2)
        .filter(|pair| (pair[0].1 > 0.0) != (pair[1].1 > 0.0))
    {
        let to = bisect(pair[0].0, pair[1].0, &|t| (f(t).0 > 0.0) == positive);
        runs.push(Run { from, to, positive });
        (from, positive) = (to, !positive);
    }
    runs.push(Run {
        from,
        to: grid[grid.len() - 1],
        positive,
    });
    runs
}
