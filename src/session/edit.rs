//! Carries out an edit on the open scene, and keeps the selection and the view in step with it.

use bevy::prelude::*;

use super::figure::FigureAccess;
use super::focus::Focus;
use super::history::{self, History};
use super::notice::Notice;
use super::record::Recorder;
use super::transport::{self, Playback, Transport};
use super::{record, viewing};
use crate::playback::ScenePlayer;
use crate::scene::{
    Action, Change, CurveId, Edit, ParamId, Part, PointId, Refusal, SWEEP_SECONDS, Scene, Spot,
    Step, StepEdit, StepId, Target,
};

pub fn apply(world: &mut World, edit: Edit) -> Result<(), Refusal> {
    if world.resource::<History>().text().broken.is_some() {
        return Err(
            "The scene’s text has a mistake. Mend it in the Source tab, or undo it, first.".into(),
        );
    }
    if let Some(step) = record::step_for(world, &edit) {
        return insert_step(world, step);
    }
    let is_recorded = record::note(world, &edit);
    // What is recorded or presented is put back afterwards, so it can lose nothing.
    let is_passing = is_recorded || world.resource::<Playback>().is_presenting();
    let is_mark = matches!(edit, Edit::AddMark(..));
    carry_out(
        world,
        if is_passing { edit.agreed() } else { edit },
        is_recorded,
    )?;
    // A mark that is added during a lesson is meant for that moment. Record sees to this by itself.
    let focus = *world.resource::<Focus>();
    if let Some(Part::Mark(id)) = focus.part
        && is_mark
        && world.player().seconds() > 0.0
        && !world.resource::<Recorder>().is_on
    {
        insert_step(world, Action::Draw(vec![Target::Mark(id)]).into())?;
        world.insert_resource(focus);
    }
    Ok(())
}

fn carry_out(world: &mut World, edit: Edit, is_recorded: bool) -> Result<(), Refusal> {
    history::begin(world);
    let (player, focus) = (world.player(), *world.resource::<Focus>());
    // Gestures work on the stage's points, which may be logarithms.
    let raised = edit.clone().raised(player.scene().fit_log)?;
    let changes = raised.changes(player.scene(), &player.moment().params, focus.curve)?;
    let edit = edit.bare();
    match *edit {
        Edit::SetParam(id, value) if is_recorded => {
            let param = &world.scene().params[id.0];
            let value = param.snapped(value.clamp(param.range.0, param.range.1));
            world.player_mut().overrides.params.insert(id, value);
        }
        Edit::SetParam(id, value) => set_param(world, id, value, changes),
        Edit::MovePoint(id, _) => {
            history::record(world, changes);
            world
                .player_mut()
                .overrides
                .points
                .insert((id.data, id.index));
        }
        _ => restructure(world, edit, changes),
    }
    match edit {
        Edit::SetMethod(..)
        | Edit::SetOwnMethod(..)
        | Edit::Compare(..)
        | Edit::SetFan(..)
        | Edit::SetFitLog(_) => viewing::reframe(world),
        Edit::Set(Part::Axis(..), "range" | "scale", _) | Edit::Set(Part::Panel(_), "equal", _) => {
            viewing::fit(world)
        }
        Edit::Sweep(_) => {
            viewing::reframe(world);
            let end = world.scene().duration();
            transport::apply(
                world,
                Transport::PlayBetween((end - SWEEP_SECONDS).max(0.0), end),
            );
        }
        Edit::SetOverlay(..) | Edit::SetPlot(..) | Edit::SetTheme(_) => {}
        // The rest are made by hand on what is on the screen, so that must keep still.
        _ => world.resource_mut::<Playback>().pause(),
    }
    Ok(())
}

/// The edit that adds a step at the present time.
pub fn insertion(world: &World, step: Step) -> Edit {
    let index = world.scene().timeline.index_at(world.player().seconds());
    Edit::Steps(StepEdit::Insert(index, step))
}

fn insert_step(world: &mut World, step: Step) -> Result<(), Refusal> {
    carry_out(world, insertion(world, step), false)
}

/// Turns what has been recorded since the gesture began into a step.
pub fn end_take(world: &mut World) -> Result<(), Refusal> {
    let Some((scene, step)) = record::finish(world) else {
        return Ok(());
    };
    let focus = *world.resource::<Focus>();
    carry_out(world, Edit::Replace(Box::new(scene)), false)?;
    let inserted = insert_step(world, step);
    // The user goes on working on the picture, and not on the step.
    world.insert_resource(focus);
    inserted
}

