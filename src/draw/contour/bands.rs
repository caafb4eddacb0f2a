//! How a map sorts the values of its quantity.

/// The stretches between some levels.
#[derive(Clone, Debug, Default)]
pub struct Bands {
    /// These rise.
    pub levels: Vec<f64>,
    /// If the quantity has only a few whole values, this has the one in each band.
    pub classes: Vec<f64>,
    /// Whether it is least at one place, and not all over a region.
    pub has_one_least: bool,
}

impl Bands {
    /// How many levels lie below a value.
    pub fn of(&self, value: f64) -> usize {
        self.levels.partition_point(|&level| level < value)
    }

    /// Whether a contour runs between two values, or the edge of where there are any.
    pub(super) fn part(&self, a: f64, b: f64) -> bool {
        match (a.is_nan(), b.is_nan()) {
            (false, false) if self.classes.is_empty() => self.of(a) != self.of(b),
            (false, false) => a != b,
            (a, b) => a != b,
        }
    }
}
