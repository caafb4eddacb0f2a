//! Where a scene comes from.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::draw::text::typesets;
use crate::scene::{Document, Scene, TableScene};
use crate::table::{self, Wording};

/// What New starts from: a pair of axes, as on a blackboard.
const BLANK: &str = "Scene(
    version: 1,
    x_axis: (-5, 5),
    y_axis: (-3, 3),
    equal: true,
    axes: Origin,
)
";

/// A scene that has been read, and what ties it to the disk.
#[derive(Default)]
pub struct Input {
    /// The scene as it was written. Saving keeps its comments and layout.
    pub document: Document,
    /// The document's scene, as any flags change it.
    pub scene: Scene,
    pub warnings: Vec<String>,
    /// Other ways to read the table, in case a guess that a warning reports was wrong.
    pub offers: Vec<Offer>,
    /// Present if it is a table.
    pub reading: Option<TableReading>,
    /// Reads it again, when one of its files has changed.
    pub reload: Option<Loader>,
}

/// A table and how it is read, for the user to change.
#[derive(Clone, Debug, PartialEq)]
pub struct TableReading {
    source: Box<Origin>,
    pub options: Box<table::Options>,
}

impl TableReading {
    pub fn new(source: Origin, options: table::Options) -> Self {
        Self {
            source: Box::new(source),
            options: Box::new(options),
        }
    }

    pub fn offers(&self, remedies: Vec<table::Remedy>) -> Vec<Offer> {
        let offer = |remedy: table::Remedy| Offer {
            label: remedy.label,
            origin: Origin::Table(self.source.clone(), Box::new(remedy.options)),
        };
        remedies.into_iter().map(offer).collect()
    }

    pub fn origin(self) -> Origin {
        Origin::Table(self.source, self.options)
    }
}

/// Another way to read a table.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    pub label: String,
    pub origin: Origin,
}

/// Why an input cannot be opened, and the ways to read it that the user could choose.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unopened {
    pub message: String,
    pub offers: Vec<Offer>,
    /// Present if it is a table, which other options may open.
    pub reading: Option<TableReading>,
}

impl Unopened {
    pub(super) fn because(message: impl ToString) -> Self {
        Self {
            message: message.to_string(),
            ..Self::default()
        }
    }
}

/// Reads an input afresh.
pub type Loader = Arc<dyn Fn() -> Result<Input, String> + Send + Sync>;

impl From<Document> for Input {
    fn from(document: Document) -> Self {
        let scene = document.scene.clone();
        Self::of(document, scene)
    }
}

impl Input {
    pub fn of(document: Document, scene: Scene) -> Self {
        Self {
            warnings: document.warnings.clone(),
            document,
            scene,
            ..Self::default()
        }
    }

    /// What the title bar calls it.
    pub(in crate::window) fn name(&self) -> &str {
        let name = &self.document.name;
        Path::new(name)
            .file_name()
            .and_then(|name| name.to_str())
            .unwrap_or(name)
    }

    /// The file that Save writes. A table or a built-in scene has none.
    pub(super) fn path(&self) -> Option<&Path> {
        self.document.path.as_deref()
    }

    /// The file that the user opened, whether a scene or a table.
    pub(super) fn source(&self) -> Option<&Path> {
        self.path().or_else(|| self.reading.as_ref()?.source.path())
    }

    pub(super) fn files(&self) -> Vec<PathBuf> {
        self.document.files()
    }

    /// The folder that the paths in its text start from. A table has no text.
    pub(super) fn scene_folder(&self) -> Option<&Path> {
        self.document.text()?;
        Some(self.path().and_then(Path::parent).unwrap_or(Path::new("")))
    }

    /// Whether the scene's file holds a text other than the one that was read from it.
    pub(super) fn is_rewritten(&self) -> bool {
        let Some(path) = self.path().filter(|path| path.is_file() && !is_lost(path)) else {
            return false;
        };
        // The reader makes the same two changes.
        let plain = |text: &str| text.trim_start_matches('\u{feff}').replace('\r', "\n");
        let now = (fs::read(path).ok()).and_then(|bytes| Some(plain(&table::decode(&bytes).ok()?)));
        now != self.document.text().map(plain)
    }

