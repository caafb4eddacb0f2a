//! Searching and ordering lists of floating-point numbers, which the standard library leaves out.

use std::ops::Sub;

/// The first of the items that cost least.
pub fn least_by<T>(items: impl IntoIterator<Item = T>, cost: impl Fn(&T) -> f64) -> Option<T> {
    let items = items.into_iter();
    items.min_by(|a, b| cost(a).total_cmp(&cost(b)))
}

/// The last of the items that are worth most.
pub fn greatest_by<T>(items: impl IntoIterator<Item = T>, worth: impl Fn(&T) -> f64) -> Option<T> {
    let items = items.into_iter();
    items.max_by(|a, b| worth(a).total_cmp(&worth(b)))
}

/// The least and the greatest number, leaving out NaN. If there are none, it gives ∞ and −∞.
pub fn min_max(numbers: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let widen = |(min, max): (f64, f64), number| (min.min(number), max.max(number));
    let empty = (f64::INFINITY, f64::NEG_INFINITY);
    numbers.into_iter().fold(empty, widen)
}

/// The numbers in rising order, with none twice.
pub fn in_order(numbers: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_by(f64::total_cmp);
    numbers.dedup();
    numbers
}

/// The step from each item to the next.
pub fn differences<T: Copy + Sub<Output = T>>(items: &[T]) -> impl Iterator<Item = T> + Clone {
    items.windows(2).map(|pair| pair[1] - pair[0])
}

/// The size of the largest number, or 0 if there are none.
pub fn largest_size(numbers: impl IntoIterator<Item = f64>) -> f64 {
    numbers.into_iter().map(f64::abs).fold(0.0, f64::max)
}
