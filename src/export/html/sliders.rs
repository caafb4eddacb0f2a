//! The pictures behind the sliders, at each pause and at the end.
//!
//! A slider moved by itself has a fine row of pictures. Sliders moved together share a coarser grid.
//! Both are taken from coarse to fine until the budget is spent, and the page snaps to the nearest.

use std::collections::BTreeMap;

use super::super::Error;
use super::recorder::{Recorder, Shot, too_large};
use crate::scene::{Param, ParamId, Scale, Scene};

/// The most intervals between a slider's notches.
const INTERVALS: f64 = 120.0;
/// How many parts a slider is cut into in each pass. The last reaches every notch.
const DIVISIONS: [usize; 8] = [1, 2, 4, 8, 16, 32, 64, 128];
/// Every slider gets this many parts, whatever the budget. Their pictures also show whether the
/// slider changes anything.
const MIN_DIVISIONS: usize = 4;
/// Sliders with fewer parts than this deserve a warning.
const FINE_DIVISIONS: usize = 16;
/// The most pictures in the grid of one stop, and in the grids of all. They bound the export's time.
const MOST_PER_GRID: usize = 1_400;
const MOST_IN_ALL_GRIDS: usize = 5_000;
/// The most pictures for the coarsest pass over the sliders, and again for all the finer passes.
const MOST_SHOTS: usize = 20_000;

/// For each parameter, the notch that its slider is moved to, if it is.
pub type Notches = Vec<Option<usize>>;

pub struct Sliders {
    /// For each parameter, its value at each notch.
    pub values: Vec<Vec<f64>>,
    pub stops: Vec<Stop>,
    pub warning: Option<String>,
}

/// A time at which the sliders work.
pub struct Stop {
    pub seconds: f64,
    /// The value of each parameter when no slider is moved.
    pub values: Vec<f64>,
    /// The parameters that change this picture.
    pub live: Vec<usize>,
    pub shots: BTreeMap<Notches, Shot>,
}

pub fn record(recorder: &mut Recorder, budget: usize) -> Result<Sliders, Error> {
    let scene = recorder.scene();
    let limit = recorder.cost() + budget;
    let params = scene.params.iter().enumerate();
    let mut sliders = Sliders {
        values: params
            .map(|(i, param)| notch_values(param, scene.counts_points(ParamId(i))))
            .collect(),
        stops: Vec::new(),
        warning: None,
    };
    let mut times = scene.pauses();
    times.push(scene.duration());
    times.dedup();
    let least = times.len() * (1 + scene.params.len() * (MIN_DIVISIONS + 1));
    if least > MOST_SHOTS {
        return Err(too_large());
    }
    recorder.expect(least);
    for seconds in times {
        let stop = sliders.probe(recorder, seconds)?;
        sliders.stops.push(stop);
    }
    let plan = sliders.plan(scene);
    let planned = plan.len().min(MOST_SHOTS);
    recorder.expect(planned);
    for (done, (divisions, stop, notches)) in plan.iter().enumerate() {
        if done == MOST_SHOTS || recorder.cost() > limit {
            recorder.skip(planned - done);
            sliders.warning = (*divisions <= FINE_DIVISIONS).then(|| {
                "to keep the page small, its sliders move in coarse steps; \
                 fewer pauses or a smaller family make them finer"
                    .into()
            });
            break;
        }
        let shot = sliders.shoot(recorder, sliders.stops[*stop].seconds, notches)?;
        sliders.stops[*stop]
            .shots
            .extend(shot.map(|shot| (notches.clone(), shot)));
    }
    Ok(sliders)
}

impl Sliders {
    /// Tries each slider at a few notches, to learn which of them matter at this time.
    fn probe(&self, recorder: &mut Recorder, seconds: f64) -> Result<Stop, Error> {
        let rest = recorder.shoot(seconds, &[])?;
        let mut stop = Stop {
            seconds,
            values: recorder.values_at(seconds),
            live: Vec::new(),
            shots: BTreeMap::from([(vec![None; self.values.len()], rest.clone())]),
        };
        for param in 0..self.values.len() {
            let mut row = BTreeMap::new();
            for notches in self.grid(&[param], MIN_DIVISIONS) {
                row.extend(
                    self.shoot(recorder, seconds, &notches)?
                        .map(|shot| (notches, shot)),
                );
            }
            if row.values().any(|shot| *shot != rest) {
                stop.live.push(param);
                stop.shots.append(&mut row);
            }
        }
        Ok(stop)
    }

    /// Records the scene at these notches, or returns `None` if a curve cannot be fitted there. The
    /// slider then skips that notch.
    fn shoot(
        &self,
        recorder: &mut Recorder,
        seconds: f64,
        notches: &Notches,
    ) -> Result<Option<Shot>, Error> {
        let value = |(param, notch): (usize, &Option<usize>)| {
            notch.map(|notch| (ParamId(param), self.values[param][notch]))
        };
        let moved: Vec<_> = notches.iter().enumerate().filter_map(value).collect();
        match recorder.shoot(seconds, &moved) {
            Err(Error::Render(_)) => Ok(None),
            shot => shot.map(Some),
        }
    }

