//! Where a scene comes from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::draw::text::{self, Weight};
use crate::scene::{Document, Scene, TableScene};
use crate::table;

/// What New starts from: rising points with a flat stretch, on which the methods disagree.
const FEW_POINTS: &str = r#"Scene(
    version: 1,
    data: {
        "points": (points: [(0, 0.5), (1, 0.8), (2, 1), (3, 3.5), (4.5, 4), (6, 4.1)]),
    },
    curves: [
        (name: "shape-cubic", data: "points", method: ShapeCubic),
    ],
)
"#;

/// A scene that has been read, and what ties it to the disk.
pub struct Input {
    /// Its text, whose comments and layout a save keeps.
    pub document: Document,
    /// The document's scene, as any flags change it.
    pub scene: Scene,
    pub warnings: Vec<String>,
}

/// Reads an input afresh.
pub type Loader = Arc<dyn Fn() -> Result<Input, String> + Send + Sync>;

impl From<Document> for Input {
    fn from(document: Document) -> Self {
        Self {
            scene: document.scene.clone(),
            warnings: document.warnings.clone(),
            document,
        }
    }
}

impl Input {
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

    pub(super) fn files(&self) -> Vec<PathBuf> {
        self.document.files()
    }

    /// What would stop a scene file from being rendered, such as bad LaTeX, with its line.
    pub(super) fn fault(&self) -> Option<String> {
        let typesets = |source: &str| {
            text::typeset(source, Weight::Regular)
                .map(drop)
                .map_err(|e| e.to_string())
        };
        let checked = self
            .path()
            .map(|_| self.document.check(&self.scene, &typesets));
        checked?.err().map(|error| error.to_string())
    }

    /// The scene that `text` would be, if it were at `path`.
    pub(super) fn of_text(text: &str, path: &Path) -> Result<Self, String> {
        let folder = path.parent().unwrap_or(Path::new(""));
        let document = Document::parse(&path.display().to_string(), text, folder);
        let mut document = document.map_err(|error| error.to_string())?;
        document.path = Some(path.to_owned());
        // They were shown when it was opened.
        document.warnings.clear();
        Ok(document.into())
    }
}

#[derive(Clone)]
pub enum Origin {
    /// A scene or a table.
    File(PathBuf),
    BuiltIn(&'static str),
    /// Cells from a spreadsheet, or the text of a scene.
    Pasted(String),
    Blank,
}

pub fn is_scene_file(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
}

impl Origin {
    pub fn load(&self) -> Result<Input, String> {
        const PASTED: &str = "pasted";
        let options = table::Options::default();
        let of_table = |name: &str, table: Result<table::Table, table::Error>, path| {
            let table = table.map_err(|error| error.worded(table::Wording::SceneKeys))?;
            let how = TableScene {
                path,
                ..TableScene::default()
            };
            Ok::<_, String>(Document::from_table(name, table, how))
        };
        let document = match self {
            Self::File(path) if is_scene_file(path) => Document::open(path),
            Self::File(path) => {
                let table = table::read_path(path, &options);
                of_table(&path.display().to_string(), table, Some(path.clone()))?
            }
            Self::BuiltIn(name) => Document::built_in(name).ok_or("there is no such scene")?,
            Self::Pasted(text) if text.contains("Scene(") => {
                Document::parse(PASTED, text, Path::new(""))
            }
            Self::Pasted(text) => of_table(
                PASTED,
                table::read_bytes(PASTED, text.as_bytes(), &options),
                None,
            )?,
            Self::Blank => Document::parse("untitled", FEW_POINTS, Path::new("")),
        };
        document.map(Input::from).map_err(|error| error.to_string())
    }

    pub(super) fn reloader(&self) -> Option<Loader> {
        let origin = self.clone();
        matches!(self, Self::File(_)).then(|| Arc::new(move || origin.load()) as Loader)
    }
}
