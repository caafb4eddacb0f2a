//! The place that a click means for a mark: on a point, a dot or a curve if one is near, so that the
//! mark follows that.

use kurbo::Point;

use super::points::tidy_at;
use crate::curve::{self, Kind};
use crate::draw::Frame;
use crate::scene::{Form, MarkId, MarkKind, PanelId, Part};
use crate::session::numbers;
use crate::session::screen::{CurvePlace, OnScreen};

/// How near the pointer must be for a mark to snap, in pixels.
pub const REACH: f64 = 12.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Anchor {
    /// Where it is on the canvas.
    pub place: Point,
    /// The same in the panel's own units.
    pub point: curve::Point,
    /// The position as a scene writes it.
    pub form: Form,
    /// The place on a curve that it has snapped to.
    pub on: Option<CurvePlace>,
    pub has_snapped: bool,
}

/// `moving` is the mark that is being dragged, which must not snap to itself.
pub fn anchor_at(
    screen: &OnScreen,
    panel: PanelId,
    frame: &Frame,
    at: Point,
    moving: Option<MarkId>,
) -> Anchor {
    let axes = frame.of_axes();
    let snapped = |point: curve::Point, form: Form, on| Anchor {
        place: axes.canvas_from_data(point),
        point,
        form,
        on,
        has_snapped: true,
    };
    let scene = screen.scene();
    let on_dot = || {
        let mut dots = scene.marks_by_id();
        dots.find_map(|(id, mark)| {
            let is_dot =
                matches!(mark.geometry.kind, MarkKind::Dot(_)) && mark.geometry.each.is_none();
            let point = *screen.live.places_of(id).first()?.points().first()?;
            let is_near = mark.panel == panel && axes.canvas_from_data(point).distance(at) <= REACH;
            (is_dot && is_near && Some(id) != moving).then_some(())?;
            Some(snapped(
                point,
                scene.written(Part::Mark(id)).get("at")?.clone(),
                None,
            ))
        })
    };
    let on_point = || {
        let (data, index) = screen.live.nearest_point(panel, at, REACH)?;
        let name = Some(&scene.data[data.0].name).filter(|name| can_be_named(name))?;
        let form = format!("{name}[{}]", index + 1).as_str().into();
        let point = frame.logarithms.raise(screen.live.position(data, index)?);
        Some(snapped(point, form, None))
    };
    let on_curve = || {
        let on @ CurvePlace { fit, span, t } = screen.live.nearest_on_curve(panel, at, REACH)?;
        let name = Some(&screen.spec(fit.curve).name).filter(|name| can_be_named(name))?;
        let fitted = screen.span(fit, span)?;
        let point_at = |t| {
            screen
                .frame_for(fit.curve, frame)
                .logarithms
                .raise_tidily(fitted.point(t))
        };
        let point = Some(point_at(t)).filter(|point| point.is_finite() && fit.member.is_none())?;
        let form = if fitted.kind() == Kind::Graph {
            let x = tidy_at(&axes, axes.canvas_from_data(point))
                .x
                .clamp(point_at(0.0).x, point_at(1.0).x);
            Form::pair(x, format!("{name}.y({})", numbers::exact(x)).as_str())
        } else {
            format!("{name}.at({})", along(screen, on)).as_str().into()
        };
        Some(snapped(point, form, Some(on)))
    };
    on_dot()
        .or_else(on_point)
        .or_else(on_curve)
        .unwrap_or_else(|| {
            let point = tidy_at(&axes, at);
            Anchor {
                has_snapped: false,
                ..snapped(point, (point.x, point.y).into(), None)
            }
        })
}

/// Whether a formula can read the curve or the points of this name.
pub fn can_be_named(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
}

/// How far along its curve a place is, from 0 at the start to 1 at the end.
pub fn along(screen: &OnScreen, on: CurvePlace) -> f64 {
    let count = screen.live.span_count(on.fit).max(1) as f64;
    numbers::tidy((on.span as f64 + on.t) / count, 2e-3 / count)
}
