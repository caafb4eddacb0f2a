//! The panels. Each is a function of a `Ui` that reads the session and records intents.

mod banners;
mod canvas;
mod dialogs;
mod gallery;
mod maths;
mod menu;
mod presenter;
mod session;
mod shortcuts;
mod sidebar;
mod style;
mod transport;
mod widgets;

use bevy::prelude::{App, DetectChangesMut, InMut, Res, ResMut, Resource, Single, World};
use bevy_egui::egui::{self, Margin, Panel, Rect, Ui};

use super::files::Files;
use super::screen::OnScreen;
use super::verdicts::Verdicts;
use super::wake::Waker;
use crate::stage::{Figure, Highlight};
use crate::window::intent::{Intent, Intents};
use crate::window::session::notice::Notice;
use style::Palette;

pub use session::CanvasTexture;
use session::{Session, UiState};

/// Where the canvas lies in the window, in logical pixels.
#[derive(Resource, Clone, Copy, PartialEq)]
pub struct CanvasPlace(pub Rect);

pub fn plugin(app: &mut App) {
    let before_layout = Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(960.0, 640.0));
    app.insert_resource(CanvasPlace(before_layout))
        .init_resource::<CanvasTexture>()
        .init_resource::<UiState>();
}

/// Makes the figure fill the room that the panels leave for it.
pub fn set_up_figure(
    place: Res<CanvasPlace>,
    state: Res<UiState>,
    figure: Single<(&mut Figure, &mut Highlight)>,
) {
    let (mut figure, mut highlight) = figure.into_inner();
    figure.set_if_neq(Figure::sized(place.0.width(), place.0.height()).transparent());
    highlight.set_if_neq(Highlight {
        flash: state.flashes_refits,
        ..*highlight
    });
}

/// Lays out the whole window in `ui`.
pub fn window_ui(ui: &mut Ui, world: &mut World) {
    world
        .run_system_cached_with(session_ui, ui)
        .expect("the session's resources are all there");
}

fn session_ui(
    InMut(ui): InMut<Ui>,
    screen: OnScreen,
    files: Res<Files>,
    verdicts: Res<Verdicts>,
    notice: Res<Notice>,
    waker: Res<Waker>,
    picture: Res<CanvasTexture>,
    mut state: ResMut<UiState>,
    mut intents: ResMut<Intents>,
    mut place: ResMut<CanvasPlace>,
) {
    if !style::apply(ui.ctx(), screen.scene().theme) {
        return;
    }
    let session = &mut Session {
        screen: &screen,
        files: &files,
        verdicts: &verdicts,
        notice: &notice,
        waker: &waker,
        picture: &picture,
        state: &mut state,
        intents: &mut intents.0,
    };
    shortcuts::handle(ui, session);
    if files.name().is_none() {
        gallery::gallery_ui(ui, session);
    } else {
        let rect = workspace_ui(ui, session);
        if place.0 != rect {
            place.0 = rect;
            ui.request_repaint();
        }
    }
    dialogs::dialog_ui(ui, session);

    let is_held = ui.input(|i| i.pointer.any_down() || shortcuts::is_nudging(i));
    let has_edited = intents
        .0
        .iter()
        .any(|intent| matches!(intent, Intent::Edit(_)));
    if !is_held && (has_edited || screen.history.is_in_gesture()) {
        intents.0.push(Intent::Commit);
    }
    if !intents.0.is_empty() {
        ui.request_repaint();
    }
}

/// Lays out the bars and the sidebar around an open scene. Returns the room left for the canvas.
fn workspace_ui(ui: &mut Ui, session: &mut Session) -> Rect {
    let is_presenting = session.screen.playback.is_presenting();
    if !is_presenting {
        let bar = |ui: &Ui, margin| {
            egui::Frame::new()
                .fill(Palette::of(ui).panel)
                .inner_margin(margin)
        };
        Panel::top("menu")
            .exact_size(40.0)
            .frame(bar(ui, Margin::symmetric(8, 0)))
            .show(ui, |ui| menu::menu_ui(ui, session));
        Panel::bottom("status")
            .exact_size(30.0)
            .frame(bar(ui, Margin::symmetric(14, 0)))
            .show(ui, |ui| banners::status_ui(ui, session));
        if !session.state.is_sidebar_hidden {
            Panel::right("sidebar")
                .default_size(312.0)
                .size_range(280.0..=520.0_f32.min(ui.available_width() / 2.0).max(280.0))
                .frame(bar(ui, Margin::ZERO))
                .show(ui, |ui| sidebar::sidebar_ui(ui, session));
        }
        if session.screen.scene().duration() > 0.0 {
            Panel::bottom("transport")
                .exact_size(52.0)
                .frame(bar(ui, Margin::symmetric(14, 0)))
                .show(ui, |ui| transport::transport_ui(ui, session));
        }
    }
    // The canvas takes whole pixels, so that it looks exactly like an export of its size.
    let room = ui.available_rect_before_wrap();
    canvas::paint(ui, room, session.picture);
    let size = (room.max.floor() - room.min.ceil()).max(egui::Vec2::splat(64.0));
    let rect = Rect::from_min_size(room.min.ceil(), size);
    canvas::canvas_ui(ui, rect, session);
    banners::banners_ui(ui, rect, session);
    if is_presenting {
        presenter::controls_ui(ui, rect, session);
    }
    rect
}
