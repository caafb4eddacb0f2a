//! Paths that are clipped to a rectangle in `f64`, before any back end sees them.

use kurbo::{BezPath, CubicBez, Point, Rect, Shape};

/// Receives a traced curve.
pub trait Sink {
    /// Nothing outside this rectangle needs to be accurate.
    fn bounds(&self) -> Rect;
    fn line(&mut self, from: Point, to: Point);
    /// The cubic lies within the bounds.
    fn cubic(&mut self, cubic: CubicBez);
}

/// Ends closer than this, in pixels, are joined.
const TOUCHING: f64 = 1e-3;

/// Builds a path to stroke, lifting the pen wherever it leaves its bounds.
pub struct Pen {
    bounds: Rect,
    path: BezPath,
    at: Option<Point>,
}

impl Pen {
    pub fn new(bounds: Rect) -> Self {
        Self {
            bounds,
            path: BezPath::new(),
            at: None,
        }
    }

    pub fn polyline(&mut self, points: impl IntoIterator<Item = Point>) {
        let mut last = None;
        for point in points {
            if let Some(last) = last.replace(point) {
                self.line(last, point);
            }
        }
    }

    pub fn finish(self) -> BezPath {
        self.path
    }

    fn go(&mut self, from: Point, to: Point) {
        if self.at.is_none() {
            // This is room for a usual span, which would otherwise be copied as it grew.
            self.path = BezPath::with_capacity(18);
        }
        let is_apart = |at: Point| at.distance_squared(from) > TOUCHING * TOUCHING;
        if self.at.is_none_or(is_apart) {
            self.path.move_to(from);
        }
        self.at = Some(to);
    }
}

impl Sink for Pen {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn line(&mut self, from: Point, to: Point) {
        let mut sides = Side::all_of(self.bounds).into_iter();
        let ends = sides.try_fold((from, to), |(from, to), side| side.cut(from, to));
        if let Some((from, to)) = ends
            && from.is_finite()
            && to.is_finite()
            && from != to
        {
            self.go(from, to);
            self.path.line_to(to);
        }
    }

    fn cubic(&mut self, cubic: CubicBez) {
        self.go(cubic.p0, cubic.p3);
        self.path.curve_to(cubic.p1, cubic.p2, cubic.p3);
    }
}

/// Builds the outline of an area to fill.
pub struct Outline {
    bounds: Rect,
    corners: Vec<Point>,
}

impl Outline {
    pub fn new(bounds: Rect) -> Self {
        Self {
            bounds,
            corners: Vec::new(),
        }
    }

    /// The part of a polygon that lies within some bounds.
    pub fn clipped(corners: impl IntoIterator<Item = Point>, bounds: Rect) -> BezPath {
        let mut outline = Self::new(bounds);
        corners.into_iter().for_each(|corner| outline.push(corner));
        outline.finish()
    }

    pub fn push(&mut self, corner: Point) {
        if corner.is_finite() && self.corners.last() != Some(&corner) {
            self.corners.push(corner);
        }
    }

    /// The part within the bounds, by Sutherland and Hodgman's clipping.
    pub fn finish(self) -> BezPath {
        let mut corners = self.corners;
        for side in Side::all_of(self.bounds) {
            let mut kept = Vec::with_capacity(corners.len());
            for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                if let Some((start, end)) = side.cut(from, to) {
                    kept.extend((!side.keeps(from)).then_some(start));
                    kept.push(end);
                }
            }
            corners = kept;
        }
        polygon(corners.into_iter().filter(|corner| corner.is_finite()))
    }
}

impl Sink for Outline {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn line(&mut self, from: Point, to: Point) {
        self.push(from);
        self.push(to);
    }

    fn cubic(&mut self, cubic: CubicBez) {
        kurbo::flatten(cubic.path_elements(0.0), 0.05, |element| {
            if let Some(end) = element.end_point() {
                self.push(end);
            }
        });
    }
}

/// A closed path through these corners.
pub fn polygon(corners: impl IntoIterator<Item = Point>) -> BezPath {
    let mut corners = corners.into_iter();
    let mut path = BezPath::new();
    if let Some(first) = corners.next() {
        path.move_to(first);
        corners.for_each(|corner| path.line_to(corner));
        path.close_path();
    }
    path
}

/// One side of a rectangle, with its x or its y.
#[derive(Clone, Copy)]
enum Side {
    Left(f64),
    Right(f64),
    Top(f64),
    Bottom(f64),
}

impl Side {
    fn all_of(Rect { x0, y0, x1, y1 }: Rect) -> [Self; 4] {
        [
            Self::Left(x0),
            Self::Right(x1),
            Self::Top(y0),
            Self::Bottom(y1),
        ]
    }

    fn keeps(self, point: Point) -> bool {
        match self {
            Self::Left(x) => point.x >= x,
            Self::Right(x) => point.x <= x,
            Self::Top(y) => point.y >= y,
            Self::Bottom(y) => point.y <= y,
        }
    }

    /// The part of a line that it keeps.
    fn cut(self, from: Point, to: Point) -> Option<(Point, Point)> {
        match (self.keeps(from), self.keeps(to)) {
            (true, true) => Some((from, to)),
            (true, false) => Some((from, self.crossing(from, to))),
            (false, true) => Some((self.crossing(to, from), to)),
            (false, false) => None,
        }
    }

    /// Where the line from a kept point to one that is not meets this side.
    fn crossing(self, kept: Point, cut: Point) -> Point {
        let way = cut - kept;
        match self {
            Self::Left(x) | Self::Right(x) => (x, kept.y + way.y * ((x - kept.x) / way.x)).into(),
            Self::Top(y) | Self::Bottom(y) => (kept.x + way.x * ((y - kept.y) / way.y), y).into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOUNDS: Rect = Rect::new(0.0, 0.0, 10.0, 10.0);

    #[test]
    fn a_pen_lifts_outside_its_bounds_and_at_a_missing_point() {
        let mut pen = Pen::new(BOUNDS);
        let points = [
            (-5.0, 5.0),
            (5.0, 5.0),
            (5.0, 20.0),
            (8.0, 20.0),
            (8.0, 8.0),
            (f64::NAN, 1.0),
            (1.0, 1.0),
        ];
        pen.polyline(points.map(Point::from));
        assert_eq!(pen.finish().to_svg(), "M0,5 L5,5 L5,10 M8,10 L8,8");
    }

    #[test]
    fn an_outline_keeps_the_area_within_its_bounds() {
        let mut outline = Outline::new(BOUNDS);
        [(-1e9, -1e9), (1e9, 1e9), (-1e9, 1e9)]
            .into_iter()
            .for_each(|corner| outline.push(corner.into()));
        assert!((outline.finish().area().abs() - 50.0).abs() < 1e-5);
    }
}
