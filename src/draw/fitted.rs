//! A fitted curve as drawing sees it, wherever its spans are kept, and what is measured on it.

use std::borrow::Cow;
use std::ops::Range;

use crate::curve::{Curve, Guide, Point, Report, Span};
use crate::scene::{Function, Quantity};

/// Indices must be in range.
pub trait Fitted {
    fn span_count(&self) -> usize;
    fn span(&self, index: usize) -> Cow<'_, Span>;
    fn is_closed(&self) -> bool;
    /// The data point at which a span starts; the one after the last span's is where it ends.
    fn point(&self, index: usize) -> Point;
    fn guides(&self, index: usize) -> Vec<Guide>;
    fn breaks(&self, index: usize) -> Vec<Range<f64>>;

    /// The whole curve, if it is kept as one. It evaluates in bulk far faster than span by span.
    fn packed(&self) -> Option<&Curve>;

    /// The analysis of some neighbouring spans.
    fn report(&self, spans: Range<usize>) -> Report {
        let closed = self.is_closed() && spans.len() == self.span_count();
        Report::measure(spans.map(|index| self.span(index)), closed)
    }

    /// The span, and the t in it, that lie a fraction of the way along the whole curve.
    fn locate(&self, fraction: f64) -> (usize, f64) {
        let place = fraction.clamp(0.0, 1.0) * self.span_count() as f64;
        let index = (place as usize).min(self.span_count() - 1);
        (index, place - index as f64)
    }
}

impl Fitted for Curve {
    fn span_count(&self) -> usize {
        self.span_count()
    }

    fn span(&self, index: usize) -> Cow<'_, Span> {
        Cow::Owned(self.span(index).expect("the index is in range"))
    }

    fn is_closed(&self) -> bool {
        self.is_closed()
    }

    fn point(&self, index: usize) -> Point {
        let data = self.data();
        Point::new(data.xs()[index % data.len()], data.ys()[index % data.len()])
    }

    fn guides(&self, index: usize) -> Vec<Guide> {
        self.guides(index)
    }

    fn breaks(&self, index: usize) -> Vec<Range<f64>> {
        self.breaks(index)
    }

    fn packed(&self) -> Option<&Curve> {
        Some(self)
    }
}

/// The formula that a curve's data came from, with the values of its parameters.
#[derive(Clone, Copy)]
pub struct Truth<'a> {
    pub function: &'a Function,
    pub params: &'a [f64],
}

impl Truth<'_> {
    pub fn jet(self, t: f64) -> [Point; 3] {
        self.function.jet(t, self.params)
    }

    /// The formula's parameter at the two ends of a span.
    fn ends(self, index: usize, span_count: usize) -> [f64; 2] {
        [index, index + 1].map(|point| self.function.place(point, span_count + 1))
    }

    /// How far a span's point at `t` lies above a graph, or to the left of a plane curve.
    pub fn error_at(self, point: Point, index: usize, span_count: usize, t: f64) -> f64 {
        if self.function.x.is_none() {
            return point.y - self.jet(point.x)[0].y;
        }
        let [from, to] = self.ends(index, span_count);
        let (mut along, reach) = (from + (to - from) * t, (to - from).abs() / 2.0);
        for _ in 0..6 {
            let [known, velocity, _] = self.jet(along);
            along += ((point - known).dot(velocity)
                / velocity.dot(velocity).max(f64::MIN_POSITIVE))
            .clamp(-reach, reach);
        }
        let [known, velocity, _] = self.jet(along);
        velocity.unit().map_or(point.distance(known), |tangent| {
            tangent.cross(point - known)
        })
    }

    fn largest_error(self, fitted: &dyn Fitted) -> f64 {
        let of_span = |index: usize| {
            let [from, to] = self.ends(index, fitted.span_count());
            match self.function.x {
                None => fitted.span(index).error_against(&|x| self.jet(x)[0].y),
                Some(_) => fitted
                    .span(index)
                    .distance_from(&|t| self.jet(t)[0], from, to),
            }
        };
        (0..fitted.span_count())
            .map(|index| of_span(index).amount)
            .fold(0.0, f64::max)
    }
}

/// A quantity, if the curve has it.
pub fn measure(fitted: &dyn Fitted, quantity: &Quantity, truth: Option<Truth>) -> Option<f64> {
    let mut spans = 0..fitted.span_count();
    let value = match quantity {
        Quantity::ValueAt(x) => {
            let holds = |&index: &usize| {
                let (from, to) = (fitted.point(index).x, fitted.point(index + 1).x);
                (from.min(to)..=from.max(to)).contains(x)
            };
            value_at(&fitted.span(spans.find(holds)?), *x)
        }
        Quantity::Overshoot => spans
            .map(|index| fitted.span(index).overshoot())
            .fold(0.0, f64::max),
        Quantity::Error => truth?.largest_error(fitted),
        Quantity::Inflections => fitted.report(spans).inflections.len() as f64,
        Quantity::SpanParameter { key, span } => spans
            .contains(span)
            .then(|| fitted.span(*span).parameter(key))??,
    };
    value.is_finite().then_some(value)
}

/// The y at an x between the span's ends.
fn value_at(span: &Span, x: f64) -> f64 {
    let rising = span.start().x <= span.end().x;
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..56 {
        let middle = (low + high) / 2.0;
        *(if (span.point(middle).x < x) == rising {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    span.point(high).y
}
