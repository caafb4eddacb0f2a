//! The closed outlines that chords join up into, and the lines along them.

use std::collections::HashSet;

use kurbo::{BezPath, Point, Rect};

use super::edges::{Crossing, Passage};
use crate::draw::path::Outline;

/// Where a function has one value, on the canvas. It runs a pixel or two past the edges of the view.
#[derive(Debug, Default)]
pub struct Contour {
    /// Each line is as long as it can be, so that dashes run evenly along it.
    pub lines: Vec<Vec<Point>>,
    /// These enclose the places at which the function is greater.
    outlines: Vec<Vec<Point>>,
}

impl Contour {
    /// Follows the chord from each crossing to the `next`. Each of the `tips` becomes a line too short to
    /// be more than a dot.
    pub(super) fn joining(
        crossings: &[Crossing],
        mut next: Vec<Option<usize>>,
        tips: &[Point],
    ) -> Self {
        let (mut contour, mut touched) = (Self::default(), HashSet::new());
        for first in 0..crossings.len() {
            let (mut outline, mut at) = (Vec::new(), first);
            while let Some(then) = next[at].take() {
                outline.push(crossings[at]);
                at = then;
            }
            // An outline runs both ways along a curve that the function only touches, and one way is drawn.
            contour.add(&outline, |ends| match ends.map(|end| end.passage) {
                [Passage::Break, _] | [_, Passage::Break] => false,
                [Passage::Touch, Passage::Touch] => {
                    let [a, b] = ends.map(|end| [end.place.x, end.place.y].map(f64::to_bits));
                    touched.insert((a.min(b), a.max(b)))
                }
                _ => true,
            });
        }
        (contour.lines).extend(tips.iter().map(|&tip| vec![tip, tip + (0.01, 0.0)]));
        contour
    }

    fn add(&mut self, outline: &[Crossing], mut is_drawn: impl FnMut([Crossing; 2]) -> bool) {
        let ends = outline.iter().zip(outline.iter().cycle().skip(1));
        let mut chords: Vec<_> = ends
            .map(|(&from, &to)| (from.place, to.place, is_drawn([from, to])))
            .collect();
        self.outlines
            .extend((chords.len() > 2).then(|| chords.iter().map(|chord| chord.0).collect()));
        let gap = chords.iter().position(|chord| !chord.2);
        chords.rotate_left(gap.unwrap_or(0));
        for run in chords.split(|chord| !chord.2).filter(|run| !run.is_empty()) {
            let onward = run.iter().map(|chord| chord.1);
            self.lines
                .push([run[0].0].into_iter().chain(onward).collect());
        }
    }

    /// Slanting strokes that cover the rest of a rectangle, `pitch` apart.
    pub fn hatching(&self, within: Rect, pitch: f64) -> Vec<(Point, Point)> {
        let mut strokes = Vec::new();
        // Each stroke lies on a line along which x + y has one value.
        let (first, last) = (within.x0 + within.y0, within.x1 + within.y1);
        for sum in (1..)
            .map(|nth| first + pitch * f64::from(nth))
            .take_while(|&sum| sum < last)
        {
            let mut xs = vec![
                within.x0.max(sum - within.y1),
                within.x1.min(sum - within.y0),
            ];
            for outline in &self.outlines {
                for (from, to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
                    let [start, end] = [from, to].map(|corner| corner.x + corner.y - sum);
                    xs.extend(
                        ((start > 0.0) != (end > 0.0))
                            .then(|| from.lerp(*to, start / (start - end)).x),
                    );
                }
            }
            xs.sort_by(f64::total_cmp);
            let long = xs.chunks_exact(2).filter(|ends| ends[1] - ends[0] > 1.0);
            strokes.extend(long.map(|ends| {
                (
                    (ends[0], sum - ends[0]).into(),
                    (ends[1], sum - ends[1]).into(),
                )
            }));
        }
        strokes
    }

    /// The outlines of the area in which the function is above the level.
    pub fn into_outlines(self) -> Vec<Vec<Point>> {
        self.outlines
    }

    /// The part of a rectangle in which the function is above the level. The outlines of all contours
    /// turn the same way, so a higher one that is reversed cuts a hole in a lower one.
    pub fn area(&self, within: Rect) -> BezPath {
        let clipped = |corners: &Vec<Point>| Outline::clipped(corners.iter().copied(), within);
        self.outlines.iter().flat_map(clipped).collect()
    }
}
