//! The distinct points around one data point, and the chords between them.

use std::cell::OnceCell;

use super::chord::Chord;
use super::metric::Metric;
use super::tangent::Tangent;
use crate::curve::method::context::SpanContext;
use crate::curve::{DataPoint, Point};

/// How many rows to either side decide a point's tangent and curvature.
pub const RADIUS: isize = 4;

/// How many points beyond its own two a span depends on, on each side.
pub const REACH: usize = RADIUS as usize;

/// Where a point is repeated this many times, the curve ends and starts afresh.
const STOP: isize = 4;

const CAPACITY: usize = 2 * RADIUS as usize + 2;

/// One of the two spans at a point. They have different tangents there only at a corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Arriving,
    Leaving,
}

/// Consecutive distinct points, called nodes. Chord `k` joins node `k` to node `k + 1`.
pub struct Stencil {
    nodes: [DataPoint; CAPACITY],
    chords: [Chord; CAPACITY - 1],
    turns: [f64; CAPACITY],
    len: usize,
    /// Whether estimates [fade](super::fade) near the places where they would jump.
    pub fades: bool,
    /// The tangents found so far, kept because several spans ask for each.
    pub tangents: [OnceCell<Tangent>; CAPACITY],
}

impl Stencil {
    /// One stencil that serves both ends of a span, and the node of its first end. This halves the
    /// work, but gives the same result as [`Self::around`] only if no point is repeated, and is
    /// otherwise `None`.
    pub fn shared(context: SpanContext<'_>, fades: bool) -> Option<(Self, usize)> {
        let mut stencil = Self::empty(fades);
        let mut first = 0;
        for row in -RADIUS..=RADIUS + 1 {
            let (point, len) = (context.point(row), stencil.len);
            stencil.push(point);
            if point.is_some() && stencil.len == len {
                return None;
            }
            if row == 0 {
                first = len;
            }
        }
        Some((stencil, first))
    }

    /// The nodes around the point that a span leaves or arrives at, and that point's node.
    ///
    /// Every copy of a repeated point must get the same stencil, and each may look only [`RADIUS`] rows
    /// away, so the view is what all the copies can see.
    pub fn around(context: SpanContext<'_>, side: Side, fades: bool) -> (Self, usize) {
        let row = isize::from(side == Side::Arriving);
        let point = context.ends()[row as usize];
        let copies = |step: isize| {
            (1..STOP)
                .map_while(|k| context.point(row + step * k))
                .take_while(|other| other.position() == point.position())
                .count() as isize
        };
        let (first, last) = (row - copies(-1), row + copies(1));
        let merged = (first..=last)
            .filter_map(|row| context.point(row))
            .try_fold(point, merge)
            .filter(|_| last - first + 1 < STOP);
        let (before, after) = match (merged, side) {
            (Some(_), _) => (last - RADIUS..first, last + 1..first + RADIUS + 1),
            (None, Side::Arriving) => (row - RADIUS..row, 0..0),
            (None, Side::Leaving) => (0..0, row + 1..row + RADIUS + 1),
        };
        let mut stencil = Self::empty(fades);
        before.for_each(|row| stencil.push(context.point(row)));
        let centre = stencil.len;
        stencil.push(merged.or(Some(point)));
        after.for_each(|row| stencil.push(context.point(row)));
        (stencil, centre)
    }

    fn empty(fades: bool) -> Self {
        Self {
            nodes: [DataPoint::new(0.0, 0.0); CAPACITY],
            chords: [Chord::default(); CAPACITY - 1],
            turns: [0.0; CAPACITY],
            len: 0,
            fades,
            tangents: Default::default(),
        }
    }

    fn push(&mut self, point: Option<DataPoint>) {
        let Some(point) = point else { return };
        if let Some(last) = self.len.checked_sub(1) {
            if self.position(last) == point.position() {
                self.nodes[last] = merge(self.nodes[last], point).unwrap_or(point);
                return;
            }
            self.chords[last] = Chord::between(self.position(last), point.position());
            if last > 0 {
                self.turns[last] = self.chords[last - 1].turn_to(&self.chords[last]);
            }
        }
        self.nodes[self.len] = point;
        self.len += 1;
    }

    pub fn node(&self, k: usize) -> &DataPoint {
        &self.nodes[k]
    }

    pub fn position(&self, k: usize) -> Point {
        self.nodes[k].position()
    }

    /// The index of the last node.
    pub fn last(&self) -> usize {
        self.len - 1
    }

    pub fn chords(&self) -> &[Chord] {
        &self.chords[..self.last()]
    }

    /// The one or two chords that meet at node `k`.
    pub fn chords_at(&self, k: usize) -> &[Chord] {
        &self.chords()[k.saturating_sub(1)..self.last().min(k + 1)]
    }

    /// The metric of chord `k` and the two on each side of it.
    pub fn metric_around(&self, k: usize) -> Option<Metric> {
        Metric::of(&self.chords()[k.saturating_sub(2)..self.last().min(k + 3)])
    }

    /// The sine of the polygon's turn at node `k`, or `None` at an end and beyond.
    pub fn turn(&self, k: usize) -> Option<f64> {
        (k > 0 && k < self.last()).then(|| self.turns[k])
    }
}

/// Pools what two copies of a point give, or `None` if they disagree, which asks for a corner.
fn merge(mut a: DataPoint, b: DataPoint) -> Option<DataPoint> {
    fn pool<T: PartialEq + Copy>(a: Option<T>, b: Option<T>) -> Option<Option<T>> {
        (a.is_none() || b.is_none() || a == b).then_some(a.or(b))
    }
    a.slope = pool(a.slope, b.slope)?;
    a.tangent = pool(a.tangent, b.tangent)?;
    a.curvature = pool(a.curvature, b.curvature)?;
    Some(a)
}
