//! Finding what lies under the pointer.

use std::ops::Range;

use kurbo::{ParamCurve, ParamCurveNearest};

use super::{CurvePlace, LiveScene};
use crate::curve::{Kind, Span};
use crate::draw::Frame;
use crate::measure::polished;
use crate::scene::{CurveId, DataId, PanelId, Plot};

/// Of more spans than this near the pointer, only some are looked at.
const MOST_SPANS: usize = 4000;
/// A curve wins over a family's member that is up to this many pixels nearer.
const CURVE_BONUS: f64 = 4.0;

impl LiveScene<'_, '_> {
    /// The nearest data point within `radius` pixels.
    pub fn nearest_point(
        &self,
        panel: PanelId,
        at: kurbo::Point,
        radius: f64,
    ) -> Option<(DataId, usize)> {
        let (frame, curves) = self.pickable(panel)?;
        let near = |curve: CurveId| {
            let data = self.scene().curves[curve.0].data;
            let distance = move |index: usize| {
                let data = data?;
                let place = frame.canvas_from_data(self.position(data, index)?);
                Some((place.distance(at), (data, index)))
            };
            self.points_near(curve, &frame, at, radius)
                .filter_map(distance)
        };
        nearest(curves.into_iter().flat_map(near), radius)
    }

    /// The nearest place on a visible curve within `radius` pixels.
    pub fn nearest_on_curve(
        &self,
        panel: PanelId,
        at: kurbo::Point,
        radius: f64,
    ) -> Option<CurvePlace> {
        let (frame, curves) = self.pickable(panel)?;
        let mut found = Vec::new();
        for curve in curves.into_iter().filter(|&curve| self.is_visible(curve)) {
            let points = self.points_near(curve, &frame, at, radius);
            let only = self.scene().panels[panel.0].member;
            let members = only.map_or(self.fits(curve).len(), |_| 1);
            for (fit, view) in self
                .fits(curve)
                .filter(|fit| only.zip(fit.member).is_none_or(|(only, own)| only == own))
                .step_by(members.div_ceil(MOST_SPANS / 8).max(1))
                .filter(|fit| self.styles(curve).of(fit.member.unwrap_or(0)).opacity > 0.0)
                .filter_map(|fit| Some((fit, self.view(fit)?)))
            {
                let points = if view.is_point_to_point() {
                    points.clone()
                } else {
                    0..view.span_count()
                };
                let stride = (points.len() * members.min(MOST_SPANS / 8))
                    .div_ceil(MOST_SPANS)
                    .max(1);
                for span in view
                    .fitted_runs(points.start.saturating_sub(1)..points.end)
                    .flatten()
                    .step_by(stride)
                {
                    let steps = if points.len() * members > 200 { 2 } else { 16 };
                    let (shown, frame) = (self.in_view(fit), frame.of_curve(&view));
                    let own = shown.as_deref().unwrap_or(&view).span_ref(span);
                    let (distance, t) = match frame.side(&view, &own) {
                        Some(side) => nearest_on_side(side, &own, &frame, at),
                        None => nearest_on_span(&own, &frame, at, steps),
                    };
                    let bonus = if fit.member.is_none() && distance <= radius {
                        CURVE_BONUS
                    } else {
                        0.0
                    };
                    found.push((distance - bonus, CurvePlace { fit, span, t }));
                }
            }
        }
        nearest(found.into_iter(), radius)
    }

    /// A panel's frame, and those of its curves whose line or whose points show.
    fn pickable(&self, panel: PanelId) -> Option<(Frame, Vec<CurveId>)> {
        let scene = self.scene();
        let shown = scene
            .panels
            .get(panel.0)
            .filter(|panel| panel.plot == Plot::Curves)?;
        let mut curves: Vec<_> = scene.curves_in(shown).collect();
        let sets: Vec<_> = curves
            .iter()
            .filter_map(|curve| scene.curves[curve.0].data)
            .collect();
        // The points of a panel's only set show before and after its curves do.
        if sets.windows(2).any(|pair| pair[0] != pair[1]) {
            curves.retain(|&curve| self.is_visible(curve));
        }
        curves.retain(|&curve| self.styles(curve).most_opacity() > 0.0);
        Some((self.frame(panel)?, curves))
    }

    /// The points that can lie within `radius` of the pointer: for a graph, those of nearly its x.
    fn points_near(
        &self,
        curve: CurveId,
        frame: &Frame,
        at: kurbo::Point,
        radius: f64,
    ) -> Range<usize> {
        let spec = &self.scene().curves[curve.0];
        let Some(data) = spec.data else { return 0..0 };
        let first_beyond =
            |x: f64| self.points_before(data, frame.data_from_canvas((x, at.y).into()).x);
        match spec.method.kind() {
            Kind::Graph => {
                let (left, right) = (first_beyond(at.x - radius), first_beyond(at.x + radius));
                left.min(right)..left.max(right)
            }
            _ => 0..self.point_count(data),
        }
    }
}

fn nearest<T>(candidates: impl Iterator<Item = (f64, T)>, radius: f64) -> Option<T> {
    candidates
        .filter(|(distance, _)| *distance <= radius)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, found)| found)
}

/// The least distance to a span in pixels, and the t that has it. The search starts from `steps`
/// trials between each two landmarks.
fn nearest_on_span(span: &Span, frame: &Frame, at: kurbo::Point, steps: u32) -> (f64, f64) {
    let distance = |t: f64| {
        Some(frame.canvas_from_data(span.point(t)).distance(at))
            .filter(|distance| !distance.is_nan())
            .unwrap_or(f64::INFINITY)
    };
    let mut best = (f64::INFINITY, 0.0, 0.0);
    for pair in span.landmarks().windows(2) {
        let step = (pair[1] - pair[0]) / f64::from(steps);
        for t in (0..=steps).map(|index| pair[0] + step * f64::from(index)) {
            if distance(t) < best.0 {
                best = (distance(t), t, step);
            }
        }
    }
    // This many halvings find the nearest pixel at any zoom.
    polished(&distance, (best.0, best.1), best.2, 44)
}

/// The same for a span that is drawn as this straight line. On a log axis, only its ends may lie on that.
fn nearest_on_side(side: kurbo::Line, span: &Span, frame: &Frame, at: kurbo::Point) -> (f64, f64) {
    let kurbo::Nearest { distance_sq, t } = side.nearest(at, 0.0);
    let miss = frame.canvas_from_data(span.point(t)).distance(side.eval(t));
    (distance_sq.sqrt(), if miss < 0.5 { t } else { t.round() })
}
