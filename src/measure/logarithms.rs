//! Fitting in logarithms, so that a power law or an exponential is a straight line to the method.
//!
//! The method is given the logarithms of the points, to base 10, and knows nothing else. Whatever
//! shows the curve raises its places back to the numbers that they stand for.

use std::f64::consts::LN_10;
use std::fmt;
use std::str::FromStr;

use crate::curve::{Curve, Data, DataPoint, Point, Short, to_figures};
use crate::formula::Fault;

/// Which coordinates are fitted as their logarithms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Logarithms {
    pub x: bool,
    pub y: bool,
}

/// A place on a path, with the first two derivatives there.
pub type Motion = [Point; 3];

impl Logarithms {
    pub fn any(self) -> bool {
        self.x || self.y
    }

    /// Those of a plot that has the curve's x, but something else for its y.
    pub fn of_x_alone(self) -> Self {
        Self { y: false, ..self }
    }

    /// Those that a curve holds. One that is its formula is not fitted, and so keeps its plain numbers.
    pub fn of_curve(self, curve: &Curve) -> Self {
        if curve.data().is_empty() {
            Self::default()
        } else {
            self
        }
    }

    fn map(self, point: Point, map: impl Fn(f64) -> f64) -> Point {
        Point::new(
            if self.x { map(point.x) } else { point.x },
            if self.y { map(point.y) } else { point.y },
        )
    }

    /// A place as the method sees it. It is not finite if a coordinate has no logarithm.
    pub fn take(self, point: Point) -> Point {
        self.map(point, f64::log10)
    }

    /// The inverse of [`Self::take`], for drawing.
    #[inline]
    pub fn raise(self, point: Point) -> Point {
        if self == Self::default() {
            point
        } else {
            self.raise_some(point)
        }
    }

    /// Inlined, the optimiser would take the powers first and decide afterwards whether to use them.
    #[cold]
    #[inline(never)]
    fn raise_some(self, point: Point) -> Point {
        self.map(point, |logarithm| 10f64.powf(logarithm))
    }

    /// The same for numbers that people will read, so that 900 does not come back as 899.9999999999997.
    pub fn raise_tidily(self, point: Point) -> Point {
        self.map(point, |logarithm| {
            let value = 10f64.powf(logarithm);
            let rounding = 4.0 * f64::EPSILON * logarithm.abs().max(1.0);
            let mut shorter = [10, 14].into_iter().map(|digits| to_figures(value, digits));
            shorter
                .find(|other| (other.log10() - logarithm).abs() <= rounding)
                .unwrap_or(value)
        })
    }

    /// A path's motion among the logarithms, as a motion among the numbers themselves.
    pub fn raise_motion(self, motion: Motion) -> Motion {
        self.map_motion(motion, |[logarithm, first, second]| {
            let value = 10f64.powf(logarithm);
            [
                value,
                value * LN_10 * first,
                value * LN_10 * (second + LN_10 * first * first),
            ]
        })
    }

    fn take_motion(self, motion: Motion) -> Motion {
        self.map_motion(motion, |[value, first, second]| {
            let rate = first / value;
            [
                value.log10(),
                rate / LN_10,
                (second / value - rate * rate) / LN_10,
            ]
        })
    }

    fn map_motion(self, motion: Motion, map: impl Fn([f64; 3]) -> [f64; 3]) -> Motion {
        let along = |is_mapped, values| if is_mapped { map(values) } else { values };
        let (xs, ys) = (
            along(self.x, motion.map(|p| p.x)),
            along(self.y, motion.map(|p| p.y)),
        );
        [0, 1, 2].map(|order| Point::new(xs[order], ys[order]))
    }

    /// A data point as the method sees it, with its slope, tangent and curvature.
    pub fn take_point(self, point: DataPoint) -> DataPoint {
        if !self.any() {
            return point;
        }
        carried(
            point,
            self.take(point.position()),
            |motion| self.take_motion(motion),
            |value| value,
        )
    }

    /// The inverse of [`Self::take_point`], with no more digits than survive the way there and back.
    pub fn raise_point(self, point: DataPoint) -> DataPoint {
        if !self.any() {
            return point;
        }
        carried(
            point,
            self.raise_tidily(point.position()),
            |motion| self.raise_motion(motion),
            |value| to_figures(value, 12),
        )
    }

