//! What a method is given to build one span.

use super::arrangement::Windows;
use crate::curve::{DataPoint, Error, Point, Reach};

/// Reads a point by its index in the whole data.
pub(crate) type Points<'a> = &'a dyn Fn(usize) -> DataPoint;

/// What a method knows while it builds one span: which span that is, and how to read the points
/// around it.
#[derive(Clone, Copy)]
pub struct SpanContext<'a> {
    /// The index of the span. Unless the scheme has an arrangement of its own, it is also that of the
    /// point that the span starts at.
    pub index: usize,
    pub point_count: usize,

    pub windows: &'a Windows,
    /// Which points the method has said that a span depends on.
    pub reach: Reach,
    /// The one number that a method may choose for the whole curve, such as the α of `alpha-spline`.
    /// It is the largest that any span asks for.
    pub global: f64,
    pub points: Points<'a>,
}

impl SpanContext<'_> {
    pub fn span_count(&self) -> usize {
        self.windows.span_count()
    }

    /// The context of another span.
    pub fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// The index of the point `offset` on from the span's start, going round if the curve is closed.
    pub fn index_of(&self, offset: isize) -> Option<usize> {
        let start = self.windows.of(self.index).start;
        let (index, count) = (start as isize + offset, self.point_count as isize);
        if self.windows.closed {
            Some(index.rem_euclid(count) as usize)
        } else {
            (0..count).contains(&index).then_some(index as usize)
        }
    }

    /// The point `offset` on from the span's start. Between neighbours, 0 and 1 are its ends.
    pub fn point(&self, offset: isize) -> Option<DataPoint> {
        self.index_of(offset).map(self.points)
    }

    /// The indices of the points in the span's window, going round if the curve is closed.
    pub fn indices(&self) -> impl Iterator<Item = usize> {
        let window = self.windows.of(self.index);
        window.map(|index| index % self.point_count)
    }

    /// Where the points in the span's window are.
    pub fn positions(&self) -> Vec<Point> {
        let points = self.indices().map(self.points);
        points.map(|point| point.position()).collect()
    }

    /// The indices of the span's two ends, which are the first and last points of its window.
    pub fn end_indices(&self) -> [usize; 2] {
        let ends = self.windows.ends_of(self.index);
        ends.expect("a scheme with no points does not ask for them")
    }

    /// The span's two ends.
    pub fn ends(&self) -> [DataPoint; 2] {
        self.end_indices().map(self.points)
    }

    /// The error for a span that the method cannot build, with a method that can if one is known.
    pub fn unfit(&self, reason: impl Into<String>, alternative: Option<&'static str>) -> Error {
        Error::Unfit {
            points: self.end_indices().into(),
            reason: reason.into(),
            alternative,
        }
    }
}
