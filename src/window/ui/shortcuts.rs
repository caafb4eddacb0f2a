//! Commands, their keys, and the list of them that `?` shows.

use bevy_egui::egui::{
    self, Event, FocusDirection, InputState, Key, KeyboardShortcut, Modifiers, Response, RichText,
    Ui,
};
use kurbo::Vec2;

use super::Session;
use super::drafts::Drafts;
use super::style::{Palette, bold};
use crate::scene::{Edit, PanelId, Part, PointId};
use crate::session::gesture::shaping::Roots;
use crate::session::gesture::{Tool, points};
use crate::session::intent::Intent;
use crate::session::transport::Transport;
use crate::window::cells::{point_cells, sample_cells};
use crate::window::files::{Dialog, Order, Origin, Purpose, Request, draw_still};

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
    CopyPicture,
    CopyPoints,
    CopySamples,
    Paste,
    Delete,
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
const BINDINGS: [(Modifiers, Key, Command); 24] = [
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
    (CTRL, Key::C, Command::CopyPicture),
    (CTRL, Key::B, Command::Sidebar),
    (PLAIN, Key::Delete, Command::Delete),
    (PLAIN, Key::Backspace, Command::Delete),
    (PLAIN, Key::F, Command::FitToView),
    (PLAIN, Key::Plus, Command::ZoomIn),
    (PLAIN, Key::Equals, Command::ZoomIn),
    (PLAIN, Key::Minus, Command::ZoomOut),
    (CTRL, Key::Plus, Command::ZoomIn),
    (CTRL, Key::Equals, Command::ZoomIn),
    (CTRL, Key::Minus, Command::ZoomOut),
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
    /// The keys that run it, as a menu shows them. The text is empty if there are none.
    pub fn keys(self, ui: &Ui) -> String {
        // The keys of Paste arrive as the pasted text, so it has no binding.
        let mut all = BINDINGS.into_iter().chain([(CTRL, Key::V, Self::Paste)]);
        let written =
            |(modifiers, key, _)| ui.format_shortcut(&KeyboardShortcut::new(modifiers, key));
        all.find(|binding| binding.2 == self)
            .map_or_else(String::new, written)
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
            Self::CopyPicture => "Copy the picture",
            Self::CopyPoints => "Copy the points as cells",
            Self::CopySamples => "Copy samples of the curve",
            Self::Paste => "Paste cells as a new scene",
            Self::Delete => "Delete",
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
            Self::Undo => screen.history.can_undo() || session.state.drafts.is_typing(),
            Self::Redo => screen.history.can_redo() || session.state.drafts.discarded.is_some(),
            Self::CopyPoints => screen.data().is_some(),
            Self::CopySamples => screen.focus.curve.is_some(),
            Self::Delete => deletion(session).is_some(),
            _ => true,
        }
    }

    /// Runs the command if its button has been clicked.
    pub fn run_by(self, button: Response, ui: &Ui, session: &mut Session) {
        if button.clicked() {
            self.run(ui, session);
        }
    }

    pub fn run(self, ui: &Ui, session: &mut Session) {
        let screen = session.screen;
        match self {
            Self::New => session.ask(Request::Open(Origin::Blank)),
            Self::Open => session.ask(Request::Choose(Purpose::Open)),
            Self::ReadAgain => {
                if let Some(reading) = session.files.reading() {
                    session.ask(Request::Show(Dialog::Reading(reading.clone(), None)));
                }
            }
            Self::Gallery => session.ask(Request::Gallery),
            Self::Save => session.ask(Request::Save),
            Self::SaveAs => session.ask(Request::Choose(Purpose::Save)),
            Self::Export => session.ask(Request::Show(Dialog::Export)),
            Self::Quit => session.ask(Request::Quit),
            Self::Undo | Self::Redo => {
                session.state.has_undone = true;
                let discarded = session.state.drafts.discarded.take();
                // A box that has gone from view cannot take its text back.
                let is_shown = |field| ui.read_response(field).is_some();
                if let Some((discarded, _)) =
                    discarded.filter(|old| self == Self::Redo && is_shown(old.0.field))
                {
                    session.give_keyboard_to(discarded.field);
                    return discarded.hand_back(ui);
                }
                // Typing that has changed nothing yet is all that there is to undo.
                if !session.state.drafts.is_typing() || screen.history.is_in_gesture() {
                    session.ask(if self == Self::Undo {
                        Intent::Undo
                    } else {
                        Intent::Redo
                    });
                }
            }
            Self::CopyPicture => {
                let bound = session.files.allowance.bound();
                let job = draw_still(screen.live.player(), Order::default(), bound, session.waker);
                session.state.picture_to_copy = Some(job);
                session.tell("Copying the picture…");
            }
            Self::CopyPoints => {
                let cells = screen.data().and_then(|data| point_cells(screen, data));
                copy_cells(ui, cells, session);
            }
            Self::CopySamples => {
                let cells = (screen.focus.curve).and_then(|curve| sample_cells(screen, curve));
                copy_cells(ui, cells, session);
            }
            Self::Paste => {
                session.state.wants_paste = true;
                ui.request_repaint();
            }
            Self::Delete => session.intents.extend(deletion(session).map(Intent::Edit)),
            Self::FitToView => session.ask(Intent::FitToView),
            Self::ZoomIn => zoom(session, 1.5),
            Self::ZoomOut => zoom(session, 1.0 / 1.5),
            Self::Sidebar => session.state.is_sidebar_hidden ^= true,
            Self::Present => session.drop_tool_and_ask(Transport::Present(true)),
            Self::Shortcuts => session.ask(Request::Show(Dialog::Shortcuts)),
        }
    }
}

