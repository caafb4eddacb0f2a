//! Sums over runs of spans, which survive a change to a few of them.

use std::ops::Range;
use std::sync::OnceLock;

/// Keeps the total of each half of a curve, of each half of those, and so on, from the first time that
/// it is needed. So a long run is the sum of a few of them, and a new span spoils only a few.
///
/// A run is kept at the index of its middle, which no other run of two or more spans has.
#[derive(Clone, Debug, Default)]
pub struct Totals<T>(OnceLock<Box<[OnceLock<T>]>>);

/// How to find a total: `of` gives the amount on one span, and `add` joins two amounts.
pub struct Sum<'a, T> {
    pub span_count: usize,
    pub of: &'a dyn Fn(usize) -> T,
    pub add: fn(T, T) -> T,
}

impl<T: Copy> Totals<T> {
    /// The total over some spans, of which there must be at least one. `sum` must always be the same.
    pub fn over(&self, spans: Range<usize>, sum: &Sum<T>) -> T {
        self.within(0..sum.span_count, &spans, sum)
    }

    fn within(&self, run: Range<usize>, wanted: &Range<usize>, sum: &Sum<T>) -> T {
        let middle = run.start.midpoint(run.end);
        let half = |half| self.within(half, wanted, sum);
        let total = || match run.len() {
            1 => (sum.of)(run.start),
            _ if wanted.end <= middle => half(run.start..middle),
            _ if wanted.start >= middle => half(middle..run.end),
            _ => (sum.add)(half(run.start..middle), half(middle..run.end)),
        };
        let empty = || vec![OnceLock::new(); sum.span_count].into();
        let is_whole = wanted.start <= run.start && run.end <= wanted.end;
        match is_whole && (run.len() > 1 || middle == 0) {
            true => *self.0.get_or_init(empty)[middle].get_or_init(total),
            false => total(),
        }
    }

    /// Drops each total that holds this span.
    pub fn forget(&mut self, span: usize) {
        let Some(kept) = self.0.get_mut() else { return };
        kept[0].take();
        let mut run = 0..kept.len();
        while run.len() > 1 {
            let middle = run.start.midpoint(run.end);
            kept[middle].take();
            *(if span < middle {
                &mut run.end
            } else {
                &mut run.start
            }) = middle;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn every_run_has_the_sum_of_its_spans_before_and_after_one_changes() {
        for span_count in 1..=13 {
            let (mut amounts, mut totals) = (Vec::from_iter(0..span_count), Totals::default());
            for changed in 0..span_count {
                amounts[changed] += 100;
                totals.forget(changed);
                let (of, add) = (&|span: usize| amounts[span], |a, b| a + b);
                let sum = Sum {
                    span_count,
                    of,
                    add,
                };
                for run in (0..=span_count).flat_map(|end| (0..end).map(move |start| start..end)) {
                    let expected: usize = amounts[run.clone()].iter().sum();
                    assert_eq!(totals.over(run, &sum), expected);
                }
            }
        }
    }

    #[test]
    fn a_total_after_a_change_reads_only_a_few_spans() {
        let (reads, mut totals) = (Cell::new(0), Totals::default());
        let sum = Sum {
            span_count: 100_000,
            of: &|_| {
                reads.set(reads.get() + 1);
                1
            },
            add: |a, b| a + b,
        };
        assert_eq!(totals.over(0..100_000, &sum), 100_000);
        reads.set(0);
        totals.forget(54_321);
        assert_eq!(totals.over(777..88_888, &sum), 88_111);
        assert!(reads.get() <= 6, "{}", reads.get());
    }
}
