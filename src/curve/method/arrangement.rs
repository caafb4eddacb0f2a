//! Which points each span of a curve belongs to.

use std::ops::Range;
use std::sync::Arc;

use crate::curve::Error;
use crate::curve::ranges::{count_while, merged};

/// How a curve's spans are laid along its points. Each span has a *window*, which is the run of
/// points that it belongs to. On a closed curve, a window may go on past the last point, and so
/// round to the first.
///
/// If the method's [`Reach`](crate::curve::Reach) is local, a span depends on its window and on
/// nothing else. Only with [`Self::Neighbours`] does the reach add points on each side.
#[derive(Clone, Debug, PartialEq)]
pub enum Arrangement {
    /// Span i runs from point i to point i + 1.
    Neighbours,
    /// One span belongs to all the points, of which there may be none.
    Whole,
    /// Span i belongs to the `size` points from point i × `stride` on. Both are at least 1.
    Sliding { size: usize, stride: usize },
    /// The window of each span, of which there is at least one. Starts and ends never fall.
    Listed(Arc<[Range<usize>]>),
}

/// An arrangement on a known number of points.
#[derive(Clone, Debug, PartialEq)]
pub struct Windows {
    arrangement: Arrangement,
    point_count: usize,
    pub closed: bool,
    span_count: usize,
}

impl Windows {
    /// # Errors
    /// If sliding windows do not come out even on these points.
    pub fn new(arrangement: Arrangement, point_count: usize, closed: bool) -> Result<Self, Error> {
        let span_count = match &arrangement {
            Arrangement::Neighbours => point_count - usize::from(!closed),
            Arrangement::Whole => 1,
            Arrangement::Sliding { size, stride } => {
                count_sliding(*size, *stride, point_count, closed)?
            }
            Arrangement::Listed(windows) => windows.len(),
        };
        Ok(Self {
            arrangement,
            point_count,
            closed,
            span_count,
        })
    }

    pub fn span_count(&self) -> usize {
        self.span_count
    }

    /// Whether span i runs from point i to point i + 1.
    pub fn are_neighbours(&self) -> bool {
        matches!(self.arrangement, Arrangement::Neighbours)
    }

    /// A span's window. An index past the last point is to be taken modulo their number.
    #[inline]
    pub fn of(&self, span: usize) -> Range<usize> {
        match &self.arrangement {
            Arrangement::Neighbours => span..span + 2,
            Arrangement::Whole => 0..self.point_count,
            Arrangement::Sliding { size, stride } => span * stride..span * stride + size,
            Arrangement::Listed(windows) => windows[span].clone(),
        }
    }

    /// The first and the last point of a span's window, unless it is empty.
    #[inline]
    pub fn ends_of(&self, span: usize) -> Option<[usize; 2]> {
        let window = self.of(span);
        (!window.is_empty()).then(|| [window.start, (window.end - 1) % self.point_count])
    }

    /// The spans whose windows hold a point. One that lies before or after them all goes with the nearest.
    pub fn spans_holding(&self, point: usize) -> Vec<Range<usize>> {
        let end = self.of(self.span_count - 1).end;
        let point = match self.closed {
            true => point,
            false => point.clamp(self.of(0).start, end - 1),
        };
        let laps = (point..end).step_by(self.point_count);
        let holding = |point: usize| {
            self.count_while(|window| window.end <= point)
                ..self.count_while(|window| window.start <= point)
        };
        merged(laps.map(holding).collect())
    }

    /// The points in the windows of some spans.
    pub fn points_of(&self, spans: Range<usize>) -> Vec<Range<usize>> {
        let count = self.point_count;
        let mut ranges: Vec<Range<usize>> = Vec::new();
        for window in spans.map(|span| self.of(span)) {
            match ranges.last_mut() {
                Some(last) if window.start <= last.end => last.end = window.end,
                _ => ranges.push(window),
            }
        }
        let wrapped = |range: Range<usize>| {
            let round = range.end.saturating_sub(count).min(count);
            [range.start..range.end.min(count), 0..round]
        };
        merged(ranges.into_iter().flat_map(wrapped).collect())
    }

    /// How many windows pass a test that the early ones pass and the later ones fail.
    fn count_while(&self, passes: impl Fn(Range<usize>) -> bool) -> usize {
        count_while(self.span_count, |span| passes(self.of(span)))
    }
}

/// The number of sliding windows, if they leave no point over.
fn count_sliding(size: usize, stride: usize, points: usize, closed: bool) -> Result<usize, Error> {
    let needed = if closed { stride } else { size };
    if points < needed {
        return Err(Error::TooFewPoints {
            given: points,
            needed,
            closed,
        });
    }
    let (later, spare) = ((points - needed) / stride, (points - needed) % stride);
    if spare == 0 {
        return Ok(later + 1);
    }
    Err(Error::Unfit {
        points: vec![points - spare],
        reason: format!(
            "each span starts {stride} points after the one before, so the curve needs {} or {} points, but the data has {points}",
            points - spare,
            points - spare + stride
        ),
        alternative: None,
    })
}
