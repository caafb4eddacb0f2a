//! With no window and no renderer: one point of a thousand wobbles, and only the segments that it
//! reaches are refitted.
//!
//! Run it with `cargo run --example headless_segments`.

use bevy::prelude::*;
use fairline::prelude::*;

#[derive(Component)]
struct Wobbly;

fn main() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, FairlinePlugin))
        .add_systems(Startup, setup)
        .add_systems(Update, wobble)
        .add_systems(FairlineUpdate, report.after(FairlineSystems::Refit));
    for _ in 0..3 {
        app.update();
    }
}

fn setup(mut commands: Commands) {
    let set = commands.spawn(PointSet::default()).id();
    for index in 0..1000 {
        let x = f64::from(index);
        let mut point = commands.spawn((DataPoint::new(x, x.sqrt()), PointOf(set)));
        if index == 500 {
            point.insert(Wobbly);
        }
    }
    commands.spawn((Spline::new(&methods::PCHIP), Through(set)));
}

fn wobble(mut points: Query<&mut DataPoint, With<Wobbly>>) {
    for mut point in &mut points {
        point.y += 0.01;
    }
}

fn report(segments: Query<&Segment, Changed<Segment>>) {
    let indices: Vec<usize> = segments.iter().map(Segment::index).collect();
    match indices.len() {
        0..10 => println!("refitted the segments {indices:?}"),
        count => println!("fitted {count} segments"),
    }
}