/// The edit that deletes what is selected.
fn deletion(session: &Session) -> Option<Edit> {
    let screen = session.screen;
    let point = screen.focus.point.filter(|&id| screen.point(id).is_some());
    let part = (screen.focus.part)
        .filter(|part| !matches!(part, Part::Scene | Part::Panel(_) | Part::Axis(..)));
    point.map(Edit::RemovePoint).or(part.map(Edit::Remove))
}

fn copy_cells(ui: &Ui, cells: Option<String>, session: &mut Session) {
    let Some(cells) = cells else {
        return session.refuse("This curve has no fit, so there is nothing to copy.");
    };
    let rows = cells.lines().count() - 1;
    session.tell(format!(
        "{rows} rows are copied. Paste them into a spreadsheet."
    ));
    ui.copy_text(cells);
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
        session.ask(Intent::Look(panel, view));
    }
}

/// Whether an arrow key is down. All its repeats count as one gesture, to be undone together.
pub fn is_nudging(input: &InputState) -> bool {
    ARROWS.iter().any(|(key, _)| input.key_down(*key))
}

pub fn handle(ui: &Ui, session: &mut Session) {
    let revision = session.screen.history.revision();
    session.state.drafts.follow_discarded(ui, revision);
    if session.files.dialog.is_some() {
        return;
    }
    let dropped = ui.input(|i| Some(i.raw.dropped_files.first()?.path().to_owned()));
    if let Some(path) = dropped {
        session.ask(Request::Open(Origin::File(path)));
    }
    let (is_typing, focused) = (ui.text_edit_focused(), ui.memory(|memory| memory.focused()));
    let has_own_undo = focused.is_some_and(|id| !session.state.drafts.shares_undo(id));
    let presses = |modifiers, key| ui.input_mut(|i| i.count_and_consume_key(modifiers, key));
    for (modifiers, key, command) in BINDINGS {
        let is_for_text = match command {
            Command::Undo | Command::Redo => has_own_undo,
            Command::CopyPicture => true,
            _ => !modifiers.command && key != Key::F5,
        };
        if is_typing && is_for_text {
            continue;
        }
        // The keys are taken even if there is nothing to do, or a text box would undo by itself.
        let count = presses(modifiers, key);
        if count > 0 && command.is_possible(session) {
            (0..count).for_each(|_| command.run(ui, session));
        }
    }
    let pasted = ui.input_mut(|i| {
        // A formula is one line, so several that are pasted into its box are a table.
        let opens = |text: &str| {
            !is_typing || focused == Some(Drafts::new_formula()) && text.trim().contains('\n')
        };
        let at = i
            .events
            .iter()
            .position(|event| matches!(event, Event::Paste(text) if opens(text)))?;
        Some(i.events.remove(at))
    });
    if let Some(Event::Paste(text)) = pasted {
        session.ask(Request::Open(Origin::Pasted(text.into())));
    }
    if is_typing {
        return;
    }
    let is_in_panels = ui.memory(|m| m.focused().is_some()) || egui::Popup::is_any_open(ui.ctx());
    if session.screen.playback.is_presenting() {
        timeline_keys(&presses, &PRESENTER_KEYS, session);
    } else if session.files.name().is_some() && !is_in_panels {
        timeline_keys(&presses, &[], session);
        selection_keys(ui, &presses, session);
    }
}

