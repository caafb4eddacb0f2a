//! A curve's overlays: a chip for each that shows, and a menu of the rest.

use std::mem::discriminant;

use bevy_egui::egui::{ScrollArea, Ui, vec2};

use crate::scene::{CurveId, Edit, Number, Overlay};
use crate::window::ui::Session;
use crate::window::ui::names::OVERLAYS;
use crate::window::ui::widgets::{self, chip_ui, drop_down_ui, note_ui};

/// `more` adds to the end of the row of chips.
pub fn overlays_ui(
    ui: &mut Ui,
    curve: CurveId,
    session: &mut Session,
    more: impl FnOnce(&mut Ui, &mut Session),
) {
    let (screen, spec) = (session.screen, session.screen.spec(curve));
    let moment = screen.scene().moment(screen.seconds());
    let shown = |kind: &Overlay| {
        let mut overlays = moment.curves[curve.0].overlays.iter();
        overlays
            .find(|(o, opacity)| discriminant(o) == discriminant(kind) && *opacity > 0.0)
            .map(|o| &o.0)
    };
    let (on, mut off): (Vec<_>, Vec<_>) = OVERLAYS
        .into_iter()
        .partition(|known| shown(&known.0).is_some());
    off.retain(|known| {
        known
            .0
            .applies_to(spec.method, screen.scene().data_of(spec))
    });
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().interact_size.y = 23.0;
        for (overlay, name, about) in on {
            if chip_ui(ui, true, name)
                .on_hover_text(format!("{about} Click to hide."))
                .clicked()
            {
                session.edit(Edit::SetOverlay(curve, overlay, false));
            }
        }
        let button = chip_ui(ui, false, "Show…")
            .on_hover_text("Constructions that show why it has its shape");
        drop_down_ui(&button, 190.0, |ui| {
            ui.spacing_mut().interact_size.y = 22.0;
            ScrollArea::vertical()
                .max_height(ui.content_rect().height() - 60.0)
                .show(ui, |ui| {
                    for (overlay, name, about) in off {
                        if ui.button(name).on_hover_text(about).clicked() {
                            session.edit(Edit::SetOverlay(curve, overlay, true));
                        }
                    }
                });
        });
        more(ui, session);
    });
    for (kind, what) in [
        (Overlay::Circle(Number::Fixed(0.0)), "circle"),
        (Overlay::Casteljau(Number::Fixed(0.0)), "construction"),
        (Overlay::Cursor(Number::Fixed(0.0)), "cursor"),
    ] {
        let Some(at) = shown(&kind).and_then(|overlay| overlay.place()?.fixed()) else {
            continue;
        };
        ui.add_space(4.0);
        note_ui(ui, &format!("The {what}’s place along the curve"));
        let slider = widgets::Slider {
            label: &format!("Place of the {what}"),
            at,
            safe: None,
        };
        if let Some((at, step)) = slider.ui(ui) {
            let moved = kind.map(|_| Number::Fixed(crate::session::numbers::tidy(at, step)));
            session.edit(Edit::SetOverlay(curve, moved, true));
        }
    }
}
