//! Carries out an edit on the open scene, and keeps the selection and the view in step with it.

use bevy::prelude::*;

use super::figure::FigureAccess;
use super::focus::Focus;
use super::notice::Notice;
use super::transport::{self, Playback, Transport};
use super::{history, viewing};
use crate::scene::{Change, CurveId, Edit, ParamId, PointId, SWEEP_SECONDS};

pub fn apply(world: &mut World, edit: Edit) {
    history::begin(world);
    let (player, focus) = (world.player(), *world.resource::<Focus>());
    // Gestures work on the stage's points, which may be logarithms.
    let raised = edit.clone().raised(player.scene().fit_log);
    let changes = match raised
        .and_then(|edit| edit.changes(player.scene(), &player.moment().params, focus.curve))
    {
        Ok(changes) => changes,
        Err(reason) => return world.insert_resource(Notice::Refusal(reason)),
    };
    match edit {
        Edit::SetParam(id, value) => set_param(world, id, value, changes),
        Edit::MovePoint(id, _) => {
            history::record(world, changes);
            world
                .player_mut()
                .overrides
                .points
                .insert((id.data, id.index));
        }
        _ => restructure(world, &edit, changes),
    }
    match edit {
        Edit::SetMethod(..) | Edit::Compare(..) | Edit::SetFan(..) | Edit::SetFitLog(_) => {
            viewing::reframe(world)
        }
        Edit::SetAxes(..) => viewing::fit(world),
        Edit::Sweep(_) => {
            viewing::reframe(world);
            let end = world.scene().duration();
            transport::apply(
                world,
                Transport::PlayBetween((end - SWEEP_SECONDS).max(0.0), end),
            );
        }
        Edit::RemoveCurve(_) | Edit::SetOverlay(..) | Edit::SetPlot(..) | Edit::SetTheme(_) => {}
        // The rest are made by hand on what is on the screen, so that must keep still.
        _ => world.resource_mut::<Playback>().pause(),
    }
}

/// Changes the document, unless the timeline has set the parameter by now. The change would then not
/// show, so the value overrides the timeline instead.
fn set_param(world: &mut World, id: ParamId, value: f64, changes: Vec<Change>) {
    let mut at_start = world.scene().param_values();
    at_start[id.0] = value;
    if world
        .scene()
        .moment_from(at_start, world.player().seconds())
        .params[id.0]
        == value
    {
        history::record(world, changes);
        world.player_mut().overrides.params.remove(&id);
    } else {
        world.player_mut().overrides.params.insert(id, value);
    }
    // A member of a family stays selected only while the parameter has that member's value.
    let is_left = world.resource::<Focus>().member.is_some_and(|fit| {
        let family = world
            .scene()
            .curves
            .get(fit.curve.0)
            .and_then(|spec| spec.family.as_ref());
        (family.zip(fit.member))
            .is_some_and(|(family, i)| family.over == id && family.values.get(i) != Some(&value))
    });
    if is_left {
        world.resource_mut::<Focus>().member = None;
    }
}

/// Makes changes after which curves and points may have other indices.
fn restructure(world: &mut World, edit: &Edit, changes: Vec<Change>) {
    let before = *world.resource::<Focus>();
    let name = before
        .curve
        .and_then(|id| Some(world.scene().curves.get(id.0)?.name.clone()));
    history::record(world, changes);
    world.player_mut().overrides.points.clear();

    let scene = world.scene();
    let focus = match *edit {
        Edit::AddPoint(id, _) => before.with_point(id, scene, world.player().seconds()),
        Edit::RemovePoint(id) => {
            let last = scene.data[id.data.0].points.len().checked_sub(1);
            let point = last.map(|last| PointId {
                index: id.index.min(last),
                ..id
            });
            Focus {
                point,
                ..before.cleared()
            }
        }
        Edit::SetMethod(curve, _) => Focus::on(Some(curve)),
        Edit::Compare(..) => Focus::on(Some(CurveId(scene.curves.len() - 1))),
        Edit::RemoveCurve(_) => Focus::default(),
        Edit::SetFan(..) => Focus::on(name.and_then(|name| scene.curve_named(&name))),
        _ => before,
    };
    world.insert_resource(focus);
}
