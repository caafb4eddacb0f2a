//! The state that the panels share.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use bevy::prelude::Resource;
use bevy_egui::egui::{self, Response};

use super::drafts::Drafts;
use super::forms::{ExportForm, ExportPreview, FileBrowser};
use crate::scene::{Edit, Part, PointId};
use crate::session::focus::Focus;
use crate::session::gesture::{Pointer, Tool};
use crate::session::history::Revision;
use crate::session::intent::Intent;
use crate::session::notice::Notice;
use crate::session::screen::OnScreen;
use crate::session::transport::Transport;
use crate::window::files::{Files, PictureJob};
use crate::window::studies::Studies;
use crate::window::verdicts::Verdicts;
use crate::window::wake::Waker;

/// The stage's picture and its size, or `None` if there is no GPU to draw it.
#[derive(Resource, Default)]
pub struct CanvasTexture(pub Option<(egui::TextureId, egui::Vec2)>);

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Tab {
    #[default]
    Curves,
    Points,
    Check,
    Text,
}

/// The title and the picture that the gallery shows of a built-in scene.
pub struct Preview {
    pub title: Option<String>,
    pub picture: egui::TextureHandle,
}

/// A thread adds an entry for each built-in scene in turn: `None` if it could not be drawn.
pub type Previews = Arc<Mutex<Vec<Option<Preview>>>>;

/// The box in which a text on the canvas is being typed.
pub struct Writer {
    pub part: Part,
    /// The place of that text in the window.
    pub beside: egui::Rect,
    pub has_had_keyboard: bool,
}

/// Presses and releases in quick succession, at one place.
#[derive(Clone, Copy)]
pub struct ClickSequence {
    pub at: egui::Pos2,
    pub count: u32,
    pub time: f64,
    pub frame: u64,
}

/// The scene's text as the Source tab last worked it out.
pub struct ShownText {
    pub text: Result<String, String>,
    pub revision: Revision,
    pub home: PathBuf,
}

/// The state that the panels keep between frames. None of it is part of the scene.
#[derive(Resource, Default)]
pub struct UiState {
    pub tab: Tab,
    pub is_sidebar_hidden: bool,
    pub flashes_refits: bool,
    pub pointer: Pointer,
    /// The status line's hint on what can be done with the thing under the pointer.
    pub hint: &'static str,
    /// The hint for whatever the pointer is over in the bars, in this frame.
    pub bar_hint: Option<&'static str>,
    /// The scene that all this is about, as [`Files::visits`] counts them.
    pub visit: u64,
    pub drafts: Drafts,
    pub writer: Option<Writer>,
    pub text: Option<ShownText>,
    /// The time of the last key in the scene's text, while it has the keyboard.
    pub last_key_in_text: Option<f64>,
    /// Whether Undo or Redo was asked for in this frame.
    pub has_undone: bool,
    /// A box that is to get the keyboard, and for how many more frames to try. One that is new, or that
    /// a dialog has just covered, cannot take it at once.
    pub keyboard_for: Option<(egui::Id, u8)>,
    /// Whether the Edit menu has asked for what is on the clipboard.
    pub wants_paste: bool,
    /// Whether a box is about to get the keyboard, so that keys should wait for it.
    pub awaits_keyboard: bool,
    /// The gallery starts to draw these when it is first shown.
    pub previews: Option<Previews>,
    pub file_browser: Option<FileBrowser>,
    pub export: ExportForm,
    pub export_preview: ExportPreview,
    /// The first curve that has no fit, and the reason, as they were before any drag began.
    pub problem: Option<(String, String)>,
    pub clicks: Option<ClickSequence>,
    /// The place at which the canvas's menu was last opened.
    pub menu_at: Option<egui::Pos2>,
    /// The point that the Points tab last showed as selected, and the rows that it showed.
    pub rows_in_view: (Option<PointId>, Range<usize>),
    /// The point and the column that Tab leads to, once a typed x has moved the row.
    pub next_cell: Option<(PointId, usize)>,
    /// The picture that is being drawn for the clipboard.
    pub picture_to_copy: Option<PictureJob>,
}

/// Every panel is given this for one frame: the state to show, and the list that collects what the
/// user asks for.
pub struct Session<'a, 'w, 's> {
    pub screen: &'a OnScreen<'w, 's>,
    pub files: &'a Files,
    pub verdicts: &'a Verdicts,
    pub studies: &'a Studies,
    pub notice: &'a Notice,
    pub waker: &'a Waker,
    pub picture: &'a CanvasTexture,
    pub state: &'a mut UiState,
    pub intents: &'a mut Vec<Intent>,
    /// This many of the intents come from typing.
    pub typed: usize,
}

impl Session<'_, '_, '_> {
    /// Records what the user asks for, such as an edit, a selection or a move of the clock.
    pub fn ask(&mut self, intent: impl Into<Intent>) {
        self.intents.push(intent.into());
    }

    /// Asks for something if its button has been clicked.
    pub fn on_click(&mut self, button: Response, intent: impl Into<Intent>) {
        if button.clicked() {
            self.ask(intent);
        }
    }

    /// Records what some typing has come to. That goes before the click that has ended the typing, even
    /// if the button that was clicked is laid out first.
    pub fn after_typing(&mut self, intent: Intent) {
        self.intents.insert(self.typed, intent);
        self.typed += 1;
    }

    /// Takes up a tool, and puts away whatever was selected.
    pub fn take_up(&mut self, tool: Tool) {
        (self.state.pointer.tool, self.state.pointer.draws_on) = (tool, false);
        self.ask(self.screen.focus.cleared());
    }

    pub fn give_keyboard_to(&mut self, field: egui::Id) {
        self.state.keyboard_for = Some((field, 4));
    }

    /// Puts down any tool, and asks for something.
    pub fn drop_tool_and_ask(&mut self, intent: impl Into<Intent>) {
        self.state.pointer.tool = Tool::Select;
        self.ask(intent);
    }

    /// Shows the keys of a part in the sidebar.
    pub fn inspect(&mut self, part: Part) {
        self.drop_tool_and_ask(self.screen.focus.with_part(part));
    }

    pub fn tell(&mut self, news: impl Into<String>) {
        self.intents.push(Intent::Tell(Notice::News(news.into())));
    }

    pub fn refuse(&mut self, reason: impl ToString) {
        self.intents.push(Intent::refuse(reason));
    }
}

impl From<Edit> for Intent {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}

impl From<Focus> for Intent {
    fn from(focus: Focus) -> Self {
        Self::Focus(focus)
    }
}

impl From<Transport> for Intent {
    fn from(command: Transport) -> Self {
        Self::Transport(command)
    }
}
