//! Reading the stage.

use std::borrow::Cow;
use std::ops::Range;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::animate::Now;
use super::cast::{Cast, Fit, FitKey, Knot, PointSet, Segment, Segments};
use super::{Layout, Script};
use crate::curve::{Curve, DataPoint, Fitter, Guide, Point, Report, Span};
use crate::draw::{self, Fitted};
use crate::scene::{CurveId, DataId, ParamId};

/// The parameters, points and curves as they were last fitted. An id that is out of date gets an
/// empty answer.
#[derive(SystemParam)]
pub struct Live<'w, 's> {
    pub(super) script: Res<'w, Script>,
    pub(super) now: Res<'w, Now>,
    pub(super) layout: Res<'w, Layout>,
    pub(super) cast: Res<'w, Cast>,
    knots: Query<'w, 's, &'static Knot>,
    fits: Query<'w, 's, &'static Fit>,
    segments: Query<'w, 's, &'static Segment>,
}

impl<'w, 's> Live<'w, 's> {
    pub fn param(&self, param: ParamId) -> f64 {
        let written = || {
            self.script
                .0
                .params
                .get(param.0)
                .map_or(0.0, |param| param.value)
        };
        self.now
            .0
            .params
            .get(param.0)
            .copied()
            .unwrap_or_else(written)
    }

    pub fn point_count(&self, data: DataId) -> usize {
        self.cast.data.get(data.0).map_or(0, PointSet::len)
    }

    pub fn point(&self, data: DataId, index: usize) -> Option<DataPoint> {
        self.cast.data.get(data.0)?.get(index, &self.knots)
    }

    /// A curve, or each member of a family.
    pub fn fits(&self, curve: CurveId) -> impl Iterator<Item = FitKey> {
        self.cast
            .curves
            .get(curve.0)
            .into_iter()
            .flat_map(|role| self.fits.iter_many(&role.fits))
            .map(|fit| fit.key)
    }

    pub fn span_count(&self, key: FitKey) -> usize {
        self.view(key).map_or(0, |view| view.span_count())
    }

    pub fn span(&self, key: FitKey, index: usize) -> Option<Span> {
        let view = self.view(key)?;
        (index < view.span_count() && !view.fit.gaps.contains(&index))
            .then(|| view.span(index).into_owned())
    }

    pub fn fitter(&self, key: FitKey) -> Option<&Fitter> {
        self.fit(key)?.fitter.as_ref()
    }

    pub fn is_visible(&self, curve: CurveId) -> bool {
        curve.0 < self.now.0.curves.len() && draw::presence(&self.now.0, curve) > 0.0
    }

    /// The analysis of a whole curve, which reads every span.
    pub fn report(&self, key: FitKey) -> Option<Report> {
        self.view(key)
            .filter(FitView::is_whole)
            .map(|view| view.report(0..view.span_count()))
    }

    /// Each visible curve that could not be fitted, and why.
    pub fn problems(&self) -> Vec<(CurveId, String)> {
        let problem = |curve: CurveId| {
            Some((
                curve,
                self.fits
                    .iter_many(&self.cast.curves[curve.0].fits)
                    .find_map(|fit| fit.problem.clone())?,
            ))
        };
        (0..self.cast.curves.len())
            .map(CurveId)
            .filter(|&curve| self.is_visible(curve))
            .filter_map(problem)
            .collect()
    }

    fn fit(&self, key: FitKey) -> Option<&Fit> {
        self.fits.get(self.cast.fit(key)?).ok()
    }

    /// A fit that has spans.
    pub(super) fn view(&self, key: FitKey) -> Option<FitView<'_, 'w, 's>> {
        let fit = self.fit(key).filter(|fit| fit.segments.len() > 0)?;
        let points = &self.cast.data[self.cast.curves[key.curve.0].data.0];
        Some(FitView {
            live: self,
            fit,
            fitter: fit.fitter.as_ref()?,
            points,
        })
    }
}

/// A fit, with the entities that it is made of.
pub struct FitView<'a, 'w, 's> {
    live: &'a Live<'w, 's>,
    fit: &'a Fit,
    fitter: &'a Fitter,
    points: &'a PointSet,
}

impl FitView<'_, '_, '_> {
    pub fn is_whole(&self) -> bool {
        self.fit.gaps.is_empty()
    }

    /// The runs of these spans that exist and were fitted.
    pub fn fitted_runs(&self, spans: Range<usize>) -> Vec<Range<usize>> {
        let (mut start, end) = (spans.start, spans.end.min(self.span_count()));
        let stops = self
            .fit
            .gaps
            .iter()
            .copied()
            .filter(|gap| (spans.start..end).contains(gap))
            .chain([end]);
        stops
            .map(|stop| std::mem::replace(&mut start, stop + 1)..stop)
            .filter(|run| !run.is_empty())
            .collect()
    }

    fn data_point(&self, index: usize) -> DataPoint {
        match &self.fit.segments {
            Segments::Entities(_) => self.points.at(index, &self.live.knots),
            Segments::Packed(curve) => curve.data().at(index),
        }
    }
}

impl Fitted for FitView<'_, '_, '_> {
    fn span_count(&self) -> usize {
        self.fit.segments.len()
    }

    fn span(&self, index: usize) -> Cow<'_, Span> {
        match &self.fit.segments {
            Segments::Entities(entities) => Cow::Borrowed(
                &self
                    .live
                    .segments
                    .get(entities[index])
                    .expect("a fit owns its segments")
                    .0,
            ),
            Segments::Packed(curve) => Fitted::span(&**curve, index),
        }
    }

    fn packed(&self) -> Option<&Curve> {
        match &self.fit.segments {
            Segments::Entities(_) => None,
            Segments::Packed(curve) => Some(curve),
        }
    }

    fn is_closed(&self) -> bool {
        self.fitter.is_closed()
    }

    fn point(&self, index: usize) -> Point {
        self.data_point(if self.is_closed() {
            index % self.span_count()
        } else {
            index
        })
        .position()
    }

    fn guides(&self, index: usize) -> Vec<Guide> {
        self.fitter
            .guides(index, &self.span(index), &|index| self.data_point(index))
    }

    fn breaks(&self, index: usize) -> Vec<Range<f64>> {
        self.fitter
            .breaks(index, &self.span(index), &|index| self.data_point(index))
    }
}
