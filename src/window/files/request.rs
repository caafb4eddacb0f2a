//! What the user can ask about files, and the dialogs that ask back.

use std::path::PathBuf;

use super::copies::LeftCopy;
use super::input::{Origin, TableReading, Unopened};
use crate::export::{Extent, Format};
use crate::scene::Edit;

pub enum Request {
    Open(Origin),
    Gallery,
    Quit,
    Save,
    /// Saves over a file that something else has changed.
    Overwrite,
    /// Writes the points of lost tables into the scene, and saves it.
    SaveWithPoints,
    Choose(Purpose),
    Chosen(Purpose, PathBuf),
    Show(Dialog),
    /// Closes the dialog, and stays with the present scene.
    Cancel,
    /// Quits or opens the next scene, as was asked for, without saving this one.
    Discard,
    /// Closes the dialog, whose edit goes ahead.
    Agree,
    /// Quits although an export is still running.
    QuitAnyway,
    CancelExport,
    /// Allows the scene more memory, or more time.
    AllowMore,
    Recover(LeftCopy),
    DiscardCopy(LeftCopy),
    /// Settles whether the file on disk or the window's edits win.
    Reload(bool),
    DismissWarnings,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Unsaved,
    ChangedOnDisk,
    /// A table that the scene names, and that has been deleted or emptied.
    LostTable(PathBuf),
    StillExporting,
    /// What an edit would take with it, and the edit.
    Consent(String, Box<Edit>),
    Recover(LeftCopy),
    /// Keeps the scene as it is while the system's file chooser is open.
    AwaitingChooser,
    /// Why the scene could not be saved.
    Unwritten(String),
    /// The window's own file chooser.
    Choose(Purpose),
    Export,
    Shortcuts,
    /// The options for reading a table, and what is wrong with the one that was last typed.
    Reading(TableReading, Option<String>),
    Unopened(Unopened),
    Failure {
        title: &'static str,
        message: String,
    },
}

/// What the user chose in the export dialog.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Order {
    pub format: Format,
    /// If absent, the format's usual size is used.
    pub size: Option<Extent>,
    pub is_transparent: bool,
    /// Whether the axes and the data points are left out.
    pub hides_axes: bool,
    /// Whether the title and the captions are left out.
    pub is_bare: bool,
    pub is_serif: bool,
}

/// The extensions that an Open dialog shows.
const OPENABLE: [&str; 9] = [
    "ron", "csv", "tsv", "tab", "txt", "dat", "xlsx", "xlsm", "ods",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    Open,
    Save,
    Export(Order),
}

impl Purpose {
    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a scene or a table",
            Self::Save => "Save the scene",
            Self::Export(_) => "Export",
        }
    }

    pub fn extensions(self) -> Vec<&'static str> {
        match self {
            Self::Open => OPENABLE.into(),
            Self::Save => vec!["ron"],
            Self::Export(order) => vec![order.format.extension()],
        }
    }

    pub(super) fn file_name(self, stem: &str) -> String {
        match self {
            Self::Open => String::new(),
            Self::Export(order) if order.format == Format::Frames => format!("{stem}-%04d.png"),
            _ => format!("{stem}.{}", self.extensions()[0]),
        }
    }

    /// The name with the extension that it needs, if it lacks it.
    pub fn complete(self, path: PathBuf) -> PathBuf {
        let is_complete = match self {
            Self::Open => true,
            Self::Save => super::input::is_scene_file(&path),
            Self::Export(_) => Format::of(&path).is_ok(),
        };
        match is_complete {
            true => path,
            false => path.with_added_extension(self.extensions()[0]),
        }
    }
}
