//! A fitted curve, as formulas read it.

use std::borrow::Cow;

use super::indirect::within;
use super::measured::{NO_RANGE, NO_VALUE};
use super::measures::{MEASURES, MeasureKind};
use super::{InflectionChoice, InflectionPart, Logarithms, MeasuredCurve};
use crate::curve::{Behaviour, Kind, Point, RangeSource, Rounded, Span};
use crate::formula::{Along, CURVE_FUNCTIONS, CurveValues, Measure, spelling};

/// On a curve of more spans, a formula that reads it does not look for a corner at each join.
const MOST_JOINS: usize = 256;
/// An area across no more spans than this is added up afresh.
const FEW_SPANS: usize = 16;

impl MeasuredCurve {
    pub(super) fn has_few_joins(&self) -> bool {
        self.span_count() <= MOST_JOINS
    }

    /// The range of a function's argument.
    fn range(&self, along: Along) -> Option<(f64, f64)> {
        match along {
            Along::Coordinate(_) => Some((0.0, 1.0)),
            _ => Some(self.domain().ok()?.into_inner()),
        }
    }

    /// A wider copy of a graph with no range of its own, if it takes one to reach these places.
    fn beyond(&self, along: Along, places: [f64; 2]) -> Option<&Self> {
        let is_by_x = matches!(along, Along::Height | Along::Curvature);
        (is_by_x.then(|| self.reaching(places))).filter(|&wider| wider != self)
    }

    /// The span that holds a place, and the t there.
    fn place(&self, along: Along, at: f64) -> Option<(Cow<'_, Span>, f64)> {
        let at = within(self.range(along)?, at)?;
        if let Along::Coordinate(_) = along {
            let (index, t) = self.locate_fraction(at);
            return Some((self.span_ref(index), t));
        }
        let span = self.span_ref(self.span_holding(at).ok()?);
        let t = span.t_at(at).ok()?;
        Some((span, t))
    }

    /// A function's derivative at a place, which is at t on this span.
    fn on_span(&self, span: &Span, along: Along, order: u8, at: f64, t: f64) -> f64 {
        match (along, usize::from(order)) {
            (Along::Height, 0) if 0.0 < t && t < 1.0 => span.height(at, t),
            (Along::Height, 0) => span.point(t).y,
            (Along::Height, order) => span.by_x(order, t),

            (Along::Coordinate(axis), order) => {
                self.by_fraction(span.nth_derivative(order, t), axis, order)
            }
            (_, order) => span.curvature_by_x(order, t),
        }
    }

    /// One coordinate of a derivative by a span's t, as a derivative by the fraction of the whole curve.
    fn by_fraction(&self, derivative: Point, axis: usize, order: usize) -> f64 {
        [derivative.x, derivative.y][axis] * (self.span_count() as f64).powi(order as i32)
    }

    /// The area across many spans, without adding them all up again. It is NaN across a pole.
    fn long_area(&self, from: f64, to: f64) -> Option<Rounded> {
        let (first, last) = (self.span_holding(from).ok()?, self.span_holding(to).ok()?);
        if first > last {
            return Some(Rounded::exact(0.0) - self.long_area(to, from)?);
        }
        let inner = Some(first + 1..last).filter(|_| last - first > FEW_SPANS)?;
        let head = self
            .rounded_integral(from, self.point(inner.start).x)
            .ok()?;
        let tail = self.rounded_integral(self.point(inner.end).x, to).ok()?;
        Some(head + self.area_of(inner) + tail)
    }

    fn inflection(&self, asked: &Measure<'_>) -> Result<f64, String> {
        let argument = |&(key, value)| (key, Some(value), format!("{key}={value}"));
        let choice = InflectionChoice::of(asked.arguments.iter().map(argument))?;
        let part = InflectionPart::ALL
            .into_iter()
            .find(|part| part.name() == asked.part);
        Ok(part
            .and_then(|part| choice.measure(self.inflections(), part))
            .unwrap_or(f64::NAN))
    }

    fn span_parameter(&self, key: &str, number: f64) -> Result<f64, String> {
        let count = self.span_count();
        let span = (number >= 1.0 && number.fract() == 0.0).then(|| self.span(number as usize - 1));
        let span = span
            .flatten()
            .ok_or_else(|| format!("the curve has no span {number}; it has {count}"))?;
        span.parameter(key).ok_or_else(|| {
            let functions = CURVE_FUNCTIONS.iter().map(|function| function.name);
            let known: Vec<_> = (functions.chain(MEASURES.map(|row| row.0)))
                .chain(span.parameters().iter().map(|entry| entry.0))
                .collect();
            format!(
                "the curve has no `{key}`; {}",
                spelling::advice(key, "things to measure", &known)
            )
        })
    }
}

impl CurveValues for MeasuredCurve {
    fn along(&self, along: Along, order: u8, at: f64) -> f64 {
        if along.is_indirect() {
            return self.indirect(along, order, at).unwrap_or(f64::NAN);
        }
        if let Some(wider) = self.beyond(along, [at; 2]) {
            return wider.along(along, order, at);
        }
        let place = self.place(along, at);
        place.map_or(f64::NAN, |(span, t)| {
            self.on_span(&span, along, order, at, t)
        })
    }

