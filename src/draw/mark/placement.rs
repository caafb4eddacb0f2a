//! Finds room for labels, clear of one another and of all that is drawn.

use std::f64::consts::TAU;

use kurbo::{Line, PathEl, Point, Rect, Shape, Size, Vec2};

use crate::draw::{Look, Paint, PaintedPath};

/// Where a label's text lies, seen from its place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// To its right.
    #[default]
    Right,
    /// To its left.
    Left,
    /// Above it.
    Above,
    /// Below it.
    Below,
    /// On top of it.
    Center,
}

impl Side {
    /// The unit vector on the canvas that points this way, or else zero.
    pub(crate) fn way(self) -> Vec2 {
        match self {
            Self::Right => Vec2::new(1.0, 0.0),
            Self::Left => Vec2::new(-1.0, 0.0),
            Self::Above => Vec2::new(0.0, -1.0),
            Self::Below => Vec2::new(0.0, 1.0),
            Self::Center => Vec2::ZERO,
        }
    }
}

/// How far a label may stray from where it would like to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Freedom {
    /// It goes wherever it covers least.
    Free,
    /// It keeps to its first anchor and way, whatever lines are there.
    Fixed,
    /// It lies wholly beyond an anchor, along that anchor's way. It takes the first that has room.
    Beyond,
}

/// Where a label would like to be.
#[derive(Clone, Debug)]
pub struct LabelRequest {
    /// Places that it may stand beside, the best first, each with the way in which it would rather lie.
    pub anchors: Vec<(Point, Vec2)>,
    /// The distance from the anchor to the label's edge.
    pub gap: f64,
    pub freedom: Freedom,
    /// Whether a line will join it to its anchor, and so should cross little on its way.
    pub has_leader: bool,
}

/// A short straight piece of a line, which labels keep off.
struct Obstacle {
    line: Line,
    bounds: Rect,
    /// How much it matters to keep off it.
    weight: f64,
}

impl Obstacle {
    fn new(line: Line, weight: f64) -> Self {
        Self {
            line,
            bounds: line.bounding_box(),
            weight,
        }
    }
}

/// What a panel holds so far.
pub struct Clearance {
    bounds: Rect,
    look: Look,
    /// Short pieces of every line.
    lines: Vec<Obstacle>,
    /// Labels and other texts.
    boxes: Vec<Rect>,
    /// Insets.
    closed: Vec<Rect>,
}

impl Clearance {
    pub fn new(bounds: Rect, look: Look) -> Self {
        Self {
            bounds,
            look,
            lines: Vec::new(),
            boxes: Vec::new(),
            closed: Vec::new(),
        }
    }

    /// Keeps labels off the texts among these paths, and off their lines and dots as much as `weight` says.
    pub fn avoid(&mut self, paths: &[PaintedPath], weight: f64) {
        for painted in paths {
            if painted.text.is_some() {
                self.boxes.push(painted.path.bounding_box());
                continue;
            }
            let is_area = painted.paint == Paint::Fill && painted.color.a < 200;
            if weight == 0.0 || is_area || painted.color.a == 0 {
                continue;
            }
            let (mut start, mut last) = (Point::ZERO, Point::ZERO);
            kurbo::flatten(&painted.path, 1.0, |element| {
                let next = element.end_point().unwrap_or(start);
                match element {
                    PathEl::MoveTo(_) => start = next,
                    _ => self
                        .lines
                        .push(Obstacle::new(Line::new(last, next), weight)),
                }
                last = next;
            });
        }
    }

    /// Keeps labels off a pair of axes that cross the panel.
    pub fn avoid_axes(&mut self, crossing: Point, weight: f64) {
        let Rect { x0, y0, x1, y1 } = self.bounds;
        let Point { x, y } = crossing;
        self.lines.extend([
            Obstacle::new(Line::new((x0, y), (x1, y)), weight),
            Obstacle::new(Line::new((x, y0), (x, y1)), weight),
        ]);
    }

