//! What a method is given to build one span.

use crate::curve::{DataPoint, Reach};

/// Reads a point by its index in the whole data.
pub(crate) type Points<'a> = &'a dyn Fn(usize) -> DataPoint;

/// What a method knows while it builds one span: which span that is, and how to read the points
/// around it.
#[derive(Clone, Copy)]
pub struct SpanContext<'a> {
    /// The index of the span, and of the point that it starts at.
    pub index: usize,
    pub point_count: usize,
    pub closed: bool,
    /// Which points the method has said that a span depends on.
    pub reach: Reach,
    /// The one number that a method may choose for the whole curve, such as the α of `alpha-spline`.
    /// It is the largest that any span asks for.
    pub global: f64,
    pub points: Points<'a>,
}

impl SpanContext<'_> {
    pub fn span_count(&self) -> usize {
        self.point_count - usize::from(!self.closed)
    }

    /// The context of another span.
    pub fn at(self, index: usize) -> Self {
        Self { index, ..self }
    }

    /// The index of the point `offset` on from the span's start, going round if the curve is closed.
    pub fn index_of(&self, offset: isize) -> Option<usize> {
        let (index, count) = (self.index as isize + offset, self.point_count as isize);
        if self.closed {
            Some(index.rem_euclid(count) as usize)
        } else {
            (0..count).contains(&index).then_some(index as usize)
        }
    }

    /// The point `offset` on from the span's start: 0 and 1 are its ends.
    pub fn point(&self, offset: isize) -> Option<DataPoint> {
        self.index_of(offset).map(self.points)
    }

    /// The indices of the span's two ends.
    pub fn end_indices(&self) -> [usize; 2] {
        [self.index, (self.index + 1) % self.point_count]
    }

    /// The span's two ends.
    pub fn ends(&self) -> [DataPoint; 2] {
        self.end_indices().map(self.points)
    }
}
