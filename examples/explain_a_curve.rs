//! A formula with marks and a caption on the left, and a scene from the assets on the right. The scene
//! stops at its pauses, and the space bar goes on.
//!
//! Run it with `cargo run --example explain_a_curve`.

use bevy::prelude::*;
use fairline::prelude::*;

fn main() {
    let assets = AssetPlugin {
        file_path: "scenes".into(),
        ..default()
    };
    App::new()
        .add_plugins((DefaultPlugins.set(assets), FairlinePlugin))
        .add_systems(Startup, setup)
        .add_systems(Update, (go_on, name_chapters))
        .run();
}

fn setup(mut commands: Commands, assets: Res<AssetServer>) {
    let half = |x| {
        (
            Figure::sized(640.0, 720.0),
            Transform::from_xyz(x, 0.0, 0.0),
        )
    };
    commands.spawn(Camera2d);
    let lesson = ScenePlayer::new(assets.load("why-splines-overshoot.ron"));
    commands.spawn((lesson.stopping_at_pauses(), half(320.0)));

    // What names no figure goes to the first that plays no scene.
    commands.spawn(half(-320.0));
    let a = commands.spawn(Sweep::linear(0.5..=5.5).seconds(6.0)).id();
    let wave = FormulaCurve::graph("sin(x) + x/2", 0.0..=6.0);
    let f = commands
        .spawn((wave, Overlays::from([Overlay::inflections()])))
        .id();
    for mark in [
        Mark::region_over(("f", 0), (0, "a")).label("@{f.area(0, a):.2}"),
        Mark::tangent("f", "a").color(Color::srgb(0.9, 0.4, 0.0)),
        Mark::dot(("a", "f.y(a)")).label("$P$"),
    ] {
        commands.spawn(mark.with("a", a).with("f", f));
    }
    let caption = Caption::new("The slope at $P$ is $f'(@{a:.1}) = @{f.slope(a):.2}$.");
    commands.spawn(caption.with("a", a).with("f", f));
}

fn go_on(keys: Res<ButtonInput<KeyCode>>, mut player: Single<&mut ScenePlayer>) {
    if keys.just_pressed(KeyCode::Space) {
        player.play();
    }
}

fn name_chapters(mut messages: MessageReader<MilestoneReached>, mut window: Single<&mut Window>) {
    for reached in messages.read() {
        if let Milestone::Chapter(chapter) = &reached.milestone {
            window.title.clone_from(&chapter.title);
        }
    }
}
