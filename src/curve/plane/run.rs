//! The distinct points round one data point, and the chords between them.

use std::cell::OnceCell;

use super::tangent::Tangent;
use crate::curve::scheme::Site;
use crate::curve::{DataPoint, Point};

/// How many rows to either side decide a point's tangent and curvature.
pub const RADIUS: isize = 4;

/// This many equal rows are a stop: the curve ends there and starts afresh.
const STOP: isize = 4;

const CAPACITY: usize = 2 * RADIUS as usize + 2;

/// Which of a point's two spans is asking. They get different answers only at a corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Arriving,
    Leaving,
}

/// The straight line from one point to the next.
#[derive(Clone, Copy, Debug, Default)]
pub struct Chord {
    pub vector: Point,
    pub length: f64,
    pub direction: Point,
    /// How far rounding of the two points' coordinates may have moved `direction`, in x and in y.
    blur: Point,
}

impl Chord {
    pub fn between(from: Point, to: Point) -> Self {
        let vector = to - from;
        let length = vector.length();
        let blur = |a: f64, b: f64| 2.0 * f64::EPSILON * (a.abs().max(b.abs()) / length);
        Self {
            vector,
            length,
            direction: vector / length,
            blur: Point::new(blur(from.x, to.x), blur(from.y, to.y)),
        }
    }

    /// How much of the sine of the angle to the unit vector `other` may be this chord's rounding.
    fn noise(&self, other: Point) -> f64 {
        self.blur.x * other.y.abs() + self.blur.y * other.x.abs()
    }

    /// The sine of the turn from this chord to a unit vector: exactly 0 if it is only rounding.
    pub fn sine_to(&self, unit: Point) -> f64 {
        let sine = self.direction.cross(unit);
        if sine.abs() <= 2.0 * self.noise(unit) {
            0.0
        } else {
            sine
        }
    }

    /// The sine of the turn on to the next chord: exactly 0 for 0.1, 0.2, 0.3.
    fn turn_to(&self, next: &Self) -> f64 {
        let sine = self.direction.cross(next.direction);
        let noise = self.noise(next.direction) + next.noise(self.direction);
        if sine.abs() <= noise { 0.0 } else { sine }
    }
}

/// Consecutive distinct points, called nodes. Chord `k` joins node `k` to node `k + 1`.
pub struct Run {
    nodes: [DataPoint; CAPACITY],
    chords: [Chord; CAPACITY - 1],
    turns: [f64; CAPACITY],
    len: usize,
    /// Each node's tangent is asked for by several spans.
    pub tangents: [OnceCell<Tangent>; CAPACITY],
}

impl Run {
    /// The whole of a span's reach, and its first node, if no point in it is repeated. Each end then
    /// finds in it just what it would in its own run.
    pub fn shared(site: Site<'_>) -> Option<(Self, usize)> {
        let mut run = Self::empty();
        let mut first = 0;
        for row in -RADIUS..=RADIUS + 1 {
            let (point, len) = (site.point(row), run.len);
            run.push(point);
            if point.is_some() && run.len == len {
                return None;
            }
            if row == 0 {
                first = len;
            }
        }
        Some((run, first))
    }

    /// The nodes round the point that a span leaves or arrives at, and that point's node.
    ///
    /// Every copy of a repeated point must get the same run, and each may look only [`RADIUS`] rows
    /// away, so the view is what all the copies can see.
    pub fn round(site: Site<'_>, side: Side) -> (Self, usize) {
        let row = isize::from(side == Side::Arriving);
        let point = site.ends()[row as usize];
        let copies = |step: isize| {
            (1..STOP)
                .map_while(|k| site.point(row + step * k))
                .take_while(|other| other.position() == point.position())
                .count() as isize
        };
        let (first, last) = (row - copies(-1), row + copies(1));
        let merged = (first..=last)
            .filter_map(|row| site.point(row))
            .try_fold(point, merge)
            .filter(|_| last - first + 1 < STOP);
        let (before, after) = match (merged, side) {
            (Some(_), _) => (last - RADIUS..first, last + 1..first + RADIUS + 1),
            (None, Side::Arriving) => (row - RADIUS..row, 0..0),
            (None, Side::Leaving) => (0..0, row + 1..row + RADIUS + 1),
        };
        let mut run = Self::empty();
        before.for_each(|row| run.push(site.point(row)));
        let centre = run.len;
        run.push(merged.or(Some(point)));
        after.for_each(|row| run.push(site.point(row)));
        (run, centre)
    }

    fn empty() -> Self {
        Self {
            nodes: [DataPoint::new(0.0, 0.0); CAPACITY],
            chords: [Chord::default(); CAPACITY - 1],
            turns: [0.0; CAPACITY],
            len: 0,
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
