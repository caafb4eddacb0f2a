//! Recovery copies on disk.
//!
//! A window with unsaved edits has a folder of its own, which holds the scene and a note of where that
//! came from. The window locks a file there for as long as it lives, so a folder that is not locked was
//! left by one that died.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::input::Input;
use crate::export;
use crate::scene::{self, Document, Scene};
use crate::session::text::SceneText;

const SCENE: &str = "scene.ron";
const NOTE: &str = "about.json";
const LOCK: &str = "lock";

/// What a recovery copy is a copy of.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct About {
    /// What the title bar called it.
    pub name: String,
    /// The scene file that it was opened from or saved to.
    pub file: Option<PathBuf>,
    /// The text that was being typed, if that had a mistake and so is not the scene's.
    pub broken_text: Option<String>,
}

/// A folder that holds this window's copy.
pub struct OwnCopy {
    folder: PathBuf,
    lock: File,
}

impl OwnCopy {
    pub fn create(root: &Path) -> std::io::Result<Self> {
        fs::create_dir_all(root)?;
        let folder = tempfile::Builder::new()
            .prefix("window-")
            .tempdir_in(root)?;
        let copy = Self::adopt(folder.path())?;
        _ = folder.keep();
        Ok(copy)
    }

    /// Takes over a folder, unless a living window has it.
    pub fn adopt(folder: &Path) -> std::io::Result<Self> {
        let lock = File::create(folder.join(LOCK))?;
        match lock.try_lock() {
            Err(fs::TryLockError::WouldBlock) => Err(std::io::ErrorKind::WouldBlock.into()),
            // Where files cannot be locked, a copy that is offered too soon is better than none.
            Ok(()) | Err(fs::TryLockError::Error(_)) => Ok(Self {
                folder: folder.to_owned(),
                lock,
            }),
        }
    }

    pub fn write(&self, text: &SceneText, scene: &Scene, about: &About) -> Result<(), String> {
        let path = self.folder.join(SCENE);
        let note = serde_json::to_vec_pretty(about).map_err(|error| error.to_string())?;
        let scene = text.to_save(scene, &path)?;
        export::write_atomically(&path, scene.as_bytes())
            .and_then(|()| export::write_atomically(&self.folder.join(NOTE), &note))
            .map_err(|error| error.to_string())
    }

    pub fn remove(self) {
        // The scene goes first, so that nothing is offered if the rest cannot be removed.
        _ = fs::remove_file(self.folder.join(SCENE));
        drop(self.lock);
        _ = fs::remove_dir_all(self.folder);
    }
}

/// A copy whose window ended with unsaved edits.
#[derive(Clone, Debug, PartialEq)]
pub struct LeftCopy {
    pub(super) folder: PathBuf,
    pub about: About,
    pub written: SystemTime,
}

impl LeftCopy {
    pub(super) fn newest_in(root: &Path) -> Option<Self> {
        let found = fs::read_dir(root)
            .ok()?
            .flatten()
            .filter_map(|entry| Self::at(entry.path()));
        found.max_by_key(|copy| copy.written)
    }

    fn at(folder: PathBuf) -> Option<Self> {
        let written = last_written(&folder.join(SCENE))?;
        if OwnCopy::adopt(&folder)
            .is_err_and(|error| error.kind() == std::io::ErrorKind::WouldBlock)
        {
            return None;
        }
        let note = fs::read(folder.join(NOTE)).unwrap_or_default();
        let about = serde_json::from_slice(&note).unwrap_or_else(|_| About {
            name: "untitled".to_owned(),
            ..About::default()
        });
        Some(Self {
            folder,
            about,
            written,
        })
    }

    /// Whether something has written to the scene's own file since this copy was made.
    pub fn is_outdated(&self) -> bool {
        let changed = self.about.file.as_deref().and_then(last_written);
        changed.is_some_and(|changed| changed > self.written)
    }

    /// Reads it as if it stood at `home`, from whose folder the paths of its tables are then given.
    pub(super) fn open_at(&self, home: &Path) -> Result<Input, String> {
        let document =
            Document::open(&self.folder.join(SCENE)).map_err(|error| error.to_string())?;
        let text = scene::text_for(Some(&document), &document.scene, home);
        Input::of_text(&text.map_err(|error| error.to_string())?, home)
    }

    pub(super) fn discard(&self) {
        if let Ok(copy) = OwnCopy::adopt(&self.folder) {
            copy.remove();
        }
    }
}

fn last_written(file: &Path) -> Option<SystemTime> {
    fs::metadata(file).ok()?.modified().ok()
}
