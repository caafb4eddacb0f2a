//! The function as it lies on the canvas, with a count of the work that it has taken.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use kurbo::{Insets, Point, Rect};

use crate::curve;
use crate::draw::Frame;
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

/// What a function is at one place.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// It is NaN where the function has none.
    pub value: f64,
    /// A function that knows where its poles are gives places on either side of one different numbers. A
    /// contour is then found however close it comes to the pole.
    pub piece: u32,
}

impl Sample {
    const NONE: Self = Self {
        value: f64::NAN,
        piece: u32::MAX,
    };
}

/// A place on the canvas, with what the function is there.
pub(super) type Stop = (Point, Sample);

pub(super) struct Lattice<'a> {
    function: &'a dyn Fn(curve::Point) -> Sample,
    frame: &'a Frame,
    area: Rect,
    /// How many of the first cells lie across it, and how many down it.
    pub counts: [i32; 2],
    /// Places that are fewer pixels apart than this differ only by rounding.
    pub blur: f64,
    known: RefCell<QuickMap<Node, Sample>>,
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
        // A cell takes four values, and the first cells may take an eighth of the allowance.
        let side = (32.0 * area.area() / allowance.max(1) as f64).sqrt();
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
            known: RefCell::default(),
            allowance,
            spent: Cell::new(0),
            limit: Cell::new(allowance),
        }
    }

    pub fn at(&self, place: Point) -> Stop {
        self.spend(1);
        let sample = (self.function)(self.frame.data_from_canvas(place));
        let has_value = !sample.value.is_nan();
        (place, if has_value { sample } else { Sample::NONE })
    }

    /// A node outside the lattice lies on its border and has no value, which closes every outline there.
    pub fn at_node(&self, node: Node) -> Stop {
        let ends = self.counts.map(|count| count * FIRST_SIDE);
        let within = [0, 1].map(|axis| node[axis].clamp(0, ends[axis]));
        let [across, down] = [0, 1].map(|axis| f64::from(within[axis]) / f64::from(ends[axis]));
        let place = self.area.origin() + (across * self.area.width(), down * self.area.height());
        if within != node {
            return (place, Sample::NONE);
        }
        let mut known = self.known.borrow_mut();
        (
            place,
            *known.entry(node).or_insert_with(|| self.at(place).1),
        )
    }

    /// About how many pixels some steps come to.
    pub fn pixels(&self, steps: i32) -> f64 {
        let [across, down] = self.counts.map(f64::from);
        let first = (self.area.width() / across).max(self.area.height() / down);
        first * f64::from(steps) / f64::from(FIRST_SIDE)
    }

    /// Counts work that is worth this many values.
    pub fn spend(&self, values: usize) {
        self.spent.set(self.spent.get() + values);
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
