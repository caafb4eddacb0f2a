//! Quarters the cells of a lattice until a contour is straight within each.

use std::collections::VecDeque;
use std::ops::{Range, RangeInclusive};

use kurbo::Point;
use smallvec::SmallVec;

use super::edges::{Crossing, Passage, Search};
use super::lattice::{FIRST_SIDE, Lattice, Node, NodeMap, key};
use super::outlines::Contour;

/// A chord is this many pixels from the contour at most, where it is tried.
const TOLERANCE: f64 = 0.05;
/// A cell of this many pixels is not quartered.
const FINEST: f64 = 0.03;
/// A cell of this many pixels is not quartered merely because the function wavers in it.
const SEARCHED: f64 = 2.5;
/// A chord in a plain cell is halved up to this many times, which is cheaper than quartering the cell.
const MOST_HALVINGS: u32 = 3;
/// Quartering a cell is as much work as this many operations.
const COST_OF_A_SPLIT: usize = 4_000;

/// The middles of a cell's sides, in halves of a side from its corner.
const MIDDLES: [[i32; 2]; 4] = [[1, 0], [2, 1], [1, 2], [0, 1]];

#[derive(Clone, Copy)]
pub(super) struct Cell {
    corner: Node,
    side: i32,
}

impl Cell {
    fn first(column: i32, row: i32) -> Self {
        Self {
            corner: [column * FIRST_SIDE, row * FIRST_SIDE],
            side: FIRST_SIDE,
        }
    }

    /// The node that is some halves of its side across and down from its corner.
    fn node(self, [across, down]: [i32; 2]) -> Node {
        let ([x, y], half) = (self.corner, self.side / 2);
        [x + across * half, y + down * half]
    }

    fn is_in(self, lattice: &Lattice) -> bool {
        (0..2).all(|axis| (0..lattice.counts[axis] * FIRST_SIDE).contains(&self.corner[axis]))
    }
}

/// What nine samples tell of the function in a cell.
struct Relief {
    low: f64,
    high: f64,
    /// How far the function may stray from its samples, with plenty to spare.
    slack: f64,
    /// The second differences through its middle, in four directions and for steps of equal length.
    middle_bends: [f64; 4],
    /// How many of the function's pieces they lie on.
    pieces: usize,
}

impl Relief {
    fn of(cell: Cell, lattice: &Lattice) -> Self {
        let (mut values, mut pieces) = ([0.0; 9], [None; 9]);
        for nth in 0..9 {
            let stop = lattice.at_node(cell.node([nth as i32 % 3, nth as i32 / 3]));
            (values[nth], pieces[nth]) = (stop.value, stop.piece);
        }
        let bend = |middle: usize, step: usize| {
            values[middle - step] + values[middle + step] - 2.0 * values[middle]
        };
        let middle_bends = [bend(4, 1), bend(4, 3), bend(4, 2) / 2.0, bend(4, 4) / 2.0];
        let bends = [bend(1, 1), bend(7, 1), bend(3, 3), bend(5, 3)]
            .into_iter()
            .chain(middle_bends);
        Self {
            low: values.into_iter().fold(f64::NAN, f64::min),
            high: values.into_iter().fold(f64::NAN, f64::max),
            slack: 5.0 * bends.map(f64::abs).fold(0.0, f64::max),
            middle_bends,
            pieces: (0..9)
                .filter(|&nth| !pieces[..nth].contains(&pieces[nth]))
                .count(),
        }
    }

    /// The levels that the function may reach.
    fn reach(&self) -> RangeInclusive<f64> {
        match self.pieces == 1 && self.slack.is_finite() {
            true => self.low - self.slack..=self.high + self.slack,
            false => f64::NEG_INFINITY..=f64::INFINITY,
        }
    }

    /// Whether the function may turn back within the cell, and so hide a contour from its samples.
    fn wavers_about(&self, level: f64) -> bool {
        match self.pieces {
            1 => self.slack > self.high - self.low && self.reach().contains(&level),
            // The border between two pieces is searched where it meets the sides.
            2 => false,
            _ => true,
        }
    }

    /// Whether the function is a bowl or a dome whose tip may reach the level, in a cell whose sides do not.
    fn has_tip_at(&self, level: f64) -> bool {
        let (gap, sign) = match self.low > level {
            true => (self.low - level, 1.0),
            false => (level - self.high, -1.0),
        };
        let bends = self.middle_bends.map(|bend| sign * bend);
        let least = gap.max(bends.into_iter().fold(0.0, f64::max) / 4.0);
        gap < 0.0 || self.pieces == 1 && bends.iter().all(|&bend| bend > least)
    }
}

/// Each of the first cells, and of a ring of cells round them, with the levels that it may hold.
pub(super) fn reaches(lattice: &Lattice) -> Vec<(Cell, RangeInclusive<f64>)> {
    let [columns, rows] = lattice.counts;
    let cells =
        (-1..=rows).flat_map(|row| (-1..=columns).map(move |column| Cell::first(column, row)));
    let cells = cells.take_while(|_| !crate::work::is_stopped());
    (cells.map(|cell| (cell, Relief::of(cell, lattice).reach()))).collect()
}

