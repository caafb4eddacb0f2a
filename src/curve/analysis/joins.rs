//! How smoothly two pieces meet.
//!
//! Each test compares a difference with the error that rounding could have put into it, coordinate
//! by coordinate, so that the verdict does not depend on the scale of either axis.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::geometry::span::Form;
use crate::curve::geometry::survey::{Singularity, SingularityKind};
use crate::curve::{Continuity, Kind, Point, Span};

/// Derivatives that agree to this share of their span's size are equal.
const TOLERANCE: f64 = 1e-10;

/// A curve on one side of a join. Derivatives are by its span's t.
#[derive(Clone, Copy)]
pub(super) struct JoinSide {
    kind: Kind,
    duration: f64,
    velocity: Point,
    acceleration: Point,
    /// The velocity, or where that vanishes the direction in which the curve moves next.
    heading: Point,
    stationary: bool,
    /// The error in each coordinate of the velocity.
    noise: Point,
    /// The error in the acceleration, as a multiple of that.
    sharpness: f64,
}

/// What was found at a join.
pub(super) struct Join {
    /// The angle turned, in radians and positive to the left, if it is a corner.
    pub corner: Option<f64>,
    /// Whether the curve doubles back there, and so turns neither left nor right.
    pub cusp: bool,
    /// The continuities that fail, and by how much.
    pub faults: [Option<(Continuity, f64)>; 4],
}

impl Span {
    /// The side at t = 0 or t = 1.
    pub(super) fn side(&self, t: f64) -> JoinSide {
        match &self.form {
            Form::Beziers(pieces) => {
                let piece = if t == 0.0 {
                    &pieces[0]
                } else {
                    &pieces[pieces.len() - 1]
                };
                let side = self.side_of(piece, t);
                if side.stationary {
                    JoinSide {
                        heading: self.heading(t),
                        ..side
                    }
                } else {
                    side
                }
            }
            Form::Trig(_) => self.side_with(self.derivative(t), self.second_derivative(t), 8.0),
            Form::Analytic(_) => self.analytic_side(t, 0.0),
        }
    }

    /// The side of an analytic span at t, which stands for a place `away` from there.
    fn analytic_side(&self, t: f64, away: f64) -> JoinSide {
        let (velocity, acceleration) = (self.derivative(t), self.second_derivative(t));
        let mut side = self.side_with(velocity, acceleration, 64.0);
        // A steep side, such as a square root's, must not pass for one that is merely uncertain.
        let drift = (acceleration.abs() + self.extent()) * (4.0 * away);
        let most = velocity.abs().max(self.extent()) * 0.01;
        side.noise += Point::new(drift.x.min(most.x), drift.y.min(most.y));
        side.stationary = self.is_stationary(velocity);
        side.heading = self.heading(t);
        side
    }

    /// The t of each join inside the span, and what is found there.
    pub(super) fn inner_joins(&self) -> impl Iterator<Item = (f64, Join)> {
        let pieces = match &self.form {
            Form::Beziers(pieces) => pieces.as_slice(),
            Form::Trig(_) | Form::Analytic(_) => &[],
        };
        let of_pieces = pieces.windows(2).map(|pair| {
            let (before, after) = (self.side_of(&pair[0], 1.0), self.side_of(&pair[1], 0.0));
            (pair[1].from, measure(&before, &after))
        });
        let joins = (self.singularities().iter())
            .filter(|join| join.kind == SingularityKind::Join && join.is_inside());
        of_pieces.chain(joins.map(|join| (join.place(), self.analytic_join(join))))
    }

    /// A formula's derivatives may not exist at a join, so they are compared a little way to each side.
    fn analytic_join(&self, join: &Singularity) -> Join {
        let away = join.clearance();
        let sides =
            |(before, after): (f64, f64)| [before, after].map(|t| self.analytic_side(t, away));
        if join.haze >= away {
            let [before, after] = sides((join.place().next_down(), join.place().next_up()));
            return measure(&before, &after);
        }
        let [near, far] = [away, 16.0 * away].map(|away| sides(join.sides_beyond(away)));
        let (mut found, farther) = (measure(&near[0], &near[1]), measure(&far[0], &far[1]));
        // A difference that shrinks as the two sides near each other is no jump.
        for (fault, farther) in found.faults.iter_mut().zip(farther.faults) {
            *fault = fault.filter(|(_, amount)| farther.is_none_or(|far| *amount > 0.6 * far.1));
        }
        found.corner = found.corner.filter(|_| found.faults[0].is_some());
        let grows = |of: &dyn Fn(&JoinSide) -> f64, least: f64| {
            (0..2).any(|side| of(&near[side]) > least.max(1.5 * of(&far[side])))
        };
        if found.corner.is_none() {
            // A cube root stands upright and has no slope, and |x|^1.5 bends without bound.
            let size = self.extent();
            let is_upright =
                self.kind == Kind::Graph && grows(&|side| side.velocity.y.abs(), 10.0 * size.y);
            let is_sharp = grows(&|side| side.curvature().0.abs(), 0.0)
                && grows(&|side| side.acceleration.length(), 10.0 * size.y);
            for (index, continuity, fails) in [
                (1, Continuity::C1, is_upright),
                (2, Continuity::G2, is_sharp),
                (3, Continuity::C2, is_upright || is_sharp),
            ] {
                if fails {
                    found.faults[index] = Some((continuity, f64::INFINITY));
                }
            }
        }
        found
    }

