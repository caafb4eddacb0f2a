//! A small picture of what an export would hold, whose shape is seldom the window's.

use bevy_egui::egui::{self, Rect, Sense, Stroke, StrokeKind, TextureHandle, Ui, vec2};

use crate::export::{Extent, Size};
use crate::window::files::{Order, PictureJob};
use crate::window::ui::style::Palette;

const HEIGHT: f32 = 180.0;
/// A window lower than this has no room for it.
const LEAST_WINDOW_HEIGHT: f32 = 580.0;

#[derive(Default)]
pub struct ExportPreview {
    /// The export that has last been asked for.
    of: Option<Order>,
    job: Option<PictureJob>,
    picture: Option<TextureHandle>,
}

impl ExportPreview {
    /// Shows the picture. `draw` starts to draw one.
    pub fn ui(&mut self, ui: &mut Ui, order: Order, draw: impl FnOnce(Order) -> PictureJob) {
        if ui.content_rect().height() < LEAST_WINDOW_HEIGHT {
            return;
        }
        let (room, _) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::hover());
        let full = (order.size).map_or(order.format.usual_size(), Extent::pixels);
        let shape = vec2(full.width.max(1) as f32, full.height.max(1) as f32);
        let place = Rect::from_center_size(room.center(), shape * (room.size() / shape).min_elem());
        // It is drawn at twice its size, which is sharp on a dense screen and halves cleanly on another.
        let side = |length: f32| (2.0 * length).round().max(1.0) as u32;
        let size = Some(match order.size {
            Some(Extent::Paper(mut paper)) => {
                paper.pixels_per_inch *= f64::from(2.0 * place.width() / shape.x);
                Extent::Paper(paper)
            }
            _ => Extent::Pixels(Size::new(side(place.width()), side(place.height()))),
        });
        let wanted = Order {
            size,
            is_transparent: false,
            ..order
        };
        if self.job.is_none() && self.of.replace(wanted) != Some(wanted) {
            self.job = Some(draw(wanted));
        }
        if let Some(outcome) = PictureJob::finish(&mut self.job) {
            // If it cannot be drawn, the export itself will say why.
            self.picture = outcome.flatten().ok().map(|image| {
                ui.load_texture("export preview", image, egui::TextureOptions::LINEAR)
            });

            ui.request_repaint();
        }
        if let Some(picture) = &self.picture {
            egui::Image::new(picture).paint_at(ui, place);
        }
        ui.painter().rect_stroke(
            place,
            2,
            Stroke::new(1.0, Palette::of(ui).line),
            StrokeKind::Outside,
        );
    }
}
