//! Basis functions: the curves that a method makes of a 1 among zeros.

use std::sync::Arc;

use super::{MeasuredCurve, Recipe};
use crate::curve::{Curve, Data, DataPoint, Kind, Settings};

/// More basis functions than this cannot be told apart.
const MOST_FUNCTIONS: usize = 48;

/// A curve's method and settings, ready to be fitted to other values in place of its own.
pub struct Basis {
    curve: Arc<MeasuredCurve>,
    settings: Settings,
    /// How many values can be chosen freely. A last point beyond those repeats the first.
    free: usize,
}

impl Basis {
    /// A curve that cannot be fitted has none, and nor has a formula.
    pub fn of(recipe: &Recipe) -> Option<Self> {
        let curve = recipe.fit().ok().filter(|curve| !curve.data().is_empty())?;
        let refined = |refined: &Curve| Arc::new(MeasuredCurve::new(refined.clone(), None));
        let curve = curve.refined().map(refined).unwrap_or(curve);
        let mut basis = Self {
            settings: settings_in_use(&curve).unwrap_or_else(|| curve.settings().clone()),
            free: curve.fitter().distinct_points(),
            curve,
        };
        // A periodic graph refuses ends that differ.
        if basis.is_graph() && basis.fit(|index| (unit(index, 0), 0.0)).is_none() {
            basis.free -= 1;
        }
        Some(basis)
    }

    /// The response to a unit value at each point, where the method can fit one.
    pub fn of_values(&self) -> Vec<Option<Curve>> {
        let response = |at| self.fit(|index| (unit(index, at), 0.0));
        self.shown_points().map(response).collect()
    }

    /// The response to a unit slope at each point that has a slope.
    pub fn of_slopes(&self) -> Vec<Option<Curve>> {
        let response = |at| {
            self.has_slope(at)
                .then(|| self.fit(|index| (0.0, unit(index, at))))?
        };
        self.shown_points().map(response).collect()
    }

    /// Whether the fit to a sum of two sets of values is the sum of their fits. Only then is the curve
    /// a weighted sum of its points, with these functions as the weights.
    pub fn is_linear(&self) -> bool {
        let wave = |index: usize, rate: f64| (rate * (index as f64 + 1.0)).sin_cos();
        let fit = |a: f64, b: f64| {
            self.fit(|index| {
                let (slow, fast) = (wave(index, 0.9), wave(index, 2.3));
                (a * slow.0 + b * fast.0, a * slow.1 + b * fast.1)
            })
        };
        let [Some(slow), Some(fast), Some(sum)] = [fit(1.0, 0.0), fit(0.0, 1.0), fit(1.0, 1.0)]
        else {
            return false;
        };
        (0..16).all(|step| {
            let [slow, fast, sum] = [&slow, &fast, &sum].map(|curve| {
                let (index, t) = curve.locate_fraction((f64::from(step) + 0.37) / 16.0);
                curve.span_ref(index).point(t).y
            });
            (slow + fast - sum).abs() <= 1e-6 * (1.0 + slow.abs() + fast.abs())
        })
    }

    fn shown_points(&self) -> impl Iterator<Item = usize> {
        (0..self.free).step_by(self.free.div_ceil(MOST_FUNCTIONS).max(1))
    }

    fn is_graph(&self) -> bool {
        self.curve.method().kind() == Kind::Graph
    }

    fn has_slope(&self, index: usize) -> bool {
        self.is_graph()
            && self.curve.method().uses_slopes()
            && self.curve.data().at(index).slope.is_some()
    }

    /// The fit to the value and the slope that `given` has for each point.
    fn fit(&self, given: impl Fn(usize) -> (f64, f64)) -> Option<Curve> {
        let point = |(index, &x): (usize, &f64)| {
            let own = index % self.free.max(1);
            let (value, slope) = given(own);
            let mut point = DataPoint::new(if self.is_graph() { x } else { own as f64 }, value);
            point.slope = self.has_slope(index).then_some(slope);
            point
        };
        let data: Data = self
            .curve
            .data()
            .xs()
            .iter()
            .enumerate()
            .map(point)
            .collect();
        Curve::fit(self.curve.method(), &data, &self.settings).ok()
    }
}

fn unit(index: usize, at: usize) -> f64 {
    f64::from(index == at)
}

/// The curve's settings, with the numbers that it came to for its main parameter, or for the shape
/// parameters of a method of one's own, so that they are not worked out again on other data.
fn settings_in_use(curve: &Curve) -> Option<Settings> {
    let (mut keys, mut settings) = (curve.method().keys(), curve.settings().clone());
    if settings.rule().is_some() {
        // A value that grows in proportion to the data is a coefficient and no shape parameter, so it must follow the data.
        let doubled = curve.data().iter().map(|mut point| {
            (point.y, point.slope) = (2.0 * point.y, point.slope.map(|slope| 2.0 * slope));
            point
        });
        let doubled = Curve::fit(curve.method(), &doubled.collect(), &settings).ok();
        for key in keys {
            let on = |curve: &Curve| {
                curve
                    .spans()
                    .map(|span| span.parameter(key))
                    .collect::<Option<Vec<_>>>()
            };
            let own = on(curve)?;
            let twice = Vec::from_iter(own.iter().map(|value| 2.0 * value));
            if twice == own || doubled.as_ref().and_then(on) != Some(twice) {
                settings.set(key, own);
            }
        }
        return Some(settings);
    }
    let (key, points) = (keys.next()?, |index: usize| curve.data().at(index));
    (curve.fitter())
        .with_span_value(key, 0, curve.span(0)?.parameter(key)?, &points)
        .ok()
}
