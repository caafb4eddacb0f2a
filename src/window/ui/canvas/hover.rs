//! Feedback over the canvas: selection rings, handles and read-outs. None of it is exported.

use bevy_egui::egui::{
    self, Align2, CursorIcon, FontId, Pos2, Rect, Shape, Stroke, StrokeKind, Ui, vec2,
};

use super::painter::{CanvasPainter, Placement};
use super::readout::{paint_card, read_out, rises};
use crate::curve::{Guide, Kind, Point};
use crate::draw::Frame;
use crate::scene::PanelId;
use crate::window::gesture::handles::{self, Grip};
use crate::window::gesture::shaping::{self, Roots};
use crate::window::gesture::{Target, target_at};
use crate::window::intent::Notice;
use crate::window::numbers::brief;
use crate::window::sight::{CurvePlace, Sight};
use crate::window::ui::Session;
use crate::window::ui::style::{self, Palette};
use crate::window::ui::widgets::{self, Icon};
use crate::window::viewing;

pub fn hover_ui(ui: &mut Ui, placement: Placement, pointer: Option<Pos2>, session: &mut Session) {
    let sight = session.sight;
    let canvas = CanvasPainter {
        painter: ui.painter_at(placement.0),
        placement,
        palette: Palette::of(ui),
    };
    let drag = session
        .state
        .pointer
        .drag()
        .copied()
        .filter(|d| d.target.exists(sight));
    let hovered = pointer
        .filter(|_| !sight.playback.is_playing())
        .and_then(|pointer| {
            let at = placement.canvas_from_window(pointer);
            let (panel, _) = sight.panel_at(at)?;
            Some((panel, target_at(sight, panel, at)))
        });
    let active = drag.map(|drag| (drag.panel, drag.target)).or(hovered);
    let target = active.map(|(_, target)| target);
    let is_dragging = drag.is_some_and(|drag| drag.has_moved);

    paint_selection(&canvas, sight, target);
    inflection_ui(ui, &canvas, is_dragging, session);
    let (hint, cursor) = hint_and_cursor(sight, target);
    if session.state.hint != hint {
        session.state.hint = hint;
        ui.request_repaint();
    }
    let Some((panel, target)) = active else {
        return;
    };
    ui.set_cursor_icon(if is_dragging {
        CursorIcon::Grabbing
    } else {
        cursor
    });
    let Some(frame) = sight.frame(panel) else {
        return;
    };
    let pointer_place = pointer.map(|pointer| placement.canvas_from_window(pointer));
    if let Some(place) = pointer_place.filter(|_| sight.curves_in(panel).is_empty()) {
        return paint_from_derived_plot(&canvas, sight, panel, frame.data_from_canvas(place).x);
    }

    if let (Target::Curve(on), true) = (target, is_dragging) {
        paint_band(&canvas, sight, &frame, on);
    }
    let target = match target {
        Target::Curve(on) if is_dragging => dragged_place(sight, on, &frame, placement, pointer),
        Target::Inflection(_) if is_dragging => Target::Background,
        other => other,
    };
    let place = target.place(sight, &frame);
    let rows = place
        .map(|_| read_out(sight, &frame, target))
        .unwrap_or_default();
    match (target, place) {
        (Target::Point(_) | Target::Inflection(_), Some(place)) => canvas.ring(place, 11.0),
        (Target::Curve(_), Some(at)) => {
            canvas.dot(at, 4.0, canvas.palette.paper, canvas.palette.ink)
        }
        _ => {}
    }
    if let Some(place) = place {
        paint_links(&canvas, sight, panel, frame.data_from_canvas(place).x);
    }
    let refusal = match session.notice {
        Notice::Refusal(reason) if is_dragging => Some(reason.as_str()),
        _ => None,
    };
    if let Some(place) = place.or(pointer_place) {
        let is_rising = rises(sight, target);
        paint_card(
            &canvas,
            placement.window_from_canvas(place),
            is_rising,
            &rows,
            refusal,
        );
    }
}

/// Paints the limits between which a span can be dragged.
fn paint_band(canvas: &CanvasPainter, sight: &Sight, frame: &Frame, on: CurvePlace) {
    let Some(span) = sight.span(on.fit, on.span) else {
        return;
    };
    let guides = sight.ask(on.fit, |fitter, points| {
        Ok(fitter.guides(on.span, &span, points))
    });
    let corner = |x, y| canvas.placement.window_from_canvas((x, y).into());
    let panel = Rect::from_min_max(
        corner(frame.rect.x0, frame.rect.y0),
        corner(frame.rect.x1, frame.rect.y1),
    );
    for guide in guides.unwrap_or_default() {
        let Guide::Band(limits) = guide else { continue };
        for limit in limits.iter() {
            let places =
                (0..=64).map(|step| frame.canvas_from_data(limit.point(f64::from(step) / 64.0)));
            let line: Vec<_> = places
                .map(|place| canvas.placement.window_from_canvas(place))
                .collect();
            // Skip a limit that reaches far outside the panel. Zoomed in that far, its samples
            // would make a crude polygon with a huge number of dashes.
            if line
                .iter()
                .all(|&place| panel.expand(4000.0).contains(place))
            {
                let dashes =
                    Shape::dashed_line(&line, Stroke::new(1.5, canvas.palette.accent), 5.0, 4.0);
                canvas.painter.with_clip_rect(panel).extend(dashes);
            }
        }
    }
}

