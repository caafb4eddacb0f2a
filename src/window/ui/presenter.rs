//! Presenting: the picture alone, with controls that show only while the pointer is in use.

use bevy_egui::egui::{self, Align2, CursorIcon, Rect, Ui, vec2};

use super::sidebar::parameters::{is_idle, slider_ui};
use super::sidebar::settings::SettingControl;
use super::timeline::transport;
use super::widgets::{self, Icon};
use super::{Session, maths};
use crate::scene::{Edit, Param, ParamId};
use crate::session::numbers::brief;
use crate::session::transport::Transport;

/// The controls stay for this many seconds after the pointer has come to rest.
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
    // The controls cover the caption, so hide them while the presenter points at the curve or drags
    // it.
    let is_low = ui
        .pointer_hover_pos()
        .is_some_and(|at| at.y > canvas.max.y - canvas.height() / 3.0);
    let is_in_use = is_over || ui.text_edit_focused() || ui.dragged_id().is_some();
    let has_begun = session.screen.seconds() > 0.0;
    if session.state.pointer.drag().is_some() || (has_begun && !is_low && !is_in_use) {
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
                sliders_ui(ui, session);
                ui.horizontal(|ui| {
                    let size = vec2(ui.available_width() - 34.0, 44.0);
                    ui.allocate_ui(size, |ui| {
                        ui.set_min_size(size);
                        match session.screen.scene().duration() > 0.0 {
                            true => transport::transport_ui(ui, session),
                            false => {
                                _ = ui.horizontal_centered(|ui| {
                                    ui.weak("Changes made here last until you press Esc.")
                                })
                            }
                        }
                    });
                    let stop = widgets::icon_ui(ui, Icon::Close, "Stop presenting (Esc)", false);
                    session.on_click(stop, Transport::Present(false));
                });
            });
    });
}

/// A one-line slider for each of the scene's parameters or, if it has none, for the main setting of
/// the selected curve.
fn sliders_ui(ui: &mut Ui, session: &mut Session) {
    let screen = session.screen;
    let row_ui = |ui: &mut Ui, range: &Param, value: f64| {
        let row = ui.horizontal(|ui| {
            ui.allocate_ui(vec2(150.0, 26.0), |ui| {
                ui.set_min_width(110.0);
                maths::label_ui(ui, &range.title());
                ui.weak(format!("= {}", brief(value, 3)));
            });
            slider_ui(ui, range, Some(value), None)
        });
        row.inner
    };
    let params = (0..).map(ParamId).zip(&screen.scene().params);
    let in_use = params.filter(|(id, _)| !is_idle(screen, *id));
    for (id, param) in in_use.take(MOST_SLIDERS) {
        if let Some(value) = row_ui(ui, param, screen.live.param(id)) {
            session.ask(Edit::SetParam(id, value));
        }
    }
    if screen.scene().params.is_empty()
        && let Some(curve) = screen.focus.curve
        && let Some(parameter) = screen.spec(curve).method.parameters().first()
        && let control = SettingControl::new(session, curve, parameter)
        && let Some((range, value)) = control.range().zip(control.number)
        && let Some(value) = row_ui(ui, &range, value)
    {
        control.set_number(value, session);
    }
}
