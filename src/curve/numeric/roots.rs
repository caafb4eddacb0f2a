//! Where a function is positive and where negative, beyond its rounding noise.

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
pub fn extend(runs: &mut SignRuns, run: SignRun) {
    match runs.last_mut() {
        Some(last) if last.positive == run.positive && run.from <= last.to + 4.0 * f64::EPSILON => {
            last.to = run.to
        }
        _ => runs.push(run),
    }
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
        return extend(
            runs,
            SignRun {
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
            SignRun {
                from,
                to: root,
                positive,
            },
        );
        extend(
            runs,
            SignRun {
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
/// neighbours of `grid`. Where the samples dip towards zero, the lowest point is searched for, since
/// the function may cross zero and come back between two samples.
pub fn of_function(grid: &[f64], f: &dyn Fn(f64) -> (f64, f64)) -> SignRuns {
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

    let mut runs = SignRuns::new();
    let Some(first) = samples.first() else {
        return runs;
    };
    let (mut from, mut positive) = (grid[0], first.1 > 0.0);
    for pair in samples
        .windows(2)
        .filter(|pair| (pair[0].1 > 0.0) != (pair[1].1 > 0.0))
    {
        let to = bisect(pair[0].0, pair[1].0, &|t| (f(t).0 > 0.0) == positive);
        runs.push(SignRun { from, to, positive });
        (from, positive) = (to, !positive);
    }
    runs.push(SignRun {
        from,
        to: grid[grid.len() - 1],
        positive,
    });
    runs
}
