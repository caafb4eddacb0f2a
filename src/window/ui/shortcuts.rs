//! Commands, their keys, and the list of them that `?` shows.

use bevy_egui::egui::{
    self, Event, FocusDirection, InputState, Key, KeyboardShortcut, Modifiers, RichText, Ui,
};
use kurbo::Vec2;

use super::Session;
use super::style::{Palette, bold};
use crate::scene::Edit;
use crate::scene::PanelId;
use crate::scene::PointId;
use crate::window::files::{Dialog, Origin, Purpose, Request};
use crate::window::gesture::points;
use crate::window::gesture::shaping::Roots;
use crate::window::intent::Intent;
use crate::window::session::transport::Transport;

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    New,
    Open,
    ReadAgain,
    Gallery,
    Save,
    SaveAs,
    Export,
    Quit,
    Undo,
    Redo,
    DeletePoint,
    FitToView,
    ZoomIn,
    ZoomOut,
    Sidebar,
    Present,
    Shortcuts,
}

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// egui ignores an extra Shift, so a binding with Shift must come before the same one without.
const BINDINGS: [(Modifiers, Key, Command); 20] = [
    (CTRL, Key::N, Command::New),
    (CTRL, Key::O, Command::Open),
    (CTRL, Key::G, Command::Gallery),
    (CTRL_SHIFT, Key::S, Command::SaveAs),
    (CTRL, Key::S, Command::Save),
    (CTRL, Key::E, Command::Export),
    (CTRL, Key::Q, Command::Quit),
    (CTRL_SHIFT, Key::Z, Command::Redo),
    (CTRL, Key::Y, Command::Redo),
    (CTRL, Key::Z, Command::Undo),
    (CTRL, Key::B, Command::Sidebar),
    (PLAIN, Key::Delete, Command::DeletePoint),
    (PLAIN, Key::Backspace, Command::DeletePoint),
    (PLAIN, Key::F, Command::FitToView),
    (PLAIN, Key::Plus, Command::ZoomIn),
    (PLAIN, Key::Equals, Command::ZoomIn),
    (PLAIN, Key::Minus, Command::ZoomOut),
    (PLAIN, Key::F5, Command::Present),
    (PLAIN, Key::Questionmark, Command::Shortcuts),
    (PLAIN, Key::F1, Command::Shortcuts),
];

const ARROWS: [(Key, Vec2); 4] = [
    (Key::ArrowLeft, Vec2::new(-1.0, 0.0)),
    (Key::ArrowRight, Vec2::new(1.0, 0.0)),
    (Key::ArrowUp, Vec2::new(0.0, -1.0)),
    (Key::ArrowDown, Vec2::new(0.0, 1.0)),
];

impl Command {
    pub fn shortcut(self) -> Option<KeyboardShortcut> {
        let (modifiers, key, _) = BINDINGS.into_iter().find(|binding| binding.2 == self)?;
        Some(KeyboardShortcut::new(modifiers, key))
    }

    pub fn label(self, session: &Session) -> &'static str {
        match self {
            Self::New => "New",
            Self::Open => "Open…",
            Self::ReadAgain => "Read the table as…",
            Self::Gallery => "Gallery",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::Export => "Export…",
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::DeletePoint => "Delete point",
            Self::FitToView => "Fit to view",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::Sidebar if session.state.is_sidebar_hidden => "Show the sidebar",
            Self::Sidebar => "Hide the sidebar",
            Self::Present => "Present",
            Self::Shortcuts => "Shortcuts",
        }
    }

    pub fn is_possible(self, session: &Session) -> bool {
        let screen = session.screen;
        match self {
            Self::New | Self::Open | Self::Quit | Self::Shortcuts => true,
            _ if session.files.name().is_none() => false,
            Self::ReadAgain => session.files.reading().is_some(),
            Self::Undo => screen.history.can_undo(),
            Self::Redo => screen.history.can_redo(),
            Self::DeletePoint => screen
                .focus
                .point
                .is_some_and(|id| screen.point(id).is_some()),
            _ => true,
        }
    }

    pub fn run(self, session: &mut Session) {
        match self {
            Self::New => session.request(Request::Open(Origin::Blank)),
            Self::Open => session.request(Request::Choose(Purpose::Open)),
            Self::ReadAgain => {
                if let Some(reading) = session.files.reading() {
                    session.request(Request::Show(Dialog::Reading(reading.clone(), None)));
                }
            }
            Self::Gallery => session.request(Request::Gallery),
            Self::Save => session.request(Request::Save),
            Self::SaveAs => session.request(Request::Choose(Purpose::Save)),
            Self::Export => session.request(Request::Show(Dialog::Export)),
            Self::Quit => session.request(Request::Quit),
            Self::Undo => session.intents.push(Intent::Undo),
            Self::Redo => session.intents.push(Intent::Redo),
            Self::DeletePoint => {
                let edit = session.screen.focus.point.map(Edit::RemovePoint);
                session.intents.extend(edit.map(Intent::Edit));
            }
            Self::FitToView => session.intents.push(Intent::FitToView),
            Self::ZoomIn => zoom(session, 1.5),
            Self::ZoomOut => zoom(session, 1.0 / 1.5),
            Self::Sidebar => session.state.is_sidebar_hidden ^= true,
            Self::Present => session.transport(Transport::Present(true)),
            Self::Shortcuts => session.request(Request::Show(Dialog::Shortcuts)),
        }
    }
}

