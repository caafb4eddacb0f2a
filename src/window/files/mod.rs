//! Keeping work: opening, saving and reloading, and asking before anything is lost.

mod chooser;
mod exporting;
mod input;
mod reload;
mod watch;

use std::path::{Path, PathBuf};

use bevy::prelude::*;

use super::focus::Focus;
use super::history::{self, History};
use super::intent::Notice;
use super::playback::Playback;
use super::viewing;
use super::wake::{Job, Waker};
use crate::export;
use crate::scene::{self, Scene};
use crate::stage::{self, Clock, Holds, Script};
pub use chooser::{Chooser, Purpose};
pub use exporting::{Export, Order};
pub use input::{Input, Loader, Offer, Origin, Unopened};
pub use reload::Disk;

pub enum Request {
    Open(Origin),
    Gallery,
    Quit,
    Save,
    /// Saves over a file that something else has changed.
    Overwrite,
    Choose(Purpose),
    Chosen(Purpose, PathBuf),
    Show(Dialog),
    /// Closes the dialog, and forgets what was waiting on it.
    Cancel,
    /// Goes on to what was waiting, without saving.
    Discard,
    CancelExport,
    /// Settles whether the file on disk or the window's edits win.
    Reload(bool),
    DismissWarnings,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Unsaved,
    ChangedOnDisk,
    StillExporting,
    /// The window's own file chooser.
    Choose(Purpose),
    Export,
    Shortcuts,
    Unopened(Unopened),
    Failure {
        title: &'static str,
        message: String,
    },
}

/// Where the user is going, once the present scene is safe.
enum Exit {
    Quit,
    Gallery,
    Open(Box<Input>, Option<Loader>),
}

/// The scene in the window, and its ties to the disk.
struct Open {
    /// As it was last read or saved.
    input: Input,
    disk: Disk,
    follower: Option<reload::Follower>,
}

#[derive(Resource, Default)]
pub struct Files {
    open: Option<Open>,
    pub dialog: Option<Dialog>,
    pub export: Option<Export>,
    pub chooser: Chooser,
    loading: Option<(Job<Result<Input, Unopened>>, Option<Loader>)>,
    waiting: Option<Exit>,
}

impl Files {
    /// Absent in the gallery.
    pub fn name(&self) -> Option<&str> {
        Some(self.open.as_ref()?.input.name())
    }

    pub fn disk(&self) -> Option<&Disk> {
        Some(&self.open.as_ref()?.disk)
    }

    pub fn warnings(&self) -> &[String] {
        self.open.as_ref().map_or(&[], |open| &open.input.warnings)
    }

    pub fn offers(&self) -> &[Offer] {
        self.open.as_ref().map_or(&[], |open| &open.input.offers)
    }

    pub fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    /// Where a chooser starts: beside what is open, and named after it.
    pub fn suggestion(&self, purpose: Purpose) -> PathBuf {
        let input = self.open.as_ref().map(|open| &open.input);
        let file = input.and_then(|input| input.path().map(Path::to_owned).or(input.files().pop()));
        let file = file.and_then(|file| std::path::absolute(file).ok());
        let folder = file.as_deref().and_then(Path::parent).map(Path::to_owned);
        let folder = folder
            .or_else(|| std::env::current_dir().ok())
            .unwrap_or_default();
        let stem = input.and_then(|input| Path::new(input.name()).file_stem());
        folder.join(purpose.file_name(&stem.unwrap_or_default().to_string_lossy()))
    }

    fn fail(&mut self, title: &'static str, message: impl ToString) {
        let message = message.to_string();
        self.dialog = Some(Dialog::Failure { title, message });
        self.waiting = None;
    }
}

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
            let theme = world.resource::<Script>().0.theme;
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
    let follower = reload::Follower::new(&mut input, reload, world.resource::<Waker>());
    let disk = Disk::Same;
    world.resource_mut::<Files>().open = Some(Open {
        input,
        disk,
        follower,
    });
}

fn start_afresh(world: &mut World, scene: Scene) {
    world.resource_mut::<Clock>().seconds = scene.duration();
    world.resource_mut::<Script>().0 = scene;
    world.insert_resource(History::default());
    world.insert_resource(Focus::default());
    world.insert_resource(Playback::default());
    world.insert_resource(Notice::None);
    stage::release(world);
    viewing::fit(world);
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
    if !world.resource::<Holds>().params().is_empty() {
        news.push_str(
            " The timeline sets the sliders that you moved, so their values are not in it.",
        );
    }
    world.insert_resource(Notice::News(news));
    world.resource_mut::<History>().mark_saved();
    let reload = Origin::File(path.to_owned()).reloader();
    let follower = reload::Follower::new(&mut input, reload, world.resource::<Waker>());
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
    let text = scene::text_for(document, &world.resource::<Script>().0, path);
    let text = text.map_err(|error| error.to_string())?;
    let input = Input::of_text(&text, path)?;
    export::write_atomically(path, text.as_bytes())
        .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    Ok(input)
}
