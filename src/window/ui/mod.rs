//! The panels. Each is a function of a `Ui` that reads the session and records intents.

mod add_menu;
mod banners;
mod canvas;
mod dialogs;
mod drafts;
mod forms;
mod gallery;
mod live_field;
mod maths;
mod menu;
mod names;
mod presenter;
mod session;
mod shortcuts;
mod sidebar;
mod style;
mod timeline;
mod widgets;

use bevy::prelude::{
    App, Commands, DetectChangesMut, InMut, Res, ResMut, Resource, Single, Startup, World,
};
use bevy::winit::DisplayHandleWrapper;
use bevy_egui::egui::{self, Margin, Panel, Rect, Ui};
use winit::raw_window_handle::{HasDisplayHandle, RawDisplayHandle};

use super::files::{Files, PictureJob};
use super::studies::Studies;
use super::verdicts::Verdicts;
use super::wake::Waker;
use crate::session::gesture::Tool;
use crate::session::intent::{Intent, Intents};
use crate::session::notice::Notice;
use crate::session::screen::OnScreen;
use crate::stage::{Figure, Highlight};
use style::Palette;

use crate::scene::Edit;
pub use session::{CanvasTexture, UiState};
use session::{Session, Tab};

/// The canvas's place in the window, in logical pixels.
#[derive(Resource, Clone, Copy, PartialEq)]
pub struct CanvasPlace(pub Rect);

/// This resource is present if the window is on Wayland, where bevy_egui's clipboard takes only text.
#[derive(Resource)]
pub struct TextOnlyClipboard;

pub fn plugin(app: &mut App) {
    app.add_systems(Startup, learn_of_clipboard);
    let before_layout = Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(960.0, 640.0));
    app.insert_resource(CanvasPlace(before_layout))
        .init_resource::<CanvasTexture>()
        .init_resource::<UiState>();
}

fn learn_of_clipboard(display: Option<Res<DisplayHandleWrapper>>, mut commands: Commands) {
    let handle = display.and_then(|display| Some(display.0.display_handle().ok()?.as_raw()));
    if let Some(RawDisplayHandle::Wayland(_)) = handle {
        commands.insert_resource(TextOnlyClipboard);
    }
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
    studies: Res<Studies>,
    notice: Res<Notice>,
    waker: Res<Waker>,
    picture: Res<CanvasTexture>,
    text_only_clipboard: Option<Res<TextOnlyClipboard>>,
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
        studies: &studies,
        notice: &notice,
        waker: &waker,
        picture: &picture,
        state: &mut state,
        intents: &mut intents.0,
        typed: 0,
    };
    if session.state.visit != files.visits {
        start_visit(ui, session);
    }
    if text_only_clipboard.is_some() && session.state.picture_to_copy.take().is_some() {
        session.refuse(
            "Under Wayland a picture cannot be copied. Use File, Export to save it as a PNG.",
        );
    }
    hand_over_picture(ui, session);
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
    end_frame(ui, session);
    style::load_missing_fonts(ui.ctx());
}

/// Forgets what was under way in the last scene. An empty one is ready for a click or a formula.
fn start_visit(ui: &Ui, session: &mut Session) {
    let state = &mut *session.state;
    (state.visit, state.text, state.last_key_in_text) = (session.files.visits, None, None);
    (state.pointer, state.drafts) = Default::default();
    if let Some(focused) = ui.memory(|memory| memory.focused()) {
        ui.memory_mut(|memory| memory.surrender_focus(focused));
    }
    if session.files.name().is_some() && session.screen.scene().is_empty() {
        (state.pointer.tool, state.tab, state.is_sidebar_hidden) =
            (Tool::points(false), Tab::Curves, false);
        session.give_keyboard_to(drafts::Drafts::new_formula());
    }
}

