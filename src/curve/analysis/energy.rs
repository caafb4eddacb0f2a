//! The integrals that tell how much a curve bends.

use std::borrow::Borrow;

use super::joins;
use crate::curve::geometry::survey::{Singularity, SingularityKind};
use crate::curve::numeric::lists::in_order;
use crate::curve::numeric::quadrature::{Integral, adaptive, gauss, sum_of_shells};
use crate::curve::numeric::roots::changes;
use crate::curve::{Axis, Kind, Point, Span};

/// A stretch is halved until that changes its integral by this share. The halves are then far closer still.
const AGREEMENT: f64 = 1e-10;
/// An integral that is in doubt by this share has no value.
const MOST_DOUBT: f64 = 1e-6;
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
        let singularities = span.singularities();
        let is_singular = |t: f64| {
            singularities
                .iter()
                .any(|near| near.from == t || near.to == t)
        };
        let stops = |t: f64| span.kind == Kind::Plane && span.stops_at(t, span.derivative(t));
        let mut parts = Vec::new();
        let mut cuts = span.landmarks();
        if span.kind == Kind::Plane {
            // A curve that stops on its way is most often at a cusp, where x or y turns.
            for axis in [Axis::X, Axis::Y] {
                cuts.extend(changes(&span.runs(axis)).filter(|&t| stops(t)));
            }
        }
        for cut in in_order(cuts).windows(2) {
            let (from, middle, to) = (cut[0], cut[0].midpoint(cut[1]), cut[1]);
            let within = Singularity::covering(singularities, middle);
            parts.extend(match [from, to].map(|t| is_singular(t) || stops(t)) {
                _ if within
                    .is_some_and(|near| !near.is_noisy || near.kind != SingularityKind::Join) =>
                {
                    continue;
                }
                [false, false] => [self.between(span, from, to), Integral::default()],
                _ if within.is_some() => [self.between(span, from, to), Integral::default()],
                _ if span.bends().is_empty() => continue,
                _ => match [from, to].map(|end| self.up_to(span, middle, end)) {
                    [Some(early), Some(late)] => [early, late],
                    _ => return f64::INFINITY,
                },
            });
        }
        let total: Integral = parts.into_iter().sum();
        let size = span.extent().length();
        let is_sure = total.error <= MOST_DOUBT * total.value + 1e-20 / size;
        if is_sure && span.doubt_of_survey().is_none() {
            total.value
        } else {
            f64::NAN
        }
    }

    /// The integral up to a place where the integrand may be unbounded, if it converges.
    fn up_to(self, span: &Span, start: f64, end: f64) -> Option<Integral> {
        let near = Singularity::covering(span.singularities(), end);
        let haze = near.map_or(0.0, |near| near.haze);
        sum_of_shells(&|nth| {
            let [far, near] = [nth, nth + 1].map(|nth| end + (start - end) / 2_f64.powi(nth));
            let shell = self.between(span, near.min(far), near.max(far));
            Some((shell, nth < SHELLS && (near - end).abs() > 2.0 * haze))
        })
    }

    fn between(self, span: &Span, from: f64, to: f64) -> Integral {
        let integrand = |t: f64| {
            let velocity = span.derivative(t);
            let rate = match self {
                Self::Elastic => velocity.length(),
                Self::Linearised => velocity.x,
            };
            let turning = (velocity / rate).cross(span.second_derivative(t)) / rate;
            turning * turning / rate
        };
        let rule = |from, to| {
            let part = gauss(from, to, integrand);
            Integral {
                error: AGREEMENT * part.size,
                ..part
            }
        };
        adaptive(from, to, &rule, &mut |_, _| {})
    }
}

impl Span {
    /// Whether it has no corner, cusp, jump or pole inside it.
    fn is_smooth(&self) -> bool {
        !self.crosses_pole()
            && (self.singularities().iter()).all(|near| near.kind != SingularityKind::Jump)
            && (self.kind == Kind::Graph
                || self
                    .cusps(&self.runs(Axis::X), &self.runs(Axis::Y))
                    .is_empty())
            && self.inner_joins().all(|(_, join)| join.corner.is_none())
    }
}
