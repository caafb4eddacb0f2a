//! Taking in a scene that has changed on disk.

use bevy::prelude::*;

use super::Files;
use super::follower::{Disk, Follower, Reread};
use crate::scene::{Change, Document};
use crate::session::figure::FigureAccess;
use crate::session::history::{self, History};
use crate::session::notice::Notice;
use crate::session::viewing;
use crate::window::wake::Waker;

pub fn follow_up(world: &mut World) {
    let waker = world.resource::<Waker>().clone();
    let open = &mut world.resource_mut::<Files>().into_inner().open;
    let follower = open.as_mut().and_then(|open| open.follower.as_mut());
    if let Some(reread) = follower.and_then(|follower| follower.poll(&waker)) {
        take_in(world, reread);
    }
}

/// Takes in at once any change on disk, whether or not an event has told of it. Returns whether a
/// save would then destroy something that the window has not taken in.
pub fn finds_other_work(world: &mut World) -> bool {
    if let Some(open) = &mut world.resource_mut::<Files>().into_inner().open
        && open.input.path().is_some()
        && let Some(follower) = &mut open.follower
        && (follower.is_reading() || follower.is_behind() || open.input.is_rewritten())
    {
        let reread = follower.reading()();
        take_in(world, reread);
    }
    world.resource::<Files>().open.as_ref().is_some_and(|open| {
        open.input.is_rewritten()
            || open.input.path().is_some() && matches!(open.disk, Disk::Conflict(_))
    })
}

fn take_in(world: &mut World, reread: Reread) {
    let is_unsaved = world.resource::<History>().has_unsaved_edits();
    let is_typed_in = has_typing(world);
    let Some(open) = &mut world.resource_mut::<Files>().into_inner().open else {
        return;
    };
    match reread {
        // The window's own save, or a file that has been put back.
        Ok((input, _))
            if input.scene == open.input.scene
                && input.document.text() == open.input.document.text() =>
        {
            open.disk = Disk::Same;
        }
        // A change to comments, which the next save must keep.
        Ok((input, _)) if input.scene == open.input.scene && !is_typed_in => {
            open.input.document = input.document.clone();
            open.disk = Disk::Same;
            take_comments_from(world, input.document);
            if !is_unsaved {
                world.resource_mut::<History>().mark_saved();
            }
        }
        Err(message) | Ok((_, Some(message))) => {
            open.disk = (open.input.lost_file()).map_or(Disk::Broken(message), Disk::Lost);
        }
        Ok((input, None)) => {
            open.disk = Disk::Conflict(Box::new(input));
            if !is_unsaved {
                settle(world, true);
            }
        }
    }
}

/// Whether the window's text has unsaved comments, layout or mistakes, which another text would replace.
fn has_typing(world: &World) -> bool {
    let history = world.resource::<History>();
    let Some(open) = &world.resource::<Files>().open else {
        return false;
    };
    let read = &open.input.document;
    // With the scene that was read patched into it, all that can differ is what was typed beside that.
    let differs = |path| history.text().to_show(&read.scene, path).ok().as_deref() != read.text();
    history.has_unsaved_edits() && open.input.path().is_some_and(differs)
}

/// Takes in the changed files. With `from_disk` their scene replaces the window's, as a step that
/// can be undone; without, the window's stays and counts as unsaved.
pub fn settle(world: &mut World, from_disk: bool) {
    let is_typed_in = has_typing(world);
    let waker = world.resource::<Waker>().clone();
    let Some(open) = &mut world.resource_mut::<Files>().into_inner().open else {
        return;
    };
    let mut input = match std::mem::replace(&mut open.disk, Disk::Same) {
        Disk::Conflict(input) => *input,
        other => return open.disk = other,
    };
    input.reload = open.input.reload.clone();
    if input.files() != open.input.files() {
        open.follower = Follower::new(&mut input, &waker);
    }
    let (scene, name) = (input.scene.clone(), input.name().to_owned());
    let document = input.document.clone();
    open.input = input;
    if !from_disk {
        if !is_typed_in {
            take_comments_from(world, document);
        }
        return world.resource_mut::<History>().forget_saved();
    }

    history::commit(world);
    history::record(world, Change::between(world.scene(), &scene));
    history::record_text(world, document.into());
    world.player_mut().overrides = default();
    viewing::reframe(world);
    history::commit(world);
    world.resource_mut::<History>().mark_saved();
    world.insert_resource(Notice::News(format!("Reloaded {name}.")));
}

/// Makes a document the one whose comments and layout the next save keeps.
fn take_comments_from(world: &mut World, document: Document) {
    history::commit(world);
    history::record_text(world, document.into());
    history::commit(world);
}
