//! Carries out the intents of the frame before, among them those that need a file or a dialog.

use bevy::prelude::*;

use super::files::{self, Dialog, Request};
use crate::scene::{Edit, Refusal, Remedy};
use crate::session::figure::FigureAccess;
use crate::session::intent::Intent;
use crate::session::notice::Notice;
use crate::session::{dispatch, edit};

impl From<Request> for Intent {
    fn from(request: Request) -> Self {
        Self::Host(Box::new(|world| files::apply(world, request)))
    }
}

pub fn carry_out(world: &mut World) {
    dispatch::carry_out(world, make);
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
            let question = Dialog::Consent(reason, Box::new(wanted));
            files::apply(world, Request::Show(question));
        }
        Err(refusal) => world.insert_resource(Notice::Refusal(refusal.reason)),
    }
}