    fn rounded_along(&self, along: Along, order: u8, at: Rounded) -> Rounded {
        if along.is_indirect() {
            return self.rounded_indirect(along, order, at);
        }
        if let Some(wider) = self.beyond(along, [at.value; 2]) {
            return wider.rounded_along(along, order, at);
        }
        let Some((span, t)) = self.place(along, at.value) else {
            return NO_VALUE;
        };
        let [value, rate] = [order, order.saturating_add(1)]
            .map(|order| self.on_span(&span, along, order, at.value, t));
        let order = usize::from(order);
        let own = match along {
            Along::Height => span.error_by_x(order, t),

            Along::Coordinate(axis) => self.by_fraction(span.error_by_t(order, t), axis, order),
            _ => span.error_by_x(order + 2, t) / span.slope(t).hypot(1.0).powi(3),
        };
        // The place is rounded once more as it becomes a span's t.
        let width = match along {
            Along::Coordinate(_) => 1.0,
            Along::Height if order == 0 && span.kind() == Kind::Graph => 0.0,
            _ => (at.value - span.start().x).abs(),
        };
        let drift = rate.abs() * (at.error + 2.0 * f64::EPSILON * width);
        let known = [own, drift].into_iter().filter(|error| error.is_finite());
        Rounded::result(value, known.sum())
    }

    fn behaviour(&self, along: Along, from: f64, to: f64) -> Behaviour {
        if along.is_indirect() {
            return self.behaviour_of_indirect(along, from, to);
        }
        if let Some(wider) = self.beyond(along, [from, to]) {
            return wider.behaviour(along, from, to);
        }
        let Some((start, end)) = self
            .range(along)
            .filter(|&(start, end)| from <= end && start <= to)
        else {
            return Behaviour::default();
        };
        let mut found = Behaviour {
            may_break: from < start || end < to,
            ..Behaviour::default()
        };
        let ends = [from.max(start), to.min(end)];
        let places = ends.map(|at| match along {
            Along::Coordinate(_) => Some(self.locate_fraction(at)),
            _ => Some((self.span_holding(at).ok()?, f64::NAN)),
        });
        match places {
            [Some((index, first)), Some((other, last))] if index == other => {
                let span = self.span_ref(index);
                let [first, last] = match along {
                    Along::Coordinate(_) => [first, last],
                    _ => ends.map(|x| span.t_reaching(x)),
                };
                found = found | span.behaviour(first.min(last), first.max(last));
            }
            [Some((first, _)), Some((last, _))] => {
                found.is_busy = first.abs_diff(last) > 1;
                found.skips_join = true;
                found.join = Some(match along {
                    Along::Coordinate(_) => (first + 1) as f64 / self.span_count() as f64,
                    _ => self.point(first.min(last) + 1).x,
                });
            }
            _ => found.may_break = true,
        }
        if self.has_few_joins() {
            found.may_break |= std::mem::take(&mut found.skips_join);
        }
        found
    }

    fn area(&self, from: Rounded, to: Rounded, [x, y]: [bool; 2]) -> Rounded {
        if x || y {
            return (self.plain_area([from, to], Logarithms { x, y })).unwrap_or(NO_VALUE);
        }
        if let Some(wider) = self.beyond(Along::Height, [from.value, to.value]) {
            return wider.area(from, to, [x, y]);
        }
        let area = (self
            .long_area(from.value, to.value)
            .filter(|area| area.is_known()))
        .unwrap_or_else(|| {
            self.rounded_integral(from.value, to.value)
                .unwrap_or(NO_VALUE)
        });
        let uncertain = [from, to].into_iter().filter(|end| end.error > 0.0);
        let slivers =
            uncertain.map(|end| self.along(Along::Height, 0, end.value).abs() * end.error);
        Rounded::result(area.value, area.error + slivers.sum::<f64>())
    }

    fn measure(&self, asked: &Measure<'_>) -> Result<f64, String> {
        self.check_range()?;
        // A span's own value of that name comes first.
        let row = (MEASURES.iter().find(|row| row.0 == asked.name))
            .filter(|_| self.span_ref(0).parameter(asked.name).is_none());
        match (asked.name, asked.index, row) {
            ("inflection", None, _) => self.inflection(asked),
            (_, None, Some((name, kind, take))) => {
                let number = self.kept(name, || take(self))?;
                let y = asked.logarithms[1] && *kind == MeasureKind::Height;
                let logarithms = Logarithms { x: false, y }.of_curve(self);
                Ok(logarithms.raise_tidily(Point::new(0.0, number)).y)
            }
            (name, Some(_), Some(_)) => Err(format!(
                "`{name}` is measured on the whole curve, and takes no span's number"
            )),
            (key, span, _) => self.span_parameter(key, span.unwrap_or(1.0)),
        }
    }

    fn check_range(&self) -> Result<(), String> {
        match self.course() {
            Some(course) if course.source == RangeSource::Guess => Err(NO_RANGE.into()),
            _ => Ok(()),
        }
    }

    fn cost(&self) -> usize {
        self.cost_of_a_value()
    }

    fn point_count(&self) -> usize {
        self.data().len()
    }
}
