//! Fits any part of a curve from only the points that reach it.

use std::ops::Range;
use std::sync::Arc;

use crate::curve::method::arrangement::Windows;
use crate::curve::method::context::{Points, SpanContext};
use crate::curve::method::hermite::{self, Hermite};
use crate::curve::method::scheme::Scheme;
use crate::curve::ranges::merged;
use crate::curve::settings::parameter::ListOf;
use crate::curve::settings::resolved::ResolvedSettings;
use crate::curve::wording::counted;
use crate::curve::{Error, Guide, Kind, Method, Point, Reach, Settings, Span, Value};

/// A method and its settings, ready for data of a known length. It holds no spans, and no points
/// beyond what a solver found from them, and is cheap to clone.
///
/// After points move, take their [`Self::spans_reached`] and call [`Self::update_global`]. If that
/// returns true then [`Self::fit`] every span, whose number may have changed, and otherwise only
/// those. The result is a fresh fit's, bit for bit. Lists of ranges are always in order and disjoint.
#[derive(Clone)]
pub struct Fitter {
    method: &'static Method,
    pub settings: Arc<Settings>,
    pub(in crate::curve) scheme: Arc<dyn Scheme>,
    /// The number of points in the data.
    pub(in crate::curve) given_count: usize,
    /// The same, less a last point that only repeats the first of a closed curve.
    pub(in crate::curve) point_count: usize,
    windows: Windows,
    /// Whether `scheme` is what a [`Solver`](crate::curve::method::scheme::Solver) made of the points.
    pub(in crate::curve) is_solved: bool,
    /// The number chosen for the whole curve (see [`SpanContext::global`]), and a span that needs it.
    global: (f64, usize),
}