    fn side_of(&self, piece: &Bezier, u: f64) -> JoinSide {
        let sharpness = 2.0 * piece.legs.len() as f64 / piece.width;
        let mut side = self.side_with(piece.derivative(u), piece.second_derivative(u), sharpness);
        if self.is_stationary(side.velocity) {
            let mut moving = piece
                .legs
                .iter()
                .copied()
                .filter(|leg| !self.is_stationary(*leg));
            side.heading = if u == 0.0 {
                moving.next()
            } else {
                moving.next_back()
            }
            .unwrap_or_default();
            side.stationary = true;
        }
        side
    }

    fn side_with(&self, velocity: Point, acceleration: Point, sharpness: f64) -> JoinSide {
        let noise = self.extent().max(velocity.abs()) * TOLERANCE + self.resolution();
        let (kind, duration) = (self.kind, self.duration);
        JoinSide {
            kind,
            duration,
            velocity,
            acceleration,
            heading: velocity,
            stationary: false,
            noise,
            sharpness,
        }
    }
}

impl JoinSide {
    /// The same with each axis in other units.
    fn in_units(self, unit: Point) -> Self {
        let scaled = |vector: Point| Point::new(vector.x / unit.x, vector.y / unit.y);
        Self {
            velocity: scaled(self.velocity),
            acceleration: scaled(self.acceleration),
            heading: scaled(self.heading),
            noise: scaled(self.noise),
            ..self
        }
    }

    /// The curvature and its error. The curve must be moving.
    fn curvature(&self) -> (f64, f64) {
        let speed = self.velocity.length();
        let tangent = self.velocity / speed;
        let curvature = tangent.cross(self.acceleration) / speed / speed;
        let error = cross_error(
            tangent,
            self.noise / speed,
            self.acceleration,
            self.noise * self.sharpness,
        );
        (
            curvature,
            error / speed / speed + 3.0 * curvature.abs() * tangent.abs().dot(self.noise) / speed,
        )
    }
}

/// The error in a × b, given the errors in their coordinates.
fn cross_error(a: Point, a_error: Point, b: Point, b_error: Point) -> f64 {
    a.x.abs() * b_error.y + a.y.abs() * b_error.x + b.x.abs() * a_error.y + b.y.abs() * a_error.x
}

/// Measures the join between the end of one piece and the start of the next.
pub(super) fn measure(before: &JoinSide, after: &JoinSide) -> Join {
    let unit = before
        .noise
        .max(after.noise)
        .max(Point::new(f64::MIN_POSITIVE, f64::MIN_POSITIVE));
    let (a, b) = (before.in_units(unit), after.in_units(unit));
    let turns =
        a.heading.cross(b.heading).abs() > cross_error(a.heading, a.noise, b.heading, b.noise);
    let cusp = !turns && a.kind == Kind::Plane && a.heading.dot(b.heading) < 0.0;
    let corner = (turns || cusp).then(|| {
        let [from, to] = [before, after].map(|side| side.heading.unit().unwrap_or_default());
        from.cross(to).atan2(from.dot(to))
    });

    let jump = |order: i32, of: fn(&JoinSide) -> Point| {
        let by_parameter = |side: &JoinSide, vector: Point| {
            (0..order).fold(vector, |vector, _| vector / side.duration)
        };
        let error =
            |side: &JoinSide| by_parameter(side, side.noise * side.sharpness.powi(order - 1));
        let jump = (by_parameter(after, of(after)) - by_parameter(before, of(before))).abs();
        let error = error(before) + error(after);
        (jump.x > error.x || jump.y > error.y).then(|| jump.length())
    };
    let curvature_jump = if a.stationary || b.stationary {
        None
    } else {
        let ((left, left_error), (right, right_error)) = (a.curvature(), b.curvature());
        ((left - right).abs() > left_error + right_error)
            .then(|| (before.curvature().0 - after.curvature().0).abs())
    };

    let g1 = corner.map(f64::abs);
    let first = jump(1, |side| side.velocity);
    let (c1, g2, c2) = match before.kind {
        Kind::Graph => (
            g1.map(|angle| first.unwrap_or(angle)),
            g1.or(curvature_jump),
            g1.or(curvature_jump.map(|size| jump(2, |side| side.acceleration).unwrap_or(size))),
        ),
        Kind::Plane => (
            first.or(g1),
            g1.or(curvature_jump),
            first.or(g1).or(jump(2, |side| side.acceleration)),
        ),
    };
    let faults = [
        (Continuity::G1, g1),
        (Continuity::C1, c1),
        (Continuity::G2, g2),
        (Continuity::C2, c2),
    ];
    Join {
        corner,
        cusp,
        // Two sides that both overflow differ by NaN, which `min` turns into infinity.
        faults: faults.map(|(continuity, size)| Some((continuity, size?.min(f64::INFINITY)))),
    }
}
