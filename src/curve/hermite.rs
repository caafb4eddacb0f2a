//! Graphs whose spans are settled by the slopes at their ends. A fitted curve of this kind keeps
//! only those slopes.

use std::ops::Range;

use super::bezier::Bezier;
use super::scheme::{Scheme, Site};
use super::span::LARGEST;
use super::{Data, Error, Point, Reach, Span};

/// A span's ends, and its slopes there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ends {
    pub index: usize,
    pub start: Point,
    pub end: Point,
    pub slopes: [f64; 2],
}

impl Ends {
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
pub(super) struct Slopes {
    /// At the start of the span that leaves each point.
    pub leaving: Vec<f64>,
    /// At the end of the span that arrives at each point. Empty if they are all the same as above.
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

    /// Takes the slopes of a row of refitted spans.
    pub fn replace(&mut self, spans: &[Ends]) {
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

/// A row of points with their slopes: the whole data, or enough of it for some spans.
#[derive(Clone, Copy)]
pub(super) struct Knots<'a> {
    /// The index of the row's first point in the whole data.
    pub first: usize,
    pub xs: &'a [f64],
    pub ys: &'a [f64],
    pub leaving: &'a [f64],
    pub arriving: &'a [f64],
}

impl<'a> Knots<'a> {
    pub fn new(first: usize, data: &'a Data, slopes: &'a Slopes) -> Self {
        Self {
            first,
            xs: data.xs(),
            ys: data.ys(),
            leaving: &slopes.leaving,
            arriving: slopes.arriving(),
        }
    }

    /// Whether every span [is computable](Ends::is_computable). With no early exit and no bounds to
    /// check, the loop is vectorised.
    pub fn are_computable(&self) -> bool {
        let starts = self.xs.iter().zip(self.ys).zip(self.leaving);
        let ends = self.xs[1..]
            .iter()
            .zip(&self.ys[1..])
            .zip(&self.arriving[1..]);
        starts
            .zip(ends)
            .fold(true, |all, (((&x0, &y0), &m0), ((&x1, &y1), &m1))| {
                let (start, end) = (Point::new(x0, y0), Point::new(x1, y1));
                all & Ends {
                    index: 0,
                    start,
                    end,
                    slopes: [m0, m1],
                }
                .is_computable()
            })
    }

    /// Replaces each x by `value` on its span. The ends are gathered into columns first, so that
    /// `value`, if it has no branches, is vectorised.
    #[inline]
    pub fn map(&self, spans: &[usize], places: &mut [f64], value: impl Fn(Ends, f64) -> f64) {
        const LANES: usize = 32;
        let mut columns = [[0.0; LANES]; 6];
        for (spans, places) in spans.chunks(LANES).zip(places.chunks_mut(LANES)) {
            for (lane, &span) in (0..LANES).zip(spans) {
                let Ends {
                    start, end, slopes, ..
                } = self.ends(span);
                for (column, number) in columns
                    .iter_mut()
                    .zip([start.x, start.y, end.x, end.y, slopes[0], slopes[1]])
                {
                    column[lane] = number;
                }
            }
            let [x0, y0, x1, y1, m0, m1] = &columns;
            for ((lane, &index), place) in (0..LANES).zip(spans).zip(places) {
                let (start, end) = (
                    Point::new(x0[lane], y0[lane]),
                    Point::new(x1[lane], y1[lane]),
                );
                *place = value(
                    Ends {
                        index,
                        start,
                        end,
                        slopes: [m0[lane], m1[lane]],
                    },
                    *place,
                );
            }
        }
    }

    #[inline(always)]
    pub fn ends(&self, index: usize) -> Ends {
        let i = index - self.first;
        Ends {
            index,
            start: Point::new(self.xs[i], self.ys[i]),
            end: Point::new(self.xs[i + 1], self.ys[i + 1]),
            slopes: [self.leaving[i], self.arriving[i + 1]],
        }
    }
}

pub(super) trait Hermite {
    /// The slopes at two or more points, the first of which has index `first` in the whole data.
    /// The row is treated as if it were all the data: slopes that feel a false end go unused.
    fn slopes(&self, data: &Data, first: usize) -> Slopes;

    /// Builds a span from computable ends.
    fn build(&self, ends: Ends, span_count: usize) -> Result<Span, Error>;

    /// Whether [`Self::build`] can fail.
    fn can_fail(&self) -> bool {
        false
    }

