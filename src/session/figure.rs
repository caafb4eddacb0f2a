//! The one figure that a session shows, which plays the open scene.

use bevy::prelude::*;

use crate::playback::ScenePlayer;
use crate::scene::Scene;
use crate::stage::{Figure, Highlight, Hurry, Layout};

#[derive(Resource)]
struct SessionFigure(Entity);

pub fn spawn(world: &mut World) {
    // The camera clears to the theme's background, which is quicker than drawing it.
    let figure = Figure::sized(960.0, 640.0).transparent();
    let player = ScenePlayer::paused_at_start(Scene::default());
    let hurry = Hurry {
        clock,
        is_rough: false,
    };
    let entity = world
        .spawn((figure, player, hurry, Highlight::default()))
        .id();
    world.insert_resource(SessionFigure(entity));
}

/// The seconds since some time in the past.
#[cfg(not(target_family = "wasm"))]
fn clock() -> f64 {
    use std::time::Instant;
    static START: std::sync::LazyLock<Instant> = std::sync::LazyLock::new(Instant::now);
    START.elapsed().as_secs_f64()
}

/// The player has no clock but that of its page.
#[cfg(target_family = "wasm")]
#[allow(unsafe_code)]
fn clock() -> f64 {
    #[link(wasm_import_module = "page")]
    unsafe extern "C" {
        safe fn seconds() -> f64;
    }
    seconds()
}

/// Reaches the session's figure from the world.
pub trait FigureAccess {
    fn player(&self) -> &ScenePlayer;
    fn player_mut(&mut self) -> &mut ScenePlayer;
    fn layout(&self) -> &Layout;
    fn figure(&self) -> Entity;

    fn scene(&self) -> &Scene {
        self.player().scene()
    }
}

const ALWAYS_THERE: &str = "a session never despawns its figure";

impl FigureAccess for World {
    fn figure(&self) -> Entity {
        self.resource::<SessionFigure>().0
    }

    fn player(&self) -> &ScenePlayer {
        self.get(self.figure()).expect(ALWAYS_THERE)
    }

    fn player_mut(&mut self) -> &mut ScenePlayer {
        let figure = self.figure();
        self.get_mut::<ScenePlayer>(figure)
            .expect(ALWAYS_THERE)
            .into_inner()
    }

    fn layout(&self) -> &Layout {
        self.get(self.figure()).expect(ALWAYS_THERE)
    }
}
