//! All that panels and gestures may read: the scene as it is on the screen, and the session's state.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::focus::Focus;
use super::history::History;
use super::record::Recorder;
use super::transport::Playback;
use crate::curve::{self, DataPoint, Fitter, Span};
use crate::draw::Frame;
pub(crate) use crate::playback::CurvePlace;
use crate::playback::{FitId, LiveScene};
use crate::scene::{CurveId, CurveSpec, DataId, Overlay, PanelId, ParamId, Plot, PointId, Scene};

#[derive(SystemParam)]
pub struct OnScreen<'w, 's> {
    pub live: LiveScene<'w, 's>,
    pub focus: Res<'w, Focus>,
    pub history: Res<'w, History>,
    pub playback: Res<'w, Playback>,
    pub recorder: Res<'w, Recorder>,
    pub pointer_kind: Res<'w, PointerKind>,
}

/// The device that the user points with.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PointerKind {
    #[default]
    Mouse,
    Finger,
}

impl PointerKind {
    /// The pointer may be this many times further than a mouse from what it takes hold of.
    pub fn reach(self) -> f64 {
        match self {
            Self::Mouse => 1.0,
            Self::Finger => 2.0,
        }
    }
}

impl OnScreen<'_, '_> {
    pub fn scene(&self) -> &Scene {
        self.live.scene()
    }

    /// The place in the timeline.
    pub fn seconds(&self) -> f64 {
        self.live.player().seconds()
    }

    /// The span that sliders change, if they do not change the whole curve.
    pub fn span_in_focus(&self) -> Option<usize> {
        let count = self.live.span_count(self.fit_of(self.focus.curve?));
        self.focus.span.filter(|&span| span < count && count > 1)
    }

    pub fn spec(&self, curve: CurveId) -> &CurveSpec {
        &self.scene().curves[curve.0]
    }

    /// The data of the curve in focus.
    pub fn data(&self) -> Option<DataId> {
        let of_curve = self.focus.curve.and_then(|curve| self.spec(curve).data);
        let first = (!self.scene().data.is_empty()).then_some(DataId(0));
        self.focus.point.map(|p| p.data).or(of_curve).or(first)
    }

    /// The focus with a point selected.
    pub fn selecting(&self, point: PointId) -> Focus {
        self.focus.with_point(point, self.scene(), self.seconds())
    }

    pub fn params(&self) -> Vec<f64> {
        let ids = (0..self.scene().params.len()).map(ParamId);
        ids.map(|id| self.live.param(id)).collect()
    }

    pub fn point(&self, id: PointId) -> Option<DataPoint> {
        self.live.point(id.data, id.index)
    }

    pub fn span(&self, fit: FitId, index: usize) -> Option<Span> {
        self.live.span(fit, index)
    }

    /// The fit that stands for a curve: itself, or the selected or else the middle member.
    pub fn fit_of(&self, curve: CurveId) -> FitId {
        let middle = self.spec(curve).family.as_ref().map(|f| f.values.len() / 2);
        let selected = self.focus.member.filter(|key| key.curve == curve);
        selected.unwrap_or(FitId {
            curve,
            member: middle,
        })
    }

    /// Asks a fit's method something about the points as they are now.
    pub fn ask<T>(
        &self,
        fit: FitId,
        question: impl FnOnce(&Fitter, &dyn Fn(usize) -> DataPoint) -> Result<T, curve::Error>,
    ) -> Result<T, String> {
        let data = self.spec(fit.curve).data;
        let missing = DataPoint::new(f64::NAN, f64::NAN);
        let points = |index| {
            data.and_then(|data| self.live.point(data, index))
                .unwrap_or(missing)
        };
        let fitter = self.live.fitter(fit).ok_or("This curve has no fit.")?;
        question(fitter, &points).map_err(|error| error.to_string())
    }

    pub fn shows(&self, curve: CurveId, overlay: impl Fn(&Overlay) -> bool) -> bool {
        let moment = self.scene().moment(self.seconds());
        let mut overlays = moment.curves[curve.0].overlays.iter();
        overlays.any(|(shown, opacity)| overlay(shown) && *opacity > 0.0)
    }

    pub fn frame(&self, panel: PanelId) -> Option<Frame> {
        self.live.frame(panel)
    }

    /// Whether a set's points are placed by hand, and are still too few for a curve.
    pub fn awaits_points(&self, data: DataId) -> bool {
        self.scene().data[data.0].rule().is_none() && self.live.point_count(data) < 2
    }

    /// The first panel of curves, which is meant when the user has pointed at none.
    pub fn main_panel(&self) -> PanelId {
        self.scene().first_panel_of_curves().unwrap_or_default()
    }

    /// The panel at a place on the canvas. A point on its very edge can still be grabbed.
    pub fn panel_at(&self, place: kurbo::Point) -> Option<(PanelId, Frame)> {
        let mut frames = self.frames();
        frames.find(|(_, frame)| frame.rect.inflate(12.0, 12.0).contains(place))
    }

    /// The panels that show, each with its frame.
    fn frames(&self) -> impl Iterator<Item = (PanelId, Frame)> {
        let panels = (0..self.scene().panels.len()).map(PanelId);
        panels.filter_map(|panel| Some((panel, self.frame(panel)?)))
    }

    /// The curves that a panel draws as they are, and not as a derived plot.
    pub fn curves_in(&self, panel: PanelId) -> Vec<CurveId> {
        match self.scene().panels.get(panel.0) {
            Some(panel) if panel.plot == Plot::Curves => self.scene().curves_in(panel).collect(),
            _ => Vec::new(),
        }
    }

    /// The panels that draw a data set's points, or with none, those that draw a formula.
    pub fn frames_of(
        &self,
        data: impl Into<Option<DataId>>,
    ) -> impl Iterator<Item = (PanelId, Frame)> {
        let data = data.into();
        let draws = move |panel| {
            self.curves_in(panel)
                .iter()
                .any(|&c| self.spec(c).data == data)
        };
        self.frames().filter(move |&(panel, _)| draws(panel))
    }

    /// A frame for the places of one curve, which are plain numbers if it is its formula.
    pub fn frame_for(&self, curve: CurveId, frame: &Frame) -> Frame {
        self.spec(curve).data.map_or(frame.of_axes(), |_| *frame)
    }

    /// The place on a graph at an x.
    pub fn place_over(&self, fit: FitId, x: f64) -> Option<CurvePlace> {
        let span = self.live.spans_before(fit, x).checked_sub(1)?;
        let fitted = self
            .span(fit, span)
            .filter(|span| span.kind() == curve::Kind::Graph)?;
        let t = (x - fitted.start().x) / (fitted.end().x - fitted.start().x);
        Some(CurvePlace { fit, span, t })
    }
}
