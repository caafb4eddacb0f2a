//! The outlines of arrowheads and braces.

use kurbo::{BezPath, Point, Vec2};

/// The corners of a head of this length whose tip is at `tip`, and which points along a unit vector.
pub fn arrowhead(tip: Point, way: Vec2, length: f64) -> [Point; 4] {
    let (back, aside) = (tip - way * length, way.turn_90() * (0.42 * length));
    [tip, back + aside, tip - way * (0.78 * length), back - aside]
}

/// A curly brace from one point to another, whose tip is `depth` from the line between them.
pub fn brace(from: Point, to: Point, depth: Vec2) -> BezPath {
    let length = from.distance(to);
    let curl = (to - from) * (0.8 * depth.length() / length).min(0.25);
    let (half, middle) = (depth / 2.0, from.midpoint(to));
    let mut path = BezPath::new();
    path.move_to(from);
    path.quad_to(from + half, from + half + curl);
    path.line_to(middle + half - curl);
    path.quad_to(middle + half, middle + depth);
    path.quad_to(middle + half, middle + half + curl);
    path.line_to(to + half - curl);
    path.quad_to(to + half, to);
    path
}
