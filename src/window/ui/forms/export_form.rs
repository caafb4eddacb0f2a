//! The choices of the Export dialog: format, size and background.

use bevy_egui::egui::{self, Key, Modifiers, Ui};

use crate::export::{Extent, Format, Paper, Size};
use crate::session::wording;
use crate::window::files::{Order, is_on_path};
use crate::window::ui::widgets::{self, Field, chip_ui, note_ui, section_ui};

const FORMATS: [(Format, &str); 8] = [
    (Format::Png, "This moment, as a picture."),
    (Format::Svg, "This moment, as a drawing that scales."),
    (
        Format::Pdf,
        "A page for each pause, or else this moment, as drawings that scale.",
    ),
    (
        Format::Html,
        "One web page with sliders and a play button, which works offline.",
    ),
    (
        Format::Gif,
        "The whole timeline, as an animation that loops anywhere.",
    ),
    (Format::Mp4, "The whole timeline, as a video for slides."),
    (Format::WebM, "The whole timeline, as a video for the web."),
    (
        Format::Frames,
        "The whole timeline, as a numbered picture for each frame.",
    ),
];

#[derive(Default)]
pub struct ExportForm {
    order: Order,
    complaint: Option<String>,
    /// Whether the user has chosen a format. Until then, it is the one that suits the scene.
    has_chosen: bool,
    /// ffmpeg is looked for when the dialog is first opened.
    has_ffmpeg: Option<bool>,
}

impl ExportForm {
    pub fn ui(&mut self, ui: &mut Ui, has_timeline: bool) -> Order {
        let order = &mut self.order;
        let has_ffmpeg = *self.has_ffmpeg.get_or_insert_with(|| is_on_path("ffmpeg"));
        if !self.has_chosen {
            order.format = if has_ffmpeg { Format::Mp4 } else { Format::Gif };
        }
        if order.format.is_animated() && !has_timeline {
            order.format = Format::Png;
        }
        for row in FORMATS.chunks(4) {
            ui.horizontal(|ui| {
                for &(format, _) in row {
                    ui.add_enabled_ui(has_timeline || !format.is_animated(), |ui| {
                        let chip = chip_ui(ui, order.format == format, &format.to_string());
                        let why = "This scene has no timeline. Add a step to give it one.";
                        if chip.on_disabled_hover_text(why).clicked() {
                            (order.format, self.has_chosen) = (format, true);
                        }
                    });
                }
            });
        }
        let about = FORMATS.iter().find(|(format, _)| *format == order.format);
        note_ui(ui, about.map_or("", |(_, about)| about));

        if matches!(order.format, Format::Mp4 | Format::WebM) && !has_ffmpeg {
            widgets::warning_ui(
                ui,
                "This needs the program ffmpeg, which was not found. A GIF does not.",
            );
        }

        order
            .size
            .take_if(|size| size.paper().is_some() && !order.format.suits_paper());
        section_ui(ui, "Size");
        ui.horizontal(|ui| {
            let pixels = |width, height| Some(Extent::Pixels(Size::new(width, height)));
            // A still's usual size is 1080p already, so a paper's column takes that place.
            let third = match order.format.suits_paper() {
                true => ("Column", Some(Extent::Paper(Paper::new(85.0, 60.0)))),
                false => ("1080p", pixels(1920, 1080)),
            };
            let sizes = [
                ("Usual", None),
                ("720p", pixels(1280, 720)),
                third,
                ("4K", pixels(3840, 2160)),
            ];
            for (name, size) in sizes {
                if chip_ui(ui, order.size == size, name).clicked() {
                    (order.size, self.complaint) = (size, None);
                }
            }
            let usual = order.format.usual_size().to_string();
            let text = order.size.map(|size| size.to_string()).unwrap_or_default();
            if let (_, Some(typed)) = Field::new("Size", text, &usual, 110.0).ui(ui) {
                // This Enter ends the typing, and must not also close the dialog.
                ui.input_mut(|i| i.consume_key(Modifiers::NONE, Key::Enter));
                match typed.parse() {
                    Ok(size) => (order.size, self.complaint) = (Some(size), None),
                    Err(complaint) => self.complaint = Some(complaint),
                }
            }
        });
        if let Some(complaint) = &self.complaint {
            widgets::warning_ui(ui, &wording::sentence(complaint));
        }
        ui.add_space(4.0);
        let transparent = egui::Checkbox::new(&mut order.is_transparent, "Transparent background");
        ui.horizontal(|ui| {
            ui.add_enabled(order.format.has_transparency(), transparent);
            ui.checkbox(&mut order.is_serif, "Serif, as in LaTeX");
        });
        ui.checkbox(&mut order.is_bare, "Leave out the title and the captions");
        ui.checkbox(
            &mut order.hides_axes,
            "Leave out the axes and the data points",
        );
        *order
    }
}
