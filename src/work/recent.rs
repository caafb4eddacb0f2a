//! Remembering the latest results of some work.

use std::collections::VecDeque;
use std::fmt;
use std::sync::{Arc, Mutex};

use super::locked;

/// About this many points are remembered, in as few or as many results as these.
const POINTS: usize = 2_500_000;
const FEWEST: usize = 3;
const MOST: usize = 128;

/// Some results with their sizes, from the one that was used last. Clones share them. What it holds changes
/// no result, and so any two are equal.
#[derive(Clone)]
pub struct Recent<T>(Arc<Mutex<VecDeque<(T, usize)>>>);

impl<T> PartialEq for Recent<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Recent<T> {}

impl<T> fmt::Debug for Recent<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Recent")
    }
}

impl<T> Default for Recent<T> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<T: Clone> Recent<T> {
    pub fn find(&self, is_it: impl Fn(&T) -> bool) -> Option<T> {
        let mut all = locked(&self.0);
        let index = all.iter().position(|(result, _)| is_it(result))?;
        let found = all.remove(index)?;
        all.push_front(found.clone());
        Some(found.0)
    }

    /// Keeps a result that takes the memory of this many points, unless it comes from work that was stopped.
    pub fn keep(&self, result: T, size: usize) {
        if super::is_stopped() {
            return;
        }
        let mut all = locked(&self.0);
        all.push_front((result, size));
        let mut total = 0;
        let within = all.iter().take_while(|(_, size)| {
            total += size;
            total <= POINTS
        });
        let count = within.count().clamp(FEWEST, MOST);
        all.truncate(count);
    }
}
