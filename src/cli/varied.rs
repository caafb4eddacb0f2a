//! `--vary`: a parameter, and the values that a study gives it.

use std::str::FromStr;

use crate::curve::{Short, simplest_near};
use crate::formula::{Formula, Grid, GridAxis};
use crate::scene::{Param, ParamId, Scale, Scene, spelling};

/// The most combinations of values that a table has, or that a search starts from.
const MOST_COMBINATIONS: usize = 1_000_000;
/// A table has this many values of a parameter for which no count is given.
const USUAL_COUNT: usize = 21;

#[derive(Clone)]
pub struct Varied {
    pub name: String,
    values: Taken,
}

#[derive(Clone)]
enum Taken {
    OwnRange,
    /// The ends, their scale, and perhaps a count.
    Range((f64, f64), Scale, Option<usize>),
    Listed(Vec<f64>),
}

impl FromStr for Varied {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |text: &str| {
            Formula::constant(text).map_err(|_| {
                format!("`{text}` is not a number; write a=0..4:41 for 41 values from 0 to 4, or list them as in a=0,1,2")
            })
        };
        let (name, values) = text
            .split_once('=')
            .map_or((text, None), |(name, values)| (name, Some(values)));
        let values = match values.map(|values| (values, values.split_once(".."))) {
            None => Taken::OwnRange,
            Some((list, None)) => {
                Taken::Listed(list.split(',').map(number).collect::<Result<_, _>>()?)
            }
            Some((_, Some((from, rest)))) => {
                let (rest, scale) = rest
                    .strip_suffix(":log")
                    .map_or((rest, Scale::Linear), |rest| (rest, Scale::Log));
                let (to, count) = rest
                    .split_once(':')
                    .map_or((rest, None), |(to, count)| (to, Some(count)));
                let (from, to) = (number(from)?, number(to)?);
                if from == to
                    || !(to - from).is_finite()
                    || scale == Scale::Log && from.min(to) <= 0.0
                {
                    return Err(
                        "the two ends must differ, and with :log both must be above 0".into(),
                    );
                }
                let whole =
                    |count: f64| (count >= 2.0 && count.fract() == 0.0).then_some(count as usize);
                let count = count.map(|count| {
                    count
                        .trim()
                        .parse()
                        .ok()
                        .and_then(whole)
                        .ok_or("the count after `:` is a whole number of at least 2")
                });
                Taken::Range((from, to), scale, count.transpose()?)
            }
        };
        Ok(Self {
            name: name.trim().to_owned(),
            values,
        })
    }
}

impl Varied {
    /// How many values it has, if one that gives no count has `usual`.
    fn count(&self, usual: usize) -> usize {
        match &self.values {
            Taken::Listed(values) => values.len(),
            Taken::Range(.., Some(count)) => *count,
            _ => usual,
        }
    }

    /// A parameter that counts things keeps to its steps, and takes each of them once.
    fn axis(&self, param: &Param, count: usize) -> Result<GridAxis, String> {
        let steps = param.whole_steps();
        let snapped = |value: f64| steps.map_or(value, |steps| steps.nearest(value));
        let ((from, to), scale) = match &self.values {
            Taken::OwnRange => (param.range, param.scale),
            Taken::Range(range, scale, _) => (*range, *scale),
            Taken::Listed(values) => {
                if let Some(value) = values.iter().find(|&&value| snapped(value) != value) {
                    return Err(format!(
                        "`{}` moves in whole steps, so it cannot be {}",
                        self.name,
                        Short(*value)
                    ));
                }
                return Ok(GridAxis {
                    values: values.clone(),
                    is_free: false,
                });
            }
        };
        // Three steps of 0.1 come to 0.3.
        let size = |value: f64| {
            if scale == Scale::Log {
                value
            } else {
                from.abs().max(to.abs())
            }
        };
        let tidy = |value: f64| snapped(simplest_near(value, 1e-14 * size(value)));
        let mut values = Vec::from_iter(scale.spread((from, to), count).into_iter().map(tidy));
        values.dedup();
        Ok(GridAxis {
            is_free: values.len() == count,
            values,
        })
    }
}

/// The parameters and their grid. A search samples each range finely, whatever count is given.
pub fn grid(
    all: &[Varied],
    scene: &Scene,
    is_search: bool,
) -> Result<(Vec<ParamId>, Grid), String> {
    let ranges = all
        .iter()
        .filter(|varied| !matches!(varied.values, Taken::Listed(_)));
    let fine = Grid::usual_count(ranges.count());
    let count = |varied: &Varied| match (is_search, &varied.values) {
        (true, Taken::Range(..) | Taken::OwnRange) => varied.count(fine).max(fine),
        _ => varied.count(USUAL_COUNT),
    };
    let size: f64 = all.iter().map(|varied| count(varied) as f64).product();
    if size > MOST_COMBINATIONS as f64 {
        return Err(format!(
            "these values make {} combinations, and the limit is {MOST_COMBINATIONS}; give fewer to each --vary",
            Short(size)
        ));
    }
    let (mut params, mut axes) = (Vec::new(), Vec::new());
    for varied @ Varied { name, .. } in all {
        let advice = || spelling::advice(name, "scene's parameters", &scene.param_names());
        let id = (scene.param_named(name))
            .ok_or_else(|| format!("--vary: the scene has no parameter `{name}`; {}", advice()))?;
        if params.contains(&id) {
            return Err(format!("--vary names `{name}` twice"));
        }
        params.push(id);
        axes.push(varied.axis(&scene.params[id.0], count(varied))?);
    }
    Ok((params, Grid(axes)))
}