/// The place to read out while a curve is dragged: at the pointer's x on a graph, and otherwise the
/// middle of the span.
fn dragged_place(
    sight: &Sight,
    on: CurvePlace,
    frame: &Frame,
    placement: Placement,
    pointer: Option<Pos2>,
) -> Target {
    let span = sight
        .span(on.fit, on.span)
        .filter(|_| shaping::can_pull(sight, on.fit));
    match span.zip(pointer).filter(|_| on.fit.member.is_none()) {
        Some((span, pointer)) if span.kind() == Kind::Graph => {
            let x = frame
                .data_from_canvas(placement.canvas_from_window(pointer))
                .x;
            let t = (x - span.start().x) / (span.end().x - span.start().x);
            Target::Curve(CurvePlace {
                t: t.clamp(0.0, 1.0),
                ..on
            })
        }
        Some(_) => Target::Curve(CurvePlace { t: 0.5, ..on }),
        None => Target::Background,
    }
}

fn hint_and_cursor(sight: &Sight, target: Option<Target>) -> (&'static str, CursorIcon) {
    let (grab, point) = (CursorIcon::Grab, CursorIcon::PointingHand);
    match target {
        Some(Target::Point(_)) => (
            "Drag to move the point; with Shift, along one axis. Right-click to delete it.",
            grab,
        ),
        Some(Target::Handle(handle)) if handle.grip == Grip::Curvature => {
            ("Drag to bend the curve more or less at this point.", grab)
        }
        Some(Target::Handle(_)) => (
            "Drag to turn the tangent. Right-click the point to leave it to the method again.",
            grab,
        ),
        Some(Target::Inflection(_)) => (
            "Drag to place the inflection.",
            CursorIcon::ResizeHorizontal,
        ),
        Some(Target::Curve(on)) if on.fit.member.is_some() => {
            ("Click to select this member of the family.", point)
        }
        Some(Target::Curve(on)) if shaping::can_pull(sight, on.fit) => (
            "Drag the curve itself, and its parameter is solved for you.",
            grab,
        ),
        Some(Target::Curve(_)) => (
            "Click to select the curve. Double-click to add a point.",
            point,
        ),
        _ if sight.focus.point.is_some() => (
            "Arrow keys nudge the point, Delete removes it, and Tab goes to the next.",
            CursorIcon::Default,
        ),
        _ => (
            "Drag a point, or double-click to add one. Drag the background to pan, and scroll to zoom.",
            CursorIcon::Default,
        ),
    }
}

fn paint_selection(canvas: &CanvasPainter, sight: &Sight, active: Option<Target>) {
    let Palette { accent, paper, .. } = canvas.palette;
    if let Some((curve, index)) = sight.focus.curve.zip(sight.span_in_focus())
        && let Some(span) = sight.span(sight.fit_of(curve), index)
    {
        for (_, frame) in sight.frames_of(sight.spec(curve).data) {
            paint_bracket(canvas, &frame, [span.start(), span.end()], index);
        }
    }
    let Some((id, point)) = sight
        .focus
        .point
        .and_then(|id| Some((id, sight.point(id)?)))
    else {
        return;
    };
    for (panel, frame) in sight.frames_of(id.data) {
        let handles = handles::of_selection(sight).into_iter();
        for handle in handles.filter(|handle| sight.curves_in(panel).contains(&handle.curve)) {
            let Some(arm) = handle.arm(sight, &frame) else {
                continue;
            };
            let line: Vec<_> = arm
                .iter()
                .map(|&p| canvas.placement.window_from_canvas(p))
                .collect();
            let radius = if active == Some(Target::Handle(handle)) {
                7.0
            } else {
                5.0
            };
            let pen = Stroke::new(1.5, accent);
            let end = arm[arm.len() - 1];
            if handle.grip == Grip::Curvature {
                canvas
                    .painter
                    .extend(Shape::dashed_line(&line, pen, 4.0, 3.0));
                canvas.square(end, radius + 0.5);
            } else {
                canvas.painter.line(line, pen);
                canvas.dot(end, radius, paper, accent);
            }
        }
        if let Some(place) = frame.place(point.position()) {
            canvas.ring(place, 11.0);
        }
    }
}

