//! Quarters the cells of a lattice until a contour is straight within each.

use std::collections::{HashSet, VecDeque};
use std::ops::{Range, RangeInclusive};

use kurbo::Point;
use smallvec::SmallVec;

use super::edges::{Crossing, Passage, Search};
use super::lattice::{FIRST_SIDE, Lattice, Node, QuickMap};
use super::outlines::Contour;

/// A chord is this many pixels from the contour at most, where it is tried.
const TOLERANCE: f64 = 0.04;
/// A cell of this many pixels is not quartered.
const FINEST: f64 = 0.03;
/// A cell of this many pixels is not quartered merely because the function wavers in it.
const SEARCHED: f64 = 2.5;
/// Quartering a cell is as much work as this many operations.
const COST_OF_A_SPLIT: usize = 4_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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
    /// The second differences along its three rows and its three columns.
    bends: [f64; 6],
    /// The same through its middle, in four directions and for steps of equal length.
    middle_bends: [f64; 4],
    /// How many of the function's pieces they lie on.
    pieces: usize,
}

impl Relief {
    fn of(cell: Cell, lattice: &Lattice) -> Self {
        let samples: [_; 9] =
            std::array::from_fn(|nth| lattice.at_node(cell.node([nth as i32 % 3, nth as i32 / 3])));
        let values = samples.map(|sample| sample.value);
        let bend = |middle: usize, step: usize| {
            values[middle - step] + values[middle + step] - 2.0 * values[middle]
        };
        let is_on_new_piece = |&nth: &usize| {
            samples[..nth]
                .iter()
                .all(|earlier| earlier.piece != samples[nth].piece)
        };
        Self {
            low: values.into_iter().fold(f64::NAN, f64::min),
            high: values.into_iter().fold(f64::NAN, f64::max),
            bends: [(1, 1), (4, 1), (7, 1), (3, 3), (4, 3), (5, 3)]
                .map(|(at, step)| bend(at, step)),
            middle_bends: [bend(4, 1), bend(4, 3), bend(4, 2) / 2.0, bend(4, 4) / 2.0],
            pieces: (0..9).filter(is_on_new_piece).count(),
        }
    }

    /// How far the function may stray from its samples, with plenty to spare.
    fn slack(&self) -> f64 {
        let bends = self.bends.iter().chain(&self.middle_bends);
        5.0 * bends.fold(0.0, |most, bend| bend.abs().max(most))
    }

    /// The levels that the function may reach.
    fn reach(&self) -> RangeInclusive<f64> {
        match self.pieces == 1 && self.slack().is_finite() {
            true => self.low - self.slack()..=self.high + self.slack(),
            false => f64::NEG_INFINITY..=f64::INFINITY,
        }
    }