/// Zooms about the selected point, or else the middle of the first panel.
fn zoom(session: &mut Session, factor: f64) {
    let screen = session.screen;
    let selected = screen.focus.point.and_then(|id| {
        let (panel, frame) = screen.frames_of(id.data).next()?;
        Some((panel, frame, frame.place(screen.point(id)?.position())?))
    });
    let first = screen
        .frame(PanelId(0))
        .map(|frame| (PanelId(0), frame, frame.rect.center()));
    if let Some((panel, frame, about)) = selected.or(first) {
        let view = frame.zoomed(about, Vec2::new(factor, factor));
        session.intents.push(Intent::Look(panel, view));
    }
}

/// Whether an arrow key is down. All its repeats count as one gesture, to be undone together.
pub fn is_nudging(input: &InputState) -> bool {
    ARROWS.iter().any(|(key, _)| input.key_down(*key))
}

pub fn handle(ui: &Ui, session: &mut Session) {
    if session.files.dialog.is_some() {
        return;
    }
    let dropped = ui.input(|i| {
        i.raw
            .dropped_files
            .first()
            .map(|file| file.path().to_owned())
    });
    if let Some(path) = dropped {
        session.request(Request::Open(Origin::File(path)));
    }
    let is_typing = ui.text_edit_focused();
    let presses = |modifiers, key| ui.input_mut(|i| i.count_and_consume_key(modifiers, key));
    for (modifiers, key, command) in BINDINGS {
        let is_for_text = !modifiers.command || matches!(command, Command::Undo | Command::Redo);
        if !(is_typing && is_for_text) && command.is_possible(session) {
            (0..presses(modifiers, key)).for_each(|_| command.run(session));
        }
    }
    if is_typing {
        return;
    }
    let pasted = ui.input(|i| {
        i.events.iter().find_map(|event| match event {
            Event::Paste(text) => Some(text.clone()),
            _ => None,
        })
    });
    if let Some(text) = pasted {
        session.request(Request::Open(Origin::Pasted(text.into())));
    }
    let is_in_panels = ui.memory(|m| m.focused().is_some()) || egui::Popup::is_any_open(ui.ctx());
    if session.screen.playback.is_presenting() {
        presenter_keys(&presses, session);
    } else if session.files.name().is_some() && !is_in_panels {
        timeline_keys(&presses, session);
        selection_keys(ui, &presses, session);
    }
}

type Presses<'a> = &'a dyn Fn(Modifiers, Key) -> usize;

fn bind(presses: Presses, keys: &[Key], command: Transport, session: &mut Session) {
    let count: usize = keys.iter().map(|&key| presses(PLAIN, key)).sum();
    (0..count).for_each(|_| session.transport(command));
}

/// The keys while presenting. A remote clicker sends either the page keys or the arrows.
fn presenter_keys(presses: Presses, session: &mut Session) {
    let next = [Key::Space, Key::Enter, Key::ArrowRight, Key::ArrowDown];
    bind(presses, &next, Transport::Next, session);
    bind(
        presses,
        &[Key::ArrowLeft, Key::ArrowUp],
        Transport::Previous,
        session,
    );
    bind(presses, &[Key::K], Transport::PlayOrPause, session);
    bind(presses, &[Key::Escape], Transport::Present(false), session);
    timeline_keys(presses, session);
}

fn timeline_keys(presses: Presses, session: &mut Session) {
    let end = session.screen.scene().duration();
    bind(presses, &[Key::Space], Transport::PlayOrPause, session);
    bind(presses, &[Key::PageDown], Transport::Next, session);
    bind(presses, &[Key::PageUp], Transport::Previous, session);
    bind(presses, &[Key::Home], Transport::Seek(0.0), session);
    bind(presses, &[Key::End], Transport::Seek(end), session);
}

