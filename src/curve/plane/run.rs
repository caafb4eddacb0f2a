//! The distinct points round one data point, and the chords between them.

use crate::curve::scheme::Site;
use crate::curve::{DataPoint, Point};

/// How many rows to either side decide a point's tangent and curvature.
pub const RADIUS: isize = 4;

/// This many equal rows are a stop: the curve ends there and starts afresh.
const STOP: isize = 4;

const CAPACITY: usize = 2 * RADIUS as usize + 1;

/// Which of a point's two spans is asking. They get different answers only at a corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Arriving,
    Leaving,
}

/// The straight line from one point to the next.
#[derive(Clone, Copy, Debug)]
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
    /// The node that the run was gathered round.
    pub centre: usize,
}

impl Run {
    /// Gathers the nodes round the point that a span leaves or arrives at, merging repeated points.
    ///
    /// Every copy of a repeated point must get the same run, and each may look only [`RADIUS`] rows
    /// away, so the view is what all the copies can see.
    pub fn round(site: Site<'_>, side: Side) -> Self {
        let rows = |offset: isize| site.point(offset);
        let row = isize::from(side == Side::Arriving);
        let point = site.ends()[row as usize];
        let copies = |step: isize| {
            (1..STOP)
                .map_while(|k| rows(row + step * k))
                .take_while(|other| other.position() == point.position())
                .count() as isize
        };
        let (first, last) = (row - copies(-1), row + copies(1));
        let merged = (first..=last)
            .filter_map(rows)
            .try_fold(point, merge)
            .filter(|_| last - first + 1 < STOP);
        let (point, from, to) = match (merged, side) {
            (Some(merged), _) => (merged, last - RADIUS, first + RADIUS),
            (None, Side::Arriving) => (point, row - RADIUS, row),
            (None, Side::Leaving) => (point, row, row + RADIUS),
        };
        let (first, last) = if merged.is_some() {
            (first, last)
        } else {
            (row, row)
        };

        let mut run = Self {
            nodes: [point; CAPACITY],
            chords: [Chord::between(Point::ZERO, Point::new(1.0, 0.0)); CAPACITY - 1],
            turns: [0.0; CAPACITY],
            len: 0,
            centre: 0,
        };
        for k in from..first {
            run.push(rows(k));
        }
        run.centre = run.len;
        run.push(Some(point));
        for k in last + 1..=to {
            run.push(rows(k));
        }
        run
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
