//! Opening and saving, and asking before anything is lost.

use std::path::Path;

use bevy::prelude::*;

use super::copies::{About, LeftCopy};

use super::input::is_lost;
use super::recovery::Version;
use super::state::{Exit, Open};
use super::store::Recent;
use super::{
    Dialog, Disk, Export, Files, Input, Origin, Purpose, Request, Unopened, exporting, reload,
};
use crate::export;
use crate::playback::ScenePlayer;
use crate::scene::{Change, DataSet, Scene, Source};
use crate::session::figure::FigureAccess;
use crate::session::focus::Focus;
use crate::session::history::{self, History};
use crate::session::notice::Notice;
use crate::session::record::Recorder;
use crate::session::text::SceneText;
use crate::session::transport::Playback;
use crate::window::wake::{Job, Waker};
use crate::work::Brake;

pub fn apply(world: &mut World, request: Request) {
    let waker = world.resource::<Waker>().clone();
    let mistake = mistake_in_text(world);
    let is_contested = matches!(request, Request::Save) && reload::finds_other_work(world);
    let lost_table = match request {
        Request::Save | Request::Choose(Purpose::Save) => tables_of(world.scene())
            .find(|table| is_lost(table))
            .map(Path::to_owned),
        _ => None,
    };
    let mut files = world.resource_mut::<Files>();
    files.dialog = None;
    files.chooser.abandon();
    match request {
        Request::Open(origin) => files.loading = Some(Job::spawn(&waker, move || origin.load())),
        Request::Gallery => ask_to_leave(world, Exit::Gallery),
        Request::Quit => ask_to_leave(world, Exit::Quit),
        Request::Save | Request::Choose(Purpose::Save) if let Some(mistake) = mistake => {
            files.give_up(Dialog::Unwritten(mistake));
        }
        Request::Save | Request::Choose(Purpose::Save) if lost_table.is_some() => {
            files.dialog = lost_table.map(Dialog::LostTable);
        }
        Request::SaveWithPoints => {
            history::commit(world);
            let whole = without_lost_tables(world.scene());
            history::record(world, Change::between(world.scene(), &whole));
            history::commit(world);
            apply(world, Request::Save);
        }
        Request::Save if is_contested => files.dialog = Some(Dialog::ChangedOnDisk),
        Request::Save | Request::Overwrite => match files.path().map(Path::to_owned) {
            Some(path) => save(world, &path),
            None if files.open.is_some() => apply(world, Request::Choose(Purpose::Save)),
            None => {}
        },
        Request::Choose(purpose) => {
            let suggestion = files.suggestion(purpose);
            files.dialog = Some(files.chooser.ask(purpose, suggestion, &waker));
        }
        Request::Chosen(Purpose::Open, path) => apply(world, Request::Open(Origin::File(path))),
        Request::Chosen(Purpose::Save, path) => save(world, &path),
        Request::Chosen(Purpose::Export(order), path) => exporting::start(world, order, path),
        Request::Show(dialog) => {
            let is_export = dialog == Dialog::Export;
            files.dialog = Some(dialog);
            // The moment that is exported must stay the one in the preview.
            if is_export {
                world.resource_mut::<Playback>().pause();
            }
        }
        Request::Cancel | Request::Agree => files.waiting = None,
        Request::Discard => leave_unless_exporting(world),
        Request::QuitAnyway => leave(world),
        Request::Recover(copy) => recover(world, &copy),
        Request::DiscardCopy(copy) => {
            copy.discard();
            files.dialog = files
                .recovery
                .left_copy()
                .filter(|next| *next != copy)
                .map(Dialog::Recover);
        }
        Request::CancelExport => files.export.iter().for_each(Export::cancel),
        Request::AllowMore => {
            files.allowance.extend();
            // Any change to the player makes the stage try again.
            world.player_mut();
        }
        Request::Reload(from_disk) => reload::settle(world, from_disk),
        Request::DismissWarnings => files.open.iter_mut().for_each(|o| o.input.warnings.clear()),
    }
}

