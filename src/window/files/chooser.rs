//! Asking for a file's name through the system's dialog, where there is one.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::{Dialog, Purpose, Request};
use crate::window::wake::{Job, Waker};

/// A dialog that fails to open looks like one that was cancelled. Nobody cancels this fast, so a
/// quicker answer counts as a failure.
const TOO_SOON: Duration = Duration::from_millis(600);

pub struct Chooser {
    /// Asks through the system's dialog, if that is worth trying.
    pub system_dialog: Option<fn(Purpose, &Path) -> Option<PathBuf>>,
    asking: Option<(Purpose, Job<(Option<PathBuf>, Duration)>)>,
}

impl Default for Chooser {
    fn default() -> Self {
        let has_one = std::env::var_os("FAIRLINE_OWN_DIALOGS").is_none() && system_has_one();
        Self {
            system_dialog: has_one.then_some(ask),
            asking: None,
        }
    }
}

/// Whether the system has a file dialog. Linux and the BSDs need a D-Bus portal or `zenity`.
fn system_has_one() -> bool {
    cfg!(any(windows, target_os = "macos"))
        || std::env::var_os("DBUS_SESSION_BUS_ADDRESS").is_some()
        || is_on_path("zenity")
}

/// Whether a program can be run by its name.
pub fn is_on_path(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let file = program.to_owned() + std::env::consts::EXE_SUFFIX;
    std::env::split_paths(&path).any(|folder| folder.join(&file).is_file())
}

impl Chooser {
    /// Opens the system's dialog, on a thread so that the window stays responsive. Returns the dialog
    /// for the window to show, which is its own chooser if the system has none.
    pub(super) fn ask(&mut self, purpose: Purpose, start: PathBuf, waker: &Waker) -> Dialog {
        let Some(ask) = self.system_dialog else {
            return Dialog::Choose(purpose);
        };
        let ask = move || {
            let opened = Instant::now();
            (ask(purpose, &start), opened.elapsed())
        };
        self.asking = Some((purpose, Job::spawn(waker, ask)));
        Dialog::AwaitingChooser
    }

    /// Makes sure that nothing comes of the system's dialog, which cannot be closed from here.
    pub(super) fn abandon(&mut self) {
        self.asking = None;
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
                self.system_dialog = None;
                Request::Show(Dialog::Choose(purpose))
            }
        })
    }
}

/// The extensions for a dialog's filter. On Linux and the BSDs they go into patterns that mind the
/// letter case, so each is spelt in every case.
fn patterns(purpose: Purpose) -> Vec<String> {
    let spellings = |extension: &str| {
        let either_case = |c: char| format!("[{c}{}]", c.to_ascii_uppercase());
        match purpose {
            _ if cfg!(any(windows, target_os = "macos")) => vec![extension.to_owned()],
            Purpose::Open => vec![extension.chars().map(either_case).collect()],
            // A dialog for saving may add the first pattern to the name, so that stays plain.
            _ => vec![extension.to_owned(), extension.to_uppercase()],
        }
    };
    (purpose.extensions().into_iter())
        .flat_map(spellings)
        .collect()
}

fn ask(purpose: Purpose, start: &Path) -> Option<PathBuf> {
    let extensions = purpose.extensions();
    let dialog = rfd::FileDialog::new().set_title(purpose.title());
    // macOS has no choice of filters and no wildcard, so any filter would lock out other tables.
    if purpose == Purpose::Open && cfg!(target_os = "macos") {
        return dialog.set_directory(start).pick_file();
    }
    let dialog = dialog.add_filter(extensions.join(", "), &patterns(purpose));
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

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn a_filter_shows_extensions_in_upper_case_too() {
        assert!(patterns(Purpose::Open).contains(&"[cC][sS][vV]".to_owned()));
        assert_eq!(patterns(Purpose::Save), ["ron", "RON"]);
    }
}
