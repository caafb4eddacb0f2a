//! What the user has asked for. Input only records intents, and one system carries them out.

use bevy::prelude::*;

use super::edit::{self, Edit};
use super::files::{self, Request};
use super::focus::Focus;
use super::playback::{self, Transport};
use super::{history, viewing};
use crate::draw::View;
use crate::scene::PanelId;

pub enum Intent {
    Edit(Edit),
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
    File(Request),
    Tell(Notice),
}

impl Intent {
    pub fn quit() -> Self {
        Self::File(Request::Quit)
    }

    pub fn refuse(reason: impl ToString) -> Self {
        Self::Tell(Notice::Refusal(reason.to_string()))
    }
}

/// The intents that wait for the next frame, in order.
#[derive(Resource, Default)]
pub struct Intents(pub Vec<Intent>);

/// What the window has to say about the last thing done. It stays until the next.
#[derive(Resource, Clone, Debug, Default, PartialEq)]
pub enum Notice {
    #[default]
    None,
    News(String),
    /// Why something was not done, or not in full.
    Refusal(String),
}

pub fn carry_out(world: &mut World) {
    let intents = std::mem::take(&mut world.resource_mut::<Intents>().0);
    if intents
        .iter()
        .any(|intent| !matches!(intent, Intent::Commit))
    {
        world.insert_resource(Notice::None);
    }
    for intent in intents {
        match intent {
            Intent::Edit(change) => edit::apply(world, change),
            Intent::Commit => history::commit(world),
            Intent::Undo => history::undo(world),
            Intent::Redo => history::redo(world),
            Intent::Focus(focus) => world.insert_resource(focus),
            Intent::Look(panel, view) => viewing::look(world, panel, view),
            Intent::FitToView => viewing::fit(world),
            Intent::Reframe => viewing::reframe(world),
            Intent::Transport(command) => playback::apply(world, command),
            Intent::File(request) => files::apply(world, request),
            Intent::Tell(notice) => world.insert_resource(notice),
        }
    }
}