/// The crossings round a cell, clockwise, by their indices. The first is one at which the function rises.
type Round = SmallVec<[usize; 4]>;

/// A cell that need not be quartered.
struct Settled {
    cell: Cell,
    round: Round,
    /// If it has one chord, the contour passes through these points between its ends.
    bends: Vec<Point>,
}

struct Tracer<'a> {
    search: Search<'a>,
    waiting: VecDeque<Cell>,
    /// The corners of the first cells that have been taken up.
    taken: NodeMap<()>,
    /// The middles of the sides of every cell that has been quartered.
    halved: NodeMap<()>,
    /// The crossings of each side that has been searched, by its middle. They run rightwards or down.
    sides: NodeMap<Range<usize>>,
    crossings: Vec<Crossing>,
    /// The places at which the function reaches the level at a single point.
    tips: Vec<Point>,
}

pub(super) fn trace(
    lattice: &Lattice,
    reaches: &[(Cell, RangeInclusive<f64>)],
    level: f64,
) -> Contour {
    let reached = reaches.iter().filter(|(_, reach)| reach.contains(&level));
    let waiting: VecDeque<_> = reached.map(|&(cell, _)| cell).collect();
    let mut tracer = Tracer {
        search: Search { lattice, level },
        taken: waiting.iter().map(|cell| (key(cell.corner), ())).collect(),
        halved: NodeMap::default(),
        sides: NodeMap::with_capacity_and_hasher(3 * waiting.len(), Default::default()),
        waiting,
        crossings: Vec::new(),
        tips: Vec::new(),
    };
    let mut settled = Vec::new();
    while !tracer.waiting.is_empty() {
        // Large cells go first, so that work which runs out leaves the whole view equally rough.
        while let Some(cell) = tracer.waiting.pop_front() {
            settled.extend(tracer.settle(cell));
        }
        // Smaller neighbours may since have found other crossings on a cell's sides.
        settled.retain(|Settled { cell, round, .. }| {
            let is_halved = |&middle| tracer.halved.contains_key(&key(cell.node(middle)));
            let stands = !MIDDLES.iter().any(is_halved) || tracer.round(*cell) == *round;
            tracer.waiting.extend((!stands).then_some(*cell));
            stands
        });
    }
    let mut next = vec![None; tracer.crossings.len()];
    for Settled { round, bends, .. } in settled {
        for [mut from, to] in tracer.chords(&round) {
            for &place in &bends {
                next[from] = Some(next.len());
                from = next.len();
                next.push(None);
                let passage = Passage::Root;
                tracer.crossings.push(Crossing { place, passage });
            }
            next[from] = Some(to);
        }
    }
    Contour::joining(&tracer.crossings, next, &tracer.tips)
}

