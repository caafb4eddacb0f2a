//! Scenes that come through Bevy's asset server, and again whenever their files change.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Weak};

use bevy::asset::io::{AssetReaderError, Reader};
use bevy::asset::{AssetLoader, AssetPath, LoadContext, ReadAssetBytesError};
use bevy::prelude::*;

use super::{SceneError, SceneFile, ScenePlayer};
use crate::scene::{Document, Scene};
use crate::stage::{FairlineSystems, FairlineUpdate};

impl ScenePlayer {
    /// Plays a scene from Bevy's assets, as soon as it has loaded. Its tables are assets too, with
    /// paths that start from the scene's own folder.
    ///
    /// If Bevy watches for changes, as it does with its feature `file_watcher`, saving the scene or
    /// a table shows the new scene at the same time in its timeline. If that has a fault, the old one
    /// plays on.
    pub fn new(file: Handle<SceneFile>) -> Self {
        let mut player = Self::paused_at_start(Scene::default());
        (player.file, player.is_loaded, player.is_playing) = (Some(file), false, true);
        player
    }

    /// Whether it has its scene. Until then its figure is empty, and it has no chapters, pauses or length.
    pub fn is_loaded(&self) -> bool {
        self.is_loaded
    }
}

pub fn plugin(app: &mut App) {
    register_loader(app);
    let follow = follow_files.run_if(resource_exists::<Assets<SceneFile>>);
    app.register_required_components::<ScenePlayer, TakenUp>()
        .add_systems(FairlineUpdate, follow.before(FairlineSystems::Animate));
}

/// Registers the asset and its loader, if the app has an asset server and they are not there yet.
pub fn register_loader(app: &mut App) {
    let world = app.world();
    if world.contains_resource::<AssetServer>() && !world.contains_resource::<Assets<SceneFile>>() {
        app.init_asset::<SceneFile>()
            .register_asset_loader(SceneLoader);
    }
}

/// The version of its file that a player last took up.
#[derive(Component, Default)]
struct TakenUp(Weak<Document>);

fn follow_files(
    files: Res<Assets<SceneFile>>,
    mut players: Query<(&mut ScenePlayer, &mut TakenUp)>,
) {
    for (mut player, mut taken) in &mut players {
        if let Some(file) = player.file.as_ref().and_then(|handle| files.get(handle))
            && !(player.is_loaded && taken.0.as_ptr() == Arc::as_ptr(&file.0))
        {
            player.take_up(file);
            taken.0 = Arc::downgrade(&file.0);
        }
    }
}

#[derive(TypePath)]
struct SceneLoader;

impl AssetLoader for SceneLoader {
    type Asset = SceneFile;
    type Settings = ();
    type Error = SceneError;

    async fn load(
        &self,
        reader: &mut dyn Reader,
        (): &(),
        context: &mut LoadContext<'_>,
    ) -> Result<SceneFile, SceneError> {
        let (path, mut bytes) = (context.path().clone(), Vec::new());
        (reader.read_to_end(&mut bytes).await)
            .map_err(|error| SceneError(format!("{path}: cannot read it: {error}")))?;
        let mut tables = BTreeMap::new();
        for file in Document::table_files(&bytes) {
            tables.insert(file.clone(), fetch_table(context, &file).await);
        }
        SceneFile::checked(Document::from_fetched(path.path(), &bytes, &tables))
    }
}

/// Reads a table's bytes, which also has Bevy load the scene again when they change.
async fn fetch_table(context: &mut LoadContext<'_>, file: &str) -> Result<Vec<u8>, String> {
    let path = (context.path()).resolve_embed(&AssetPath::from_path(Path::new(file)));
    // Bevy makes this check for an asset, but not for the bytes that its loader asks for.
    if path.is_unapproved() && !context.path().is_unapproved() {
        return Err("the file is outside the folder of assets".into());
    }
    context
        .read_asset_bytes(path)
        .await
        .map_err(|error| match error {
            ReadAssetBytesError::AssetReaderError(AssetReaderError::NotFound(_)) => {
                "there is no such file".into()
            }
            other => format!("the file cannot be read: {other}"),
        })
}
