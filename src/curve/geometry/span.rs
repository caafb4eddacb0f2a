//! The part of a curve between two neighbouring points.

use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use super::analytic::{Analytic, Behaviour};
use super::bezier::Bezier;
use super::survey::{Singularity, SingularityKind};
use super::surveyed::Surveyed;
use super::trig::Trig;
use crate::curve::numeric::lists::in_order;
use crate::curve::{Axis, Point};

/// Sizes up to this leave room to add and to differentiate without overflow.
pub const LARGEST: f64 = 1e300;

/// Whether a method draws a function of x, or a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// y is a function of x, and the points are taken in order of x.
    Graph,
    /// x and y both follow a parameter, and the points are taken in the order given.
    Plane,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Graph => "graph",
            Self::Plane => "plane",
        })
    }
}

/// The part of a curve between two neighbouring points, as a function of t from 0 to 1. On a graph,
/// t is proportional to x. A span holds all that it needs, and outlives its curve.
///
/// A t outside that range is taken as the nearer end.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub(in crate::curve) start: Point,
    pub(in crate::curve) end: Point,
    pub(in crate::curve) kind: Kind,
    /// How much of the whole curve's parameter the span takes.
    pub(in crate::curve) duration: f64,
    pub(in crate::curve) form: SpanFormula,
    parameters: SmallVec<[(&'static str, f64); 1]>,
}

/// The formula of a span.
#[derive(Clone, Debug, PartialEq)]
pub enum SpanFormula {
    Beziers(SmallVec<[Bezier; 1]>),
    Trig(Trig),
    Analytic(Arc<Surveyed>),
}

impl Span {
    /// A plane span of one or more pieces, end to end. Their widths add up to 1.
    pub(in crate::curve) fn plane(
        start: Point,
        end: Point,
        pieces: impl IntoIterator<Item = Bezier>,
    ) -> Self {
        let mut pieces: SmallVec<[Bezier; 1]> = pieces
            .into_iter()
            .filter(|piece| piece.width != 0.0)
            .collect();
        let (mut from, mut offset) = (0.0, Point::ZERO);
        for piece in &mut pieces {
            (piece.from, piece.offset) = (f64::min(from, 1.0), offset);
            from += piece.width;
            offset += piece.chord();
        }
        let form = SpanFormula::Beziers(pieces);
        Self {
            start,
            end,
            kind: Kind::Plane,
            duration: 1.0,
            form,
            parameters: SmallVec::new(),
        }
    }

    /// The same for a graph, whose legs in each piece are equally wide.
    pub(in crate::curve) fn graph(
        start: Point,
        end: Point,
        pieces: impl IntoIterator<Item = Bezier>,
    ) -> Self {
        Self {
            kind: Kind::Graph,
            ..Self::plane(start, end, pieces)
        }
        .with_duration(end.x - start.x)
    }

    /// A graph of one polynomial piece, from the rise along each leg of its control polygon.
    #[inline]
    pub(in crate::curve) fn rising(start: Point, end: Point, rises: &[f64]) -> Self {
        let run = (end.x - start.x) / rises.len() as f64;
        let legs = rises.iter().map(|&rise| Point::new(run, rise));
        Self::graph(start, end, [Bezier::from_legs(1.0, legs)])
    }

    /// A rational trigonometric span.
    pub(in crate::curve) fn trig(start: Point, end: Point, trig: Trig) -> Self {
        Self {
            form: SpanFormula::Trig(trig),
            ..Self::graph(start, end, [])
        }
    }

    /// A plane span that follows a function of t, whose positions are measured from `origin`.
    pub(in crate::curve) fn analytic(origin: Point, curve: impl Analytic) -> Self {
        let curve = Surveyed::new(origin, curve);
        let (start, end) = (origin + curve.first, origin + curve.end(1.0));
        Self {
            form: SpanFormula::Analytic(Arc::new(curve)),
            ..Self::plane(start, end, [])
        }
    }

    /// The same span as a graph over these x. Its function's own x must be proportional to t.
    pub(in crate::curve) fn into_graph(self, from: f64, to: f64) -> Self {
        Self {
            start: Point::new(from, self.start.y),
            end: Point::new(to, self.end.y),
            kind: Kind::Graph,
            duration: to - from,
            ..self
        }
    }

    /// Sets how much of the whole curve's parameter the span takes, by which C¹ and C² are judged.
    pub(in crate::curve) fn with_duration(self, duration: f64) -> Self {
        Self { duration, ..self }
    }

    /// Adds a value to [`Self::parameters`].
    pub(in crate::curve) fn with_parameter(mut self, name: &'static str, value: f64) -> Self {
        self.parameters.push((name, value));
        self
    }

    /// Its polynomial pieces, if it is made of any.
    pub(in crate::curve) fn beziers(&self) -> &[Bezier] {
        match &self.form {
            SpanFormula::Beziers(pieces) => pieces,
            _ => &[],
        }
    }

    /// Its function, if it is known only through one.
    pub(in crate::curve) fn surveyed(&self) -> Option<&Surveyed> {
        match &self.form {
            SpanFormula::Analytic(curve) => Some(curve),
            _ => None,
        }
    }

    /// Whether it is part of a graph or of a plane curve.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The point at t = 0.
    pub fn start(&self) -> Point {
        self.start
    }

    /// The point at t = 1.
    pub fn end(&self) -> Point {
        self.end
    }

    /// The values that the method used or found on this span, by name.
    pub fn parameters(&self) -> &[(&'static str, f64)] {
        &self.parameters
    }

    /// One of [`Self::parameters`].
    pub fn parameter(&self, name: &str) -> Option<f64> {
        self.parameters
            .iter()
            .find(|(key, _)| *key == name)
            .map(|(_, value)| *value)
    }

    /// The point at t. The ends are exact.
    pub fn point(&self, t: f64) -> Point {
        if let SpanFormula::Analytic(curve) = &self.form {
            let point = curve.origin + curve.point(t.clamp(0.0, 1.0));
            return match self.kind {
                Kind::Graph if t >= 1.0 => Point::new(self.end.x, point.y),
                Kind::Graph => Point::new(self.x_at(t), point.y),
                Kind::Plane => point,
            };
        }
        if t >= 1.0 {
            return self.end;
        }
        // Each coordinate is measured from the end that is nearer to it in value. Rounding then cannot
        // carry it past that end, which would look like an overshoot.
        let (offset, chord) = (self.offset(t), self.end - self.start);
        let is_past_half = |axis| offset.along(axis).abs() > 0.5 * chord.along(axis).abs();
        let from_start = self.start + offset;
        let from_end = || self.end - self.remainder(t.max(0.0));
        match (self.kind, is_past_half(Axis::X), is_past_half(Axis::Y)) {
            (Kind::Graph, _, false) => Point::new(self.x_at(t), from_start.y),
            (Kind::Graph, _, true) => Point::new(self.x_at(t), from_end().y),
            (Kind::Plane, false, false) => from_start,
            (Kind::Plane, false, true) => Point::new(from_start.x, from_end().y),
            (Kind::Plane, true, false) => Point::new(from_end().x, from_start.y),
            (Kind::Plane, true, true) => from_end(),
        }
    }

    /// y at an x, whose t is given too. A formula is read at that very x, which matters at a jump.
    pub(crate) fn height(&self, x: f64, t: f64) -> f64 {
        match &self.form {
            SpanFormula::Analytic(curve) => curve.height(self.own_variable(x, t), t),
            _ => self.point(t).y,
        }
    }

    /// The y of a formula's graph, where rounding leaves no doubt of it. This needs no survey.
    pub(crate) fn plain_height(&self, x: f64, t: f64) -> Option<f64> {
        let curve = self.surveyed()?;
        let place = super::surveyed::to_the_last_digit(self.own_variable(x, t));
        let found = curve.curve.rounded(0, place);
        let y = curve.origin.y + found.value.y;
        (found.error.y < 1e-9 * y.abs()).then_some(y)
    }

    /// The y of a formula's graph just as it is worked out, with all its rounding.
    pub(crate) fn raw_height(&self, x: f64) -> Option<f64> {
        Some(self.surveyed()?.curve.derivative(0, x).y)
    }

    /// Whether it is a formula that reads a curve whose joins are too many to follow one by one.
    pub(crate) fn reads_a_long_curve(&self) -> bool {
        matches!(&self.form, SpanFormula::Analytic(curve) if curve.survey().unsearched.is_some())
    }

    /// An analytic span's own variable at an x, whose t is given too. On a formula's graph it is that x.
    pub(in crate::curve) fn own_variable(&self, x: f64, t: f64) -> f64 {
        let Some(curve) = self.surveyed() else {
            return t;
        };
        match (self.kind, curve.curve.over()) {
            (Kind::Graph, over) if over == (self.start.x, self.end.x) => x.clamp(over.0, over.1),
            _ => curve.curve.variable(t),
        }
    }

    /// [`Self::point`] but for its last digits, in a third of the time where sines are needed.
    #[inline(always)]
    pub(crate) fn quick_point(&self, t: f64) -> Point {
        match &self.form {
            SpanFormula::Trig(trig) if 0.0 < t && t < 1.0 => match trig.quick_rises(t) {
                Some((risen, left)) if risen.abs() <= left.abs() => {
                    Point::new(self.x_at(t), self.start.y + risen)
                }
                Some((_, left)) => Point::new(self.x_at(t), self.end.y - left),
                None => self.point(t),
            },
            _ => self.point(t),
        }
    }

    /// From the point at t to the end.
    fn remainder(&self, t: f64) -> Point {
        match &self.form {
            SpanFormula::Beziers(pieces) => {
                let (index, u) = locate(pieces, t);
                let later = pieces[index + 1..].iter().map(Bezier::chord);
                later.fold(pieces[index].remainder(u), |sum, chord| sum + chord)
            }
            // Rotating the span by 180° gives the member with its slopes exchanged and α inverted. The
            // way to this span's end is the way from that member's start.
            SpanFormula::Trig(trig) => {
                let turned = Trig {
                    a: trig.b,
                    b: trig.a,
                    alpha: trig.alpha.recip(),
                    ..*trig
                };
                Point::new(self.duration * (1.0 - t), turned.rise_to(1.0 - t))
            }
            SpanFormula::Analytic(_) => self.end - self.point(t),
        }
    }

    /// `point(t) − start()`, without the rounding that a distant origin brings.
    pub fn offset(&self, t: f64) -> Point {
        let t = t.clamp(0.0, 1.0);
        match &self.form {
            SpanFormula::Beziers(pieces) => {
                let (index, u) = locate(pieces, t);
                pieces[index].offset + pieces[index].advance(u)
            }
            SpanFormula::Trig(trig) => Point::new(self.duration * t, trig.rise_to(t)),
            SpanFormula::Analytic(curve) => match (self.kind, curve.point(t) - curve.first) {
                (Kind::Graph, offset) => Point::new(self.duration * t, offset.y),
                (Kind::Plane, offset) => offset,
            },
        }
    }

    /// The derivative by t. Where two pieces meet, it is the later one's.
    pub fn derivative(&self, t: f64) -> Point {
        let t = t.clamp(0.0, 1.0);
        let derivative = match &self.form {
            SpanFormula::Beziers(pieces) => {
                let (index, u) = locate(pieces, t);
                pieces[index].derivative(u)
            }
            SpanFormula::Trig(trig) => Point::new(0.0, trig.derivative(t, 1)),
            SpanFormula::Analytic(curve) => curve.derivative(1, t),
        };
        match self.kind {
            Kind::Graph => Point::new(self.duration, derivative.y),
            Kind::Plane => derivative,
        }
    }

    /// The second derivative by t. Where two pieces meet, it is the later one's.
    pub fn second_derivative(&self, t: f64) -> Point {
        let t = t.clamp(0.0, 1.0);
        match &self.form {
            SpanFormula::Beziers(pieces) => {
                let (index, u) = locate(pieces, t);
                pieces[index].second_derivative(u)
            }
            SpanFormula::Trig(trig) => Point::new(0.0, trig.derivative(t, 2)),
            SpanFormula::Analytic(curve) => curve.derivative(2, t),
        }
    }

    /// The direction of travel, of length 1, even where the curve stops for an instant. It is zero
    /// only on a span that is a single point.
    pub fn tangent(&self, t: f64) -> Point {
        self.heading(t).unit().unwrap_or_default()
    }

    /// dy/dx, which is infinite where the curve is upright, and 0 on a span that is a single point.
    pub fn slope(&self, t: f64) -> f64 {
        let heading = self.heading(t);
        if heading.y == 0.0 {
            0.0
        } else {
            heading.y / heading.x
        }
    }

    /// The curvature, positive for a left turn. It is given as 0 where the curve stops.
    pub fn curvature(&self, t: f64) -> f64 {
        let velocity = self.derivative(t);
        if let SpanFormula::Analytic(curve) = &self.form
            && !velocity.is_finite()
        {
            return curve
                .limit_of_curvature(t)
                .filter(|limit| !limit.is_nan())
                .unwrap_or(0.0);
        }
        let Some(tangent) = velocity.unit().filter(|_| !self.stops_at(t, velocity)) else {
            return 0.0;
        };
        let speed = velocity.length();
        let curvature = tangent.cross(self.second_derivative(t)) / speed / speed;
        if curvature.is_nan() {
            0.0
        } else {
            curvature + 0.0
        }
    }

    /// The t of each pole, where the curve goes to infinity. Never join the two sides of one.
    pub fn poles(&self) -> Vec<f64> {
        match &self.form {
            SpanFormula::Beziers(_) => Vec::new(),
            SpanFormula::Trig(trig) => trig.pole().into_iter().collect(),
            SpanFormula::Analytic(_) => (self.singularities().iter())
                .filter(|singularity| singularity.kind == SingularityKind::Pole)
                .map(Singularity::place)
                .collect(),
        }
    }

    /// Where the formula of an analytic span is not smooth, in order.
    pub(crate) fn singularities(&self) -> &[Singularity] {
        self.surveyed()
            .map_or(&[], |curve| &curve.survey().singularities)
    }

    /// The stretches of t that no line may cross, in order. With `or_corners`, that is where the slope
    /// may jump too.
    pub(crate) fn tears(&self, or_corners: bool) -> Vec<std::ops::Range<f64>> {
        let is_tear = |s: &&Singularity| {
            s.kind != SingularityKind::Join || or_corners && s.to - s.from < 1e-9
        };
        let tears = self.singularities().iter().filter(is_tear);
        tears.map(|tear| tear.from..tear.to).collect()
    }

    /// About how many operations one point takes.
    pub(crate) fn cost(&self) -> usize {
        self.surveyed().map_or(20, |curve| curve.curve.cost())
    }

    /// Rising values of t from 0 to 1, between which the span is smooth and hides no sudden change.
    /// Start any adaptive sampling from these: even steps can miss all that a span does.
    pub fn landmarks(&self) -> Vec<f64> {
        let mut landmarks: Vec<f64> = match &self.form {
            SpanFormula::Beziers(pieces) => {
                let inner = pieces.iter().flat_map(|piece| {
                    let parts = piece.legs.len().div_ceil(4).min(4);
                    (0..parts).map(move |part| piece.t(part as f64 / parts as f64))
                });
                inner.chain([1.0]).collect()
            }
            SpanFormula::Trig(trig) => trig.graded_grid(1.0, 2.0),
            SpanFormula::Analytic(curve) => return curve.survey().landmarks.clone(),
        };
        landmarks.extend(self.poles());
        in_order(landmarks)
    }

    /// What it may do between two values of t, which rise. A knot counts as a skipped join.
    pub(crate) fn behaviour(&self, from: f64, to: f64) -> Behaviour {
        let is_busy = |all: &[f64]| {
            all.partition_point(|&t| t <= to) - all.partition_point(|&t| t < from) > 2
        };
        let is_within = |t: f64| (from..=to).contains(&t);
        match &self.form {
            SpanFormula::Analytic(curve) => {
                // A place that misses a singularity by a rounding error counts as being at it.
                let slack = 2.0 * curve.curve.resolution(to);
                let mut edges = self.singularities().iter().flat_map(|s| [s.from, s.to]);
                Behaviour {
                    is_busy: is_busy(&curve.survey().landmarks),
                    may_break: edges.any(|edge| (from - slack..=to + slack).contains(&edge)),
                    ..Behaviour::default()
                }
            }
            _ => Behaviour {
                is_busy: is_busy(&self.landmarks()),
                may_break: self.poles().into_iter().any(is_within),
                skips_join: (self.beziers().iter().skip(1)).any(|piece| is_within(piece.from)),
                ..Behaviour::default()
            },
        }
    }

    /// What names the place at t for people: a graph's x, or the variable of a plane curve's formula. A
    /// place that a search has found is rounded to what the search can tell.
    pub(crate) fn variable_at(&self, t: f64) -> f64 {
        let SpanFormula::Analytic(curve) = &self.form else {
            return self.x_at(t);
        };
        let start = match self.kind {
            Kind::Graph if t >= 1.0 => return self.end.x,
            Kind::Graph => self.start.x,
            Kind::Plane => self.parameter("from").unwrap_or(0.0),
        };
        curve.round_off(t, start + self.duration * t, self.duration) + 0.0
    }

    /// A graph's x at t.
    #[inline]
    pub(in crate::curve) fn x_at(&self, t: f64) -> f64 {
        (self.start.x + self.duration * t.max(0.0)).min(self.end.x)
    }

    /// Any vector in the direction of travel.
    pub(in crate::curve) fn heading(&self, t: f64) -> Point {
        let velocity = self.derivative(t);
        let inside = if t < 1.0 { t + 1e-6 } else { t - 1e-6 };
        match [velocity.x, velocity.y].map(f64::is_infinite) {
            [true, true] => return self.derivative(inside),
            [true, false] => return Point::new(velocity.x.signum(), 0.0),
            [false, true] => return Point::new(0.0, velocity.y.signum()),
            _ if !self.stops_at(t, velocity) => return velocity,
            _ => {}
        }
        let pieces = match &self.form {
            SpanFormula::Beziers(pieces) => pieces,
            // It sets off along its first derivative that is not 0, and an even one arrives backwards.
            SpanFormula::Analytic(curve) => {
                let moves = |order: &usize| !curve.vanishes(*order, t);
                let order = (2..=4)
                    .find(moves)
                    .filter(|_| curve.singularity_at(t).is_none());
                return order.map_or(self.derivative(inside), |order| {
                    curve.derivative(order, t)
                        * if t >= 1.0 && order % 2 == 0 {
                            -1.0
                        } else {
                            1.0
                        }
                });
            }
            SpanFormula::Trig(_) => return velocity,
        };
        let moving = |leg: &Point| !self.is_stationary(*leg);
        let (index, u) = locate(pieces, t.clamp(0.0, 1.0));
        let ahead = || legs(&pieces[index..]).find(moving);
        let behind = || legs(&pieces[..=index]).rfind(moving);
        let heading = match u {
            0.0 => ahead().or_else(behind),
            1.0 => behind(),
            _ => Some(self.second_derivative(t))
                .filter(moving)
                .or_else(ahead)
                .or_else(behind),
        };
        heading.unwrap_or_default()
    }

    /// Whether a plane curve has stopped at t, where it has this velocity, but for rounding error.
    pub(in crate::curve) fn stops_at(&self, t: f64, velocity: Point) -> bool {
        match &self.form {
            // The first test is only a quick way to rule out most places.
            SpanFormula::Analytic(curve) => {
                self.is_stationary(velocity * 1e-4) && curve.vanishes(1, t)
            }
            _ => self.is_stationary(velocity),
        }
    }

    /// Whether a velocity is lost in the rounding of a plane span's control points.
    pub(in crate::curve) fn is_stationary(&self, velocity: Point) -> bool {
        self.kind == Kind::Plane && velocity.is_within(self.extent() * 1e-13)
    }

    /// About how far the span travels in each coordinate.
    pub(in crate::curve) fn extent(&self) -> Point {
        match &self.form {
            SpanFormula::Beziers(pieces) => {
                legs(pieces).fold(Point::ZERO, |sum, leg| sum + leg.abs())
            }
            SpanFormula::Trig(trig) => {
                Point::new(self.duration, trig.rise.abs() + trig.a.abs() + trig.b.abs())
            }
            SpanFormula::Analytic(curve) => match (self.kind, curve.extent()) {
                (Kind::Graph, extent) => Point::new(self.duration, extent.y),
                (Kind::Plane, extent) => extent,
            },
        }
    }

    /// Whether it can be evaluated without overflow.
    pub(in crate::curve) fn is_computable(&self) -> bool {
        let has_ends = self.start.is_finite() && self.end.is_finite();
        let has_pieces = match &self.form {
            // A formula is judged by its ends, since its extent says nothing of its poles.
            SpanFormula::Analytic(_) => return has_ends,
            SpanFormula::Beziers(pieces) => {
                !pieces.is_empty() && pieces.iter().all(|piece| piece.width > 0.0)
            }
            SpanFormula::Trig(_) => true,
        };
        let size = self.extent() + self.start.abs().max(self.end.abs());
        has_pieces && has_ends && size.x.max(size.y) <= 100.0 * LARGEST && size.is_finite()
    }
}

/// The piece that holds t, and its own parameter there.
pub(in crate::curve) fn locate(pieces: &[Bezier], t: f64) -> (usize, f64) {
    if t >= 1.0 {
        return (pieces.len() - 1, 1.0);
    }
    let index = pieces
        .iter()
        .rposition(|piece| piece.from <= t)
        .unwrap_or(0);
    (
        index,
        ((t - pieces[index].from) / pieces[index].width).clamp(0.0, 1.0),
    )
}

/// The legs of some pieces, in order.
fn legs(pieces: &[Bezier]) -> impl DoubleEndedIterator<Item = Point> {
    pieces.iter().flat_map(|piece| &piece.legs).copied()
}
