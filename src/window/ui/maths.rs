//! Labels with `$maths$` in the panels, set as they are on the canvas.

use bevy_egui::egui::{self, Color32, ColorImage, Rect, Response, Sense, TextureHandle, Ui, vec2};

use super::style::Palette;
use crate::draw::text::{self, Typeset, Weight};
use crate::draw::{Color, PaintedPath, Picture};
use crate::export;
use crate::session::wording::plain;

const SIZE: f64 = 15.0;

pub fn label_ui(ui: &mut Ui, source: &str) -> Response {
    let fits = |line: &Typeset| line.width * SIZE <= f64::from(ui.available_width());
    let line = source
        .contains('$')
        .then(|| text::typeset(source, Weight::Regular).ok());
    let Some(line) = line.flatten().filter(|line| fits(line)) else {
        let words = plain(source);
        return ui.add(egui::Label::new(words).truncate());
    };
    let density = ui.pixels_per_point();
    let id = egui::Id::new(("maths", source, density.to_bits()));
    let texture = ui
        .data(|data| data.get_temp::<TextureHandle>(id))
        .unwrap_or_else(|| {
            let image = coverage(&line, SIZE * f64::from(density));
            let texture = ui.load_texture(source, image, egui::TextureOptions::LINEAR);
            ui.data_mut(|data| data.insert_temp(id, texture.clone()));
            texture
        });
    let size = texture.size_vec2() / density;
    let (rect, response) = ui.allocate_exact_size(size, Sense::hover());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Label, true, &line.words));
    let on_pixels = Rect::from_min_size((rect.min * density).round() / density, size);
    let whole = Rect::from_min_size(egui::Pos2::ZERO, vec2(1.0, 1.0));
    ui.painter()
        .image(texture.id(), on_pixels, whole, Palette::of(ui).ink);
    response
}

/// Rasterises a line in white, so that egui can tint it to any theme's colour.
fn coverage(line: &Typeset, em: f64) -> ColorImage {
    let baseline = (line.ascent * em).ceil() + 1.0;
    let place = kurbo::Affine::translate((1.0, baseline)) * kurbo::Affine::scale(em);
    let picture = Picture {
        size: (line.width * em + 3.0, baseline + line.descent * em + 1.0).into(),
        background: Color::hex(0),
        layers: vec![
            [PaintedPath::fill(
                place * line.path.clone(),
                Color::hex(0xffffff),
            )]
            .into(),
        ],
    };
    let image = export::rasterize(&picture, true);
    let rgba = image.rgba();
    let pixels = rgba
        .chunks(4)
        .map(|pixel| Color32::from_white_alpha(pixel[3]));
    let size = [image.size().width as usize, image.size().height as usize];
    ColorImage::new(size, pixels.collect())
}
