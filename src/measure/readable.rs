//! A fitted curve, as formulas read it.

use std::sync::OnceLock;

use super::{Fitted, InflectionChoice, InflectionPart, KnownCurve, Quantity, measure};
use crate::curve::{Behaviour, Curve, Kind, Point, Rounded, Span};
use crate::formula::{Along, CurveValues, Measure, spelling};

/// On a curve of more spans, a formula that reads it does not look for a corner at each join.
const MOST_JOINS: usize = 256;
/// An area across no more spans than this is added up afresh.
const FEW_SPANS: usize = 16;
const NO_VALUE: Rounded = Rounded {
    value: f64::NAN,
    error: 0.0,
};

#[derive(Debug)]
pub(super) struct ReadableCurve {
    curve: Curve,
    known: Option<KnownCurve>,
    cost: usize,
    // Each of these reads every span, and a sum may ask for it many times.
    overshoot: OnceLock<f64>,
    error: OnceLock<f64>,
    inflections: OnceLock<Vec<Point>>,
    /// The area from the curve's start to the start of each span.
    areas: OnceLock<Vec<Rounded>>,
}

impl ReadableCurve {
    pub fn new(curve: Curve, known: Option<KnownCurve>) -> Self {
        Self {
            cost: Fitted::span(&curve, 0).cost() + 10,
            curve,
            known,
            overshoot: OnceLock::new(),
            error: OnceLock::new(),
            inflections: OnceLock::new(),
            areas: OnceLock::new(),
        }
    }

    /// The range of a function's argument.
    fn domain(&self, along: Along) -> Option<(f64, f64)> {
        match along {
            Along::Coordinate(_) => Some((0.0, 1.0)),
            _ => Some(self.curve.domain().ok()?.into_inner()),
        }
    }

    /// The index of the span that holds a place, and the t there.
    fn locate(&self, along: Along, at: f64) -> Option<(usize, f64)> {
        // A place that misses an end by a rounding error is at that end.
        let (from, to) = self.domain(along)?;
        let at =
            Some(at.clamp(from, to)).filter(|near| (near - at).abs() <= 1e-12 * (to - from))?;
        match along {
            Along::Coordinate(_) => Some(Fitted::locate(&self.curve, at)),
            _ => self.curve.locate(at).ok(),
        }
    }

    /// A function's derivative at a place, which is at t on this span.
    fn on_span(&self, span: &Span, along: Along, order: u8, at: f64, t: f64) -> f64 {
        match (along, usize::from(order)) {
            (Along::Height, 0) if 0.0 < t && t < 1.0 => span.height(at, t),
            (Along::Height, 0) => span.point(t).y,
            (Along::Height, order) => span.by_x(order, t),
            (Along::Curvature, order) => span.curvature_by_x(order, t),
            (Along::Coordinate(axis), order) => {
                self.by_fraction(span.nth_derivative(order, t), axis, order)
            }
        }
    }

    /// One coordinate of a derivative by a span's t, as a derivative by the fraction of the whole curve.
    fn by_fraction(&self, derivative: Point, axis: usize, order: usize) -> f64 {
        [derivative.x, derivative.y][axis] * (self.curve.span_count() as f64).powi(order as i32)
    }

    fn areas(&self) -> &[Rounded] {
        self.areas.get_or_init(|| {
            let add = |sum: &mut Rounded, span: Span| {
                let own = self.curve.rounded_integral(span.start().x, span.end().x);
                Some(std::mem::replace(sum, *sum + own.unwrap_or(NO_VALUE)))
            };
            self.curve.spans().scan(Rounded::exact(0.0), add).collect()
        })
    }

    /// The area across many spans, without adding them all up again. It is NaN after a pole.
    fn long_area(&self, from: f64, to: f64) -> Option<Rounded> {
        let [first, last] = [from, to].map(|x| self.curve.locate(x).ok().map(|place| place.0));
        let (first, last) = (first?, last?);
        let up_to = |index: usize, x: f64| {
            let start = Fitted::span(&self.curve, index).start().x;
            Some(self.areas()[index] + self.curve.rounded_integral(start, x).ok()?)
        };
        let area = (first.abs_diff(last) > FEW_SPANS)
            .then(|| Some(up_to(last, to)? - up_to(first, from)?))??;
        // After far larger spans, the difference of two totals has lost its digits.
        let earlier = self.areas()[first.min(last)].error;
        (earlier <= 1e-10 * area.value.abs() || 2.0 * earlier <= 0.99 * area.error).then_some(area)
    }

    fn inflections(&self) -> &[Point] {
        self.inflections
            .get_or_init(|| self.curve.report().inflections)
    }

