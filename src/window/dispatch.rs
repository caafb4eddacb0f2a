//! Carries out the intents of the frame before.

use bevy::prelude::*;

use super::files;
use super::intent::{Intent, Intents};
use super::session::notice::Notice;
use super::session::{edit, history, transport, viewing};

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
            Intent::Transport(command) => transport::apply(world, command),
            Intent::File(request) => files::apply(world, request),
            Intent::Tell(notice) => world.insert_resource(notice),
        }
    }
}
