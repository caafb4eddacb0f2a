//! A sprite rides a closed track. Drag the track's points with the mouse.
//!
//! Run it with `cargo run --example ride_a_curve`.

use bevy::prelude::*;
use fairline::prelude::*;

/// A sprite that goes round this spline.
#[derive(Component)]
struct Rides(Entity);

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, FairlinePlugin))
        .add_systems(Startup, setup)
        .add_systems(Update, (drag, ride))
        .run();
}

fn setup(mut commands: Commands) {
    commands.spawn(Camera2d);
    // In this figure a point's coordinates are those of the world, so no panel is involved.
    let area = Rect::from_center_size(Vec2::ZERO, Vec2::new(1280.0, 720.0));
    commands.spawn(Figure::in_world(area).theme(Theme::Dark));

    let corners = [
        (-450.0, -180.0),
        (0.0, -80.0),
        (420.0, -220.0),
        (380.0, 200.0),
        (-260.0, 230.0),
    ];
    let points = commands.spawn(PointSet::from(corners)).id();
    let spline = Spline::new(&methods::CATMULL_ROM).with("closed", true);
    let track = commands.spawn((spline, Through(points))).id();
    let car = Sprite::from_color(Color::srgb(1.0, 0.7, 0.2), Vec2::new(44.0, 22.0));
    commands.spawn((car, Rides(track)));
}

/// Takes hold of a point when the button goes down on it, and moves it until the button comes up.
fn drag(
    window: Single<&Window>,
    camera: Single<(&Camera, &GlobalTransform)>,
    buttons: Res<ButtonInput<MouseButton>>,
    mut points: Query<(Entity, &mut DataPoint)>,
    mut held: Local<Option<Entity>>,
) {
    let (camera, view) = *camera;
    let cursor = window.cursor_position();
    let Some(at) = cursor.and_then(|cursor| camera.viewport_to_world_2d(view, cursor).ok()) else {
        return;
    };
    let at = Point::from(at);
    if buttons.just_pressed(MouseButton::Left) {
        let near = points
            .iter()
            .find(|(_, point)| point.position().distance(at) < 20.0);
        *held = near.map(|(entity, _)| entity);
    }
    if buttons.pressed(MouseButton::Left)
        && let Some((_, mut point)) = held.and_then(|entity| points.get_mut(entity).ok())
    {
        (point.x, point.y) = (at.x, at.y);
    }
}

fn ride(time: Res<Time>, curves: Curves, mut riders: Query<(&Rides, &mut Transform)>) {
    let fraction = (time.elapsed_secs_f64() / 8.0).fract();
    for (&Rides(track), mut transform) in &mut riders {
        if let Some((at, heading)) = curves
            .point_at(track, fraction)
            .zip(curves.tangent_at(track, fraction))
        {
            transform.translation = Vec2::from(at).extend(0.0);
            transform.rotation = Quat::from_rotation_z(Vec2::from(heading).to_angle());
        }
    }
}
