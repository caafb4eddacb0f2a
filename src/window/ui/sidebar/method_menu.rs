//! The menu of methods.

use bevy_egui::egui::{Button, Response, RichText, Ui};

use super::check;
use crate::curve::{Kind, Method};
use crate::scene::{CurveId, Edit, OwnChoice};
use crate::session::wording;
use crate::window::ui::style::bold;
use crate::window::ui::{Session, widgets};

/// The items that give a curve a method of the scene's own.
pub fn own_methods_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let methods = session.screen.scene().methods.iter().enumerate();
    let existing =
        methods.map(|(index, method)| (method.name.as_str(), OwnChoice::Existing(index)));
    let new = [
        ("Type a span’s formula…", OwnChoice::Hermite),
        ("Type basis functions…", OwnChoice::Blend),
    ];
    ui.add_space(4.0);
    ui.label(bold("Your own").small().weak());
    for (name, choice) in existing.chain(new) {
        session.on_click(ui.button(name), Edit::SetOwnMethod(curve, choice));
    }
}

/// Drops a list of the methods from a button, after whatever `first` adds. Returns the one chosen.
pub fn method_menu_ui(
    button: &Response,
    current: Option<&'static Method>,
    first: impl FnOnce(&mut Ui),
) -> Option<&'static Method> {
    let mut chosen = None;
    widgets::long_menu_ui(button, 256.0, |ui| {
        ui.spacing_mut().button_padding.y = 2.0;
        first(ui);
        for (kind, title) in [
            (Kind::Graph, "Graphs of a function"),
            (Kind::Plane, "Curves in the plane"),
        ] {
            ui.add_space(4.0);
            ui.label(bold(title).small().weak());
            for &method in Method::all().iter().filter(|method| method.kind() == kind) {
                let promises = method.promises();
                let keeps = if promises.monotone || promises.convex {
                    "keeps shape · "
                } else {
                    ""
                };
                let brief = RichText::new(format!(
                    "{keeps}{}",
                    check::continuity_name(promises.continuity)
                ));
                let item = Button::new(method.name()).selected(current == Some(method));
                let about = format!("{}\n{promises}.", wording::sentence(method.summary()));
                if ui
                    .add(item.right_text(brief.small().weak()))
                    .on_hover_text(about)
                    .clicked()
                {
                    chosen = Some(method);
                }
            }
        }
    });
    chosen.filter(|&method| current != Some(method))
}
