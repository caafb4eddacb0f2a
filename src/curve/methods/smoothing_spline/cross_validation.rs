//! Chooses how much to smooth by generalised cross-validation, after Craven and Wahba (1979).

use super::smoother::{LEAST_STIFFNESS, Smoother};

/// How many equal ratios the first search divides its range into.
const STEPS: usize = 48;
/// How often the step is then halved around the best place so far.
const HALVINGS: usize = 7;
/// Scores that differ by less than this share are equal, and the smoother curve is taken.
const TIE: f64 = 1e-9;
/// A stiffness at which the curve is a line but for rounding.
const RIGID: f64 = 1e24;

/// The stiffness at the bottom of the score's best dip, between one that all but interpolates and
/// one that gives a line. The search is in its logarithm, and does not depend on the units of the data.
pub fn best_stiffness(smoother: &mut Smoother) -> f64 {
    let points: f64 = smoother.counts.iter().sum();
    let stiffest = (1e3 * points).ln();
    if smoother.steps.len() == 1 {
        return RIGID;
    }
    let softest = (1e-5 * median_gap(smoother).powi(3))
        .max(LEAST_STIFFNESS)
        .ln();
    let mut step = (stiffest - softest) / STEPS as f64;
    let place = |index: usize| stiffest - step * index as f64;
    let trials: Vec<Trial> = (0..=STEPS)
        .map(|index| Trial::new(smoother, place(index).exp(), points))
        .collect();
    let best = best_dip(&trials);
    let mut centre = place(best);
    match best {
        0 => return RIGID,
        STEPS => return centre.exp(),
        _ => {}
    }

    let [mut below, mut middle, mut above] =
        [best + 1, best, best - 1].map(|index| trials[index].score);
    for _ in 0..HALVINGS {
        step *= 0.5;
        let [lower, higher] = [centre - step, centre + step]
            .map(|place| Trial::new(smoother, place.exp(), points).score);
        (centre, below, middle, above) = if lower < middle && lower < higher {
            (centre - step, below, lower, middle)
        } else if higher < middle {
            (centre + step, middle, higher, above)
        } else {
            (centre, lower, middle, higher)
        };
    }
    // The lowest point of the parabola through the last three scores.
    let shift = 0.5 * (below - above) / (below - 2.0 * middle + above);
    (centre + if shift.abs() < 1.0 { shift * step } else { 0.0 }).exp()
}

/// How well one stiffness does.
struct Trial {
    /// The sum of the squared misses, over the square of the degrees of freedom that the curve leaves.
    score: f64,
    /// Those degrees of freedom, as a share of the points.
    freedom: f64,
}

impl Trial {
    fn new(smoother: &mut Smoother, stiffness: f64, points: f64) -> Self {
        // Misses as small as rounding errors must not decide, or points on a line would get any stiffness.
        let mut squares = smoother.scatter + points * 1e-30;
        let mut freedom = points - smoother.counts.len() as f64;
        smoother.smooth(stiffness, |_, knot| {
            squares += knot.count * knot.lift * knot.lift;
            freedom += knot.freedom;
        });
        Self {
            score: squares / (freedom * freedom),
            freedom: freedom / points,
        }
    }
}

/// The index of the best of the trials that score no worse than their neighbours.
///
/// On a few dozen noisy points, the score often has a second dip by chance, where the curve all but
/// interpolates. So a dip that leaves less than half of the degrees of freedom counts as higher in
/// proportion, by up to ten times.
fn best_dip(trials: &[Trial]) -> usize {
    let is_dip = |&index: &usize| {
        let around = &trials[index.saturating_sub(1)..trials.len().min(index + 2)];
        around
            .iter()
            .all(|other| trials[index].score <= other.score * (1.0 + TIE))
    };
    let height =
        |index: usize| trials[index].score * (0.5 / trials[index].freedom).clamp(1.0, 10.0);
    let dips = (0..trials.len()).filter(is_dip);
    let best = dips.reduce(|best, next| {
        if height(next) * (1.0 + TIE) < height(best) {
            next
        } else {
            best
        }
    });
    best.unwrap_or_default()
}

fn median_gap(smoother: &Smoother) -> f64 {
    let mut gaps: Vec<f64> = smoother.steps.iter().map(|step| step.x).collect();
    let middle = (gaps.len() - 1) / 2;
    *gaps.select_nth_unstable_by(middle, f64::total_cmp).1
}
