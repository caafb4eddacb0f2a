//! The folder in which the window keeps what outlives it, and the list of recent files there.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;

use crate::export;

const MOST_RECENT: usize = 8;

/// The user's folder for Fairline's state, if the system has such a place.
pub fn state_folder() -> Option<PathBuf> {
    let base = etcetera::base_strategy::choose_native_strategy().ok()?;
    Some(
        base.state_dir()
            .unwrap_or_else(|| base.data_dir())
            .join("fairline"),
    )
}

/// The files that were last opened or saved, from the newest.
#[derive(Default)]
pub struct Recent {
    list: Option<PathBuf>,
    files: Vec<PathBuf>,
}

impl Recent {
    pub(super) fn in_folder(state: &Path) -> Self {
        let list = state.join("recent.json");
        Self {
            files: read(&list),
            list: Some(list),
        }
    }

    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    pub(super) fn add(&mut self, file: &Path) {
        let (Some(list), Ok(file)) = (&self.list, std::path::absolute(file)) else {
            return;
        };
        // Another window may have added to the list since this one read it.
        let known = [read(list), std::mem::take(&mut self.files)].concat();
        self.files.push(file);
        for other in known {
            if self.files.len() < MOST_RECENT && !self.files.contains(&other) {
                self.files.push(other);
            }
        }
        let names: Vec<_> = self.files.iter().filter_map(|file| file.to_str()).collect();
        let write = || {
            std::fs::create_dir_all(list.parent()?).ok()?;
            export::write_atomically(list, &serde_json::to_vec_pretty(&names).ok()?).ok()
        };
        // The list holds none of the user's work, so failing to keep it is not worth a message.
        _ = write();
    }
}

/// Those files of a list that still exist.
fn read(list: &Path) -> Vec<PathBuf> {
    let files = std::fs::read(list)
        .ok()
        .and_then(|bytes| serde_json::from_slice(&bytes).ok());
    let files: Vec<PathBuf> = files.unwrap_or_default();
    files.into_iter().filter(|file| file.is_file()).collect()
}
