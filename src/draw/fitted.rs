//! A fitted curve as drawing sees it, wherever its spans are kept, and what is measured on it.

use std::borrow::Cow;
use std::ops::Range;

use crate::curve::{Curve, Guide, Point, Report, Span};
use crate::scene::{CurveId, Function, Quantity, Scene};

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

impl<'a> Truth<'a> {
    /// Absent if the curve's data comes from no formula.
    pub fn of(scene: &'a Scene, curve: CurveId, params: &'a [f64]) -> Option<Self> {
        let function = scene.data[scene.curves[curve.0].data.0].function()?;
        Some(Self { function, params })
    }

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
        let count = fitted.span_count();
        let of_span = |index: usize| {
            let span = fitted.span(index);
            match self.function.x {
                None => span.error_against(&|x| self.jet(x)[0].y).amount,
                // The formula's derivatives find the nearest point far sooner than a search does.
                Some(_) => largest(&|t| self.error_at(span.point(t), index, count, t).abs()),
            }
        };
        (0..count).map(of_span).fold(0.0, f64::max)
    }
}

/// The largest value on 0..=1 of a function with only a few peaks.
fn largest(f: &dyn Fn(f64) -> f64) -> f64 {
    const STEPS: u32 = 32;
    let higher = |best: (f64, f64), t: f64| {
        Some((f(t), t))
            .filter(|trial| trial.0 > best.0)
            .unwrap_or(best)
    };
    let mut best = (0..=STEPS)
        .map(|step| f64::from(step) / f64::from(STEPS))
        .fold((0.0, 0.0), higher);
    for halving in 1..8 {
        let step = 1.0 / f64::from(STEPS << halving);
        best = [best.1 - step, best.1 + step]
            .into_iter()
            .map(|t| t.clamp(0.0, 1.0))
            .fold(best, higher);
    }
    best.0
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Document;

    #[test]
    fn the_error_on_a_circle_is_that_of_lius_table() {
        let text = r#"Scene(data: {"c": (function: ("cos(t)", "sin(t)"), over: (0, "tau"))}, curves: [Quartic(closed: true)])"#;
        let scene = Document::parse("", text, "".as_ref()).unwrap().scene;
        let (spec, function) = (&scene.curves[0], scene.data[0].function().unwrap());
        for (count, expected) in [(4, 2.53e-3), (8, 2.83e-5), (32, 6.26e-9)] {
            let curve = Curve::fit(
                spec.method,
                &function.sample(count, &[]).unwrap(),
                &spec.settings_at(&[]),
            )
            .unwrap();
            let error = measure(
                &curve,
                &Quantity::Error,
                Some(Truth {
                    function,
                    params: &[],
                }),
            )
            .unwrap();
            assert!((error / expected - 1.0).abs() < 2e-3, "{count}: {error}");
        }
    }
}
