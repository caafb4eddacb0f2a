//! Graphs in which a span depends only on the values and slopes at its two ends. A fitted curve of
//! this kind stores only the slopes, which is small, and is quick to evaluate in bulk.

use std::ops::Range;

use super::context::SpanContext;
use crate::curve::geometry::span::LARGEST;
use crate::curve::numeric::lanes::{Columns, LANES, vectorised};
use crate::curve::{Data, Error, Point, Reach, Span};

/// A span's ends, and its slopes there.
#[derive(Clone, Copy, Debug)]
pub struct SpanEnds {
    pub index: usize,
    pub start: Point,
    pub end: Point,
    pub slopes: [f64; 2],
}

impl SpanEnds {
    /// Ends that do not say which span they belong to.
    #[inline(always)]
    fn unnumbered([x0, y0, x1, y1, m0, m1]: [f64; 6]) -> Self {
        Self {
            index: 0,
            start: Point::new(x0, y0),
            end: Point::new(x1, y1),
            slopes: [m0, m1],
        }
    }

    #[inline]
    pub fn chord_slope(&self) -> f64 {
        (self.end.y - self.start.y) / (self.end.x - self.start.x)
    }

    /// Whether x rises, and the span stays clear of overflow.
    #[inline]
    pub fn is_computable(&self) -> bool {
        let (chord, size) = (self.end - self.start, self.start.abs() + self.end.abs());
        let steepness = self.slopes[0].abs() + self.slopes[1].abs();
        let is_gentle = (steepness <= LARGEST) & (chord.y.abs() < LARGEST * chord.x);
        is_gentle & (size.x + size.y + chord.x * steepness <= LARGEST)
    }
}

/// The slopes at a row of points.
#[derive(Clone, Debug, Default)]
pub struct Slopes {
    /// At the start of the span that leaves each point.
    pub leaving: Vec<f64>,
    /// At the end of the span that arrives at each point. It stays empty, to save memory, while
    /// the curve has no corner and so these equal `leaving`.
    pub arriving: Vec<f64>,
}

impl Slopes {
    pub fn smooth(slopes: Vec<f64>) -> Self {
        Self {
            leaving: slopes,
            arriving: Vec::new(),
        }
    }

    pub fn arriving(&self) -> &[f64] {
        if self.arriving.is_empty() {
            &self.leaving
        } else {
            &self.arriving
        }
    }

    /// Sets the slopes at one point.
    #[inline]
    pub fn set(&mut self, point: usize, arriving: f64, leaving: f64) {
        if self.arriving.is_empty() && arriving != leaving {
            self.arriving = self.leaving.clone();
        }
        self.leaving[point] = leaving;
        if let Some(slope) = self.arriving.get_mut(point) {
            *slope = arriving;
        }
    }

    /// Sets the slopes at the points from `first` on.
    pub fn set_many(&mut self, first: usize, arriving: &[f64], leaving: &[f64]) {
        let differ = arriving
            .iter()
            .zip(leaving)
            .fold(false, |any, (a, b)| any | (a != b));
        if self.arriving.is_empty() && differ {
            self.arriving = self.leaving.clone();
        }
        let points = first..first + leaving.len();
        self.leaving[points.clone()].copy_from_slice(leaving);
        if let Some(slopes) = self.arriving.get_mut(points) {
            slopes.copy_from_slice(arriving);
        }
    }

    /// Copies in the slopes of consecutive spans that have been fitted again.
    pub fn replace(&mut self, spans: &[SpanEnds]) {
        let Some(first) = spans.first() else { return };
        let mut arriving = if first.index == 0 {
            first.slopes[0]
        } else {
            self.arriving()[first.index]
        };
        for ends in spans {
            self.set(ends.index, arriving, ends.slopes[0]);
            arriving = ends.slopes[1];
        }
        let end = first.index + spans.len();
        let leaving = if end + 1 == self.leaving.len() {
            arriving
        } else {
            self.leaving[end]
        };
        self.set(end, arriving, leaving);
    }
}

/// Consecutive points with their slopes: either the whole data, or the part that some spans need.
#[derive(Clone, Copy)]
pub struct SlopedPoints<'a> {
    /// The index of the row's first point in the whole data.
    pub first: usize,
    pub xs: &'a [f64],
    pub ys: &'a [f64],
    pub leaving: &'a [f64],
    pub arriving: &'a [f64],
}

impl<'a> SlopedPoints<'a> {
    pub fn new(first: usize, data: &'a Data, slopes: &'a Slopes) -> Self {
        Self {
            first,
            xs: data.xs(),
            ys: data.ys(),
            leaving: &slopes.leaving,
            arriving: slopes.arriving(),
        }
    }

    /// Whether every span [is computable](SpanEnds::is_computable). With no early exit and no bounds to
    /// check, the loop is vectorised.
    pub fn are_computable(&self) -> bool {
        let starts = self.xs.iter().zip(self.ys).zip(self.leaving);
        let ends = self.xs[1..]
            .iter()
            .zip(&self.ys[1..])
            .zip(&self.arriving[1..]);
        vectorised(
            #[inline(always)]
            || {
                let mut all = true;
                for (((&x0, &y0), &m0), ((&x1, &y1), &m1)) in starts.zip(ends) {
                    all &= SpanEnds::unnumbered([x0, y0, x1, y1, m0, m1]).is_computable();
                }
                all
            },
        )
    }

