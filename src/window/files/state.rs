//! What is open, and what is under way in the background.

use std::path::{Path, PathBuf};

use bevy::prelude::*;

use super::allowance::Allowance;
use super::chooser::Chooser;
use super::export_job::Export;
use super::follower::{Disk, Follower};
use super::input::{Input, Offer, TableReading, Unopened};
use super::recovery::Recovery;
use super::request::{Dialog, Purpose};
use super::store::Recent;
use crate::scene::CurveSpec;
use crate::session::history::History;
use crate::window::wake::{Job, Waker};

/// What is to happen once the question about unsaved work has been settled.
pub(super) enum Exit {
    Quit,
    Gallery,
    Open(Box<Input>),
}

/// The scene in the window, and its ties to the disk.
pub(super) struct Open {
    /// The scene as it was last read or saved.
    pub(super) input: Input,
    pub(super) disk: Disk,
    pub(super) follower: Option<Follower>,
}

impl Open {
    /// Starts to follow an input that is just as its files are.
    pub(super) fn new(mut input: Input, waker: &Waker) -> Self {
        Self {
            follower: Follower::new(&mut input, waker),
            input,
            disk: Disk::Same,
        }
    }
}

#[derive(Resource, Default)]
pub struct Files {
    pub(super) open: Option<Open>,
    pub dialog: Option<Dialog>,
    pub export: Option<Export>,
    pub allowance: Allowance,
    pub chooser: Chooser,
    pub recent: Recent,
    pub recovery: Recovery,
    /// How many scenes have been shown, so that the panels can tell when there is a new one.
    pub visits: u64,
    pub(super) loading: Option<Job<Result<Input, Unopened>>>,
    pub(super) waiting: Option<Exit>,
}

impl Files {
    /// The input, as it was last read or saved.
    pub(super) fn input(&self) -> Option<&Input> {
        Some(&self.open.as_ref()?.input)
    }

    /// The file that Save writes, if there is one yet.
    pub(super) fn path(&self) -> Option<&Path> {
        self.input()?.path()
    }

    /// The name of what is open. In the gallery, nothing is.
    pub fn name(&self) -> Option<&str> {
        self.input().map(Input::name)
    }

    pub fn disk(&self) -> Option<&Disk> {
        Some(&self.open.as_ref()?.disk)
    }

    /// Whether the window holds anything that is not on disk.
    pub fn has_unsaved_work(&self, history: &History) -> bool {
        history.has_unsaved_edits() || matches!(self.disk(), Some(Disk::Lost(_)))
    }

    /// Reads the files again if they have changed with no event.
    pub fn look_at_disk(&mut self, waker: &Waker) {
        let follower = self.open.as_mut().and_then(|open| open.follower.as_mut());
        if let Some(follower) = follower.filter(|follower| follower.is_behind()) {
            follower.read_in_background(waker);
        }
    }

    pub fn warnings(&self) -> &[String] {
        self.open.as_ref().map_or(&[], |open| &open.input.warnings)
    }

    /// Whether a curve has the default method only because the input named none.
    pub fn chose_method_of(&self, curve: &CurveSpec) -> bool {
        self.input()
            .is_some_and(|input| input.document.chose_method_of(curve))
    }

    pub fn offers(&self) -> &[Offer] {
        self.open.as_ref().map_or(&[], |open| &open.input.offers)
    }

    /// How what is open was read, if it is a table.
    pub fn reading(&self) -> Option<&TableReading> {
        self.input()?.reading.as_ref()
    }

    pub fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    /// The file that the scene is saved as, or would be. The paths in its text start from there.
    pub fn home(&self) -> PathBuf {
        self.path()
            .map_or_else(|| self.suggestion(Purpose::Save), Path::to_owned)
    }

    /// Where a chooser starts: beside what is open, and named after it.
    pub fn suggestion(&self, purpose: Purpose) -> PathBuf {
        let input = self.input();
        let file = input.and_then(|input| input.path().map(Path::to_owned).or(input.files().pop()));
        let file = file.and_then(|file| std::path::absolute(file).ok());
        let folder = file.as_deref().and_then(Path::parent).map(Path::to_owned);
        let folder = folder
            .or_else(|| std::env::current_dir().ok())
            .unwrap_or_default();
        let stem = input.and_then(|input| Path::new(input.name()).file_stem());
        folder.join(purpose.file_name(&stem.unwrap_or_default().to_string_lossy()))
    }

    pub(super) fn fail(&mut self, title: &'static str, message: impl ToString) {
        let message = message.to_string();
        self.give_up(Dialog::Failure { title, message });
    }

    /// Shows why something cannot be done, and forgets whatever was waiting for that.
    pub(super) fn give_up(&mut self, why: Dialog) {
        (self.dialog, self.waiting) = (Some(why), None);
    }
}
