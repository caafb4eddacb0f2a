//! Weights on control points, and the rational Bézier spans that they make.

use std::any::Any;

use super::construction::ControlPoint;
use super::context::SpanContext;
use crate::curve::geometry::analytic::{Analytic, Behaviour};
use crate::curve::geometry::bezier::Bezier;
use crate::curve::geometry::span::LARGEST;
use crate::curve::numeric::bernstein;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::numeric::series::Series;
use crate::curve::settings::parameter::ListOf;
use crate::curve::settings::resolved::ResolvedSettings;
use crate::curve::{Axis, Bounds, Error, Parameter, Point, Span};

/// The least weight of a span's end, as a share of the largest in the span. Below it, the curve would
/// leave that end in less of t than floating point can follow.
const LIGHTEST_END: f64 = 1e-12;

pub const WEIGHTS: Parameter = Parameter {
    key: "weights",
    summary: "How hard each point pulls the curve; they are all 1 unless they are given",
    symbol: "w",
    bounds: Some(Bounds {
        min_included: true,
        ..Bounds::open(0.0, f64::INFINITY)
    }),
    list: Some(ListOf::Points),
    ..Parameter::BASE
};

/// The weight of each point, if they were given. Only their ratios matter, and none is above 1.
pub struct Weights(Option<Vec<f64>>);

impl Weights {
    pub fn read(settings: ResolvedSettings<'_>) -> Self {
        Self(settings.list(WEIGHTS.key).map(|weights| {
            let largest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            weights.iter().map(|weight| weight / largest).collect()
        }))
    }

    /// The points of a span's window, with their weights.
    pub fn control_points(&self, context: SpanContext<'_>) -> Vec<ControlPoint> {
        let point = |index: usize| self.control_point(context, index);
        context.indices().map(point).collect()
    }

    /// Any point of the data, with its weight.
    pub fn control_point(&self, context: SpanContext<'_>, index: usize) -> ControlPoint {
        ControlPoint {
            position: (context.points)(index).position(),
            weight: self.0.as_ref().map_or(1.0, |weights| weights[index]),
        }
    }
}

/// Whether the weights are equal and above 0, so that the points make a polynomial.
pub fn are_even(points: &[ControlPoint]) -> bool {
    (points.iter()).all(|point| point.weight == points[0].weight && point.weight > 0.0)
}

/// The span of one polynomial piece.
pub fn polynomial_span(
    context: SpanContext<'_>,
    [start, end]: [Point; 2],
    piece: Bezier,
) -> Result<Span, Error> {
    // Evaluating a piece of high degree takes sums that double with each degree.
    let largest = 100.0 * LARGEST * 0.5_f64.powi(piece.legs.len() as i32);
    let span = Span::plane(start, end, [piece]);
    if span.extent().length() <= largest {
        Ok(span)
    } else {
        Err(Error::overflow(context.end_indices()))
    }
}

/// The span with these Bézier control points, which are measured from any origin near it.
pub fn rational_span(
    context: SpanContext<'_>,
    [start, end]: [Point; 2],
    points: &[ControlPoint],
) -> Result<Span, Error> {
    let heaviest = (points.iter()).fold(f64::MIN_POSITIVE, |most, point| most.max(point.weight));
    let weights: Vec<f64> = points.iter().map(|point| point.weight / heaviest).collect();
    for (side, weight) in [("starts", weights[0]), ("ends", weights[points.len() - 1])] {
        if weight < LIGHTEST_END {
            let [first, last] = context.end_indices().map(|point| point + 1);
            return Err(Error::setting(
                WEIGHTS.key,
                format!(
                    "the span of points {first} to {last} has no weight where it {side}; a point that the curve passes through needs a weight above 0, and at least 1e-12 of the span's largest"
                ),
            ));
        }
    }
    let offsets = points
        .iter()
        .map(|point| point.position - points[0].position);
    // This leaves room for the derivatives of a high degree, or of very unequal weights.
    if !offsets
        .clone()
        .all(|offset| offset.length() <= 1e-60 * LARGEST)
    {
        return Err(Error::overflow(context.end_indices()));
    }
    let curve = RationalBezier::new(&offsets.collect::<Vec<_>>(), weights);
    let mut span = Span::analytic(start, curve);
    // The formula misses its end by a rounding error, and the next span starts exactly there.
    span.end = end;
    Ok(span)
}

