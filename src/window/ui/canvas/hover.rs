//! Paints the session's feedback over the canvas, with the hints and the cursor that go with it.

use bevy_egui::egui::{self, Align2, CursorIcon, FontId, Pos2, Rect, Ui, vec2};

use super::marking;
use super::painter::{CanvasPainter, Placement};
use super::readout::paint_card;
use crate::curve::Point;
use crate::draw::{Frame, Theme};
use crate::session::feedback::{Card, Cues, Feedback};
use crate::session::gesture::Target;
use crate::session::gesture::handles::Grip;
use crate::session::gesture::shaping::{self, Roots};
use crate::session::notice::Notice;
use crate::session::numbers::brief;
use crate::session::screen::OnScreen;
use crate::window::studies::described;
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
    let theme = Theme::named(screen.scene().theme);
    let mut cues = Cues::new(theme);
    marking::show_selected_part(&canvas, &mut cues, screen);
    let at = pointer.map(|pointer| placement.canvas_from_window(pointer));
    let own_hint = marking::pointer_ui(ui, &canvas, &mut cues, screen, &session.state.pointer, at);
    let drag = session.state.pointer.drag().copied();
    let drag = drag.filter(|drag| own_hint.is_none() || drag.has_moved);
    let is_dragging = drag.is_some_and(|drag| drag.has_moved);
    let at = at.filter(|_| own_hint.is_none() || is_dragging);
    let feedback = Feedback::new(screen, theme, drag, at);

    canvas.paint(&cues);
    paint_span_in_focus(&canvas, screen);
    canvas.paint(&feedback.cues);
    inflection_ui(ui, &canvas, is_dragging, session);
    paint_leeway_note(&canvas, session);
    let hint = own_hint.unwrap_or_else(|| hint_for(screen, feedback.target));
    if session.state.hint != hint {
        session.state.hint = hint;
        ui.request_repaint();
    }
    ui.set_cursor_icon(match feedback.target {
        None => return,
        Some(_) if is_dragging => CursorIcon::Grabbing,
        Some(target) => cursor_for(screen, target),
    });
    let refusal = match session.notice {
        Notice::Refusal(reason) if is_dragging => Some(reason.as_str()),
        _ => None,
    };
    let blank = at.map(|at| Card {
        beside: at.into(),
        is_rising: false,
        rows: Vec::new(),
    });
    if let Some(card) = feedback.card.or(blank) {
        paint_card(&canvas, &card, refusal);
    }
}

fn hint_for(screen: &OnScreen, target: Option<Target>) -> &'static str {
    match target {
        Some(Target::Dot(id, _)) if screen.scene().marks[id.0].is_implied => {
            "Click or drag here to move the sliders. Scroll to zoom."
        }
        Some(Target::Dot(..)) => "Drag the dot to move its slider.",
        Some(Target::Start(_)) => "Drag to start the solution somewhere else.",
        Some(Target::MarkEnd(..)) => "Drag to move it. It snaps to a point or a curve.",
        Some(Target::Mark(_)) => "Click to select the mark, and then drag it or change it.",
        Some(Target::Point(id)) if screen.scene().data[id.data.0].file().is_some() => {
            "Dragging copies the table’s points into the scene, which then no longer follows the file."
        }
        Some(Target::Point(_)) => {
            "Drag to move the point; with Shift, along one axis. Right-click to delete it."
        }
        Some(Target::Handle(handle)) if handle.grip == Grip::Curvature => {
            "Drag to bend the curve more or less at this point."
        }
        Some(Target::Handle(_)) => {
            "Drag to turn the tangent. Right-click the point to leave it to the method again."
        }
        Some(Target::Inflection(_)) => "Drag to place the inflection.",
        Some(Target::Curve(on)) if on.fit.member.is_some() => {
            "Click to select this member of the family."
        }
        Some(Target::Curve(on)) if shaping::can_pull(screen, on.fit) => {
            "Drag the curve itself, and its parameter is solved for you."
        }
        Some(Target::Curve(on)) if screen.spec(on.fit.curve).data.is_none() => {
            "Click to select the curve."
        }
        Some(Target::Curve(_)) => "Click to select the curve. Double-click to add a point.",
        _ if screen.recorder.is_on => {
            "Recording: move a slider, a point or the view, or show something, and it becomes a step."
        }
        _ if screen.data().is_none() => {
            "Click any words to change them. Drag the background to pan, and scroll to zoom."
        }
        _ if screen.focus.point.is_some() => {
            "Arrow keys nudge the point, Delete removes it, and Tab goes to the next."
        }
        _ => {
            "Drag a point, or double-click to add one. Drag the background to pan, and scroll to zoom."
        }
    }
}