    /// Keeps off an area all labels that are free to choose.
    pub fn keep_out(&mut self, area: Rect) {
        self.closed.push(area);
    }

    /// The best box of this size for a label, which it then holds, and the anchor that it is beside.
    pub fn place(&mut self, request: &LabelRequest, size: Size) -> (Rect, Point) {
        let best = match request.freedom {
            Freedom::Free => self.freest(request, size),
            Freedom::Fixed => self.fixed(request, size),
            Freedom::Beyond => {
                (self.beyond(request, size)).unwrap_or_else(|| self.fixed(request, size))
            }
        };
        self.boxes.push(best.0);
        best
    }

    fn fixed(&self, request: &LabelRequest, size: Size) -> (Rect, Point) {
        let (anchor, way) = request.anchors[0];
        let reach = size.to_vec2() / 2.0 + Vec2::new(request.gap, request.gap - self.look.px(6.0));
        let wanted =
            Rect::from_center_size(anchor + Vec2::new(way.x * reach.x, way.y * reach.y), size);
        let free = self.shifts(wanted).find(|&area| self.is_free(area));
        (free.unwrap_or(inside(wanted, self.bounds)), anchor)
    }

    fn beyond(&self, request: &LabelRequest, size: Size) -> Option<(Rect, Point)> {
        // A box has some blank above and below its letters.
        let letters = Size::new(size.width, size.height - self.look.px(12.0));
        let around = |&(anchor, way): &(Point, Vec2)| {
            let depth = (way.x.abs() * letters.width + way.y.abs() * letters.height) / 2.0;
            let gap = move |center: Point| (center - anchor).dot(way) - depth;
            let center = beside(anchor, way, request.gap, letters).center();
            let wanted = Rect::from_center_size(center + way * (request.gap - gap(center)), size);
            (self.shifts(wanted))
                .filter(move |area| gap(area.center()) >= 0.4 * request.gap)
                .map(move |area| (area, anchor))
        };
        let places: Vec<_> = request.anchors.iter().flat_map(around).collect();
        let free = places.iter().find(|(area, _)| self.is_free(*area));
        free.or(places.first()).copied()
    }

    /// A box in the panel, and then ever farther above and below that place.
    fn shifts(&self, wanted: Rect) -> impl Iterator<Item = Rect> {
        [0.0, -0.5, 0.5, -1.0, 1.0, -2.0, 2.0]
            .map(|rows| inside(wanted + Vec2::new(0.0, rows * wanted.height()), self.bounds))
            .into_iter()
    }

    /// Whether a box keeps off the other labels.
    fn is_free(&self, area: Rect) -> bool {
        let area = area.inflate(0.0, -self.look.px(3.0));
        self.boxes.iter().all(|other| !other.overlaps(area))
    }

