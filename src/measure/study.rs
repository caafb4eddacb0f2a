//! Plots that take many fits: basis functions, a quantity against a parameter, and convergence.

use super::against::against;
use super::{Plot, Quantity, Recipe, Swept, measure};
use crate::curve::{Curve, Data, DataPoint, Kind, Point, Settings};

/// More basis functions than this cannot be told apart.
const MOST_BASIS_POINTS: usize = 48;

/// What one curve contributes to such a plot.
pub enum Study {
    /// The responses to a unit value, and to a unit slope, at each point.
    Basis {
        values: Vec<Curve>,
        slopes: Vec<Curve>,
    },
    /// One broken line for each value that the quantity has, with the parameter as x.
    Against(Vec<Vec<Point>>),
    /// The error for each number of points.
    Convergence(Vec<Point>),
}

impl Study {
    /// The study that a plot asks for, if it asks for one. Fits that fail leave gaps.
    pub fn new(recipe: &Recipe, plot: &Plot<Swept>) -> Option<Self> {
        match plot {
            Plot::Basis => basis(recipe),
            Plot::Against { param, quantity } => {
                Some(Self::Against(against(recipe, param, quantity)))
            }
            Plot::Convergence { counts } => {
                let (function, values) = (recipe.curve.points.function()?, recipe.scope.values());
                let known = function.known(&values).ok()?;
                let settings = recipe.curve.tuning.settings(&values).ok()?;
                let error = |&count: &usize| {
                    let data = function.sample(count, &values).ok()?;
                    let fitted = Curve::fit(recipe.method(), &data, &settings).ok()?;
                    let error = measure(&fitted, &Quantity::Error, Some(&known))?;
                    error.is_normal().then_some(Point::new(count as f64, error))
                };
                Some(Self::Convergence(counts.iter().filter_map(error).collect()))
            }
            _ => None,
        }
    }
}

fn basis(recipe: &Recipe) -> Option<Study> {
    let (fitted, _) = recipe.fit().ok()?;
    let (data, count) = (fitted.data(), fitted.fitter().distinct_points());
    let settings = settings_in_use(&fitted).unwrap_or_else(|| fitted.settings().clone());
    let is_graph = recipe.method().kind() == Kind::Graph;
    let has_slopes = is_graph && recipe.method().uses_slopes() && data.has_slopes();
    let response = |at: usize, value: f64, slope: f64| {
        let point = |index: usize| {
            let unit = f64::from(u8::from(index == at));
            let point = DataPoint::new(
                if is_graph {
                    data.xs()[index]
                } else {
                    index as f64
                },
                value * unit,
            );
            if has_slopes {
                point.with_slope(slope * unit)
            } else {
                point
            }
        };
        Curve::fit(
            recipe.method(),
            &(0..count).map(point).collect::<Data>(),
            &settings,
        )
        .ok()
    };
    let points = (0..count).step_by(count.div_ceil(MOST_BASIS_POINTS).max(1));
    Some(Study::Basis {
        values: points
            .clone()
            .filter_map(|at| response(at, 1.0, 0.0))
            .collect(),
        slopes: points
            .filter(|_| has_slopes)
            .filter_map(|at| response(at, 0.0, 1.0))
            .collect(),
    })
}

/// The curve's settings, with the numbers that it came to for its main parameter, so that they are
/// not solved for again on other data.
fn settings_in_use(curve: &Curve) -> Option<Settings> {
    let points = |index: usize| curve.data().at(index);
    let key = curve.method().parameters().first()?.key();
    (curve.fitter())
        .with_span_value(key, 0, curve.span(0)?.parameter(key)?, &points)
        .ok()
}
