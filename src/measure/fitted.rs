//! What drawings and measures ask of a fitted curve, span by span.

use std::borrow::Cow;
use std::ops::Range;

use crate::curve::{Curve, Data, Fitter, Guide, Kind, Point, Report, Span, count_while};

/// A row of at least one span. Every index that it is given must be in range.
pub trait Fitted {
    fn span(&self, index: usize) -> Cow<'_, Span>;
    fn fitter(&self) -> &Fitter;
    fn data(&self) -> &Data;

    /// The curve, if it stores no spans. It then evaluates in bulk far faster than span by span.
    fn packed(&self) -> Option<&Curve>;

    fn span_count(&self) -> usize {
        self.fitter().span_count()
    }

    fn is_closed(&self) -> bool {
        self.fitter().is_closed()
    }

    /// Whether span i runs from point i to point i + 1.
    fn is_point_to_point(&self) -> bool {
        self.fitter().is_point_to_point()
    }

    /// The data point at which a span starts, or the span's own start if it has no such point. One past
    /// the last span gives the curve's end.
    fn point(&self, index: usize) -> Point {
        let count = self.span_count();
        match self.is_point_to_point() {
            true if self.is_closed() => self.data().at(index % count).position(),
            true => self.data().at(index).position(),
            false if index < count => self.span(index).start(),
            false => self.span(count - 1).end(),
        }
    }

    /// How many spans of a graph start left of `x`. Its end counts as the start of one more.
    fn spans_before(&self, x: f64) -> usize {
        count_while(self.span_count() + 1, |index| self.point(index).x < x)
    }

    /// The share of the data points that goes with some spans. The shares of all the spans hold each
    /// point once, and a point that moves reaches the span that has it.
    fn points_with(&self, spans: Range<usize>) -> Range<usize> {
        let first = |span: usize| match self.fitter().points_of_span(span) {
            _ if span == 0 => 0,
            Some([first, _]) => first,
            None => self.fitter().distinct_points(),
        };
        first(spans.start)..first(spans.end)
    }

    fn guides(&self, index: usize) -> Vec<Guide> {
        (self.fitter()).guides(index, &self.span(index), &|index| self.data().at(index))
    }

    fn breaks(&self, index: usize) -> Vec<Range<f64>> {
        (self.fitter()).breaks(index, &self.span(index), &|index| self.data().at(index))
    }

    /// The rows of de Casteljau's or de Boor's construction of one point.
    fn construction(&self, index: usize, t: f64) -> Vec<Vec<Point>> {
        (self.fitter()).construction(index, t, &|index| self.data().at(index))
    }

    /// The analysis of some neighbouring spans.
    fn report(&self, spans: Range<usize>) -> Report {
        let closed = self.forms_a_loop(&spans);
        Report::measure(spans.map(|index| self.span(index)), closed)
    }

    /// The inflections of that report, in a fraction of its time.
    fn inflections(&self, spans: Range<usize>) -> Vec<Point> {
        let closed = self.forms_a_loop(&spans);
        Report::inflections_of(spans.map(|index| self.span(index)), closed)
    }

    fn forms_a_loop(&self, spans: &Range<usize>) -> bool {
        self.is_closed() && spans.len() == self.span_count()
    }

    /// The span, and the t in it, that lie a fraction of the way along the whole curve.
    fn locate(&self, fraction: f64) -> (usize, f64) {
        let place = fraction.clamp(0.0, 1.0) * self.span_count() as f64;
        let index = (place as usize).min(self.span_count() - 1);
        (index, place - index as f64)
    }
}

impl Fitted for Curve {
    fn span(&self, index: usize) -> Cow<'_, Span> {
        self.span_ref(index)
    }

    fn fitter(&self) -> &Fitter {
        self.fitter()
    }

    fn data(&self) -> &Data {
        self.data()
    }

    fn packed(&self) -> Option<&Curve> {
        Some(self).filter(|curve| !curve.stores_spans())
    }
}

/// The y at an x between the span's ends.
pub fn value_at(span: &Span, x: f64) -> f64 {
    if !span.singularities().is_empty() && span.kind() == Kind::Graph {
        return span.height(x, (x - span.start().x) / (span.end().x - span.start().x));
    }
    let rising = span.start().x <= span.end().x;
    let halve = |(low, high): (f64, f64), _| match low.midpoint(high) {
        middle if (span.point(middle).x < x) == rising => (middle, high),
        middle => (low, middle),
    };
    span.point((0..56).fold((0.0, 1.0), halve).1).y
}