/// Gives the clipboard a picture that has been drawn for it.
fn hand_over_picture(ui: &Ui, session: &mut Session) {
    match PictureJob::finish(&mut session.state.picture_to_copy).map(Result::flatten) {
        Some(Ok(image)) => {
            ui.copy_image(image);
            session.tell("The picture is copied. Paste it into a slide or a document.");
        }
        Some(Err(reason)) => session.refuse(reason),
        None => {}
    }
}

/// Ends the gesture, unless a button, a key, the wheel or some typing keeps it going.
fn end_frame(ui: &Ui, session: &mut Session) {
    const WHEEL_REST: f32 = 0.5;
    let (screen, state) = (session.screen, &mut *session.state);
    state.drafts.end_frame();
    state.has_undone = false;
    if let Some((field, tries)) = state.keyboard_for.take()
        && tries > 0
        && !ui.memory(|memory| memory.has_focus(field))
    {
        // A box that is not there yet must not be given the keyboard.
        if ui.read_response(field).is_some() {
            ui.memory_mut(|memory| memory.request_focus(field));
        }
        state.keyboard_for = Some((field, tries - 1));
        ui.request_repaint();
    }
    state.last_key_in_text.take_if(|_| state.tab != Tab::Text);
    let is_zooming = screen.recorder.is_on && ui.input(|i| i.time_since_last_scroll() < WHEEL_REST);
    if is_zooming {
        ui.request_repaint_after_secs(WHEEL_REST);
    }
    let opens_writer = session.intents.iter().any(|intent| match intent {
        Intent::Focus(focus) => focus.is_writing,
        _ => matches!(intent, Intent::AddStep(_) | Intent::Edit(Edit::AddMark(..))),
    });
    state.awaits_keyboard = opens_writer
        || state.keyboard_for.is_some()
        || matches!(&state.writer, Some(writer) if !writer.has_had_keyboard);
    let is_held = ui.input(|i| i.pointer.any_down() || shortcuts::is_nudging(i))
        || is_zooming
        || opens_writer
        || state.writer.is_some()
        || state.drafts.is_typing()
        || state.last_key_in_text.is_some();
    let has_edited = session
        .intents
        .iter()
        .any(|intent| matches!(intent, Intent::Edit(_)));
    if !is_held && (has_edited || screen.history.is_in_gesture()) {
        session.ask(Intent::Commit);
    }
    if !session.intents.is_empty() {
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
        let hint_before = session.state.bar_hint.take();
        if !session.state.is_sidebar_hidden {
            let half = (ui.available_width() / 2.0).max(280.0);
            let panel = match session.state.tab {
                Tab::Text => Panel::right("wide sidebar")
                    .default_size((0.9 * half).min(760.0))
                    .size_range(280.0..=1.3 * half),
                _ => Panel::right("sidebar")
                    .default_size(312.0)
                    .size_range(280.0..=half.min(520.0)),
            };
            (panel.frame(bar(ui, Margin::ZERO))).show(ui, |ui| sidebar::sidebar_ui(ui, session));
        }
        Panel::bottom("timeline")
            .exact_size(timeline::height(session.screen.scene()))
            .frame(bar(ui, Margin::symmetric(14, 0)))
            .show(ui, |ui| timeline::timeline_ui(ui, session));
        if session.state.bar_hint != hint_before {
            ui.request_repaint();
        }
    }
    banners::banners_ui(ui, session);
    // The canvas takes whole pixels, so that it looks exactly like an export of its size.
    let room = ui.available_rect_before_wrap();
    let is_halted = session.files.allowance.halt.is_some();
    canvas::paint(ui, room, session.picture, is_halted);
    let size = (room.max.floor() - room.min.ceil()).max(egui::Vec2::splat(64.0));
    let rect = Rect::from_min_size(room.min.ceil(), size);
    // The pointer would act on a scene that is not the one in sight. A drag must still come to its end.
    if !is_halted || session.state.pointer.drag().is_some() {
        canvas::canvas_ui(ui, rect, session);
    }
    if is_presenting {
        presenter::controls_ui(ui, rect, session);
    }
    rect
}
