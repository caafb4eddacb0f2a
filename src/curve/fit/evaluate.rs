//! A curve as a function of x: its value, derivatives and integral.

use std::ops::RangeInclusive;

use crate::curve::geometry::continuation::Continuation;
use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::survey::SingularityKind;
use crate::curve::geometry::surveyed::to_the_last_digit;
use crate::curve::numeric::lanes::vectorised;
use crate::curve::numeric::roots::bisect;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::wording::Exact;
use crate::curve::{Axis, Curve, Error, Kind, Point, Span};

/// How many places are located before they are evaluated. They stay in the first-level cache.
const BATCH: usize = 512;
/// How many places are looked up among the same 17 breakpoints.
const GROUP: usize = 8;

/// A place beyond one end of a curve.
pub struct Beyond {
    x: f64,
    /// The span and the t of that end.
    pub end: (usize, f64),
    pub continuation: Continuation,
    /// The continuation's parameter at the place.
    pub s: f64,
}

impl Beyond {
    /// A number that was found at this place, or an error if it overflowed.
    pub fn finite(&self, number: f64) -> Result<f64, Error> {
        if number.is_finite() {
            return Ok(number);
        }
        Err(Error::query(format!(
            "x = {} is too far out: the curve is too large there to compute",
            Exact(self.x)
        )))
    }
}

/// These work on any graph, and on a plane curve whose x only rises or only falls. They return an
/// error for any other curve, on a pole, and for an x outside the curve unless it has an
/// [extrapolation](Self::with_extrapolation).
impl Curve {
    /// The least and the greatest x.
    pub fn domain(&self) -> Result<RangeInclusive<f64>, Error> {
        let xs = self.breakpoints()?;
        let (first, last) = (xs[0], xs[xs.len() - 1]);
        Ok(first.min(last)..=first.max(last))
    }

    /// The span that holds `x`, and its t there. A data point belongs to the span that starts there.
    /// No span holds an x outside the curve, whatever its extrapolation.
    pub fn locate(&self, x: f64) -> Result<(usize, f64), Error> {
        let index = self.span_holding(x)?;
        Ok((index, self.span_at(index).t_at(x)?))
    }

    /// y at `x`.
    pub fn value_at(&self, x: f64) -> Result<f64, Error> {
        if let Some(beyond) = self.beyond(x)? {
            return beyond.finite(beyond.continuation.point(beyond.s).y);
        }
        let mut place = [x];
        self.evaluate(&[self.span_holding(x)?], &mut place)?;
        Ok(place[0])
    }

    /// y at each x. Any order will do, and rising order is quickest.
    pub fn values_at(&self, xs: &[f64]) -> Result<Vec<f64>, Error> {
        if self.extrapolation.is_none() {
            return self.values_inside(xs);
        }
        let (min, max) = self.domain()?.into_inner();
        let nearest: Vec<f64> = xs.iter().map(|x| x.clamp(min, max)).collect();
        let mut values = self.values_inside(&nearest)?;
        for (value, &x) in values.iter_mut().zip(xs) {
            if x < min || x > max {
                *value = self.value_at(x)?;
            }
        }
        Ok(values)
    }

    fn values_inside(&self, xs: &[f64]) -> Result<Vec<f64>, Error> {
        let breakpoints = self.breakpoints()?;
        let mut values = Vec::with_capacity(xs.len());
        let mut spans = [0; BATCH];
        let mut span = 0;
        for batch in xs.chunks(BATCH) {
            let found = &mut spans[..batch.len()];
            vectorised(
                #[inline(always)]
                || self.find_spans(breakpoints, batch, span, found),
            )?;
            span = found[batch.len() - 1];
            let done = values.len();
            values.extend_from_slice(batch);
            self.evaluate(&spans[..batch.len()], &mut values[done..])?;
        }
        Ok(values)
    }

    /// dy/dx at `x`.
    pub fn slope_at(&self, x: f64) -> Result<f64, Error> {
        if let Some(beyond) = self.beyond(x)? {
            return beyond.finite(beyond.continuation.derivatives(beyond.s)[0]);
        }
        let span = self.span_at(self.span_holding(x)?);
        let slope = span.slope(span.t_at(x)?);
        match slope.is_nan() {
            true => Err(Error::query(format!(
                "the curve has no slope at x = {}",
                Exact(x)
            ))),
            false => Ok(slope),
        }
    }

