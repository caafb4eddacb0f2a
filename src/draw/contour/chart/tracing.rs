//! Joins the crossings that a chart has found into contours.

use std::ops::Range;

use super::{Chart, Pass, Side, corners, side_key, sides};
use crate::draw::contour::edges::{Crossing, Passage};
use crate::draw::contour::lattice::NodeMap;
use crate::draw::contour::outlines::Contour;

impl Chart {
    /// The contour at one of the levels of its bands. At −∞, its area is where the function has a value.
    pub fn contour(&self, level: f64) -> Contour {
        let Some(Pass { side, crossed, .. }) = &self.finished else {
            return Contour::default();
        };
        let (mut indices, mut crossings, mut next) = (NodeMap::default(), Vec::new(), Vec::new());
        for &cell in crossed {
            let mut round = Vec::new();
            for (nth, side) in sides(cell, *side).into_iter().enumerate() {
                let own: &Range<usize> = indices.entry(side_key(side)).or_insert_with(|| {
                    let first = crossings.len();
                    crossings.extend(self.crossings(side, level));
                    first..crossings.len()
                });
                match nth {
                    0 | 1 => round.extend(own.clone()),
                    _ => round.extend(own.clone().rev()),
                }
            }
            next.resize(crossings.len(), None);
            // Clockwise round the cell, each crossing at which the function rises is joined to the next. A sliver
            // that holds at most two corners, of one class, runs across the cell, and so is joined to the one before.
            let values = corners(cell, *side).map(|corner| self.value(corner));
            let above = Vec::from_iter(values.into_iter().filter(|&value| value > level));
            let is_sliver = above.len() <= 2 && above.first() == above.last();
            let (count, step) = (
                round.len(),
                if is_sliver { round.len().max(1) - 1 } else { 1 },
            );
            for rise in (usize::from(values[0] > level)..count).step_by(2) {
                next[round[rise]] = Some(round[(rise + step) % count]);
            }
        }
        Contour::joining(&crossings, next, &[])
    }

    /// Where a side crosses a level, from its start to its end.
    fn crossings(&self, side: Side, level: f64) -> Vec<Crossing> {
        let ends = [(0.0, self.value(side[0])), (1.0, self.value(side[1]))];
        // The pass that is under way may have narrowed a side that has the same middle.
        let is_current = (self.finished.as_ref()).is_some_and(|own| own.side == self.pass.side);
        let narrowed = self.along_sides.get(&side_key(side)).filter(|_| is_current);
        let [from, to] = side.map(|end| self.place_of(end));
        let crossing = |pair: &[(f64, f64)]| {
            let ((start, first), (end, last)) = (pair[0], pair[1]);
            let (share, passage) = match (level - first) / (last - first) {
                share if share.is_nan() => (0.5, Passage::Break),
                share => (share, Passage::Root),
            };
            let place = from.lerp(to, start + share * (end - start));
            ((first > level) != (last > level)).then_some(Crossing { place, passage })
        };
        let samples = narrowed.map_or(&ends[..], Vec::as_slice);
        samples.windows(2).filter_map(crossing).collect()
    }
}
