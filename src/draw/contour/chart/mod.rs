//! The contours of a function whose every value is costly, such as one that takes a fit.
//!
//! The view is sampled evenly, on cells that are halved in each *pass*. After a few passes only the cells that a
//! contour crosses are halved, and at last the crossings of their sides are narrowed down. Each pass gives a whole
//! picture, and the work can be put off at any sample. So a rough map shows at once, and then sharpens.

mod estimates;
mod tracing;

use kurbo::{Insets, Point};

use super::bands::Bands;

use super::lattice::{Node, NodeMap, key};

use crate::curve::{self, least_by};
use crate::draw::Frame;
use crate::formula::{Descent, Grid, GridAxis};
use crate::work::{Deadline, in_parallel};

/// The side of a cell of the first pass, in that of the finest. A view is three to six such cells across.
const FIRST_SIDE: i32 = 64;
/// All of the view is sampled down to cells of this side.
const EVEN_SIDE: i32 = 4;
/// The finest cells are about this many pixels wide, unless the view is very large.
const FINEST_PIXELS: f64 = 2.5;
/// The side of one is halved up to this many times, to find where it is crossed.
const HALVINGS: u32 = 3;
/// The search for the least value takes at most this many steps, which places it well within a pixel.
const MOST_STEPS: usize = 500;
/// The first pass may run this many seconds late, since there is nothing to show without it.
const FIRST_GRACE: f64 = 0.02;
/// The lattice stops short of the view by odd amounts, so that round numbers do not fall on its lines.
const SHORTFALL: Insets = Insets::new(0.0137, 0.0171, 0.0219, 0.0113);

/// A function of a place in the data's plane, which is NaN where it has no value.
pub type Costly<'a> = &'a (dyn Fn(curve::Point) -> f64 + Sync);

/// The two ends of a cell's side, from left to right or from top to bottom.
type Side = [Node; 2];

/// Some cells of one size, each by its top left corner.
#[derive(Clone, Debug, Default)]
struct Pass {
    side: i32,
    /// These are the cells that a contour crosses.
    crossed: Vec<Node>,
    bands: Bands,
}

#[derive(Debug)]
pub struct Chart {
    frame: Frame,
    /// How many of the finest cells lie across the view, and how many down it.
    counts: [i32; 2],
    values: NodeMap<f64>,
    /// The last pass that was finished.
    finished: Option<Pass>,
    /// The pass that is under way, with the cells that it has yet to look at, and all that it has taken up.
    pass: Pass,
    waiting: Vec<Node>,
    taken: NodeMap<()>,
    /// The samples along each side that has been narrowed down, each at its share of the way.
    along_sides: NodeMap<Vec<(f64, f64)>>,
    /// The search for the least value, which comes last.
    descent: Option<Descent>,
    is_sharp: bool,
}

impl Chart {
    pub fn new(frame: Frame) -> Self {
        let count = |pixels: f64| {
            (pixels / FINEST_PIXELS / f64::from(FIRST_SIDE))
                .ceil()
                .clamp(3.0, 6.0) as i32
        };
        let [columns, rows] = [frame.rect.width(), frame.rect.height()].map(count);
        // A ring of cells round the view has no values beyond it, which closes every outline there.
        let row = |row| (-1..=columns).map(move |column| [column, row].map(|nth| nth * FIRST_SIDE));
        Self {
            frame,
            counts: [columns * FIRST_SIDE, rows * FIRST_SIDE],
            values: NodeMap::default(),
            finished: None,
            pass: Pass {
                side: FIRST_SIDE,
                ..Pass::default()
            },
            waiting: (-1..=rows).flat_map(row).collect(),
            taken: NodeMap::default(),
            along_sides: NodeMap::default(),
            descent: None,
            is_sharp: false,
        }
    }

    pub fn is_sharp(&self) -> bool {
        self.is_sharp
    }

    /// Goes on until it is sharp or the deadline has passed, and tells whether it has anything new to show.
    /// `choose` gives the bands that suit some values.
    pub fn sharpen(
        &mut self,
        function: Costly,
        choose: &dyn Fn(Vec<f64>) -> Bands,
        deadline: Deadline,
    ) -> bool {
        let seconds = deadline.seconds + FIRST_GRACE;
        let mut has_news = self.finished.is_none()
            && self
                .finish_pass(
                    function,
                    choose,
                    Deadline {
                        seconds,
                        ..deadline
                    },
                )
                .is_some();
        while !self.is_sharp && self.finish_pass(function, choose, deadline).is_some() {
            has_news = true;
        }
        has_news
    }

