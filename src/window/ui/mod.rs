//! The panels. Each is a function of a `Ui` that reads the session and records intents.

mod banners;
mod canvas;
mod check;
mod curves;
mod dialogs;
mod gallery;
mod hover;
mod maths;
mod menu;
mod parameters;
mod presenter;
mod prompt;
mod readout;
mod settings;
mod shortcuts;
mod style;
mod table;
mod transport;
mod widgets;

use bevy::prelude::{App, InMut, IntoScheduleConfigs, Res, ResMut, Resource, Update, World};
use bevy_egui::egui::{self, Margin, Panel, Rect, ScrollArea, Ui};

use super::edit::Edit;
use super::files::{Files, Request};
use super::gesture::Pointer;
use super::intent::{self, Intent, Intents, Notice};
use super::playback::Transport;
use super::sight::Sight;
use super::verdicts::Verdicts;
use super::wake::Waker;
use crate::stage::{Canvas, Highlight, Script, StageSet};
use style::Palette;

/// Where the canvas lies in the window, in logical pixels.
#[derive(Resource, Clone, Copy, PartialEq)]
pub struct CanvasPlace(pub Rect);

/// The stage's picture and its size, where there is a GPU to draw it.
#[derive(Resource, Default)]
pub struct CanvasTexture(pub Option<(egui::TextureId, egui::Vec2)>);

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Curves,
    Points,
    Check,
}

/// What the panels remember between frames. None of it is part of the scene.
#[derive(Resource, Default)]
struct Desk {
    tab: Tab,
    is_sidebar_hidden: bool,
    flashes_refits: bool,
    pointer: Pointer,
    /// What can be done with the thing under the pointer.
    hint: &'static str,
    gallery: gallery::Gallery,
    prompt: Option<prompt::Prompt>,
    export: dialogs::ExportForm,
}

/// What every panel is given.
struct Session<'a, 'w, 's> {
    sight: &'a Sight<'w, 's>,
    files: &'a Files,
    verdicts: &'a Verdicts,
    notice: &'a Notice,
    waker: &'a Waker,
    picture: &'a CanvasTexture,
    desk: &'a mut Desk,
    intents: &'a mut Vec<Intent>,
}

impl Session<'_, '_, '_> {
    fn edit(&mut self, edit: Edit) {
        self.intents.push(Intent::Edit(edit));
    }

    fn request(&mut self, request: Request) {
        self.intents.push(Intent::File(request));
    }

    fn transport(&mut self, command: Transport) {
        self.intents.push(Intent::Transport(command));
    }
}

pub fn plugin(app: &mut App) {
    let before_layout = Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(960.0, 640.0));
    app.insert_resource(CanvasPlace(before_layout))
        .init_resource::<CanvasTexture>()
        .init_resource::<Desk>()
        .add_systems(
            Update,
            set_up_stage
                .in_set(StageSet::Input)
                .after(super::focus::highlight)
                .after(intent::carry_out),
        );
}

fn set_up_stage(
    place: Res<CanvasPlace>,
    script: Res<Script>,
    desk: Res<Desk>,
    mut canvas: ResMut<Canvas>,
    mut highlight: ResMut<Highlight>,
) {
    let size = kurbo::Size::new(place.0.width().into(), place.0.height().into());
    if (canvas.size, canvas.theme) != (size, script.0.theme) {
        (canvas.size, canvas.theme) = (size, script.0.theme);
    }
    if highlight.flash != desk.flashes_refits {
        highlight.flash = desk.flashes_refits;
    }
}

/// Lays out the whole window in `ui`.
pub fn window_ui(ui: &mut Ui, world: &mut World) {
    world
        .run_system_cached_with(session_ui, ui)
        .expect("the session's resources are all there");
}

fn session_ui(
    InMut(ui): InMut<Ui>,
    sight: Sight,
    files: Res<Files>,
    verdicts: Res<Verdicts>,
    notice: Res<Notice>,
    waker: Res<Waker>,
    picture: Res<CanvasTexture>,
    mut desk: ResMut<Desk>,
    mut intents: ResMut<Intents>,
    mut place: ResMut<CanvasPlace>,
) {
    if !style::apply(ui.ctx(), sight.scene().theme) {
        return;
    }
    let session = &mut Session {
        sight: &sight,
        files: &files,
        verdicts: &verdicts,
        notice: &notice,
        waker: &waker,
        picture: &picture,
        desk: &mut desk,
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
    if !is_held && (has_edited || sight.history.is_in_gesture()) {
        intents.0.push(Intent::Commit);
    }
    if !intents.0.is_empty() {
        ui.request_repaint();
    }
}

/// Returns the room left for the canvas.
fn workspace_ui(ui: &mut Ui, session: &mut Session) -> Rect {
    let is_presenting = session.sight.playback.is_presenting();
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
        if !session.desk.is_sidebar_hidden {
            Panel::right("sidebar")
                .default_size(312.0)
                .size_range(280.0..=520.0_f32.min(ui.available_width() / 2.0).max(280.0))
                .frame(bar(ui, Margin::ZERO))
                .show(ui, |ui| sidebar_ui(ui, session));
        }
        if session.sight.scene().duration() > 0.0 {
            Panel::bottom("transport")
                .exact_size(52.0)
                .frame(bar(ui, Margin::symmetric(14, 0)))
                .show(ui, |ui| transport::transport_ui(ui, session));
        }
    }
    // Whole pixels, so that the canvas is drawn exactly as an export of its size would be.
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

fn sidebar_ui(ui: &mut Ui, session: &mut Session) {
    let padded = |top, bottom| {
        egui::Frame::new().inner_margin(Margin {
            left: 12,
            right: 12,
            top,
            bottom,
        })
    };
    padded(10, 0).show(ui, |ui| {
        let tabs = [
            (Tab::Curves, "Curves"),
            (Tab::Points, "Points"),
            (Tab::Check, "Check"),
        ];
        if let Some(tab) = widgets::tabs_ui(ui, session.desk.tab, &tabs) {
            session.desk.tab = tab;
        }
    });
    let (name, contents): (_, fn(&mut Ui, &mut Session)) = match session.desk.tab {
        Tab::Curves => ("curves", curves::curves_ui),
        Tab::Check => ("check", check::check_ui),
        Tab::Points => {
            padded(4, 10).show(ui, |ui| table::table_ui(ui, session));
            return;
        }
    };
    let area = ScrollArea::vertical().id_salt(name).auto_shrink(false);
    area.show(ui, |ui| padded(0, 14).show(ui, |ui| contents(ui, session)));
}
