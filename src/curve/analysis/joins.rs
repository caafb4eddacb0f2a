//! How smoothly two pieces meet.
//!
//! Each test compares a difference with the error that rounding could have put into it, coordinate
//! by coordinate, so that the verdict does not depend on the scale of either axis.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::survey::{Singularity, SingularityKind};
use crate::curve::geometry::surveyed::Surveyed;
use crate::curve::{Continuity, Kind, Point, Span};

/// Derivatives that agree to this share of their span's size are equal.
const TOLERANCE: f64 = 1e-10;

/// A curve on one side of a join. Derivatives are by its span's t.
#[derive(Clone, Copy)]
pub(in crate::curve) struct JoinSide {
    kind: Kind,
    duration: f64,
    velocity: Point,
    acceleration: Point,
    /// The velocity, or where that vanishes the direction in which the curve moves next.
    heading: Point,
    stationary: bool,
    /// The error in each coordinate of the velocity.
    noise: Point,
    /// The same for the acceleration.
    bend_noise: Point,
}

/// What was found at a join.
pub(in crate::curve) struct Join {
    /// The angle turned, in radians and positive to the left, if it is a corner.
    pub corner: Option<f64>,
    /// Whether the curve doubles back there, and so turns neither left nor right.
    pub cusp: bool,
    /// Whether a graph does so, by standing upright on both sides. It still turns one way.
    pub spike: bool,
    /// The continuities that fail, and by how much.
    pub faults: [Option<(Continuity, f64)>; 4],
}

impl Span {
    /// The side at t = 0 or t = 1.
    pub(in crate::curve) fn side(&self, t: f64) -> JoinSide {
        match &self.form {
            SpanFormula::Beziers(pieces) => {
                let index = if t == 0.0 { 0 } else { pieces.len() - 1 };
                let mut side = self.side_of(&pieces[index], t);
                if side.stationary {
                    side.heading = self.heading(t);
                }
                side
            }
            SpanFormula::Trig(_) => {
                self.side_with(self.derivative(t), self.second_derivative(t), 8.0)
            }
            SpanFormula::Analytic(_) => JoinSide {
                heading: self.heading(t),
                stationary: self.stops_at(t, self.derivative(t)),
                ..self.side_with(self.derivative(t), self.second_derivative(t), 64.0)
            },
        }
    }

    /// The side of an analytic span's join on which t lies. Its errors are those of that very place.
    fn side_beside(&self, curve: &Surveyed, join: &Singularity, t: f64) -> JoinSide {
        let [first, second] = [1, 2].map(|order| curve.curve.rounded_by_t(order, t));
        let away = join.place() - t;
        let carry = second.value * away;
        let stationary = self.kind == Kind::Plane && carry.length() > 0.1 * first.value.length();
        let velocity = first.value + carry;
        // The last term allows for the join's place, which is known only to within its width.
        let noise = first.error
            + second.error * away.abs()
            + (first.value.abs() + carry.abs()) * TOLERANCE
            + second.value.abs() * (2.0 * (join.to - join.from));
        JoinSide {
            kind: self.kind,
            duration: self.duration,
            velocity,
            acceleration: second.value,
            heading: if stationary { first.value } else { velocity },
            stationary,
            noise,
            bend_noise: second.error + second.value.abs() * (100.0 * TOLERANCE),
        }
    }

    /// Whether a formula has a corner, a jump, a pole or the edge of a gap at t.
    pub(super) fn is_broken_at(&self, t: f64) -> bool {
        let SpanFormula::Analytic(curve) = &self.form else {
            return false;
        };
        curve.singularity_at(t).is_some_and(|near| {
            near.kind != SingularityKind::Join
                || near.is_inside() && self.analytic_join(curve, near).corner.is_some()
        })
    }

    /// Whether the curve has one tangent at t. It has none at a corner or a jump, or where its slope has
    /// no limit. `before` and `after` are the spans beside this one, which are asked for only at its ends.
    pub(crate) fn has_tangent(
        &self,
        t: f64,
        before: impl FnOnce() -> Option<Span>,
        after: impl FnOnce() -> Option<Span>,
    ) -> bool {
        const NEAR: f64 = 1e-12;
        let is_corner = |first: &Span, second: &Span| {
            measure(&first.side(1.0), &second.side(0.0))
                .corner
                .is_some()
        };
        let is_broken = match &self.form {
            _ if t <= NEAR => before().is_some_and(|before| is_corner(&before, self)),
            _ if t >= 1.0 - NEAR => after().is_some_and(|after| is_corner(self, &after)),
            SpanFormula::Analytic(curve) => curve
                .singularity_at(t)
                .is_some_and(|near| near.kind != SingularityKind::Gap && self.is_broken_at(t)),
            _ => (self.inner_joins())
                .any(|(at, join)| (at - t).abs() <= NEAR && join.corner.is_some()),
        };
        !is_broken && self.tangent(t) != Point::ZERO
    }

