//! The measured shape of a whole curve.

use std::borrow::Borrow;
use std::f64::consts::PI;

use super::joins::{self, Join, JoinSide};
use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::survey::SingularityKind;
use crate::curve::numeric::roots::SignRun;
use crate::curve::{Axis, Continuity, Kind, Point, Span};

/// The shape of a curve, measured on its spans. Every list is in order along the curve.
///
/// ```
/// # use fairline::curve::*;
/// let step = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 0.0, 1.0, 1.0])?;
/// let report = Curve::fit(Method::named("natural-cubic")?, &step, &Settings::new())?.report();
/// assert!(!report.is_monotone());
/// assert_eq!(report.continuity(), Continuity::C2);
/// assert!(report.overshoot.is_some_and(|worst| worst.amount > 0.1));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Report {
    /// Each stretch on which x or y goes against the way that it goes overall.
    pub reversals: Vec<Reversal>,
    /// The farthest, in y, that any span leaves the range of its two ends, if one does.
    pub overshoot: Option<Overshoot>,
    /// Where y is highest or lowest among its neighbours, apart from the curve's ends. A flat top or
    /// bottom is given by its first point.
    pub extremes: Vec<Point>,
    /// Where the curvature changes sign, or the first point of a straight run across which it does.
    /// Corners do not count.
    pub inflections: Vec<Point>,
    /// Where the direction jumps.
    pub corners: Vec<Corner>,
    /// The corners at which it turns straight back.
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) cusps: Vec<Point>,
    /// Points that every member of the curve's family passes through, besides the data.
    pub pinches: Vec<Point>,
    /// The x of each pole.
    pub poles: Vec<f64>,
    /// The first place at which it turns the other way than it began to, if it does.
    pub counter_turn: Option<Point>,
    /// For each continuity that fails, its largest jump.
    pub jumps: Vec<Jump>,
}

/// A stretch on which a coordinate goes the wrong way.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Reversal {
    /// The coordinate.
    pub axis: Axis,
    /// The span in which the stretch starts.
    pub span: usize,
    /// Where it starts.
    pub from: Point,
    /// Where it ends.
    pub to: Point,
    /// How far the coordinate goes back. Infinite at a pole.
    pub amount: f64,
}

/// The place at which a span is farthest outside the range of its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Overshoot {
    /// The span.
    pub span: usize,
    /// The place.
    pub at: Point,
    /// The distance in y. Infinite at a pole.
    pub amount: f64,
}

/// A place at which the direction jumps.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Corner {
    /// The span that starts there, or holds it.
    pub span: usize,
    /// The place.
    pub at: Point,
    /// The angle turned, in radians, positive to the left.
    pub angle: f64,
}

/// A place at which a continuity fails.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Jump {
    /// The continuity.
    pub continuity: Continuity,
    /// The span that starts there, or holds it.
    pub span: usize,
    /// The place.
    pub at: Point,
    /// The jump in what should be continuous: the angle for G¹, the first derivative for C¹, the
    /// curvature for G² and the second derivative for C². Where a lower order fails too, it is
    /// that jump. Infinite at a pole.
    pub amount: f64,
}

impl Report {
    /// Measures spans that follow one another. If `closed`, the first also follows the last.
    pub fn measure(spans: impl IntoIterator<Item = impl Borrow<Span>>, closed: bool) -> Self {
        let mut builder = ReportBuilder::default();
        for (index, span) in spans.into_iter().enumerate() {
            builder.add(index, span.borrow());
        }
        builder.finish(closed)
    }

    /// Whether neither x nor y ever turns back.
    pub fn is_monotone(&self) -> bool {
        self.reversals.is_empty() && !self.crosses_pole()
    }

    /// Whether the curve goes on beyond a pole. A logarithm ends at its own, and does not.
    pub(crate) fn crosses_pole(&self) -> bool {
        !self.poles.is_empty()
            && self
                .jump(Continuity::C0)
                .is_some_and(|jump| jump.amount.is_infinite())
    }

    /// Whether the curve never turns both left and right.
    pub fn is_convex(&self) -> bool {
        self.counter_turn.is_none()
    }

    /// C⁰ if there is a corner or a pole, and otherwise the last of G¹, C¹, G² and C² that holds.
    pub fn continuity(&self) -> Continuity {
        let mut all = Continuity::ALL.iter().copied();
        all.rfind(|continuity| self.jump(*continuity).is_none())
            .unwrap_or(Continuity::C0)
    }

