//! Plots a quantity against a parameter, with a fit for each value that the plot's shape needs.

use std::collections::BTreeMap;

use super::{Interval, Quantity, Recipe, Scale, Swept, measure};
use crate::curve::{Point, least_by, min_max};
use crate::formula::Followed;
use crate::work::in_parallel;

/// The range is first cut into about this many stretches, each of which is halved until it is straight.
const STRETCHES: usize = 45;
/// A stretch is straight if its middle is this near its chord, as a share of the plot's height.
const SHARE_OF_HEIGHT: f64 = 1e-3;
/// It must also be this near as a share of its own value, since the axis may be logarithmic.
const SHARE_OF_VALUE: f64 = 1e-2;

/// The range is sampled at no more than this many even steps.
const MOST_STEPS: usize = 720;

/// One broken line for each value that the quantity has, with the parameter as x.
pub fn against(recipe: &Recipe, swept: &Swept, quantity: &Quantity) -> Vec<Vec<Point>> {
    let steps = (40_000 / recipe.curve.points.given.len().max(1)).clamp(12, MOST_STEPS / 2);
    broken_lines(swept.range, swept.scale, steps, |x| {
        let mut recipe = recipe.clone();
        recipe.scope.params[swept.param.0] = x;
        values_of(&recipe, quantity)
    })
}

/// The graph of a formula against its parameter, in as many stretches as it has values on.
pub fn graph_of(formula: &Followed, Interval { min, max, scale }: Interval) -> Vec<Vec<Point>> {
    let points = formula.values_at(&[min]).point_count();
    let steps = (80_000 / points.max(1)).clamp(12, MOST_STEPS);
    broken_lines((min, max), scale, steps, |x| {
        Vec::from_iter(formula.try_at(&[x]))
    })
}

fn broken_lines(
    (from, to): (f64, f64),
    scale: Scale,
    steps: usize,
    values_at: impl Fn(f64) -> Vec<f64> + Sync,
) -> Vec<Vec<Point>> {
    let x_at = |step: usize| scale.between(from, to, step as f64 / steps as f64);
    let mut branches = Branches::default();
    for (step, values) in sample(steps, |step| values_at(x_at(step))) {
        branches.advance(x_at(step), values);
    }
    branches.open.into_iter().chain(branches.closed).collect()
}

/// The quantity's values, from least to greatest. A fit that fails has none.
fn values_of(recipe: &Recipe, quantity: &Quantity) -> Vec<f64> {
    let Ok(curve) = recipe.fit() else {
        return Vec::new();
    };
    let mut values: Vec<f64> = match quantity {
        Quantity::Inflections => curve.inflections().iter().map(|point| point.x).collect(),
        _ => measure(&curve, quantity)
            .filter(|value| value.is_finite())
            .into_iter()
            .collect(),
    };
    values.sort_by(f64::total_cmp);
    values
}

/// The values at some of the steps from 0 to `last`. Steps are skipped only where the plot is straight.
fn sample(last: usize, values_at: impl Fn(usize) -> Vec<f64> + Sync) -> BTreeMap<usize, Vec<f64>> {
    let stride = (last / STRETCHES).max(1);
    let cuts: Vec<usize> = (0..last).step_by(stride).chain([last]).collect();
    let mut samples = BTreeMap::from_iter(in_parallel(cuts.len(), |nth| {
        (cuts[nth], values_at(cuts[nth]))
    }));
    let (least, most) = min_max(samples.values().flatten().copied());
    let mut stretches: Vec<_> = cuts.windows(2).map(|ends| (ends[0], ends[1])).collect();
    while !stretches.is_empty() {
        stretches.retain(|(start, end)| end - start > 1);
        let middles = in_parallel(stretches.len(), |nth| {
            values_at(stretches[nth].0.midpoint(stretches[nth].1))
        });
        for ((start, end), here) in std::mem::take(&mut stretches).into_iter().zip(middles) {
            let (middle, before, after) = (start.midpoint(end), &samples[&start], &samples[&end]);
            let share = (middle - start) as f64 / (end - start) as f64;
            let is_on_chord = |nth: usize| {
                let miss = before[nth] + share * (after[nth] - before[nth]) - here[nth];
                miss.abs()
                    <= (SHARE_OF_HEIGHT * (most - least)).min(SHARE_OF_VALUE * here[nth].abs())
            };
            let has_same_count = before.len() == here.len() && after.len() == here.len();
            if !(has_same_count && (0..here.len()).all(is_on_chord)) {
                stretches.extend([(start, middle), (middle, end)]);
            }
            samples.insert(middle, here);
        }
    }
    samples
}

