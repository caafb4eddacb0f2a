//! The function as it lies on the canvas, with a count of the work that it has taken.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use kurbo::{Insets, Point, Rect, Vec2};

use crate::curve;
use crate::draw::Frame;
use crate::formula::Sample;
use crate::measure::{Interval, Scale};

/// A point of the lattice, counted in its finest steps from the top left.
pub(super) type Node = [i32; 2];

/// A map from the [`key`]s of nodes.
pub(super) type NodeMap<V> = HashMap<u64, V, foldhash::fast::FixedState>;

/// One number is quicker to hash than two.
pub(super) fn key([x, y]: Node) -> u64 {
    u64::from(x as u32) << 32 | u64::from(y as u32)
}

/// The side of one of the first cells, in steps.
pub(super) const FIRST_SIDE: i32 = 1 << 16;
/// The same in pixels, for a function that is cheap to work out.
const FIRST_PIXELS: f64 = 8.0;
/// In a large picture they are larger, so that there are about this many.
const MOST_CELLS: f64 = 6_000.0;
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
    /// If both axes are linear, this has the data at the frame's origin, and its change in each pixel.
    linear: Option<[curve::Point; 2]>,
    area: Rect,
    /// The pixels in one step across, and in one step down.
    step: Vec2,
    /// How many of the first cells lie across it, and how many down it.
    pub counts: [i32; 2],
    /// Places that are fewer pixels apart than this differ only by rounding.
    pub blur: f64,
    pub is_coarse: bool,
    /// The samples of the first cells, row by row.
    first: Vec<(f64, Option<u16>)>,
    /// The samples at finer nodes, which all levels share.
    finer: RefCell<NodeMap<(f64, Option<u16>)>>,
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
        let side = (area.area() / most_cells.min(MOST_CELLS)).sqrt();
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
        let [columns, rows] = [area.width(), area.height()].map(count);
        let mut lattice = Self {
            function,
            frame,
            linear: linear(frame),
            area,
            step: Vec2::new(area.width() / columns, area.height() / rows) / f64::from(FIRST_SIDE),
            counts: [columns as i32, rows as i32],
            blur: blur.max(1e-12),
            is_coarse: most_cells < FEWEST_CELLS,
            first: Vec::new(),
            finer: RefCell::default(),
            allowance,
            spent: Cell::new(0),
            limit: Cell::new(allowance),
        };
        let [across, down] = lattice
            .counts
            .map(|count| (0..2 * count + 1).map(|nth| nth * (FIRST_SIDE / 2)));
        let mut first = Vec::with_capacity(across.len() * down.len());
        for y in down {
            first.extend(across.clone().map(|x| lattice.sample([x, y])));
        }
        lattice.first = first;
        lattice
    }

    pub fn at(&self, place: Point) -> Stop {
        // Outlines must still be closed once the work has run out, but not at any price.
        if self.spent.get() / 2 > self.allowance {
            return Stop::without_value(place);
        }
        let offset = place - self.frame.rect.origin();
        let Sample { value, piece, cost } = (self.function)(match self.linear {
            Some([start, rate]) => {
                (start.x + offset.x * rate.x, start.y + offset.y * rate.y).into()
            }
            None => self.frame.data_from_canvas(place),
        });
        self.spend(cost);
        let piece = (!value.is_nan()).then_some(piece);
        Stop {
            place,
            value,
            piece,
        }
    }

    /// A node outside the lattice lies on its border and has no value, which closes every outline there.
    #[inline]
    pub fn at_node(&self, node @ [x, y]: Node) -> Stop {
        const HALF: i32 = FIRST_SIDE / 2;
        let [columns, rows] = self.counts;
        let within = [
            x.min(columns * FIRST_SIDE).max(0),
            y.min(rows * FIRST_SIDE).max(0),
        ];
        let place = self.place_of(within);
        let (value, piece) = if within != node {
            return Stop::without_value(place);
        } else if (x | y) % HALF == 0 {
            self.first[(y / HALF * (2 * columns + 1) + x / HALF) as usize]
        } else {
            self.finer_sample(node)
        };
        Stop {
            place,
            value,
            piece,
        }
    }

    fn finer_sample(&self, node: Node) -> (f64, Option<u16>) {
        *self
            .finer
            .borrow_mut()
            .entry(key(node))
            .or_insert_with(|| self.sample(node))
    }

    fn sample(&self, node: Node) -> (f64, Option<u16>) {
        let stop = self.at(self.place_of(node));
        (stop.value, stop.piece)
    }

    pub fn place_of(&self, [x, y]: Node) -> Point {
        self.area.origin() + (f64::from(x) * self.step.x, f64::from(y) * self.step.y)
    }

    /// About how many pixels some steps come to.
    pub fn pixels(&self, steps: i32) -> f64 {
        self.step.x.max(self.step.y) * f64::from(steps)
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

fn linear(frame: &Frame) -> Option<[curve::Point; 2]> {
    let Frame { rect, view, .. } = *frame;
    let [start, end] =
        [rect.origin(), (rect.x1, rect.y1).into()].map(|corner| frame.data_from_canvas(corner));
    let rate = (
        (end.x - start.x) / rect.width(),
        (end.y - start.y) / rect.height(),
    );
    ([view.x.scale, view.y.scale] == [Scale::Linear; 2] && !frame.logarithms.any())
        .then_some([start, rate.into()])
}