/// Changes the document, unless the timeline has set the parameter by now. The change would then not
/// show, so the value overrides the timeline instead. So does one that a presenter only tries out.
fn set_param(world: &mut World, id: ParamId, value: f64, changes: Vec<Change>) {
    let mut at_start = world.scene().param_values();
    at_start[id.0] = value;
    let shown = || {
        world
            .scene()
            .moment_from(at_start, world.player().seconds())
    };
    if !world.resource::<Playback>().is_presenting() && shown().params[id.0] == value {
        history::record(world, changes);
        world.player_mut().overrides.params.remove(&id);
    } else {
        let value = world.scene().params[id.0].snapped(value);
        world.player_mut().overrides.params.insert(id, value);
    }
    // A member of a family stays selected only while the parameter has that member's value.
    let is_left = world.resource::<Focus>().member.is_some_and(|fit| {
        let family = world.scene().family_of(fit.curve);
        (family.zip(fit.member))
            .is_some_and(|(family, i)| family.over == id && family.values.get(i) != Some(&value))
    });
    if is_left {
        world.resource_mut::<Focus>().member = None;
    }
}

/// Makes changes after which the parts of the scene may have other indices.
fn restructure(world: &mut World, edit: &Edit, changes: Vec<Change>) {
    let (focus, before) = (*world.resource::<Focus>(), world.scene().clone());
    history::record(world, changes);
    let has_other_params = world.scene().param_names() != before.param_names();
    let overrides = &mut world.player_mut().overrides;
    overrides.points.clear();
    if has_other_params {
        overrides.params.clear();
    }
    if matches!(edit, Edit::Set(Part::Param(_), ..)) && world.scene().timeline != before.timeline {
        world.insert_resource(Notice::News(
            "The steps that move this slider now keep to its new values.".to_owned(),
        ));
    }
    let focus = focus_after(edit, focus, &before, world.player());
    world.insert_resource(focus);

    // A step is shown as it ends, which is also where the next one belongs.
    if let Some(Part::Step(id)) = focus.part
        && world.scene().timeline != before.timeline
        && let Some(end) = world
            .scene()
            .timeline
            .placed()
            .get(id.0)
            .map(|step| step.end)
    {
        let player = world.player_mut();
        player.overrides = default();
        player.seek(end);
    }
}

fn focus_after(edit: &Edit, focus: Focus, before: &Scene, player: &ScenePlayer) -> Focus {
    let (scene, seconds) = (player.scene(), player.seconds());
    match *edit {
        Edit::AddPoint(id, _) => focus.with_point(id, scene, seconds),
        Edit::ReorderPoint(id, index, _) => {
            focus.with_point(PointId { index, ..id }, scene, seconds)
        }
        Edit::RemovePoint(id) => {
            let last = scene.data[id.data.0].points.len().checked_sub(1);
            let point = last.map(|last| PointId {
                index: id.index.min(last),
                ..id
            });
            Focus {
                point,
                ..focus.cleared()
            }
        }
        Edit::SetMethod(curve, _) | Edit::SetOwnMethod(curve, _) => Focus::on(Some(curve)),
        Edit::Remove(Part::Curve(_)) => Focus::default(),
        Edit::Remove(_) | Edit::Steps(StepEdit::Ungroup(_)) => focus.cleared(),
        Edit::SetFan(..) => {
            let curve = focus.curve.and_then(|id| before.curves.get(id.0));
            Focus::on(curve.and_then(|curve| scene.curve_named(&curve.name)))
        }
        Edit::Steps(StepEdit::Insert(index, _)) => {
            let part = Part::Step(scene.timeline.id_at(index));
            if scene.text_key(part).is_some() {
                focus.writing(part)
            } else {
                focus.with_part(part)
            }
        }
        Edit::Steps(StepEdit::Move(id, spot)) => moved_step(id, spot, before, scene)
            .map_or(focus.cleared(), |id| focus.with_part(Part::Step(id))),
        Edit::Steps(StepEdit::Stretch(id, _)) => focus.with_part(Part::Step(id)),
        _ if scene.curves.len() > before.curves.len() => {
            Focus::on(Some(CurveId(scene.curves.len() - 1)))
        }
        _ => match record::new_mark(before, scene) {
            Some(id) => {
                let mark = &scene.marks[id.0];
                // A mark that the window has given words to start from has those typed over.
                let first_words = mark.role().first_words;
                if mark.is_equation()
                    || first_words == Some("")
                    || first_words.is_some() && mark.text.is_some()
                {
                    focus.writing(Part::Mark(id))
                } else {
                    focus.with_part(Part::Mark(id))
                }
            }
            None => focus,
        },
    }
}

/// Finds a step that has been moved: it is the one like it that is nearest to where it was sent.
fn moved_step(id: StepId, spot: Spot, before: &Scene, scene: &Scene) -> Option<StepId> {
    let (Spot::Before(near) | Spot::After(near) | Spot::With(near)) = spot;
    let step = before.timeline.placed().get(id.0)?.step;
    let alike = scene
        .timeline
        .placed()
        .into_iter()
        .filter(|placed| placed.step == step);
    alike
        .map(|placed| placed.id)
        .min_by_key(|id| id.0.abs_diff(near.0))
}