    /// Replaces each x by `value` on its span, one at a time.
    #[inline]
    pub fn each(&self, spans: &[usize], places: &mut [f64], value: impl Fn(SpanEnds, f64) -> f64) {
        for (&span, place) in spans.iter().zip(places) {
            *place = value(self.ends(span), *place);
        }
    }

    /// The same in vectorised loops, for a short `value` with no branches.
    #[inline]
    pub fn map(&self, spans: &[usize], places: &mut [f64], value: impl Fn(SpanEnds, f64) -> f64) {
        if places.len() < FEWEST_IN_BATCH {
            return self.each(spans, places, value);
        }
        self.in_batches(
            spans,
            places,
            #[inline(always)]
            |batch, places| {
                for (lane, place) in (0..LANES).zip(places) {
                    *place = value(batch.ends(lane), *place);
                }
            },
        );
    }

    /// Hands `work` the places in batches, each with the ends of its spans gathered into columns.
    #[inline(always)]
    pub fn in_batches(
        &self,
        spans: &[usize],
        places: &mut [f64],
        mut work: impl FnMut(&Batch, &mut [f64]),
    ) {
        let mut batch = Batch(Columns::default());
        // With slices of one length, the compiler checks each index once and not six times.
        let count = self.xs.len() - 1;
        let [x0, y0, m0] = [self.xs, self.ys, self.leaving].map(|column| &column[..count]);
        let [x1, y1, m1] = [self.xs, self.ys, self.arriving].map(|column| &column[1..=count]);
        for (spans, places) in spans.chunks(LANES).zip(places.chunks_mut(LANES)) {
            batch.0.fill(spans.len(), |lane| {
                let i = spans[lane] - self.first;
                [x0[i], y0[i], x1[i], y1[i], m0[i], m1[i]]
            });
            vectorised(
                #[inline(always)]
                || work(&batch, places),
            );
        }
    }

    #[inline(always)]
    pub fn ends(&self, index: usize) -> SpanEnds {
        let i = index - self.first;
        SpanEnds {
            index,
            start: Point::new(self.xs[i], self.ys[i]),
            end: Point::new(self.xs[i + 1], self.ys[i + 1]),
            slopes: [self.leaving[i], self.arriving[i + 1]],
        }
    }
}

/// Fewer places than this are quicker one at a time than it is to set up their columns.
pub const FEWEST_IN_BATCH: usize = 8;

/// The ends of the spans that hold a batch of places.
pub struct Batch(Columns<6>);

impl Batch {
    /// The [unnumbered](SpanEnds::unnumbered) ends for one place.
    #[inline(always)]
    pub fn ends(&self, lane: usize) -> SpanEnds {
        SpanEnds::unnumbered(self.0.at(lane))
    }
}

/// A graph method that works in two steps: slopes at the points, and then a span from its ends.
pub trait Hermite {
    /// The slopes at two or more points, the first of which has index `first` in the whole data.
    /// Treat them as if they were all the data. When they are only a part, the caller includes
    /// enough points on each side, and ignores the slopes near the cut.
    fn slopes(&self, data: &Data, first: usize) -> Slopes;

    /// Builds a span from computable ends.
    fn build(&self, ends: SpanEnds, span_count: usize) -> Result<Span, Error>;

    /// Whether [`Self::build`] can fail.
    fn can_fail(&self) -> bool {
        false
    }

    /// Replaces each x by the curve's y, given the span that holds it, without building the spans.
    /// Returns false, and does nothing, if the method has no such short cut.
    fn evaluate(&self, _points: SlopedPoints<'_>, _spans: &[usize], _places: &mut [f64]) -> bool {
        false
    }
}

/// The ends of some spans, from only the points that reach them.
pub fn ends(
    hermite: &dyn Hermite,
    context: SpanContext<'_>,
    spans: Range<usize>,
) -> Result<Vec<SpanEnds>, Error> {
    let window = match context.reach {
        Reach::Local(beyond) => {
            spans.start.saturating_sub(beyond)..context.point_count.min(spans.end + 1 + beyond)
        }
        Reach::Global => 0..context.point_count,
    };
    let data: Data = window.clone().map(context.points).collect();
    let slopes = hermite.slopes(&data, window.start);
    let points = SlopedPoints::new(window.start, &data, &slopes);
    spans.map(|index| checked(points.ends(index))).collect()
}

/// The ends of one span.
pub fn ends_at(hermite: &dyn Hermite, context: SpanContext<'_>) -> Result<SpanEnds, Error> {
    Ok(ends(hermite, context, context.index..context.index + 1)?[0])
}

/// The same ends, or an error if their span would overflow.
#[inline]
pub fn checked(ends: SpanEnds) -> Result<SpanEnds, Error> {
    if ends.is_computable() {
        Ok(ends)
    } else {
        Err(Error::overflow([ends.index, ends.index + 1]))
    }
}
