//! Plays a scene file. The space bar pauses it, and the arrow keys skip two seconds.
//!
//! Run it with `cargo run --example play_a_scene`, and add `-- FILE` to play a scene of your own.

use bevy::prelude::*;
use fairline::prelude::*;

fn main() -> Result {
    let path = std::env::args().nth(1);
    let player = ScenePlayer::open(path.as_deref().unwrap_or("scenes/trig-lesson.ron"))?;
    let mut app = App::new();
    app.add_plugins((DefaultPlugins, FairlinePlugin))
        .add_systems(Update, control);
    app.world_mut().spawn(Camera2d);
    app.world_mut().spawn(player.looping());
    app.run();
    Ok(())
}

fn control(keys: Res<ButtonInput<KeyCode>>, mut player: Single<&mut ScenePlayer>) {
    for key in keys.get_just_pressed() {
        let now = player.seconds();
        match key {
            KeyCode::Space if player.is_playing() => player.pause(),
            KeyCode::Space => player.play(),
            KeyCode::ArrowLeft => player.seek(now - 2.0),
            KeyCode::ArrowRight => player.seek(now + 2.0),
            _ => {}
        }
    }
}
