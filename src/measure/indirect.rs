//! Finds the place on a curve that has a given height, arc length or value of its knots, and its heights beyond its ends.

use super::MeasuredCurve;
use super::plotter::knots_around;
use crate::curve::{Behaviour, Curve, Rounded, count_while};
use crate::formula::{Along, CurveValues};

impl MeasuredCurve {
    /// The derivative of this order of one of these functions. Those that take a search are
    /// asked only for their values.
    pub(super) fn indirect(&self, along: Along, order: u8, at: f64) -> Option<f64> {
        let count = self.span_count();
        let (index, t, rate) = match along {
            _ if !at.is_finite() => return None,
            Along::Abscissa => return self.first_x_at(at),
            Along::Continued => {
                let derivatives = [
                    Curve::value_at,
                    Curve::slope_at,
                    Curve::second_derivative_at,
                ];
                return derivatives.get(usize::from(order))?(self.continued(), at).ok();
            }
            Along::FractionAtLength => {
                let length = within((0.0, self.length()), at)?;
                let index = count_while(count - 1, |index| self.length_of(0..index + 1) < length);
                let rest = length
                    - if index == 0 {
                        0.0
                    } else {
                        self.length_of(0..index)
                    };
                (index, self.t_at_length(index, rest), f64::NAN)
            }
            _ => {
                let knot = within((self.own_range(0).0, self.own_range(count - 1).1), at)?;
                let index = count_while(count - 1, |index| self.own_range(index).1 <= knot);
                let (from, to) = self.own_range(index);
                (index, (knot - from) / (to - from), 1.0 / (to - from))
            }
        };
        Some([index as f64 + t, rate, 0.0][usize::from(order).min(2)] / count as f64)
    }

    /// The values of the curve's own parameter between which a span runs.
    fn own_range(&self, index: usize) -> (f64, f64) {
        let span = self.span_ref(index);
        (span.parameter("from").zip(span.parameter("to")))
            .unwrap_or_else(|| knots_around(self, index))
    }

    fn first_x_at(&self, y: f64) -> Option<f64> {
        let count = self.span_count();
        let reaches = |spans| {
            let [low, high] = self.heights_of(spans);
            let rounding = 4.0 * f64::EPSILON * low.abs().max(high.abs());
            low - rounding <= y && y <= high + rounding
        };
        let first = count_while(count, |index| !reaches(0..index + 1));
        (first..count).find_map(|index| Some(self.span_ref(index).places_at_level(y).first()?[0].1))
    }

    pub(super) fn rounded_indirect(&self, along: Along, order: u8, at: Rounded) -> Rounded {
        let value_at = |at| self.indirect(along, order, at).unwrap_or(f64::NAN);
        let value = value_at(at.value);
        // An arc length is measured to about twelve figures.
        let own = if along == Along::FractionAtLength {
            1e-12
        } else {
            4.0 * f64::EPSILON * value.abs()
        };
        let drift = if at.error > 0.0 {
            value_at(at.value + at.error) - value
        } else {
            0.0
        };
        Rounded::result(value, own + drift.abs().max(0.0))
    }

    /// What such a function may do between two places. The curve's own joins show where its points are read.
    pub(super) fn behaviour_of_indirect(&self, along: Along, from: f64, to: f64) -> Behaviour {
        if along == Along::Continued {
            return self.behaviour(Along::Height, from, to);
        }
        let found = [from, from.midpoint(to), to].map(|at| self.indirect(along, 0, at));
        let may_break = match found {
            [Some(first), Some(middle), Some(last)] if along == Along::Abscissa => {
                // The first x leaps where the curve turns back, and has a corner where the curve has one.
                let is_lopsided = (first + last - 2.0 * middle).abs() > 0.5 * (last - first).abs();
                is_lopsided
                    || self.span_holding(first).ok() != self.span_holding(last).ok()
                        && self.has_few_joins()
            }
            _ => found.contains(&None) && found != [None; 3],
        };
        Behaviour {
            may_break,
            ..Behaviour::default()
        }
    }
}

/// A place that misses an end of its range by a rounding error is at that end.
pub(super) fn within((from, to): (f64, f64), at: f64) -> Option<f64> {
    Some(at.max(from).min(to)).filter(|near| (near - at).abs() <= 1e-12 * (to - from))
}
