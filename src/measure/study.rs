//! Plots that take many fits: basis functions, a quantity against a parameter, and convergence.

use super::against::against;
use super::{Basis, Failure, Plot, Recipe, Swept};
use crate::curve::{Curve, Point, largest_size};

/// A study shows only this many members of a family.
pub const MOST_STUDIED_MEMBERS: usize = 40;

/// What one curve contributes to such a plot.
pub enum Study {
    /// The responses to a unit value, and to a unit slope, at each point.
    Basis {
        values: Vec<Option<Curve>>,
        slopes: Vec<Option<Curve>>,
    },
    /// One broken line for each value that the quantity has, with the parameter as x.
    Against(Vec<Vec<Point>>),
    Convergence {
        /// The error for each number of points.
        errors: Vec<Point>,
        /// The power of the step between points by which the error falls, unless rounding hides it.
        order: Option<f64>,
    },
}

impl Study {
    /// The study that a plot asks for, if it asks for one. Fits that fail leave gaps.
    pub fn new(recipe: &Recipe, plot: &Plot<Swept>) -> Option<Self> {
        match plot {
            Plot::Basis => Basis::of(recipe).map(|basis| Self::Basis {
                values: basis.of_values(),
                slopes: basis.of_slopes(),
            }),
            Plot::Against { param, quantity } => {
                Some(Self::Against(against(recipe, param, quantity)))
            }
            Plot::Convergence { counts } => convergence(recipe, counts),
            _ => None,
        }
    }
}

/// The fit to each of these numbers of points from a curve's formula, if it has one.
pub fn fits_at_counts(
    recipe: &Recipe,
    counts: &[usize],
) -> impl Iterator<Item = (usize, Result<Curve, Failure>)> {
    let values = recipe.scope.values();
    counts.iter().filter_map(move |&count| {
        let function = recipe.curve.points.function()?;
        let fit = || -> Result<Curve, Failure> {
            let settings = recipe.curve.tuning.settings(&values)?;
            let data = function.sample(count, &values)?;
            let data = recipe.curve.points.logarithms.take_computed(&data)?;
            Ok(Curve::fit(recipe.method(), &data, &settings)?)
        };
        Some((count, fit()))
    })
}

/// One fit of a convergence plot.
struct Trial {
    count: usize,
    /// The number of steps between its points. A loop has as many as it has points, and others one fewer.
    steps: f64,
    error: f64,
    /// The error that rounding alone could cause.
    rounding: f64,
}

fn convergence(recipe: &Recipe, counts: &[usize]) -> Option<Study> {
    let known = recipe
        .curve
        .points
        .function()?
        .known(&recipe.scope.values())
        .ok()?
        .taken(recipe.curve.points.logarithms);
    let trial = |(count, fitted): (usize, Result<Curve, Failure>)| {
        let fitted = fitted.ok()?;
        let data = fitted.data();
        let xs = if known.is_graph() { &[][..] } else { data.xs() };
        let size = largest_size(xs.iter().chain(data.ys()).copied());
        Some(Trial {
            count,
            steps: (data.len() - 1) as f64,
            error: Some(known.largest_error(&fitted)).filter(|e| e.is_normal())?,
            rounding: 1e-14 * size,
        })
    };
    let trials: Vec<Trial> = fits_at_counts(recipe, counts).filter_map(trial).collect();
    let is_unspoilt = |trial: &Trial| trial.error > trial.rounding.max(1e-12 * trials[0].error);
    let last = trials.windows(2).rfind(|pair| pair.iter().all(is_unspoilt));
    Some(Study::Convergence {
        errors: (trials.iter())
            .map(|trial| Point::new(trial.count as f64, trial.error))
            .collect(),
        order: last.map(|pair| {
            (pair[0].error / pair[1].error).ln() / (pair[1].steps / pair[0].steps).ln()
        }),
    })
}
