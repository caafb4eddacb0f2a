//! Following a scene and its data files as they change on disk.

use bevy::prelude::*;

use super::watch::Watch;
use super::{Files, Input, Loader};
use crate::stage;
use crate::window::history::{self, History};
use crate::window::intent::Notice;
use crate::window::viewing;
use crate::window::wake::{Job, Waker};

/// How the files stand to what was last read from them.
pub enum Disk {
    Same,
    /// They no longer open. The window keeps the last picture that did.
    Broken {
        message: String,
        is_scene_file: bool,
    },
    /// They have changed, and so has the scene in the window.
    Conflict(Box<Input>),
}

impl Disk {
    /// Whether saving would destroy something that the window has not taken in.
    pub fn holds_other_work(&self) -> bool {
        match self {
            Self::Same => false,
            Self::Broken { is_scene_file, .. } => *is_scene_file,
            Self::Conflict(input) => input.path().is_some(),
        }
    }
}

/// An input, and its fault if it has one.
type Reread = Result<(Input, Option<String>), String>;

pub struct Follower {
    load: Loader,
    watch: Watch,
    loading: Option<Job<Reread>>,
}

impl Follower {
    /// If the files cannot be watched, the input gains a warning.
    pub fn new(input: &mut Input, load: Option<Loader>, waker: &Waker) -> Option<Self> {
        let load = load.filter(|_| !input.files().is_empty())?;
        match Watch::new(&input.files(), waker.clone()) {
            Ok(watch) => Some(Self {
                load,
                watch,
                loading: None,
            }),
            Err(error) => {
                input
                    .warnings
                    .push(format!("Changes on disk will not be reloaded: {error}"));
                None
            }
        }
    }

    fn poll(&mut self, waker: &Waker) -> Option<Reread> {
        if self.watch.take_change() {
            let load = self.load.clone();
            let reread = move || {
                let input = load()?;
                let fault = input.fault();
                Ok((input, fault))
            };
            self.loading = Some(Job::spawn(waker, reread));
        }
        let outcome = self.loading.as_ref()?.poll()?;
        self.loading = None;
        Some(outcome.and_then(|loaded| loaded))
    }
}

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
            open.input.document = input.document;
            open.disk = Disk::Same;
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
    open.input = input;
    if !from_disk {
        return world.resource_mut::<History>().forget_saved();
    }

    history::commit(world);
    history::begin(world);
    viewing::reframe(world);
    history::replace_scene(world, scene);
    stage::release(world);
    world.resource_mut::<History>().touch();
    history::commit(world);
    world.resource_mut::<History>().mark_saved();
    world.insert_resource(Notice::News(format!("Reloaded {name}.")));
}
