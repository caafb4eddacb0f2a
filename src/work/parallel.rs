//! Sharing many small pieces of work among all cores.

use std::cell::Cell;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use super::Brake;

/// A web page has no threads, and cannot tell its cores.
static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));

thread_local! {
    /// Whether the other cores are busy already, with the work that this thread's is a part of.
    static IS_SHARING: Cell<bool> = const { Cell::new(false) };
}

/// Gives the result of `work` for each index below `count`, in order. All of it is under this thread's brake.
pub fn in_parallel<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let threads = CORES.min(count / 2);
    if threads < 2 || IS_SHARING.get() {
        return (0..count).map(work).collect();
    }
    let (next, brake) = (AtomicUsize::new(0), Brake::current());
    let length = (count / threads / 16).clamp(1, 256);
    let next_run = || {
        let start = next.fetch_add(length, Relaxed);
        let indices = start..count.min(start + length);
        (start < count).then(|| (start, Vec::from_iter(indices.map(&work))))
    };
    let share = || {
        IS_SHARING.set(true);
        let runs = Brake::over(brake.clone(), || {
            Vec::from_iter(std::iter::from_fn(&next_run))
        });
        IS_SHARING.set(false);
        runs
    };
    let mut runs = thread::scope(|scope| {
        // A thread that the system refuses leaves its share to the others.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, share).ok();
        let others = Vec::from_iter((1..threads).filter_map(spawn));
        let mut runs = share();
        for other in others {
            runs.extend((other.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        runs
    });
    runs.sort_unstable_by_key(|&(start, _)| start);
    runs.into_iter().flat_map(|(_, results)| results).collect()
}

/// A time after which some work is to be put off, to go on in a later frame.
#[derive(Clone, Copy)]
pub struct Deadline {
    /// This gives the time in seconds.
    pub clock: fn() -> f64,
    pub seconds: f64,
}

impl Deadline {
    pub const NONE: Self = Self {
        clock: || 0.0,
        seconds: f64::INFINITY,
    };

    pub fn has_passed(self) -> bool {
        (self.clock)() > self.seconds || super::is_stopped()
    }
}
