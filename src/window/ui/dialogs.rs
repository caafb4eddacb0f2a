//! Questions that must be answered before going on.

use bevy_egui::egui::{self, Color32, Key, Modal, Modifiers, Ui};

use super::style::bold;
use super::widgets::{self, Field, chip_ui, from_right_ui, note_ui, primary_ui, section_ui};
use super::{Session, banners, prompt, shortcuts};
use crate::export::{Format, Size};
use crate::window::files::{Dialog, Order, Purpose, Request, Unopened};

pub fn dialog_ui(ui: &mut Ui, session: &mut Session) {
    if !matches!(session.files.dialog, Some(Dialog::Choose(_))) {
        session.desk.prompt = None;
    }
    let Some(dialog) = &session.files.dialog else {
        return;
    };
    let name = session.files.name().unwrap_or_default();
    let (title, width) = match dialog {
        Dialog::Unsaved => (format!("Save your edits to “{name}”?"), 400.0),
        Dialog::ChangedOnDisk => (format!("{name} has changed on disk"), 400.0),
        Dialog::StillExporting => ("An export is still running".to_owned(), 400.0),
        Dialog::Choose(purpose) => (purpose.title().to_owned(), 560.0),
        Dialog::Export => ("Export".to_owned(), 440.0),
        Dialog::Shortcuts => ("Shortcuts".to_owned(), 690.0),
        Dialog::Unopened(unopened) if unopened.offers.is_empty() => {
            ("This cannot be opened".to_owned(), 700.0)
        }
        Dialog::Unopened(_) => ("How should this be read?".to_owned(), 560.0),
        Dialog::Failure { title, .. } => ((*title).to_owned(), 700.0),
    };
    let modal = Modal::new(egui::Id::new(("dialog", &title)))
        .frame(egui::Frame::window(ui.style()))
        .backdrop_color(Color32::from_black_alpha(90));
    let room = ui.content_rect().width() - 60.0;
    let shown = modal.show(ui.ctx(), |ui| {
        ui.set_width(room.min(width));
        ui.label(bold(title).size(17.0));
        ui.add_space(4.0);
        contents_ui(ui, dialog, session)
    });
    let is_dismissed = shown.should_close();
    if let Some(request) = shown.inner.or(is_dismissed.then_some(Request::Cancel)) {
        session.request(request);
    }
}

fn contents_ui(ui: &mut Ui, dialog: &Dialog, session: &mut Session) -> Option<Request> {
    let cancel = ("Cancel", Request::Cancel);
    match dialog {
        Dialog::Unsaved => {
            ui.weak("If you don’t, they will be lost.");
            buttons_ui(
                ui,
                vec![
                    ("Save", Request::Save),
                    ("Don’t save", Request::Discard),
                    cancel,
                ],
            )
        }
        Dialog::ChangedOnDisk => {
            ui.weak("Saving would replace what another program has written there.");
            let save_as = ("Save as…", Request::Choose(Purpose::Save));
            buttons_ui(
                ui,
                vec![save_as, ("Replace it", Request::Overwrite), cancel],
            )
        }
        Dialog::StillExporting => {
            ui.weak("If you quit now, it writes nothing.");
            buttons_ui(
                ui,
                vec![("Wait for it", Request::Cancel), ("Quit", Request::Discard)],
            )
        }
        Dialog::Choose(purpose) => {
            let start = || prompt::Prompt::new(*purpose, &session.files.suggestion(*purpose));
            session.desk.prompt.get_or_insert_with(start).ui(ui)
        }
        Dialog::Export => {
            let has_timeline = session.sight.scene().duration() > 0.0;
            let order = session.desk.export.ui(ui, has_timeline);
            buttons_ui(
                ui,
                vec![("Export…", Request::Choose(Purpose::Export(order))), cancel],
            )
        }
        Dialog::Shortcuts => {
            shortcuts::list_ui(ui);
            buttons_ui(ui, vec![("Close", Request::Cancel)])
        }
        // No reading is suggested, since Enter would then be a guess.
        Dialog::Unopened(Unopened { message, offers }) if !offers.is_empty() => {
            banners::message_ui(ui, message);
            ui.add_space(8.0);
            let chosen = banners::offers_ui(ui, offers);
            chosen.or(buttons_ui(ui, vec![cancel]))
        }
        Dialog::Failure { message, .. } | Dialog::Unopened(Unopened { message, .. }) => {
            banners::message_ui(ui, message);
            buttons_ui(ui, vec![("Close", Request::Cancel)])
        }
    }
}

