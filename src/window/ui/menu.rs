//! The bar along the top.

use bevy_egui::egui::{self, Align, Button, KeyboardShortcut, Layout, RichText, Ui};

use super::shortcuts::Command;
use super::widgets::{self, flat};
use super::{Session, style};
use crate::scene::Edit;
use crate::scene::ThemeName;

pub fn menu_ui(ui: &mut Ui, session: &mut Session) {
    let bar = ui.max_rect();
    ui.horizontal_centered(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        if ui.add(flat("‹  Gallery")).clicked() {
            Command::Gallery.run(session);
        }
        drop_down_ui(ui, "File", |ui| file_ui(ui, session));
        drop_down_ui(ui, "Edit", |ui| edit_ui(ui, session));
        drop_down_ui(ui, "View", |ui| view_ui(ui, session));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 6.0;
            if ui.add(flat("?")).on_hover_text("Shortcuts").clicked() {
                Command::Shortcuts.run(session);
            }
            if widgets::primary_ui(ui, "Export").clicked() {
                Command::Export.run(session);
            }
            if ui
                .button("Present")
                .on_hover_text("Full screen, from pause to pause (F5)")
                .clicked()
            {
                Command::Present.run(session);
            }
            if ui
                .add(flat("Fit to view"))
                .on_hover_text("Undo all panning and zooming (F)")
                .clicked()
            {
                Command::FitToView.run(session);
            }
            title_ui(ui, bar, session);
        });
    });
}

/// The scene's name, in the middle of the bar if the buttons leave that free.
fn title_ui(ui: &mut Ui, bar: egui::Rect, session: &Session) {
    let name = session.files.name().unwrap_or_default();
    style::load_fonts_for(ui.ctx(), name);
    let edited = if session.screen.history.has_unsaved_edits() {
        "  •  edited"
    } else {
        ""
    };
    let free = ui
        .available_rect_before_wrap()
        .shrink2(egui::vec2(8.0, 0.0));
    let half = (bar.center().x - free.min.x).min(free.max.x - bar.center().x);
    let centred = egui::Rect::from_center_size(bar.center(), egui::vec2(2.0 * half, free.height()));
    let label = egui::Label::new(RichText::new(format!("{name}{edited}")).weak()).truncate();
    ui.place(if half > 80.0 { centred } else { free }, label);
}

fn drop_down_ui(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    let button = ui.add(flat(title));
    egui::Popup::menu(&button).show(|ui| {
        widgets::as_menu(ui, 250.0);
        contents(ui);
    });
}

fn item_ui(ui: &mut Ui, command: Command, session: &mut Session) {
    let keys = command
        .shortcut()
        .map(|keys: KeyboardShortcut| ui.format_shortcut(&keys));
    let button = Button::new(command.label(session)).shortcut_text(keys.unwrap_or_default());
    if ui
        .add_enabled(command.is_possible(session), button)
        .clicked()
    {
        command.run(session);
    }
}

fn file_ui(ui: &mut Ui, session: &mut Session) {
    use Command::{Export, Gallery, New, Open, Quit, ReadAgain, Save, SaveAs};
    groups_ui(
        ui,
        &[
            &[New, Open, ReadAgain, Gallery],
            &[Save, SaveAs, Export],
            &[Quit],
        ],
        session,
    );
}

fn edit_ui(ui: &mut Ui, session: &mut Session) {
    use Command::{DeletePoint, Redo, Undo};
    groups_ui(ui, &[&[Undo, Redo], &[DeletePoint]], session);
}

fn view_ui(ui: &mut Ui, session: &mut Session) {
    use Command::{FitToView, Present, Sidebar, ZoomIn, ZoomOut};
    groups_ui(
        ui,
        &[&[FitToView, ZoomIn, ZoomOut], &[Sidebar, Present]],
        session,
    );
    ui.separator();
    for (theme, name) in [
        (ThemeName::Light, "Light theme"),
        (ThemeName::Dark, "Dark theme"),
        (ThemeName::Print, "Print theme"),
    ] {
        let tick = if session.screen.scene().theme == theme {
            "✓"
        } else {
            ""
        };
        if ui.add(Button::new(name).right_text(tick)).clicked() {
            session.edit(Edit::SetTheme(theme));
        }
    }
}

fn groups_ui(ui: &mut Ui, groups: &[&[Command]], session: &mut Session) {
    for (i, group) in groups.iter().enumerate() {
        if i > 0 {
            ui.separator();
        }
        group
            .iter()
            .for_each(|&command| item_ui(ui, command, session));
    }
}
