//! The one figure that a session shows, which plays the open scene.

use bevy::prelude::*;

use crate::playback::ScenePlayer;
use crate::scene::Scene;
use crate::stage::{Figure, Highlight, Layout};

#[derive(Resource)]
struct SessionFigure(Entity);

pub fn spawn(world: &mut World) {
    // The camera clears to the theme's background, which is quicker than drawing it.
    let figure = Figure::sized(960.0, 640.0).transparent();
    let player = ScenePlayer::paused_at_start(Scene::default());
    let entity = world.spawn((figure, player, Highlight::default())).id();
    world.insert_resource(SessionFigure(entity));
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
