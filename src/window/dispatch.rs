//! Carries out the intents of the frame before.

use bevy::prelude::*;

use super::files::{self, Dialog, Request};
use super::intent::{Intent, Intents};
use super::session::figure::FigureAccess;
use super::session::notice::Notice;
use super::session::{edit, history, record, transport, viewing};
use crate::scene::{Edit, Refusal, Remedy};

pub fn carry_out(world: &mut World) {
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
            Intent::File(request) => files::apply(world, request),
            Intent::Tell(notice) => world.insert_resource(notice),
        }
    }
}

/// Makes an edit, or asks whether to, or says why it cannot.
fn make(world: &mut World, wanted: Edit) {
    // A table that was opened by itself is there to be tried out, and no scene of the user's names it.
    let is_tried_out = world.resource::<files::Files>().reading().is_some()
        && matches!(wanted, Edit::MovePoint(id, _)
            if world.scene().data.get(id.data.0).is_some_and(|set| set.file().is_some()));
    let wanted = if is_tried_out {
        wanted.agreed()
    } else {
        wanted
    };
    match edit::apply(world, wanted.clone()) {
        Ok(()) => {}
        Err(Refusal {
            reason,
            remedy: Some(Remedy::Consent),
            ..
        }) => {
            files::apply(
                world,
                Request::Show(Dialog::Consent(reason, Box::new(wanted))),
            );
        }
        Err(refusal) => world.insert_resource(Notice::Refusal(refusal.reason)),
    }
}
