//! The bar along the top.

use bevy_egui::egui::{Align, Button, Layout, Ui};

use super::shortcuts::Command;
use super::widgets::{self, drop_down_ui, flat, ticked_ui};
use super::{Session, add_menu};
use crate::kind::Kinds;
use crate::scene::{Edit, Plot, ThemeName};
use crate::window::files::{Origin, Request};

/// The room that the buttons for adding need, and that those on the right do.
const ADD_WIDTH: f32 = 310.0;
const RIGHT_WIDTH: f32 = 270.0;

pub fn menu_ui(ui: &mut Ui, session: &mut Session) {
    ui.horizontal_centered(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        Command::Gallery.run_by(ui.add(flat("‹  Gallery")), ui, session);
        drop_down_ui(&ui.add(flat("File")), 250.0, |ui| file_ui(ui, session));
        drop_down_ui(&ui.add(flat("Edit")), 250.0, |ui| edit_ui(ui, session));
        drop_down_ui(&ui.add(flat("View")), 250.0, |ui| view_ui(ui, session));
        let spare = ui.available_width() - ADD_WIDTH - RIGHT_WIDTH;
        ui.add_space((spare / 2.0).max(0.0));
        let can_edit = session.screen.history.text().broken.is_none();
        ui.add_enabled_ui(can_edit, |ui| add_menu::add_ui(ui, session));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 6.0;
            Command::Shortcuts.run_by(ui.add(flat("?")).on_hover_text("Shortcuts"), ui, session);
            Command::Export.run_by(widgets::primary_ui(ui, "Export"), ui, session);
            let about = "Full screen, from pause to pause (F5)";
            Command::Present.run_by(ui.button("Present").on_hover_text(about), ui, session);
            if spare > 0.0 {
                let (button, about) = (flat("Fit to view"), "Undo all panning and zooming (F)");
                Command::FitToView.run_by(ui.add(button).on_hover_text(about), ui, session);
            }
        });
    });
}

pub fn item_ui(ui: &mut Ui, command: Command, session: &mut Session) {
    let button = Button::new(command.label(session)).shortcut_text(command.keys(ui));
    let button = ui.add_enabled(command.is_possible(session), button);
    command.run_by(button, ui, session);
}

fn file_ui(ui: &mut Ui, session: &mut Session) {
    use Command::{Export, Gallery, New, Open, Quit, ReadAgain, Save, SaveAs};
    items_ui(ui, &[New, Open], session);
    ui.add_enabled_ui(!session.files.recent.files().is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| {
            widgets::as_menu(ui, 250.0);
            recent_ui(ui, usize::MAX, session);
        });
    });
    items_ui(ui, &[ReadAgain, Gallery], session);
    ui.separator();
    items_ui(ui, &[Save, SaveAs, Export], session);
    ui.separator();
    items_ui(ui, &[Quit], session);
}

/// Shows a button for each of the `most` newest of the recent files.
pub fn recent_ui(ui: &mut Ui, most: usize, session: &mut Session) {
    for file in session.files.recent.files().iter().take(most) {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let button = ui.button(name).on_hover_text(file.display().to_string());
        session.on_click(button, Request::Open(Origin::File(file.clone())));
    }
}

fn edit_ui(ui: &mut Ui, session: &mut Session) {
    use Command::{CopyPicture, CopyPoints, CopySamples, Delete, Paste, Redo, Undo};
    items_ui(ui, &[Undo, Redo], session);
    ui.separator();
    items_ui(ui, &[CopyPicture, CopyPoints, CopySamples], session);
    ui.separator();
    items_ui(ui, &[Paste, Delete], session);
}

fn view_ui(ui: &mut Ui, session: &mut Session) {
    use Command::{FitToView, Present, Sidebar, ZoomIn, ZoomOut};
    let scene = session.screen.scene();
    items_ui(ui, &[FitToView, ZoomIn, ZoomOut], session);
    ui.separator();
    items_ui(ui, &[Sidebar, Present], session);
    ui.separator();
    let has_formula = scene
        .curves
        .iter()
        .all(|curve| scene.data_of(curve).function().is_some());
    let error = (has_formula && !scene.curves.is_empty()).then_some(Plot::Error);
    for plot in [Plot::Slope, Plot::Curvature].into_iter().chain(error) {
        let is_on = scene.panels.iter().any(|panel| panel.plot == plot);
        let item = ticked_ui(ui, is_on, plot.about().label);
        session.on_click(item, Edit::SetPlot(plot, !is_on));
    }
    let flashes = ticked_ui(
        ui,
        session.state.flashes_refits,
        "Flash spans as they are refitted",
    );
    session.state.flashes_refits ^= flashes
        .on_hover_text("Drag a point to see how far its influence goes.")
        .clicked();
    ui.separator();
    for (theme, name) in [
        (ThemeName::Light, "Light theme"),
        (ThemeName::Dark, "Dark theme"),
        (ThemeName::Print, "Print theme"),
        (ThemeName::Gray, "Gray theme"),
    ] {
        let item = ticked_ui(ui, scene.theme == theme, name);
        session.on_click(item, Edit::SetTheme(theme));
    }
}

fn items_ui(ui: &mut Ui, commands: &[Command], session: &mut Session) {
    for &command in commands {
        item_ui(ui, command, session);
    }
}
