//! Lists of index ranges.

use std::ops::Range;

/// Ranges in order, with those that touch joined and empty ones dropped.
pub(crate) fn merged<T: Ord + Copy>(mut ranges: Vec<Range<T>>) -> Vec<Range<T>> {
    ranges.retain(|range| !range.is_empty());
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|next, kept| {
        let touches = next.start <= kept.end;
        if touches {
            kept.end = kept.end.max(next.end);
        }
        touches
    });
    ranges
}

/// How many of the indices below `count` pass a test that the early ones pass and the later ones fail.
pub fn count_while(count: usize, passes: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, count);
    while low < high {
        match low.midpoint(high) {
            middle if passes(middle) => low = middle + 1,
            middle => high = middle,
        }
    }
    low
}
