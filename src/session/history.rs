//! Undo and redo. Each gesture is one step, which holds only the changes that take it back.

use std::collections::{BTreeMap, VecDeque};
use std::path::Path;

use bevy::prelude::*;

use super::figure::FigureAccess;
use super::focus::Focus;
use super::text::SceneText;
use super::viewing;
use crate::playback::Overrides;
use crate::scene::{Change, ParamId, Scene};

/// The undo steps may hold this many points between them, which is about 800 MB.
const MOST_POINTS: usize = 50_000_000;
/// A gesture's changes are merged once they are this many, or hold this many points.
const MOST_IN_GESTURE: (usize, usize) = (512, MOST_POINTS / 10);

/// Names one state of the scene, so that telling whether it is the saved one reads no points.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Revision(u64);

/// The way from the present state to another.
struct Step {
    /// The changes are applied from the last to the first.
    changes: Vec<Change>,
    overrides: BTreeMap<ParamId, f64>,
    text: SceneText,
    revision: Revision,
}

impl Step {
    /// A step that changes nothing yet, and so leads to the present state.
    fn to_here(world: &World) -> Self {
        Self {
            changes: Vec::new(),
            overrides: world.player().overrides.params.clone(),
            text: world.resource::<History>().text.clone(),
            revision: world.resource::<History>().revision,
        }
    }

    fn point_count(&self) -> usize {
        self.changes.iter().map(Change::point_count).sum()
    }

    /// Replaces its changes with the fewest that do the same to `scene`.
    fn merge(&mut self, scene: &Scene) {
        let mut earlier = scene.clone();
        for change in self.changes.drain(..).rev() {
            _ = change.apply(&mut earlier);
        }
        self.changes = Change::between(scene, &earlier);
    }
}

#[derive(Resource, Default)]
pub struct History {
    past: VecDeque<Step>,
    future: Vec<Step>,
    /// The way back to the start of the gesture that is under way.
    gesture: Option<Step>,
    /// While edits are only on trial, this many steps came before them.
    trial: Option<usize>,
    text: SceneText,
    revision: Revision,
    newest: Revision,
    saved: Revision,
}

impl History {
    /// The history of a scene that has just been read from this text.
    pub fn starting_from(text: SceneText) -> Self {
        Self {
            text,
            ..Self::default()
        }
    }

    pub fn text(&self) -> &SceneText {
        &self.text
    }

    pub fn revision(&self) -> Revision {
        self.revision
    }