    /// d²y/dx² at `x`.
    pub fn second_derivative_at(&self, x: f64) -> Result<f64, Error> {
        if let Some(beyond) = self.beyond(x)? {
            return beyond.finite(beyond.continuation.derivatives(beyond.s)[1]);
        }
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
        Ok(self.rounded_integral(from, to)?.value)
    }

    /// The same, with a bound on its error.
    pub(crate) fn rounded_integral(&self, from: f64, to: f64) -> Result<Rounded, Error> {
        // Each limit is brought back to the curve's end, with the area that lies beyond that end.
        let limit = |x: f64| match self.beyond(x)? {
            Some(beyond) => Ok((
                (beyond.end, x),
                beyond.finite(beyond.continuation.area(beyond.s))?,
            )),
            None => self.locate(x).map(|place| ((place, x), 0.0)),
        };
        let ((start, before), (end, after)) = (limit(from)?, limit(to)?);
        let (sign, start, end) = if start <= end {
            (1.0, start, end)
        } else {
            (-1.0, end, start)
        };
        let ((first, first_t), (last, last_t)) = (start.0, end.0);
        let mut sum = Rounded::exact(0.0);
        for index in first..=last {
            let span = self.span_at(index);
            let from = if index == first {
                (first_t, start.1)
            } else {
                (0.0, span.start().x)
            };
            let to = if index == last {
                (last_t, end.1)
            } else {
                (1.0, span.end().x)
            };
            sum = sum + span.area(from, to)?;
            if !sum.value.is_finite() {
                return Err(self.fitter().overflow(index));
            }
        }
        Ok(Rounded::result(sign * sum.value, sum.error) - Rounded::result(before - after, 0.0))
    }

    /// Where an x lies on the curve's continuation. `None` if it has none, or x is not beyond an end.
    pub(in crate::curve) fn beyond(&self, x: f64) -> Result<Option<Beyond>, Error> {
        let Some(how) = self.extrapolation.filter(|_| x.is_finite()) else {
            return Ok(None);
        };
        if self.domain()?.contains(&x) {
            return Ok(None);
        }
        let xs = self.breakpoints()?;
        let is_before_start = (x < xs[0]) == (xs[0] < xs[xs.len() - 1]);
        let end = self.outer_ends()[usize::from(!is_before_start)];
        let continuation = Continuation::new(&self.span_at(end.0), end.1, how)?;
        Ok(Some(Beyond {
            x,
            end,
            s: continuation.s_at(x)?,
            continuation,
        }))
    }

    /// The span and the t at which the curve starts, and those at which it ends. Spans between
    /// repeated points have no direction to go on in, and are passed over.
    pub(in crate::curve) fn outer_ends(&self) -> [(usize, f64); 2] {
        let mut spans = 0..self.span_count();
        let moves = |index: &usize| self.span_at(*index).extent() != Point::ZERO;
        let first = spans.clone().find(moves).unwrap_or(0);
        [(first, 0.0), (spans.rfind(moves).unwrap_or(0), 1.0)]
    }

    /// Finds the span that holds each x. It looks first just after span `from`, and then just after
    /// each span that it has found, which is where the next x is if they rise.
    #[inline(always)]
    fn find_spans(
        &self,
        breakpoints: &[f64],
        xs: &[f64],
        mut from: usize,
        spans: &mut [usize],
    ) -> Result<(), Error> {
        for (spans, group) in spans.chunks_mut(GROUP).zip(xs.chunks(GROUP)) {
            let near = breakpoints[from..].first_chunk().zip(group.first_chunk());
            if let Some((near, group)) = near
                && let Some(steps) = spans_among(near, group)
            {
                for (span, step) in spans.iter_mut().zip(steps) {
                    *span = from + step;
                }
            } else {
                for (span, &x) in spans.iter_mut().zip(group) {
                    *span = self.span_holding(x)?;
                }
            }
            from = spans[spans.len() - 1];
        }
        Ok(())
    }

    /// Replaces each x by its y, given its span.
    fn evaluate(&self, spans: &[usize], places: &mut [f64]) -> Result<(), Error> {
        if self
            .sloped_points()
            .is_some_and(|(hermite, points)| hermite.evaluate(points, spans, places))
            || self.fitter().scheme.evaluate(spans, places)
        {
            return Ok(());
        }
        let mut places = places.iter_mut();
        for same in spans.chunk_by(|a, b| a == b) {
            let span = self.span_at(same[0]);
            for place in places.by_ref().take(same.len()) {
                *place = span.height(*place, span.t_at(*place)?);
            }
        }
        Ok(())
    }

