//! How much memory and time the picture may take.

use std::sync::mpsc::{self, Sender};
use std::time::Duration;

use crate::work::{Bound, Brake, Stop};

/// How long the controls may be kept waiting at first. A build that is not optimised is far slower.
const PATIENCE: Duration = Duration::from_secs(if cfg!(debug_assertions) { 30 } else { 3 });

#[derive(Default)]
pub struct Allowance {
    /// The bound that each scene starts with.
    usual: Bound,
    /// Takes each frame's brake, and stops it if no other comes in the time that is given.
    timer: Option<Sender<(Brake, Duration)>>,
    is_lifted: bool,
    /// How often the user has chosen to wait longer.
    waits: u32,
    /// Why the last frame was given up, if it was.
    pub halt: Option<Stop>,
    /// Why the last export was given up, if it needed too much memory.
    pub unexported: Option<String>,
}

impl Allowance {
    pub fn timed(usual: Bound) -> Self {
        let (sender, frames) = mpsc::channel::<(Brake, Duration)>();
        std::thread::spawn(move || {
            let mut next = frames.recv().ok();
            while let Some((brake, patience)) = next {
                next = frames.recv_timeout(patience).ok().or_else(|| {
                    brake.stop(Stop::too_slow(patience));
                    frames.recv().ok()
                });
            }
        });
        Self {
            usual,
            timer: Some(sender),
            ..Self::default()
        }
    }

    pub fn bound(&self) -> Bound {
        if self.is_lifted {
            Bound::NONE
        } else {
            self.usual
        }
    }

    /// The time that a frame gets, once the user has chosen to wait longer `more` times from now.
    pub fn patience(&self, more: u32) -> Duration {
        PATIENCE.saturating_mul(10_u32.saturating_pow(self.waits + more))
    }

    /// A brake for work that keeps the controls waiting, from now on.
    pub fn brake(&self) -> Brake {
        let brake = Brake::new(self.bound());
        if let Some(timer) = &self.timer {
            timer.send((brake.clone(), self.patience(0))).ok();
        }
        brake
    }

    /// Takes back all that was allowed to the last scene.
    pub(super) fn reset(&mut self) {
        (self.is_lifted, self.waits, self.unexported) = (false, 0, None);
    }

    /// Allows more of whatever has run out.
    pub(super) fn extend(&mut self) {
        self.is_lifted |= !matches!(self.halt, Some(Stop::TooSlow(_)));
        (self.waits, self.unexported) = (self.waits + 1, None);
    }
}
