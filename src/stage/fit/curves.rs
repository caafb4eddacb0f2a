//! Reading fitted curves.

use std::borrow::Cow;
use std::ops::{Deref, Range};

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{Columns, Fit, Members, Segments, Spread};
use crate::curve::{Point, Report, Span};
use crate::measure::{MeasuredCurve, value_at};

/// A system parameter that reads curves as they were last fitted.
///
/// Each method takes the entity of a [`Spline`](super::Spline), or of a [`Member`](super::Member)
/// of a family. It gives `None` before the first fit, and wherever the curve could not be fitted.
/// It can share a system with queries that change points, parameters and splines.
#[derive(SystemParam)]
pub struct Curves<'w, 's> {
    inner: Access<'w, 's>,
}

#[derive(SystemParam)]
pub struct Access<'w, 's> {
    fits: Query<'w, 's, (Ref<'static, Fit>, Option<&'static Segments>)>,
    families: Query<'w, 's, Option<&'static Members>, With<Spread>>,
    sets: Query<'w, 's, &'static Columns>,
}

impl Curves<'_, '_> {
    /// The number of spans, which is 0 for a curve that has not been fitted.
    pub fn span_count(&self, curve: Entity) -> usize {
        self.view(curve).map_or(0, |view| view.span_count())
    }

    /// One span. With most methods, it is the one that starts at the point of this index.
    pub fn span(&self, curve: Entity, index: usize) -> Option<Span> {
        self.view(curve)?.fitted_span(index).map(Cow::into_owned)
    }

    /// The point a fraction of the way along the curve, from 0 at its start to 1 at its end. Each span
    /// takes an equal share, however long it is.
    pub fn point_at(&self, curve: Entity, fraction: f64) -> Option<Point> {
        self.at(curve, fraction, Span::point)
    }

    /// The direction in which the curve runs at the point that [`Self::point_at`] gives.
    pub fn tangent_at(&self, curve: Entity, fraction: f64) -> Option<Point> {
        self.at(curve, fraction, Span::tangent)
    }

    /// The y at an x, on a curve whose x rises. It is `None` beyond the first and the last point.
    pub fn value_at(&self, curve: Entity, x: f64) -> Option<f64> {
        let view = self.view(curve)?;
        let after = view.spans_before(x.next_up());
        let span = view.fitted_span(after.checked_sub(1)?.min(view.span_count() - 1))?;
        (span.start().x..=span.end().x)
            .contains(&x)
            .then(|| value_at(&span, x))
            .filter(|y| y.is_finite())
    }

    /// Measures the shape of the whole curve, which reads every span.
    pub fn report(&self, curve: Entity) -> Option<Report> {
        let view = self.view(curve).filter(FitView::is_whole)?;
        Some(view.report().clone())
    }

    fn at(&self, curve: Entity, fraction: f64, read: fn(&Span, f64) -> Point) -> Option<Point> {
        let view = self.view(curve)?;
        let (index, t) = view.locate_fraction(fraction);
        Some(read(&*view.fitted_span(index)?, t)).filter(|point| point.is_finite())
    }

    /// The present points of a set.
    pub(crate) fn columns(&self, set: Entity) -> Option<&Columns> {
        self.inner.sets.get(set).ok()
    }

    /// The members of a spline that is a family, or else the spline itself.
    pub(crate) fn of<'a>(&'a self, spline: &'a Entity) -> &'a [Entity] {
        match self.inner.families.get(*spline) {
            Ok(members) => members.map_or(&[], Deref::deref),
            Err(_) => std::slice::from_ref(spline),
        }
    }

    /// The spans that have been refitted since the system that asks last ran. That system must run
    /// in every frame, since only the last refit is remembered.
    pub(crate) fn refitted(&self, curve: Entity) -> &[Range<usize>] {
        match self.inner.fits.get(curve) {
            Ok((fit, _)) if fit.is_changed() => &fit.into_inner().refitted,
            _ => &[],
        }
    }

    /// A curve that has spans.
    pub(crate) fn view(&self, curve: Entity) -> Option<FitView<'_>> {
        let (fit, segments) = self.inner.fits.get(curve).ok()?;
        let fit = fit.into_inner();
        let curve = fit.curve.as_deref()?;
        let has_segments = segments.map_or(0, |all| all.len()) == fit.segment_count();
        has_segments.then_some(FitView { fit, curve })
    }
}

/// A fitted curve, which may have gaps.
#[derive(Deref)]
pub struct FitView<'a> {
    fit: &'a Fit,
    #[deref]
    pub curve: &'a MeasuredCurve,
}

impl FitView<'_> {
    /// Whether every span could be fitted.
    pub fn is_whole(&self) -> bool {
        self.fit.gaps.is_empty()
    }

    fn fitted_span(&self, index: usize) -> Option<Cow<'_, Span>> {
        (index < self.span_count() && !self.fit.gaps.contains(&index)).then(|| self.span_ref(index))
    }

    /// The runs of these spans that exist and were fitted.
    pub fn fitted_runs(&self, spans: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let (mut start, end) = (spans.start, spans.end.min(self.span_count()));
        let gaps = self.fit.gaps.iter().copied();
        gaps.filter(move |gap| (spans.start..end).contains(gap))
            .chain([end])
            .map(move |stop| std::mem::replace(&mut start, stop + 1)..stop)
            .filter(|run| !run.is_empty())
    }
}
