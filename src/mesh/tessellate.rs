//! Paths to triangles, by lyon.

use bevy::asset::RenderAssetUsages;
use bevy::color::ColorToComponents;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;
use bevy::tasks::{ComputeTaskPool, ParallelSlice, TaskPool, available_parallelism};
use bevy_prototype_lyon::prelude::tess;
use kurbo::{BezPath, PathEl};
use tess::path::traits::{Build, PathBuilder};

use crate::draw::{self, Layer, Paint, PaintedPath};
use crate::work::{self, Brake};

/// A facet may stray this many physical pixels from its path.
pub const TOLERANCE: f32 = 0.1;

fn element_count(paths: &[PaintedPath]) -> usize {
    paths
        .iter()
        .map(|painted| painted.path.elements().len())
        .sum()
}

/// Shares out the layers among the cores, if there is enough work to repay it.
pub fn tessellate_all(layers: &[&Layer], tolerance: f32, blending: Blending) -> Vec<Triangles> {
    const FEW_ELEMENTS: usize = 2000;
    let elements: usize = layers.iter().map(|layer| element_count(layer)).sum();
    if elements <= FEW_ELEMENTS || available_parallelism() == 1 {
        let mut tessellator = Tessellator::new(tolerance, blending);
        return layers
            .iter()
            .map(|layer| tessellator.layer(layer))
            .collect();
    }
    let pool = ComputeTaskPool::get_or_init(TaskPool::default);
    let brake = Brake::current();
    layers.par_chunk_map(pool, 1, |_, one| {
        Brake::over(brake.clone(), || {
            Tessellator::new(tolerance, blending).layer(one[0])
        })
    })
}

struct Tessellator {
    fill: tess::FillTessellator,
    stroke: tess::StrokeTessellator,
    tolerance: f32,
    blending: Blending,
}

impl Tessellator {
    fn new(tolerance: f32, blending: Blending) -> Self {
        Self {
            fill: tess::FillTessellator::new(),
            stroke: tess::StrokeTessellator::new(),
            tolerance,
            blending,
        }
    }

    fn layer(&mut self, paths: &[PaintedPath]) -> Triangles {
        // This is room for a usual curve, since growing would copy all of it several times.
        let vertices = 16 * element_count(paths).min(4096);
        let mut buffers = tess::VertexBuffers::with_capacity(vertices, 3 * vertices);
        let mut colors = Vec::with_capacity(vertices);
        // The canvas has y down, and Bevy has y up.
        let flipped = |at: tess::math::Point| [at.x, -at.y, 0.0];
        // lyon asserts that coordinates are finite.
        for painted in paths.iter().filter(|m| m.color.a > 0 && fits_f32(&m.path)) {
            if work::is_stopped() {
                break;
            }
            let outcome = match painted.paint {
                Paint::Fill => {
                    let options = tess::FillOptions::non_zero().with_tolerance(self.tolerance);
                    let place = |vertex: tess::FillVertex| flipped(vertex.position());
                    let mut output = tess::BuffersBuilder::new(&mut buffers, place);
                    trace(&painted.path, self.fill.builder(&options, &mut output))
                }
                Paint::Stroke { width } => {
                    let options = stroke_options(width, self.tolerance);
                    let place = |vertex: tess::StrokeVertex| flipped(vertex.position());
                    let mut output = tess::BuffersBuilder::new(&mut buffers, place);
                    trace(&painted.path, self.stroke.builder(&options, &mut output))
                }
            };
            if let Err(error) = outcome {
                warn!("a shape is left out of the picture: {error}");
            }
            let color = self.blending.vertex_color(painted.color);
            colors.resize(buffers.vertices.len(), color.to_f32_array());
        }
        Triangles { buffers, colors }
    }
}

/// The space in which the GPU blends colours.
#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub enum Blending {
    /// Colours blend in linear light, as with an ordinary camera.
    #[default]
    Linear,
    /// Colours blend in sRGB, as in exports. The camera must draw to a texture that converts nothing.
    Srgb,
}

impl Blending {
    pub fn vertex_color(self, color: draw::Color) -> LinearRgba {
        let srgb = Srgba::rgba_u8(color.r, color.g, color.b, color.a);
        match self {
            Self::Linear => srgb.into(),
            Self::Srgb => LinearRgba::from_f32_array(srgb.to_f32_array()),
        }
    }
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
    let runs = path.elements().chunks(1024);
    for &element in runs.take_while(|_| !work::is_stopped()).flatten() {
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
pub struct Triangles {
    buffers: tess::VertexBuffers<[f32; 3], u32>,
    colors: Vec<[f32; 4]>,
}

impl Triangles {
    pub fn into_mesh(self) -> Option<Mesh> {
        (!self.buffers.indices.is_empty()).then(|| {
            let usage = RenderAssetUsages::RENDER_WORLD;
            Mesh::new(PrimitiveTopology::TriangleList, usage)
                .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.buffers.vertices)
                .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, self.colors)
                .with_inserted_indices(Indices::U32(self.buffers.indices))
        })
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use kurbo::Shape;

    use super::*;
    use crate::draw::Color;

    fn area(paths: &[PaintedPath]) -> f64 {
        let mesh = Tessellator::new(0.01, Blending::Linear).layer(paths);
        assert_eq!(mesh.buffers.vertices.len(), mesh.colors.len());
        let corner = |i: u32| Vec3::from(mesh.buffers.vertices[i as usize]);
        let twice = |t: &[u32]| (corner(t[1]) - corner(t[0])).cross(corner(t[2]) - corner(t[0]));
        let areas = mesh
            .buffers
            .indices
            .chunks(3)
            .map(|t| twice(t).length() / 2.0);
        areas.map(f64::from).sum()
    }

    #[test]
    fn a_filled_circle_has_its_area() {
        let circle = kurbo::Circle::new((50.0, 50.0), 20.0).to_path(1e-3);
        let area = area(&[PaintedPath::fill(circle, Color::hex(0))]);
        assert!((area / (PI * 400.0) - 1.0).abs() < 0.01, "{area}");
    }

    #[test]
    fn a_stroke_has_round_caps() {
        let line = kurbo::Line::new((0.0, 0.0), (30.0, 0.0)).to_path(1e-3);
        let area = area(&[PaintedPath::stroke(line, 10.0, Color::hex(0))]);
        assert!((area / (300.0 + PI * 25.0) - 1.0).abs() < 0.01, "{area}");
    }

    #[test]
    fn paths_that_f32_cannot_hold_are_left_out() {
        for far in [f64::NAN, f64::INFINITY, 1e300] {
            let line = kurbo::Line::new((0.0, 0.0), (far, 1.0)).to_path(1e-3);
            assert_eq!(area(&[PaintedPath::stroke(line, 2.0, Color::hex(0))]), 0.0);
        }
    }
}
