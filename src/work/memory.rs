//! Counts memory as it is asked for.
//!
//! Members, repeats, panels, insets and pixels all multiply one another. Their one common measure is the
//! memory that they ask for, so a new kind of part is counted with no code of its own.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::time::Duration;

use super::account::Account;

/// The most memory that may be held at once.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    pub gigabytes: f64,
}

impl Default for Bound {
    fn default() -> Self {
        Self { gigabytes: 1.5 }
    }
}

static HELD: AtomicIsize = AtomicIsize::new(0);
/// The bytes of the bound that is enforced.
static ENFORCED: AtomicIsize = AtomicIsize::new(isize::MAX);
/// The bytes beyond which a thread has been refused, or else 0.
static REFUSED_AT: AtomicIsize = AtomicIsize::new(0);

pub(super) fn held() -> isize {
    HELD.load(Relaxed)
}

impl Bound {
    pub const NONE: Self = Self {
        gigabytes: f64::INFINITY,
    };

    fn bytes(self) -> isize {
        (self.gigabytes * 1e9) as isize
    }

    /// The most bytes that may be held during some work that starts now. Work always has a little
    /// room, since it may be what frees a larger scene.
    pub(super) fn bytes_from_now(self) -> isize {
        self.bytes().max(held().saturating_add(self.bytes() / 10))
    }

    /// From now on, a thread that would pass the bound waits before it is given the memory. Another
    /// thread must look at [`Self::refusal`] often, and end the process.
    pub fn enforce(self) {
        ENFORCED.store(self.bytes(), Relaxed);
    }

    /// Why a thread is being kept waiting, if one is.
    pub fn refusal() -> Option<String> {
        let gigabytes = REFUSED_AT.load(Relaxed) as f64 / 1e9;
        (gigabytes > 0.0).then(|| Self { gigabytes }.excess())
    }

    /// Says that the bound is too low, and for which part.
    pub(super) fn excess(self) -> String {
        let part = Account::costliest().map(|part| format!(", above all for {part}"));
        let part = part.unwrap_or_default();
        format!(
            "the scene needs more than {} GB of memory{part}",
            self.gigabytes
        )
    }
}

/// The system's allocator, with a count of what it holds.
pub struct CountingAllocator;

/// A thread adds to the shared count in steps of this many bytes, since that is slow.
const STEP: isize = 1 << 16;

/// The system adds about 16 bytes to each block.
fn size_of_block(layout: Layout) -> isize {
    (layout.size() as isize).saturating_add(16)
}

thread_local! {
    static UNCOUNTED: Cell<isize> = const { Cell::new(0) };
}

#[inline]
fn count(bytes: isize) {
    let bytes = UNCOUNTED.get().saturating_add(bytes);
    UNCOUNTED.set(bytes);
    if bytes.abs() >= STEP {
        UNCOUNTED.set(0);
        Account::charge_the_open_one(bytes);
        let most = ENFORCED.load(Relaxed);
        if HELD.fetch_add(bytes, Relaxed).saturating_add(bytes) > most {
            refuse(most);
        }
    }
}

#[cold]
fn refuse(most: isize) {
    REFUSED_AT.store(most, Relaxed);
    // The wait has an end, since this thread may hold a lock that is needed to end the process.
    std::thread::sleep(Duration::from_secs(5));
}

/// Counts some more bytes, and only then allocates them. Where the system has less to give than the
/// bound allows, that is a refusal too.
#[inline]
fn counted(bytes: isize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    count(bytes);
    let block = allocate();
    if block.is_null() && ENFORCED.load(Relaxed) < isize::MAX {
        let megabytes = (held() - bytes) / 1_000_000;
        refuse(megabytes.max(1) * 1_000_000);
    }
    block
}

// Inlined, the counting would be copied to every place that allocates or frees, and swell the program.
// SAFETY: Each call is passed on to the system as it is. Counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for CountingAllocator {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        counted(size_of_block(layout), || unsafe { System.alloc(layout) })
    }

    #[inline(never)]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        counted(size_of_block(layout), || unsafe {
            System.alloc_zeroed(layout)
        })
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let more = size as isize - layout.size() as isize;
        counted(more, || unsafe { System.realloc(block, layout, size) })
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-size_of_block(layout));
        unsafe { System.dealloc(block, layout) }
    }
}