    /// The shots still to take, most needed first: the pass, the stop and the notches of each.
    fn plan(&self, scene: &Scene) -> Vec<(usize, usize, Notches)> {
        let with_grids = self.stops.iter().filter(|stop| stop.live.len() > 1).count();
        let most = MOST_PER_GRID.min(MOST_IN_ALL_GRIDS / with_grids.max(1));
        let mut plan = Vec::new();
        for (index, stop) in self.stops.iter().enumerate() {
            let mut passes = BTreeMap::new();
            for divisions in DIVISIONS {
                let alone = stop
                    .live
                    .iter()
                    .flat_map(|&param| self.grid(&[param], divisions));
                for notches in alone {
                    passes.entry(notches).or_insert(divisions);
                }
                let choices = |&param: &usize| self.notches(param, divisions).len() + 1;
                if stop.live.iter().map(choices).fold(1, usize::saturating_mul) <= most {
                    // A grid costs far more than a row, so it is put off by two passes.
                    for notches in self.grid(&stop.live, divisions) {
                        passes.entry(notches).or_insert(4 * divisions);
                    }
                }
            }
            passes.retain(|notches, _| !stop.shots.contains_key(notches));
            plan.extend(
                passes
                    .into_iter()
                    .map(|(notches, pass)| (pass, index, notches)),
            );
        }
        // Moving the data refits every curve, so order the shots to move it as seldom as possible.
        let costly: Vec<_> = (0..self.values.len())
            .filter(|&param| moves_data(scene, ParamId(param)))
            .collect();
        plan.sort_by_cached_key(|(pass, stop, notches)| {
            let data: Notches = costly.iter().map(|&param| notches[param]).collect();
            (*pass, *stop, data)
        });
        plan
    }

    /// Every way to move one or more of `params` to the ends of `divisions` equal parts.
    fn grid(&self, params: &[usize], divisions: usize) -> Vec<Notches> {
        let mut grid = vec![vec![None; self.values.len()]];
        for &param in params {
            let unmoved = grid.len();
            for notch in self.notches(param, divisions) {
                grid.extend_from_within(..unmoved);
                let added = grid.len() - unmoved;
                grid[added..]
                    .iter_mut()
                    .for_each(|notches| notches[param] = Some(notch));
            }
        }
        grid.split_off(1)
    }

    /// The notches that cut a slider into `divisions` parts. Doubling `divisions` keeps them all,
    /// so a finer pass reuses the pictures of a coarser one.
    fn notches(&self, param: usize, divisions: usize) -> Vec<usize> {
        let last = self.values[param].len() - 1;
        let nearest = |part| (2 * part * last + divisions) / (2 * divisions);
        let mut notches: Vec<_> = (0..=divisions).map(nearest).collect();
        notches.dedup();
        notches
    }
}

fn moves_data(scene: &Scene, param: ParamId) -> bool {
    scene.data.iter().any(|set| scene.moves(param, set))
}

/// The ends of the range, and round numbers spread evenly along the slider between them.
fn notch_values(param: &Param, whole: bool) -> Vec<f64> {
    let (low, high) = param.range;
    let round_to = |value: f64, gap: f64| {
        let gap = if whole { gap.max(1.0) } else { gap };
        let power = 10f64.powf(gap.log10().floor());
        let multiple = [1.0, 2.0, 5.0]
            .into_iter()
            .find(|m| m * power >= gap * 0.999);
        let step = multiple.unwrap_or(10.0) * power;
        (value / step).round() * step
    };
    let inner = (1..INTERVALS as usize).map(|index| {
        let value = param.at_fraction(index as f64 / INTERVALS);
        let rounded = match param.scale {
            Scale::Linear => round_to(value, (high - low).abs() / INTERVALS),
            Scale::Log => round_to(value, value * (high / low).ln().abs() / INTERVALS / 3.0),
        };
        // This turns 0.30000000000000004 into 0.3, and −0 into 0.
        let rounded = format!("{rounded:.13e}").parse().unwrap_or(rounded) + 0.0;
        param.step.map_or(rounded, |_| value)
    });
    let inside = |value: &f64| low.min(high) < *value && *value < low.max(high);
    let mut values: Vec<_> = [low]
        .into_iter()
        .chain(inner.filter(inside))
        .chain([param.snapped(high)])
        .collect();
    values.dedup();
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(range: (f64, f64), scale: Scale, whole: bool) -> Vec<f64> {
        let param = Param {
            name: "a".into(),
            value: range.0,
            range,
            scale,
            step: None,
            label: None,
        };
        notch_values(&param, whole)
    }

    #[test]
    fn notches_are_round_numbers() {
        let hundredths: Vec<_> = (0..=100).map(|n| f64::from(n) / 100.0).collect();
        assert_eq!(values((0.0, 1.0), Scale::Linear, false), hundredths);
        assert_eq!(
            values((3.0, 7.0), Scale::Linear, true),
            [3.0, 4.0, 5.0, 6.0, 7.0]
        );
        let log = values((0.01, 100.0), Scale::Log, false);
        assert!(log.len() > 100 && log.is_sorted());
        assert!(
            [0.01, 0.1, 1.0, 10.0, 100.0]
                .iter()
                .all(|value| log.contains(value))
        );
    }

    #[test]
    fn a_grid_holds_every_choice_of_moved_sliders() {
        let sliders = Sliders {
            values: vec![vec![0.0; 11]; 3],
            stops: Vec::new(),
            warning: None,
        };
        let grid = sliders.grid(&[0, 2], 2);
        assert_eq!(grid.len(), 4 * 4 - 1);
        assert!(grid.contains(&vec![Some(5), None, Some(10)]));
        assert!(grid.contains(&vec![None, None, Some(0)]));
    }
}
