//! The one figure that the window shows, which plays the open scene.

use bevy::prelude::*;

use crate::playback::ScenePlayer;
use crate::scene::Scene;
use crate::stage::{Figure, Highlight, Layout};

#[derive(Resource)]
struct WindowFigure(Entity);

pub fn spawn(world: &mut World) {
    // The camera clears to the theme's background, which is quicker than drawing it.
    let figure = Figure::sized(960.0, 640.0).transparent();
    let player = ScenePlayer::paused_at_start(Scene::default());
    let entity = world.spawn((figure, player, Highlight::default())).id();
    world.insert_resource(WindowFigure(entity));
}

/// Reaches the window's figure from the world.
pub trait FigureAccess {
    fn player(&self) -> &ScenePlayer;
    fn player_mut(&mut self) -> &mut ScenePlayer;
    fn layout(&self) -> &Layout;

    fn scene(&self) -> &Scene {
        self.player().scene()
    }
}

const ALWAYS_THERE: &str = "the window never despawns its figure";

impl FigureAccess for World {
    fn player(&self) -> &ScenePlayer {
        self.get(self.resource::<WindowFigure>().0)
            .expect(ALWAYS_THERE)
    }

    fn player_mut(&mut self) -> &mut ScenePlayer {
        let figure = self.resource::<WindowFigure>().0;
        self.get_mut::<ScenePlayer>(figure)
            .expect(ALWAYS_THERE)
            .into_inner()
    }

    fn layout(&self) -> &Layout {
        self.get(self.resource::<WindowFigure>().0)
            .expect(ALWAYS_THERE)
    }
}
