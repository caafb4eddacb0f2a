//! Reading a scene and its tables again, in the background, when they change on disk.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::input::{Input, Loader};
use super::watch::Watch;
use crate::window::wake::{Job, Waker};

/// Whether the files on disk still hold what was last read from them.
pub enum Disk {
    Same,
    /// Why they no longer open. The window keeps the last picture that did.
    Broken(String),
    /// This one has been deleted or emptied, so the window's copy counts as unsaved.
    Lost(PathBuf),
    /// They have changed, and so has the scene in the window.
    Conflict(Box<Input>),
}

/// An input, and its fault if it has one.
pub(super) type Reread = Result<(Input, Option<String>), String>;

/// The length of an ordinary file, and when it was last written.
type Stamp = Option<(u64, SystemTime)>;

pub struct Follower {
    load: Loader,
    watch: Option<Watch>,
    /// The files, as they were when they were last read.
    stamps: Vec<(PathBuf, Stamp)>,
    loading: Option<Job<Reread>>,
}

impl Follower {
    /// If the files cannot be watched, the input gains a warning.
    pub fn new(input: &mut Input, waker: &Waker) -> Option<Self> {
        let files = input.files();
        let load = input.reload.clone().filter(|_| !files.is_empty())?;
        let watch = Watch::new(&files, waker.clone()).inspect_err(|error| {
            input.warnings.push(format!(
                "Changes on disk will be reloaded only when you come back to this window: {error}"
            ));
        });
        Some(Self {
            load,
            watch: watch.ok(),
            stamps: (files.iter().map(|file| (file.clone(), stamp(file)))).collect(),
            loading: None,
        })
    }

    /// Whether a file has been written since it was read. No event tells of that on a network
    /// drive, or if it was written through a hard link in another folder.
    pub(super) fn is_behind(&self) -> bool {
        self.stamps.iter().any(|(file, old)| stamp(file) != *old)
    }

    /// Whether files that have changed are still being read.
    pub(super) fn is_reading(&self) -> bool {
        self.loading.is_some()
    }

    pub(super) fn read_in_background(&mut self, waker: &Waker) {
        self.loading = Some(Job::spawn(waker, self.reading()));
    }

    /// The work of reading the files again, which takes the place of any that is under way.
    pub(super) fn reading(&mut self) -> impl FnOnce() -> Reread + use<> {
        self.loading = None;
        for (file, old) in &mut self.stamps {
            *old = stamp(file);
        }
        let load = self.load.clone();
        move || {
            let input = load()?;
            let fault = input.fault();
            Ok((input, fault))
        }
    }

    pub(super) fn poll(&mut self, waker: &Waker) -> Option<Reread> {
        if self.watch.as_ref().is_some_and(Watch::take_change) {
            self.read_in_background(waker);
        }
        Job::finish(&mut self.loading).map(Result::flatten)
    }
}

fn stamp(file: &Path) -> Stamp {
    // Opening it makes a network drive ask its server, and not its cache. A pipe would block.
    let opened = File::open(Some(file).filter(|file| file.is_file())?);
    let found = opened.and_then(|file| file.metadata()).ok()?;
    Some((found.len(), found.modified().ok()?))
}
