//! Points taken from a formula.

use super::Number;
use crate::curve::{Data, DataPoint, Point};
use crate::formula::{Formula, Jet, ParamId};

/// The most points that are taken from one formula.
pub const FORMULA_POINTS: usize = 1_000_000;

/// A value this much smaller than those around it is taken for a zero that rounding has spoilt.
const ROUNDING: f64 = 1e-11;

/// A known curve, and how it is sampled.
#[derive(Clone, Debug, PartialEq)]
pub struct Function {
    /// Absent for a graph y(x).
    pub x: Option<Formula>,
    pub y: Formula,
    pub over: (f64, f64),
    pub count: Number,
    /// Whether the points carry the formula's exact slopes, tangents and curvatures.
    pub derivatives: bool,
}

fn curvature([_, first, second]: [Point; 3]) -> f64 {
    let speed = first.length();
    (first.x / speed * second.y - first.y / speed * second.x) / speed / speed
}

impl Function {
    /// The parameters that its formulas or its number of points follow.
    pub fn params(&self) -> impl Iterator<Item = ParamId> {
        self.formula_params().chain(self.count.param())
    }

    fn formula_params(&self) -> impl Iterator<Item = ParamId> {
        (self.x.iter().chain([&self.y])).flat_map(Formula::params)
    }

    /// Whether a parameter changes the curve itself, and not only the number of points.
    pub fn shaped_by(&self, id: ParamId) -> bool {
        self.formula_params().any(|used| used == id)
    }

    /// The points for these parameters. `earlier` is any sample, which serves if none can differ.
    pub fn resample(&self, earlier: &Data, params: &[f64]) -> Result<Data, String> {
        match self.varies() {
            true => self.sample(self.count_at(params), params),
            false => Ok(earlier.clone()),
        }
    }

    pub fn uses(&self, id: ParamId) -> bool {
        self.params().any(|used| used == id)
    }

    /// Whether it uses any parameter.
    pub fn varies(&self) -> bool {
        self.params().next().is_some()
    }

    /// How many distinct points are taken.
    pub fn count_at(&self, params: &[f64]) -> usize {
        (self.count.at(params).round() as usize).clamp(2, FORMULA_POINTS)
    }

    /// The position and its first and second derivatives. For a graph, `t` is x.
    pub fn jet(&self, t: f64, params: &[f64]) -> [Point; 3] {
        let x = (self.x.as_ref()).map_or(Jet::new(t, 1.0, 0.0), |x| x.jet(t, params));
        let y = self.y.jet(t, params);
        [
            Point::new(x.value, y.value),
            Point::new(x.first, y.first),
            Point::new(x.second, y.second),
        ]
    }

    /// Where point `index` is taken, in a sample of `length` points in all.
    pub fn place(&self, index: usize, length: usize) -> f64 {
        let (from, to) = self.over;
        if index + 1 >= length {
            return to;
        }
        // Multiplying first keeps whole numbers whole.
        from + (to - from) * index as f64 / (length - 1) as f64
    }

    /// Whether the curve ends where it starts.
    pub fn closes(&self, params: &[f64]) -> bool {
        if self.x.is_none() {
            return false;
        }
        let at = |index| self.jet(self.place(index, 8), params)[0];
        let size = (1..7)
            .map(|index| at(index).distance(at(0)))
            .fold(0.0, f64::max);
        at(7).distance(at(0)) < ROUNDING * size
    }

    /// `count` evenly spaced points. If the curve closes, a copy of the first follows them.
    pub fn sample(&self, count: usize, params: &[f64]) -> Result<Data, String> {
        let closes = self.closes(params);
        let length = count + usize::from(closes);
        let step = (self.over.1 - self.over.0) / length as f64;
        let mut data = Data::default();
        for index in 0..count {
            data.push(self.point(self.place(index, length), step, params)?);
        }
        if let Some(first) = data.get(0).filter(|_| closes) {
            data.push(first);
        }
        Ok(data)
    }

    fn point(&self, t: f64, step: f64, params: &[f64]) -> Result<DataPoint, String> {
        let jet @ [position, first, _] = self.jet(t, params);
        if !position.is_finite() {
            let variable = if self.x.is_some() { "t" } else { "x" };
            return Err(format!(
                "the formula has no finite value at {variable} = {t}"
            ));
        }
        let mut point = DataPoint::new(position.x, position.y);
        if !self.derivatives {
            return Ok(point);
        }
        // sin(π) is not 0 in floating point, and a curvature of the wrong sign, however small,
        // would contradict the points. Values a little way off tell rounding from truth.
        let nearby = self.jet(t + if t < self.over.1 { 0.3 } else { -0.3 } * step, params);
        let cleaned = |value: f64, nearby: f64| {
            let spoilt = nearby.is_finite() && value.abs() < ROUNDING * nearby.abs();
            if spoilt { 0.0 } else { value }
        };
        let tangent = Point::new(cleaned(first.x, nearby[1].x), cleaned(first.y, nearby[1].y));
        if tangent.length().is_normal() {
            let finite = |value: f64| value.is_finite().then_some(value);
            point.slope = finite(tangent.y / tangent.x);
            point.tangent = Some(tangent);
            point.curvature = finite(cleaned(curvature(jet), curvature(nearby)));
        }
        Ok(point)
    }
}
