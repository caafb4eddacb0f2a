//! Presenting: the picture alone, with controls that show only while the pointer is in use.

use bevy_egui::egui::{self, Align2, CursorIcon, Rect, Ui, vec2};

use super::widgets::{self, Icon};
use super::{Session, parameters, transport};
use crate::window::playback::Transport;

/// How long the controls stay after the pointer has come to rest, in seconds.
const LINGER: f32 = 2.0;
/// The most sliders shown, so that they leave the picture in view.
const MOST_SLIDERS: usize = 3;

/// Whether the pointer has been left alone, so that nothing should follow it.
pub fn is_pointer_resting(ui: &Ui) -> bool {
    ui.input(|i| !i.pointer.any_down() && i.pointer.time_since_last_movement() > LINGER)
}

pub fn controls_ui(ui: &mut Ui, canvas: Rect, session: &mut Session) {
    let id = egui::Id::new("presenter");
    let is_over = ui
        .pointer_hover_pos()
        .and_then(|at| ui.layer_id_at(at))
        .is_some_and(|layer| layer.id == id);
    if !is_over && !ui.text_edit_focused() {
        if is_pointer_resting(ui) {
            return ui.set_cursor_icon(CursorIcon::None);
        }
        ui.request_repaint_after_secs(LINGER);
    }
    // They must not cover the caption while the teacher points at the curve, or drags it.
    let is_low = ui
        .pointer_hover_pos()
        .is_some_and(|at| at.y > canvas.max.y - canvas.height() / 3.0);
    let is_in_use = is_over || ui.text_edit_focused() || ui.dragged_id().is_some();
    let has_begun = session.sight.clock.seconds > 0.0;
    if session.desk.pointer.drag().is_some() || (has_begun && !is_low && !is_in_use) {
        return;
    }
    let area = egui::Area::new(id)
        .pivot(Align2::CENTER_BOTTOM)
        .fixed_pos(canvas.center_bottom() - vec2(0.0, 10.0));
    area.show(ui.ctx(), |ui| {
        let card = widgets::card(ui).shadow(ui.visuals().popup_shadow);
        card.inner_margin(egui::Margin::symmetric(14, 4))
            .show(ui, |ui| {
                ui.set_width(canvas.width().min(660.0) - 40.0);
                parameters::compact_ui(ui, MOST_SLIDERS, session);
                ui.horizontal(|ui| {
                    let size = vec2(ui.available_width() - 34.0, 44.0);
                    ui.allocate_ui(size, |ui| {
                        ui.set_min_size(size);
                        match session.sight.scene().duration() > 0.0 {
                            true => transport::transport_ui(ui, session),
                            false => {
                                _ = ui.horizontal_centered(|ui| {
                                    ui.weak("Changes made here last until you press Esc.")
                                })
                            }
                        }
                    });
                    if widgets::icon_ui(ui, Icon::Close, "Stop presenting (Esc)", false).clicked() {
                        session.transport(Transport::Present(false));
                    }
                });
            });
    });
}
