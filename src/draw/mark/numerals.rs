//! The numbers that are written along the contours of a map.

use kurbo::{Affine, Point, Size, Vec2};

use super::PlottedMark;
use super::traced::{along, length};
use crate::draw::contour::Contour;
use crate::draw::label::TextLine;
use crate::draw::{Color, Look, PaintedPath};

const SIZE: f64 = 19.0;
/// Only this many lines of each level get a number, the longest first.
const MOST_OF_A_LEVEL: usize = 4;
/// This many places along a line are tried.
const TRIALS: u32 = 24;

/// A number in a gap of its contour.
#[derive(Debug)]
pub struct Numeral {
    text: String,
    middle: Point,
    /// The unit vector along which it reads.
    way: Vec2,
    size: Size,
}

impl Numeral {
    pub(super) fn covers(&self, place: Point) -> bool {
        let offset = place - self.middle;
        2.0 * offset.dot(self.way).abs() < self.size.width
            && 2.0 * offset.cross(self.way).abs() < self.size.height
    }

    pub(super) fn paint(&self, color: Color, look: Look) -> PaintedPath {
        let mut painted = TextLine::regular(&self.text, SIZE, look).paint(self.middle, 0.5, color);
        painted
            .path
            .apply_affine(Affine::rotate_about(self.way.atan2(), self.middle));
        painted
    }
}

/// Finds room for the number of each contour. `band` tells how many levels lie below the quantity at a place.
/// Room is left for a label beside the place of the `least`.
pub(super) fn numerals(
    contours: &[Contour],
    numbers: &[String],
    band: &dyn Fn(Point) -> usize,
    least: Option<Point>,
    mark: &PlottedMark,
) -> Vec<Numeral> {
    let (look, mut placed) = (mark.look, Vec::<Numeral>::new());
    for (level, (contour, text)) in contours.iter().zip(numbers).enumerate() {
        let width = TextLine::regular(text, SIZE, look).width() + look.px(10.0);
        let size = Size::new(width, look.font_size(SIZE));
        let mut lines = Vec::from_iter(contour.lines.iter().map(|line| (length(line), line)));
        lines.retain(|&(length, _)| length > 3.0 * width);
        lines.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (length, line) in lines.into_iter().take(MOST_OF_A_LEVEL) {
            let trial = |nth: u32| {
                let distance =
                    width + (length - 2.0 * width) * f64::from(nth) / f64::from(TRIALS - 1);
                let [start, middle, end] =
                    [-0.5, 0.0, 0.5].map(|widths| along(line, distance + widths * width).0);
                let way = (end - start).normalize() * (end.x - start.x).signum();
                let numeral = Numeral {
                    text: text.clone(),
                    middle,
                    way,
                    size,
                };
                let sag = middle.distance(start.midpoint(end)) / look.unit;
                let is_clear = least.is_none_or(|least| least.distance(middle) > look.px(70.0));
                (sag < 4.0 && is_clear).then_some((sag + cost(&numeral, &placed, mark)?, numeral))
            };
            let mut trials = Vec::from_iter((0..TRIALS).filter_map(trial));
            trials.sort_by(|a, b| a.0.total_cmp(&b.0));
            // A number must not lie across the next contour on either side.
            let has_room = |Numeral { middle, way, .. }: &Numeral| {
                let beside = [-0.55, 0.55].map(|side| *middle + way.turn_90() * side * size.height);
                beside
                    .into_iter()
                    .all(|place| (level..=level + 1).contains(&band(place)))
            };
            placed.extend(trials.into_iter().map(|trial| trial.1).find(has_room));
        }
    }
    placed
}

/// A number is best upright, near the middle of the view, and away from the axes and from other numbers. It
/// has no cost where it cannot stand.
fn cost(numeral: &Numeral, others: &[Numeral], mark: &PlottedMark) -> Option<f64> {
    let Numeral {
        middle, way, size, ..
    } = *numeral;
    let (rect, radius) = (mark.frame.rect, size.to_vec2().length() / 2.0);
    let gap = |other: &Numeral| other.middle.distance(middle) - radius - other.size.width / 2.0;
    let gap = others.iter().map(gap).fold(f64::INFINITY, f64::min) / mark.look.unit;
    let from_axes = (middle.x - mark.origin.x)
        .abs()
        .min((middle.y - mark.origin.y).abs());
    let cost = 2.0 * way.y.abs()
        + 3.0 * middle.distance(rect.center()) / rect.size().max_side()
        + 30.0 / gap
        + if from_axes < radius + mark.look.px(20.0) {
            4.0
        } else {
            0.0
        };
    (gap > 0.0 && way.is_finite() && rect.inflate(-radius, -radius).contains(middle))
        .then_some(cost)
}
