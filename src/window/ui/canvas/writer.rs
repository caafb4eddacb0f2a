//! The box that opens beside a text on the canvas. The text itself is the preview of what is typed.

use bevy_egui::egui::{self, Align2, Ui, vec2};

use super::painter::Placement;
use crate::scene::Part;
use crate::session::focus::Focus;
use crate::session::intent::Intent;
use crate::session::screen::OnScreen;
use crate::window::ui::session::{Session, Writer};
use crate::window::ui::{live_field, widgets};

const WIDTH: f32 = 400.0;

pub fn writer_ui(ui: &mut Ui, placement: Placement, session: &mut Session) {
    let (screen, focus) = (session.screen, *session.screen.focus);
    let wanted = focus
        .part
        .filter(|_| focus.is_writing && session.files.dialog.is_none());
    session
        .state
        .writer
        .take_if(|writer| Some(writer.part) != wanted);
    let Some((part, key)) = wanted.and_then(|part| Some((part, screen.scene().text_key(part)?)))
    else {
        return;
    };
    let mut texts = screen.live.texts().into_iter();
    let bounds = texts
        .find(|text| text.0 == part && !matches!(part, Part::Mark(_)))
        .map(|(_, bounds)| placement.window_rect(bounds));
    let writer = session.state.writer.get_or_insert_with(|| Writer {
        part,
        beside: bounds.unwrap_or_else(|| usual_place(part, placement, screen)),
        has_had_keyboard: false,
    });
    // The box keeps still as the text grows sideways, and as a mark's label hops about.
    if let Some(bounds) =
        bounds.filter(|_| matches!(part, Part::Scene | Part::Panel(_) | Part::Step(_)))
    {
        (writer.beside.min.y, writer.beside.max.y) = (bounds.min.y, bounds.max.y);
    }
    let (canvas, beside, is_new) = (placement.0, writer.beside, !writer.has_had_keyboard);
    let (pivot, at) = match part {
        Part::Axis(_, 1) => (Align2::LEFT_TOP, beside.right_bottom() + vec2(40.0, 14.0)),
        _ if beside.center().y < canvas.center().y => {
            (Align2::CENTER_TOP, beside.center_bottom() + vec2(0.0, 22.0))
        }
        _ => (Align2::CENTER_BOTTOM, beside.center_top() - vec2(0.0, 22.0)),
    };
    let area = egui::Area::new("writer".into())
        .pivot(pivot)
        .fixed_pos(at)
        .constrain_to(canvas.shrink(8.0));
    let shown = area.show(ui.ctx(), |ui| {
        widgets::card(ui)
            .shadow(ui.visuals().popup_shadow)
            .show(ui, |ui| {
                ui.set_width(WIDTH.min(canvas.width() - 40.0));
                let typed = live_field::words_ui(ui, (part, key), "Words", hint(part), session);
                widgets::note_ui(
                    ui,
                    "Put maths between $ signs, as in $x^2$. Press Enter when done.",
                );
                if is_new && !typed.response.has_focus() && !ui.is_sizing_pass() {
                    typed.response.request_focus();
                    widgets::select_all(ui, typed.response.id, &screen.scene().words_of(part, key));
                }
                typed
            })
    });
    let typed = shown.inner.inner;
    if let Some(writer) = &mut session.state.writer {
        writer.has_had_keyboard |= typed.response.has_focus();
    }
    if typed.is_done {
        session.after_typing(Intent::Focus(Focus {
            is_writing: false,
            ..focus
        }));
    } else if is_new {
        ui.request_repaint();
    }
}

fn hint(part: Part) -> &'static str {
    match part {
        Part::Scene | Part::Panel(_) => "A title",
        Part::Axis(_, 0) => "The name of the x axis",
        Part::Axis(..) => "The name of the y axis",
        Part::Curve(_) => "Its entry in the legend",
        Part::Step(_) => "What to say",
        _ => "A label",
    }
}

/// Guesses where words that do not show yet will appear.
fn usual_place(part: Part, placement: Placement, screen: &OnScreen) -> egui::Rect {
    let canvas = placement.0;
    let dot = |at| egui::Rect::from_center_size(at, egui::Vec2::ZERO);
    match part {
        Part::Mark(id) => match screen.live.bounds_of(id) {
            Some(bounds) => placement.window_rect(bounds).expand(4.0),
            None => dot(canvas.center()),
        },
        Part::Axis(_, 1) => dot(canvas.left_center() + vec2(40.0, 0.0)),
        Part::Step(_) | Part::Axis(..) => dot(canvas.center_bottom() - vec2(0.0, 40.0)),
        _ => dot(canvas.left_top() + vec2(0.0, 50.0)),
    }
}
