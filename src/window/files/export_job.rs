//! An export that is running in the background.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use crate::export::{self, Outcome};
use crate::window::wake::Job;
use crate::work::{Brake, Stop};

/// What the export's thread tells the window.
#[derive(Default)]
pub(super) struct Shared {
    pub(super) done: AtomicU64,
    pub(super) total: AtomicU64,
}

pub struct Export {
    pub path: PathBuf,
    pub(super) started: Instant,
    pub(super) shared: Arc<Shared>,
    pub(super) brake: Brake,
    pub(super) job: Job<Result<Outcome, export::Error>>,
}

impl Export {
    /// From 0 to 1.
    pub fn fraction(&self) -> f32 {
        let read = |count: &AtomicU64| count.load(Ordering::Relaxed) as f32;
        (read(&self.shared.done) / read(&self.shared.total).max(1.0)).min(1.0)
    }

    pub fn seconds_left(&self) -> Option<f32> {
        let fraction = Some(self.fraction()).filter(|&fraction| fraction > 0.02)?;
        Some(self.started.elapsed().as_secs_f32() * (1.0 - fraction) / fraction)
    }

    pub(super) fn cancel(&self) {
        self.brake.stop(Stop::Cancelled);
    }

    /// Cancels it, and waits while it clears away its unfinished file.
    pub(super) fn stop(self) {
        self.cancel();
        self.job.wait();
    }
}
