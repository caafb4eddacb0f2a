//! The derivatives of an analytic curve, where its formula is not smooth too.
//!
//! There is one rule. At a corner they are those of the side that starts there, as at a table's point.
//! Where the curve ends, they are those of the side that ends. They are NaN if that side has no limit.

use std::sync::PoisonError;

use super::approach::{AXES, Approach, Trend, room};
use super::survey::{Singularity, SingularityKind};
use super::surveyed::Surveyed;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::{Axis, Point};

/// The way in which a curve leaves a corner or an edge.
struct Side {
    /// The t of the corner or the edge.
    place: f64,
    /// The nearest t that is surely on this side.
    edge: f64,
    room: f64,
    width: f64,
}

impl Surveyed {
    /// A derivative by t, of order 1 or more.
    pub fn derivative(&self, order: usize, t: f64) -> Point {
        let curve = &*self.curve;
        let plain = |t: f64| curve.by_t(order, curve.derivative(order, curve.variable(t)));
        if self.survey().singularities.is_empty() {
            return plain(t);
        }
        let Some(side) = self.side_at(t) else {
            let is_in_gap =
                (self.singularity_at(t)).is_some_and(|near| near.kind == SingularityKind::Gap);
            return match self.haze_at(t) {
                Some(join) => self.through_haze(order, t, join),
                None if is_in_gap => Point::new(f64::NAN, f64::NAN),
                None => plain(t),
            };
        };
        let limit = self.limit(order, &side);
        // The astroid's slope has a limit at its cusp, but changes too fast there to be carried on.
        let is_smooth = || limit.is_finite() && self.limit(2, &side).is_finite();
        match self.haze_at(t) {
            Some(join) if is_smooth() => self.through_haze(order, t, join),
            _ => limit,
        }
    }

    /// A bound on the error in the position, or in a derivative by t.
    pub fn error(&self, order: usize, t: f64) -> Point {
        let clear = |join: &Singularity| join.clear_sides().1;
        match (order, self.singularity_at(t), self.haze_at(t)) {
            (0, Some(near), _) => self.point_beside(near, t).error,
            (1.., _, Some(join)) => self.curve.rounded_by_t(order, clear(join)).error,
            _ => {
                let t = self.side_at(t).map_or(t, |side| side.edge);
                self.curve.rounded_by_t(order, t).error
            }
        }
    }

    /// Whether a derivative is 0 at t, or at a place that rounding cannot tell from it.
    pub fn vanishes(&self, order: usize, t: f64) -> bool {
        let own = self.curve.rounded_by_t(order, t);
        let drift = self.derivative(order + 1, t).abs() * (4.0 * self.curve.resolution(t));
        let allowed = own.error.max(Point::ZERO) * 4.0 + drift;
        self.derivative(order, t).is_within(allowed)
    }

    /// The curvature at an upright end or a cusp, where it does not follow from the derivatives.
    pub fn limit_of_curvature(&self, t: f64) -> Option<f64> {
        let curvature = |t: f64| {
            let [velocity, acceleration] = [1, 2].map(|order| self.curve.rounded_by_t(order, t));
            let speed = Rounded::result(velocity.value.length(), velocity.error.length());
            let curvature = velocity.cross(acceleration) / speed / speed / speed;
            Rounded::point(Rounded::exact(0.0), curvature)
        };
        let none = Point::new(0.0, f64::NAN);
        Some(self.side_at(t)?.limit(&curvature, none).y)
    }

    fn limit(&self, order: usize, side: &Side) -> Point {
        let key = (side.place.to_bits(), order);
        let limits = || self.limits.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&known) = limits().get(&key) {
            return known;
        }
        let own = self.curve.rounded(order, self.place_at(side.place)).value;
        let limit = side.limit(
            &|t| self.curve.rounded_by_t(order, t),
            self.curve.by_t(order, own),
        );
        limits().insert(key, limit);
        limit
    }

    fn side_at(&self, t: f64) -> Option<Side> {
        let near = self.singularity_at(t)?;
        let (place, is_ending) = match near.kind {
            SingularityKind::Gap => self
                .edge_at(near, t)
                .map(|edge| (edge, edge == near.from))?,
            SingularityKind::Join if !near.is_crowd() => (near.place(), near.to == 1.0),
            _ => return None,
        };
        let all = &self.survey().singularities;
        let index = all.partition_point(|other| other.from < near.from);
        let (edge, limit) = match is_ending {
            true => (
                near.from,
                index.checked_sub(1).map_or(0.0, |last| all[last].to),
            ),
            false => (near.to, all.get(index + 1).map_or(1.0, |next| next.from)),
        };
        let width = (edge - place).abs().max(self.curve.resolution(edge));
        let room = room(edge, limit);
        Some(Side {
            place,
            edge,
            room,
            width,
        })
    }

    fn haze_at(&self, t: f64) -> Option<&Singularity> {
        let all = &self.survey().singularities;
        let next = all.get(all.partition_point(|join| join.to + join.haze < t))?;
        (next.haze > 0.0 && next.from - next.haze <= t).then_some(next)
    }

    /// Beside a join, where rounding spoils the derivatives, they are carried on from the nearest place
    /// on that side where it does not.
    fn through_haze(&self, order: usize, t: f64, join: &Singularity) -> Point {
        let at = |order: usize, side: f64| self.curve.rounded_by_t(order, side).value;
        let carried = |order: usize, side: f64| match order {
            1 => at(1, side) + at(2, side) * (t - side),
            _ => at(order, side),
        };
        let (before, after) = join.clear_sides();
        if self.singularity_at(t).is_none() {
            return carried(order, if t < join.place() { before } else { after });
        }
        let jump = carried(1, after) - carried(1, before);
        let drift = (at(2, before).abs() + at(2, after).abs()) * (after - before);
        let allowed = drift + at(1, after).abs() * 1e-6;
        match jump.is_within(allowed) {
            true => carried(order, before).lerp(carried(order, after), 0.5),
            false => carried(order, after),
        }
    }
}

impl Side {
    /// The limit of `f` from this side. It is the value at the place, `own`, if that is near enough.
    fn limit(&self, f: &dyn Fn(f64) -> Rounded<Point>, own: Point) -> Point {
        let approach = Approach::of(f, self.edge, self.room, self.width);
        let [nearest, next] = [approach.t, 2.0 * approach.t - self.place].map(|t| f(t).value);
        let [x, y] = AXES.map(|axis: Axis| {
            let (own, nearest) = (own.along(axis), nearest.along(axis));
            let slack = 4.0 * approach.slack.along(axis);
            match approach.trends[axis as usize] {
                Trend::Unbounded => f64::INFINITY.copysign(nearest),
                Trend::Wanders | Trend::Flails | Trend::Absent => f64::NAN,
                Trend::Settles if (own - nearest).abs() <= slack => own,
                Trend::Settles if nearest.abs() <= slack => 0.0,
                Trend::Settles if approach.is_noisy => nearest,
                Trend::Settles => nearest + (nearest - next.along(axis)),
            }
        });
        Point::new(x, y)
    }
}
