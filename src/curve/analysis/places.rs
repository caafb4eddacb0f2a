//! The places on a span that a search has found, as they are given to people.

use crate::curve::geometry::span::Form;
use crate::curve::geometry::survey::{Singularity, SingularityKind};
use crate::curve::{Kind, Point, Span};

impl Span {
    /// The point at t. On a formula, what the search cannot tell is rounded away, so that the corner of
    /// abs(x) is at (0, 0), and a graph's y at a pole is infinite.
    pub(super) fn reported_point(&self, t: f64) -> Point {
        let point = self.point(t);
        if !matches!(self.form, Form::Analytic(_)) {
            return point;
        }
        let extent = self.extent();
        let tidy = |value: f64, size: f64| match value.abs() <= 1e-13 * size {
            true => 0.0,
            false => value,
        };
        if self.kind == Kind::Plane {
            return match point.is_finite() {
                true => Point::new(tidy(point.x, extent.x), tidy(point.y, extent.y)),
                false => Point::new(self.x_at(t), self.start.y),
            };
        }
        // An error in x moves y along the slope.
        let rise = 100.0 * self.derivative(t).y.abs().min(extent.y);
        let Some(here) = Singularity::covering(self.singularities(), t) else {
            return Point::new(tidy(point.x, extent.x), tidy(point.y, rise));
        };
        let x = self.variable_at(t);
        let y = match here.kind {
            SingularityKind::Pole => {
                let [before, after] = [here.from, here.to].map(|side| self.point(side).y);
                let is_before = before.abs() > after.abs() || after.is_nan();
                return Point::new(
                    x,
                    f64::INFINITY.copysign(if is_before { before } else { after }),
                );
            }
            // The rounded x may lie on the other side.
            SingularityKind::Jump => point.y,
            _ => [self.height(x, t), point.y, self.start.y]
                .into_iter()
                .find(|y| y.is_finite() && (y - point.y).abs().max(0.0) <= 1e-3 * extent.y)
                .unwrap_or(point.y),
        };
        Point::new(x, tidy(y, rise))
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
