//! The values at which a map has contours, and how they are written.

use super::traced::round_step;
use crate::curve::{Point, in_order, simplest_near};
use crate::draw::Frame;
use crate::draw::contour::Bands;
use crate::draw::inputs::{HasSlots, Slot};
use crate::draw::label::number::scientific;
use crate::measure::{Levels, Number, Scale};

/// A map has at most this many levels.
pub const MOST_LEVELS: usize = 100;

/// A quantity with up to this many values, which are all whole, has a region for each.
const MOST_CLASSES: usize = 16;

impl HasSlots for Levels {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        if let Self::At(levels) = self {
            levels.slots(found);
        }
    }
}

impl Levels {
    /// The bands of a formula in x and y, in a view.
    pub(super) fn in_view(&self, quantity: &dyn Fn(Point) -> f64, frame: &Frame) -> Bands {
        let (view, shares) = (frame.view, Scale::Linear.spread((0.003, 0.996), 28));
        let row = |&up: &f64| {
            (shares.iter()).map(move |&across| Point::new(view.x.at(across), view.y.at(up)))
        };
        self.bands(
            &finite_in_order(shares.iter().flat_map(row).map(quantity).collect()),
            round_levels,
        )
    }

    /// The bands of a measure that has these values. An error or an energy may run over many powers of ten,
    /// and an overshoot may be 0 all over a region, which then has a contour of its own.
    pub fn for_measure(&self, values: Vec<f64>) -> Bands {
        let values = finite_in_order(values);
        let is_flat = values.first() == values.get(values.len() / 100 + 2);
        let round = |count, values: &[f64]| {
            let levels = powers_of_ten(count, values).or_else(|| round_levels(count, values))?;
            Some([&values[..usize::from(is_flat)], &levels].concat())
        };
        let bands = self.bands(&values, round);
        Bands {
            has_one_least: bands.classes.is_empty() && !is_flat,
            ..bands
        }
    }

    fn bands(&self, values: &[f64], round: impl Fn(usize, &[f64]) -> Option<Vec<f64>>) -> Bands {
        let mut classes = values.to_vec();
        classes.dedup();
        let are_few =
            classes.len() <= MOST_CLASSES && classes.iter().all(|class| class.fract() == 0.0);
        if !are_few || matches!(self, Self::At(_)) {
            classes.clear();
        }
        let levels = match self {
            Self::At(levels) => levels.iter().map(Number::now).collect(),
            _ if are_few => classes
                .windows(2)
                .map(|pair| pair[0].midpoint(pair[1]))
                .collect(),
            Self::About(count) => round(*count, values).unwrap_or_default(),
        };
        Bands {
            levels: in_order(levels.into_iter().filter(|level: &f64| level.is_finite())),
            classes,
            has_one_least: false,
        }
    }
}

fn finite_in_order(mut values: Vec<f64>) -> Vec<f64> {
    values.retain(|value| value.is_finite());
    values.sort_by(f64::total_cmp);
    values
}

/// Round levels at about equal ratios, if most of some rising values lie far below the rest.
fn powers_of_ten(count: usize, values: &[f64]) -> Option<Vec<f64>> {
    let (low, high) = (
        *values.get(values.len() / 200)?,
        values[values.len() - 1 - values.len() / 50],
    );
    let decades = (high / low).log10();
    (values[0] > 0.0 && decades > 1.0 && values[values.len() / 2] < high / 4.0).then_some(())?;
    let each_decade: &[f64] = match count as f64 / decades {
        5.0.. => &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
        2.5.. => &[1.0, 2.0, 5.0],
        1.5.. => &[1.0, 3.0],
        _ => &[1.0],
    };
    let stride = (decades / count as f64).round().max(1.0) as usize;
    let powers = (low.log10().floor() as i32..=high.log10() as i32).step_by(stride);
    let levels = powers.flat_map(|power| {
        each_decade
            .iter()
            .map(move |round| round * 10_f64.powi(power))
    });
    Some(levels.filter(|level| (low..high).contains(level)).collect())
}

/// Round levels at equal steps, across some rising values.
fn round_levels(count: usize, values: &[f64]) -> Option<Vec<f64>> {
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
