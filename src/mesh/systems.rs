//! Gives each drawing its mesh, and each app a figure that suits its window.

use bevy::camera::visibility::NoFrustumCulling;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use super::tessellate::{Blending, TOLERANCE, tessellate_all};
use crate::stage::{
    Directed, Drawing, FairlineSystems, FairlineUpdate, Figure, InFigure, NeedsFigure, Spline,
    Stroke,
};

/// Physical pixels to a pixel of a figure.
#[derive(Resource, Clone, Copy, PartialEq)]
pub struct Density(pub f32);

pub fn plugin(app: &mut App) {
    // Plugins may be added in any order, so only a running app knows whether it has a renderer.
    let has_renderer = || resource_exists::<Assets<Mesh>>;
    app.insert_resource(Density(1.0))
        .init_resource::<Blending>()
        .register_required_components::<Figure, Visibility>()
        .add_systems(
            FairlineUpdate,
            (
                (spawn_figure.run_if(has_renderer()), follow_window)
                    .chain()
                    .after(FairlineSystems::Refit)
                    .before(FairlineSystems::Draw),
                (mesh_drawings, place_drawings)
                    .chain()
                    .run_if(has_renderer())
                    .in_set(FairlineSystems::Mesh),
            ),
        );
}

/// Spawns a figure once there is something to draw, and no figure for it to go to.
fn spawn_figure(
    figures: Query<(), (With<Figure>, Without<Directed>)>,
    strays: Query<
        Option<&Stroke>,
        (
            Or<(With<Spline>, With<NeedsFigure>)>,
            Without<InFigure>,
            Without<Figure>,
        ),
    >,
    mut commands: Commands,
) {
    if figures.is_empty()
        && strays
            .iter()
            .any(|stroke| stroke.is_none_or(|stroke| !stroke.is_hidden))
    {
        commands.spawn(Figure::default());
    }
}

fn follow_window(
    windows: Query<&Window, With<PrimaryWindow>>,
    mut figures: Query<&mut Figure>,
    mut density: ResMut<Density>,
) {
    let Ok(window) = windows.single() else { return };
    density.set_if_neq(Density(window.scale_factor()));
    let size = Figure::sized(window.width(), window.height()).size;
    for mut figure in figures
        .iter_mut()
        .filter(|figure| figure.fills_window && figure.size != size)
    {
        figure.size = size;
    }
}

fn mesh_drawings(
    mut drawings: Query<(Entity, Ref<Drawing>, Option<&mut Mesh2d>)>,
    (density, blending): (Res<Density>, Res<Blending>),
    mut meshes: ResMut<Assets<Mesh>>,
    materials: Option<ResMut<Assets<ColorMaterial>>>,
    // Every mesh shares one white material, since the colours are in the vertices.
    mut white: Local<Option<Handle<ColorMaterial>>>,
    mut commands: Commands,
) {
    let white = white.get_or_insert_with(|| {
        materials.map_or_else(default, |mut materials| {
            materials.add(ColorMaterial::default())
        })
    });
    let stale: Vec<_> = (drawings.iter_mut())
        .filter(|(_, drawing, _)| density.is_changed() || drawing.is_changed())
        .collect();
    let layers: Vec<_> = stale.iter().map(|(_, drawing, _)| &drawing.paths).collect();
    let triangles = tessellate_all(&layers, TOLERANCE / density.0, *blending);
    for ((entity, drawing, old), triangles) in stale.into_iter().zip(triangles) {
        match (triangles.into_mesh(), old) {
            (None, _) => _ = commands.entity(entity).remove::<Mesh2d>(),
            (Some(mesh), Some(mut old)) => {
                // It fails only for a freed handle, and the entity holds this one.
                let _ = meshes.insert(old.id(), mesh);
                // The handle is the same, but `Changed<Mesh2d>` should find what has been redrawn.
                old.set_changed();
            }
            (Some(mesh), None) => {
                let material = MeshMaterial2d(white.clone());
                let figure = ChildOf(drawing.figure);
                commands.entity(entity).insert((
                    Mesh2d(meshes.add(mesh)),
                    material,
                    figure,
                    NoFrustumCulling,
                ));
            }
        }
    }
}

/// A mesh is in the pixels of its figure's canvas, whose origin is the top left corner.
fn place_drawings(
    mut drawings: Query<(Ref<Drawing>, &mut Transform)>,
    figures: Query<Ref<Figure>>,
) {
    let is_resized = figures.iter().any(|figure| figure.is_changed());
    for (drawing, mut transform) in &mut drawings {
        if (is_resized || drawing.is_changed())
            && let Ok(figure) = figures.get(drawing.figure)
        {
            let corner = figure.top_left().as_vec2().extend(drawing.depth.z());
            transform.set_if_neq(Transform::from_translation(corner));
        }
    }
}
