//! Reading a scene and its tables again, in the background, when they change on disk.

use super::input::{Input, Loader};
use super::watch::Watch;
use crate::window::wake::{Job, Waker};

/// Whether the files on disk still hold what was last read from them.
pub enum Disk {
    Same,
    /// They no longer open. The window keeps the last picture that did.
    Broken {
        message: String,
        is_scene_file: bool,
    },
    /// They have changed, and so has the scene in the window.
    Conflict(Box<Input>),
}

impl Disk {
    /// Whether saving would destroy something that the window has not taken in.
    pub fn holds_other_work(&self) -> bool {
        match self {
            Self::Same => false,
            Self::Broken { is_scene_file, .. } => *is_scene_file,
            Self::Conflict(input) => input.path().is_some(),
        }
    }
}

/// An input, and its fault if it has one.
type Reread = Result<(Input, Option<String>), String>;

pub struct Follower {
    pub(super) load: Loader,
    watch: Watch,
    loading: Option<Job<Reread>>,
}

impl Follower {
    /// If the files cannot be watched, the input gains a warning.
    pub fn new(input: &mut Input, load: Option<Loader>, waker: &Waker) -> Option<Self> {
        let load = load.filter(|_| !input.files().is_empty())?;
        match Watch::new(&input.files(), waker.clone()) {
            Ok(watch) => Some(Self {
                load,
                watch,
                loading: None,
            }),
            Err(error) => {
                input
                    .warnings
                    .push(format!("Changes on disk will not be reloaded: {error}"));
                None
            }
        }
    }

    pub(super) fn poll(&mut self, waker: &Waker) -> Option<Reread> {
        if self.watch.take_change() {
            let load = self.load.clone();
            let reread = move || {
                let input = load()?;
                let fault = input.fault();
                Ok((input, fault))
            };
            self.loading = Some(Job::spawn(waker, reread));
        }
        let outcome = self.loading.as_ref()?.poll()?;
        self.loading = None;
        Some(outcome.and_then(|loaded| loaded))
    }
}
