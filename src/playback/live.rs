//! Reading the entities of a scene by the scene's own ids.

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{SceneEntities, ScenePlayer};
use crate::curve::{DataPoint, Fitter, Point, Report, Span};
use crate::draw::Frame;
use crate::draw::mark::Instance;
use crate::draw::styling::Styles;
use crate::measure::MeasuredCurve;
use crate::scene::{CurveId, CurveSpec, DataId, MarkId, Panel, PanelId, ParamId, Plot, Scene};
use crate::stage::{Cause, Curves, FitError, FitView, Layers, Layout, Parameters, Placed};

/// A curve of a scene, or one member of a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FitId {
    pub curve: CurveId,
    pub member: Option<usize>,
}

/// A place on a fitted curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CurvePlace {
    pub fit: FitId,
    pub span: usize,
    pub t: f64,
}

/// The parameters, points and curves of an app's one scene, as they were last fitted. An id that
/// is out of date gets an empty answer.
#[derive(SystemParam)]
pub struct LiveScene<'w, 's> {
    figure: Single<
        'w,
        's,
        (
            &'static ScenePlayer,
            &'static SceneEntities,
            &'static Layout,
            &'static Layers,
        ),
    >,
    parameters: Parameters<'w, 's>,
    curves: Curves<'w, 's>,
    marks: Query<'w, 's, &'static Placed>,
    errors: Query<'w, 's, &'static FitError>,
}

impl LiveScene<'_, '_> {
    pub fn player(&self) -> &ScenePlayer {
        self.figure.0
    }

    pub fn scene(&self) -> &Scene {
        self.player().scene()
    }

    pub fn entities(&self) -> &SceneEntities {
        self.figure.1
    }

    pub fn layout(&self) -> &Layout {
        self.figure.2
    }

    pub(super) fn layers(&self) -> &Layers {
        self.figure.3
    }

    pub fn frame(&self, panel: PanelId) -> Option<Frame> {
        let placed = self.layout().panels.get(panel.0)?;
        (placed.cell.opacity > 0.0).then_some(placed.frame)
    }

    pub fn param(&self, param: ParamId) -> f64 {
        let entity = self.entities().params.get(param.0);
        let present = entity.and_then(|&entity| self.parameters.get(entity));
        let written = || Some(self.scene().params.get(param.0)?.value);
        present.or_else(written).unwrap_or(0.0)
    }

    /// The present points of a set.
    pub fn points(&self, data: DataId) -> Option<&crate::curve::Data> {
        let set = *self.entities().data.get(data.0)?;
        Some(&self.curves.columns(set)?.data)
    }

    pub fn point_count(&self, data: DataId) -> usize {
        self.points(data).map_or(0, |points| points.len())
    }

    pub fn point(&self, data: DataId, index: usize) -> Option<DataPoint> {
        self.points(data)?.get(index)
    }

    pub fn position(&self, data: DataId, index: usize) -> Option<Point> {
        Some(self.point(data, index)?.position())
    }

    /// How many points of a graph lie left of `x`.
    pub fn points_before(&self, data: DataId, x: f64) -> usize {
        self.points(data)
            .map_or(0, |points| points.xs().partition_point(|&other| other < x))
    }

    /// How many spans of a graph start left of `x`. Its end counts as the start of one more.
    pub fn spans_before(&self, fit: FitId, x: f64) -> usize {
        match self.in_view(fit) {
            Some(shown) => shown.spans_before(x),
            None => self.view(fit).map_or(0, |view| view.spans_before(x)),
        }
    }

    /// A curve, or each member of a family.
    pub fn fits(&self, curve: CurveId) -> impl ExactSizeIterator<Item = FitId> + use<> {
        let family = self.scene().family_of(curve);
        let members = family.map(|family| family.values.len());
        (0..members.unwrap_or(1)).map(move |index| FitId {
            curve,
            member: members.and(Some(index)),
        })
    }

