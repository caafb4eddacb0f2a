//! The scene's text: its comments and layout, and any mistake that has been typed in it.

use std::path::Path;
use std::sync::Arc;

use crate::scene::{self, Document, Scene};

/// The scene's text is made from this. Edits on the canvas and saves leave this as it is, and their
/// changes are patched into it whenever the text is needed. So undoing an edit restores every comment.
#[derive(Clone, Default)]
pub struct SceneText {
    /// The text as it was last opened or typed.
    pub document: Arc<Document>,
    /// The text that has been typed since, for as long as that is no scene.
    pub broken: Option<Arc<BrokenText>>,
}

pub struct BrokenText {
    pub text: String,
    pub mistake: String,
    /// The line of the mistake, from 1.
    pub line: Option<usize>,
}

impl From<Document> for SceneText {
    fn from(document: Document) -> Self {
        Self {
            document: Arc::new(document),
            broken: None,
        }
    }
}

impl PartialEq for SceneText {
    fn eq(&self, other: &Self) -> bool {
        let broken = |text: &Self| text.broken.as_ref().map(Arc::as_ptr);
        Arc::ptr_eq(&self.document, &other.document) && broken(self) == broken(other)
    }
}

impl SceneText {
    /// The text that would be saved for `scene` at `path`.
    pub fn to_save(&self, scene: &Scene, path: &Path) -> Result<String, String> {
        scene::text_for(Some(&self.document), scene, path).map_err(|error| error.to_string())
    }

    /// The text for `scene` just as it was typed, mistakes and all.
    pub fn to_show(&self, scene: &Scene, path: &Path) -> Result<String, String> {
        let broken = self.broken.as_ref().map(|broken| broken.text.as_str());
        match broken.or_else(|| self.document.text_of(scene, folder_of(path))) {
            Some(text) => Ok(text.to_owned()),
            None => self.to_save(scene, path),
        }
    }

    /// The text that this becomes if `text` is typed in its place, for a scene that now is `scene`.
    pub fn retyped(&self, text: String, scene: &Scene, path: &Path) -> Self {
        let (mistake, line) = match Document::parse("", &text, folder_of(path)) {
            Ok(document) => match document.scene.fault_since(scene) {
                None => return document.into(),
                Some(refusal) => {
                    let located = document.check(&document.scene, &crate::draw::text::typesets);
                    let place = located.err().and_then(|error| error.place);
                    (refusal.reason, place.map(|place| place.line))
                }
            },
            Err(error) => {
                let help = error.help.map(|help| format!("; {help}"));
                (
                    error.text + &help.unwrap_or_default(),
                    error.place.map(|place| place.line),
                )
            }
        };
        Self {
            document: self.document.clone(),
            broken: Some(Arc::new(BrokenText {
                text,
                mistake,
                line,
            })),
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}
