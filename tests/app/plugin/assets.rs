//! Scenes that come through the asset server, from files in memory whose changes it is told of.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use bevy::asset::io::memory::{Dir, MemoryAssetReader};
use bevy::asset::io::{AssetSourceBuilder, AssetSourceEvent, AssetSourceId, AssetWatcher, Reader};
use bevy::asset::{AssetLoadFailedEvent, AssetLoader, LoadContext};

use super::*;

const LESSON: &str = r#"Scene(
    data: {"d": (file: "../tables/climb.csv")},
    curves: [(name: "p", method: Linear)],
    timeline: [Wait(100)],
)"#;

type Notify = Box<dyn Fn(AssetSourceEvent) + Send + Sync>;

struct Files {
    folder: Dir,
    notify: Arc<OnceLock<Notify>>,
}

impl Files {
    fn write(&self, path: &str, text: &str) {
        self.folder.insert_asset_text(Path::new(path), text);
    }

    fn change(&self, path: &str, text: &str) {
        self.write(path, text);
        self.notify.get().unwrap()(AssetSourceEvent::ModifiedAsset(path.into()));
    }
}

struct Watcher;

impl AssetWatcher for Watcher {}

/// An app whose `AssetPlugin` comes after Fairline's, and whose time stands still.
fn watching(add_first: impl FnOnce(&mut App)) -> (App, Files) {
    let files = Files {
        folder: Dir::default(),
        notify: Arc::default(),
    };
    let (root, notify) = (files.folder.clone(), files.notify.clone());
    let source =
        AssetSourceBuilder::new(move || Box::new(MemoryAssetReader { root: root.clone() }))
            .with_watcher(move |sender| {
                notify.get_or_init(|| Box::new(move |event| sender.try_send(event).unwrap()));
                Some(Box::new(Watcher))
            });
    let mut app = headless();
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::ZERO))
        .register_asset_source(AssetSourceId::Default, source)
        .add_plugins(AssetPlugin {
            watch_for_changes_override: Some(true),
            ..default()
        });
    add_first(&mut app);
    app.finish();
    files.write("lessons/one.ron", LESSON);
    files.write("tables/climb.csv", "x,y\n0,0\n1,2\n2,3\n");
    (app, files)
}

fn load(app: &mut App, path: &'static str) -> Entity {
    let mut player = ScenePlayer::new(app.world().resource::<AssetServer>().load(path));
    assert!(!player.is_loaded());
    player.seek(60.0);
    spawn(app, player)
}

fn wait_for<T>(app: &mut App, find: impl Fn(&mut App) -> Option<T>) -> T {
    let found = (0..20_000).find_map(|_| {
        app.update();
        std::thread::sleep(Duration::from_millis(1));
        find(app)
    });
    found.expect("it never happened")
}

fn height(app: &mut App) -> Option<f64> {
    let spline = *all::<Spline>(app).first()?;
    curves(app, move |curves| curves.value_at(spline, 0.5))
}

fn wait_for_height(app: &mut App, wanted: f64) {
    wait_for(app, |app| height(app).filter(|y| (y - wanted).abs() < 1e-9));
}

fn failure(app: &mut App) -> Option<String> {
    let mut failures =
        (app.world_mut()).resource_mut::<Messages<AssetLoadFailedEvent<SceneFile>>>();
    failures
        .drain()
        .next()
        .map(|failure| failure.error.to_string())
}

#[test]
fn a_scene_follows_its_file_and_its_table_and_outlives_a_bad_save() {
    let (mut app, files) = watching(|_| {});
    let player = load(&mut app, "lessons/one.ron");
    let seconds = |app: &App| app.world().get::<ScenePlayer>(player).unwrap().seconds();
    wait_for_height(&mut app, 1.0);

    files.change("tables/climb.csv", "x,y\n0,0\n1,6\n2,7\n");
    wait_for_height(&mut app, 3.0);
    assert_eq!(seconds(&app), 60.0);

    files.change("lessons/one.ron", &LESSON.replace("Linear", "Lineer"));
    let error = wait_for(&mut app, failure);
    assert!(
        error.contains("lessons/one.ron:3:") && error.contains("`Linear`"),
        "{error}"
    );
    assert!((height(&mut app).unwrap() - 3.0).abs() < 1e-9);

    files.write("tables/other.csv", "x,y\n0,0\n1,10\n");
    files.change(
        "lessons/one.ron",
        &LESSON.replace("climb", "other").replace("100", "40"),
    );
    wait_for_height(&mut app, 5.0);
    assert_eq!(seconds(&app), 40.0);
}

#[test]
fn a_table_that_cannot_be_had_is_named_with_its_line() {
    for (file, words) in [
        ("nowhere.csv", "lessons/nowhere.csv: there is no such file"),
        ("../../secret.csv", "outside the folder of assets"),
        ("empty.csv", "lessons/empty.csv"),
    ] {
        let (mut app, files) = watching(|_| {});
        files.write("lessons/empty.csv", "");
        files.write(
            "lessons/bad.ron",
            &LESSON.replace("../tables/climb.csv", file),
        );
        let player = load(&mut app, "lessons/bad.ron");
        let error = wait_for(&mut app, failure);
        assert!(
            error.contains("lessons/bad.ron:2:") && error.contains(words),
            "{error}"
        );
        assert!(!app.world().get::<ScenePlayer>(player).unwrap().is_loaded());
    }
}

#[derive(Asset, TypePath)]
struct Level;

#[derive(TypePath)]
struct LevelLoader;

impl AssetLoader for LevelLoader {
    type Asset = Level;
    type Settings = ();
    type Error = std::io::Error;

    async fn load(
        &self,
        _: &mut dyn Reader,
        (): &(),
        _: &mut LoadContext<'_>,
    ) -> std::io::Result<Level> {
        Ok(Level)
    }

    fn extensions(&self) -> &[&str] {
        &["ron"]
    }
}

#[test]
fn an_apps_own_loader_keeps_the_extension() {
    let (mut app, files) =
        watching(|app| _ = app.init_asset::<Level>().register_asset_loader(LevelLoader));
    files.write("level.ron", "()");
    let _level = app
        .world()
        .resource::<AssetServer>()
        .load_builder()
        .load_untyped("level.ron");
    load(&mut app, "lessons/one.ron");
    wait_for(&mut app, |app| {
        app.world().resource::<Assets<Level>>().ids().next()
    });
    wait_for_height(&mut app, 1.0);
}
