//! Finds where a function of a few numbers is least, if all that is known of it is its values.
//!
//! The whole range is sampled on a grid, and a descent starts from each of its best hollows. A place where the
//! function is NaN is not allowed, and a descent follows the edge of such a region.

use std::iter::zip;

use crate::curve::{least_by, simplest_near};
use crate::work::in_parallel;

/// A descent starts from this many hollows of the grid.
const MOST_STARTS: usize = 6;
/// A descent has ended once its steps are this share of a cell.
const FINEST_STEP: f64 = 1e-9;
/// A descent takes at most this many steps, times the square of how many numbers are free.
const MOST_STEPS: usize = 1_200;

/// The function to be searched.
pub type Cost<'a> = &'a (dyn Fn(&[f64]) -> f64 + Sync);

/// The values of one number at which a grid is sampled.
#[derive(Clone, Debug)]
pub struct GridAxis {
    pub values: Vec<f64>,
    /// Whether a search may go between them.
    pub is_free: bool,
}

impl GridAxis {
    /// The value at an index, which may lie between two whole ones.
    fn at(&self, index: f64) -> f64 {
        let (before, share) = (self.values[index as usize], index.fract());
        (self.values.get(index as usize + 1))
            .map_or(before, |next| before + share * (next - before))
    }
}

/// Every combination of some numbers' values. The last changes fastest.
#[derive(Clone, Debug)]
pub struct Grid(pub Vec<GridAxis>);

impl Grid {
    /// How many values a search takes of each of this many free numbers.
    pub fn usual_count(free: usize) -> usize {
        [257, 257, 101, 27, 13, 9].get(free).copied().unwrap_or(5)
    }

    pub fn size(&self) -> usize {
        (self.0.iter()).fold(1, |size, axis| size.saturating_mul(axis.values.len()))
    }

    /// For each axis, how far apart the combinations are that differ by one of its steps.
    fn strides(&self) -> impl Iterator<Item = (&GridAxis, usize)> {
        self.0.iter().scan(self.size(), |stride, axis| {
            *stride /= axis.values.len();
            Some((axis, *stride))
        })
    }

    fn indices(&self, nth: usize) -> impl Iterator<Item = (&GridAxis, usize)> {
        (self.strides()).map(move |(axis, stride)| (axis, nth / stride % axis.values.len()))
    }

    pub fn place(&self, nth: usize) -> Vec<f64> {
        Vec::from_iter(self.indices(nth).map(|(axis, index)| axis.values[index]))
    }

    /// The place and the value of a function's least, unless no place of the grid is allowed.
    pub fn least(&self, cost: Cost) -> Option<(Vec<f64>, f64)> {
        let costs = in_parallel(self.size(), |nth| cost(&self.place(nth)));
        // Of neighbours that are equal, only the first is a hollow.
        let is_hollow = |&nth: &usize| {
            let mut axes = zip(self.strides(), self.indices(nth));
            let is_beaten = axes.any(|((axis, stride), (_, index))| {
                index > 0 && costs[nth - stride] <= costs[nth]
                    || index + 1 < axis.values.len() && costs[nth + stride] < costs[nth]
            });
            !is_beaten && !costs[nth].is_nan()
        };
        let mut hollows = Vec::from_iter((0..costs.len()).filter(is_hollow));
        hollows.sort_by(|&a, &b| costs[a].total_cmp(&costs[b]));
        let ends = in_parallel(hollows.len().min(MOST_STARTS), |nth| {
            let indices = self.indices(hollows[nth]).map(|(_, index)| index as f64);
            let mut descent = Descent::new(self.clone(), indices.collect(), costs[hollows[nth]]);
            while descent.step(cost) {}
            descent.best()
        });
        Some(self.tidied(least_by(ends, |end| end.1)?, cost))
    }

    /// Takes off the digits of a least's place that make no difference to its value.
    fn tidied(&self, (mut place, least): (Vec<f64>, f64), cost: Cost) -> (Vec<f64>, f64) {
        let mut value = least;
        for (nth, GridAxis { values, .. }) in self.0.iter().enumerate() {
            let (first, last) = (values[0], values[values.len() - 1]);
            let size = place[nth].abs().max(1e-2 * (last - first).abs());
            let tidy = [1e-6, 1e-7, 1e-8, 1e-9].into_iter().find_map(|share| {
                let mut near = place.clone();
                near[nth] = simplest_near(place[nth], share * size);
                let is_within = (near[nth] - first) * (near[nth] - last) <= 0.0;
                let own = cost(&near);
                (is_within && own <= least + 1e-10 * least.abs()).then_some((near, own))
            });
            (place, value) = tidy.unwrap_or((place, value));
        }
        (place, value)
    }
}

