//! Carries out the intents that have been recorded.

use bevy::prelude::*;

use super::intent::{Intent, Intents};
use super::notice::Notice;
use super::{edit, history, record, transport, viewing};
use crate::scene::Edit;

/// Carries out the intents in order. `make` makes an edit, or tells the user why it cannot.
pub fn carry_out(world: &mut World, make: fn(&mut World, Edit)) {
    let intents = std::mem::take(&mut world.resource_mut::<Intents>().0);
    if intents
        .iter()
        .any(|intent| !matches!(intent, Intent::Commit))
    {
        world.insert_resource(Notice::None);
    }
    for intent in intents {
        let goes_on = matches!(
            intent,
            Intent::Edit(_) | Intent::Focus(_) | Intent::Look(..) | Intent::Tell(_)
        );
        if !goes_on && let Err(refusal) = edit::end_take(world) {
            world.insert_resource(Notice::Refusal(refusal.reason));
        }
        match intent {
            Intent::Edit(wanted) => make(world, wanted),
            Intent::AddStep(step) => make(world, edit::insertion(world, step)),
            Intent::Retype(text, path) => history::retype(world, text, &path),
            Intent::Commit => history::commit(world),
            Intent::Undo => history::undo(world),
            Intent::Redo => history::redo(world),
            Intent::Focus(focus) => world.insert_resource(focus),
            Intent::Look(panel, view) => {
                record::note_view(world, panel);
                viewing::look(world, panel, view);
            }
            Intent::FitToView => viewing::fit(world),
            Intent::Reframe => viewing::reframe(world),
            Intent::Transport(command) => transport::apply(world, command),
            Intent::Host(work) => work(world),
            Intent::Tell(notice) => world.insert_resource(notice),
        }
    }
}
