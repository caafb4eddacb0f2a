//! Noticing that a file has changed on disk.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use notify::event::{AccessKind, AccessMode};
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use crate::window::wake::Waker;

/// How long to wait for more events. One save raises several, and is complete only after the last.
const QUIET: Duration = Duration::from_millis(80);

/// Watches files until it is dropped.
pub struct Watch {
    _watcher: RecommendedWatcher,
    changed: Arc<AtomicBool>,
}

impl Watch {
    /// Watches the files' folders, since many editors save by renaming a new file over the old one,
    /// and a watch on the file itself would stay with the old one.
    pub fn new(files: &[PathBuf], waker: Waker) -> notify::Result<Self> {
        let files: Vec<PathBuf> = files.iter().flat_map(|file| names_of(file)).collect();
        let mut folders: Vec<PathBuf> = files
            .iter()
            .filter_map(|file| Some(file.parent()?.to_owned()))
            .collect();
        folders.sort();
        folders.dedup();

        let (sender, events) = mpsc::channel();
        let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            if event.is_ok_and(|e| is_write(e.kind) && e.paths.iter().any(|p| files.contains(p))) {
                // The receiver lives as long as this sender.
                let _ = sender.send(());
            }
        })?;
        for folder in &folders {
            watcher.watch(folder, RecursiveMode::NonRecursive)?;
        }

        let changed = Arc::new(AtomicBool::new(false));
        let flag = changed.clone();
        std::thread::spawn(move || {
            while events.recv().is_ok() {
                // A file that never stops growing is still shown now and then.
                let started = std::time::Instant::now();
                while events.recv_timeout(QUIET).is_ok() && started.elapsed() < 12 * QUIET {}
                flag.store(true, Ordering::Relaxed);
                waker.wake();
            }
        });
        Ok(Self {
            _watcher: watcher,
            changed,
        })
    }

    /// Whether a file has changed since the last call.
    pub fn take_change(&self) -> bool {
        self.changed.swap(false, Ordering::Relaxed)
    }
}

/// The paths under which changes to a file are reported: its own, and its target's if it is a link.
fn names_of(file: &Path) -> impl Iterator<Item = PathBuf> {
    let own = std::path::absolute(file)
        .ok()
        .and_then(|file| Some(file.parent()?.canonicalize().ok()?.join(file.file_name()?)));
    own.into_iter().chain(file.canonicalize())
}

/// Reading a file raises events too, and a reload must not set off another.
fn is_write(kind: EventKind) -> bool {
    match kind {
        EventKind::Access(access) => access == AccessKind::Close(AccessMode::Write),
        _ => true,
    }
}
