//! Taking in a scene that has changed on disk.

use bevy::prelude::*;

use super::Files;
use super::follower::{Disk, Follower};
use crate::scene::{Change, Document};
use crate::session::figure::FigureAccess;
use crate::session::history::{self, History};
use crate::session::notice::Notice;
use crate::session::text::SceneText;
use crate::session::viewing;
use crate::window::wake::Waker;

pub fn follow_up(world: &mut World) {
    let waker = world.resource::<Waker>().clone();
    let is_unsaved = world.resource::<History>().has_unsaved_edits();
    let Some(open) = &mut world.resource_mut::<Files>().into_inner().open else {
        return;
    };
    match open
        .follower
        .as_mut()
        .and_then(|follower| follower.poll(&waker))
    {
        None => {}
        // The window's own save, or a change to comments, which the next save must keep.
        Some(Ok((input, _))) if input.scene == open.input.scene => {
            let is_own = input.document.text() == open.input.document.text();
            open.input.document = input.document.clone();
            open.disk = Disk::Same;
            if !is_own {
                take_comments_from(world, input.document);
                if !is_unsaved {
                    world.resource_mut::<History>().mark_saved();
                }
            }
        }
        Some(Err(message) | Ok((_, Some(message)))) => {
            let is_scene_file = open.input.path().is_some_and(|path| path.exists());
            open.disk = Disk::Broken {
                message,
                is_scene_file,
            };
        }
        Some(Ok((input, None))) => {
            open.disk = Disk::Conflict(Box::new(input));
            if !is_unsaved {
                settle(world, true);
            }
        }
    }
}

/// Takes in the changed files. With `from_disk` their scene replaces the window's, as a step that
/// can be undone; without, the window's stays and counts as unsaved.
pub fn settle(world: &mut World, from_disk: bool) {
    let waker = world.resource::<Waker>().clone();
    let Some(open) = &mut world.resource_mut::<Files>().into_inner().open else {
        return;
    };
    let mut input = match std::mem::replace(&mut open.disk, Disk::Same) {
        Disk::Conflict(input) => *input,
        other => return open.disk = other,
    };
    if input.files() != open.input.files() {
        let load = open.follower.take().map(|follower| follower.load);
        open.follower = Follower::new(&mut input, load, &waker);
    }
    let (scene, name) = (input.scene.clone(), input.name().to_owned());
    let document = input.document.clone();
    open.input = input;
    if !from_disk {
        take_comments_from(world, document);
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
    let broken = world.resource::<History>().text().broken.clone();
    history::commit(world);
    history::record_text(
        world,
        SceneText {
            broken,
            ..document.into()
        },
    );
    history::commit(world);
}
