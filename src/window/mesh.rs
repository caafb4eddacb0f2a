//! Marks to triangles, by lyon: one mesh with vertex colours for each layer of the stage.

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::color::ColorToComponents;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;
use bevy::tasks::{ComputeTaskPool, ParallelSlice, TaskPool};
use bevy_prototype_lyon::prelude::tess;
use kurbo::{BezPath, PathEl};
use tess::geometry_builder::{
    FillGeometryBuilder, GeometryBuilder, GeometryBuilderError, StrokeGeometryBuilder,
};
use tess::path::traits::{Build, PathBuilder};

use crate::draw::{self, Layer, Mark, Paint};
use crate::stage::{Depth, Drawing, Redrawn, StageSet};

/// How far a facet may stray from its path, in physical pixels.
pub const TOLERANCE: f32 = 0.1;

/// Physical pixels to a pixel of the canvas.
#[derive(Resource, Clone, Copy, PartialEq)]
pub struct Density(pub f32);

/// The white material that every mesh shares, since the colours are in the vertices.
#[derive(Resource, Default)]
pub struct Ink(pub Handle<ColorMaterial>);

pub fn plugin(app: &mut App) {
    app.insert_resource(Density(1.0))
        .init_resource::<Ink>()
        .add_systems(Update, mesh_redrawn_layers.in_set(StageSet::Tessellate));
}

fn mesh_redrawn_layers(
    mut commands: Commands,
    redrawn: Res<Redrawn>,
    density: Res<Density>,
    ink: Res<Ink>,
    mut meshes: ResMut<Assets<Mesh>>,
    drawings: Query<(Entity, &Drawing, &Depth, Option<&Mesh2d>)>,
) {
    let stale: Vec<_> = if density.is_changed() {
        drawings.iter().collect()
    } else {
        drawings.iter_many(&redrawn.0).collect()
    };
    let layers: Vec<&Layer> = stale.iter().map(|(_, drawing, ..)| &drawing.0).collect();
    let triangles = tessellate_all(&layers, TOLERANCE / density.0);
    for ((entity, _, depth, old), triangles) in stale.into_iter().zip(triangles) {
        let mut entity = commands.entity(entity);
        let place = Transform::from_xyz(0.0, 0.0, depth.z());
        match (triangles.into_mesh(), old) {
            (None, None) => {}
            (None, Some(_)) => {
                entity.remove::<Mesh2d>();
            }
            (Some(mesh), Some(old)) => {
                // It fails only for a freed handle, and the entity holds this one.
                let _ = meshes.insert(old.id(), mesh);
                entity.insert(place);
            }
            (Some(mesh), None) => {
                let material = MeshMaterial2d(ink.0.clone());
                entity.insert((Mesh2d(meshes.add(mesh)), material, place, NoFrustumCulling));
            }
        }
    }
}

/// Bevy's own split keeps half of a small machine for input and output, of which we have none.
pub fn task_pools() -> TaskPoolPlugin {
    let mut plugin = TaskPoolPlugin::default();
    plugin.task_pool_options.compute.min_threads = bevy::tasks::available_parallelism();
    plugin
}

fn element_count(marks: &[Mark]) -> usize {
    marks.iter().map(|mark| mark.path.elements().len()).sum()
}

/// Shares out the layers among the cores, if there is enough work to repay it.
fn tessellate_all(layers: &[&Layer], tolerance: f32) -> Vec<Triangles> {
    const FEW_ELEMENTS: usize = 2000;
    if layers
        .iter()
        .map(|layer| element_count(layer))
        .sum::<usize>()
        <= FEW_ELEMENTS
    {
        let mut tessellator = Tessellator::new(tolerance);
        return layers
            .iter()
            .map(|layer| tessellator.layer(layer))
            .collect();
    }
    let pool = ComputeTaskPool::get_or_init(TaskPool::default);
    layers.par_chunk_map(pool, 1, |_, one| Tessellator::new(tolerance).layer(one[0]))
}

struct Tessellator {
    fill: tess::FillTessellator,
    stroke: tess::StrokeTessellator,
    tolerance: f32,
}

impl Tessellator {
    fn new(tolerance: f32) -> Self {
        Self {
            fill: tess::FillTessellator::new(),
            stroke: tess::StrokeTessellator::new(),
            tolerance,
        }
    }

    fn layer(&mut self, marks: &[Mark]) -> Triangles {
        // Room for a usual curve, since growing would copy all of it several times.
        let vertices = 16 * element_count(marks).min(4096);
        let mut triangles = Triangles {
            positions: Vec::with_capacity(vertices),
            colors: Vec::with_capacity(vertices),
            indices: Vec::with_capacity(3 * vertices),
        };
        // lyon asserts that coordinates are finite.
        for mark in marks.iter().filter(|m| m.color.a > 0 && fits_f32(&m.path)) {
            let outcome = match mark.paint {
                Paint::Fill => {
                    let options = tess::FillOptions::non_zero().with_tolerance(self.tolerance);
                    let builder = self.fill.builder(&options, &mut triangles);
                    trace(&mark.path, builder)
                }
                Paint::Stroke { width } => {
                    let options = stroke_options(width, self.tolerance);
                    let builder = self.stroke.builder(&options, &mut triangles);
                    trace(&mark.path, builder)
                }
            };
            if let Err(error) = outcome {
                warn!("a shape is left out of the picture: {error}");
            }
            let color = unconverted(mark.color);
            let count = triangles.positions.len();
            triangles.colors.resize(count, color.to_f32_array());
        }
        triangles
    }
}