    /// The largest breach of a continuity, or `None` if it holds. G² can hold where C¹ does not.
    pub fn jump(&self, continuity: Continuity) -> Option<Jump> {
        self.jumps
            .iter()
            .copied()
            .find(|jump| jump.continuity == continuity)
    }
}

/// A report in the making, with what it must remember of the spans so far.
#[derive(Default)]
struct ReportBuilder {
    report: Report,
    /// The first span that moves: its index, its start and its side there.
    first: Option<(usize, Point, JoinSide)>,
    last_side: Option<JoinSide>,
    /// For x and for y, each stretch on which it goes one way, and whether that way is up.
    stretches: [Vec<(Reversal, bool)>; 2],
    /// Whether the first bend was to the left.
    first_bend: Option<bool>,
    /// Whether the latest bend was to the left, and where it ended.
    last_bend: Option<(bool, Point)>,
    /// Whether the first turn, at a bend or a corner, was to the left.
    first_turn: Option<bool>,
    /// The turns of the present span. Its corners, tears and bends are found one kind after another.
    turns: Vec<Turn>,
}

/// A place at which a curve starts to turn one way, or is torn.
struct Turn {
    t: f64,
    at: Point,
    /// `None` at a tear, which is against both ways.
    is_left: Option<bool>,
}

impl ReportBuilder {
    fn add(&mut self, index: usize, span: &Span) {
        // A repeated point gives a span with no direction, which the curve passes straight over.
        if span.extent() == Point::ZERO {
            return;
        }
        let side = span.side(0.0);
        self.first.get_or_insert((index, span.start(), side));
        if let Some(before) = self.last_side.replace(span.side(1.0)) {
            self.join(index, 0.0, &|| span.start(), joins::measure(&before, &side));
        }
        for (t, join) in span.inner_joins() {
            self.join(index, t, &|| span.reported_point(t), join);
        }
        let poles = span.poles();
        for pole in &poles {
            let at = Point::new(span.variable_at(*pole), span.start().y);
            self.report.poles.push(at.x);
            if !span.ends_at_pole(*pole) {
                self.turn(*pole, at, None);
                self.tear(index, at, f64::INFINITY);
            }
        }
        for leap in span.singularities() {
            let (before, after) = (span.point(leap.from), span.point(leap.to));
            let distance = before.distance(after);
            let is_torn = match leap.kind {
                SingularityKind::Jump => true,
                // A lemniscate goes on from where it left off.
                SingularityKind::Gap => {
                    let is_apart = distance > 1e-6 * span.extent().length();
                    leap.is_inside() && (is_apart || span.kind() == Kind::Graph)
                }
                _ => false,
            };
            if is_torn && distance.is_finite() {
                let at = span.reported_point(leap.from);
                // A curve does not turn where it has no value.
                if leap.kind == SingularityKind::Jump {
                    self.turn(leap.from, at, None);
                }
                self.tear(index, at, distance);
            }
        }
        self.report
            .pinches
            .extend(span.pinches().into_iter().map(|t| span.point(t)));

        let rises = span.runs(Axis::Y);
        if let Some((t, amount)) = span.farthest_out(&rises)
            && self
                .report
                .overshoot
                .is_none_or(|worst| amount > worst.amount)
        {
            self.report.overshoot = Some(Overshoot {
                span: index,
                at: span.reported_point(t),
                amount,
            });
        }
        let runs = span.runs(Axis::X);
        for t in span.cusps(&runs, &rises) {
            let at = span.reported_point(t);
            self.corner(index, at, PI);
            self.report.cusps.push(at);
            for &continuity in &Continuity::ALL[1..] {
                self.jump(continuity, index, &|| at, PI);
            }
        }
        self.travel(index, span, Axis::X, &runs, &[]);
        self.travel(index, span, Axis::Y, &rises, &poles);
        for bend in span.bends() {
            self.bend(span, bend, &poles);
        }
        self.follow_turns();
    }

    /// Records a place at which the curve is not even continuous.
    fn tear(&mut self, span: usize, at: Point, amount: f64) {
        for &continuity in Continuity::ALL {
            self.jump(continuity, span, &|| at, amount);
        }
    }

