//! Counts the operations that solving takes on this thread, so that integrals within integrals share one limit.

use std::cell::Cell;

use crate::formula::limits;

/// One integral, root or extreme has no value if it takes more than this at a point of a curve. A curve is
/// refused at less, but it is tried at only a few places.
pub const FOR_A_POINT: usize = 2 * limits::SOLVING;

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
    /// The count at which the outermost problem gives up.
    static DEADLINE: Cell<Option<u64>> = const { Cell::new(None) };
}

pub(super) fn spend(operations: usize) {
    SPENT.set(SPENT.get() + operations as u64);
}

pub(super) fn is_used_up() -> bool {
    DEADLINE
        .get()
        .is_some_and(|deadline| SPENT.get() > deadline)
}

/// Runs `work` with this many operations to spend, unless it is part of some work that has a limit already.
pub fn limited<T>(most: usize, work: impl FnOnce() -> T) -> T {
    let outer = DEADLINE.get();
    DEADLINE.set(outer.or(Some(SPENT.get() + most as u64)));
    let result = work();
    DEADLINE.set(outer);
    result
}

/// The same, with the operations that it took.
pub fn measured<T>(most: usize, work: impl FnOnce() -> T) -> (T, usize) {
    let before = SPENT.get();
    let result = limited(most, work);
    (result, (SPENT.get() - before) as usize)
}