/// Joins the values at each x into lines, though their number changes along the way.
#[derive(Default)]
struct Branches {
    open: Vec<Vec<Point>>,
    closed: Vec<Vec<Point>>,
}

impl Branches {
    /// Takes the values at the next x, from least to greatest.
    fn advance(&mut self, x: f64, values: Vec<f64>) {
        let ends: Vec<f64> = self
            .open
            .iter()
            .map(|branch| branch[branch.len() - 1].y)
            .collect();
        let change = ends.len().abs_diff(values.len());
        let (fewer, more) = if ends.len() < values.len() {
            (&ends, &values)
        } else {
            (&values, &ends)
        };
        // Values that come or go together are neighbours. They are put where the rest move least.
        let moved = |at: usize| -> f64 {
            fewer
                .iter()
                .enumerate()
                .map(|(i, value)| (value - more[if i < at { i } else { i + change }]).abs())
                .sum()
        };
        let places = (0..=fewer.len()).filter(|_| change > 0);
        let at = least_by(places, |&at| moved(at)).unwrap_or(0);
        // Two that come or go together meet at a fold.
        let fold = (change == 2 && !fewer.is_empty()).then(|| (more[at] + more[at + 1]) / 2.0);
        if values.len() < ends.len() {
            for mut branch in self.open.drain(at..at + change) {
                branch.extend(fold.map(|y| Point::new((branch[branch.len() - 1].x + x) / 2.0, y)));
                self.closed.push(branch);
            }
        } else {
            let before = self
                .open
                .first()
                .map_or(x, |branch| branch[branch.len() - 1].x);
            let start: Vec<Point> = fold
                .map(|y| Point::new((before + x) / 2.0, y))
                .into_iter()
                .collect();
            self.open.splice(at..at, std::iter::repeat_n(start, change));
        }
        self.open
            .iter_mut()
            .zip(values)
            .for_each(|(branch, y)| branch.push(Point::new(x, y)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How many steps of 360 are taken, and the broken line's worst miss at any step.
    fn trial(f: impl Fn(f64) -> f64 + Sync, miss: impl Fn(f64, f64) -> f64) -> (usize, f64) {
        let at = |step: usize| f(step as f64 / 360.0);
        let taken: Vec<usize> = sample(360, |step| vec![at(step)]).into_keys().collect();
        let misses = taken.windows(2).flat_map(|ends| {
            let (start, end) = (ends[0], ends[1]);
            let (at, miss) = (&at, &miss);
            (start..end).map(move |step| {
                let share = (step - start) as f64 / (end - start) as f64;
                miss(at(start) + share * (at(end) - at(start)), at(step))
            })
        });
        (taken.len(), misses.fold(0.0, f64::max))
    }

    #[test]
    fn a_smooth_plot_takes_few_fits_and_stays_true_on_either_scale() {
        let (count, miss) = trial(|x| 2.0 + (12.0 * x - 6.0).tanh(), |a, b| (a - b).abs());
        assert!(count < 140 && miss < 1e-3, "{count} fits miss by {miss}");
        let (_, miss) = trial(|x| (-40.0 * x).exp(), |a, b| (a / b - 1.0).abs());
        assert!(miss < 1e-2, "{miss}");
    }

    #[test]
    fn a_jump_and_a_new_branch_are_found_to_the_step() {
        let samples = sample(360, |step| match step {
            ..=100 => vec![1.0],
            101..=202 => vec![2.0],
            _ => vec![2.0, 3.0],
        });
        for step in [0, 100, 101, 202, 203, 360] {
            assert!(samples.contains_key(&step), "{step}");
        }
    }
}
