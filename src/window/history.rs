//! Undo and redo, one step a gesture.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use bevy::prelude::*;

use super::focus::Focus;
use super::viewing;
use crate::scene::{ParamId, Scene};
use crate::stage::{self, Holds, Script};

/// How many points the undo steps may hold between them, which is about 800 MB.
const MOST_POINTS: usize = 50_000_000;

/// Makes these the stage's only holds.
pub fn hold_only(world: &mut World, params: BTreeMap<ParamId, f64>) {
    stage::release(world);
    for (param, value) in params {
        stage::hold(world, param, Some(value));
    }
}

/// Names one state of the scene, so that telling whether it is the saved one reads no points.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Revision(u64);

struct Snapshot {
    scene: Scene,
    holds: BTreeMap<ParamId, f64>,
    revision: Revision,
}

#[derive(Resource, Default)]
pub struct History {
    past: VecDeque<Snapshot>,
    future: Vec<Snapshot>,
    /// The state before the gesture that is under way.
    before_gesture: Option<Snapshot>,
    /// While edits are only on trial, how many steps came before them.
    trial: Option<usize>,
    revision: Revision,
    newest: Revision,
    saved: Revision,
}

impl History {
    pub fn can_undo(&self) -> bool {
        self.past.len() > self.trial.unwrap_or(0) || self.is_in_gesture()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn is_in_gesture(&self) -> bool {
        self.before_gesture.is_some()
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.revision != self.saved
    }

    /// The scene has changed.
    pub fn touch(&mut self) {
        self.newest.0 += 1;
        self.revision = self.newest;
    }

    /// The scene is as it is on disk, so nothing so far is on trial.
    pub fn mark_saved(&mut self) {
        self.saved = self.revision;
        self.trial = self.trial.map(|_| self.past.len());
    }

    /// No state in the history is the one on disk.
    pub fn forget_saved(&mut self) {
        self.newest.0 += 1;
        self.saved = self.newest;
    }

    /// Drops the oldest steps once they hold too much. Steps share the points that they left alone.
    fn trim(&mut self) {
        let mut seen = std::collections::HashSet::new();
        let mut points = 0;
        let over = self.past.iter().rposition(|step| {
            let sets = step.scene.data.iter().map(|set| &set.points);
            let new = sets.filter(|points| seen.insert(Arc::as_ptr(points)));
            points += new.map(|points| points.len()).sum::<usize>();
            points > MOST_POINTS
        });
        let kept_from = self.trial.unwrap_or(self.past.len().saturating_sub(1));
        let dropped = over.unwrap_or(0).min(kept_from);
        self.past.drain(..dropped);
        self.trial = self.trial.map(|start| start - dropped);
    }
}

fn snapshot(world: &World) -> Snapshot {
    Snapshot {
        scene: world.resource::<Script>().0.clone(),
        holds: world.resource::<Holds>().params().clone(),
        revision: world.resource::<History>().revision,
    }
}

fn restore(world: &mut World, state: Snapshot) {
    world.resource_mut::<History>().revision = state.revision;
    replace_scene(world, state.scene);
    hold_only(world, state.holds);
    viewing::reframe_derived(world);
}

/// Swaps in a scene that is a version of the present one, and keeps what still applies to it.
pub fn replace_scene(world: &mut World, scene: Scene) {
    let old = std::mem::replace(&mut world.resource_mut::<Script>().0, scene);
    viewing::follow_panels(world, &old.panels);
    let mut focus = world.resource_mut::<Focus>();
    (focus.member, focus.inflection) = (None, None);
}

/// Call it before every edit.
pub fn begin(world: &mut World) {
    if !world.resource::<History>().is_in_gesture() {
        let before = snapshot(world);
        world.resource_mut::<History>().before_gesture = Some(before);
    }
}

/// Ends the gesture. One that changed nothing leaves no step.
pub fn commit(world: &mut World) {
    let Some(before) = world.resource_mut::<History>().before_gesture.take() else {
        return;
    };
    let is_same_scene = before.scene == world.resource::<Script>().0;
    let is_same = is_same_scene && before.holds == *world.resource::<Holds>().params();
    let mut history = world.resource_mut::<History>();
    if is_same_scene {
        history.revision = before.revision;
    }
    if !is_same {
        history.future.clear();
        history.past.push_back(before);
        history.trim();
        viewing::reframe_derived(world);
    }
}

pub fn undo(world: &mut World) {
    commit(world);
    let now = snapshot(world);
    let mut history = world.resource_mut::<History>();
    if history.can_undo()
        && let Some(earlier) = history.past.pop_back()
    {
        history.future.push(now);
        restore(world, earlier);
    }
}

pub fn redo(world: &mut World) {
    commit(world);
    let now = snapshot(world);
    let mut history = world.resource_mut::<History>();
    if let Some(later) = history.future.pop() {
        history.past.push_back(now);
        restore(world, later);
    }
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
