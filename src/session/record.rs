//! Record: while it is on, what a gesture does becomes steps of the timeline.

use std::collections::BTreeSet;

use bevy::prelude::*;

use super::figure::FigureAccess;
use super::history;
use crate::kind::Kinds;
use crate::measure::Interval;
use crate::scene::{
    Action, CurveId, Edit, MarkId, Move, Number, PanelId, ParamId, PointId, Scene, Step, Sweep,
    Target,
};
use crate::session::numbers;

#[derive(Resource, Default)]
pub struct Recorder {
    pub is_on: bool,
    take: Option<Take>,
}

/// A list of all that the gesture under way has changed.
#[derive(Default)]
struct Take {
    before: Scene,
    params: BTreeSet<ParamId>,
    points: Vec<PointId>,
    panels: BTreeSet<PanelId>,
}

fn take(world: &mut World) -> Option<&mut Take> {
    let recorder = world.resource::<Recorder>();
    if recorder.is_on && recorder.take.is_none() {
        let before = world.scene().clone();
        world.resource_mut::<Recorder>().take = Some(Take {
            before,
            ..default()
        });
    }
    world.resource_mut::<Recorder>().into_inner().take.as_mut()
}

/// Notes an edit that is about to be made. Returns whether it will become a step, and so lasts only as
/// long as the gesture.
pub fn note(world: &mut World, edit: &Edit) -> bool {
    let Some(take) = take(world) else {
        return false;
    };
    match *edit {
        Edit::SetParam(id, _) => _ = take.params.insert(id),
        Edit::MovePoint(id, to) => {
            let was = take
                .before
                .data
                .get(id.data.0)
                .and_then(|set| set.points.get(id.index));
            // A step moves a point, and cannot turn its tangent.
            if was.is_none_or(|was| {
                (was.slope, was.tangent, was.curvature) != (to.slope, to.tangent, to.curvature)
            }) {
                return false;
            }
            if !take.points.contains(&id) {
                take.points.push(id);
            }
        }
        _ => return false,
    }
    true
}

pub fn note_view(world: &mut World, panel: PanelId) {
    if let Some(take) = take(world) {
        take.panels.insert(panel);
        history::begin(world);
    }
}

/// The step that shows or hides an overlay, in place of the edit that would do so throughout.
pub fn step_for(world: &World, edit: &Edit) -> Option<Step> {
    let Edit::SetOverlay(curve, overlay, is_on) = edit else {
        return None;
    };
    let moment = world
        .resource::<Recorder>()
        .is_on
        .then(|| world.player().moment())?;
    let mut shown = moment.curves.get(curve.0)?.overlays.iter();
    let is_shown = shown.any(|(other, opacity)| *opacity > 0.0 && other.is_same_kind(overlay));
    match (is_shown, is_on) {
        (false, true) => Some(Action::Show(*curve, vec![overlay.clone()]).into()),
        (true, false) => Some(Action::Hide(*curve, vec![overlay.clone()]).into()),
        _ => None,
    }
}

/// Ends the take. Gives the scene with its points back in their places, and the step that does what the
/// gesture did.
pub fn finish(world: &mut World) -> Option<(Scene, Step)> {
    let take = world.resource_mut::<Recorder>().take.take()?;
    let (player, mut scene) = (world.player(), world.scene().clone());
    let mut actions = Vec::new();
    for param in take.params {
        let to = player.overrides.params.get(&param);
        actions.extend(to.map(|&to| Action::Sweep(Sweep::to(param, to))));
    }
    for PointId { data, index } in take.points {
        let (Some(was), Some(set)) = (take.before.data.get(data.0), scene.data.get_mut(data.0))
        else {
            continue;
        };
        let now = player.scene().data[data.0].points.get(index);
        if let Some(to) = now.filter(|_| player.overrides.points.contains(&(data, index))) {
            set.clone_from(was);
            actions.push(Action::Move(Move {
                data,
                point: index,
                to: to.position().into(),
                back: false,
            }));
        }
    }
    for &panel in &take.panels {
        actions.extend(world.layout().panels.get(panel.0).map(|placed| {
            let view = player.chosen_view(panel.0).unwrap_or(placed.frame.view);
            camera(panel, [view.x, view.y])
        }));
    }
    for id in (take.before.curves.len()..scene.curves.len()).map(CurveId) {
        actions.push(match scene.curves[id.0].family {
            Some(_) => Action::Grow(vec![id]),
            None => Action::Draw(vec![Target::Curve(id)]),
        });
    }
    actions.extend(new_mark(&take.before, &scene).map(|id| Action::Draw(vec![Target::Mark(id)])));
    if !take.panels.is_empty() {
        world.player_mut().views.clear();
    }
    let mut steps: Vec<Step> = actions.into_iter().map(Step::from).collect();
    let step = if steps.len() > 1 {
        Step::Together(steps)
    } else {
        steps.pop()?
    };
    Some((scene, step))
}

/// The step that moves a panel's view to these ranges of x and y.
pub fn camera(panel: PanelId, ranges: [Interval; 2]) -> Action {
    let [x, y] =
        ranges.map(|shown| Some(<[f64; 2]>::from(numbers::tidy_range(shown)).map(Number::Fixed)));
    Action::Camera { x, y, panel }
}

/// The mark that `after` has gained.
pub fn new_mark(before: &Scene, after: &Scene) -> Option<MarkId> {
    let is_label = after.label_count() > before.label_count();
    let last = if is_label {
        after.label_count()
    } else {
        after.marks.len()
    };
    (after.marks.len() > before.marks.len()).then(|| MarkId(last - 1))
}
