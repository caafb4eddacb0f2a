//! What the user has asked for. Input only records intents, and one system carries them out.

use std::path::PathBuf;

use bevy::prelude::*;

use super::focus::Focus;
use super::notice::Notice;
use super::transport::Transport;
use crate::measure::View;
use crate::scene::{Edit, PanelId, Step};

pub enum Intent {
    Edit(Edit),
    /// Adds a step to the timeline at the present time.
    AddStep(Step),
    /// Gives the scene a new text, whose paths start from the folder of this file.
    Retype(String, PathBuf),
    /// Ends a gesture: the edits since the last one become one step of the history.
    Commit,
    Undo,
    Redo,
    Focus(Focus),
    Look(PanelId, View),
    FitToView,
    /// Fits only the panels that the user has not panned or zoomed.
    Reframe,
    Transport(Transport),
    /// Work that only the session's host can do, such as the window's with files.
    Host(Box<dyn FnOnce(&mut World) + Send + Sync>),
    Tell(Notice),
}

impl Intent {
    pub fn refuse(reason: impl ToString) -> Self {
        Self::Tell(Notice::Refusal(reason.to_string()))
    }
}

/// The intents that wait for the next frame, in order.
#[derive(Resource, Default)]
pub struct Intents(pub Vec<Intent>);