    fn finish_pass(
        &mut self,
        function: Costly,
        choose: &dyn Fn(Vec<f64>) -> Bands,
        deadline: Deadline,
    ) -> Option<()> {
        if let Some(descent) = &mut self.descent {
            while descent.steps < MOST_STEPS && descent.step(&|at| function((at[0], at[1]).into()))
            {
                (!deadline.has_passed()).then_some(())?;
            }
            self.is_sharp = true;
            return Some(());
        }
        let side = self.pass.side;
        while !self.waiting.is_empty() {
            self.sample_corners(function, deadline)?;
            if side >= EVEN_SIDE {
                self.pass.bands = choose(self.values.values().copied().collect());
            }
            self.follow_contours();
        }
        let has_classes = !self.pass.bands.classes.is_empty();
        let is_last = side == if has_classes { 1 } else { 2 };
        if is_last {
            self.narrow_crossings(function, deadline)?;
        }
        // A thin region may have a class that the even samples missed.
        let bands = has_classes.then(|| choose(self.values.values().copied().collect()));
        if let Some(bands) = bands.filter(|bands| !bands.classes.is_empty()) {
            self.pass.bands = bands;
        }
        self.finished = Some(self.pass.clone());
        if is_last {
            self.descent = self.start_descent(function);
            self.is_sharp = self.descent.is_none();
        } else {
            self.start_next_pass();
        }
        Some(())
    }

    fn sample_corners(&mut self, function: Costly, deadline: Deadline) -> Option<()> {
        let corners = self
            .waiting
            .iter()
            .flat_map(|&cell| corners(cell, self.pass.side));
        let is_wanted = |&node: &Node| self.holds(node) && !self.values.contains_key(&key(node));
        let mut nodes = Vec::from_iter(corners.filter(is_wanted));
        nodes.sort_unstable();
        nodes.dedup();
        let found = in_time(&nodes, deadline, |&node| {
            (self.among_equals(node)).unwrap_or_else(|| self.sample(self.place_of(node), function))
        });
        let is_all = found.len() == nodes.len();
        (self.values).extend(found.into_iter().map(|(node, value)| (key(node), value)));
        is_all.then_some(())
    }

    /// Looks at the waiting cells. A contour that leaves one is followed into the next, however thin its region is.
    fn follow_contours(&mut self) {
        let (cells, length) = (std::mem::take(&mut self.waiting), self.pass.side);
        self.taken.extend(cells.iter().map(|&cell| (key(cell), ())));
        for cell @ [x, y] in cells {
            let crossed = sides(cell, length).map(|side| self.is_crossed(side));
            self.pass
                .crossed
                .extend(crossed.contains(&true).then_some(cell));
            let neighbours = [
                [x, y - length],
                [x + length, y],
                [x, y + length],
                [x - length, y],
            ];
            for (next, _) in neighbours.into_iter().zip(crossed).filter(|own| own.1) {
                if self.taken.insert(key(next), ()).is_none() {
                    self.waiting.push(next);
                }
            }
        }
    }

    fn start_next_pass(&mut self) {
        let (side, half) = (self.pass.side, self.pass.side / 2);
        let mut cells = std::mem::take(&mut self.pass.crossed);
        if half >= EVEN_SIDE {
            let [across, down] = self
                .counts
                .map(|count| (-side..=count).step_by(side as usize));
            cells = down
                .flat_map(|y| across.clone().map(move |x| [x, y]))
                .collect();
        }
        self.waiting = cells
            .into_iter()
            .flat_map(|cell| corners(cell, half))
            .collect();
        self.pass.side = half;
        self.taken.clear();
    }

    fn narrow_crossings(&mut self, function: Costly, deadline: Deadline) -> Option<()> {
        let all = self
            .pass
            .crossed
            .iter()
            .flat_map(|&cell| sides(cell, self.pass.side));
        let is_wanted = |&side: &Side| {
            side.iter().all(|&end| self.holds(end))
                && self.is_crossed(side)
                && !self.along_sides.contains_key(&side_key(side))
        };
        let mut wanted = Vec::from_iter(all.filter(is_wanted));
        wanted.sort_unstable();
        wanted.dedup();
        let found = in_time(&wanted, deadline, |side| {
            let [from, to] = side.map(|end| self.place_of(end));
            let at = |share| self.sample(from.lerp(to, share), function);
            let mut samples = vec![(0.0, self.value(side[0]))];
            self.halve(&mut samples, (1.0, self.value(side[1])), HALVINGS, &at);
            samples
        });
        let is_all = found.len() == wanted.len();
        (self.along_sides).extend(
            found
                .into_iter()
                .map(|(side, samples)| (side_key(side), samples)),
        );
        is_all.then_some(())
    }