    fn inflection(&self, asked: &Measure<'_>) -> Result<f64, String> {
        let mut values = [None; 5];
        for &(key, value) in &asked.arguments {
            let index = InflectionChoice::KEYS
                .iter()
                .position(|&known| known == key);
            let slot = index
                .map(|index| &mut values[index])
                .filter(|slot| slot.is_none());
            let unread = || format!("cannot read `{key}={value}`: {}", InflectionChoice::usage());
            *slot.ok_or_else(unread)? = Some(value);
        }
        let choice = InflectionChoice::new(values)?;
        let part = InflectionPart::ALL
            .into_iter()
            .find(|part| part.name() == asked.part);
        Ok(part
            .and_then(|part| choice.measure(self.inflections(), part))
            .unwrap_or(f64::NAN))
    }

    fn span_parameter(&self, key: &str, number: f64) -> Result<f64, String> {
        let count = self.curve.span_count();
        let span =
            (number >= 1.0 && number.fract() == 0.0).then(|| self.curve.span(number as usize - 1));
        let span = span
            .flatten()
            .ok_or_else(|| format!("the curve has no span {number}; it has {count}"))?;
        span.parameter(key).ok_or_else(|| {
            let usual = [
                "y",
                "slope",
                "curvature",
                "area",
                "at",
                "length",
                "error",
                "overshoot",
                "inflections",
                "inflection",
            ];
            let known: Vec<_> = usual
                .into_iter()
                .chain(span.parameters().iter().map(|entry| entry.0))
                .collect();
            format!(
                "the curve has no `{key}`; {}",
                spelling::advice(key, "things to measure", &known)
            )
        })
    }
}

impl CurveValues for ReadableCurve {
    fn along(&self, along: Along, order: u8, at: f64) -> f64 {
        let Some((index, t)) = self.locate(along, at) else {
            return f64::NAN;
        };
        self.on_span(&Fitted::span(&self.curve, index), along, order, at, t)
    }

    fn rounded_along(&self, along: Along, order: u8, at: Rounded) -> Rounded {
        let Some((index, t)) = self.locate(along, at.value) else {
            return NO_VALUE;
        };
        let span = Fitted::span(&self.curve, index);
        let [value, rate] = [order, order.saturating_add(1)]
            .map(|order| self.on_span(&span, along, order, at.value, t));
        let order = usize::from(order);
        let own = match along {
            Along::Height => span.error_by_x(order, t),
            Along::Curvature => span.error_by_x(order + 2, t) / span.slope(t).hypot(1.0).powi(3),
            Along::Coordinate(axis) => self.by_fraction(span.error_by_t(order, t), axis, order),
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
        let Some((start, end)) = self
            .domain(along)
            .filter(|&(start, end)| from <= end && start <= to)
        else {
            return Behaviour::default();
        };
        let mut found = Behaviour {
            may_break: from < start || end < to,
            ..Behaviour::default()
        };
        let places = [from.max(start), to.min(end)].map(|at| match along {
            Along::Coordinate(_) => self.locate(along, at),
            _ => self.curve.locate_anywhere(at).ok(),
        });
        match places {
            [Some((index, first)), Some((other, last))] if index == other => {
                let span = Fitted::span(&self.curve, index);
                found = found | span.behaviour(first.min(last), first.max(last));
            }
            [Some((first, _)), Some((last, _))] => {
                found.is_busy = first.abs_diff(last) > 1;
                found.skips_join = true;
            }
            _ => found.may_break = true,
        }
        if self.curve.span_count() <= MOST_JOINS {
            found.may_break |= std::mem::take(&mut found.skips_join);
        }
        found
    }

    fn area(&self, from: Rounded, to: Rounded) -> Rounded {
        let area = (self
            .long_area(from.value, to.value)
            .filter(|area| area.is_known()))
        .unwrap_or_else(|| {
            self.curve
                .rounded_integral(from.value, to.value)
                .unwrap_or(NO_VALUE)
        });
        let uncertain = [from, to].into_iter().filter(|end| end.error > 0.0);
        let slivers =
            uncertain.map(|end| self.along(Along::Height, 0, end.value).abs() * end.error);
        Rounded::result(area.value, area.error + slivers.sum::<f64>())
    }

    fn measure(&self, asked: &Measure<'_>) -> Result<f64, String> {
        let of =
            |quantity| measure(&self.curve, &quantity, self.known.as_ref()).unwrap_or(f64::NAN);
        match (asked.name, asked.index) {
            ("inflection", None) => self.inflection(asked),
            ("length", None) => Ok(self.curve.length().unwrap_or(f64::INFINITY)),
            ("overshoot", None) => Ok(*self.overshoot.get_or_init(|| of(Quantity::Overshoot))),
            ("inflections", None) => Ok(self.inflections().len() as f64),
            ("error", None) if self.known.is_none() => Err(
                "the error needs the true curve, but this curve's data comes from no formula"
                    .into(),
            ),
            ("error", None) => Ok(*self.error.get_or_init(|| of(Quantity::Error))),
            (key, span) => self.span_parameter(key, span.unwrap_or(1.0)),
        }
    }

    fn cost(&self) -> usize {
        self.cost
    }
}
