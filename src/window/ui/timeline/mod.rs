//! The bar under the picture: the scrubber, and under that the steps.

mod add;
mod blocks;
pub mod transport;

use bevy_egui::egui::{Align, Button, Label, Layout, RichText, Ui, WidgetInfo, WidgetType, vec2};

use super::style::{Palette, faint};
use super::widgets::drop_down_ui;
use super::{Session, add_menu};
use crate::scene::Scene;
use crate::session::transport::Transport;

const SCRUBBER_HEIGHT: f32 = 46.0;

pub fn height(scene: &Scene) -> f32 {
    let has_scrubber = scene.duration() > 0.0;
    blocks::height(scene)
        + 8.0
        + if has_scrubber {
            SCRUBBER_HEIGHT - 4.0
        } else {
            0.0
        }
}

pub fn timeline_ui(ui: &mut Ui, session: &mut Session) {
    let (scene, width) = (session.screen.scene(), ui.available_width());
    ui.spacing_mut().item_spacing = vec2(6.0, 0.0);
    match scene.duration() > 0.0 {
        true => {
            _ = ui.allocate_ui(vec2(width, SCRUBBER_HEIGHT), |ui| {
                transport::transport_ui(ui, session)
            })
        }
        false => ui.add_space(2.0),
    }
    let row = vec2(width, blocks::height(scene));
    ui.allocate_ui_with_layout(row, Layout::left_to_right(Align::Center), |ui| {
        if session.screen.history.text().broken.is_some() {
            ui.disable();
        }
        if ui.button("+ Caption").clicked() {
            add_menu::add_caption(session);
        }
        drop_down_ui(&ui.button("+ Step"), 210.0, |ui| add::menu_ui(ui, session));
        record_ui(ui, session);
        ui.add_space(4.0);
        if scene.timeline.steps().is_empty() {
            let hint = match session.screen.recorder.is_on {
                true => {
                    "Move a slider, a point or the view, or show something, and it becomes a step."
                }
                false => "Steps make the picture a lesson.",
            };
            ui.add(Label::new(faint(hint)).truncate());
        } else {
            blocks::blocks_ui(ui, session);
        }
    });
}

fn record_ui(ui: &mut Ui, session: &mut Session) {
    let (palette, is_on) = (Palette::of(ui), session.screen.recorder.is_on);
    let (ink, dot) = if is_on {
        (palette.paper, palette.paper)
    } else {
        (palette.ink, palette.warning)
    };
    let mut button =
        Button::new(RichText::new(if is_on { "    Stop" } else { "    Record" }).color(ink))
            .min_size(vec2(82.0, 0.0));
    if is_on {
        button = button.fill(palette.warning);
    }
    let response = ui.add(button);
    response.widget_info(|| WidgetInfo::selected(WidgetType::Button, true, is_on, "Record"));
    ui.painter()
        .circle_filled(response.rect.left_center() + vec2(14.0, 0.0), 4.5, dot);
    let about = "While this is on, moving a slider, a point or the view, or showing something, adds a step.";
    if response.on_hover_text(about).clicked() {
        session.drop_tool_and_ask(Transport::Record(!is_on));
    }
}
