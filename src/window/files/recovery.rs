//! Keeps a recovery copy of the scene for as long as it has unsaved edits.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Duration;

use super::copies::{About, LeftCopy, OwnCopy};
use crate::scene::Scene;
use crate::session::history::Revision;
use crate::session::text::SceneText;
use crate::window::wake::{Job, Waker};
use crate::work::locked;

/// While a gesture lasts, a copy is made this often. One is made at once when it ends.
const PERIOD: Duration = Duration::from_millis(700);

enum Task {
    Write(Box<(SceneText, Scene, About)>),
    Remove,
    Adopt(PathBuf),
}

/// What a copy was made of. A file that is lost changes the copy, though not the scene.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Version {
    pub revision: Revision,
    pub lacks_a_file: bool,
}

/// Without a state folder, as in most tests, it does nothing.
#[derive(Default)]
pub struct Recovery {
    root: Option<PathBuf>,
    writer: Option<(Sender<Task>, JoinHandle<()>)>,
    /// The state of the scene that was last handed to the writer.
    copied: Option<Version>,
    /// Runs out when a gesture's next copy is due.
    timer: Option<Job<()>>,
    failure: Arc<Mutex<Option<String>>>,
}

impl Recovery {
    pub(super) fn start(&mut self, state: &Path, waker: Waker) {
        let (root, (sender, tasks)) = (state.join("recovery"), mpsc::channel());
        self.root = Some(root.clone());
        let failure = self.failure.clone();
        let report = move |outcome: Option<String>| {
            if std::mem::replace(&mut *locked(&failure), outcome.clone()) != outcome {
                waker.wake();
            }
        };
        let thread = std::thread::spawn(move || work(&root, &tasks, report));
        self.writer = Some((sender, thread));
    }

    /// Why the last copy could not be written, if it could not.
    pub fn failure(&self) -> Option<String> {
        locked(&self.failure).clone()
    }

    pub(super) fn left_copy(&self) -> Option<LeftCopy> {
        LeftCopy::newest_in(self.root.as_ref()?)
    }

    /// Makes a copy that was left behind this window's own, so that it lasts until the scene is saved.
    pub(super) fn adopt(&mut self, copy: &LeftCopy) {
        self.send(Task::Adopt(copy.folder.clone()));
    }

    /// Whether this version of the scene should be copied now.
    pub(super) fn is_due(&mut self, version: Version, is_in_gesture: bool, waker: &Waker) -> bool {
        if self.writer.is_none() || self.copied == Some(version) {
            return false;
        }
        let wait = || Job::spawn(waker, || std::thread::sleep(PERIOD));
        !is_in_gesture || self.timer.get_or_insert_with(wait).poll().is_some()
    }

    pub(super) fn copy(&mut self, version: Version, text: SceneText, scene: Scene, about: About) {
        (self.copied, self.timer) = (Some(version), None);
        self.send(Task::Write(Box::new((text, scene, about))));
    }

    /// The edits have been saved, undone or given up.
    pub(super) fn clear(&mut self) {
        self.timer = None;
        if self.copied.take().is_some() {
            self.send(Task::Remove);
        }
    }

    fn send(&self, task: Task) {
        if let Some((sender, _)) = &self.writer
            && sender.send(task).is_err()
        {
            *locked(&self.failure) = Some("a fault in Fairline stopped the copying".to_owned());
        }
    }
}

/// However the app ends, short of being killed, the last copy is finished first.
impl Drop for Recovery {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.writer.take() {
            drop(sender);
            _ = thread.join();
        }
    }
}

fn work(root: &Path, tasks: &Receiver<Task>, report: impl Fn(Option<String>)) {
    let mut own: Option<OwnCopy> = None;
    while let Ok(first) = tasks.recv() {
        let mut waiting = std::iter::once(first).chain(tasks.try_iter()).peekable();
        while let Some(task) = waiting.next() {
            match task {
                Task::Write(_) if matches!(waiting.peek(), Some(Task::Write(_))) => {}
                Task::Write(snapshot) => {
                    let (text, scene, about) = &*snapshot;
                    let copy = own.take().map_or_else(|| OwnCopy::create(root), Ok);
                    let written = (copy.map_err(|error| error.to_string()))
                        .and_then(|copy| own.insert(copy).write(text, scene, about));
                    let explain = |cause| format!("{}: {cause}", root.display());
                    report(written.err().map(explain));
                }
                Task::Remove => {
                    own.take().into_iter().for_each(OwnCopy::remove);
                    report(None);
                }
                Task::Adopt(folder) => own = OwnCopy::adopt(&folder).ok(),
            }
        }
    }
}
