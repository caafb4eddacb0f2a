//! Paths that are clipped to a rectangle in `f64`, before any back end sees them.

use kurbo::{BezPath, CubicBez, Point, Rect};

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
        if self
            .at
            .is_none_or(|at| at.distance_squared(from) > TOUCHING * TOUCHING)
        {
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
        let ends = SIDES.iter().try_fold((from, to), |(from, to), side| {
            match (side.keeps(self.bounds, from), side.keeps(self.bounds, to)) {
                (true, true) => Some((from, to)),
                (true, false) => Some((from, side.crossing(self.bounds, from, to))),
                (false, true) => Some((side.crossing(self.bounds, to, from), to)),
                (false, false) => None,
            }
        });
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

    pub fn push(&mut self, corner: Point) {
        if corner.is_finite() && self.corners.last() != Some(&corner) {
            self.corners.push(corner);
        }
    }

    /// The part within the bounds, by Sutherland and Hodgman's clipping.
    pub fn finish(self) -> BezPath {
        let mut corners = self.corners;
        for side in SIDES {
            let mut kept = Vec::with_capacity(corners.len());
            for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                match (side.keeps(self.bounds, from), side.keeps(self.bounds, to)) {
                    (true, true) => kept.push(to),
                    (true, false) => kept.push(side.crossing(self.bounds, from, to)),
                    (false, true) => kept.extend([side.crossing(self.bounds, to, from), to]),
                    (false, false) => {}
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
        let path = [
            kurbo::PathEl::MoveTo(cubic.p0),
            kurbo::PathEl::CurveTo(cubic.p1, cubic.p2, cubic.p3),
        ];
        kurbo::flatten(path, 0.05, |element| {
            element
                .end_point()
                .into_iter()
                .for_each(|end| self.push(end))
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

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
    Top,
    Bottom,
}

const SIDES: [Side; 4] = [Side::Left, Side::Right, Side::Top, Side::Bottom];

impl Side {
    fn keeps(self, bounds: Rect, point: Point) -> bool {
        match self {
            Self::Left => point.x >= bounds.x0,
            Self::Right => point.x <= bounds.x1,
            Self::Top => point.y >= bounds.y0,
            Self::Bottom => point.y <= bounds.y1,
        }
    }

    /// Where the line from a kept point to one that is not meets this side.
    fn crossing(self, bounds: Rect, kept: Point, cut: Point) -> Point {
        let at_x = |x: f64| {
            Point::new(
                x,
                kept.y + (cut.y - kept.y) * ((x - kept.x) / (cut.x - kept.x)),
            )
        };
        let at_y = |y: f64| {
            Point::new(
                kept.x + (cut.x - kept.x) * ((y - kept.y) / (cut.y - kept.y)),
                y,
            )
        };
        match self {
            Self::Left => at_x(bounds.x0),
            Self::Right => at_x(bounds.x1),
            Self::Top => at_y(bounds.y0),
            Self::Bottom => at_y(bounds.y1),
        }
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Shape;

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
