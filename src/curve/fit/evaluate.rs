//! A curve as a function of x: its value, derivatives and integral.

use std::ops::RangeInclusive;

use crate::curve::geometry::span::Form;
use crate::curve::numeric::bernstein;
use crate::curve::numeric::quadrature::gauss;
use crate::curve::numeric::roots::bisect;
use crate::curve::{Axis, Curve, Error, Kind, Span};

/// How many places are located before they are evaluated. They stay in the first-level cache.
const BATCH: usize = 512;
/// How many places are looked up among the same 17 breakpoints.
const GROUP: usize = 8;

/// These work on any graph, and on a plane curve whose x only rises or only falls. They return an
/// error for any other curve, for an x outside the curve, and on a pole.
impl Curve {
    /// The least and the greatest x.
    pub fn domain(&self) -> Result<RangeInclusive<f64>, Error> {
        let xs = self.breakpoints()?;
        let (first, last) = (xs[0], xs[xs.len() - 1]);
        Ok(first.min(last)..=first.max(last))
    }

    /// The span that holds `x`, and its t there. A data point belongs to the span that starts there.
    pub fn locate(&self, x: f64) -> Result<(usize, f64), Error> {
        let index = self.span_holding(x)?;
        Ok((index, self.span_at(index).t_at(x)?))
    }

    /// y at `x`.
    pub fn value_at(&self, x: f64) -> Result<f64, Error> {
        let mut place = [x];
        self.evaluate(&[self.span_holding(x)?], &mut place)?;
        Ok(place[0])
    }

    /// y at each x. Any order will do, and rising order is quickest.
    pub fn values_at(&self, xs: &[f64]) -> Result<Vec<f64>, Error> {
        let breakpoints = self.breakpoints()?;
        let mut values = Vec::with_capacity(xs.len());
        let mut spans = [0; BATCH];
        let mut span = 0;
        for batch in xs.chunks(BATCH) {
            // Every place of a group is looked up from the group's first span, and not from the span
            // of the place before it, so that the processor can do the searches side by side.
            for (slots, group) in spans.chunks_mut(GROUP).zip(batch.chunks(GROUP)) {
                let (first, near) = (span, breakpoints[span..].first_chunk::<17>());
                for (slot, &x) in slots.iter_mut().zip(group) {
                    span = match near {
                        Some(near) if near[0] <= x && x < near[16] => {
                            first + last_not_after(near, x)
                        }
                        _ => self.span_holding(x)?,
                    };
                    *slot = span;
                }
            }
            let done = values.len();
            values.extend_from_slice(batch);
            self.evaluate(&spans[..batch.len()], &mut values[done..])?;
        }
        Ok(values)
    }

    /// dy/dx at `x`.
    pub fn slope_at(&self, x: f64) -> Result<f64, Error> {
        let span = self.span_at(self.span_holding(x)?);
        Ok(span.slope(span.t_at(x)?))
    }

    /// d²y/dx² at `x`.
    pub fn second_derivative_at(&self, x: f64) -> Result<f64, Error> {
        let span = self.span_at(self.span_holding(x)?);
        let t = span.t_at(x)?;
        let (first, second) = (span.derivative(t), span.second_derivative(t));
        let value = (second.y - second.x * (first.y / first.x)) / first.x / first.x;
        if value.is_nan() {
            Err(Error::NotAGraph {
                near: span.point(t),
            })
        } else {
            Ok(value)
        }
    }

    /// The integral of y by x, from `from` to `to`.
    pub fn integral(&self, from: f64, to: f64) -> Result<f64, Error> {
        let (start, end) = (self.locate(from)?, self.locate(to)?);
        let (sign, start, end) = if start <= end {
            (1.0, start, end)
        } else {
            (-1.0, end, start)
        };
        let mut sum = 0.0;
        for index in start.0..=end.0 {
            let from = if index == start.0 { start.1 } else { 0.0 };
            let to = if index == end.0 { end.1 } else { 1.0 };
            sum += self.span_at(index).area(from, to)?;
            if !sum.is_finite() {
                return Err(Error::overflow([index, index + 1]));
            }
        }
        Ok(sign * sum)
    }

    /// Replaces each x by its y, given its span.
    fn evaluate(&self, spans: &[usize], places: &mut [f64]) -> Result<(), Error> {
        if self
            .sloped_points()
            .is_some_and(|(hermite, points)| hermite.evaluate(points, spans, places))
        {
            return Ok(());
        }
        let mut places = places.iter_mut();
        for same in spans.chunk_by(|a, b| a == b) {
            let span = self.span_at(same[0]);
            for place in places.by_ref().take(same.len()) {
                *place = span.point(span.t_at(*place)?).y;
            }
        }
        Ok(())
    }

