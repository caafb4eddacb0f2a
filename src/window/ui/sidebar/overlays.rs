//! A curve's overlays: a chip for each that shows, and a menu of the rest.

use bevy_egui::egui::{Ui, vec2};

use crate::kind::{About, Kinds};
use crate::scene::{CurveId, Edit, Number, Overlay};
use crate::window::ui::Session;
use crate::window::ui::widgets::{self, chip_ui, long_menu_ui, note_ui};

/// `more` adds to the end of the row of chips.
pub fn overlays_ui(
    ui: &mut Ui,
    curve: CurveId,
    session: &mut Session,
    more: impl FnOnce(&mut Ui, &mut Session),
) {
    let (screen, spec) = (session.screen, session.screen.spec(curve));
    let moment = screen.scene().moment(screen.seconds());
    let shown = moment.curves[curve.0]
        .overlays
        .iter()
        .filter(|(_, opacity)| *opacity > 0.0);
    let mut on: Vec<_> = shown.map(|(overlay, _)| overlay.clone()).collect();
    on.sort_by_key(|overlay| overlay.about().label);
    on.dedup_by(|a, b| a.is_same_kind(b));
    let mut off = Overlay::all();
    off.retain(|kind| {
        kind.applies_to(spec.method, screen.scene().data_of(spec))
            && !on.iter().any(|overlay| overlay.is_same_kind(kind))
    });
    off.sort_by_key(|kind| kind.about().label);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().interact_size.y = 23.0;
        for overlay in &on {
            let About { label, help, .. } = overlay.about();
            let chip = chip_ui(ui, true, label).on_hover_text(format!("{help} Click to hide."));
            session.on_click(chip, Edit::SetOverlay(curve, overlay.clone(), false));
        }
        let button = chip_ui(ui, false, "Show…")
            .on_hover_text("Constructions that show why it has its shape");
        long_menu_ui(&button, 190.0, |ui| {
            for overlay in off {
                let About { label, help, .. } = overlay.about();
                if ui.button(label).on_hover_text(help).clicked() {
                    // The middle of a curve is often a data point, which would hide what is put there.
                    let overlay = overlay.at(&Number::Fixed(0.4));
                    session.ask(Edit::SetOverlay(curve, overlay, true));
                }
            }
        });
        more(ui, session);
    });
    for overlay in on {
        let Some(at) = overlay.place().and_then(|place| place.fixed()) else {
            continue;
        };
        let name = overlay.about().label.to_lowercase();
        let what = name.rsplit(' ').next().unwrap_or_default();
        ui.add_space(4.0);
        note_ui(ui, &format!("The {what}’s place along the curve"));
        let slider = widgets::Slider {
            label: &format!("Place of the {what}"),
            at,
            safe: None,
        };
        if let Some((at, step)) = slider.ui(ui) {
            let moved = overlay.at(&Number::Fixed(crate::session::numbers::tidy(at, step)));
            session.ask(Edit::SetOverlay(curve, moved, true));
        }
    }
}