    /// Costs are in pixels of line that a label would cover, on a canvas of the usual size.
    fn freest(&self, request: &LabelRequest, size: Size) -> (Rect, Point) {
        const WAYS: u32 = 16;
        let unit = self.look.unit;
        let mut best = (f64::INFINITY, Rect::ZERO, Point::ZERO);
        for (rank, &(anchor, wanted)) in request.anchors.iter().enumerate() {
            let reach = 2.0 * request.gap + size.width + size.height + 60.0 * unit;
            let around = Rect::from_center_size(anchor, (2.0 * reach, 2.0 * reach));
            let near: Vec<_> = (self.lines.iter())
                .filter(|obstacle| obstacle.bounds.overlaps(around))
                .collect();
            // A label is kept within the panel, even if its anchor is not.
            let within = around.union(around + (nearest_in(self.bounds, anchor) - anchor));
            let [boxes, closed] = [&self.boxes, &self.closed]
                .map(|all| Vec::from_iter(all.iter().filter(|other| other.overlaps(within))));
            let overlap = |others: &[&Rect], area: Rect| {
                let touching = others.iter().filter(|other| other.overlaps(area));
                touching
                    .map(|other| other.intersect(area).area().sqrt())
                    .sum::<f64>()
            };
            let covered = |area: Rect| {
                near.iter()
                    .filter(|obstacle| obstacle.bounds.overlaps(area))
                    .map(|obstacle| obstacle.weight * length_within(obstacle.line, area))
                    .sum::<f64>()
            };
            let turns = (0..WAYS).map(|turn| f64::from(turn) / f64::from(WAYS) - 0.5);
            for (turn, farther) in
                turns.flat_map(|turn| [0.0, 16.0, 40.0].map(|farther| (turn, farther)))
            {
                let way = Vec2::from_angle(wanted.atan2() + TAU * turn);
                let ideal = beside(anchor, way, request.gap + farther * unit, size);
                let area = inside(ideal, self.bounds);
                let mut cost = 12.0 * rank as f64
                    + 36.0 * turn.abs()
                    + 0.7 * farther
                    + ideal.center().distance(area.center()) / unit;
                if cost >= best.0 {
                    continue;
                }
                let padded = area.inflate(5.0 * unit, 0.0);
                let hidden = 12.0 * (overlap(&boxes, padded) + overlap(&closed, padded));
                if cost + hidden / unit >= best.0 {
                    continue;
                }
                cost += (2.5 * covered(padded) + hidden) / unit;
                cost += if padded.contains(anchor) && request.gap > 0.0 {
                    200.0
                } else {
                    0.0
                };
                if request.has_leader {
                    let start = nearest_in(area, anchor);
                    let probes = [0.15, 0.35, 0.55].map(|t| {
                        Rect::from_center_size(start.lerp(anchor, t), (14.0 * unit, 14.0 * unit))
                    });
                    let crossed = |probe: Rect| covered(probe) + 3.0 * overlap(&boxes, probe);
                    cost += probes.into_iter().map(crossed).sum::<f64>() / unit
                        + 2.0 * (request.gap - start.distance(anchor)).max(0.0) / unit;
                }
                if cost < best.0 {
                    best = (cost, area, anchor);
                }
            }
        }
        (best.1, best.2)
    }
}

/// The box that lies `gap` from `anchor` along a unit vector.
fn beside(anchor: Point, way: Vec2, gap: f64, size: Size) -> Rect {
    // The box slides round the anchor, and shows it a corner only when the way is near a diagonal.
    let share = |part: f64| (1.5 * part).clamp(-1.0, 1.0) / 2.0;
    let to_centre = Vec2::new(share(way.x) * size.width, share(way.y) * size.height);
    Rect::from_center_size(anchor + way * gap + to_centre, size)
}

/// The point of `area` that is nearest to `point`.
pub fn nearest_in(area: Rect, point: Point) -> Point {
    Point::new(
        point.x.max(area.x0).min(area.x1),
        point.y.max(area.y0).min(area.y1),
    )
}

/// `area`, moved the least that brings it into `bounds`.
fn inside(area: Rect, bounds: Rect) -> Rect {
    let shift = |low: f64, high: f64| high.min(0.0).max(low);
    area + Vec2::new(
        shift(bounds.x0 - area.x0, bounds.x1 - area.x1),
        shift(bounds.y0 - area.y0, bounds.y1 - area.y1),
    )
}

/// The part of a line within a box, as the two fractions of its length between which that lies.
pub fn part_within(line: Line, area: Rect) -> Option<(f64, f64)> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for (start, run, low, high) in [
        (line.p0.x, line.p1.x - line.p0.x, area.x0, area.x1),
        (line.p0.y, line.p1.y - line.p0.y, area.y0, area.y1),
    ] {
        if run == 0.0 && !(low..=high).contains(&start) {
            return None;
        }
        if run != 0.0 {
            let (a, b) = ((low - start) / run, (high - start) / run);
            (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
        }
    }
    (enters <= leaves).then_some((enters, leaves))
}

fn length_within(line: Line, area: Rect) -> f64 {
    part_within(line, area).map_or(0.0, |(enters, leaves)| (leaves - enters) * line.length())
}
