//! Asking for a file's name through the system's dialog, where there is one.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::{Dialog, Purpose, Request};
use crate::window::wake::{Job, Waker};

/// A dialog that fails to open looks like one that was cancelled. Nobody cancels this fast, so a
/// quicker answer counts as a failure.
const TOO_SOON: Duration = Duration::from_millis(600);

pub struct Chooser {
    /// Whether the system's dialog is worth trying.
    pub has_system_dialog: bool,
    asking: Option<(Purpose, Job<(Option<PathBuf>, Duration)>)>,
}

impl Default for Chooser {
    fn default() -> Self {
        Self {
            has_system_dialog: std::env::var_os("FAIRLINE_OWN_DIALOGS").is_none()
                && system_has_one(),
            asking: None,
        }
    }
}

/// Whether the system has a file dialog. Linux and the BSDs need a D-Bus portal or `zenity`.
fn system_has_one() -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    cfg!(any(windows, target_os = "macos"))
        || std::env::var_os("DBUS_SESSION_BUS_ADDRESS").is_some()
        || std::env::split_paths(&path).any(|folder| folder.join("zenity").is_file())
}

impl Chooser {
    /// Opens the system's dialog, on a thread so that the window stays responsive. Returns false if
    /// the system has none.
    pub(super) fn ask_system(&mut self, purpose: Purpose, start: PathBuf, waker: &Waker) -> bool {
        if self.has_system_dialog && self.asking.is_none() {
            let ask = move || {
                let opened = Instant::now();
                (ask(purpose, &start), opened.elapsed())
            };
            self.asking = Some((purpose, Job::spawn(waker, ask)));
        }
        self.has_system_dialog
    }

    pub(super) fn poll(&mut self) -> Option<Request> {
        let (purpose, job) = self.asking.as_ref()?;
        let (purpose, answer) = (*purpose, job.poll()?);
        self.asking = None;
        Some(match answer {
            Ok((Some(path), _)) => {
                let whole = purpose.complete(path.clone());
                // The system's dialog checked only the name as typed. If adding the extension hits
                // an existing file, ask again in our own.
                match whole != path && whole.exists() {
                    true => Request::Show(Dialog::Choose(purpose)),
                    false => Request::Chosen(purpose, whole),
                }
            }
            Ok((None, open_for)) if open_for > TOO_SOON => Request::Cancel,
            _ => {
                self.has_system_dialog = false;
                Request::Show(Dialog::Choose(purpose))
            }
        })
    }
}

fn ask(purpose: Purpose, start: &Path) -> Option<PathBuf> {
    let extensions = purpose.extensions();
    let dialog = rfd::FileDialog::new().set_title(purpose.title());
    // macOS has no choice of filters and no wildcard, so any filter would lock out other tables.
    if purpose == Purpose::Open && cfg!(target_os = "macos") {
        return dialog.set_directory(start).pick_file();
    }
    let dialog = dialog.add_filter(extensions.join(", "), &extensions);
    if purpose == Purpose::Open {
        return dialog
            .add_filter("all files", &["*"])
            .set_directory(start)
            .pick_file();
    }
    let name = start.file_name()?.to_string_lossy();
    dialog
        .set_directory(start.parent()?)
        .set_file_name(name)
        .save_file()
}
