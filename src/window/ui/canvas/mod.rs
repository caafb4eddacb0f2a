//! The stage's picture, and the pointer on it.

mod hover;
mod marking;
mod painter;
mod readout;
mod writer;

use bevy_egui::egui::{self, Event, PointerButton, Pos2, Rect, Response, Sense, Ui};

use super::session::ClickSequence;
use super::shortcuts::Command;
use super::style::Palette;
use super::{CanvasTexture, Session, menu, presenter, widgets};
use crate::scene::{Edit, Part};
use crate::session::gesture::{PointerEvent, Target, points, target_at};
use painter::Placement;

/// The wheel turns by this many of egui's points to zoom by a factor of e.
const WHEEL_PER_E: f64 = 220.0;

/// Paints the stage's picture. Just after a resize the picture still has its old size, so the
/// background colour fills the rest. A picture that will not be drawn again shrinks to fit.
pub fn paint(ui: &Ui, room: Rect, picture: &CanvasTexture, is_halted: bool) {
    let painter = ui.painter_at(room);
    let size = picture.0.map_or(egui::Vec2::ZERO, |(_, size)| size);
    let shrink = (room.size() / size).min_elem().min(1.0);
    let size = if is_halted { size * shrink } else { size };
    let density = ui.pixels_per_point();
    let place = Rect::from_min_size((room.min.ceil() * density).round() / density, size);
    if !place.contains_rect(room) {
        painter.rect_filled(room, 0, Palette::of(ui).paper);
    }
    if let Some((texture, _)) = picture.0 {
        let whole = Rect::from_min_max(Pos2::ZERO, egui::pos2(1.0, 1.0));
        // `panels.wgsl` tells the canvas from egui's own images by this tint.
        painter.image(
            texture,
            place,
            whole,
            egui::Color32::from_rgb_additive(255, 255, 255),
        );
    }
}

pub fn canvas_ui(ui: &mut Ui, rect: Rect, session: &mut Session) {
    let response = ui.interact(rect, ui.id().with("canvas"), Sense::CLICK | Sense::DRAG);
    let placement = Placement(rect);
    for event in pointer_events(ui, &response, placement, session) {
        let pointer = &mut session.state.pointer;
        pointer.handle(event, session.screen, session.intents);
    }
    context_menu_ui(&response, placement, session);
    let is_away = session.screen.playback.is_presenting() && presenter::is_pointer_resting(ui);
    let pointer = response.hover_pos().filter(|_| !is_away);
    hover::hover_ui(ui, placement, pointer, session);
    writer::writer_ui(ui, placement, session);
}

/// Translates egui's raw events one by one, since a slow frame may hold a whole drag.
fn pointer_events(
    ui: &Ui,
    response: &Response,
    placement: Placement,
    session: &mut Session,
) -> Vec<PointerEvent> {
    let is_blocked = session.files.dialog.is_some() || egui::Popup::is_any_open(ui.ctx());
    // The sidebar's edge can be grabbed from a few pixels inside the canvas.
    let inside = placement.0.shrink(6.0);
    let is_exposed = |at: Pos2| {
        let is_covered = ui
            .layer_id_at(at)
            .is_some_and(|layer| layer != ui.layer_id());
        !is_blocked && inside.contains(at) && !is_covered
    };
    let (raw, modifiers) = ui.input(|input| (input.events.clone(), input.modifiers));
    let mut events: Vec<_> = raw
        .iter()
        .filter_map(|event| match *event {
            Event::PointerMoved(to) => Some(PointerEvent::Move {
                to: placement.canvas_from_window(to),
                is_straight: modifiers.shift,
            }),
            Event::PointerButton { pressed: false, .. } => Some(PointerEvent::Release),
            Event::PointerButton { pos, button, .. } if is_exposed(pos) => {
                let at = placement.canvas_from_window(pos);
                match button {
                    PointerButton::Primary => Some(PointerEvent::Press(at)),
                    PointerButton::Middle => Some(PointerEvent::PressToPan(at)),
                    _ => None,
                }
            }
            _ => None,
        })
        .collect();
    for event in &raw {
        if let Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            ..
        } = *event
            && ends_double_click(ui, pos, pressed, &mut session.state.clicks)
            && is_exposed(pos)
        {
            events.push(PointerEvent::DoubleClick(placement.canvas_from_window(pos)));
        }
    }
    if let Some(at) = response.hover_pos() {
        let (wheel, pinch) = ui.input(|input| (input.smooth_scroll_delta(), input.zoom_delta()));
        // With Shift, egui turns the wheel's motion sideways.
        let turn = f64::from(if modifiers.shift {
            wheel.x + wheel.y
        } else {
            wheel.y
        });
        let zoom = (turn / WHEEL_PER_E).exp() * f64::from(pinch);
        let factor = kurbo::Vec2::new(
            if modifiers.alt { 1.0 } else { zoom },
            if modifiers.shift { 1.0 } else { zoom },
        );
        if zoom != 1.0 {
            let about = placement.canvas_from_window(at);
            events.push(PointerEvent::Zoom { about, factor });
        }
    }
    events
}

