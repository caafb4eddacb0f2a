//! Work on a thread that keeps up with what the user is doing.

use std::time::{Duration, Instant};

use super::files::Files;
use super::wake::{Job, Waker};
use crate::work::{Brake, Stop};

/// Work that is out of date may go on for this long, so that a drag still shows results.
const GRACE: Duration = Duration::from_millis(250);

/// Some work that is done again whenever what is wanted changes. Its last result stands meanwhile.
pub struct Background<W, T> {
    pub wanted: Option<W>,
    /// What the latest work was for.
    started: Option<W>,
    running: Option<(Job<Option<T>>, Brake, Instant)>,
    pub result: Option<T>,
}

impl<W, T> Default for Background<W, T> {
    fn default() -> Self {
        Self {
            wanted: None,
            started: None,
            running: None,
            result: None,
        }
    }
}

impl<W: Clone + PartialEq + Send + 'static, T: Send + 'static> Background<W, T> {
    pub fn keep_up(&mut self, files: &Files, waker: &Waker, work: fn(&W) -> T) {
        let is_stale = self.wanted != self.started;
        if let Some((job, brake, since)) = &self.running {
            if is_stale && (self.wanted.is_none() || since.elapsed() > GRACE) {
                brake.stop(Stop::Cancelled);
            }
            if let Some(outcome) = job.poll() {
                self.result = outcome.ok().flatten().or(self.result.take());
                self.started
                    .take_if(|_| brake.reason() == Some(Stop::Cancelled));
                self.running = None;
            }
        }
        if self.wanted.is_none() {
            (self.started, self.result) = (None, None);
        } else if self.running.is_none()
            && self.wanted != self.started
            && let Some(wanted) = self.wanted.clone()
        {
            let brake = Brake::new(files.allowance.bound());
            let own = brake.clone();
            let job = Job::spawn(waker, move || {
                let result = Brake::over(Some(own.clone()), || work(&wanted));
                own.reason().is_none().then_some(result)
            });
            (self.started, self.running) =
                (self.wanted.clone(), Some((job, brake, Instant::now())));
        }
    }
}
