//! The places on a span that a search has found, as they are given to people.

use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::survey::SingularityKind;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::{Kind, Point, Span};

/// A search finds a place to about this share of its size.
const PRECISION: f64 = 1e-14;

impl Span {
    /// The point at t. On a formula, what the search cannot tell is rounded away, so that the corner of
    /// abs(x) is at (0, 0), and a graph's y at a pole is infinite.
    pub(in crate::curve) fn reported_point(&self, t: f64) -> Point {
        match &self.form {
            SpanFormula::Analytic(curve) => self.reported_point_at(t, curve.found_variable(t)),
            _ => self.point(t),
        }
    }

    /// The same, given a formula's own variable there.
    pub(super) fn reported_point_at(&self, t: f64, variable: f64) -> Point {
        let SpanFormula::Analytic(curve) = &self.form else {
            return self.point(t);
        };
        let here = curve.singularity_at(t);
        let found = match here {
            Some(pole) if pole.kind == SingularityKind::Pole => {
                let [before, after] = [pole.from, pole.to].map(|side| self.point(side).y);
                let is_before = before.abs() > after.abs() || after.is_nan();
                let y = f64::INFINITY.copysign(if is_before { before } else { after });
                return match self.kind {
                    Kind::Graph => Point::new(self.variable_at(t), y),
                    Kind::Plane if self.point(t).is_finite() => self.point(t),
                    Kind::Plane => Point::new(self.x_at(t), self.start.y),
                };
            }
            Some(near) => curve.point_beside(near, t),
            None => curve.curve.rounded(0, Rounded::exact(variable)),
        };
        // An error in the place moves the point along the curve.
        let drift = match here {
            Some(jump) if jump.kind == SingularityKind::Jump => jump.slack,
            Some(_) => Point::ZERO,
            None => {
                let is_from_t = 0.0 < t && t < 1.0 && variable == curve.curve.variable(t);
                let of_t = if is_from_t {
                    curve.curve.resolution(t) * curve.curve.width()
                } else {
                    0.0
                };
                curve.curve.derivative(1, variable).abs() * (PRECISION * variable.abs()).max(of_t)
            }
        };
        let (value, error) = (
            curve.origin + found.value,
            found.error + drift + curve.origin.abs() * PRECISION,
        );
        let Point { x, y } = Rounded { value, error }.without_noise().value;
        match self.kind {
            Kind::Graph if here.is_some() => Point::new(self.variable_at(t), y),
            Kind::Graph if t == 1.0 => Point::new(self.end.x, y),
            Kind::Plane if !(x.is_finite() && y.is_finite()) => {
                Point::new(self.x_at(t), self.start.y)
            }
            _ => Point::new(x, y),
        }
    }

    /// Its ends, and every other place at which y may be least or greatest. At a pole, y may be infinite.
    pub(in crate::curve) fn peaks(&self) -> Vec<Point> {
        let mut peaks = vec![self.start, self.end];
        for t in self.extremes() {
            let Point { x, y } = self.reported_point(t);
            let is_noise = self.surveyed().is_none() && y.abs() <= self.error_by_t(0, t).y;
            peaks.push(Point::new(x, if is_noise { 0.0 } else { y }));
        }
        if self.surveyed().is_none() {
            let both_ways =
                |t| [f64::NEG_INFINITY, f64::INFINITY].map(|y| Point::new(self.x_at(t), y));
            peaks.extend(self.poles().into_iter().flat_map(both_ways));
        }
        for near in self.singularities() {
            let (sides, clear) = (near.sides(), near.clear_sides());
            for (side, clear) in [(sides.0, clear.0), (sides.1, clear.1)] {
                let (at, before) = (self.point(side), self.point(clear).y);
                // On one side of a pole, or at one of x alone, y may well settle.
                let settles = (at.y - before).abs() <= 1e-3 * self.extent().y;
                peaks.push(match near.kind {
                    SingularityKind::Pole if !settles => Point::new(at.x, before * f64::INFINITY),
                    SingularityKind::Pole => at,
                    _ => self.reported_point(side),
                });
            }
        }
        peaks.retain(|peak| !peak.y.is_nan());
        peaks
    }

    /// Whether a formula has values on only one side of its pole at t.
    pub(super) fn ends_at_pole(&self, t: f64) -> bool {
        let all = self.singularities();
        let index = all.partition_point(|pole| pole.to < t);
        let Some(pole) = all.get(index) else {
            return false;
        };
        let is_gap = |index: Option<usize>, from: f64, to: f64| {
            let other = index.and_then(|index| all.get(index));
            other
                .is_some_and(|gap| (gap.kind, gap.from, gap.to) == (SingularityKind::Gap, from, to))
        };
        !pole.is_inside()
            || is_gap(index.checked_sub(1), 0.0, pole.from)
            || is_gap(Some(index + 1), pole.to, 1.0)
    }
}
