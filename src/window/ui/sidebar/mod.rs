//! The sidebar and its tabs.

mod check;
mod curves;
mod heading;
mod inspector;
mod method_menu;
mod overlays;
pub mod parameters;
pub mod settings;
mod study;
mod table;
mod text;

use bevy_egui::egui::{self, Margin, ScrollArea, Ui};

use super::session::{Session, Tab};
use super::style::Palette;
use super::widgets;

pub fn sidebar_ui(ui: &mut Ui, session: &mut Session) {
    let padded = |top, bottom| {
        egui::Frame::new().inner_margin(Margin {
            left: 12,
            right: 12,
            top,
            bottom,
        })
    };
    padded(10, 0).show(ui, |ui| {
        let tabs = [
            (Tab::Curves, "Curves"),
            (Tab::Points, "Points"),
            (Tab::Check, "Check"),
            (Tab::Text, "Source"),
        ];
        if let Some(tab) = widgets::tabs_ui(ui, session.state.tab, &tabs) {
            session.state.tab = tab;
        }
    });
    if inspector::is_wanted(session) && session.state.tab != Tab::Text {
        let frame = egui::Frame::new().fill(Palette::of(ui).paper);
        widgets::tray_ui(ui, "inspector", frame, 0.62, |ui| {
            padded(8, 10).show(ui, |ui| inspector::inspector_ui(ui, session));
        });
    }
    let (name, contents): (_, fn(&mut Ui, &mut Session)) = match session.state.tab {
        Tab::Curves => ("curves", curves::curves_ui),
        Tab::Check => ("check", check::check_ui),
        Tab::Text => {
            padded(4, 4).show(ui, |ui| text::text_ui(ui, session));
            return;
        }
        Tab::Points => {
            padded(4, 10).show(ui, |ui| table::table_ui(ui, session));
            return;
        }
    };
    let area = ScrollArea::vertical().id_salt(name).auto_shrink(false);
    area.show(ui, |ui| padded(0, 14).show(ui, |ui| contents(ui, session)));
}
