//! A family of curves through the same three points, and one curve that sweeps across it.
//!
//! Run it with `cargo run --example swept_family`.

use bevy::prelude::*;
use fairline::prelude::*;

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, FairlinePlugin))
        .add_systems(Startup, setup)
        .run();
}

fn setup(mut commands: Commands) {
    commands.spawn(Camera2d);
    let sweep = Sweep::log(0.01..=100.0).seconds(4.0);
    let alpha = commands.spawn((ShapeParameter(1.0), sweep)).id();
    let points = PointSet::from([(0.0, 4.0), (1.0, 1.0), (2.0, 0.5)]);
    let points = commands.spawn(points).id();

    let spline = Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha);
    commands.spawn((spline.clone(), Through(points), Family::over(alpha, 25)));
    commands.spawn((spline, Through(points)));
}
