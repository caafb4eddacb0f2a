//! A scene that has been read and checked.

use std::sync::Arc;

use bevy::prelude::*;

use crate::draw::text::typesets;
use crate::scene::{self, Document};

/// A scene file and its tables, as an asset. Give its handle to
/// [`ScenePlayer::new`](super::ScenePlayer::new).
///
/// Bevy picks its loader by the type of the handle. The loader claims no extension, so an app's own
/// `.ron` files load as they did, and a scene cannot be loaded untyped or as part of a folder.
///
/// A faulty file fails to load with a [`SceneError`], which Bevy logs and sends in an
/// `AssetLoadFailedEvent<SceneFile>`.
#[derive(Clone, Debug, TypePath)]
#[cfg_attr(feature = "scenes", derive(Asset))]
pub struct SceneFile(pub(super) Arc<Document>);

impl SceneFile {
    /// Refuses a document that has a fault that would stop it from being rendered.
    pub(super) fn checked(document: Result<Document, scene::Error>) -> Result<Self, SceneError> {
        let worded = |error: scene::Error| SceneError(error.to_string());
        let document = document.map_err(worded)?;
        document.check(&document.scene, &typesets).map_err(worded)?;
        Ok(Self(Arc::new(document)))
    }
}

/// Why a scene cannot be played. Its `Display` names the file, the line and the cause.
#[derive(Clone, thiserror::Error)]
#[error("{0}")]
pub struct SceneError(pub(super) String);

// A `main` that returns this error prints it with `Debug`, and that should read as well.
impl std::fmt::Debug for SceneError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}
