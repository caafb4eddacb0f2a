//! How much of each pixel a path covers.

use std::ops::Range;

use kurbo::{Affine, BezPath, PathEl, Stroke, StrokeCtx, StrokeOpts};
use vello_common::fearless_simd::Level;
use vello_common::geometry::RectU16;
use vello_common::peniko::Fill;
use vello_common::strip::{StripFillSegment, visit_strip_fill_segments};
use vello_common::strip_generator::{StripGenerator, StripStorage};
use vello_common::tile::Tile;

use super::image::{Image, Pixel, over, premultiplied, scaled};
use super::region::{BAND, Region};
use crate::draw::{Paint, PaintedPath};
use crate::export::Size;
use crate::work;

/// How closely curves are flattened, in pixels. Vello's default of a quarter leaves facets on dots
/// and letters, and makes a thin line swell and shrink along its length.
const TOLERANCE: f64 = 0.04;

/// A path, ready to be blended into any part of an image. It takes memory only along its outline.
pub struct Coverage {
    color: Pixel,
    runs: Vec<Run>,
    /// The coverage of the pixels along the outline, column by column within each band.
    alphas: Vec<u8>,
}

/// Neighbouring columns of one band.
struct Run {
    band: u16,
    columns: Range<u16>,
    /// Where the run starts in [`Coverage::alphas`], or `None` if it is wholly covered.
    alphas: Option<u32>,
}

impl Run {
    #[inline]
    fn columns(&self) -> Range<usize> {
        self.columns.start.into()..self.columns.end.into()
    }
}

impl Coverage {
    /// Widens a region to hold every pixel that the path touches.
    pub fn add_to(&self, region: &mut Region) {
        for run in &self.runs {
            region.include(run.band.into(), run.columns());
        }
    }

    /// Blends the path over the pixels of a region.
    pub fn paint(&self, image: &mut Image, region: &Region) {
        let height = image.size().height as usize;
        for run in &self.runs {
            let columns = region.clip(run.band.into(), run.columns());
            if columns.is_empty() {
                continue;
            }
            let top = usize::from(run.band) * BAND;
            let skipped = columns.start - run.columns().start;
            for y in top..height.min(top + BAND) {
                let row = image.row_mut(y, columns.clone());
                match run.alphas {
                    None => self.paint_inside(row),
                    Some(start) => {
                        let first = start as usize + skipped * BAND + (y - top);
                        self.paint_edge(row, &self.alphas[first..]);
                    }
                }
            }
        }
    }

    fn paint_inside(&self, row: &mut [Pixel]) {
        let color = self.color;
        for pixel in row {
            *pixel = over(color, *pixel);
        }
    }

    fn paint_edge(&self, row: &mut [Pixel], alphas: &[u8]) {
        for (x, pixel) in row.iter_mut().enumerate() {
            let alpha = alphas[x * BAND];
            if alpha != 0 {
                *pixel = over(scaled(self.color, alpha), *pixel);
            }
        }
    }
}

/// Finds the coverage of paths on a canvas of one size, and keeps its buffers between them.
pub struct Scanner {
    generator: StripGenerator,
    strips: StripStorage,
    stroker: StrokeCtx,
    polygon: Vec<PathEl>,
}

impl Scanner {
    pub fn new(size: Size) -> Self {
        let level = Level::try_detect().unwrap_or(Level::baseline());
        Self {
            generator: StripGenerator::new(size.width as u16, size.height as u16, level),
            strips: StripStorage::default(),
            stroker: StrokeCtx::default(),
            polygon: Vec::new(),
        }
    }

    pub fn scan(&mut self, painted: &PaintedPath) -> Coverage {
        self.outline(painted);
        self.strips.clear();
        let polygon = self.polygon.iter().copied();
        let (rule, strips) = (Fill::NonZero, &mut self.strips);
        self.generator
            .generate_filled_path(polygon, rule, Affine::IDENTITY, None, strips, None);

        let (width, height) = (self.generator.width(), self.generator.height());
        let tiles = RectU16::new(
            0,
            0,
            width.div_ceil(Tile::WIDTH),
            height.div_ceil(Tile::HEIGHT),
        );
        let run = |segment: StripFillSegment, alphas| Run {
            band: segment.tile_y,
            columns: segment.x0()..segment.x1().min(width),
            alphas,
        };
        let mut runs = Vec::with_capacity(self.strips.strips.len());
        visit_strip_fill_segments(
            &self.strips.strips,
            tiles,
            &mut runs,
            |runs, edge| runs.push(run(edge.fill, Some(edge.alpha_idx))),
            |runs, inside| runs.push(run(inside, None)),
        );
        Coverage {
            color: premultiplied(painted.color),
            runs,
            alphas: self.strips.alphas.clone(),
        }
    }

    /// Flattens the outline of the path's fill or stroke into `self.polygon`.
    fn outline(&mut self, painted: &PaintedPath) {
        self.polygon.clear();
        if painted.color.a == 0 || !painted.path.is_finite() || work::is_stopped() {
            return;
        }
        let mut add =
            |edge: &BezPath| kurbo::flatten(edge, TOLERANCE, |element| self.polygon.push(element));
        let Paint::Stroke { width } = painted.paint else {
            return add(&painted.path);
        };
        let (style, options) = (Stroke::new(width), StrokeOpts::default());
        // One line at a time keeps the stroker's buffers small.
        let is_joined = |_: &PathEl, next: &PathEl| !matches!(next, PathEl::MoveTo(_));
        for line in painted.path.elements().chunk_by(is_joined) {
            let line = line.iter().copied();
            kurbo::stroke_with(line, &style, &options, TOLERANCE, &mut self.stroker);
            add(self.stroker.output());
        }
    }
}