    /// Replaces each x by the curve's y, given the span that holds it, without building the spans.
    /// Returns false, and does nothing, if the method has no such short cut.
    fn evaluate(&self, _knots: Knots<'_>, _spans: &[usize], _places: &mut [f64]) -> bool {
        false
    }
}

/// The ends of some spans, from only the points that reach them.
pub(super) fn ends(
    hermite: &dyn Hermite,
    reach: Reach,
    site: Site<'_>,
    spans: Range<usize>,
) -> Result<Vec<Ends>, Error> {
    let window = match reach {
        Reach::Local(beyond) => {
            spans.start.saturating_sub(beyond)..site.point_count.min(spans.end + 1 + beyond)
        }
        Reach::Global => 0..site.point_count,
    };
    let data: Data = window.clone().map(site.points).collect();
    let slopes = hermite.slopes(&data, window.start);
    let knots = Knots::new(window.start, &data, &slopes);
    spans.map(|index| checked(knots.ends(index))).collect()
}

/// The ends of the span at a site.
pub(super) fn ends_at(hermite: &dyn Hermite, reach: Reach, site: Site<'_>) -> Result<Ends, Error> {
    Ok(ends(hermite, reach, site, site.index..site.index + 1)?[0])
}

#[inline]
pub(super) fn checked(ends: Ends) -> Result<Ends, Error> {
    if ends.is_computable() {
        Ok(ends)
    } else {
        Err(Error::overflow([ends.index, ends.index + 1]))
    }
}

/// The slope of each chord.
pub(super) fn chord_slopes(data: &Data) -> impl Iterator<Item = f64> {
    let pairs = data.xs().windows(2).zip(data.ys().windows(2));
    pairs.map(|(x, y)| (y[1] - y[0]) / (x[1] - x[0]))
}

/// The straight line across a span.
#[derive(Clone, Copy)]
pub(super) struct Chord {
    pub width: f64,
    pub slope: f64,
}

impl Chord {
    /// The slope nearest this one that lies between 0 and `factor` times the chord's.
    #[inline]
    pub fn limit(self, slope: f64, factor: f64) -> f64 {
        let steepest = factor * self.slope;
        slope.max(steepest.min(0.0)).min(steepest.max(0.0))
    }
}

/// Slopes that `inner` finds from the chords beside each point. An end takes the slope of the
/// parabola through its three points, [limited](Chord::limit) by `end_factor`.
pub(super) fn three_point_slopes(
    data: &Data,
    inner: impl Fn(Chord, Chord) -> f64,
    end_factor: f64,
) -> Vec<f64> {
    let (xs, ys, last) = (data.xs(), data.ys(), data.len() - 2);
    let chord = |x: &[f64], y: &[f64], i: usize| {
        let width = x[i + 1] - x[i];
        Chord {
            width,
            slope: (y[i + 1] - y[i]) / width,
        }
    };
    if last == 0 {
        return vec![chord(xs, ys, 0).slope; 2];
    }
    let end = |outer: usize, next: usize| {
        let (outer, next) = (chord(xs, ys, outer), chord(xs, ys, next));
        let share = outer.width / (outer.width + next.width);
        outer.limit(outer.slope + (outer.slope - next.slope) * share, end_factor)
    };
    let mut slopes = Vec::with_capacity(xs.len());
    slopes.push(end(0, 1));
    slopes.extend(
        xs.windows(3)
            .zip(ys.windows(3))
            .map(|(x, y)| inner(chord(x, y, 0), chord(x, y, 1))),
    );
    slopes.push(end(last, last - 1));
    slopes
}

/// A piece of a graph that takes `share` of a span `width` wide, from the slopes of its legs.
pub(super) fn graph_piece(width: f64, share: f64, slopes: &[f64]) -> Bezier {
    let run = width * share / slopes.len() as f64;
    Bezier::from_legs(
        share,
        slopes.iter().map(|slope| Point::new(run, run * slope)),
    )
}

/// The C¹ cubic with the slopes that a rule gives.
pub(super) struct Cubic(pub fn(&Data) -> Vec<f64>);

impl Cubic {
    /// The rise along each leg of the control polygon.
    #[inline]
    fn rises(ends: &Ends) -> [f64; 3] {
        let chord = ends.end - ends.start;
        let run = chord.x * (1.0 / 3.0);
        let (first, last) = (run * ends.slopes[0], run * ends.slopes[1]);
        [first, chord.y - first - last, last]
    }
}

impl Scheme for Cubic {
    fn hermite(&self) -> Option<&dyn Hermite> {
        Some(self)
    }
}

impl Hermite for Cubic {
    fn slopes(&self, data: &Data, _first: usize) -> Slopes {
        Slopes::smooth((self.0)(data))
    }

    fn build(&self, ends: Ends, _span_count: usize) -> Result<Span, Error> {
        let run = (ends.end.x - ends.start.x) / 3.0;
        let legs = Self::rises(&ends).map(|rise| Point::new(run, rise));
        Ok(Span::graph(
            ends.start,
            ends.end,
            [Bezier::from_legs(1.0, legs)],
        ))
    }

    fn evaluate(&self, knots: Knots<'_>, spans: &[usize], places: &mut [f64]) -> bool {
        knots.map(spans, places, |ends, x| {
            let t = (x - ends.start.x) / (ends.end.x - ends.start.x);
            cubic_value([ends.start.y, ends.end.y], Self::rises(&ends), t)
        });
        true
    }
}

/// The value at t of the cubic between two `values` whose legs have these `rises`. It is measured
/// from the nearer end, so that rounding cannot carry it past that end.
#[inline]
pub(super) fn cubic_value(values: [f64; 2], rises: [f64; 3], t: f64) -> f64 {
    let is_late = t > 0.5;
    let (near, far) = (
        pick(is_late, rises[2], rises[0]),
        pick(is_late, rises[0], rises[2]),
    );
    let u = pick(is_late, 1.0 - t, t);
    let v = 1.0 - u;
    let middle = near + rises[1];
    let travel = u * (3.0 * v * (v * near + u * middle) + u * u * (middle + far));
    pick(is_late, values[1] - travel, values[0] + travel)
}

/// `if condition { a } else { b }`, for a condition that a branch would mispredict half of the time.
#[inline]
pub(super) fn pick(condition: bool, a: f64, b: f64) -> f64 {
    std::hint::select_unpredictable(condition, a, b)
}