impl Tracer<'_> {
    /// Finds a cell's crossings if chords between them will do, and otherwise quarters it.
    fn settle(&mut self, cell: Cell) -> Option<Settled> {
        let Search { lattice, level } = self.search;
        let settled = |round, bends| Some(Settled { cell, round, bends });
        if !cell.is_in(lattice) || lattice.is_spent() {
            return settled(self.round(cell), Vec::new());
        }
        let (relief, size) = (Relief::of(cell, lattice), lattice.pixels(cell.side));
        let wavers = relief.wavers_about(level);
        if size <= SEARCHED || !wavers {
            let (round, mut bends) = (self.round(cell), Vec::new());
            let has_tip = round.is_empty() && relief.has_tip_at(level);
            if size <= FINEST.max(8.0 * lattice.blur) || cell.side < 4 {
                (self.tips).extend(has_tip.then(|| lattice.place_of(cell.node([1, 1]))));
                return settled(round, bends);
            }
            let may_turn = wavers || relief.pieces > 1;
            let halvings = if may_turn || round.len() > 2 {
                0
            } else {
                MOST_HALVINGS
            };
            let will_do = |chord: [usize; 2]| {
                let ends = chord.map(|end| self.crossings[end].place);
                !self.is_doubtful(chord, cell)
                    && self.follow(ends, halvings, &mut bends)
                    && !(may_turn && self.doubles_back(ends))
            };
            if !has_tip && self.chords(&round).into_iter().all(will_do) {
                return settled(round, bends);
            }
        }
        self.quarter(cell);
        None
    }

    fn quarter(&mut self, cell: Cell) {
        self.search.lattice.spend(COST_OF_A_SPLIT);
        self.waiting
            .extend([[0, 0], [1, 0], [0, 1], [1, 1]].map(|halves| Cell {
                corner: cell.node(halves),
                side: cell.side / 2,
            }));
        for [across, down] in MIDDLES {
            self.halved.insert(key(cell.node([across, down])), ());
            // What the quarters find on this side must be joined up beyond it.
            let corner = cell.node([2 * across - 2, 2 * down - 2]);
            let neighbour = Cell { corner, ..cell };
            if cell.side == FIRST_SIDE && self.taken.insert(key(corner), ()).is_none() {
                self.waiting.push_back(neighbour);
            }
        }
    }

    fn round(&mut self, cell: Cell) -> Round {
        let [top_left, top_right, bottom_right, bottom_left] =
            [[0, 0], [2, 0], [2, 2], [0, 2]].map(|halves| cell.node(halves));
        let (mut round, mut back) = (Round::new(), Round::new());
        self.add_side(top_left, top_right, &mut round);
        self.add_side(top_right, bottom_right, &mut round);
        self.add_side(top_left, bottom_left, &mut back);
        self.add_side(bottom_left, bottom_right, &mut back);
        round.extend(back.into_iter().rev());
        if !round.is_empty() && self.search.is_above(self.search.lattice.at_node(top_left)) {
            round.rotate_left(1);
        }
        round
    }

    /// Adds the crossings of a side, as the smallest cells along it find them.
    fn add_side(&mut self, start: Node, end: Node, round: &mut Round) {
        let middle = [0, 1].map(|axis| start[axis].midpoint(end[axis]));
        if self.halved.contains_key(&key(middle)) {
            self.add_side(start, middle, round);
            return self.add_side(middle, end, round);
        }
        let (search, crossings) = (self.search, &mut self.crossings);
        let found = self.sides.entry(key(middle)).or_insert_with(|| {
            let first = crossings.len();
            let at = |node| search.lattice.at_node(node);
            crossings.extend(search.crossings([at(start), at(middle), at(end)]));
            first..crossings.len()
        });
        round.extend(found.clone());
    }

    /// Joins each rising crossing to the next, or each to the one before. The longer chords are taken, since
    /// they follow a thin strip through the cell where the others would cut it.
    fn chords(&self, round: &[usize]) -> SmallVec<[[usize; 2]; 2]> {
        let count = round.len();
        let [forwards, backwards] = [1, count.max(1) - 1].map(|step| {
            let chord = |nth: usize| [round[nth], round[(nth + step) % count]];
            SmallVec::from_iter((0..count).step_by(2).map(chord))
        });
        let length = |chords: &[[usize; 2]]| -> f64 {
            let ends = chords
                .iter()
                .map(|ends| ends.map(|end| self.crossings[end].place));
            ends.map(|[from, to]| from.distance(to)).sum()
        };
        match count > 2 && length(&backwards) > length(&forwards) {
            true => backwards,
            false => forwards,
        }
    }

    /// A short chord may cut off the tip of a cusp, and one with a break at one end hides where a line stops.
    fn is_doubtful(&self, chord: [usize; 2], cell: Cell) -> bool {
        let ([from, to], lattice) = (chord.map(|end| self.crossings[end]), self.search.lattice);
        let is_along_a_side = [[0, 0], [2, 2]].into_iter().any(|halves| {
            let corner = lattice.place_of(cell.node(halves));
            [from.place.x, to.place.x] == [corner.x; 2]
                || [from.place.y, to.place.y] == [corner.y; 2]
        });
        is_along_a_side
            || from.place.distance(to.place) <= lattice.pixels(cell.side) / 16.0
            || (from.passage == Passage::Break) != (to.passage == Passage::Break)
    }

    /// Whether the contour keeps close to a chord, once that has been bent at the points that this adds.
    fn follow(&self, [from, to]: [Point; 2], halvings: u32, bends: &mut Vec<Point>) -> bool {
        let (search, lattice, way) = (self.search, self.search.lattice, to - from);
        let beside = |place: Point, reach: f64| {
            let aside = way.turn_90() * (reach / way.length());
            [lattice.at(place - aside), lattice.at(place + aside)]
        };
        let is_near = |share: f64| {
            let place = from + way * share;
            let [left, right] = beside(place, TOLERANCE.min(way.length() / 8.0).max(lattice.blur));
            match search.is_above(left) != search.is_above(right) {
                // The function is higher on a chord's left. If it is not, some other stretch of the contour is near.
                true => search.is_above(left),
                false => {
                    left.piece != right.piece
                        || !search
                            .crossings([left, lattice.at(place), right])
                            .is_empty()
                }
            }
        };
        if is_near(0.3) && is_near(0.7) {
            return true;
        }
        let Some(halvings) = halvings.checked_sub(1) else {
            return false;
        };
        let [left, right] = beside(from.midpoint(to), way.length() / 8.0);
        let bend = search
            .plain_root(left, right)
            .filter(|_| search.is_above(left));
        bend.is_some_and(|bend| {
            let has_first_half = self.follow([from, bend], halvings, bends);
            bends.push(bend);
            has_first_half && self.follow([bend, to], halvings, bends)
        })
    }

    /// Whether the contour runs against a chord at one of its ends, as it does after the tip of a thin cusp.
    fn doubles_back(&self, [from, to]: [Point; 2]) -> bool {
        let search = self.search;
        let is_above = |place| search.is_above(search.lattice.at(place));
        let mut reaches = [1e-2, 1e-3, 1e-4]
            .into_iter()
            .filter(|&reach| reach > search.lattice.blur);
        reaches.any(|reach| {
            let aside = (to - from).normalize().turn_90() * reach;
            [from, to]
                .into_iter()
                .any(|end| is_above(end + aside) && !is_above(end - aside))
        })
    }
}
