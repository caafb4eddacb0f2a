//! The first screen: the built-in scenes, and the ways to bring one's own.

use std::sync::{Arc, Mutex};

use bevy_egui::egui::text::{LayoutJob, TextWrapping};
use bevy_egui::egui::{
    self, CursorIcon, FontId, Margin, Rect, RichText, ScrollArea, Sense, Stroke, StrokeKind, Ui,
    WidgetInfo, WidgetType, vec2,
};

use super::session::{Preview, Previews};
use super::shortcuts::Command;
use super::style::{self, Palette, bold};
use super::{Session, banners, menu, names, widgets};
use crate::export;
use crate::playback::SceneRenderer;
use crate::scene::{BUILT_IN, BuiltIn, Document};
use crate::session::wording;
use crate::window::files::{Origin, Request, picture_of};
use crate::window::wake::Waker;

const NARROWEST_CARD: f32 = 270.0;
const GAP: f32 = 18.0;

/// Starts a thread that draws the previews. They are twice a card's size, which is sharp on a dense
/// screen and halves cleanly on an ordinary one.
fn draw_previews(ctx: egui::Context, waker: Waker, card: egui::Vec2) -> Previews {
    let previews = Arc::new(Mutex::new(Vec::new()));
    let shared = Arc::downgrade(&previews);
    std::thread::spawn(move || {
        for scene in BUILT_IN {
            let preview = preview(&ctx, scene.name, 2.0 * card);
            shared.upgrade()?.lock().ok()?.push(preview);
            waker.wake();
        }
        Some(())
    });
    previews
}

fn preview(ctx: &egui::Context, name: &str, size: egui::Vec2) -> Option<Preview> {
    let scene = Document::built_in(name)?.ok()?.scene;
    let title = scene
        .title
        .as_ref()
        // A title with live values reports on the picture, and does not name it.
        .filter(|title| title.live_values().next().is_none())
        .map(|title| wording::plain(&title.to_string()));
    let (end, theme) = (scene.duration(), scene.theme);
    let mut renderer =
        SceneRenderer::new(scene, (f64::from(size.x), f64::from(size.y)).into(), theme);
    let image = export::rasterize(&renderer.picture_at(end).ok()?, false);
    let picture = ctx.load_texture(name, picture_of(&image), egui::TextureOptions::LINEAR);
    Some(Preview { title, picture })
}

pub fn gallery_ui(ui: &mut Ui, session: &mut Session) {
    let palette = Palette::of(ui);
    let frame = egui::Frame::new().fill(palette.panel);
    if session.files.export.is_some() || session.files.is_loading() {
        let status = egui::Panel::bottom("gallery status").exact_size(30.0);
        session.state.hint = "";
        status
            .frame(frame.inner_margin(Margin::symmetric(14, 0)))
            .show(ui, |ui| banners::status_ui(ui, session));
    }
    egui::CentralPanel::no_frame().frame(frame).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let width = (ui.available_width() - 72.0).min(1440.0);
            let corner = ui.cursor().min + vec2((ui.available_width() - width) / 2.0, 30.0);
            let page = Rect::from_min_size(corner.round(), vec2(width, f32::INFINITY));
            ui.scope_builder(egui::UiBuilder::new().max_rect(page), |ui| {
                heading_ui(ui, session);
                ui.add_space(GAP);
                cards_ui(ui, session);
            });
        });
    });
}

fn heading_ui(ui: &mut Ui, session: &mut Session) {
    ui.label(bold("Fairline").size(30.0));
    let lead = "Curves that keep the shape of their data. Choose a scene and pull it about, or bring your own.";
    ui.label(RichText::new(lead).size(15.0).weak());
    ui.add_space(8.0);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().button_padding = vec2(14.0, 7.0);
        Command::New.run_by(widgets::primary_ui(ui, "New scene"), ui, session);
        Command::Open.run_by(ui.button("Open a scene or table…"), ui, session);
        ui.add_space(4.0);
        let paste = Command::Paste.keys(ui);
        ui.weak(format!(
            "Or drop a file here, or paste cells from a spreadsheet with {paste}."
        ));
    });
    if !session.files.recent.files().is_empty() {
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| {
            ui.weak("Recent");
            menu::recent_ui(ui, 5, session);
        });
    }
}

fn cards_ui(ui: &mut Ui, session: &mut Session) {
    let room = ui.available_width() + GAP;
    let columns = ((room / (NARROWEST_CARD + GAP)) as usize).max(1);
    let width = (room / columns as f32 - GAP).floor().max(NARROWEST_CARD);
    let start = || draw_previews(ui.ctx().clone(), session.waker.clone(), picture_size(width));
    let previews = session.state.previews.get_or_insert_with(start).clone();
    let Ok(previews) = previews.lock() else {
        return;
    };
    ui.spacing_mut().item_spacing = vec2(GAP, GAP);
    let mut previews = previews.iter();
    for on_subject in BUILT_IN.chunk_by(|a, b| a.subject == b.subject) {
        ui.label(bold(on_subject[0].subject).size(18.0));
        for row in on_subject.chunks(columns) {
            ui.horizontal(|ui| {
                for scene in row {
                    let preview = previews.next().and_then(Option::as_ref);
                    let card = card_ui(ui, width, scene, preview);
                    session.on_click(card, Request::Open(Origin::BuiltIn(scene.name)));
                }
            });
        }
    }
    ui.add_space(GAP);
}

fn picture_size(width: f32) -> egui::Vec2 {
    vec2(width, (width * 9.0 / 16.0).round())
}

fn card_ui(ui: &mut Ui, width: f32, scene: &BuiltIn, preview: Option<&Preview>) -> egui::Response {
    let palette = Palette::of(ui);
    let picture_size = picture_size(width);
    let (rect, response) = ui.allocate_exact_size(picture_size + vec2(0.0, 76.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, true, scene.name));
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    let painter = ui.painter();
    let picture = Rect::from_min_size(rect.min, picture_size);
    let top = egui::CornerRadius {
        nw: 10,
        ne: 10,
        sw: 0,
        se: 0,
    };
    painter.rect_filled(rect, 10, palette.paper);
    match preview {
        Some(preview) => egui::Image::new(&preview.picture)
            .corner_radius(top)
            .paint_at(ui, picture),
        None => _ = painter.rect_filled(picture, top, palette.button),
    }
    painter.hline(
        picture.x_range(),
        picture.max.y,
        Stroke::new(1.0, palette.line),
    );

    let write = |text: String, font: FontId, ink, max_rows: usize, down: f32| {
        let mut job = LayoutJob::simple_singleline(text, font, ink);
        job.wrap = TextWrapping {
            max_width: width - 24.0,
            max_rows,
            ..TextWrapping::default()
        };
        painter.galley(
            picture.left_bottom() + vec2(12.0, down),
            painter.layout_job(job),
            ink,
        );
    };
    let title = preview.and_then(|preview| preview.title.clone());
    let title = title.unwrap_or_else(|| names::capitalised(&scene.name.replace('-', " ")));
    let title_font = FontId::new(style::BODY, style::bold_family());
    write(title, title_font, palette.ink, 1, 11.0);
    let summary = wording::sentence(&wording::plain(scene.summary));
    let summary_font = FontId::proportional(style::SMALL);
    write(summary, summary_font, palette.muted, 2, 33.0);
    let outline = match response.hovered() || response.has_focus() {
        true => Stroke::new(2.0, palette.accent),
        false => Stroke::new(1.0, palette.line),
    };
    painter.rect_stroke(rect, 10, outline, StrokeKind::Inside);
    response.on_hover_cursor(CursorIcon::PointingHand)
}