/// Marks the two ends of the span that the sliders change.
fn paint_bracket(canvas: &CanvasPainter, frame: &Frame, ends: [Point; 2], index: usize) {
    let places = ends.map(|end| frame.place(end));
    for place in places.into_iter().flatten() {
        let centre = canvas.placement.window_from_canvas(place);
        let square = Rect::from_center_size(centre, vec2(20.0, 20.0));
        let pen = Stroke::new(1.5, canvas.palette.accent);
        canvas
            .painter
            .rect_stroke(square, 5, pen, StrokeKind::Middle);
    }
    if let [Some(start), _] = places {
        let at = canvas.placement.window_from_canvas(start) + vec2(0.0, 14.0);
        let Palette { accent, paper, .. } = canvas.palette;
        let (text, font) = (
            format!("span {}", index + 1),
            FontId::proportional(style::SMALL),
        );
        let words = canvas.painter.layout_no_wrap(text, font, accent);
        let place = Align2::CENTER_TOP.anchor_size(at, words.size());
        // The label gets a background, since the curve may pass behind it.
        canvas
            .painter
            .rect_filled(place.expand2(vec2(4.0, 1.0)), 4, paper);
        canvas.painter.galley(place.min, words, accent);
    }
}

/// Shows the same x in the slope and curvature plots.
fn paint_links(canvas: &CanvasPainter, sight: &Sight, panel: PanelId, x: f64) {
    let linked = viewing::linked(&sight.scene().panels, &sight.layout, panel);
    let derived = linked
        .into_iter()
        .filter(|&panel| sight.curves_in(panel).is_empty());
    derived
        .filter_map(|panel| sight.frame(panel))
        .for_each(|frame| canvas.vertical_line(&frame, x));
}

/// From a slope or curvature plot, finds the same x on the curve in focus and reads it out there.
fn paint_from_derived_plot(canvas: &CanvasPainter, sight: &Sight, panel: PanelId, x: f64) {
    let find = || {
        let (curve, linked) = (
            sight.focus.curve?,
            viewing::linked(&sight.scene().panels, &sight.layout, panel),
        );
        let curve_panel = linked
            .into_iter()
            .find(|&other| sight.curves_in(other).contains(&curve))?;
        let target = Target::Curve(sight.place_over(sight.fit_of(curve), x)?);
        let frame = sight.frame(curve_panel)?;
        Some((curve_panel, frame, target, target.place(sight, &frame)?))
    };
    if let Some((curve_panel, frame, target, place)) = find() {
        paint_links(canvas, sight, curve_panel, x);
        canvas.dot(place, 4.0, canvas.palette.paper, canvas.palette.ink);
        let (beside, rows) = (
            canvas.placement.window_from_canvas(place),
            read_out(sight, &frame, target),
        );
        paint_card(canvas, beside, rises(sight, target), &rows, None);
    }
}

/// Marks where an inflection was asked for, with buttons to step through the members that have it.
fn inflection_ui(ui: &Ui, canvas: &CanvasPainter, is_dragging: bool, session: &mut Session) {
    let sight = session.sight;
    let Some(place) = sight.focus.inflection else {
        return;
    };
    let Ok(roots) = Roots::at(sight, place) else {
        return;
    };
    let Some((_, frame)) = sight.frames_of(sight.spec(place.curve).data).next() else {
        return;
    };
    canvas.vertical_line(&frame, place.x);
    if let Some(at) = frame.place(roots.point()) {
        canvas.ring(at, 11.0);
    }
    let top = kurbo::Point::new(frame.canvas_from_data(roots.point()).x, frame.rect.y0 + 6.0);
    let area = egui::Area::new("inflection".into())
        .pivot(Align2::CENTER_TOP)
        .fixed_pos(canvas.placement.window_from_canvas(top))
        .constrain_to(canvas.placement.0)
        .interactable(!is_dragging);
    area.show(ui.ctx(), |ui| {
        widgets::card(ui)
            .inner_margin(egui::Margin::symmetric(8, 2))
            .show(ui, |ui| {
                ui.horizontal(|ui| {
                    let x = brief(place.x, 3);
                    if roots.count() == 1 {
                        ui.small(format!("The only member with an inflection at x = {x}"));
                        return;
                    }
                    let back = widgets::icon_ui(ui, Icon::Back, "Previous member", false);
                    let (nth, count) = (roots.current + 1, roots.count());
                    ui.small(format!(
                        "Member {nth} of {count} with an inflection at x = {x}"
                    ));
                    let next = widgets::icon_ui(ui, Icon::Forward, "Next member", false);
                    let steps = isize::from(next.clicked()) - isize::from(back.clicked());
                    if steps != 0 {
                        session.intents.push(roots.step(sight, steps));
                    }
                });
            });
    });
}