    /// Whether the function may turn back within the cell, and so hide a contour from its samples.
    fn wavers_about(&self, level: f64) -> bool {
        match self.pieces {
            1 => self.slack() > self.high - self.low && self.reach().contains(&level),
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

struct Tracer<'a> {
    search: Search<'a>,
    waiting: VecDeque<Cell>,
    /// The first cells that have been taken up.
    taken: HashSet<Cell, foldhash::fast::FixedState>,
    /// The middles of the sides of every cell that has been quartered.
    halved: HashSet<Node, foldhash::fast::FixedState>,
    /// The crossings of each side that has been searched, by its middle. They run rightwards or down.
    sides: QuickMap<Node, Range<usize>>,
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
        taken: waiting.iter().copied().collect(),
        waiting,
        halved: HashSet::default(),
        sides: QuickMap::default(),
        crossings: Vec::new(),
        tips: Vec::new(),
    };
    let mut settled = Vec::new();
    while !tracer.waiting.is_empty() {
        // Large cells go first, so that work which runs out leaves the whole view equally rough.
        while let Some(cell) = tracer.waiting.pop_front() {
            settled.extend(tracer.settle(cell).map(|round| (cell, round)));
        }
        // Smaller neighbours may since have found other crossings on a cell's sides.
        settled.retain(|(cell, round)| {
            let stands = tracer.round(*cell) == *round;
            tracer.waiting.extend((!stands).then_some(*cell));
            stands
        });
    }
    let mut next = vec![None; tracer.crossings.len()];
    for [from, to] in settled.iter().flat_map(|(_, round)| tracer.chords(round)) {
        next[from] = Some(to);
    }
    Contour::joining(&tracer.crossings, next, &tracer.tips)
}

impl Tracer<'_> {
    /// Gives a cell's crossings if chords between them will do, and otherwise quarters it.
    fn settle(&mut self, cell: Cell) -> Option<Round> {
        let Search { lattice, level } = self.search;
        if !cell.is_in(lattice) || lattice.is_spent() {
            return Some(self.round(cell));
        }
        let (relief, size) = (Relief::of(cell, lattice), lattice.pixels(cell.side));
        let wavers = relief.wavers_about(level);
        if size <= SEARCHED || !wavers {
            let round = self.round(cell);
            let has_tip = round.is_empty() && relief.has_tip_at(level);
            if size <= FINEST.max(8.0 * lattice.blur) || cell.side < 4 {
                (self.tips).extend(has_tip.then(|| lattice.at_node(cell.node([1, 1])).place));
                return Some(round);
            }
            let may_turn = wavers || relief.pieces > 1;
            let will_do =
                |chord| self.is_true(chord, cell) && !(may_turn && self.doubles_back(chord));
            if !has_tip && self.chords(&round).into_iter().all(will_do) {
                return Some(round);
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
        for [across, down] in [[1, 0], [2, 1], [1, 2], [0, 1]] {
            self.halved.insert(cell.node([across, down]));
            // What the quarters find on this side must be joined up beyond it.
            let corner = cell.node([2 * across - 2, 2 * down - 2]);
            let neighbour = Cell { corner, ..cell };
            if cell.side == FIRST_SIDE && self.taken.insert(neighbour) {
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
        if self.halved.contains(&middle) {
            self.add_side(start, middle, round);
            return self.add_side(middle, end, round);
        }
        let (search, crossings) = (self.search, &mut self.crossings);
        let found = self.sides.entry(middle).or_insert_with(|| {
            let first = crossings.len();
            let stops = [start, middle, end].map(|node| search.lattice.at_node(node));
            crossings.extend(search.crossings(stops));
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

    /// Whether the contour keeps close to a chord of a cell.
    fn is_true(&self, chord: [usize; 2], cell: Cell) -> bool {
        let ([from, to], search) = (chord.map(|end| self.crossings[end]), self.search);
        let (way, lattice) = (to.place - from.place, search.lattice);
        let reach = TOLERANCE.min(way.length() / 8.0).max(lattice.blur);
        let aside = way.normalize().turn_90() * reach;
        let is_near = |share: f64| {
            let place = from.place + way * share;
            let [left, right] = [place - aside, place + aside].map(|place| lattice.at(place));
            match [left, right].map(|stop| search.is_above(stop)) {
                // The function is higher on a chord's left. If it is not, some other stretch of the contour is near.
                [is_left_above, is_right_above] if is_left_above != is_right_above => is_left_above,
                _ => {
                    left.piece != right.piece
                        || !search
                            .crossings([left, lattice.at(place), right])
                            .is_empty()
                }
            }
        };
        let is_along_a_side = [[0, 0], [2, 2]].into_iter().any(|halves| {
            let corner = lattice.at_node(cell.node(halves)).place;
            [from.place.x, to.place.x] == [corner.x; 2]
                || [from.place.y, to.place.y] == [corner.y; 2]
        });
        // A short chord may cut off the tip of a cusp, and one with a break at one end hides where a line stops.
        way.length() > lattice.pixels(cell.side) / 16.0
            && !is_along_a_side
            && (from.passage == Passage::Break) == (to.passage == Passage::Break)
            && [0.3, 0.7].into_iter().all(is_near)
    }

    /// Whether the contour runs against a chord at one of its ends, as it does after the tip of a thin cusp.
    fn doubles_back(&self, chord: [usize; 2]) -> bool {
        let ([from, to], search) = (chord.map(|end| self.crossings[end].place), self.search);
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