/// Passes sRGB off as linear, so that the GPU blends and averages the very numbers that exports do.
pub fn unconverted(color: draw::Color) -> LinearRgba {
    LinearRgba::from_f32_array([color.r, color.g, color.b, color.a].map(|c| f32::from(c) / 255.0))
}

fn fits_f32(path: &BezPath) -> bool {
    path.is_finite() && {
        let bounds = path.control_box();
        [bounds.x0, bounds.y0, bounds.x1, bounds.y1]
            .iter()
            .all(|v| v.abs() < 1e9)
    }
}

pub fn stroke_options(width: f64, tolerance: f32) -> tess::StrokeOptions {
    tess::StrokeOptions::tolerance(tolerance)
        .with_line_width(width as f32)
        .with_line_cap(tess::LineCap::Round)
        .with_line_join(tess::LineJoin::Round)
}

/// Feeds a path to a lyon builder, which wants every subpath begun and ended.
pub fn trace<B: PathBuilder + Build>(path: &BezPath, mut builder: B) -> B::PathType {
    let at = |p: kurbo::Point| tess::math::point(p.x as f32, p.y as f32);
    let mut start = kurbo::Point::ZERO;
    let mut is_open = false;
    for &element in path.elements() {
        let draws = !matches!(element, PathEl::MoveTo(_) | PathEl::ClosePath);
        if draws && !is_open {
            builder.begin(at(start), &[]);
        } else if !draws && is_open {
            builder.end(element == PathEl::ClosePath);
        }
        is_open = draws;
        match element {
            PathEl::MoveTo(p) => start = p,
            PathEl::LineTo(p) => _ = builder.line_to(at(p), &[]),
            PathEl::QuadTo(c, p) => _ = builder.quadratic_bezier_to(at(c), at(p), &[]),
            PathEl::CurveTo(c, d, p) => _ = builder.cubic_bezier_to(at(c), at(d), at(p), &[]),
            PathEl::ClosePath => {}
        }
    }
    if is_open {
        builder.end(false);
    }
    builder.build()
}

/// A mesh in the making, in Bevy's own layout so that nothing is copied afterwards.
struct Triangles {
    positions: Vec<[f32; 3]>,
    colors: Vec<[f32; 4]>,
    indices: Vec<u32>,
}

impl Triangles {
    fn add(&mut self, p: tess::math::Point) -> Result<tess::VertexId, GeometryBuilderError> {
        let id = u32::try_from(self.positions.len());
        let id = id.map_err(|_| GeometryBuilderError::TooManyVertices)?;
        // The canvas has y down, and Bevy has y up.
        self.positions.push([p.x, -p.y, 0.0]);
        Ok(tess::VertexId(id))
    }

    fn into_mesh(self) -> Option<Mesh> {
        (!self.indices.is_empty()).then(|| {
            let usage = RenderAssetUsages::RENDER_WORLD;
            Mesh::new(PrimitiveTopology::TriangleList, usage)
                .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.positions)
                .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, self.colors)
                .with_inserted_indices(Indices::U32(self.indices))
        })
    }
}

impl GeometryBuilder for Triangles {
    fn add_triangle(&mut self, a: tess::VertexId, b: tess::VertexId, c: tess::VertexId) {
        self.indices.extend([a.0, b.0, c.0]);
    }
}

impl FillGeometryBuilder for Triangles {
    fn add_fill_vertex(
        &mut self,
        vertex: tess::FillVertex,
    ) -> Result<tess::VertexId, GeometryBuilderError> {
        self.add(vertex.position())
    }
}

impl StrokeGeometryBuilder for Triangles {
    fn add_stroke_vertex(
        &mut self,
        vertex: tess::StrokeVertex,
    ) -> Result<tess::VertexId, GeometryBuilderError> {
        self.add(vertex.position())
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use kurbo::Shape;

    use super::*;
    use crate::draw::Color;

    fn area(marks: &[Mark]) -> f64 {
        let mesh = Tessellator::new(0.01).layer(marks);
        assert_eq!(mesh.positions.len(), mesh.colors.len());
        let corner = |i: u32| Vec3::from(mesh.positions[i as usize]);
        let twice = |t: &[u32]| (corner(t[1]) - corner(t[0])).cross(corner(t[2]) - corner(t[0]));
        let areas = mesh.indices.chunks(3).map(|t| twice(t).length() / 2.0);
        areas.map(f64::from).sum()
    }

    #[test]
    fn a_filled_circle_has_its_area() {
        let circle = kurbo::Circle::new((50.0, 50.0), 20.0).to_path(1e-3);
        let area = area(&[Mark::fill(circle, Color::hex(0))]);
        assert!((area / (PI * 400.0) - 1.0).abs() < 0.01, "{area}");
    }

    #[test]
    fn a_stroke_has_round_caps() {
        let line = kurbo::Line::new((0.0, 0.0), (30.0, 0.0)).to_path(1e-3);
        let area = area(&[Mark::stroke(line, 10.0, Color::hex(0))]);
        assert!((area / (300.0 + PI * 25.0) - 1.0).abs() < 0.01, "{area}");
    }

    #[test]
    fn paths_that_f32_cannot_hold_are_left_out() {
        for far in [f64::NAN, f64::INFINITY, 1e300] {
            let line = kurbo::Line::new((0.0, 0.0), (far, 1.0)).to_path(1e-3);
            assert_eq!(area(&[Mark::stroke(line, 2.0, Color::hex(0))]), 0.0);
        }
    }
}