/// A walk downhill from one place of a grid. It is the (1+1) evolution strategy of Arnold and Hansen (2012):
/// random steps, whose spread grows along those that succeed, and shrinks across any edge that they meet
/// and along those that do much worse.
#[derive(Clone, Debug)]
pub struct Descent {
    grid: Grid,
    /// The best place so far, by its index on each axis.
    at: Vec<f64>,
    least: f64,
    /// This matrix turns a random vector into a step.
    spread: Vec<Vec<f64>>,
    /// These are running means of the random vectors that succeeded, and of those that were not allowed.
    gains: Vec<f64>,
    refusals: Vec<f64>,
    success_rate: f64,
    /// This is a running mean of how much worse the steps were that failed.
    loss: f64,
    /// How often the spread has started afresh, and the value at the start of this round of those.
    restarts: usize,
    round_began_at: f64,
    pub steps: usize,
    /// It always has the same seed, so that a search always gives the same result.
    random: u64,
}

impl Descent {
    pub fn new(grid: Grid, at: Vec<f64>, least: f64) -> Self {
        Self {
            spread: Vec::new(),
            gains: vec![0.0; at.len()],
            refusals: vec![0.0; at.len()],
            success_rate: 0.2,
            loss: 0.0,
            restarts: 0,
            round_began_at: f64::INFINITY,
            steps: 0,
            random: 1,
            grid,
            at,
            least,
        }
    }

    pub fn best(&self) -> (Vec<f64>, f64) {
        (self.place_of(&self.at), self.least)
    }

    fn place_of(&self, indices: &[f64]) -> Vec<f64> {
        Vec::from_iter(zip(&self.grid.0, indices).map(|(axis, &index)| axis.at(index)))
    }

    /// Tries one more place, and tells whether there is more to try.
    pub fn step(&mut self, cost: Cost) -> bool {
        let free = self.grid.0.iter().filter(|axis| axis.is_free).count();
        let has_ended = (self.spread.iter().flatten()).all(|entry| entry.abs() < FINEST_STEP);
        self.steps += 1;
        if self.steps > MOST_STEPS * free * free || has_ended && !self.restart(free) {
            return false;
        }
        let random = Vec::from_iter((0..self.at.len()).map(|_| self.normal()));
        let moved = zip(&self.grid.0, zip(&self.at, &self.spread)).map(|(axis, (at, row))| {
            (at + dot(row, &random)).clamp(0.0, (axis.values.len() - 1) as f64)
        });
        let moved = Vec::from_iter(moved);
        let (value, size) = (cost(&self.place_of(&moved)), free as f64);
        if value.is_nan() {
            blend(&mut self.refusals, &random, 1.0 / (size + 2.0));
            stretch(&mut self.spread, &self.refusals, 1.0 - 0.2 / (size + 2.0));
            return true;
        }
        let is_better = value < self.least;
        self.success_rate += (f64::from(is_better) - self.success_rate) / 12.0;
        // The usual aim of 2/11 lets steps die out on a crease, and is needlessly slow for one number.
        let aim = if free > 1 { 0.1 } else { 0.25 };
        let excess = (self.success_rate - aim) / (1.0 - aim);
        let mut scale = (excess / (1.0 + size / 2.0)).exp();
        if is_better {
            (self.at, self.least) = (moved, value);
            let (memory, rate) = (2.0 / (size + 2.0), 2.0 / (size * size + 6.0));
            blend(&mut self.gains, &random, memory);
            let gain = dot(&self.gains, &self.gains) * (2.0 - memory) / memory;
            stretch(
                &mut self.spread,
                &self.gains,
                (1.0 + gain * rate / (1.0 - rate)).sqrt(),
            );
            scale *= (1.0 - rate).sqrt();
        } else if value > self.least {
            self.loss += (value - self.least - self.loss) / 8.0;
            let (rate, blame) = (0.4 / (size * size + 6.0), (value - self.least) / self.loss);
            stretch(&mut self.spread, &random, 1.0 - rate * blame.min(3.0));
            scale *= 1.0 + rate / size;
        }
        (self.spread.iter_mut().flatten()).for_each(|entry| *entry *= scale);
        true
    }

    /// Gives the steps a fresh spread, unless nothing has come of the last round. A round goes along all axes at
    /// once, and then along each alone, which finds the corner of a box.
    fn restart(&mut self, free: usize) -> bool {
        let turn = self.restarts % (free + 1);
        if turn == 0 {
            let gain = std::mem::replace(&mut self.round_began_at, self.least) - self.least;
            if gain <= 1e-12 * self.least.abs() {
                return false;
            }
        }
        self.spread = vec![vec![0.0; self.at.len()]; self.at.len()];
        let axes = (0..self.at.len()).filter(|&axis| self.grid.0[axis].is_free);
        for (_, axis) in axes
            .enumerate()
            .filter(|&(nth, _)| turn == 0 || turn == nth + 1)
        {
            self.spread[axis][axis] = 0.5;
        }
        self.restarts += 1;
        free > 1 || turn == 0
    }

