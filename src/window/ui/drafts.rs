//! What is being typed in the fields that edit the scene key by key.

use std::collections::{HashMap, HashSet};

use bevy_egui::egui::{Id, Ui};

use crate::scene::{Refusal, Scene};
use crate::session::history::Revision;

/// A field's text, while that is not yet the scene's for good.
#[derive(Default)]
pub struct Draft {
    pub text: String,
    /// The text that the scene has in its place. If that changes while the draft is set aside, it is out of date.
    pub in_scene: String,
    /// There is a trial while the scene follows the typing.
    pub trial: Option<Trial>,
    pub mistake: Option<Refusal>,
    /// Whether to enter it again, now that the sliders that it lacked are there.
    pub is_retried: bool,
}

/// Each key's edit is made afresh to the scene as it was before the first. So half a word leaves no trace.
pub struct Trial {
    pub before: Scene,
    /// The last scene that the typing has made.
    pub made: Scene,
}

/// Typing that Esc has thrown away before the scene took it in, so that the history does not hold it.
/// It travels through egui's memory, since that is all that some boxes can reach.
#[derive(Clone)]
pub struct Discarded {
    pub field: Id,
    text: String,
}

impl Discarded {
    /// Keeps a box's text for Redo.
    pub fn keep(ui: &Ui, field: Id, text: String) {
        ui.data_mut(|data| data.insert_temp(Id::NULL, Self { field, text }));
    }

    /// Leaves the text for its box to take when that next has the keyboard.
    pub fn hand_back(self, ui: &Ui) {
        ui.data_mut(|data| data.insert_temp(self.field, self));
    }

    /// The text that has been handed back to a box.
    pub fn take_for(ui: &Ui, field: Id) -> Option<String> {
        Some(Self::take(ui, field)?.text)
    }

    fn take(ui: &Ui, key: Id) -> Option<Self> {
        let found = ui.data(|data| data.get_temp(key))?;
        ui.data_mut(|data| data.remove::<Self>(key));
        Some(found)
    }
}

#[derive(Default)]
pub struct Drafts {
    /// The typing that Redo would put back in its box, for as long as the scene stays at this revision.
    pub discarded: Option<(Discarded, Revision)>,
    by_field: HashMap<Id, Draft>,
    /// The fields that share the scene's undo, and have been shown in this frame.
    shown: HashSet<Id>,
    shown_before: HashSet<Id>,
}

impl Drafts {
    /// The field for a new formula.
    pub fn new_formula() -> Id {
        Id::new("new formula")
    }

    /// Takes out a field's draft, and notes that the field is shown.
    pub fn take(&mut self, field: Id) -> Option<Draft> {
        self.shown.insert(field);
        self.by_field.remove(&field)
    }

    pub fn put(&mut self, field: Id, draft: Draft) {
        self.by_field.insert(field, draft);
    }

    /// Takes in what Esc has discarded since the last frame, and forgets what is out of date.
    pub fn follow_discarded(&mut self, ui: &Ui, revision: Revision) {
        if let Some(new) = Discarded::take(ui, Id::NULL) {
            self.discarded = Some((new, revision));
        }
        self.discarded.take_if(|old| old.1 != revision);
    }

    /// Whether Undo in this field is the scene's.
    pub fn shares_undo(&self, field: Id) -> bool {
        self.shown_before.contains(&field)
    }

    /// Whether the scene is following some typing, which is all one gesture.
    pub fn is_typing(&self) -> bool {
        self.by_field
            .values()
            .any(|draft| draft.trial.is_some() || draft.is_retried)
    }

    /// Ends the typing in the fields that have gone from view. One with a mistake keeps its draft.
    pub fn end_frame(&mut self) {
        self.shown_before = std::mem::take(&mut self.shown);
        self.by_field.retain(|field, draft| {
            self.shown_before.contains(field)
                || draft.mistake.is_some() && draft.trial.is_none() && !draft.is_retried
        });
    }
}