    /// Adds samples up to `end`, until the function is straight between any two that a contour parts.
    fn halve(
        &self,
        samples: &mut Vec<(f64, f64)>,
        end: (f64, f64),
        halvings: u32,
        at: &dyn Fn(f64) -> f64,
    ) {
        let start = samples[samples.len() - 1];
        if halvings > 0 && self.pass.bands.part(start.1, end.1) {
            let share = start.0.midpoint(end.0);
            let middle = (share, at(share));
            let is_straight = self.pass.bands.classes.is_empty()
                && (middle.1 - start.1.midpoint(end.1)).abs() < 0.1 * (end.1 - start.1).abs();
            let halvings = if is_straight { 0 } else { halvings - 1 };
            self.halve(samples, middle, halvings, at);
            return self.halve(samples, end, halvings, at);
        }
        samples.push(end);
    }

    fn start_descent(&self, function: Costly) -> Option<Descent> {
        self.pass.bands.has_one_least.then_some(())?;
        let [across, down] = self
            .counts
            .map(|count| (0..=count).step_by(EVEN_SIDE as usize));
        let nodes = down
            .clone()
            .flat_map(|y| across.clone().map(move |x| [x, y]));
        let best = least_by(nodes.filter(|&node| !self.value(node).is_nan()), |&node| {
            self.value(node)
        })?;
        let data = |node| self.frame.data_from_canvas(self.place_of(node));
        let xs = across.map(|x| data([x, 0]).x).collect();
        let ys = down.map(|y| data([0, y]).y).collect();
        let axes = [xs, ys].map(|values| GridAxis {
            values,
            is_free: true,
        });
        let indices = best.map(|steps| f64::from(steps / EVEN_SIDE));
        Some(Descent::new(
            Grid(axes.into()),
            indices.into(),
            function(data(best)),
        ))
    }

    /// The place and the value of the function's least, once that has been found.
    pub fn least(&self) -> Option<(curve::Point, f64)> {
        let (place, value) = self.descent.as_ref().filter(|_| self.is_sharp)?.best();
        Some(((place[0], place[1]).into(), value))
    }

    pub fn bands(&self) -> Option<&Bands> {
        Some(&self.finished.as_ref()?.bands)
    }

    fn is_crossed(&self, [start, end]: Side) -> bool {
        self.pass.bands.part(self.value(start), self.value(end))
    }

    fn holds(&self, node: Node) -> bool {
        (0..2).all(|axis| (0..=self.counts[axis]).contains(&node[axis]))
    }

    fn value(&self, node: Node) -> f64 {
        self.values.get(&key(node)).copied().unwrap_or(f64::NAN)
    }

    /// A node outside the lattice lies on its border.
    fn place_of(&self, node: Node) -> Point {
        let area = self.frame.rect - SHORTFALL;
        let [x, y] = [0, 1]
            .map(|axis| (f64::from(node[axis]) / f64::from(self.counts[axis])).clamp(0.0, 1.0));
        area.origin() + (x * area.width(), y * area.height())
    }
}

/// Does some work on as many items as there is time for, and on one at least. Stopped work gives nothing.
fn in_time<I: Copy + Send + Sync, T: Send>(
    items: &[I],
    deadline: Deadline,
    work: impl Fn(&I) -> T + Sync,
) -> Vec<(I, T)> {
    let found = in_parallel(items.len(), |nth| {
        let result = (nth == 0 || !deadline.has_passed()).then(|| work(&items[nth]))?;
        (!crate::work::is_stopped()).then_some((items[nth], result))
    });
    found.into_iter().flatten().collect()
}

/// A cell's corners, clockwise from the top left.
fn corners([x, y]: Node, side: i32) -> [Node; 4] {
    [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

/// A cell's sides, clockwise from the top.
fn sides(cell: Node, side: i32) -> [Side; 4] {
    let [a, b, c, d] = corners(cell, side);
    [[a, b], [b, c], [d, c], [a, d]]
}

fn side_key([start, end]: Side) -> u64 {
    key([start[0] + end[0], start[1] + end[1]])
}
