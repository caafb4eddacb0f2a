//! Opening and saving, and asking before anything is lost.

use std::path::Path;

use bevy::prelude::*;

use super::follower::Follower;
use super::state::{Exit, Open};
use super::{
    Dialog, Disk, Export, Files, Input, Loader, Origin, Purpose, Request, Unopened, exporting,
    reload,
};
use crate::export;
use crate::playback::ScenePlayer;
use crate::scene::{self, Scene};
use crate::window::session::figure::FigureAccess;
use crate::window::session::focus::Focus;
use crate::window::session::history::{self, History};
use crate::window::session::notice::Notice;
use crate::window::session::transport::Playback;
use crate::window::wake::{Job, Waker};

pub fn apply(world: &mut World, request: Request) {
    let waker = world.resource::<Waker>().clone();
    let mut files = world.resource_mut::<Files>();
    files.dialog = None;
    match request {
        Request::Open(origin) => {
            let reload = origin.reloader();
            files.loading = Some((Job::spawn(&waker, move || origin.load()), reload));
        }
        Request::Gallery => ask_to_leave(world, Exit::Gallery),
        Request::Quit => ask_to_leave(world, Exit::Quit),
        Request::Save if files.disk().is_some_and(Disk::holds_other_work) => {
            files.dialog = Some(Dialog::ChangedOnDisk);
        }
        Request::Save | Request::Overwrite => {
            match files
                .open
                .as_ref()
                .map(|open| open.input.path().map(Path::to_owned))
            {
                Some(Some(path)) => save(world, &path),
                Some(None) => apply(world, Request::Choose(Purpose::Save)),
                None => {}
            }
        }
        Request::Choose(purpose) => {
            let suggestion = files.suggestion(purpose);
            if !files.chooser.ask_system(purpose, suggestion, &waker) {
                files.dialog = Some(Dialog::Choose(purpose));
            }
        }
        Request::Chosen(Purpose::Open, path) => apply(world, Request::Open(Origin::File(path))),
        Request::Chosen(Purpose::Save, path) => save(world, &path),
        Request::Chosen(Purpose::Export(order), path) => exporting::start(world, order, path),
        Request::Show(dialog) => files.dialog = Some(dialog),
        Request::Cancel => files.waiting = None,
        Request::Discard => leave(world),
        Request::CancelExport => files.export.iter().for_each(Export::cancel),
        Request::Reload(from_disk) => reload::settle(world, from_disk),
        Request::DismissWarnings => files.open.iter_mut().for_each(|o| o.input.warnings.clear()),
    }
}

/// Takes up whatever has happened in the background.
pub fn follow_up(world: &mut World) {
    let mut files = world.resource_mut::<Files>();
    if let Some(outcome) = files.loading.as_ref().and_then(|(job, _)| job.poll()) {
        let reload = files.loading.take().and_then(|(_, reload)| reload);
        match outcome.map_err(Unopened::because).flatten() {
            Ok(input) => ask_to_leave(world, Exit::Open(Box::new(input), reload)),
            Err(unopened) => {
                files.dialog = Some(Dialog::Unopened(unopened));
                files.waiting = None;
            }
        }
    }
    if let Some(request) = world.resource_mut::<Files>().chooser.poll() {
        apply(world, request);
    }
    reload::follow_up(world);
    exporting::follow_up(world);
}

fn ask_to_leave(world: &mut World, exit: Exit) {
    // A presenter's trial edits count too, as the teacher may want to keep them.
    history::commit(world);
    let is_unsaved = world.resource::<History>().has_unsaved_edits();
    let mut files = world.resource_mut::<Files>();
    let would_stop_export = matches!(exit, Exit::Quit) && files.export.is_some();
    files.waiting = Some(exit);
    if is_unsaved {
        files.dialog = Some(Dialog::Unsaved);
    } else if would_stop_export {
        files.dialog = Some(Dialog::StillExporting);
    } else {
        leave(world);
    }
}

fn leave(world: &mut World) {
    let mut files = world.resource_mut::<Files>();
    match files.waiting.take() {
        Some(Exit::Quit) => {
            if let Some(export) = files.export.take() {
                export.stop();
            }
            world.write_message(AppExit::Success);
        }
        Some(Exit::Gallery) => {
            files.open = None;
            let theme = world.scene().theme;
            start_afresh(
                world,
                Scene {
                    theme,
                    ..Scene::default()
                },
            );
        }
        Some(Exit::Open(input, reload)) => show(world, *input, reload),
        None => {}
    }
}

/// Puts a scene in the window, at the end of its timeline, as `render` takes a still.
pub fn show(world: &mut World, mut input: Input, reload: Option<Loader>) {
    start_afresh(world, input.scene.clone());
    // It opens all the same, as the window may be the best place to mend it.
    input.warnings.extend(input.fault());
    let follower = Follower::new(&mut input, reload, world.resource::<Waker>());
    let disk = Disk::Same;
    world.resource_mut::<Files>().open = Some(Open {
        input,
        disk,
        follower,
    });
}

fn start_afresh(world: &mut World, scene: Scene) {
    let player = world.player_mut();
    *player = ScenePlayer::paused_at_start(scene);
    player.seek(player.duration());
    world.insert_resource(History::default());
    world.insert_resource(Focus::default());
    world.insert_resource(Playback::default());
    world.insert_resource(Notice::None);
}

fn save(world: &mut World, path: &Path) {
    history::commit(world);
    let mut input = match write(world, path) {
        Ok(input) => input,
        Err(message) => {
            return world
                .resource_mut::<Files>()
                .fail("The scene was not saved", message);
        }
    };
    let mut news = format!("Saved {}.", path.display());
    if !world.player().overrides.params.is_empty() {
        news.push_str(
            " The timeline sets the sliders that you moved, so their values are not in it.",
        );
    }
    world.insert_resource(Notice::News(news));
    world.resource_mut::<History>().mark_saved();
    let reload = Origin::File(path.to_owned()).reloader();
    let follower = Follower::new(&mut input, reload, world.resource::<Waker>());
    let mut files = world.resource_mut::<Files>();
    files.open = Some(Open {
        input,
        disk: Disk::Same,
        follower,
    });
    if let Some(exit) = files.waiting.take() {
        ask_to_leave(world, exit);
    }
}

/// Writes the scene, once its text is known to open again.
fn write(world: &World, path: &Path) -> Result<Input, String> {
    let open = world.resource::<Files>().open.as_ref();
    let document = open.map(|open| &open.input.document);
    let text = scene::text_for(document, world.scene(), path);
    let text = text.map_err(|error| error.to_string())?;
    let input = Input::of_text(&text, path)?;
    export::write_atomically(path, text.as_bytes())
        .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    Ok(input)
}