    pub(crate) fn span_holding(&self, x: f64) -> Result<usize, Error> {
        let domain = self.domain()?;
        // An end that was worked out, and is no data point, may be a rounding error short.
        let slack = match self.is_point_to_point() {
            true => 0.0,
            false => 8.0 * f64::EPSILON * domain.start().abs().max(domain.end().abs()),
        };
        if !(domain.start() - slack..=domain.end() + slack).contains(&x) {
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
        if self.method().kind() == Kind::Graph && self.is_point_to_point() {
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
                if let Some(near) = span.turns_back(rises) {
                    return Err(Error::NotAGraph { near });
                }
                xs.push(span.end().x);
            }
            if first.x == last.x {
                Err(Error::NotAGraph { near: first })
            } else {
                Ok(xs)
            }
        };
        self.cache
            .breakpoints
            .get_or_init(measure)
            .as_deref()
            .map_err(Error::clone)
    }
}

impl Span {
    /// The first place at which its x falls if it should rise, or rises if it should not.
    pub(super) fn turns_back(&self, should_rise: bool) -> Option<Point> {
        let runs = self.runs(Axis::X);
        let wrong = runs.iter().find(|run| run.positive != should_rise)?;
        Some(self.point(wrong.from))
    }

    /// The t at an x between its ends, if x is monotone on the span.
    pub(crate) fn t_reaching(&self, x: f64) -> f64 {
        let (run, width) = (x - self.start.x, self.end.x - self.start.x);
        match self.kind {
            Kind::Graph if x == self.start.x => 0.0,
            Kind::Graph => (run / width).clamp(0.0, 1.0),
            Kind::Plane if x == self.start.x || run / width < 0.0 => 0.0,
            Kind::Plane if x == self.end.x || run / width > 1.0 => 1.0,
            Kind::Plane => bisect(0.0, 1.0, &|t| (self.offset(t).x < run) == (width > 0.0)),
        }
    }

    /// The same, if the span has a value there.
    pub(crate) fn t_at(&self, x: f64) -> Result<f64, Error> {
        let t = self.t_reaching(x);
        if let SpanFormula::Analytic(curve) = &self.form {
            let Some(near) = curve.singularity_at(t) else {
                return Ok(t);
            };
            let (y, place) = (
                self.height(x, t),
                to_the_last_digit(self.own_variable(x, t)),
            );
            return match near.kind {
                // One side of a pole may be tame, as in `if(x <= 0, 0, 1/x)`.
                SingularityKind::Pole if !curve.curve.rounded(0, place).is_finite() => {
                    Err(Error::Pole { x })
                }
                _ if !y.is_finite() => Err(Error::query(format!(
                    "the curve has no value at x = {}",
                    Exact(x)
                ))),
                // The slope at a jump is that of the side that has the point.
                SingularityKind::Jump => {
                    let miss = |side: f64| (self.point(side).y - y).abs();
                    Ok(if miss(near.from) < miss(near.to) {
                        near.from
                    } else {
                        near.to
                    })
                }
                _ => Ok(t),
            };
        }
        let is_pole = |pole: &f64| (t - pole).abs() <= 4.0 * f64::EPSILON * pole.min(1.0 - pole);
        if self.poles().iter().any(is_pole) {
            Err(Error::Pole { x })
        } else {
            Ok(t)
        }
    }
}

/// Which of 16 spans holds each x, if they all do. Counting the breakpoints before an x is quicker
/// than a search, because it has no branches and is vectorised.
#[inline(always)]
fn spans_among(breakpoints: &[f64; 17], xs: &[f64; GROUP]) -> Option<[usize; GROUP]> {
    let mut are_inside = true;
    for &x in xs {
        are_inside &= (breakpoints[0] <= x) & (x < breakpoints[16]);
    }
    let mut counts = [0; GROUP];
    for &breakpoint in &breakpoints[1..16] {
        for (count, &x) in counts.iter_mut().zip(xs) {
            *count += usize::from(breakpoint <= x);
        }
    }
    are_inside.then_some(counts)
}
