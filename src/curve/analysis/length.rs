//! Arc length along a span.

use super::analytic::finite;
use crate::curve::numeric::quadrature::{adaptive, gauss};
use crate::curve::numeric::roots::bisect;
use crate::curve::{Error, Span};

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

    /// An error that names its pole, if it has one.
    pub(in crate::curve) fn refuse_pole(&self) -> Result<(), Error> {
        self.poles().first().map_or(Ok(()), |pole| {
            Err(Error::Pole {
                x: self.variable_at(*pole),
            })
        })
    }
}

/// Values of t with the arc length to each, so close that one Gauss rule is accurate between two.
pub struct LengthTable(Vec<(f64, f64)>);

impl LengthTable {
    /// Measures a span from its start to `end`. It must have no pole there.
    pub fn new(span: &Span, end: f64) -> Self {
        let (mut rows, mut length) = (vec![(0.0, 0.0)], 0.0);
        let mut cuts = span.landmarks();
        cuts.retain(|t| *t < end);
        cuts.push(end.min(1.0));
        let tolerance = 1e-14 * span.extent().length();
        // A formula has no speed where it has no value.
        let speed = |t: f64| span.derivative(t).length();
        let speed = finite(&speed);
        for cut in cuts.windows(2) {
            adaptive(cut[0], cut[1], tolerance, &speed, &mut |t, part| {
                length += part;
                rows.push((t, length));
            });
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
        bisect(from, to, &|t| {
            so_far + gauss(from, t, |t| span.derivative(t).length()) < length
        })
    }
}
