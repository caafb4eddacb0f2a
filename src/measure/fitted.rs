//! A fitted curve, whether its spans are entities or are packed in one [`Curve`].

use std::borrow::Cow;
use std::ops::Range;

use crate::curve::{Curve, Guide, Point, Report, Span};

/// A row of at least one span. Every index that it is given must be in range.
pub trait Fitted {
    fn span_count(&self) -> usize;
    fn span(&self, index: usize) -> Cow<'_, Span>;
    fn is_closed(&self) -> bool;
    /// The data point at which a span starts. One past the last span gives the curve's end.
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
