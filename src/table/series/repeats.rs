//! Making one point of the rows that have the same x.

use crate::curve::{Data, DataPoint};
use crate::table::Repeats;

/// One point for each x, in rising order, and the line of each.
pub fn merge(data: &Data, lines: &[u32], repeats: Repeats) -> (Data, Vec<u32>) {
    let (xs, ys) = (data.xs(), data.ys());
    let mut order: Vec<usize> = (0..xs.len()).collect();
    // Adding 0 makes -0 sort as 0. The sort is stable, so rows with one x stay in the file's order.
    order.sort_by(|&a, &b| (xs[a] + 0.0).total_cmp(&(xs[b] + 0.0)));
    let point = |rows: &[usize]| {
        let (first, last) = (rows[0], rows[rows.len() - 1]);
        let values = rows.iter().map(|&row| ys[row]);
        // The slope of one row says nothing of a value that was made from several.
        let made = |y: f64| (DataPoint::new(xs[first], y), lines[first]);
        let kept = |row: usize| (data.get(row).unwrap_or_default(), lines[row]);
        match repeats {
            _ if rows.len() == 1 => kept(first),
            Repeats::First => kept(first),
            Repeats::Last => kept(last),
            Repeats::Mean => made(mean(values)),
            Repeats::Median => made(median(values.collect())),
        }
    };
    let (points, lines): (Vec<_>, _) = order.chunk_by(|&a, &b| xs[a] == xs[b]).map(point).unzip();
    (points.into_iter().collect(), lines)
}

fn mean(values: impl ExactSizeIterator<Item = f64> + Clone) -> f64 {
    let count = values.len() as f64;
    let mean = values.clone().sum::<f64>() / count;
    // Dividing first rounds more often, so it is kept for a sum that overflows.
    if mean.is_finite() {
        mean
    } else {
        values
            .map(|value| value / count)
            .sum::<f64>()
            .clamp(f64::MIN, f64::MAX)
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_unstable_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}