    /// The t of each join inside the span, and what is found there.
    pub(super) fn inner_joins(&self) -> impl Iterator<Item = (f64, Join)> {
        let of_pieces = self.beziers().windows(2).map(|pair| {
            let (before, after) = (self.side_of(&pair[0], 1.0), self.side_of(&pair[1], 0.0));
            (pair[1].from, measure(&before, &after))
        });
        let is_join = |near: &&Singularity| near.kind == SingularityKind::Join && near.is_inside();
        let joins = self.singularities().iter().filter(is_join);
        let of_formula = joins
            .filter_map(|join| Some((join.place(), self.analytic_join(self.surveyed()?, join))));
        of_pieces.chain(of_formula)
    }

    /// A formula's derivatives may not exist at a join, so they are compared a little way to each side.
    fn analytic_join(&self, curve: &Surveyed, join: &Singularity) -> Join {
        let sides = |away: f64| {
            let (before, after) = join.sides_beyond(away);
            [before, after].map(|t| self.side_beside(curve, join, t))
        };
        // A haze may be wide already, and the two sides must stay near enough to compare.
        let ratio: f64 = if join.haze > 0.0 { 4.0 } else { 16.0 };
        let [near, far] = [1.0, ratio].map(|times| sides(times * join.clearance()));
        // A difference that shrinks as the two sides near each other is no jump.
        let lasting = |near: [JoinSide; 2], far: [JoinSide; 2]| {
            let (mut found, farther) = (measure(&near[0], &near[1]), measure(&far[0], &far[1]));
            for (fault, farther) in found.faults.iter_mut().zip(farther.faults) {
                let lasts =
                    |amount: f64| farther.is_none_or(|far| amount * ratio.powf(0.18) > far.1);
                *fault = fault.filter(|(_, amount)| lasts(*amount));
            }
            found.corner = found.corner.filter(|_| found.faults[0].is_some());
            found
        };
        let mut found = lasting(near, far);
        if found.faults[..2] == [None; 2] {
            // The velocities meet, so what is left of their difference must not stand in for the bends'.
            let [near, far] = [near, far].map(|[before, mut after]| {
                (after.velocity, after.heading) = (before.velocity, before.heading);
                [before, after]
            });
            found = lasting(near, far);
        }
        let grows = |of: &dyn Fn(&JoinSide) -> (f64, f64)| {
            (0..2).any(|side| {
                let ((near, noise), (far, _)) = (of(&near[side]), of(&far[side]));
                near.abs() > (ratio.powf(0.15) * far.abs()).max(2.0 * noise)
            })
        };
        let steepens =
            |side: usize| near[side].velocity.y / far[side].velocity.y > ratio.powf(0.15);
        found.spike = self.kind == Kind::Graph
            && near[0].velocity.y * near[1].velocity.y < 0.0
            && steepens(0)
            && steepens(1);
        if found.corner.is_none() {
            // A cube root stands upright and has no slope, and |x|^1.5 bends without bound.
            let is_upright =
                self.kind == Kind::Graph && grows(&|side| (side.velocity.y, side.noise.y));
            let is_sharp = grows(&|side| (side.curvature().0, 0.0))
                && grows(&|side| (side.acceleration.length(), side.bend_noise.length()));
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
            let legs = piece.legs.iter().copied();
            let mut moving = legs.filter(|leg| !self.is_stationary(*leg));
            let nearest = if u == 0.0 {
                moving.next()
            } else {
                moving.next_back()
            };
            side.heading = nearest.unwrap_or_default();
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
            bend_noise: noise * sharpness,
        }
    }
}

impl JoinSide {
    /// The same with each axis in other units.
    fn in_units(self, unit: Point) -> Self {
        Self {
            velocity: self.velocity.per(unit),
            acceleration: self.acceleration.per(unit),
            heading: self.heading.per(unit),
            noise: self.noise.per(unit),
            bend_noise: self.bend_noise.per(unit),
            ..self
        }
    }

    /// The first or the second derivative by the whole curve's parameter, and its error.
    fn by_parameter(&self, order: usize) -> (Point, Point) {
        let per = |vector: Point| vector / self.duration;
        match order {
            1 => (per(self.velocity), per(self.noise)),
            _ => (per(per(self.acceleration)), per(per(self.bend_noise))),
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
            self.bend_noise,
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
pub(in crate::curve) fn measure(before: &JoinSide, after: &JoinSide) -> Join {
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

    let jump = |order: usize| {
        let [(early, early_error), (late, late_error)] =
            [before, after].map(|side| side.by_parameter(order));
        let (jump, error) = ((late - early).abs(), early_error + late_error);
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
    let first = jump(1);
    let (c1, g2, c2) = match before.kind {
        Kind::Graph => (
            g1.map(|angle| first.unwrap_or(angle)),
            g1.or(curvature_jump),
            g1.or(curvature_jump.map(|size| jump(2).unwrap_or(size))),
        ),
        Kind::Plane => (
            first.or(g1),
            g1.or(curvature_jump),
            first.or(g1).or(jump(2)),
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
        spike: false,
        // Two sides that both overflow differ by NaN, which `min` turns into infinity.
        faults: faults.map(|(continuity, size)| Some((continuity, size?.min(f64::INFINITY)))),
    }
}
