//! The Bevy plugin, through its public interface alone, with meshes but no window.

mod assets;
mod copies;
mod fitting;
mod formulas;
mod marks;
mod meshes;
mod scenes;

use std::time::Duration;

use bevy::ecs::system::RunSystemOnce;
use bevy::mesh::VertexAttributeValues;
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use fairline::prelude::*;

/// An app with no renderer, whose frames each last a tenth of a second.
fn headless() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, FairlinePlugin))
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(
            100,
        )));
    app
}

/// The same, with all that it takes to make meshes and to place them.
fn with_meshes() -> App {
    let mut app = headless();
    app.add_plugins((AssetPlugin::default(), TransformPlugin))
        .init_asset::<Mesh>();
    app
}

fn spawn(app: &mut App, bundle: impl Bundle) -> Entity {
    app.world_mut().spawn(bundle).id()
}

fn rising(count: u32) -> PointSet {
    (0..count)
        .map(f64::from)
        .map(|x| (x, x + 0.4 * x.sin()))
        .collect()
}

fn point_of(app: &mut App, set: Entity, index: usize) -> Mut<'_, DataPoint> {
    let point = app.world().get::<Points>(set).unwrap()[index];
    app.world_mut().get_mut(point).unwrap()
}

fn all<C: Component>(app: &mut App) -> Vec<Entity> {
    let world = app.world_mut();
    world
        .query_filtered::<Entity, With<C>>()
        .iter(world)
        .collect()
}

fn curves<T: 'static>(app: &mut App, read: impl Fn(&Curves) -> T + Send + Sync + 'static) -> T {
    app.world_mut()
        .run_system_once(move |curves: Curves| read(&curves))
        .unwrap()
}

/// Where a point of a spline's plane is drawn.
fn place(app: &mut App, spline: Entity, x: f64, y: f64) -> Vec2 {
    let convert = move |coordinates: Coordinates| coordinates.world_from_data(spline, (x, y));
    app.world_mut().run_system_once(convert).unwrap().unwrap()
}

/// The corners of a drawing's mesh, in the world.
fn vertices(app: &App, drawing: Entity) -> Vec<Vec2> {
    let (world, drawing) = (app.world(), app.world().entity(drawing));
    let mesh = world
        .resource::<Assets<Mesh>>()
        .get(drawing.get::<Mesh2d>().unwrap())
        .unwrap();
    let Some(VertexAttributeValues::Float32x3(corners)) = mesh.attribute(Mesh::ATTRIBUTE_POSITION)
    else {
        panic!("the mesh has no positions");
    };
    let transform = drawing.get::<GlobalTransform>().unwrap();
    corners
        .iter()
        .map(|&corner| transform.transform_point(corner.into()).truncate())
        .collect()
}

/// What one frame changed.
struct Changes {
    /// Each refitted segment, as its curve and its index.
    segments: Vec<(Entity, usize)>,
    /// Each drawing whose triangles are new or differ, with what it draws.
    meshes: Vec<(Entity, Entity)>,
}

fn step(app: &mut App) -> Changes {
    let shapes = |app: &mut App| -> Vec<(Entity, Vec<Vec2>)> {
        all::<Mesh2d>(app)
            .into_iter()
            .map(|drawing| (drawing, vertices(app, drawing)))
            .collect()
    };
    let old_shapes = shapes(app);
    let before = app.world_mut().increment_change_tick();
    app.update();
    let new_shapes = shapes(app);
    let world = app.world_mut();
    let now = world.change_tick();

    let mut segments: Vec<_> = (world.query::<(Ref<Segment>, &SegmentOf)>().iter(world))
        .filter(|(segment, _)| segment.last_changed().is_newer_than(before, now))
        .map(|(segment, of)| (of.0, segment.index()))
        .collect();
    segments.sort();
    let meshes: Vec<_> = (world
        .query::<(Entity, Ref<Mesh2d>, &DrawingOf)>()
        .iter(world))
    .filter(|(_, mesh, _)| mesh.last_changed().is_newer_than(before, now))
    .map(|(drawing, _, of)| (drawing, of.0))
    .collect();
    for shape in new_shapes
        .iter()
        .filter(|shape| !old_shapes.contains(shape))
    {
        assert!(
            meshes.iter().any(|mesh| mesh.0 == shape.0),
            "a mesh changed without saying so"
        );
    }
    Changes { segments, meshes }
}