/// Takes up whatever has happened in the background.
pub fn follow_up(world: &mut World) {
    let mut files = world.resource_mut::<Files>();
    if let Some(outcome) = Job::finish(&mut files.loading) {
        match outcome.map_err(Unopened::because).flatten() {
            Ok(input) => ask_to_leave(world, Exit::Open(Box::new(input))),
            Err(unopened) => files.give_up(Dialog::Unopened(unopened)),
        }
    }
    if let Some(request) = world.resource_mut::<Files>().chooser.poll() {
        apply(world, request);
    }
    reload::follow_up(world);
    exporting::follow_up(world);
    world.resource_scope(|world, mut files: Mut<Files>| keep_a_copy(world, &mut files));
}

/// Keeps recovery copies and the list of recent files in a folder, and offers any copy that was left there.
pub fn keep_state_in(world: &mut World, folder: &Path) {
    let waker = world.resource::<Waker>().clone();
    let mut files = world.resource_mut::<Files>();
    files.recent = Recent::in_folder(folder);
    files.recovery.start(folder, waker);
    files.dialog = files.recovery.left_copy().map(Dialog::Recover);
}

fn keep_a_copy(world: &World, files: &mut Files) {
    let history = world.resource::<History>();
    let (Some(open), true) = (&files.open, files.has_unsaved_work(history)) else {
        return files.recovery.clear();
    };
    let version = Version {
        revision: history.revision(),
        lacks_a_file: matches!(open.disk, Disk::Lost(_)),
    };
    if !files
        .recovery
        .is_due(version, history.is_in_gesture(), world.resource())
    {
        return;
    }
    let text = history.text().clone();
    let file = files.path().and_then(|path| std::path::absolute(path).ok());
    let about = About {
        name: open.input.name().to_owned(),
        file: file.filter(|file| file.to_str().is_some()),
        broken_text: text.broken.as_ref().map(|broken| broken.text.clone()),
    };
    let scene = match version.lacks_a_file {
        true => without_lost_tables(world.scene()),
        false => world.scene().clone(),
    };
    files.recovery.copy(version, text, scene, about);
}

fn tables_of(scene: &Scene) -> impl Iterator<Item = &Path> {
    scene.data.iter().filter_map(DataSet::file)
}

/// The scene with the points of each lost table as its own, so that it can be opened again.
fn without_lost_tables(scene: &Scene) -> Scene {
    let mut scene = scene.clone();
    for set in &mut scene.data {
        if set.file().is_some_and(is_lost) {
            set.source = Source::Points;
        }
    }
    scene
}

/// Opens the scene's own file if it can, and then edits that to what the copy holds. So Undo leads to
/// what is on disk.
fn recover(world: &mut World, copy: &LeftCopy) {
    let origin = copy.about.file.clone().map(Origin::File);
    let own = origin.and_then(|origin| origin.load().ok());
    let own = own.filter(|input| input.path().is_some());
    let home = match own.as_ref().and_then(Input::path) {
        Some(path) => path.to_owned(),
        None => std::env::current_dir()
            .unwrap_or_default()
            .join("recovered.ron"),
    };
    let recovered = match copy.open_at(&home) {
        Ok(recovered) => recovered,
        Err(message) => {
            return world
                .resource_mut::<Files>()
                .fail("The copy cannot be opened, and is kept", message);
        }
    };
    let input = own.unwrap_or_else(|| {
        let mut document = recovered.document.clone();
        (document.path, document.name) = (None, copy.about.name.clone());
        document.into()
    });
    show(world, input);
    history::record(world, Change::between(world.scene(), &recovered.scene));
    history::record_text(world, recovered.document.into());
    history::commit(world);
    if let Some(text) = copy.about.broken_text.clone() {
        history::retype(world, text, &home);
        history::commit(world);
    }
    world.player_mut().seek(f64::INFINITY);
    world.resource_mut::<Files>().recovery.adopt(copy);
    world.insert_resource(Notice::News(
        "Your edits are back. They are not saved yet.".to_owned(),
    ));
}

fn ask_to_leave(world: &mut World, exit: Exit) {
    // A presenter's trial edits count too, as the teacher may want to keep them.
    history::commit(world);
    // No event may have told of it.
    if let Some(open) = &mut world.resource_mut::<Files>().open
        && let Some(file) = open.input.lost_file()
    {
        open.disk = Disk::Lost(file);
    }
    let is_unsaved = world.resource::<Files>().has_unsaved_work(world.resource());
    let mut files = world.resource_mut::<Files>();
    files.chooser.abandon();
    files.waiting = Some(exit);
    match is_unsaved {
        true => files.dialog = Some(Dialog::Unsaved),
        false => leave_unless_exporting(world),
    }
}