/// The quotient N/W of two polynomials in the Bernstein basis.
#[derive(Debug, PartialEq)]
struct RationalBezier {
    numerator: Vec<Point>,
    denominator: Vec<f64>,
    /// N′W − NW′, which is the velocity times W².
    hodograph: Vec<Point>,
    /// How far rounding of the points may have moved each term of the hodograph.
    blur: Vec<Point>,
}

impl RationalBezier {
    /// The hodograph is summed from the differences of the points. Taken from N and W, it would be lost
    /// in rounding wherever the curve lingers by a heavy point.
    fn new(points: &[Point], weights: Vec<f64>) -> Self {
        let degree = points.len() - 1;
        let (own, doubled) = (
            bernstein::binomials(degree),
            bernstein::binomials(2 * degree - 2),
        );
        let mut hodograph = vec![Point::ZERO; doubled.len()];
        let mut blur = hodograph.clone();
        let size = (points.iter()).fold(Point::ZERO, |size, point| size.max(point.abs()));
        for j in 1..=degree {
            for i in 0..j {
                let share = (j - i) as f64 * own[i] * own[j] / doubled[i + j - 1];
                let (leg, share) = (points[j] - points[i], share * weights[i] * weights[j]);
                hodograph[i + j - 1] += leg * share;
                blur[i + j - 1] += (leg.abs() * 1e-12 + size * 1e-14) * share;
            }
        }
        Self {
            numerator: (points.iter().zip(&weights))
                .map(|(point, weight)| *point * *weight)
                .collect(),
            denominator: weights,
            hodograph,
            blur,
        }
    }

    fn weight(&self, t: f64) -> f64 {
        bernstein::value(self.denominator.iter().copied(), t)
    }
}

impl Analytic for RationalBezier {
    fn derivative(&self, order: usize, t: f64) -> Point {
        let weight = self.weight(t);
        let velocity = || bernstein::value(self.hodograph.iter().copied(), t) / weight / weight;
        match order {
            0 => bernstein::value(self.numerator.iter().copied(), t) / weight,
            1 => velocity(),
            2 => {
                bernstein::derivative(&self.hodograph, t) / weight / weight
                    - velocity() * (2.0 * bernstein::derivative(&self.denominator, t) / weight)
            }
            _ => {
                let below = (0..order).map(|k| bernstein::nth_derivative(&self.denominator, k, t));
                let below = Series::from_derivatives(below).power(-2.0);
                let [x, y] = [Axis::X, Axis::Y].map(|axis| {
                    let above = |k| bernstein::nth_derivative(&self.hodograph, k, t).along(axis);
                    (&Series::from_derivatives((0..order).map(above)) * &below).last_derivative()
                });
                Point::new(x, y)
            }
        }
    }

    fn rounded(&self, order: usize, at: Rounded) -> Rounded<Point> {
        let (t, weight) = (at.value, self.weight(at.value));
        let value = self.derivative(order, t);
        let error = match order {
            0 => bernstein::value(self.numerator.iter().map(|term| term.abs()), t) / weight * 1e-15,
            // Each derivative takes differences of the one before, and so has a larger error.
            _ => {
                let blur = bernstein::value(self.blur.iter().copied(), t) / weight / weight;
                blur * 1e3_f64.powi(order.min(2) as i32 - 1) + value.abs() * 1e-12
            }
        };
        Rounded { value, error }
    }

    /// The denominator is never 0, so the curve never breaks. It moves quickly where the denominator does.
    fn behaviour(&self, from: f64, to: f64) -> Behaviour {
        let mut weights = [from, from.midpoint(to), to].map(|t| self.weight(t));
        weights.sort_by(f64::total_cmp);
        let degree = (self.denominator.len() - 1) as f64;
        Behaviour {
            is_busy: weights[2] > 1.5 * weights[0] || (to - from) * degree > 0.5,
            may_break: false,
            ..Behaviour::default()
        }
    }

    fn cost(&self) -> usize {
        10 * self.denominator.len()
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}
