//! Two methods pass through the same steps, and only one keeps the flat stretches flat.
//! Drag a point, click to add one, right-click to remove one, and press Space to change a method.
//!
//! Run it with `cargo run --example compare_methods`.

use bevy::prelude::*;
use fairline::prelude::*;

const RIVALS: [&Method; 3] = [&methods::NATURAL_CUBIC, &methods::AKIMA, &methods::LINEAR];
/// Neighbouring points keep at least this far apart in x.
const GAP: f64 = 0.05;

#[derive(Component)]
struct Rival;

fn main() {
    App::new()
        .add_plugins((DefaultPlugins, FairlinePlugin))
        .add_systems(Startup, setup)
        .add_systems(Update, (edit_points, change_method))
        .run();
}

fn stroke_for(rival: &Method) -> Stroke {
    Stroke::new().dashed().label(rival.name())
}

fn setup(mut commands: Commands) {
    commands.spawn(Camera2d);
    commands.spawn(Figure::default().title("Which method keeps the steps flat?"));
    commands.spawn(Panel::curves().x_range(-0.5..=7.5).y_range(-1.0..=5.0));
    commands.spawn(Panel::slope().y_range(-6.0..=6.0));

    let heights = [0.0, 0.0, 0.2, 3.0, 3.0, 3.0, 4.0, 4.0];
    let set = commands
        .spawn(PointSet::from_iter((0..).map(f64::from).zip(heights)))
        .id();
    let pchip = Spline::new(&methods::PCHIP);
    commands.spawn((pchip, Through(set), Stroke::new().label("pchip")));
    commands.spawn((
        Spline::new(RIVALS[0]),
        Through(set),
        stroke_for(RIVALS[0]),
        Rival,
    ));
}

fn edit_points(
    mouse: Res<ButtonInput<MouseButton>>,
    (window, camera): (Single<&Window>, Single<(&Camera, &GlobalTransform)>),
    coordinates: Coordinates,
    set: Single<Entity, With<PointSet>>,
    points: Query<&DataPoint>,
    mut held: Local<Option<Entity>>,
    mut commands: Commands,
) {
    let pointer = window.cursor_position().and_then(|pixel| {
        let world = camera.0.viewport_to_world_2d(camera.1, pixel).ok()?;
        let at = coordinates.data_from_world(*set, world)?;
        coordinates.contains(*set, world).then_some((world, at))
    });
    let Some((world, at)) = pointer else { return };
    let hovered = coordinates.nearest_point(*set, world, 12.0);

    if mouse.just_pressed(MouseButton::Left) {
        *held = hovered;
        // A graph needs its points in order of x, so a new one goes after those to its left.
        if hovered.is_none() && points.iter().all(|point| (point.x - at.x).abs() > GAP) {
            let index = points.iter().filter(|point| point.x < at.x).count();
            let new = commands.spawn(DataPoint::from(at)).id();
            commands
                .entity(*set)
                .insert_related::<PointOf>(index, &[new]);
        }
    } else if let Some(held) = held.filter(|_| mouse.pressed(MouseButton::Left))
        && let Ok(&DataPoint { x: from, .. }) = points.get(held)
    {
        // For the same reason, a dragged point stops short of its neighbours.
        let x = points.iter().fold(at.x, |x, other| match other.x {
            wall if wall < from => x.max(wall + GAP),
            wall if wall > from => x.min(wall - GAP),
            _ => x,
        });
        commands.entity(held).insert(DataPoint::new(x, at.y));
    } else if let Some(point) = hovered.filter(|_| mouse.just_pressed(MouseButton::Right)) {
        commands.entity(point).despawn();
    }
}

fn change_method(
    keys: Res<ButtonInput<KeyCode>>,
    rival: Single<(&mut Spline, &mut Stroke), With<Rival>>,
    mut presses: Local<usize>,
) {
    if keys.just_pressed(KeyCode::Space) {
        *presses += 1;
        let (method, (mut spline, mut stroke)) =
            (RIVALS[*presses % RIVALS.len()], rival.into_inner());
        spline.set_method(method);
        *stroke = stroke_for(method);
    }
}