type Presses<'a> = &'a dyn Fn(Modifiers, Key) -> usize;

/// The keys while presenting. A remote clicker sends either the page keys or the arrows.
const PRESENTER_KEYS: [(Key, Transport); 8] = [
    (Key::Space, Transport::Next),
    (Key::Enter, Transport::Next),
    (Key::ArrowRight, Transport::Next),
    (Key::ArrowDown, Transport::Next),
    (Key::ArrowLeft, Transport::Previous),
    (Key::ArrowUp, Transport::Previous),
    (Key::K, Transport::PlayOrPause),
    (Key::Escape, Transport::Present(false)),
];

/// Moves the clock by the keys of the timeline, and by `others`, which come first.
fn timeline_keys(presses: Presses, others: &[(Key, Transport)], session: &mut Session) {
    let usual = [
        (Key::Space, Transport::PlayOrPause),
        (Key::PageDown, Transport::Next),
        (Key::PageUp, Transport::Previous),
        (Key::Home, Transport::Seek(0.0)),
        (Key::End, Transport::Seek(session.screen.scene().duration())),
    ];
    for &(key, command) in others.iter().chain(&usual) {
        (0..presses(PLAIN, key)).for_each(|_| session.ask(command));
    }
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
        session.ask(screen.selecting(PointId { data, index }));
    }
    if presses(PLAIN, Key::F6) > 0 {
        ui.memory_mut(|memory| memory.move_focus(FocusDirection::Next));
    }
    // A box that Escape has just closed has lost the keyboard already, and must still see the key.
    let is_for_a_box = session.state.writer.is_some() || session.state.drafts.is_typing();
    let has_tool = session.state.pointer.tool != Tool::Select;
    if !is_for_a_box
        && (ui.input(|i| i.key_pressed(Key::Escape)) || has_tool && presses(PLAIN, Key::Enter) > 0)
    {
        session.take_up(Tool::Select);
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
    } else if let Some(place) = screen.focus.inflection
        && let Ok(roots) = Roots::at(screen, place)
    {
        session.ask(roots.step(screen, (push.x - push.y) as isize));
    } else if push.x != 0.0 {
        session.ask(Transport::Seek(screen.seconds() + push.x / 10.0));
    }
}

type Group = (&'static str, &'static [(&'static str, &'static str)]);

const GROUPS: [Group; 4] = [
    (
        "Points",
        &[
            ("Drag", "Move; with Shift, along one axis"),
            ("Double-click", "Add a point"),
            ("Tab, Shift+Tab", "Select the next or previous"),
            ("Arrows", "Nudge; with Shift, ten times as far"),
            ("Delete", "Delete what is selected"),
            ("Esc", "Select nothing, or put a tool down"),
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
            ("Ctrl+C", "Copy the picture"),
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
        for (ui, groups) in columns.iter_mut().zip(GROUPS.chunks(2)) {
            for (title, rows) in groups {
                ui.add_space(6.0);
                ui.label(bold(*title).color(Palette::of(ui).accent));
                egui::Grid::new(title).min_col_width(118.0).show(ui, |ui| {
                    for (keys, meaning) in *rows {
                        ui.label(bold(keys.replace("Ctrl", ctrl)).size(12.5));
                        ui.label(RichText::new(*meaning).size(12.5).weak());
                        ui.end_row();
                    }
                });
            }
        }
    });
}