    pub fn span_count(&self, fit: FitId) -> usize {
        self.entity(fit)
            .map_or(0, |entity| self.curves.span_count(entity))
    }

    pub fn span(&self, fit: FitId, index: usize) -> Option<Span> {
        match self.in_view(fit) {
            Some(shown) => shown.span(index),
            None => self.curves.span(self.entity(fit)?, index),
        }
    }

    /// A graph with no range of its own, as the first panel of curves that has it shows it.
    pub(super) fn in_view(&self, fit: FitId) -> Option<Arc<MeasuredCurve>> {
        let shows = |panel: &Panel| panel.plot == Plot::Curves && panel.shows(fit.curve);
        let panel = PanelId(self.scene().panels.iter().position(shows)?);
        self.view(fit)?.in_view(self.frame(panel)?.view.x)
    }

    /// The range on which such a graph is measured.
    pub fn borrowed_range(&self, fit: FitId) -> Option<(f64, f64)> {
        self.view(fit)?.borrowed_range()
    }

    /// The point that a solution starts from. It has that even while it cannot be solved from there.
    pub fn start(&self, curve: CurveId) -> Option<Point> {
        let start = self.scene().curves.get(curve.0)?.dotted_start()?;
        let values = (self.scene()).values(start.inputs(), &self.player().moment());
        start.at(&values).ok()
    }

    pub fn fitter(&self, fit: FitId) -> Option<&Fitter> {
        Some(self.view(fit)?.curve.fitter())
    }

    /// The analysis of a whole curve, which reads every span.
    pub fn report(&self, fit: FitId) -> Option<Report> {
        self.curves.report(self.entity(fit)?)
    }

    /// Whether any of its spans has been refitted since the system that asks last ran.
    pub fn was_refitted(&self, fit: FitId) -> bool {
        self.entity(fit)
            .is_some_and(|entity| !self.curves.refitted(entity).is_empty())
    }

    pub fn is_visible(&self, curve: CurveId) -> bool {
        let moment = &self.entities().moment;
        curve.0 < moment.curves.len() && moment.presence(curve) > 0.0
    }

    pub(super) fn styles(&self, curve: CurveId) -> Styles {
        let state = self.entities().moment.curves.get(curve.0);
        state.map(|state| state.styles.clone()).unwrap_or_default()
    }

    /// Where each repeat of a mark is, if the mark shows.
    pub fn places_of(&self, mark: MarkId) -> &[Instance] {
        let entities = self.entities();
        let placed = || {
            let shows = entities.moment.marks.get(mark.0)?.showing.is_visible();
            let placed = self.marks.get(*entities.marks.get(mark.0)?).ok();
            placed.filter(|_| shows)
        };
        placed().map_or(&[], |placed| &placed.0)
    }

    /// Each visible curve that could not be fitted, and why, in the terms of the scene.
    pub fn problems(&self) -> Vec<(CurveId, String)> {
        let scene = self.scene();
        let problem = |((id, spec), &entity): ((CurveId, &CurveSpec), &Entity)| {
            let error = self
                .errors
                .get(entity)
                .ok()
                .filter(|_| self.is_visible(id))?;
            match &error.0 {
                Cause::Method(error) if scene.data_of(spec).is_too_short_for_now(error) => None,
                Cause::Method(error) => Some((id, scene.explain(id, error))),
                _ => Some((id, error.naming(&spec.name))),
            }
        };
        let curves = scene.curves_by_id().zip(&self.entities().curves);
        curves.filter_map(problem).collect()
    }

    pub(super) fn view(&self, fit: FitId) -> Option<FitView<'_>> {
        self.curves.view(self.entity(fit)?)
    }

    fn entity(&self, fit: FitId) -> Option<Entity> {
        let spline = self.entities().curves.get(fit.curve.0)?;
        let entity = *self.curves.of(spline).get(fit.member.unwrap_or(0))?;
        (fit.member.is_some() == (entity != *spline)).then_some(entity)
    }
}