/// The first is the suggested one, and Enter chooses it.
fn buttons_ui(ui: &mut Ui, buttons: Vec<(&str, Request)>) -> Option<Request> {
    let is_free = ui.memory(|memory| memory.focused().is_none());
    let is_entered = is_free && ui.input_mut(|i| i.consume_key(Modifiers::NONE, Key::Enter));
    let mut chosen = None;
    ui.add_space(12.0);
    from_right_ui(ui, |ui| {
        for (i, (label, request)) in buttons.into_iter().enumerate() {
            let button = if i == 0 {
                primary_ui(ui, label)
            } else {
                ui.button(label)
            };
            if button.clicked() || (i == 0 && is_entered) {
                chosen = Some(request);
            }
        }
    });
    chosen
}

const FORMATS: [(Format, &str); 8] = [
    (Format::Png, "This moment, as a picture."),
    (Format::Svg, "This moment, as a drawing that scales."),
    (
        Format::Pdf,
        "A page for each pause, as drawings that scale.",
    ),
    (
        Format::Html,
        "One web page with sliders and a play button, which works offline.",
    ),
    (
        Format::Gif,
        "The whole timeline, as an animation that loops anywhere.",
    ),
    (
        Format::Mp4,
        "The whole timeline, as a video for slides. It needs ffmpeg.",
    ),
    (
        Format::WebM,
        "The whole timeline, as a video for the web. It needs ffmpeg.",
    ),
    (
        Format::Frames,
        "The whole timeline, as a numbered picture for each frame.",
    ),
];

pub struct ExportForm {
    order: Order,
    complaint: Option<String>,
}

impl Default for ExportForm {
    fn default() -> Self {
        let order = Order {
            format: Format::Png,
            size: None,
            is_transparent: false,
        };
        Self {
            order,
            complaint: None,
        }
    }
}

impl ExportForm {
    fn ui(&mut self, ui: &mut Ui, has_timeline: bool) -> Order {
        let order = &mut self.order;
        if order.format.is_animated() && !has_timeline {
            order.format = Format::Png;
        }
        for row in FORMATS.chunks(4) {
            ui.horizontal(|ui| {
                for &(format, _) in row {
                    ui.add_enabled_ui(has_timeline || !format.is_animated(), |ui| {
                        let chip = chip_ui(ui, order.format == format, &format.to_string());
                        let why = "This scene has no timeline. Sweep a parameter to give it one.";
                        if chip.on_disabled_hover_text(why).clicked() {
                            order.format = format;
                        }
                    });
                }
            });
        }
        let about = FORMATS.iter().find(|(format, _)| *format == order.format);
        note_ui(ui, about.map_or("", |(_, about)| about));

        section_ui(ui, "Size in pixels");
        ui.horizontal(|ui| {
            let sizes = [
                ("Usual", None),
                ("720p", Some((1280, 720))),
                ("1080p", Some((1920, 1080))),
                ("4K", Some((3840, 2160))),
            ];
            for (name, size) in sizes {
                let size = size.map(|(width, height)| Size::new(width, height));
                if chip_ui(ui, order.size == size, name).clicked() {
                    (order.size, self.complaint) = (size, None);
                }
            }
            let text = order.size.map(|size| size.to_string()).unwrap_or_default();
            let field = Field {
                label: "Size",
                shown: text.clone(),
                exact: text,
                hint: "800x600",
                width: 110.0,
            };
            if let (_, Some(typed)) = field.ui(ui) {
                // This Enter ends the typing, and must not also close the dialog.
                ui.input_mut(|i| i.consume_key(Modifiers::NONE, Key::Enter));
                match typed.parse() {
                    Ok(size) => (order.size, self.complaint) = (Some(size), None),
                    Err(complaint) => self.complaint = Some(complaint),
                }
            }
        });
        if let Some(complaint) = &self.complaint {
            widgets::warning_ui(ui, &banners::sentence(complaint));
        }
        ui.add_space(4.0);
        let transparent = egui::Checkbox::new(&mut order.is_transparent, "Transparent background");
        ui.add_enabled(order.format.has_transparency(), transparent);
        *order
    }
}
