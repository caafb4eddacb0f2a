//! Integrals, also up to a pole or to infinity where those converge.

use std::cell::Cell;

use super::stretches::Function;
use crate::curve::{Integral, Rounded, kronrod, sum_of_shells};

/// A stretch is halved until the two rules agree to this share. The finer one is then far closer still.
const AGREEMENT: f64 = 1e-10;

impl Function<'_> {
    pub fn integral(&self, from: Rounded, to: Rounded) -> Option<Rounded> {
        let (low, high) = (from.value.min(to.value), from.value.max(to.value));
        if low == high {
            return Some(Rounded::exact(0.0));
        }
        let integrator = Integrator {
            f: self,
            largest: Cell::new(0.0),
        };
        let found = integrator.over(low, high)?;
        // The ends, and the numbers that the function reads, bring errors of their own.
        let slivers = [from, to].map(|end| match end.error > 0.0 {
            true => self.value(end.value).abs() * end.error,
            false => 0.0,
        });
        let drift = match self.rounded_held.iter().any(|held| held.error > 0.0) {
            true => self.rounded(0, Rounded::exact(low.midpoint(high))).error * (high - low),
            false => 0.0,
        };
        let errors = slivers.into_iter().chain([drift, found.error]);
        let value = if from.value < to.value {
            found.value
        } else {
            0.0 - found.value
        };
        Some(Rounded::result(
            value,
            errors.filter(|error| error.is_finite()).sum(),
        ))
    }
}

/// Each of its methods gives nothing if the function has a gap, or if the integral does not converge.
struct Integrator<'a> {
    f: &'a Function<'a>,
    /// The largest size of any stretch so far. A far smaller stretch needs fewer digits.
    largest: Cell<f64>,
}

impl Integrator<'_> {
    fn over(&self, low: f64, high: f64) -> Option<Integral> {
        let start = if low.is_finite() {
            low
        } else {
            high.min(0.0) - 1.0
        };
        let end = if high.is_finite() {
            high
        } else {
            low.max(0.0) + 1.0
        };
        let tail = |edge: f64, limit: f64| match limit.is_finite() {
            true => Some(Integral::default()),
            false => sum_of_shells(&|nth| {
                let [near, far] = [nth, nth + 1].map(|nth| edge * 2_f64.powi(nth));
                self.across_breaks(near.min(far), near.max(far))
                    .map(|shell| (shell, true))
            }),
        };
        let parts = [
            self.across_breaks(start, end)?,
            tail(start, low)?,
            tail(end, high)?,
        ];
        Some(parts.into_iter().sum())
    }

    fn across_breaks(&self, low: f64, high: f64) -> Option<Integral> {
        // Each piece starts at some edge, and may have a break just before it.
        let (mut start, mut pieces) = ((low, None), Vec::new());
        for [before, after] in self.f.breaks(low, high) {
            let place = Some(self.f.place_of_break(before, after));
            pieces.push([start, (before, place)]);
            start = (after, place);
        }
        pieces.push([start, (high, None)]);
        // Rounding may take away the values on a sliver beside a pole.
        let sliver = |[start, end]: [(f64, _); 2]| {
            (end.0 - start.0 <= 1e-10 * (high - low)).then(Integral::default)
        };
        pieces
            .into_iter()
            .map(|ends| self.piece(ends).or(sliver(ends)))
            .sum()
    }

    /// Integrates between two edges, each of which may lie beside a break.
    fn piece(&self, ends: [(f64, Option<Rounded>); 2]) -> Option<Integral> {
        let [(low, first), (high, last)] = ends;
        if first.or(last).is_some() && high - low <= 64.0 * self.f.resolution(high) {
            return Some(Integral::default());
        }
        let middle = low.midpoint(high);
        let poles = ends.map(|(edge, place)| {
            let place = place?;
            let beside = self.f.rounded(
                0,
                Rounded {
                    value: edge,
                    ..place
                },
            );
            let size = beside.value.abs().max(self.f.value(middle).abs());
            (!(beside.is_known() && beside.error <= 1e-9 * size)).then_some(place.value)
        });
        let half = |pole: Option<f64>, low, high| match pole {
            Some(pole) => self.up_to_pole(middle, pole),
            None => self.smooth(low, high),
        };
        match poles {
            // A step is placed only as finely as numbers can be told apart.
            [None, None] if first.or(last).is_some() => self.smooth(low, high).map(|found| {
                let slivers =
                    [low, high].map(|edge| self.f.value(edge).abs() * self.f.resolution(edge));
                Integral {
                    error: found.error + (slivers[0] + slivers[1]).max(0.0),
                    ..found
                }
            }),
            [None, None] => self.smooth(low, high),
            [first, last] => [half(first, low, middle), half(last, middle, high)]
                .into_iter()
                .sum(),
        }
    }

    fn up_to_pole(&self, start: f64, pole: f64) -> Option<Integral> {
        sum_of_shells(&|nth| {
            let [far, near] = [nth, nth + 1].map(|nth| pole + (start - pole) / 2_f64.powi(nth));
            let shell = self.smooth(near.min(far), near.max(far))?;
            let noise = self.f.rounded(0, Rounded::result(near, 0.0)).error * (far - near).abs();
            Some((
                shell,
                nth < 6 || noise <= 1e-8 * shell.size && !self.f.is_narrow(near, pole),
            ))
        })
    }

    fn smooth(&self, low: f64, high: f64) -> Option<Integral> {
        let middle = low.midpoint(high);
        let is_narrow = self.f.is_narrow(low, high);
        if is_narrow || !self.f.behaviour(low, high).is_busy {
            let part = kronrod(low, high, |at| self.f.value(at));
            let (size, gap) = (part.size, part.error);
            if !size.is_finite() {
                return None;
            }
            self.largest.set(self.largest.get().max(size));
            let with_error = |error: f64| {
                Some(Integral {
                    error: error + 8.0 * f64::EPSILON * size,
                    ..part
                })
            };
            if gap <= AGREEMENT * size {
                return with_error(1e-3 * gap);
            }
            let noise = || self.f.rounded(0, Rounded::result(middle, 0.0)).error * (high - low);
            if is_narrow || gap <= 1e-15 * self.largest.get() || gap <= noise() {
                return with_error(gap);
            }
        }
        Some(
            [self.smooth(low, middle)?, self.smooth(middle, high)?]
                .into_iter()
                .sum(),
        )
    }
}
