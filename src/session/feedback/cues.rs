//! The rings, handles and dashed lines that lie over the picture.

use kurbo::{BezPath, Circle, Point, Rect, Shape};

use crate::curve;
use crate::draw::{Color, Frame, PaintedPath, Pen, Theme};

const TOLERANCE: f64 = 0.05;
const LINE_WIDTH: f64 = 1.5;
const DASHES: [f64; 2] = [4.5, 4.0];

/// Paths in pixels of the canvas, from back to front. Every fill is convex.
pub struct Cues {
    pub theme: &'static Theme,
    pub paths: Vec<PaintedPath>,
}

impl Cues {
    pub fn new(theme: &'static Theme) -> Self {
        Self {
            theme,
            paths: Vec::new(),
        }
    }

    fn stroke(&mut self, path: BezPath, width: f64) {
        self.paths
            .push(PaintedPath::stroke(path, width, self.theme.accent));
    }

    fn outlined(&mut self, shape: impl Shape, fill: Color, edge: Color) {
        let path = shape.to_path(TOLERANCE);
        self.paths.extend([
            PaintedPath::fill(path.clone(), fill),
            PaintedPath::stroke(path, LINE_WIDTH, edge),
        ]);
    }

    pub fn ring(&mut self, at: Point, radius: f64) {
        self.stroke(Circle::new(at, radius + 1.0).to_path(TOLERANCE), 2.0);
    }

    pub fn dot(&mut self, at: Point, radius: f64, fill: Color, edge: Color) {
        self.outlined(Circle::new(at, radius + LINE_WIDTH / 2.0), fill, edge);
    }

    /// Marks the place on a curve that is read out.
    pub fn bead(&mut self, at: Point) {
        self.dot(at, 4.0, self.theme.background, self.theme.ink);
    }

    pub fn square(&mut self, at: Point, radius: f64) {
        let square = Rect::from_center_size(at, (2.0 * radius, 2.0 * radius));
        self.outlined(square, self.theme.background, self.theme.accent);
    }

    pub fn line(&mut self, places: impl IntoIterator<Item = Point>, within: Rect) {
        self.stroke(clipped(places, within), LINE_WIDTH);
    }

    pub fn dashed_line(&mut self, places: impl IntoIterator<Item = Point>, within: Rect) {
        self.dashed(&clipped(places, within), LINE_WIDTH);
    }

    fn dashed(&mut self, path: &BezPath, width: f64) {
        self.stroke(kurbo::dash(path.iter(), 0.0, &DASHES).collect(), width);
    }

    pub fn vertical_line(&mut self, frame: &Frame, x: f64) {
        let x = frame.canvas_from_data(curve::Point::new(x, 1.0)).x;
        let ends = [frame.rect.y0, frame.rect.y1].map(|y| Point::new(x, y));
        self.dashed(&clipped(ends, frame.rect), 1.0);
    }
}

fn clipped(places: impl IntoIterator<Item = Point>, within: Rect) -> BezPath {
    let mut pen = Pen::new(within);
    pen.polyline(places);
    pen.finish()
}
