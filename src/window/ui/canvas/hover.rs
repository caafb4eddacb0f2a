//! Feedback over the canvas: selection rings, handles and read-outs. None of it is exported.

use bevy_egui::egui::{
    self, Align2, CursorIcon, FontId, Pos2, Rect, Shape, Stroke, StrokeKind, Ui, vec2,
};

use super::marking;
use super::painter::{CanvasPainter, Placement};
use super::readout::{paint_card, read_out, rises};
use crate::curve::{Guide, Kind, Point};
use crate::draw::Frame;
use crate::scene::PanelId;
use crate::window::gesture::handles::{self, Grip};
use crate::window::gesture::shaping::{self, Roots};
use crate::window::gesture::{Target, target_at};
use crate::window::numbers::brief;
use crate::window::screen::{CurvePlace, OnScreen};
use crate::window::session::notice::Notice;
use crate::window::session::viewing;
use crate::window::ui::Session;
use crate::window::ui::style::{self, Palette};
use crate::window::ui::widgets::{self, Icon};

pub fn hover_ui(ui: &mut Ui, placement: Placement, pointer: Option<Pos2>, session: &mut Session) {
    let screen = session.screen;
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
        .filter(|d| d.target.exists(screen));
    marking::paint_selected_part(&canvas, screen);
    let at = pointer.map(|pointer| placement.canvas_from_window(pointer));
    let own_hint = marking::pointer_ui(ui, &canvas, screen, &session.state.pointer, at);
    let drag = drag.filter(|drag| own_hint.is_none() || drag.has_moved);
    let hovered = pointer
        .filter(|_| !screen.playback.is_playing() && own_hint.is_none())
        .and_then(|pointer| {
            let at = placement.canvas_from_window(pointer);
            let (panel, _) = screen.panel_at(at)?;
            Some((panel, target_at(screen, panel, at)))
        });
    let active = drag.map(|drag| (drag.panel, drag.target)).or(hovered);
    let target = active.map(|(_, target)| target);
    let is_dragging = drag.is_some_and(|drag| drag.has_moved);

    paint_selection(&canvas, screen, target);
    inflection_ui(ui, &canvas, is_dragging, session);
    let (hint, cursor) = hint_and_cursor(screen, target);
    let hint = own_hint.unwrap_or(hint);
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
    let Some(frame) = screen.frame(panel) else {
        return;
    };
    let pointer_place = pointer.map(|pointer| placement.canvas_from_window(pointer));
    if let Some(place) = pointer_place.filter(|_| screen.curves_in(panel).is_empty()) {
        return paint_from_derived_plot(&canvas, screen, panel, frame.data_from_canvas(place).x);
    }

    if let (Target::Curve(on), true) = (target, is_dragging) {
        paint_band(&canvas, screen, &frame, on);
    }
    let target = match target {
        Target::Curve(on) if is_dragging => dragged_place(screen, on, &frame, placement, pointer),
        Target::Inflection(_) if is_dragging => Target::Background,
        other => other,
    };
    let place = target.place(screen, &frame);
    let rows = place
        .map(|_| read_out(screen, &frame, target))
        .unwrap_or_default();
    match (target, place) {
        (Target::Point(_) | Target::Inflection(_) | Target::Dot(..), Some(place)) => {
            canvas.ring(place, 11.0)
        }
        (Target::Curve(_), Some(at)) => {
            canvas.dot(at, 4.0, canvas.palette.paper, canvas.palette.ink)
        }
        _ => {}
    }
    if let Some(place) = place {
        paint_links(&canvas, screen, panel, frame.data_from_canvas(place).x);
    }
    let refusal = match session.notice {
        Notice::Refusal(reason) if is_dragging => Some(reason.as_str()),
        _ => None,
    };
    if let Some(place) = place.or(pointer_place) {
        let is_rising = rises(screen, target);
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
fn paint_band(canvas: &CanvasPainter, screen: &OnScreen, frame: &Frame, on: CurvePlace) {
    let Some(span) = screen.span(on.fit, on.span) else {
        return;
    };
    let guides = screen.ask(on.fit, |fitter, points| {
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
    screen: &OnScreen,
    on: CurvePlace,
    frame: &Frame,
    placement: Placement,
    pointer: Option<Pos2>,
) -> Target {
    let span = screen
        .span(on.fit, on.span)
        .filter(|_| shaping::can_pull(screen, on.fit));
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

fn hint_and_cursor(screen: &OnScreen, target: Option<Target>) -> (&'static str, CursorIcon) {
    let (grab, point) = (CursorIcon::Grab, CursorIcon::PointingHand);
    match target {
        Some(Target::Dot(..)) => ("Drag the dot to move its slider.", CursorIcon::Grab),
        Some(Target::MarkEnd(..)) => ("Drag to move it. It snaps to a point or a curve.", grab),
        Some(Target::Mark(_)) => (
            "Click to select the mark, and then drag it or change it.",
            point,
        ),
        Some(Target::Point(id)) if screen.scene().data[id.data.0].file().is_some() => (
            "Dragging copies the table’s points into the scene, which then no longer follows the file.",
            grab,
        ),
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
        Some(Target::Curve(on)) if shaping::can_pull(screen, on.fit) => (
            "Drag the curve itself, and its parameter is solved for you.",
            grab,
        ),
        Some(Target::Curve(on)) if screen.spec(on.fit.curve).data.is_none() => {
            ("Click to select the curve.", point)
        }
        Some(Target::Curve(_)) => (
            "Click to select the curve. Double-click to add a point.",
            point,
        ),
        _ if screen.recorder.is_on => (
            "Recording: move a slider, a point or the view, or show something, and it becomes a step.",
            CursorIcon::Default,
        ),
        _ if screen.data().is_none() => (
            "Click any words to change them. Drag the background to pan, and scroll to zoom.",
            CursorIcon::Default,
        ),
        _ if screen.focus.point.is_some() => (
            "Arrow keys nudge the point, Delete removes it, and Tab goes to the next.",
            CursorIcon::Default,
        ),
        _ => (
            "Drag a point, or double-click to add one. Drag the background to pan, and scroll to zoom.",
            CursorIcon::Default,
        ),
    }
}

fn paint_selection(canvas: &CanvasPainter, screen: &OnScreen, active: Option<Target>) {
    let Palette { accent, paper, .. } = canvas.palette;
    if let Some((curve, index)) = screen.focus.curve.zip(screen.span_in_focus())
        && let Some(span) = screen.span(screen.fit_of(curve), index)
    {
        for (_, frame) in screen.frames_of(screen.spec(curve).data) {
            paint_bracket(canvas, &frame, [span.start(), span.end()], index);
        }
    }
    let Some((id, point)) = screen
        .focus
        .point
        .and_then(|id| Some((id, screen.point(id)?)))
    else {
        return;
    };
    for (panel, frame) in screen.frames_of(id.data) {
        let handles = handles::of_selection(screen).into_iter();
        for handle in handles.filter(|handle| screen.curves_in(panel).contains(&handle.curve)) {
            let Some(arm) = handle.arm(screen, &frame) else {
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
fn paint_links(canvas: &CanvasPainter, screen: &OnScreen, panel: PanelId, x: f64) {
    let linked = viewing::linked(&screen.scene().panels, screen.live.layout(), panel);
    let derived = linked
        .into_iter()
        .filter(|&panel| screen.curves_in(panel).is_empty());
    derived
        .filter_map(|panel| screen.frame(panel))
        .for_each(|frame| canvas.vertical_line(&frame, x));
}

/// From a slope or curvature plot, finds the same x on the curve in focus and reads it out there.
fn paint_from_derived_plot(canvas: &CanvasPainter, screen: &OnScreen, panel: PanelId, x: f64) {
    let find = || {
        let (curve, linked) = (
            screen.focus.curve?,
            viewing::linked(&screen.scene().panels, screen.live.layout(), panel),
        );
        let curve_panel = linked
            .into_iter()
            .find(|&other| screen.curves_in(other).contains(&curve))?;
        let target = Target::Curve(screen.place_over(screen.fit_of(curve), x)?);
        let frame = screen.frame(curve_panel)?;
        Some((curve_panel, frame, target, target.place(screen, &frame)?))
    };
    if let Some((curve_panel, frame, target, place)) = find() {
        paint_links(canvas, screen, curve_panel, x);
        canvas.dot(place, 4.0, canvas.palette.paper, canvas.palette.ink);
        let (beside, rows) = (
            canvas.placement.window_from_canvas(place),
            read_out(screen, &frame, target),
        );
        paint_card(canvas, beside, rises(screen, target), &rows, None);
    }
}

/// Marks where an inflection was asked for, with buttons to step through the members that have it.
fn inflection_ui(ui: &Ui, canvas: &CanvasPainter, is_dragging: bool, session: &mut Session) {
    let screen = session.screen;
    let Some(place) = screen.focus.inflection else {
        return;
    };
    let Ok(roots) = Roots::at(screen, place) else {
        return;
    };
    let Some((_, frame)) = screen.frames_of(screen.spec(place.curve).data).next() else {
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
                        session.intents.push(roots.step(screen, steps));
                    }
                });
            });
    });
}
