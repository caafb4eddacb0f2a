//! Stopping one piece of work while the process goes on, as the window must.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::account::Account;
use super::memory::{Bound, held};

/// Why some work was stopped.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Stop {
    #[error("the work was stopped")]
    Cancelled,
    #[error("{0}")]
    TooLarge(String),
    #[error("{0}")]
    TooSlow(String),
}

impl Stop {
    pub fn too_slow(time: Duration) -> Self {
        let part = Account::busy().map_or_else(String::new, |part| format!(", at {part}"));
        Self::TooSlow(format!(
            "drawing was stopped after {} s{part}",
            time.as_secs()
        ))
    }
}

/// Stops the work of the threads that are under it: when it is told to, or once memory passes a bound.
///
/// Stopped work does not unwind. Its fits fail and its paths are empty, so it soon runs out, and
/// whoever started it must throw away all that it made.
#[derive(Clone)]
pub struct Brake {
    bound: Bound,
    most_bytes: isize,
    stop: Arc<OnceLock<Stop>>,
}

thread_local! {
    static CURRENT: RefCell<Option<Brake>> = const { RefCell::new(None) };
}

impl Brake {
    pub fn new(bound: Bound) -> Self {
        Self {
            bound,
            most_bytes: bound.bytes_from_now(),
            stop: Arc::default(),
        }
    }

    /// The brake on this thread, which work that is handed to another thread must take along.
    pub fn current() -> Option<Self> {
        CURRENT.with_borrow(Clone::clone)
    }

    /// Puts this thread under a brake, or under none, and gives back the one that it was under.
    pub fn set(brake: Option<Self>) -> Option<Self> {
        CURRENT.replace(brake)
    }

    pub fn over<T>(brake: Option<Self>, work: impl FnOnce() -> T) -> T {
        let outer = Self::set(brake);
        let outcome = work();
        Self::set(outer);
        outcome
    }

    /// Only the first reason counts.
    pub fn stop(&self, why: Stop) {
        self.stop.get_or_init(|| why);
    }

    pub fn reason(&self) -> Option<Stop> {
        self.stop.get().cloned()
    }
}

/// Whether this thread's work is to end. A loop that can run long asks in each turn.
pub fn is_stopped() -> bool {
    let is_stopped = |brake: &Brake| {
        if held() > brake.most_bytes {
            brake
                .stop
                .get_or_init(|| Stop::TooLarge(brake.bound.excess()));
        }
        brake.stop.get().is_some()
    };
    CURRENT.with_borrow(|brake| brake.as_ref().is_some_and(is_stopped))
}