    /// A number that is about normally distributed, as a sum of three even ones is. Those come from Knuth's
    /// linear congruence.
    fn normal(&mut self) -> f64 {
        let even = |_| {
            self.random = (self.random.wrapping_mul(6_364_136_223_846_793_005))
                .wrapping_add(1_442_695_040_888_963_407);
            self.random as f64 / u64::MAX as f64
        };
        2.0 * (0..3).map(even).sum::<f64>() - 3.0
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    zip(a, b).map(|(a, b)| a * b).sum()
}

/// Moves a running mean this share of the way to the latest vector.
fn blend(mean: &mut [f64], latest: &[f64], share: f64) {
    zip(mean, latest).for_each(|(mean, latest)| *mean += share * (latest - *mean));
}

/// Multiplies what a matrix makes of one direction by a factor, and leaves those across it as they are.
fn stretch(matrix: &mut [Vec<f64>], direction: &[f64], factor: f64) {
    for row in matrix {
        let along = (factor - 1.0) * dot(row, direction) / dot(direction, direction);
        zip(row, direction).for_each(|(entry, part)| *entry += along * part);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The least of a function whose numbers all run from −2 to 2.
    fn least(count: usize, cost: impl Fn(&[f64]) -> f64 + Sync) -> Vec<f64> {
        let steps = Grid::usual_count(count) - 1;
        let axis = GridAxis {
            values: Vec::from_iter((0..=steps).map(|nth| 4.0 * nth as f64 / steps as f64 - 2.0)),
            is_free: true,
        };
        Grid(vec![axis; count]).least(&cost).unwrap().0
    }

    fn only_if(is_allowed: bool, value: f64) -> f64 {
        if is_allowed { value } else { f64::NAN }
    }

    /// `trial` is given some random vectors, and gives the place that was found and the true one.
    #[track_caller]
    fn assert_found(trial: impl Fn(usize, [Vec<f64>; 2]) -> [Vec<f64>; 2]) {
        let mut random = fastrand::Rng::with_seed(24);
        for count in [1, 2, 3, 4].repeat(12) {
            let vector = |_| Vec::from_iter((0..count).map(|_| 2.0 * random.f64() - 1.0));
            let [found, truth] = trial(count, [0, 1].map(vector));
            let is_near = zip(&found, &truth).all(|(found, truth)| (found - truth).abs() < 1e-4);
            assert!(is_near, "{found:?} is not {truth:?}");
        }
    }

    fn minus(a: &[f64], b: &[f64]) -> Vec<f64> {
        Vec::from_iter(zip(a, b).map(|(a, b)| a - b))
    }

    fn scaled(a: &[f64], factor: f64) -> Vec<f64> {
        Vec::from_iter(a.iter().map(|a| a * factor))
    }

    #[test]
    fn it_follows_a_narrow_valley() {
        assert_found(|count, [bottom, across]| {
            let cost = |at: &[f64]| {
                let offset = minus(at, &bottom);
                1.0 + dot(&offset, &offset) + 1e4 * dot(&offset, &across).powi(2)
            };
            [least(count, cost), bottom]
        });
    }

    #[test]
    fn it_follows_a_curved_edge() {
        assert_found(|count, [centre, slope]| {
            let cost = |at: &[f64]| {
                let offset = minus(at, &centre);
                only_if(dot(&offset, &offset) <= 1.0, dot(at, &slope))
            };
            let radius = scaled(&slope, 1.0 / dot(&slope, &slope).sqrt());
            [least(count, cost), minus(&centre, &radius)]
        });
    }

    #[test]
    fn it_follows_a_straight_edge() {
        assert_found(|count, [foot, normal]| {
            let bottom = minus(&foot, &normal);
            let cost = |at: &[f64]| {
                let offset = minus(at, &bottom);
                only_if(
                    dot(&minus(at, &foot), &normal) >= 0.0,
                    dot(&offset, &offset),
                )
            };
            [least(count, cost), foot]
        });
    }

    #[test]
    fn it_goes_into_a_corner() {
        assert_found(|count, [corner, slope]| {
            let cost = |at: &[f64]| {
                let offset = minus(at, &corner);
                let rise = zip(&offset, &slope).map(|(offset, slope)| offset * (1.2 + slope));
                only_if(offset.iter().all(|&own| own >= 0.0), rise.sum())
            };
            [least(count, cost), corner]
        });
    }

    #[test]
    fn it_follows_a_crease() {
        assert_found(|count, [bottom, across]| {
            let cost = |at: &[f64]| {
                let offset = minus(at, &bottom);
                dot(&offset, &offset) + dot(&offset, &across).abs()
            };
            [least(count, cost), bottom]
        });
    }

    #[test]
    fn a_wide_hollow_does_not_hide_a_narrow_one_that_is_deeper() {
        assert_found(|count, [wide, narrow]| {
            let bowl = |at: &[f64], bottom: &[f64]| dot(&minus(at, bottom), &minus(at, bottom));
            let narrow = minus(&scaled(&narrow, 0.2), &vec![1.7; count]);
            let steepness = [0.0, 2e3, 300.0, 20.0, 4.0][count];
            let cost = |at: &[f64]| (steepness * bowl(at, &narrow) - 0.01).min(bowl(at, &wide));
            [least(count, cost), narrow]
        });
    }
}