    fn travel(&mut self, index: usize, span: &Span, axis: Axis, runs: &[SignRun], poles: &[f64]) {
        let stretches = &mut self.stretches[axis as usize];
        for run in runs {
            let at_pole = poles.contains(&run.from) || poles.contains(&run.to);
            let (from, to) = (span.reported_point(run.from), span.reported_point(run.to));
            let way = match span.form {
                SpanFormula::Analytic(_) => to - from,
                _ => span.offset(run.to) - span.offset(run.from),
            };
            // Two ends that both overflow differ by NaN, which `min` turns into infinity.
            let amount = match at_pole {
                true => f64::INFINITY,
                false => way.along(axis).abs().min(f64::INFINITY),
            };
            match stretches.last_mut() {
                Some((last, up)) if *up == run.positive => {
                    (last.to, last.amount) = (to, last.amount + amount)
                }
                last => {
                    let is_extreme = axis == Axis::Y && !poles.contains(&run.from);
                    if let Some((last, _)) = last.filter(|_| is_extreme) {
                        self.report.extremes.push(last.to);
                    }
                    stretches.push((
                        Reversal {
                            axis,
                            span: index,
                            from,
                            to,
                            amount,
                        },
                        run.positive,
                    ));
                }
            }
        }
    }

    fn bend(&mut self, span: &Span, bend: SignRun, poles: &[f64]) {
        self.first_bend.get_or_insert(bend.positive);
        if let Some((left, end)) = self
            .last_bend
            .replace((bend.positive, span.reported_point(bend.to)))
            && left != bend.positive
            && !span.parts_bends(bend.from, poles)
        {
            self.report.inflections.push(end);
        }
        self.turn(
            bend.from,
            span.reported_point(bend.from),
            Some(bend.positive),
        );
    }

    fn turn(&mut self, t: f64, at: Point, is_left: Option<bool>) {
        self.turns.push(Turn { t, at, is_left });
    }

    /// Goes through the present span's turns in order, to find the first that is against the curve's first.
    fn follow_turns(&mut self) {
        self.turns.sort_by(|a, b| a.t.total_cmp(&b.t));
        for Turn { at, is_left, .. } in self.turns.drain(..) {
            if is_left.is_none_or(|left| *self.first_turn.get_or_insert(left) != left) {
                self.report.counter_turn.get_or_insert(at);
            }
        }
    }

    fn join(&mut self, span: usize, t: f64, place: &dyn Fn() -> Point, join: Join) {
        if let Some(angle) = join.corner {
            self.corner(span, place(), angle);
            self.report
                .cusps
                .extend((join.cusp || join.spike).then(place));
            if !join.cusp {
                self.turn(t, place(), Some(angle > 0.0));
            }
        }
        for (continuity, amount) in join.faults.into_iter().flatten() {
            self.jump(continuity, span, place, amount);
        }
    }

    fn corner(&mut self, span: usize, at: Point, angle: f64) {
        self.report.corners.push(Corner { span, at, angle });
    }

    /// Keeps a jump if it is the largest of its continuity so far. Only then is its place worked out.
    fn jump(
        &mut self,
        continuity: Continuity,
        span: usize,
        place: &dyn Fn() -> Point,
        amount: f64,
    ) {
        let worst = self.report.jump(continuity);
        if worst.is_none_or(|worst| amount > worst.amount) {
            let jumps = &mut self.report.jumps;
            jumps.retain(|other| other.continuity != continuity);
            jumps.push(Jump {
                continuity,
                span,
                at: place(),
                amount,
            });
        }
    }

    fn finish(mut self, closed: bool) -> Report {
        if closed && let (Some((index, start, first)), Some(last)) = (self.first, self.last_side) {
            self.join(index, 0.0, &|| start, joins::measure(&last, &first));
            self.follow_turns();
            let last_bend = self
                .last_bend
                .filter(|bend| Some(bend.0) != self.first_bend);
            self.report.inflections.extend(last_bend.map(|bend| bend.1));
            if let [(_, first_up), .., (last, last_up)] = self.stretches[Axis::Y as usize][..]
                && first_up != last_up
            {
                self.report.extremes.push(last.to);
            }
        }
        for stretches in self
            .stretches
            .iter()
            .filter(|stretches| stretches.len() > 1)
        {
            let (first, last) = (stretches[0], stretches[stretches.len() - 1]);
            let overall = (last.0.to - first.0.from).along(first.0.axis);
            let is_up = if overall == 0.0 || overall.is_nan() {
                first.1
            } else {
                overall > 0.0
            };
            let against = stretches.iter().filter(|(_, up)| *up != is_up);
            self.report
                .reversals
                .extend(against.map(|(reversal, _)| *reversal));
        }
        self.report.reversals.sort_by_key(|reversal| reversal.span);
        self.report.corners.sort_by_key(|corner| corner.span);
        self.report.jumps.sort_by_key(|jump| jump.continuity);
        self.report
    }
}
