//! Arc length along a span.

use super::analytic::finite;
use crate::curve::geometry::survey::SingularityKind;
use crate::curve::numeric::quadrature::{Integral, adaptive, gauss};
use crate::curve::numeric::roots::bisect;
use crate::curve::{Error, Point, Span};

/// A curve may stand upright this near a singularity.
const NEAR: f64 = 1e-3;

impl Span {
    /// Its arc length, to about twelve figures. It is infinite if the span has a pole.
    pub fn length(&self) -> f64 {
        self.length_to(1.0)
    }

    /// The arc length from its start to t.
    pub fn length_to(&self, t: f64) -> f64 {
        if self.poles().iter().any(|pole| *pole <= t) {
            return f64::INFINITY;
        }
        LengthTable::new(self, t).total()
    }

    /// The length of a short stretch that has no landmark inside it.
    fn arc(&self, from: f64, to: f64) -> Integral {
        // A formula has no speed where it has no value.
        let beyond = |direction: Point| {
            let excess = |t: f64| {
                let velocity = self.derivative(t);
                velocity.length() - velocity.dot(direction)
            };
            gauss(from, to, finite(&excess))
        };
        let all = self.singularities();
        let next = all.get(all.partition_point(|near| near.to + NEAR < from));
        if next.is_none_or(|near| to < near.from - NEAR) {
            // A solution's speed is rough in its last digits, which halving would chase through every step.
            let doubt = self.error_by_t(1, from.midpoint(to)).length() * (to - from);
            let mut arc = beyond(Point::ZERO);
            if doubt.is_finite() {
                arc.error += doubt.min(1e-8 * arc.size);
            }
            return arc;
        }
        let within = all.get(all.partition_point(|near| near.to < to));
        let within = within.filter(|near| near.from <= from);
        let (start, end) = (self.point(from), self.point(to));
        let rounding = 4.0 * f64::EPSILON * start.length();
        let with = |value: f64| Integral {
            value,
            size: value,
            error: rounding,
        };
        match (within, (end - start).unit()) {
            (Some(join), _) if join.kind == SingularityKind::Join && !join.is_crowd() => {
                let corner = self.point(join.place().clamp(from, to));
                with(start.distance(corner) + corner.distance(end))
            }
            // The speed is unbounded at an upright end, but what the arc has beyond its chord is not.
            (None, Some(direction)) if start.distance(end) > 1e6 * rounding => {
                with(start.distance(end) + beyond(direction).value)
            }
            _ => beyond(Point::ZERO),
        }
    }

    /// An error that names its pole, if it has one.
    pub(in crate::curve) fn refuse_pole(&self) -> Result<(), Error> {
        self.poles().first().map_or(Ok(()), |pole| {
            Err(Error::Pole {
                x: self.variable_at(*pole),
            })
        })
    }
}

/// Values of t with the arc length to each, so close that [`Span::arc`] is accurate between two.
#[derive(Clone, Debug)]
pub struct LengthTable(Vec<(f64, f64)>);

impl LengthTable {
    /// Measures a span from its start to `end`. It must have no pole there.
    pub fn new(span: &Span, end: f64) -> Self {
        let (mut rows, mut length) = (vec![(0.0, 0.0)], 0.0);
        let mut cuts = span.landmarks();
        cuts.retain(|t| *t < end);
        cuts.push(end.min(1.0));
        for cut in cuts.windows(2) {
            adaptive(
                cut[0],
                cut[1],
                &|from, to| span.arc(from, to),
                &mut |t, part| {
                    length += part;
                    rows.push((t, length));
                },
            );
        }
        Self(rows)
    }

    pub fn total(&self) -> f64 {
        self.0[self.0.len() - 1].1
    }

    /// The t at this arc length from the start of the span that was measured.
    pub fn t_at(&self, span: &Span, length: f64) -> f64 {
        let next = self.0.partition_point(|row| row.1 < length);
        let (Some(&(to, _)), Some(before)) = (self.0.get(next), next.checked_sub(1)) else {
            return if next == 0 { 0.0 } else { 1.0 };
        };
        let (from, so_far) = self.0[before];
        bisect(from, to, &|t| so_far + span.arc(from, t).value < length)
    }
}
