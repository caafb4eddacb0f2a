//! The integrals that tell how much a curve bends.

use std::borrow::Borrow;

use super::joins;
use crate::curve::geometry::survey::{Singularity, SingularityKind};
use crate::curve::numeric::quadrature::{Integral, of_square, sum_of_shells};
use crate::curve::numeric::rounded::Rounded;
use crate::curve::{Axis, Kind, Point, Span};

/// The way to a place where the integrand may be unbounded is halved this often, and the rest is extrapolated.
const SHELLS: i32 = 22;

/// Both integrals are of (v × a)²/w⁵ by t, for the velocity v, the acceleration a, and some rate w.
#[derive(Clone, Copy, Debug)]
pub enum Energy {
    /// ∫κ² ds, for which w is the speed.
    Elastic,
    /// ∫y″² dx, for which w is the rate of x.
    Linearised,
}

impl Energy {
    /// The integral along some spans. It is infinite through a corner, a cusp, a jump or a pole, as it is in the
    /// limit of smooth curves that near one. It is NaN if it cannot be found.
    pub fn of(self, spans: impl Iterator<Item = impl Borrow<Span>>, closed: bool) -> f64 {
        let is_corner = |before, after| joins::measure(&before, &after).corner.is_some();
        let (mut total, mut first, mut last) = (0.0, None, None);
        for span in spans.filter(|span| span.borrow().extent() != Point::ZERO) {
            let span = span.borrow();
            let start = span.side(0.0);
            first.get_or_insert(start);
            let before = last.replace(span.side(1.0));
            if before.is_some_and(|before| is_corner(before, start)) || !span.is_smooth() {
                return f64::INFINITY;
            }
            total += self.on(span);
        }
        match last.zip(first) {
            Some((last, first)) if closed && is_corner(last, first) => f64::INFINITY,
            _ => total,
        }
    }

    fn on(self, span: &Span) -> f64 {
        if span.doubt_of_survey().is_some() {
            return f64::NAN;
        }
        let singularity = |t: f64| Singularity::covering(span.singularities(), t);
        let stops = |t: f64| span.kind == Kind::Plane && span.stops_at(t, span.derivative(t));
        let may_be_unbounded = |t: f64| singularity(t).is_some() || stops(t);
        let part = |cut: &[f64]| {
            let (from, middle, to) = (cut[0], cut[0].midpoint(cut[1]), cut[1]);
            match singularity(middle) {
                Some(near) if !near.is_noisy || near.kind != SingularityKind::Join => 0.0,
                None if may_be_unbounded(from) || may_be_unbounded(to) => {
                    self.up_to(span, middle, from) + self.up_to(span, middle, to)
                }
                _ => self.between(span, from, to).value,
            }
        };
        span.landmarks().windows(2).map(part).sum()
    }

    /// The integral up to a place where the integrand may be unbounded.
    fn up_to(self, span: &Span, start: f64, end: f64) -> f64 {
        // A line that stops for an instant has no bend, but rounding would be divided by its speed.
        if span.bends().is_empty() {
            return 0.0;
        }
        let haze = Singularity::covering(span.singularities(), end).map_or(0.0, |near| near.haze);
        let sum = sum_of_shells(&|nth| {
            let [far, near] = [nth, nth + 1].map(|nth| end + (start - end) / 2_f64.powi(nth));
            let shell = self.between(span, near.min(far), near.max(far));
            Some((shell, nth < SHELLS && (near - end).abs() > 2.0 * haze))
        });
        sum.map_or(f64::INFINITY, |sum| sum.value)
    }

    fn between(self, span: &Span, from: f64, to: f64) -> Integral {
        let blur = span.error_by_t(2, from.midpoint(to));
        of_square(from, to, &|t| {
            let velocity = span.derivative(t);
            let rate = match self {
                Self::Elastic => velocity.length(),
                Self::Linearised => velocity.x,
            };
            let weighted = velocity / rate / rate / rate.sqrt();
            Rounded {
                value: weighted.cross(span.second_derivative(t)),
                error: weighted.perp().abs().dot(blur),
            }
        })
    }
}

impl Span {
    /// Whether it has no corner, cusp, jump or pole inside it.
    fn is_smooth(&self) -> bool {
        let cusps = || self.cusps(&self.runs(Axis::X), &self.runs(Axis::Y));
        !self.crosses_pole()
            && (self.singularities().iter()).all(|near| near.kind != SingularityKind::Jump)
            && self.inner_joins().all(|(_, join)| join.corner.is_none())
            && (self.kind == Kind::Graph || cusps().is_empty())
    }
}