#[cfg(all(test, feature = "scenes"))]
thread_local! {
    /// The method and the number of points of each fit that this thread has begun.
    pub static FITTED: std::cell::RefCell<Vec<(&'static str, usize)>> = const { std::cell::RefCell::new(Vec::new()) };
}

impl Fitter {
    /// Reads every point only if the method has a global quantity or a solver. A graph's must be in
    /// order of x.
    pub fn new(
        method: &'static Method,
        settings: &Settings,
        point_count: usize,
        points: Points<'_>,
    ) -> Result<Self, Error> {
        #[cfg(all(test, feature = "scenes"))]
        FITTED.with_borrow_mut(|fitted| fitted.push((method.name, point_count)));
        let mut scheme = method.scheme(settings)?;
        let given_count = point_count;
        let resolved = ResolvedSettings::new(method.parameters, settings);
        let closed = method.kind == Kind::Plane && scheme.closed(resolved);
        let point_count = distinct_count(closed, given_count, points);
        let needed = if closed { 3 } else { scheme.fewest_points() };
        if point_count < needed {
            return Err(Error::TooFewPoints {
                given: point_count,
                needed,
                closed,
            });
        }
        if let Some(limit) = method.max_points.filter(|limit| point_count > *limit) {
            return Err(Error::TooManyPoints {
                method: method.name,
                given: point_count,
                limit,
                alternatives: match method.kind {
                    Kind::Graph => vec!["natural-cubic", "shape-cubic"],
                    Kind::Plane => vec!["nurbs", "b-spline"],
                },
            });
        }
        scheme.check_data(point_count, points)?;
        let is_solved = scheme.solver().is_some();
        if let Some(solver) = scheme.solver() {
            check_run(method, 0..point_count, points)?;
            scheme = solver(&(0..point_count).map(points).collect())?;
        }
        let windows = Windows::new(scheme.arrangement(point_count)?, point_count, closed)?;
        let settings = Arc::new(settings.clone());
        let mut fitter = Self {
            method,
            settings,
            scheme: scheme.into(),
            given_count,
            point_count,
            windows,
            is_solved,
            global: (0.0, 0),
        };
        fitter.check_lists()?;
        if fitter.scheme.has_global() {
            fitter.global = fitter.largest_global_needed(&fitter.all_spans(), points)?;
        }
        Ok(fitter)
    }

    /// Checks that each list in the settings has a value for each span, or for each point.
    fn check_lists(&self) -> Result<(), Error> {
        let (spans, points) = (self.span_count(), self.given_count);
        for parameter in self.method.parameters {
            let Some(Value::List(list)) = self.settings.get(parameter.key) else {
                continue;
            };
            let (key, given) = (parameter.key, list.len());
            if parameter.per_span && given != spans {
                return Err(Error::ListLength { key, given, spans });
            }
            // A last point that only repeats the first may have a value or go without.
            if parameter.list == Some(ListOf::Points)
                && given != points
                && given != self.point_count
            {
                let reason = format!(
                    "the list has {} but the data has {points} points; give one for each point",
                    counted(given, "value")
                );
                return Err(Error::setting(key, reason));
            }
        }
        Ok(())
    }

    pub fn method(&self) -> &'static Method {
        self.method
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn is_closed(&self) -> bool {
        self.windows.closed
    }

    pub fn span_count(&self) -> usize {
        self.windows.span_count()
    }

    /// The number of points, without a last one that only repeats the first of a closed curve.
    pub fn distinct_points(&self) -> usize {
        self.point_count
    }

    /// Whether span i runs from point i to point i + 1, or between the places that stand for them
    /// on a curve that only passes near its points.
    pub fn is_point_to_point(&self) -> bool {
        self.windows.are_neighbours()
    }

    /// The first and the last of the points that a span belongs to. On a closed curve, the last may
    /// have come round to before the first. `None` if there is no such span, or the curve has no points.
    pub fn points_of_span(&self, span: usize) -> Option<[usize; 2]> {
        (span < self.span_count()).then(|| self.windows.ends_of(span))?
    }

    /// The error for a span that does not fit in floating point.
    pub(in crate::curve) fn overflow(&self, span: usize) -> Error {
        let without_points = || Error::query("the curve is too large or too steep to compute");
        self.points_of_span(span)
            .map_or_else(without_points, Error::overflow)
    }

    pub fn all_spans(&self) -> Vec<Range<usize>> {
        std::iter::once(0..self.span_count()).collect()
    }

    /// The spans that depend on a point, leaving aside the global quantity.
    pub fn spans_reached(&self, point: usize) -> Vec<Range<usize>> {
        let Some(point) = point.checked_rem(self.point_count) else {
            return Vec::new();
        };
        match self.method.reach {
            Reach::Local(_) if !self.is_point_to_point() => self.windows.spans_holding(point),
            Reach::Local(beyond) => {
                self.widen(point..point + 1, beyond + 1, beyond, self.span_count())
            }
            Reach::Global => self.all_spans(),
        }
    }

    /// The points that some spans depend on, leaving aside the global quantity.
    pub fn points_needed(&self, spans: Range<usize>) -> Vec<Range<usize>> {
        match self.method.reach {
            Reach::Local(_) if !self.is_point_to_point() => self.windows.points_of(spans),
            Reach::Local(beyond) => self.widen(spans, beyond, beyond + 1, self.point_count),
            Reach::Global => merged(std::iter::once(0..self.point_count).collect()),
        }
    }

    /// Extends a range of indices at both ends. On a closed curve it may wrap, and so become two.
    fn widen(
        &self,
        range: Range<usize>,
        before: usize,
        after: usize,
        count: usize,
    ) -> Vec<Range<usize>> {
        let end = range.end + after;
        let mut ranges = Vec::with_capacity(2);
        ranges.push(range.start.saturating_sub(before)..end.min(count));
        if self.is_closed() {
            ranges.push(0..end.saturating_sub(count).min(count));
            ranges.push((count + range.start).saturating_sub(before)..count);
        }
        merged(ranges)
    }

    /// The spans that may differ from those that `old` fits to the same points.
    pub fn spans_changed(&self, old: &Self) -> Vec<Range<usize>> {
        if (self.method, self.point_count, self.global.0)
            != (old.method, old.point_count, old.global.0)
        {
            return self.all_spans();
        }
        // A drag keeps the same settings. Comparing a list with a value for each span would make
        // its cost grow with the length of the curve.
        if Arc::ptr_eq(&self.settings, &old.settings) {
            return Vec::new();
        }
        let mut changed = Vec::new();
        let count = self.span_count();
        for parameter in self.method.parameters {
            let [new, old] = [self, old].map(Self::resolved_settings);
            let key = parameter.key;
            if new.value(key) == old.value(key) {
                continue;
            }
            let is_local = parameter.per_span && self.method.reach != Reach::Global;
            let (Some(new), Some(old), true) = (new.per_span(key), old.per_span(key), is_local)
            else {
                return self.all_spans();
            };
            let later = parameter.later_spans_reached;
            for span in (0..count).filter(|&span| new.at(span) != old.at(span)) {
                changed.extend(self.widen(span..span + 1, 0, later, count));
            }
        }
        merged(changed)
    }

    /// Brings the global quantity up to date after points moved that reach the `stale` spans, and
    /// says whether it changed, or a closed curve's last point met or left its first. It reads other
    /// spans only when the span that needed the old value now needs less. A method with a solver
    /// solves again, which counts as a change.
    pub fn update_global(
        &mut self,
        stale: &[Range<usize>],
        points: Points<'_>,
    ) -> Result<bool, Error> {
        if self.is_solved && !stale.is_empty()
            || distinct_count(self.is_closed(), self.given_count, points) != self.point_count
        {
            *self = Self::new(self.method, &self.settings, self.given_count, points)?;
            return Ok(true);
        }
        self.scheme.check_data(self.point_count, points)?;
        if !self.scheme.has_global() {
            return Ok(false);
        }
        let (old, holder) = self.global;
        let near = self.largest_global_needed(stale, points)?;
        if near.0 >= old {
            self.global = near;
        } else if stale.iter().any(|range| range.contains(&holder)) {
            self.global = self.largest_global_needed(&self.all_spans(), points)?;
        }
        Ok(self.global.0 != old)
    }

    fn largest_global_needed(
        &self,
        spans: &[Range<usize>],
        points: Points<'_>,
    ) -> Result<(f64, usize), Error> {
        let mut largest = (0.0, 0);
        for range in spans {
            self.check_points(range.clone(), points)?;
            for index in range.clone() {
                let bound = self.scheme.global_needed(self.context(index, points));
                if bound > largest.0 {
                    largest = (bound, index);
                }
            }
        }
        Ok(largest)
    }

    /// Fits some spans, in time proportional to their number if the method is local.
    pub fn fit(&self, spans: Range<usize>, points: Points<'_>) -> Result<Vec<Span>, Error> {
        if spans.is_empty() {
            return Ok(Vec::new());
        }
        self.check_points(spans.clone(), points)?;
        match self.hermite() {
            Some(hermite) => hermite::ends(hermite, self.context(0, points), spans)?
                .into_iter()
                .map(|ends| hermite.build(ends, self.span_count()))
                .collect(),
            None => spans.map(|index| self.build(index, points)).collect(),
        }
    }

    /// One span, from points that have been checked.
    pub(in crate::curve) fn build(&self, index: usize, points: Points<'_>) -> Result<Span, Error> {
        let span = self.scheme.span(self.context(index, points))?;
        if !span.is_computable() {
            return Err(self.overflow(index));
        }
        Ok(span)
    }

    pub(in crate::curve) fn check_span(&self, span: usize) -> Result<(), Error> {
        let count = self.span_count();
        if span >= count {
            return Err(Error::NoSuchSpan { span, count });
        }
        Ok(())
    }

    /// Checks that the spans exist, and that the points they need are finite and, for a graph, in order.
    pub(in crate::curve) fn check_points(
        &self,
        spans: Range<usize>,
        points: Points<'_>,
    ) -> Result<(), Error> {
        self.check_span(spans.end.saturating_sub(1))?;
        let mut runs = self.points_needed(spans).into_iter();
        runs.try_for_each(|run| check_run(self.method, run, points))
    }

    /// The construction behind a span that this fitter built from these points.
    pub fn guides(&self, index: usize, span: &Span, points: Points<'_>) -> Vec<Guide> {
        self.scheme.guides(self.context(index, points), span)
    }

    /// The rows of de Casteljau's or de Boor's construction of a span's point at `t`, from the
    /// control points down to that one point. Empty if the method [has none](Method::has_construction),
    /// or there is no such span.
    pub fn construction(&self, span: usize, t: f64, points: Points<'_>) -> Vec<Vec<Point>> {
        if span >= self.span_count() || t.is_nan() {
            return Vec::new();
        }
        let context = self.context(span, points);
        self.scheme.construction(context, t.clamp(0.0, 1.0))
    }

    /// What the user should know about a curve that fitted. It may read every point.
    pub fn notes(&self, points: Points<'_>) -> Vec<String> {
        self.scheme.notes(self.context(0, points))
    }

    pub(in crate::curve) fn hermite(&self) -> Option<&dyn Hermite> {
        self.scheme.hermite()
    }

    pub(in crate::curve) fn context<'a>(
        &'a self,
        index: usize,
        points: Points<'a>,
    ) -> SpanContext<'a> {
        SpanContext {
            index,
            point_count: self.point_count,

            windows: &self.windows,
            reach: self.method.reach,
            global: self.global.0,
            points,
        }
    }

    pub(in crate::curve) fn resolved_settings(&self) -> ResolvedSettings<'_> {
        ResolvedSettings::new(self.method.parameters, &self.settings)
    }
}