fn leave_unless_exporting(world: &mut World) {
    let mut files = world.resource_mut::<Files>();
    match matches!(files.waiting, Some(Exit::Quit)) && files.export.is_some() {
        true => files.dialog = Some(Dialog::StillExporting),
        false => leave(world),
    }
}

fn leave(world: &mut World) {
    let mut files = world.resource_mut::<Files>();
    match files.waiting.take() {
        Some(Exit::Quit) => {
            if let Some(export) = files.export.take() {
                export.stop();
            }
            // The user has chosen to give up any edits, so they need no recovery copy.
            if let Some(open) = &mut files.open {
                (open.disk, open.follower) = (Disk::Same, None);
            }
            world.resource_mut::<History>().mark_saved();
            world.write_message(AppExit::Success);
        }
        Some(Exit::Gallery) => {
            files.open = None;
            let empty = Scene {
                theme: world.scene().theme,
                ..Scene::default()
            };
            start_afresh(world, empty, SceneText::default());
        }
        Some(Exit::Open(input)) => show(world, *input),
        None => {}
    }
}

/// Puts a scene in the window, at the end of its timeline, as `render` takes a still.
pub fn show(world: &mut World, mut input: Input) {
    start_afresh(world, input.scene.clone(), input.document.clone().into());
    if let Some(file) = input.source() {
        world.resource_mut::<Files>().recent.add(file);
    }
    // It opens all the same, as the window may be the best place to mend it.
    let brake = world.resource::<Files>().allowance.brake();
    let fault = Brake::over(Some(brake.clone()), || input.fault());
    input
        .warnings
        .extend(fault.filter(|_| brake.reason().is_none()));
    let open = Open::new(input, world.resource());
    world.resource_mut::<Files>().open = Some(open);
}

fn start_afresh(world: &mut World, scene: Scene, text: SceneText) {
    let mut files = world.resource_mut::<Files>();
    files.visits += 1;
    files.allowance.reset();
    files.recovery.clear();
    files
        .dialog
        .take_if(|dialog| !matches!(dialog, Dialog::Recover(_)));
    let player = world.player_mut();
    *player = ScenePlayer::paused_at_start(scene);
    player.seek(player.duration());
    world.insert_resource(History::starting_from(text));
    world.insert_resource(Recorder::default());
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
                .give_up(Dialog::Unwritten(message));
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
    input.reload = Origin::File(path.to_owned()).reloader();
    let open = Open::new(input, world.resource());
    let mut files = world.resource_mut::<Files>();
    files.recent.add(path);
    files.open = Some(open);
    if let Some(exit) = files.waiting.take() {
        ask_to_leave(world, exit);
    }
}

/// Writes the scene, once its text is known to open again.
fn write(world: &World, path: &Path) -> Result<Input, String> {
    mistake_in_text(world).map_or(Ok(()), Err)?;
    let opened = world.resource::<Files>().input();
    let opened = opened.map(|input| &input.scene).into_iter();
    let mut tables = opened.chain([world.scene()]).flat_map(tables_of);
    if let Some(table) = tables.find(|table| export::is_same_file(table, path)) {
        let (path, table) = (path.display(), table.display());
        return Err(format!("{path} is the same file as the table {table}"));
    }
    let text = world
        .resource::<History>()
        .text()
        .to_save(world.scene(), path)?;
    let input = Input::of_text(&text, path)?;
    export::write_atomically(path, text.as_bytes())
        .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    Ok(input)
}

/// Why the scene cannot be saved, if its text has been left with a mistake.
fn mistake_in_text(world: &World) -> Option<String> {
    let broken = world.resource::<History>().text().broken.as_ref()?;
    let mistake = broken.mistake.trim_end_matches(['.', '?']);
    Some(format!(
        "Its text has a mistake: {mistake}.\nMend that in the Source tab, or undo it."
    ))
}