fn cursor_for(screen: &OnScreen, target: Target) -> CursorIcon {
    match target {
        Target::Curve(on) if on.fit.member.is_none() && shaping::can_pull(screen, on.fit) => {
            CursorIcon::Grab
        }
        Target::Curve(_) | Target::Mark(_) => CursorIcon::PointingHand,
        Target::Inflection(_) => CursorIcon::ResizeHorizontal,
        Target::Background => CursorIcon::Default,
        _ => CursorIcon::Grab,
    }
}

/// Says what the green area round the selected point stands for, in the margin, where it hides nothing.
fn paint_leeway_note(canvas: &CanvasPainter, session: &Session) {
    if let Some(goals) = session.studies.of_point().map(described) {
        let text = format!("With the selected point in the green, the curve stays {goals}");
        let corner = canvas.placement.window_from_canvas((10.0, 3.0).into());
        paint_words(
            canvas,
            text,
            (Align2::LEFT_TOP, corner),
            canvas.palette.good,
        );
    }
}

/// The words get a background, since a curve may pass behind them.
fn paint_words(
    canvas: &CanvasPainter,
    text: String,
    (align, at): (Align2, Pos2),
    color: egui::Color32,
) {
    let words = (canvas.painter).layout_no_wrap(text, FontId::proportional(style::SMALL), color);
    let place = align.anchor_size(at, words.size());
    (canvas.painter).rect_filled(place.expand2(vec2(4.0, 1.0)), 4, canvas.palette.paper);
    canvas.painter.galley(place.min, words, color);
}

fn paint_span_in_focus(canvas: &CanvasPainter, screen: &OnScreen) {
    if let Some((curve, index)) = screen.focus.curve.zip(screen.span_in_focus())
        && let Some(span) = screen.span(screen.fit_of(curve), index)
    {
        for (_, frame) in screen.frames_of(screen.spec(curve).data) {
            paint_bracket(canvas, &frame, [span.start(), span.end()], index);
        }
    }
}

/// Marks the two ends of the span that the sliders change.
fn paint_bracket(canvas: &CanvasPainter, frame: &Frame, ends: [Point; 2], index: usize) {
    let places = ends.map(|end| frame.place(end));
    for place in places.into_iter().flatten() {
        let centre = canvas.placement.window_from_canvas(place);
        canvas.outline(Rect::from_center_size(centre, vec2(20.0, 20.0)), 1.0);
    }
    if let [Some(start), _] = places {
        let at = canvas.placement.window_from_canvas(start) + vec2(0.0, 14.0);
        paint_words(
            canvas,
            format!("span {}", index + 1),
            (Align2::CENTER_TOP, at),
            canvas.palette.accent,
        );
    }
}

/// Buttons to step through the members that have an inflection where one was asked for.
fn inflection_ui(ui: &Ui, canvas: &CanvasPainter, is_dragging: bool, session: &mut Session) {
    let screen = session.screen;
    let Some((roots, place, frame)) = Roots::in_focus(screen) else {
        return;
    };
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
                        session.ask(roots.step(screen, steps));
                    }
                });
            });
    });
}
