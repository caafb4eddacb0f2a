//! Finding what lies under the pointer.

use std::ops::Range;

use super::{FitKey, Live};
use crate::curve::{Kind, Span};
use crate::draw::{Fitted, Frame};
use crate::scene::{CurveId, DataId, PanelId, Plot};

/// Of more spans than this near the pointer, only some are looked at.
const MOST_SPANS: usize = 4000;
/// A curve wins over a family's member that is up to this many pixels nearer.
const CURVE_BONUS: f64 = 4.0;

impl Live<'_, '_> {
    /// The nearest data point within `radius` pixels.
    pub fn nearest_point(
        &self,
        panel: PanelId,
        at: kurbo::Point,
        radius: f64,
    ) -> Option<(DataId, usize)> {
        let (frame, curves) = self.pickable(panel)?;
        let near = |curve: CurveId| {
            let data = self.script.0.curves[curve.0].data;
            let distance = move |index: usize| {
                Some((
                    frame
                        .canvas_from_data(self.point(data, index)?.position())
                        .distance(at),
                    (data, index),
                ))
            };
            self.points_near(curve, frame, at, radius)
                .filter_map(distance)
        };
        nearest(curves.into_iter().flat_map(near), radius)
    }

    /// The nearest place on a visible curve within `radius` pixels: its fit, span and t.
    pub fn nearest_on_curve(
        &self,
        panel: PanelId,
        at: kurbo::Point,
        radius: f64,
    ) -> Option<(FitKey, usize, f64)> {
        let (frame, curves) = self.pickable(panel)?;
        let mut found = Vec::new();
        for curve in curves.into_iter().filter(|&curve| self.is_visible(curve)) {
            let points = self.points_near(curve, frame, at, radius);
            let members = self.fits(curve).count();
            for (key, view) in self
                .fits(curve)
                .step_by(members.div_ceil(MOST_SPANS / 8).max(1))
                .filter_map(|key| Some((key, self.view(key)?)))
            {
                let stride = (points.len() * members.min(MOST_SPANS / 8))
                    .div_ceil(MOST_SPANS)
                    .max(1);
                for index in view
                    .fitted_runs(points.start.saturating_sub(1)..points.end)
                    .into_iter()
                    .flatten()
                    .step_by(stride)
                {
                    let (distance, t) = nearest_on_span(
                        &view.span(index),
                        frame,
                        at,
                        if points.len() * members > 200 { 2 } else { 16 },
                    );
                    let bonus = if key.member.is_none() && distance <= radius {
                        CURVE_BONUS
                    } else {
                        0.0
                    };
                    found.push((distance - bonus, (key, index, t)));
                }
            }
        }
        nearest(found.into_iter(), radius)
    }

    fn pickable(&self, panel: PanelId) -> Option<(&Frame, Vec<CurveId>)> {
        let scene = &self.script.0;
        let shown = scene
            .panels
            .get(panel.0)
            .filter(|panel| panel.plot == Plot::Curves)?;
        Some((
            self.layout.panels.get(panel.0)?,
            scene
                .curves_in(shown)
                .filter(|&curve| self.is_visible(curve) || self.shows_dots_alone(shown, curve))
                .collect(),
        ))
    }

    /// The points that can lie within `radius` of the pointer: for a graph, those of nearly its x.
    fn points_near(
        &self,
        curve: CurveId,
        frame: &Frame,
        at: kurbo::Point,
        radius: f64,
    ) -> Range<usize> {
        let spec = &self.script.0.curves[curve.0];
        let count = self.point_count(spec.data);
        let first_beyond = |x: f64| {
            let (mut low, mut high) = (0, count);
            while low < high {
                let middle = (low + high) / 2;
                match self
                    .point(spec.data, middle)
                    .is_some_and(|point| frame.data_from_canvas((x, at.y).into()).x > point.x)
                {
                    true => low = middle + 1,
                    false => high = middle,
                }
            }
            low
        };
        match spec.method.kind() {
            Kind::Graph => first_beyond(at.x - radius)..first_beyond(at.x + radius),
            _ => 0..count,
        }
    }
}

fn nearest<T>(candidates: impl Iterator<Item = (f64, T)>, radius: f64) -> Option<T> {
    candidates
        .filter(|(distance, _)| *distance <= radius)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, found)| found)
}

/// The distance in pixels, and the t, from `steps` trials between each two landmarks.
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
    let (mut least, mut t, mut step) = best;
    // Enough halvings to find a pixel at any zoom.
    for _ in 0..44 {
        step /= 2.0;
        for trial in [t - step, t + step].map(|trial| trial.clamp(0.0, 1.0)) {
            let trial_distance = distance(trial);
            if trial_distance < least {
                (least, t) = (trial_distance, trial);
            }
        }
    }
    (least, t)
}