/// Checks that some consecutive points are finite and, for a graph, in order.
fn check_run(method: &Method, run: Range<usize>, points: Points<'_>) -> Result<(), Error> {
    let mut last_x = f64::NEG_INFINITY;
    for index in run {
        let point = points(index);
        if !point.is_finite() {
            return Err(Error::NotFinite { point: index });
        }
        if method.kind == Kind::Graph && point.x < last_x {
            return Err(Error::Unsorted {
                method: method.name,
                points: [index - 1, index],
                alternatives: plane_interpolants(),
            });
        }
        if method.kind == Kind::Graph && point.x == last_x && !method.takes_repeated_x {
            return Err(Error::RepeatedX {
                method: method.name,
                points: [index - 1, index],
                alternatives: plane_interpolants(),
                approximations: Method::names(|method| method.takes_repeated_x),
                x: point.x,
            });
        }
        last_x = point.x;
    }
    Ok(())
}

/// The number of points, without a last one that only repeats the first of a closed curve.
fn distinct_count(closed: bool, count: usize, points: Points<'_>) -> usize {
    if !closed || count < 2 {
        return count;
    }
    // A loop sampled from 0 to 2π misses its start by a rounding error. A span across that gap would
    // point in a random direction, so a gap that small counts as none.
    let [first, second, last_but_one, last] =
        [0, 1, count - 2, count - 1].map(|index| points(index).position());
    let step = (second - first).abs().max((last - last_but_one).abs());
    let noise = step * 1e-9 + first.abs() * (2.0 * f64::EPSILON);
    count - usize::from((last - first).is_within(noise))
}

/// The methods to suggest for points that are no graph: those that pass through any points.
fn plane_interpolants() -> Vec<&'static str> {
    Method::names(|method| {
        method.kind == Kind::Plane && method.promises.interpolates && !method.may_not_exist
    })
}
