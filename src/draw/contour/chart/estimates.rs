//! The values that a chart can tell from those round them, with no call of its function.

use kurbo::Point;

use super::{Chart, Costly, EVEN_SIDE, FIRST_SIDE, SHORTFALL, corners};
use crate::draw::contour::lattice::Node;

/// A value is interpolated only if that could move a contour by less than this many pixels.
const SLIP: f64 = 0.15;

impl Chart {
    /// In a flat region, the last even pass samples only the middles of the cells before, and not their sides.
    pub(super) fn among_equals(&self, [x, y]: Node) -> Option<f64> {
        let [across, down] = match [x, y].map(|steps| steps % (2 * EVEN_SIDE)) {
            [EVEN_SIDE, 0] => [&[-1, 1][..], &[-2, 0, 2]],
            [0, EVEN_SIDE] => [&[-2, 0, 2][..], &[-1, 1]],
            _ => return None,
        };
        let near = across.iter().flat_map(|dx| {
            down.iter()
                .map(move |dy| [x + dx * EVEN_SIDE, y + dy * EVEN_SIDE])
        });
        let mut values = near
            .filter(|&node| self.holds(node))
            .map(|node| self.value(node));
        let first = values.next()?;
        values
            .all(|value| value.total_cmp(&first).is_eq())
            .then_some(first)
    }

    /// The function at a place on the canvas. It is not called where earlier passes show it to be smooth.
    pub(super) fn sample(&self, place: Point, function: Costly) -> f64 {
        let sides = [2 * EVEN_SIDE, EVEN_SIDE].into_iter();
        let mut finished =
            sides.filter(|&side| side > self.pass.side && self.pass.bands.classes.is_empty());
        (finished.find_map(|side| self.interpolated(place, side)))
            .unwrap_or_else(|| function(self.frame.data_from_canvas(place)))
    }

    /// The bicubic through 16 even samples, unless their third differences could move a contour by over [`SLIP`].
    fn interpolated(&self, place: Point, side: i32) -> Option<f64> {
        let (offset, size) = (
            place - self.place_of([0, 0]),
            (self.frame.rect - SHORTFALL).size(),
        );
        let cells = self.counts.map(|count| count / side);
        let steps = [
            offset.x / size.width * f64::from(cells[0]),
            offset.y / size.height * f64::from(cells[1]),
        ];
        let [left, top] = [0, 1].map(|axis| (steps[axis] as i32 - 1).clamp(0, cells[axis] - 3));
        let rows = [0, 1, 2, 3]
            .map(|y| [0, 1, 2, 3].map(|x| self.value([(left + x) * side, (top + y) * side])));
        let columns = [0, 1, 2, 3].map(|x| rows.map(|row| row[x]));
        let third = |[a, b, c, d]: [f64; 4]| d - a + 3.0 * (b - c);
        let rise = (rows[1][2] - rows[1][1]).hypot(rows[2][1] - rows[1][1]);
        let most = 16.0 * SLIP * rise / (size.width / f64::from(cells[0]));
        let cubic = |all @ [a, b, c, _]: [f64; 4], t: f64| {
            a + t * (b - a + (t - 1.0) / 2.0 * (a - 2.0 * b + c + (t - 2.0) / 3.0 * third(all)))
        };
        let across = rows.map(|row| cubic(row, steps[0] - f64::from(left)));
        (rows
            .into_iter()
            .chain(columns)
            .all(|line| third(line).abs() < most))
        .then(|| cubic(across, steps[1] - f64::from(top)))
    }

    /// About what the function is at a place on the canvas, judged by the even samples round it.
    pub fn value_near(&self, place: Point) -> f64 {
        let side = self
            .finished
            .as_ref()
            .map_or(FIRST_SIDE, |own| own.side.max(EVEN_SIDE));
        let (offset, size) = (place - self.frame.rect.origin(), self.frame.rect.size());
        let shares = [offset.x / size.width, offset.y / size.height];
        let [x, y] = [0, 1].map(|axis| shares[axis] * f64::from(self.counts[axis] / side));
        let [a, b, c, d] =
            corners([x as i32 * side, y as i32 * side], side).map(|node| self.value(node));
        let (top, bottom) = (a + (b - a) * x.fract(), d + (c - d) * x.fract());
        top + (bottom - top) * y.fract()
    }
}
