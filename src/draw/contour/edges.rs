//! Where a function passes a level along a short straight line.

use kurbo::Point;
use smallvec::SmallVec;

use super::lattice::{Lattice, Stop};
use crate::curve::minimise;

/// A root is found to within this many pixels.
const PRECISION: f64 = 1e-3;
/// Two roots that are fewer pixels apart than this are one.
const TOUCHING: f64 = 4e-5;

/// How a function gets from one side of a level to the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Passage {
    Root,
    /// It reaches the level and turns back, as (x − y)² does at 0. That makes two crossings in one place.
    Touch,
    /// It has a pole or a jump, or its values end. An area ends there, but no line is drawn.
    Break,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Crossing {
    pub place: Point,
    pub passage: Passage,
}

pub(super) type Crossings = SmallVec<[Crossing; 2]>;

/// The search for one level.
#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub lattice: &'a Lattice<'a>,
    pub level: f64,
}

impl Search<'_> {
    pub fn is_above(self, stop: Stop) -> bool {
        stop.value > self.level
    }

    /// Whether the function passes the level between two stops, or may do so beside a break.
    fn are_apart(self, a: Stop, b: Stop) -> bool {
        self.is_above(a) != self.is_above(b) || a.piece != b.piece
    }

    /// The crossings of a line in order, given its start, its middle and its end.
    pub fn crossings(self, stops @ [start, middle, end]: [Stop; 3]) -> Crossings {
        let mut found = Crossings::new();
        if self.are_apart(start, middle) || self.are_apart(middle, end) {
            self.add_between(start, middle, &mut found);
            self.add_between(middle, end, &mut found);
        } else if !self.lattice.is_spent() {
            self.add_dip(stops, &mut found);
        }
        found
    }

    /// A root may lie very close to a break, so the two sides of that are searched apart.
    fn add_between(self, from: Stop, to: Stop, found: &mut Crossings) {
        let (mut before, mut after) = (from, to);
        if from.piece == to.piece || self.lattice.is_spent() {
            return found.extend(self.crossing(from, to));
        }
        let mut width = from.place.distance(to.place);
        while width > self.lattice.blur {
            let middle = self.lattice.at(before.place.midpoint(after.place));
            match middle.piece == from.piece {
                true => before = middle,
                false => after = middle,
            }
            width /= 2.0;
        }
        found.extend(self.crossing(from, before));
        // A root may lie on the border itself, as that of ∛x does.
        let [near, far] = [[before, after], [from, to]].map(|[a, b]| (a.value - b.value).abs());
        found.extend(self.crossing(before, after).map(|crossing| Crossing {
            passage: if near < 0.01 * far {
                Passage::Root
            } else {
                Passage::Break
            },
            ..crossing
        }));
        found.extend(self.crossing(after, to));
    }

    /// Finds a crossing by halving, if the two stops lie on opposite sides of the level. At a root, the
    /// gap between the values on either side closes as the stretch shrinks.
    fn crossing(self, mut before: Stop, mut after: Stop) -> Option<Crossing> {
        let rises = self.is_above(after);
        if rises == self.is_above(before) {
            return None;
        }
        if let Some(place) = self.plain_root(before, after) {
            let passage = Passage::Root;
            return Some(Crossing { place, passage });
        }
        let mut width = before.place.distance(after.place);
        let mut gaps = SmallVec::<[f64; 64]>::new();
        let is_root = loop {
            let gap = (after.value - before.value).abs();
            let is_closing = gaps.len() >= 4 && gap < 0.7 * gaps[gaps.len() - 4];
            if is_closing && width <= PRECISION {
                break true;
            }
            if width <= self.lattice.blur || self.lattice.is_spent() {
                let is_untried = gaps.len() < 4 && before.piece == after.piece;
                break is_closing || is_untried;
            }
            let middle = self.lattice.at(before.place.midpoint(after.place));
            match self.is_above(middle) == rises {
                true => after = middle,
                false => before = middle,
            }
            gaps.push(gap);
            width /= 2.0;
        };
        let share = (self.level - before.value) / (after.value - before.value);
        Some(Crossing {
            place: (before.place).lerp(after.place, if share.is_nan() { 0.5 } else { share }),
            passage: if is_root {
                Passage::Root
            } else {
                Passage::Break
            },
        })
    }

    /// Most roots take only two steps of the secant method.
    pub fn plain_root(self, from: Stop, to: Stop) -> Option<Point> {
        let [first, last] = [from, to].map(|stop| stop.value - self.level);
        let (length, small) = (
            from.place.distance(to.place),
            0.01 * first.abs().min(last.abs()),
        );
        let mut share = first / (first - last);
        let mut earlier = if share < 0.5 {
            (0.0, first)
        } else {
            (1.0, last)
        };
        for _ in 0..3 {
            if length < 0.1 || !(0.0..=1.0).contains(&share) || self.lattice.is_spent() {
                break;
            }
            let height = self.lattice.at(from.place.lerp(to.place, share)).value - self.level;
            let step = height * (share - earlier.0) / (earlier.1 - height);
            (earlier, share) = ((share, height), share + step);
            if step.abs() * length < PRECISION
                && height.abs() < small
                && (0.0..=1.0).contains(&share)
            {
                return Some(from.place.lerp(to.place, share));
            }
        }
        None
    }

    /// Where three stops on one side of the level sag towards it, the function may reach it between them.
    fn add_dip(self, stops @ [start, _, end]: [Stop; 3], found: &mut Crossings) {
        let is_above = self.is_above(start);
        let height = |stop: Stop| (stop.value - self.level) * if is_above { 1.0 } else { -1.0 };
        let [first, middle, last] = stops.map(height);
        let sags = first.min(middle).min(last) < first + last - 2.0 * middle;
        if !sags {
            return;
        }
        let at = |share: f64| self.lattice.at(start.place.lerp(end.place, share));
        let share = minimise(0.0, 1.0, &|share| height(at(share)));
        let step = TOUCHING.max(self.lattice.blur) / start.place.distance(end.place);
        let (lowest, beside) = (at(share), [share - step, share + step].map(at));
        let rise = height(beside[0]).min(height(beside[1])) - height(lowest);
        if height(lowest).abs() < rise {
            let (place, passage) = (lowest.place, Passage::Touch);
            found.extend([Crossing { place, passage }; 2]);
        } else {
            found.extend(self.crossing(start, lowest));
            found.extend(self.crossing(lowest, end));
        }
    }
}