    /// One of its files that has been deleted or emptied.
    pub(super) fn lost_file(&self) -> Option<PathBuf> {
        self.files().into_iter().find(|file| is_lost(file))
    }

    /// What would stop a scene file from being rendered, such as bad LaTeX, with its line.
    pub(super) fn fault(&self) -> Option<String> {
        self.path()?;
        let error = self.document.check(&self.scene, &typesets).err()?;
        Some(error.to_string())
    }

    /// The scene that `text` would be, if it were at `path`.
    pub(super) fn of_text(text: &str, path: &Path) -> Result<Self, String> {
        let folder = path.parent().unwrap_or(Path::new(""));
        let document = Document::parse(&path.display().to_string(), text, folder);
        let mut document = document.map_err(|error| error.to_string())?;
        document.path = Some(path.to_owned());
        // The warnings were already shown when the scene was opened.
        document.warnings.clear();
        Ok(document.into())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// A scene or a table.
    File(PathBuf),
    BuiltIn(&'static str),
    /// Cells from a spreadsheet, or the text of a scene.
    Pasted(Arc<str>),
    /// A file or pasted cells, read as the user has chosen.
    Table(Box<Origin>, Box<table::Options>),
    Blank,
}

/// Whether a file is gone or empty, so that what was read from it may be the last copy.
pub(super) fn is_lost(path: &Path) -> bool {
    fs::metadata(path).map_or(true, |found| found.is_file() && found.len() == 0)
}

pub fn is_scene_file(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
}

impl Origin {
    pub fn load(&self) -> Result<Input, Unopened> {
        let mut input = self.load_with(&table::Options::default())?;
        input.reload = self.reloader();
        Ok(input)
    }

    fn load_with(&self, options: &table::Options) -> Result<Input, Unopened> {
        const PASTED: &str = "pasted";
        let document = match self {
            Self::Table(origin, options) => return origin.load_with(options),
            Self::File(path) if is_scene_file(path) => Document::open(path),
            Self::File(path) => {
                let table = table::read_path(path, options);
                return self.of_table(&path.display().to_string(), table, options);
            }
            Self::BuiltIn(name) => {
                Document::built_in(name).ok_or(Unopened::because("there is no such scene"))?
            }
            Self::Pasted(text) if text.contains("Scene(") => {
                Document::parse(PASTED, text, Path::new(""))
            }
            Self::Pasted(text) => {
                let table = table::read_bytes(PASTED, text.as_bytes(), options);
                return self.of_table(PASTED, table, options);
            }
            Self::Blank => Document::parse("untitled", BLANK, Path::new("")),
        };
        document.map(Input::from).map_err(Unopened::because)
    }

    fn of_table(
        &self,
        name: &str,
        table: Result<table::Table, table::Error>,
        options: &table::Options,
    ) -> Result<Input, Unopened> {
        let reading = TableReading::new(self.clone(), options.clone());
        let table = table.map_err(|error| Unopened {
            message: error.worded(Wording::Buttons),
            offers: reading.offers(error.remedies(options)),
            reading: Some(reading.clone()),
        })?;
        let (offers, reading) = (reading.offers(table.remedies(options)), Some(reading));
        let how = TableScene {
            path: self.path().map(Path::to_owned),
            wording: Wording::Buttons,
            ..TableScene::default()
        };
        match Document::from_table(name, table, how) {
            Ok(document) => Ok(Input {
                offers,
                reading,
                ..document.into()
            }),
            Err(error) => Err(Unopened {
                reading,
                ..Unopened::because(error)
            }),
        }
    }

    fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::Table(origin, _) => origin.path(),
            Self::BuiltIn(_) | Self::Pasted(_) | Self::Blank => None,
        }
    }

    pub(super) fn reloader(&self) -> Option<Loader> {
        self.path()?;
        let origin = self.clone();
        Some(Arc::new(move || {
            origin.load().map_err(|unopened| unopened.message)
        }))
    }
}
