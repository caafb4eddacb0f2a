//! What drawings and measures ask of a fitted curve, span by span.

use std::ops::Range;

use crate::curve::{Curve, Kind, Point, Span, count_while, narrowed};

// Every index that these are given must be in range.
impl Curve {
    /// The data point at which a span starts, or the span's own start if it has no such point. One past
    /// the last span gives the curve's end.
    pub(crate) fn point(&self, index: usize) -> Point {
        let count = self.span_count();
        match self.is_point_to_point() {
            true if self.is_closed() => self.data().at(index % count).position(),
            true => self.data().at(index).position(),
            false if index < count => self.span_ref(index).start(),
            false => self.span_ref(count - 1).end(),
        }
    }

    /// How many spans of a graph start left of `x`. Its end counts as the start of one more.
    pub(crate) fn spans_before(&self, x: f64) -> usize {
        count_while(self.span_count() + 1, |index| self.point(index).x < x)
    }

    /// The share of the data points that goes with some spans. The shares of all the spans hold each
    /// point once, and a point that moves reaches the span that has it.
    pub(crate) fn points_with(&self, spans: Range<usize>) -> Range<usize> {
        let first = |span: usize| match self.fitter().points_of_span(span) {
            _ if span == 0 => 0,
            Some([first, _]) => first,
            None => self.fitter().distinct_points(),
        };
        first(spans.start)..first(spans.end)
    }

    /// The span, and the t in it, that lie a fraction of the way along the whole curve.
    pub(crate) fn locate_fraction(&self, fraction: f64) -> (usize, f64) {
        let place = fraction.clamp(0.0, 1.0) * self.span_count() as f64;
        let index = (place as usize).min(self.span_count() - 1);
        (index, place - index as f64)
    }
}

/// The y at an x between the span's ends.
pub fn value_at(span: &Span, x: f64) -> f64 {
    if !span.singularities().is_empty() && span.kind() == Kind::Graph {
        return span.height(x, (x - span.start().x) / (span.end().x - span.start().x));
    }
    let rising = span.start().x <= span.end().x;
    let [_, t] = narrowed([0.0, 1.0], 56, |t| (span.point(t).x < x) == rising);
    span.point(t).y
}

/// Of two values, each with its t, this takes the second only if it is less.
pub(super) fn lesser(best: (f64, f64), trial: (f64, f64)) -> (f64, f64) {
    if trial.0 < best.0 { trial } else { best }
}

/// Finds a function's least value near the `best` of some trials that were `step` apart, with its t in 0..=1.
pub fn polished(f: &dyn Fn(f64) -> f64, best: (f64, f64), step: f64, halvings: i32) -> (f64, f64) {
    (1..=halvings).fold(best, |best, halving| {
        let beside =
            [-step, step].map(|step| (best.1 + step / 2_f64.powi(halving)).clamp(0.0, 1.0));
        beside.map(|t| (f(t), t)).into_iter().fold(best, lesser)
    })
}
