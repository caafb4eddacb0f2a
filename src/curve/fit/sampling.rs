//! Places along a curve: evenly spaced in its parameter, in x or in arc length, or as few as will do.

use crate::curve::analysis::length::LengthTable;
use crate::curve::wording::{Exact, Short};
use crate::curve::{Curve, Error, Point, Span};

/// A place on a curve. Ask its [span](Curve::span) for the tangent or the curvature at `t`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Sample {
    /// The span that holds it. A data point belongs to the span that starts there, and a place beyond
    /// an end to the span at that end.
    pub span: usize,
    /// The span's parameter there. Beyond an end, it is below 0 or above 1.
    pub t: f64,
    /// The place itself.
    pub point: Point,
}

impl Sample {
    pub(in crate::curve) fn on(index: usize, span: &Span, t: f64) -> Self {
        Self {
            span: index,
            t,
            point: span.point(t),
        }
    }
}

impl Curve {
    /// The place at `x`.
    ///
    /// # Errors
    /// As for [`Self::value_at`].
    pub fn sample_at(&self, x: f64) -> Result<Sample, Error> {
        let (span, t, y) = match self.beyond(x)? {
            Some(beyond) => {
                let (continuation, s) = (&beyond.continuation, beyond.s);
                (
                    beyond.end.0,
                    continuation.t_at(s),
                    beyond.finite(continuation.point(s).y)?,
                )
            }
            None => {
                let (span, t) = self.locate(x)?;
                (span, t, self.span_at(span).height(x, t))
            }
        };
        Ok(Sample {
            span,
            t,
            point: Point::new(x, y),
        })
    }

    /// `per_span` places on each span, evenly spaced in its parameter from its start, and then the
    /// curve's end. A place on a pole is left out, and a `per_span` of 0 gives only the end.
    pub fn samples(&self, per_span: usize) -> impl Iterator<Item = Sample> {
        let last = self.span_count() - 1;
        let within = self.spans().enumerate().flat_map(move |(index, span)| {
            let poles = span.poles();
            (0..per_span)
                .map(move |step| Sample::on(index, &span, step as f64 / per_span as f64))
                .filter(move |Sample { t, point, .. }| {
                    point.is_finite()
                        && (*t == 0.0 || poles.iter().all(|pole| (pole - t).abs() > 1e-15))
                })
        });
        let end = Sample::on(last, &self.span_at(last), 1.0);
        within.chain(Some(end).filter(|end| end.point.is_finite()))
    }

    /// The places at even steps of x from the curve's start, as far as its end. Decimal steps stay
    /// decimal: the fourth step of 0.1 from 0 is at 0.3. A place on a pole is an error of its own.
    ///
    /// # Errors
    /// If the curve is no graph, or `step` is not above 0, or is finer than x can resolve.
    pub fn samples_by_x(
        &self,
        step: f64,
    ) -> Result<impl ExactSizeIterator<Item = Result<Sample, Error>>, Error> {
        let (min, max) = self.domain()?.into_inner();
        require_positive("the step", step)?;
        let resolution = 2.0 * f64::EPSILON * min.abs().max(max.abs());
        if step < 2.0 * resolution {
            return Err(Error::query(format!(
                "a step of {} is finer than x can resolve on this curve; the limit is {}",
                Exact(step),
                Short(2.0 * resolution)
            )));
        }
        // A last step that passes the end by only a rounding error lands on it.
        let steps = ((max - min + resolution) / step) as usize;
        let start = self.span_at(0).start().x;
        let x = even_steps(start, if start == min { step } else { -step }, steps);
        Ok((0..steps.saturating_add(1)).map(move |k| self.sample_at(x(k).clamp(min, max))))
    }

    /// `count` places evenly spaced in arc length, from the curve's start to its end. On a closed
    /// curve the last is the first again.
    ///
    /// # Errors
    /// If `count` is below 2, or the curve has a pole.
    pub fn samples_by_length(
        &self,
        count: usize,
    ) -> Result<impl ExactSizeIterator<Item = Sample>, Error> {
        if count < 2 {
            return Err(Error::query(format!(
                "points along a curve include both its ends, so there must be at least 2, not {count}"
            )));
        }
        let (total, lengths) = (self.length()?, self.lengths());
        let mut measured: Option<(usize, Span, LengthTable)> = None;
        Ok((0..count).map(move |k| {
            let length = total * (k as f64 / (count - 1) as f64);
            let index = lengths[1..self.span_count()].partition_point(|start| *start <= length);
            measured.take_if(|(measured, ..)| *measured != index);
            let (_, span, table) = measured.get_or_insert_with(|| {
                let span = self.span_at(index);
                let table = LengthTable::new(&span, 1.0);
                (index, span, table)
            });
            let t = if k + 1 == count {
                1.0
            } else {
                table.t_at(span, length - lengths[index])
            };
            Sample::on(index, span, t)
        }))
    }

    /// The corners of a broken line that stays within `tolerance` of the curve. They lie on the
    /// curve, and include the ends of every span.
    ///
    /// # Errors
    /// If the curve has a pole, or `tolerance` is not above 0, or is lost in rounding.
    pub fn flatten(&self, tolerance: f64) -> Result<impl Iterator<Item = Point>, Error> {
        self.check_tolerance(tolerance)?;
        let rest = self.spans().flat_map(move |span| span.flattened(tolerance));
        Ok(std::iter::once(self.span_at(0).start()).chain(rest))
    }

    /// Checks that simpler pieces can follow the whole curve this closely.
    pub(in crate::curve) fn check_tolerance(&self, tolerance: f64) -> Result<(), Error> {
        require_positive("the tolerance", tolerance)?;
        let mut least: f64 = 0.0;
        for span in self.spans() {
            span.refuse_pole()?;
            least = least.max(1e-12 * span.extent().length());
        }
        if tolerance < least {
            return Err(Error::query(format!(
                "a tolerance of {} is lost in rounding on this curve; the limit is {}",
                Exact(tolerance),
                Short(least)
            )));
        }
        Ok(())
    }
}

fn require_positive(what: &str, number: f64) -> Result<(), Error> {
    if number > 0.0 && number.is_finite() {
        return Ok(());
    }
    Err(Error::query(format!(
        "{what} must be a finite number above 0, not {}",
        Exact(number)
    )))
}

/// The x after k steps. If `start` and `step` are short decimals, it counts in whole units of their
/// last digit, which is exact, and rounds only once.
fn even_steps(start: f64, step: f64, steps: usize) -> impl Fn(usize) -> f64 {
    let in_units = |scale: f64| (scale, (start * scale).round(), (step * scale).round());
    let is_exact = |&(scale, first, stride): &(f64, f64, f64)| {
        first / scale == start
            && stride / scale == step
            && first.abs() + stride.abs() * (steps as f64) < 2.0_f64.powi(53)
    };
    let mut scales = (0..=15).map(|digits| in_units(10.0_f64.powi(digits)));
    let (scale, first, stride) = scales.find(is_exact).unwrap_or((1.0, start, step));
    move |k| (first + stride * k as f64) / scale
}
