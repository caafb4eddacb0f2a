//! The values at which a map has contours, and how they are written.

use super::traced::round_step;
use crate::curve::{Point, in_order, simplest_near};
use crate::draw::Frame;
use crate::draw::inputs::{HasSlots, Slot};
use crate::draw::label::number::scientific;
use crate::measure::{Number, Scale};

/// A map has at most this many levels.
pub const MOST_LEVELS: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub enum Levels {
    /// About this many round values, across those that the quantity has in the view.
    About(usize),
    At(Vec<Number>),
}

impl Default for Levels {
    fn default() -> Self {
        Self::About(10)
    }
}

impl HasSlots for Levels {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        if let Self::At(levels) = self {
            levels.slots(found);
        }
    }
}

impl Levels {
    /// The levels of a quantity in a view, from the lowest up.
    pub(super) fn values(&self, quantity: &dyn Fn(Point) -> f64, frame: &Frame) -> Vec<f64> {
        let levels = match self {
            Self::About(count) => round_levels(*count, quantity, frame).unwrap_or_default(),
            Self::At(levels) => levels.iter().map(Number::now).collect(),
        };
        in_order(levels.into_iter().filter(|level| level.is_finite()))
    }
}

fn round_levels(count: usize, quantity: &dyn Fn(Point) -> f64, frame: &Frame) -> Option<Vec<f64>> {
    let (view, shares) = (frame.view, Scale::Linear.spread((0.003, 0.996), 28));
    let row = |&up: &f64| {
        shares
            .iter()
            .map(move |&across| Point::new(view.x.at(across), view.y.at(up)))
    };
    let mut values = Vec::from_iter(
        shares
            .iter()
            .flat_map(row)
            .map(quantity)
            .filter(|value| value.is_finite()),
    );
    values.sort_by(f64::total_cmp);
    let (least, most, tail) = (*values.first()?, *values.last()?, values.len() / 16);
    // The few values beside a pole would otherwise take all the levels.
    let (low, high) = (values[tail], values[values.len() - 1 - tail]);
    let trimmed =
        |end: f64, inner: f64| match (end - inner).abs() > 4.0 * (high - low) && low < high {
            true => inner,
            false => end,
        };
    let (low, high) = (trimmed(least, low), trimmed(most, high));
    let step = round_step(
        (high - low) / (count + 1) as f64,
        &[1.0, 2.0, 2.5, 5.0, 10.0],
    );
    // Differences that are only rounding make no contours.
    let is_flat = step <= 1e-14 * low.abs().max(high.abs());
    let multiples =
        (1..=2 * count as u32).map(|nth| ((low / step).floor() + f64::from(nth)) * step);
    (!is_flat).then(|| multiples.take_while(|&level| level < high).collect())
}

/// Writes each of some rising levels with no more digits than it needs.
pub fn written(levels: &[f64]) -> Vec<String> {
    let gaps = levels.windows(2).map(|pair| pair[1] - pair[0]);
    let gap = gaps.fold(f64::INFINITY, f64::min);
    let write = |&level: &f64| match simplest_near(level, 1e-4 * gap.min(level.abs())) {
        0.0 => "0".to_owned(),
        short if (1e-4..1e6).contains(&short.abs()) => short.to_string().replace('-', "−"),
        short => scientific(short, None),
    };
    levels.iter().map(write).collect()
}