/// Whether this event completes a double click. Events carry no timestamps, so egui misses a double
/// click that a slow frame splits in two. Here events in neighbouring frames count as quick,
/// however long those frames took.
fn ends_double_click(
    ui: &Ui,
    at: Pos2,
    is_press: bool,
    clicks: &mut Option<ClickSequence>,
) -> bool {
    const QUICK: f64 = 0.45;
    let (time, frame) = (ui.time(), ui.cumulative_frame_nr());
    let last = clicks.filter(|last| {
        last.at.distance(at) <= 4.0 && (time - last.time < QUICK || frame - last.frame <= 1)
    });
    let count = last.map_or(u32::from(is_press), |last| last.count + 1);
    *clicks = Some(ClickSequence {
        at,
        count,
        time,
        frame,
    });
    !is_press && count == 4
}

fn context_menu_ui(response: &Response, placement: Placement, session: &mut Session) {
    if response.secondary_clicked() {
        session.state.menu_at = response.interact_pointer_pos().or(session.state.menu_at);
    }
    let Some(at) = session.state.menu_at else {
        return;
    };
    let (screen, at) = (session.screen, placement.canvas_from_window(at));
    let has_points = |&curve: &_| screen.spec(curve).data.is_some();
    response.context_menu(|ui| {
        widgets::as_menu(ui, 250.0);
        let panel = screen.panel_at(at).map(|(panel, _)| panel);
        let target = panel.map(|panel| target_at(screen, panel, at));
        if let Some(Target::Point(id)) = target {
            session.on_click(ui.button("Delete point"), Edit::RemovePoint(id));
            if let Some(point) = screen.point(id)
                && point != point.position().into()
            {
                let button = ui.button("Let the method choose its direction");
                session.on_click(button, Edit::MovePoint(id, point.position().into()));
            }
        } else if let Some(Target::Mark(id) | Target::Dot(id, _) | Target::MarkEnd(id, _)) = target
        {
            let (noun, part) = match &screen.scene().marks[id.0] {
                mark if mark.is_implied => ("plot", Part::Panel(mark.panel)),
                mark => (mark.role().noun, Part::Mark(id)),
            };
            session.on_click(ui.button(format!("Delete {noun}")), Edit::Remove(part));
        } else if panel.is_some_and(|panel| screen.curves_in(panel).iter().any(has_points))
            && ui.button("Add a point here").clicked()
        {
            session.intents.extend(points::add(screen, at));
        }
        if let Some(Target::Curve(on)) = target
            && ui.button("Name, colour and line…").clicked()
        {
            session.inspect(Part::Curve(on.fit.curve));
        }
        for command in [Command::CopyPicture, Command::FitToView] {
            menu::item_ui(ui, command, session);
        }
    });
}
