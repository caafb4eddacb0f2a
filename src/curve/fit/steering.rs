//! Finds the settings that make a span do as it is asked, and those that keep the data's shape.

use std::ops::{Range, RangeInclusive};

use super::fitter::Fitter;
use crate::curve::method::context::Points;
use crate::curve::ranges::merged;
use crate::curve::{Adjustment, Axis, Error, Kind, Point, Reach, Scale, Settings, Span};

impl Fitter {
    /// The stretches of t on which a span breaks the data's shape. A plane curve is free to turn in
    /// a coordinate in which the points around the span turn.
    pub fn breaks(&self, index: usize, span: &Span, points: Points<'_>) -> Vec<Range<f64>> {
        let context = self.context(index, points);
        let offsets = if self.is_point_to_point() {
            -1..3
        } else {
            0..context.windows.of(index).len() as isize
        };
        let is_bound = |axis: &Axis| {
            let around = (offsets.clone())
                .filter_map(|offset| context.point(offset))
                .map(|point| point.position().along(*axis));
            span.kind() == Kind::Graph || around.clone().is_sorted() || around.rev().is_sorted()
        };
        span.breaks([Axis::X, Axis::Y].into_iter().filter(is_bound))
    }

    /// The setting that takes a span through `target`, or as near as it goes.
    pub fn pass_through(
        &self,
        span: usize,
        target: Point,
        points: Points<'_>,
    ) -> Result<Adjustment, Error> {
        self.check_points(span..span.saturating_add(1), points)?;
        if !target.is_finite() {
            return Err(Error::control(format!("no curve passes through {target}")));
        }
        self.scheme.pass_through(self.context(span, points), target)
    }

    /// Every setting that gives a span an inflection at `x`, in rising order.
    pub fn inflect_at(
        &self,
        span: usize,
        x: f64,
        points: Points<'_>,
    ) -> Result<Vec<Adjustment>, Error> {
        self.check_points(span..span.saturating_add(1), points)?;
        self.scheme.inflect_at(self.context(span, points), x)
    }

    /// The settings with one span's value of a parameter changed, and every other span as it is. A
    /// word such as `local`, or a key such as `through`, gives way to the numbers that it came to.
    pub fn with_span_value(
        &self,
        key: &str,
        span: usize,
        value: f64,
        points: Points<'_>,
    ) -> Result<Settings, Error> {
        let parameter = self.method().parameter(key)?;
        self.check_span(span)?;
        let count = self.span_count();
        let mut settings = self.without_solvers(key);
        if count == 1 || !parameter.per_span {
            return Ok(settings.with(key, value));
        }
        let given = self.resolved_settings().per_span(key);
        let mut list: Vec<f64> = match &given {
            Some(given) if settings == *self.settings() => {
                (0..count).map(|index| given.at(index)).collect()
            }
            _ => {
                let spans = self.fit(0..count, points)?.into_iter().enumerate();
                let otherwise = |index| given.as_ref().map_or(value, |given| given.at(index));
                spans
                    .map(|(index, span)| span.parameter(key).unwrap_or_else(|| otherwise(index)))
                    .collect()
            }
        };
        list[span] = value;
        settings.set(key, list);
        Ok(settings)
    }

    /// Whether these spans can be fitted, and have no [`Self::breaks`].
    fn keeps_shape(&self, spans: Range<usize>, points: Points<'_>) -> bool {
        let keeps = |run: Range<usize>| {
            self.fit(run.clone(), points).is_ok_and(|fitted| {
                let mut fitted = run.zip(&fitted);
                fitted.all(|(index, span)| self.breaks(index, span, points).is_empty())
            })
        };
        // A local fit stops at its first break. A global one costs as much for one span as for all.
        match self.method().reach() {
            Reach::Local(_) => spans.map(|index| index..index + 1).all(keeps),
            Reach::Global => keeps(spans),
        }
    }

    fn without_solvers(&self, key: &str) -> Settings {
        let mut settings = Settings::clone(self.settings());
        let parameters = self.method().parameters.iter();
        for solver in parameters.filter(|other| other.solves == Some(key)) {
            settings.remove(solver.key);
        }
        settings
    }

    /// The widest part of a range, or else of the parameter's slider, in which none of these spans
    /// has any [`Self::breaks`]. It is found by trial, and costs up to about a hundred fits of them.
    pub fn shape_range(
        &self,
        key: &str,
        within: Option<(f64, f64)>,
        spans: Range<usize>,
        points: Points<'_>,
    ) -> Option<RangeInclusive<f64>> {
        const STEPS: usize = 32;
        let parameter = self.method().parameter(key).ok()?;
        let (min, max) = within.or(parameter.slider)?;
        let value = |share: f64| {
            match parameter.scale {
                _ if share == 1.0 => max,
                Scale::Log if min > 0.0 => min * (max / min).powf(share),
                _ => min + (max - min) * share,
            }
            .clamp(min, max)
        };
        let others = self.without_solvers(key);
        let keeps = |share: f64| {
            let settings = others.clone().with(key, value(share));
            let Ok(trial) = Self::new(self.method(), &settings, self.given_count, points) else {
                return false;
            };
            // A setting such as a degree may change the number of spans.
            let end = match spans.end == self.span_count() {
                true => trial.span_count(),
                false => spans.end,
            };
            trial.keeps_shape(spans.start..end, points)
        };
        let share = |step: usize| step as f64 / STEPS as f64;
        let kept = (0..=STEPS)
            .filter(|&step| keeps(share(step)))
            .map(|step| step..step + 1);
        let widest = merged(kept.collect()).into_iter().max_by_key(Range::len)?;
        let edge = |inside: usize, outside: usize| {
            let (mut inside, mut outside) = (share(inside), share(outside));
            while (inside - outside).abs() > 1e-10 {
                let middle = 0.5 * (inside + outside);
                *(if keeps(middle) {
                    &mut inside
                } else {
                    &mut outside
                }) = middle;
            }
            if parameter.whole {
                value(inside).round()
            } else {
                value(inside)
            }
        };
        Some(
            edge(widest.start, widest.start.saturating_sub(1))
                ..=edge(widest.end - 1, widest.end.min(STEPS)),
        )
    }
}
