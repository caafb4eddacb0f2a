//! The window's own file chooser, for systems that offer none.

use std::path::{Path, PathBuf};

use bevy_egui::egui::{self, Button, Key, Label, ScrollArea, TextEdit, Ui};

use crate::window::files::{Purpose, Request};
use crate::window::ui::style::faint;
use crate::window::ui::widgets::{self, from_right_ui, primary_ui, warning_ui};

pub struct FileBrowser {
    purpose: Purpose,
    folder: PathBuf,
    /// The folder's contents. Those that are folders end in `/`.
    entries: Vec<String>,
    /// A name in the folder, or a whole path.
    name: String,
    complaint: Option<String>,
    /// The existing file that the user has been warned about.
    to_replace: Option<PathBuf>,
    wants_focus: bool,
}

impl FileBrowser {
    pub fn new(purpose: Purpose, suggestion: &Path) -> Self {
        let (folder, name) = match (purpose, suggestion.parent(), suggestion.file_name()) {
            (Purpose::Save | Purpose::Export(_), Some(folder), Some(name)) => (folder, name),
            _ => (suggestion, Default::default()),
        };
        let mut browser = Self {
            purpose,
            folder: folder.to_owned(),
            entries: Vec::new(),
            name: name.to_string_lossy().into_owned(),
            complaint: None,
            to_replace: None,
            wants_focus: true,
        };
        browser.enter(folder);
        browser
    }

    fn enter(&mut self, folder: &Path) {
        match folder
            .canonicalize()
            .and_then(|folder| Ok((folder.read_dir()?, folder)))
        {
            Ok((listing, folder)) => {
                self.entries = listing
                    .flatten()
                    .filter_map(|e| self.listed(&e.path()))
                    .collect();
                self.entries
                    .sort_by_cached_key(|name| (!name.ends_with('/'), name.to_lowercase()));
                if folder.parent().is_some() {
                    self.entries.insert(0, "../".to_owned());
                }
                (self.folder, self.complaint, self.to_replace) = (folder, None, None);
            }
            Err(error) => self.complaint = Some(format!("{}: {error}", folder.display())),
        }
    }

    fn listed(&self, path: &Path) -> Option<String> {
        let name = path
            .file_name()?
            .to_str()
            .filter(|name| !name.starts_with('.'))?;
        if path.is_dir() {
            return Some(format!("{name}/"));
        }
        let extension = path.extension()?.to_str()?.to_lowercase();
        self.purpose
            .extensions()
            .contains(&&*extension)
            .then(|| name.to_owned())
    }

    fn accept(&mut self) -> Option<Request> {
        let name = self.name.trim();
        let home = name.strip_prefix("~/").zip(std::env::home_dir());
        let path = home.map_or_else(|| self.folder.join(name), |(rest, home)| home.join(rest));
        self.wants_focus = true;
        if path.is_dir() {
            self.name.clear();
            self.enter(&path);
            return None;
        }
        let path = self.purpose.complete(path);
        let folder = path.parent().filter(|folder| !folder.is_dir());
        self.complaint = match (self.purpose, folder) {
            (_, Some(folder)) => Some(format!("There is no folder {}.", folder.display())),
            (Purpose::Open, _) if !path.exists() => {
                Some(format!("There is no file {}.", path.display()))
            }
            (Purpose::Save | Purpose::Export(_), _)
                if path.exists() && self.to_replace.as_ref() != Some(&path) =>
            {
                self.to_replace = Some(path);
                Some("A file of that name exists already.".to_owned())
            }
            _ => return Some(Request::Chosen(self.purpose, path)),
        };
        None
    }

    pub fn ui(&mut self, ui: &mut Ui) -> Option<Request> {
        let folder = self.folder.display().to_string();
        ui.add(Label::new(faint(folder)).truncate());
        let mut is_accepted = self.listing_ui(ui);

        let edit = TextEdit::singleline(&mut self.name)
            .hint_text("A name, or a whole path")
            .desired_width(f32::INFINITY)
            .margin(egui::Margin::symmetric(8, 6));
        let field = ui.add(edit);
        if field.changed() {
            (self.complaint, self.to_replace) = (None, None);
        }
        is_accepted |= field.lost_focus() && ui.input(|i| i.key_pressed(Key::Enter));
        if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
            field.request_focus();
            widgets::select_all(ui, field.id, &self.name);
        }
        warning_ui(ui, self.complaint.as_deref().unwrap_or(" "));

        let mut is_cancelled = false;
        from_right_ui(ui, |ui| {
            let verb = match self.purpose {
                _ if self.to_replace.is_some() => "Replace",
                Purpose::Open => "Open",
                Purpose::Save => "Save",
                Purpose::Export(_) => "Export",
            };
            is_accepted |= primary_ui(ui, verb).clicked();
            is_cancelled = ui.button("Cancel").clicked();
        });
        let accepted = is_accepted.then(|| self.accept()).flatten();
        accepted.or(is_cancelled.then_some(Request::Cancel))
    }

    /// Lists the folder. Returns whether a file was chosen by a double click.
    fn listing_ui(&mut self, ui: &mut Ui) -> bool {
        let mut clicked = None;
        widgets::card(ui).inner_margin(4).show(ui, |ui| {
            let height = (ui.content_rect().height() - 280.0).clamp(100.0, 260.0);
            ui.set_height(height);
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical()
                .id_salt(&self.folder)
                .auto_shrink(false);
            area.show_rows(ui, 26.0, self.entries.len(), |ui, rows| {
                ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| {
                    for name in &self.entries[rows] {
                        let entry = ui.add(Button::selectable(*name == self.name, name).truncate());
                        if entry.clicked() {
                            clicked = Some((name.clone(), entry.double_clicked()));
                        }
                    }
                });
            });
        });
        match clicked {
            Some((name, false)) if name.ends_with('/') => self.enter(&self.folder.join(name)),
            Some((name, true)) => return name == self.name,
            Some((name, false)) => {
                (self.name, self.to_replace, self.wants_focus) = (name, None, true)
            }
            None => {}
        }
        false
    }
}
