//! An export that is running in the background.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::export::{self, Options, Outcome, Progress};
use crate::scene::Scene;
use crate::window::wake::{Job, Waker};
use crate::work::{Bound, Brake, Stop, locked};

/// The window redraws for progress no more often than this, to leave the cores to the export.
const PROGRESS_PERIOD: Duration = Duration::from_millis(250);

pub struct Export {
    pub path: PathBuf,
    started: Instant,
    /// The export's thread keeps this up to date.
    progress: Arc<Mutex<Progress>>,
    brake: Brake,
    pub(super) job: Job<Result<Outcome, export::Error>>,
}

impl Export {
    pub(super) fn start(
        scene: Scene,
        options: Options,
        path: PathBuf,
        bound: Bound,
        waker: &Waker,
    ) -> Self {
        let (progress, brake) = (Arc::<Mutex<Progress>>::default(), Brake::new(bound));
        let job = Job::spawn(waker, {
            let (progress, brake) = (progress.clone(), brake.clone());
            let (path, waker) = (path.clone(), waker.clone());
            move || {
                let mut shown = Instant::now();
                Brake::set(Some(brake));
                export::render(&scene, &path, &options, &mut |now| {
                    *locked(&progress) = now;
                    if shown.elapsed() > PROGRESS_PERIOD {
                        shown = Instant::now();
                        waker.wake();
                    }
                })
            }
        });
        Self {
            path,
            started: Instant::now(),
            progress,
            brake,
            job,
        }
    }

    /// From 0 to 1.
    pub fn fraction(&self) -> f32 {
        let Progress { done, total } = *locked(&self.progress);
        (done as f32 / total.max(1) as f32).min(1.0)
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