    pub fn can_undo(&self) -> bool {
        self.past.len() > self.trial.unwrap_or(0) || self.is_in_gesture()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn is_in_gesture(&self) -> bool {
        self.gesture.is_some()
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.revision != self.saved
    }

    /// Notes that the scene is as it is on disk, so that nothing so far is on trial.
    pub fn mark_saved(&mut self) {
        self.saved = self.revision;
        self.trial = self.trial.map(|_| self.past.len());
    }

    /// Notes that no state in the history is the one on disk.
    pub fn forget_saved(&mut self) {
        self.newest.0 += 1;
        self.saved = self.newest;
    }

    /// Drops the oldest steps once they hold too much, but never the newest or any on trial.
    fn trim(&mut self) {
        let mut points = 0;
        let over = self.past.iter().rposition(|step| {
            points += step.point_count();
            points > MOST_POINTS
        });
        let kept_from = self.trial.unwrap_or(self.past.len().saturating_sub(1));
        let dropped = over.unwrap_or(0).min(kept_from);
        self.past.drain(..dropped);
        self.trial = self.trial.map(|start| start - dropped);
    }
}

/// Starts a gesture, unless one is under way. Call it before every edit.
pub fn begin(world: &mut World) {
    if !world.resource::<History>().is_in_gesture() {
        world.resource_mut::<History>().gesture = Some(Step::to_here(world));
    }
}

/// Changes the scene, as a part of the gesture that is under way.
pub fn record(world: &mut World, changes: Vec<Change>) {
    begin(world);
    let undos = apply(world, changes.into_iter());
    world.resource_scope(|world, mut history: Mut<History>| {
        history.newest.0 += 1;
        history.revision = history.newest;
        if let Some(gesture) = &mut history.gesture {
            gesture.changes.extend(undos);
            if gesture.changes.len() > MOST_IN_GESTURE.0
                || gesture.point_count() > MOST_IN_GESTURE.1
            {
                gesture.merge(world.scene());
            }
        }
    });
}

/// Changes the scene's text, as a part of the gesture that is under way. The scene stays as it is.
pub fn record_text(world: &mut World, text: SceneText) {
    record(world, Vec::new());
    world.resource_mut::<History>().text = text;
}

/// Changes the text, and makes the scene what the text says, unless that has a mistake.
pub fn retype(world: &mut World, text: String, path: &Path) {
    let text = world
        .resource::<History>()
        .text
        .retyped(text, world.scene(), path);
    if text.broken.is_none() {
        let is_at_end = world.player().seconds() >= world.scene().duration();
        record(world, Change::between(world.scene(), &text.document.scene));
        let player = world.player_mut();
        player.overrides = default();
        if is_at_end {
            player.seek(player.duration());
        }
    }
    record_text(world, text);
}

/// Applies changes, and gives their undos. Whatever no longer suits the scene is dropped with them.
fn apply(world: &mut World, changes: impl Iterator<Item = Change>) -> Vec<Change> {
    let undos: Vec<_> = changes
        .map(|change| world.player_mut().apply(change))
        .collect();
    for undo in &undos {
        if let Change::AllButData(old) = undo {
            viewing::follow_panels(world, &old.panels);
        }
        let is_other_curve =
            matches!(undo, Change::AllButData(old) if old.curves != world.scene().curves);
        if is_other_curve || matches!(undo, Change::Curve(..)) {
            let mut focus = world.resource_mut::<Focus>();
            (focus.member, focus.inflection) = (None, None);
        }
    }
    undos
}

/// Ends the gesture. One that changed nothing leaves no step.
pub fn commit(world: &mut World) {
    let Some(mut step) = world.resource_mut::<History>().gesture.take() else {
        return;
    };
    step.merge(world.scene());
    let saves_the_same = step.changes.is_empty() && step.text == world.resource::<History>().text;
    let is_same = saves_the_same && step.overrides == world.player().overrides.params;
    let mut history = world.resource_mut::<History>();
    if saves_the_same {
        history.revision = step.revision;
    }
    if !is_same {
        history.future.clear();
        history.past.push_back(step);
        history.trim();
    }
    if !saves_the_same {
        viewing::reframe_derived(world);
    }
}

pub fn undo(world: &mut World) {
    commit(world);
    let mut history = world.resource_mut::<History>();
    if history.can_undo()
        && let Some(step) = history.past.pop_back()
    {
        let back = take(world, step);
        world.resource_mut::<History>().future.push(back);
    }
}

pub fn redo(world: &mut World) {
    commit(world);
    if let Some(step) = world.resource_mut::<History>().future.pop() {
        let back = take(world, step);
        world.resource_mut::<History>().past.push_back(back);
    }
}

/// Takes a step, and gives the one that leads back.
fn take(world: &mut World, step: Step) -> Step {
    let mut back = Step::to_here(world);
    back.changes = apply(world, step.changes.into_iter().rev());
    world.player_mut().overrides = Overrides {
        params: step.overrides,
        ..default()
    };
    let mut history = world.resource_mut::<History>();
    (history.revision, history.text) = (step.revision, step.text);
    let mut focus = world.resource_mut::<Focus>();
    (focus.member, focus.inflection, focus.is_writing) = (None, None, false);
    viewing::reframe_derived(world);
    back
}

/// From here on, edits last only until [`end_trial`].
pub fn begin_trial(world: &mut World) {
    commit(world);
    let mut history = world.resource_mut::<History>();
    history.trial = Some(history.past.len());
}

/// Takes back every edit since [`begin_trial`]. Redo brings them back.
pub fn end_trial(world: &mut World) {
    commit(world);
    while let history = world.resource::<History>()
        && history.trial.is_some()
        && history.can_undo()
    {
        undo(world);
    }
    world.resource_mut::<History>().trial = None;
}
