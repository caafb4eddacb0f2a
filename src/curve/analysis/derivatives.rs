//! Derivatives of any order, by t and by x, as formulas read them. All are exact but for rounding.

use crate::curve::geometry::span::{SpanFormula, locate};
use crate::curve::geometry::trig::sin_cos;
use crate::curve::numeric::bernstein;
use crate::curve::numeric::series::Series;
use crate::curve::{Axis, Kind, Point, Span};

/// A fit's slopes are right to about this share of their span's size.
const NOISE: f64 = 1e-13;

impl Span {
    /// The point for order 0, or else that derivative by t.
    pub(crate) fn nth_derivative(&self, order: usize, t: f64) -> Point {
        match (order, &self.form) {
            (0, _) => self.point(t),
            (1, _) => self.derivative(t),
            (2, _) => self.second_derivative(t),
            (_, SpanFormula::Beziers(pieces)) => {
                let (index, u) = locate(pieces, t);
                let piece = &pieces[index];
                bernstein::nth_derivative(&piece.legs, order - 1, u)
                    * (piece.legs.len() as f64 / piece.width.powi(order as i32))
            }
            (_, SpanFormula::Trig(trig)) => Point::new(0.0, trig.higher_derivative(t, order)),
            (_, SpanFormula::Analytic(curve)) => curve.derivative(order, t),
        }
    }

    /// About how far rounding may have moved that.
    pub(crate) fn error_by_t(&self, order: usize, t: f64) -> Point {
        // Each derivative of a polynomial takes differences of the one before.
        let growth = match &self.form {
            SpanFormula::Analytic(curve) => {
                let of_origin = if order == 0 {
                    curve.origin.abs()
                } else {
                    Point::ZERO
                };
                return curve.error(order, t) + of_origin * f64::EPSILON;
            }
            _ if order == 0 => return (self.start.abs() + self.extent()) * (4.0 * f64::EPSILON),
            SpanFormula::Beziers(pieces) => {
                let piece = &pieces[locate(pieces, t).0];
                2.0 * piece.legs.len() as f64 / piece.width
            }
            SpanFormula::Trig(trig) => {
                let (_, noise) = trig.with_noise(sin_cos(t), order.min(2));
                4.0 * (1.0 + noise / (NOISE * self.extent().y).max(f64::MIN_POSITIVE))
                    .powf(1.0 / order.min(2) as f64)
            }
        };
        (self.extent() * NOISE + self.resolution()) * growth.powi(order as i32)
    }

    /// The derivative of y by x of this order, from 1 up.
    pub(crate) fn by_x(&self, order: usize, t: f64) -> f64 {
        match self.kind {
            _ if order == 1 => self.slope(t),
            Kind::Graph => {
                (0..order).fold(self.nth_derivative(order, t).y, |y, _| y / self.duration)
            }
            Kind::Plane => {
                let [x, y] = self.series(order, t);
                by_x(y, &x, order)
            }
        }
    }

    /// The curvature for order 0, or else that derivative of it by x.
    pub(crate) fn curvature_by_x(&self, order: usize, t: f64) -> f64 {
        if order == 0 {
            let slope = self.derivative(t).y;
            let has_no_limit =
                slope.is_nan() || slope.is_finite() && self.second_derivative(t).y.is_nan();
            return if has_no_limit {
                f64::NAN
            } else {
                self.curvature(t)
            };
        }
        let [x, y] = self.series(order + 2, t);
        let (dx, dy) = (x.derivative(), y.derivative());
        let turning = &dx * &dy.derivative() - &dy * &dx.derivative();
        by_x(&turning * &(&dx * &dx + &dy * &dy).power(-1.5), &x, order)
    }

    /// About how far rounding may have moved a derivative of y by x, or y itself.
    pub(crate) fn error_by_x(&self, order: usize, t: f64) -> f64 {
        let error = self.error_by_t(order, t);
        let run = match self.kind {
            Kind::Graph => self.duration,
            Kind::Plane => self.derivative(t).x.abs(),
        };
        let sideways = if error.x == 0.0 {
            0.0
        } else {
            self.slope(t).abs() * error.x
        };
        (0..order).fold(error.y + sideways, |error, _| error / run)
    }

    /// The Taylor series of x and y at t, up to this order. Their constants are left out.
    fn series(&self, order: usize, t: f64) -> [Series; 2] {
        let derivatives: Vec<Point> = (1..=order).map(|k| self.nth_derivative(k, t)).collect();
        [Axis::X, Axis::Y].map(|axis| {
            let own = derivatives.iter().map(|derivative| derivative.along(axis));
            Series::from_derivatives([0.0].into_iter().chain(own))
        })
    }
}

/// A derivative by x of something that follows t, by the chain rule.
fn by_x(series: Series, x: &Series, order: usize) -> f64 {
    let per_x = x.derivative().power(-1.0);
    let derivative = (0..order).fold(series, |series, _| &series.derivative() * &per_x);
    derivative.value()
}