    fn span_holding(&self, x: f64) -> Result<usize, Error> {
        let domain = self.domain()?;
        if !domain.contains(&x) {
            return Err(Error::OutOfRange {
                x,
                min: *domain.start(),
                max: *domain.end(),
            });
        }
        let xs = self.breakpoints()?;
        let rises = xs[0] < xs[xs.len() - 1];
        Ok(xs[1..xs.len() - 1]
            .partition_point(|start| if rises { *start <= x } else { *start >= x }))
    }

    /// The x at which each span starts, and the last ends.
    fn breakpoints(&self) -> Result<&[f64], Error> {
        if self.method().kind() == Kind::Graph {
            return Ok(self.data().xs());
        }
        let measure = || {
            let (first, last) = (
                self.span_at(0).start(),
                self.span_at(self.span_count() - 1).end(),
            );
            let rises = first.x < last.x;
            let mut xs = vec![first.x];
            for span in self.spans() {
                if let Some(run) = span.runs(Axis::X).iter().find(|run| run.positive != rises) {
                    return Err(Error::NotAGraph {
                        near: span.point(run.from),
                    });
                }
                xs.push(span.end().x);
            }
            if first.x == last.x {
                Err(Error::NotAGraph { near: first })
            } else {
                Ok(xs)
            }
        };
        self.plane_breakpoints
            .get_or_init(measure)
            .as_deref()
            .map_err(Error::clone)
    }
}

impl Span {
    /// The t at an x between its ends, if x is monotone on the span.
    fn t_at(&self, x: f64) -> Result<f64, Error> {
        let (run, width) = (x - self.start.x, self.end.x - self.start.x);
        let t = match self.kind {
            Kind::Graph => run / width,
            Kind::Plane if x == self.start.x => 0.0,
            Kind::Plane if x == self.end.x => 1.0,
            Kind::Plane => bisect(0.0, 1.0, &|t| (self.offset(t).x < run) == (width > 0.0)),
        };
        let is_pole = |pole: &f64| (t - pole).abs() <= 4.0 * f64::EPSILON * pole.min(1.0 - pole);
        if self.poles().iter().any(is_pole) {
            Err(Error::Pole { x })
        } else {
            Ok(t)
        }
    }

    /// The integral of y by x between two values of t, in rising order.
    fn area(&self, from: f64, to: f64) -> Result<f64, Error> {
        let above_start: f64 = match &self.form {
            Form::Beziers(pieces) => pieces
                .iter()
                .map(|piece| {
                    let mut heights = bernstein::Coefficients::from_elem(piece.offset.y, 1);
                    for leg in &piece.legs {
                        heights.push(heights[heights.len() - 1] + leg.y);
                    }
                    let runs: Vec<f64> = piece
                        .legs
                        .iter()
                        .map(|leg| leg.x * piece.legs.len() as f64)
                        .collect();
                    let integrand = bernstein::product(&heights, &runs);
                    let [from, to] =
                        [from, to].map(|t| ((t - piece.from) / piece.width).clamp(0.0, 1.0));
                    bernstein::integral(&integrand, to) - bernstein::integral(&integrand, from)
                })
                .sum(),
            Form::Trig(trig) => {
                let pole = trig.pole();
                if let Some(pole) = pole.filter(|pole| (from..=to).contains(pole)) {
                    return Err(Error::Pole { x: self.x_at(pole) });
                }
                // Steps shrink towards a pole, so that each is short beside its distance from it.
                let mut cuts = trig.graded_grid(4.0, 4.0);
                let near_pole = (0..200)
                    .map(|step| 0.8_f64.powi(step))
                    .flat_map(|gap| [-gap, gap]);
                cuts.extend(
                    pole.into_iter()
                        .flat_map(|pole| near_pole.clone().map(move |gap| pole + gap)),
                );
                cuts.retain(|t| from < *t && *t < to);
                cuts.extend([from, to]);
                cuts.sort_by(f64::total_cmp);
                let parts = cuts
                    .windows(2)
                    .map(|cut| gauss(cut[0], cut[1], |t| self.offset(t).y));
                self.duration * parts.sum::<f64>()
            }
        };
        Ok(above_start + self.start.y * (self.offset(to).x - self.offset(from).x))
    }
}

/// A binary search without branches, which would be mispredicted half of the time.
#[inline]
fn last_not_after(breakpoints: &[f64; 17], x: f64) -> usize {
    let step =
        |index: usize, step: usize| index + step * usize::from(breakpoints[index + step] <= x);
    step(step(step(step(0, 8), 4), 2), 1)
}