    pub fn take_data(self, data: &Data) -> Data {
        match self.any() {
            true => data.iter().map(|point| self.take_point(point)).collect(),
            false => data.clone(),
        }
    }

    /// The same for points that formulas have given, of which any may have no logarithm.
    pub fn take_computed(self, data: &Data) -> Result<Data, Fault> {
        let Some((index, name, value)) = self.first_unfit(data) else {
            return Ok(self.take_data(data));
        };
        let (point, value) = (index + 1, Short(value));
        Err(Fault::whole(format!(
            "point {point} has {name} = {value}, which has no logarithm"
        )))
    }

    /// The first point that has no logarithm, with the name and the value of the coordinate at fault.
    pub fn first_unfit(self, data: &Data) -> Option<(usize, &'static str, f64)> {
        let columns = [(self.x, "x", data.xs()), (self.y, "y", data.ys())];
        let unfit =
            columns
                .into_iter()
                .filter(|column| column.0)
                .filter_map(|(_, name, values)| {
                    let index = values.iter().position(|&value| value <= 0.0)?;
                    Some((index, name, values[index]))
                });
        unfit.min_by_key(|unfit| unfit.0)
    }
}

/// A point moved `to` another place, with its derivatives carried along by the chain rule.
fn carried(
    point: DataPoint,
    to: Point,
    map: impl Fn(Motion) -> Motion,
    tidy: impl Fn(f64) -> f64,
) -> DataPoint {
    let at = point.position();
    let velocity = |direction: Point| map([at, direction, Point::ZERO])[1];
    // A curvature means nothing after a stretch of the plane, unless the direction is known too.
    let direction = (point
        .tangent
        .or(point.slope.map(|slope| Point::new(1.0, slope))))
    .and_then(Point::unit);
    let curvature = |(curvature, direction): (f64, Point)| {
        let [_, first, second] = map([at, direction, direction.perp() * curvature]);
        tidy(first.cross(second) / first.length().powi(3))
    };
    let mut moved = DataPoint::new(to.x, to.y);
    moved.slope = point
        .slope
        .map(|slope| velocity(Point::new(1.0, slope)))
        .map(|v| tidy(v.y / v.x));
    moved.tangent = point
        .tangent
        .map(velocity)
        .map(|v| Point::new(tidy(v.x), tidy(v.y)));
    moved.curvature = point.curvature.zip(direction).map(curvature);
    moved
}

impl From<Logarithms> for [bool; 2] {
    fn from(Logarithms { x, y }: Logarithms) -> Self {
        [x, y]
    }
}

impl FromStr for Logarithms {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "x" => Ok(Self { x: true, y: false }),
            "y" => Ok(Self { x: false, y: true }),
            "xy" => Ok(Self { x: true, y: true }),
            _ => Err("the logarithms are those of x, y or xy".into()),
        }
    }
}

impl fmt::Display for Logarithms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match (self.x, self.y) {
            (false, false) => "",
            (true, false) => "x",
            (false, true) => "y",
            (true, true) => "xy",
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOTH: Logarithms = Logarithms { x: true, y: true };

    #[test]
    fn a_parabola_is_a_line_of_slope_two() {
        let mut point = DataPoint::new(3.0, 9.0);
        (point.slope, point.curvature) = (Some(6.0), Some(2.0 / 37f64.powf(1.5)));
        let taken = BOTH.take_point(point);
        assert!(
            (taken.slope.unwrap() - 2.0).abs() < 1e-14 && taken.curvature.unwrap().abs() < 1e-13
        );
        let back = BOTH.raise_point(taken);
        assert_eq!(
            (back.position(), back.slope),
            (point.position(), point.slope)
        );
        assert!((back.curvature.unwrap() / point.curvature.unwrap() - 1.0).abs() < 1e-11);
    }

    #[test]
    fn typed_numbers_come_back_as_they_were() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let value: f64 = format!("{}e{}", rng.u32(1..), rng.i32(-290..290))
                .parse()
                .unwrap();
            let point = Point::new(value, 1.0 / 3.0);
            assert_eq!(BOTH.raise_tidily(BOTH.take(point)).x, value);
        }
    }
}
