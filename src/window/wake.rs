//! The window sleeps until there is input, so work in the background must wake it.

use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::sync::{Arc, Mutex};

use bevy::prelude::Resource;

/// Asks for another frame, from any thread.
#[derive(Resource, Clone)]
pub struct Waker(Arc<dyn Fn() + Send + Sync>);

impl Waker {
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Arc::new(wake))
    }

    pub fn wake(&self) {
        (self.0)();
    }
}

impl Default for Waker {
    /// Without a window, whoever steps the app needs no waking.
    fn default() -> Self {
        Self::new(|| {})
    }
}

/// Work on a thread of its own, which wakes the window when it ends.
pub struct Job<T>(Mutex<Receiver<T>>);

const CRASHED: &str = "a fault in Fairline stopped the work; the terminal shows where";

impl<T: Send + 'static> Job<T> {
    pub fn spawn(waker: &Waker, work: impl FnOnce() -> T + Send + 'static) -> Self {
        struct WakeOnDrop(Waker);
        impl Drop for WakeOnDrop {
            fn drop(&mut self) {
                self.0.wake();
            }
        }
        let (sender, receiver) = mpsc::channel();
        let waker = WakeOnDrop(waker.clone());
        std::thread::spawn(move || {
            // The sender is dropped before the waker, so after a panic the window wakes to find the
            // channel closed.
            let (_waker, sender) = (waker, sender);
            // Nobody listens if the job was abandoned.
            let _ = sender.send(work());
        });
        Self(Mutex::new(receiver))
    }

    /// The outcome, if the work has ended. It is given once.
    pub fn poll(&self) -> Option<Result<T, String>> {
        match self.0.lock().ok()?.try_recv() {
            Ok(result) => Some(Ok(result)),
            Err(TryRecvError::Empty) => None,
            Err(TryRecvError::Disconnected) => Some(Err(CRASHED.to_owned())),
        }
    }

    /// Takes a job out of its place if it has ended, and gives its outcome.
    pub fn finish(place: &mut Option<Self>) -> Option<Result<T, String>> {
        let outcome = place.as_ref()?.poll()?;
        *place = None;
        Some(outcome)
    }

    /// Blocks until the work has ended.
    pub fn wait(self) -> Option<T> {
        self.0.into_inner().ok()?.recv().ok()
    }
}