fn selection_keys(ui: &Ui, presses: Presses, session: &mut Session) {
    let screen = session.screen;
    let signed = |back: usize, on: usize| on as isize - back as isize;
    let tabs = signed(
        presses(Modifiers::SHIFT, Key::Tab),
        presses(PLAIN, Key::Tab),
    );
    let data = screen
        .data()
        .filter(|&data| screen.live.point_count(data) > 0);
    if let Some(data) = data.filter(|_| tabs != 0) {
        ui.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        let from = screen
            .focus
            .point
            .map_or(-isize::from(tabs > 0), |p| p.index as isize);
        let index = (from + tabs).rem_euclid(screen.live.point_count(data) as isize) as usize;
        let focus = screen.selecting(PointId { data, index });
        session.intents.push(Intent::Focus(focus));
    }
    if presses(PLAIN, Key::F6) > 0 {
        ui.memory_mut(|memory| memory.move_focus(FocusDirection::Next));
    }
    if presses(PLAIN, Key::Escape) > 0 {
        session.intents.push(Intent::Focus(screen.focus.cleared()));
    }

    let steps = |key| 10 * presses(Modifiers::SHIFT, key) + presses(PLAIN, key);
    let push = ARROWS
        .iter()
        .fold(Vec2::ZERO, |sum, &(key, way)| sum + way * steps(key) as f64);
    if push == Vec2::ZERO {
        return;
    }
    if let Some(point) = screen.focus.point {
        points::nudge(screen, point, 2.0 * push, session.intents);
    } else if let Some(Ok(roots)) = screen
        .focus
        .inflection
        .map(|place| Roots::at(screen, place))
    {
        session
            .intents
            .push(roots.step(screen, (push.x - push.y) as isize));
    } else if push.x != 0.0 {
        session.transport(Transport::Seek(screen.seconds() + push.x / 10.0));
    }
}

type Group = (&'static str, &'static [(&'static str, &'static str)]);

const LEFT: [Group; 2] = [
    (
        "Points",
        &[
            ("Drag", "Move; with Shift, along one axis"),
            ("Double-click", "Add a point"),
            ("Tab, Shift+Tab", "Select the next or previous"),
            ("Arrows", "Nudge; with Shift, ten times as far"),
            ("Delete", "Delete the selected point"),
            ("Esc", "Select nothing"),
        ],
    ),
    (
        "View",
        &[
            ("Drag background", "Pan"),
            ("Scroll, +, −", "Zoom"),
            ("Shift or Alt+scroll", "Zoom only x, or only y"),
            ("F", "Fit to view"),
            ("Ctrl+B", "Show or hide the sidebar"),
            ("F6", "Move the keyboard to the panels"),
        ],
    ),
];

const RIGHT: [Group; 2] = [
    (
        "Timeline",
        &[
            ("Space", "Play or pause"),
            ("Page Down, Up", "Next or previous pause"),
            ("←, →", "A tenth of a second"),
            ("Home, End", "Start or end"),
            ("F5, Esc", "Start or stop presenting"),
        ],
    ),
    (
        "Files",
        &[
            ("Ctrl+Z, Ctrl+Y", "Undo, redo"),
            ("Ctrl+N, Ctrl+O", "New, open"),
            ("Ctrl+V", "Open cells from a spreadsheet"),
            ("Ctrl+S", "Save; with Shift, save as"),
            ("Ctrl+E", "Export"),
            ("Ctrl+G", "Gallery"),
            ("Ctrl+Q", "Quit"),
        ],
    ),
];

pub fn list_ui(ui: &mut Ui) {
    let ctrl = if cfg!(target_os = "macos") {
        "Cmd"
    } else {
        "Ctrl"
    };
    ui.spacing_mut().interact_size.y = 18.0;
    ui.columns(2, |columns| {
        for (ui, groups) in columns.iter_mut().zip([LEFT, RIGHT]) {
            for (title, rows) in groups {
                ui.add_space(6.0);
                ui.label(bold(title).color(Palette::of(ui).accent));
                egui::Grid::new(title).min_col_width(118.0).show(ui, |ui| {
                    for (keys, meaning) in rows {
                        ui.label(bold(keys.replace("Ctrl", ctrl)).size(12.5));
                        ui.label(RichText::new(*meaning).size(12.5).weak());
                        ui.end_row();
                    }
                });
            }
        }
    });
}
