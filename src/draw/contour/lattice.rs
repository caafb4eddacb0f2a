//! The function as it lies on the canvas, with a count of the work that it has taken.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use kurbo::{Insets, Point, Rect};

use crate::curve;
use crate::draw::Frame;
use crate::formula::Sample;
use crate::measure::Interval;

pub(super) type QuickMap<K, V> = HashMap<K, V, foldhash::fast::FixedState>;

/// A point of the lattice, counted in its finest steps from the top left.
pub(super) type Node = [i32; 2];

/// The side of one of the first cells, in steps.
pub(super) const FIRST_SIDE: i32 = 1 << 16;
/// The same in pixels, for a function that is cheap to work out.
const FIRST_PIXELS: f64 = 8.0;
/// The lattice overhangs the view by odd amounts, so that round numbers do not fall on its lines.
const OVERHANG: Insets = Insets::new(1.37, 1.71, 2.19, 1.13);

/// If the work allows for fewer first cells than this, whole contours may go unseen.
const FEWEST_CELLS: f64 = 100.0;

/// A place on the canvas, with what the function is there.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub place: Point,
    pub value: f64,
    /// There is none where the function has no value.
    pub piece: Option<u16>,
}

impl Stop {
    fn without_value(place: Point) -> Self {
        let (value, piece) = (f64::NAN, None);
        Self {
            place,
            value,
            piece,
        }
    }
}

pub(super) struct Lattice<'a> {
    function: &'a dyn Fn(curve::Point) -> Sample,
    frame: &'a Frame,
    area: Rect,
    /// How many of the first cells lie across it, and how many down it.
    pub counts: [i32; 2],
    /// Places that are fewer pixels apart than this differ only by rounding.
    pub blur: f64,
    pub is_coarse: bool,
    known: RefCell<QuickMap<Node, (f64, Option<u16>)>>,
    /// Work is counted in operations.
    allowance: usize,
    spent: Cell<usize>,
    /// The present level may spend up to here.
    limit: Cell<usize>,
}

impl<'a> Lattice<'a> {
    pub fn new(
        function: &'a dyn Fn(curve::Point) -> Sample,
        frame: &'a Frame,
        allowance: usize,
    ) -> Self {
        let area = frame.rect + OVERHANG;
        let trials = [(0.13, 0.41), (0.87, 0.59), (0.41, 0.87), (0.59, 0.13)];
        let cost_at =
            |(x, y)| function((frame.view.x.at(x), frame.view.y.at(y)).into()).cost as f64;
        let usual_cost = trials.into_iter().map(cost_at).sum::<f64>() / 4.0;
        // A cell takes four values, and the first cells may take an eighth of the allowance.
        let most_cells = allowance.max(1) as f64 / (32.0 * usual_cost);
        let side = (area.area() / most_cells).sqrt();
        let count = |length: f64| (length / side.max(FIRST_PIXELS)).ceil().clamp(1.0, 4096.0);
        let blur = |axis: Interval, length: f64| {
            let far = if axis.max > -axis.min {
                axis.max
            } else {
                axis.min
            };
            let next = far * (1.0 + 4.0 * f64::EPSILON);
            (axis.fraction_of(next) - axis.fraction_of(far)).abs() * length
        };
        let blur = blur(frame.view.x, area.width()).max(blur(frame.view.y, area.height()));
        Self {
            function,
            frame,
            area,
            counts: [area.width(), area.height()].map(|length| count(length) as i32),
            blur: blur.max(1e-12),
            is_coarse: most_cells < FEWEST_CELLS,
            known: RefCell::default(),
            allowance,
            spent: Cell::new(0),
            limit: Cell::new(allowance),
        }
    }

    pub fn at(&self, place: Point) -> Stop {
        // Outlines must still be closed once the work has run out, but not at any price.
        if self.spent.get() / 2 > self.allowance {
            return Stop::without_value(place);
        }
        let Sample { value, piece, cost } = (self.function)(self.frame.data_from_canvas(place));
        self.spend(cost);
        let piece = (!value.is_nan()).then_some(piece);
        Stop {
            place,
            value,
            piece,
        }
    }

    /// A node outside the lattice lies on its border and has no value, which closes every outline there.
    pub fn at_node(&self, node: Node) -> Stop {
        let ends = self.counts.map(|count| count * FIRST_SIDE);
        let within = [0, 1].map(|axis| node[axis].clamp(0, ends[axis]));
        let [across, down] = [0, 1].map(|axis| f64::from(within[axis]) / f64::from(ends[axis]));
        let place = self.area.origin() + (across * self.area.width(), down * self.area.height());
        if within != node {
            return Stop::without_value(place);
        }
        let mut known = self.known.borrow_mut();
        let &mut (value, piece) = known.entry(node).or_insert_with(|| {
            let stop = self.at(place);
            (stop.value, stop.piece)
        });
        Stop {
            place,
            value,
            piece,
        }
    }

    /// About how many pixels some steps come to.
    pub fn pixels(&self, steps: i32) -> f64 {
        let [across, down] = self.counts.map(f64::from);
        let first = (self.area.width() / across).max(self.area.height() / down);
        first * f64::from(steps) / f64::from(FIRST_SIDE)
    }

    pub fn spend(&self, operations: usize) {
        self.spent.set(self.spent.get() + operations);
    }

    /// Lets the next level take this share of the work that is left.
    pub fn allow_share(&self, share: f64) {
        let left = self.allowance.saturating_sub(self.spent.get());
        (self.limit).set(self.spent.get() + (share * left as f64) as usize);
    }

    pub fn is_spent(&self) -> bool {
        self.spent.get() >= self.limit.get() || crate::work::is_stopped()
    }
}
