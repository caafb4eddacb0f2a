//! Short columns of numbers, for doing the same arithmetic on many places at once.
//!
//! The compiler vectorises a loop over such columns if its body has no branches. A long formula is
//! quickest as several loops: in a single one, each division waits for the one before it.

/// The most places that are worked on together. Their columns stay in the first-level cache.
pub const LANES: usize = 64;

/// Runs `work` compiled for the widest vector instructions that this processor has. The results are
/// the same on every processor. Only inlined code gains, so mark `work` and what it calls
/// `#[inline(always)]`.
#[inline(always)]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => work())
}

/// `N` numbers for each of up to [`LANES`] places.
pub struct Columns<const N: usize>([[f64; LANES]; N]);

impl<const N: usize> Default for Columns<N> {
    fn default() -> Self {
        Self([[0.0; LANES]; N])
    }
}

impl<const N: usize> Columns<N> {
    /// Works out the numbers of the first `count` places.
    #[inline(always)]
    pub fn fill(&mut self, count: usize, numbers: impl Fn(usize) -> [f64; N]) {
        for lane in 0..count.min(LANES) {
            for (column, number) in self.0.iter_mut().zip(numbers(lane)) {
                column[lane] = number;
            }
        }
    }

    /// One of the numbers, for every place.
    pub fn column(&self, index: usize) -> &[f64] {
        &self.0[index]
    }

    /// The numbers of one place.
    #[inline(always)]
    pub fn at(&self, lane: usize) -> [f64; N] {
        let mut numbers = [0.0; N];
        for (number, column) in numbers.iter_mut().zip(&self.0) {
            *number = column[lane];
        }
        numbers
    }
}
