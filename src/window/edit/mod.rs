//! Changes to the scene. Each is carried out whole, or refused with the reason.

pub mod curves;

use bevy::prelude::*;

use super::focus::{Focus, PointId};
use super::history::{self, History};
use super::intent::Notice;
use super::playback::{self, Playback, Transport};
use super::viewing;
use crate::curve::{DataPoint, Method, Settings, Value};
use crate::scene::{CurveId, DataId, Overlay, ParamId, Plot, Scene, Source, ThemeName};
use crate::stage::{self, Clock, Holds, Script};
pub use curves::Knob;

#[derive(Clone, Debug)]
pub enum Edit {
    MovePoint(PointId, DataPoint),
    AddPoint(PointId, DataPoint),
    RemovePoint(PointId),
    SetParam(ParamId, f64),
    /// Gives one of a method's keys a value, or takes it away.
    SetKey(CurveId, &'static str, Option<Value>),
    SetSettings(CurveId, Settings),
    SetMethod(CurveId, &'static Method),
    /// Adds a curve through the same points.
    Compare(CurveId, &'static Method),
    RemoveCurve(CurveId),
    SetOverlay(CurveId, Overlay, bool),
    SetPlot(Plot, bool),
    Sweep(Knob),
    SetFan(Knob, bool),
    SetTheme(ThemeName),
}

pub fn apply(world: &mut World, edit: Edit) {
    history::begin(world);
    let outcome = match edit {
        Edit::MovePoint(id, point) => move_point(world, id, point),
        Edit::SetParam(id, value) => set_param(world, id, value),
        other => rework(world, other),
    };
    if let Err(reason) = outcome {
        world.insert_resource(Notice::Refusal(reason));
    }
}

/// Edits are made by hand on what is on the screen, so it must keep still.
fn hold_still(world: &mut World) {
    world.resource_mut::<Playback>().pause();
}

/// Editing a formula's points parts them from it, which some plots cannot do without.
fn check_editable(scene: &Scene, data: DataId) -> Result<(), String> {
    let set = scene.data.get(data.0).ok_or("That data is gone.")?;
    if matches!(set.source, Source::Function(_)) && scene.needs_function(data) {
        return Err(
            "These points come from a formula that the scene compares the curve with, so they \
             cannot be edited."
                .to_owned(),
        );
    }
    Ok(())
}

fn check_exists(scene: &Scene, id: PointId) -> Result<(), String> {
    let exists = id.index < scene.data[id.data.0].points.len();
    exists.then_some(()).ok_or("That point is gone.".to_owned())
}

/// The parameters as they are on the screen.
fn present_params(world: &World) -> Vec<f64> {
    let scene = &world.resource::<Script>().0;
    let mut params = scene.moment(world.resource::<Clock>().seconds).params;
    for (id, &value) in world.resource::<Holds>().params() {
        params[id.0] = value;
    }
    params
}

/// Turns a formula's points into plain ones, as they are on the screen.
fn detach(scene: &mut Scene, data: DataId, params: &[f64]) -> Result<(), String> {
    check_editable(scene, data)?;
    let set = &mut scene.data[data.0];
    if matches!(set.source, Source::Function(_)) {
        set.points = set.points_at(params)?;
        set.source = Source::Points;
    }
    Ok(())
}

/// The path of a drag, whose cost does not depend on the number of points.
fn move_point(world: &mut World, id: PointId, point: DataPoint) -> Result<(), String> {
    let scene = &world.resource::<Script>().0;
    check_editable(scene, id.data)?;
    if matches!(scene.data[id.data.0].source, Source::Function(_)) {
        let params = present_params(world);
        detach(&mut world.resource_mut::<Script>().0, id.data, &params)?;
        world.resource_mut::<History>().touch();
    }
    let scene = &world.resource::<Script>().0;
    check_exists(scene, id)?;
    curves::check_order(scene, id, point.x, true)?;
    hold_still(world);
    stage::move_point(world, id.data, id.index, point);
    world.resource_mut::<History>().touch();
    Ok(())
}

/// Changes the scene if the value is the scene's own at this time. If the timeline has set it, the
/// change would not show, so the value is held against the timeline instead.
fn set_param(world: &mut World, id: ParamId, value: f64) -> Result<(), String> {
    let mut scene = world.resource::<Script>().0.clone();
    scene.params.get(id.0).ok_or("That parameter is gone.")?;
    curves::set_param(&mut scene, id, value, &present_params(world))?;
    hold_still(world);
    let seconds = world.resource::<Clock>().seconds;
    if scene.moment(seconds).params[id.0] == value {
        world.resource_mut::<Script>().0 = scene;
        world.resource_mut::<History>().touch();
        stage::hold(world, id, None);
    } else {
        stage::hold(world, id, Some(value));
    }
    let member = world.resource::<Focus>().member;
    let family = |key: stage::FitKey| {
        world
            .resource::<Script>()
            .0
            .curves
            .get(key.curve.0)?
            .family
            .as_ref()
    };
    let is_left = member.is_some_and(|key| {
        family(key)
            .zip(key.member)
            .is_some_and(|(f, i)| f.over == id && f.values.get(i) != Some(&value))
    });
    if is_left {
        world.resource_mut::<Focus>().member = None;
    }
    Ok(())
}

/// Makes the edit on a copy, so that a refusal leaves nothing half done.
fn rework(world: &mut World, edit: Edit) -> Result<(), String> {
    let params = present_params(world);
    let mut scene = world.resource::<Script>().0.clone();
    let mut focus = *world.resource::<Focus>();
    let mut then_play = None;
    let is_by_hand = matches!(
        edit,
        Edit::AddPoint(..) | Edit::RemovePoint(_) | Edit::SetKey(..) | Edit::SetSettings(..)
    );
    let needs_room = matches!(
        edit,
        Edit::SetMethod(..) | Edit::Compare(..) | Edit::Sweep(_) | Edit::SetFan(..)
    );
    if edit
        .curve()
        .is_some_and(|curve| curve.0 >= scene.curves.len())
    {
        return Err("That curve is gone.".to_owned());
    }
    match edit {
        Edit::MovePoint(..) | Edit::SetParam(..) => unreachable!("these need no copy"),
        Edit::AddPoint(id, point) => {
            detach(&mut scene, id.data, &params)?;
            curves::check_order(&scene, id, point.x, false)?;
            scene.insert_point(id.data, id.index, point);
            focus = focus.with_point(id, &scene, world.resource::<Clock>().seconds);
        }
        Edit::RemovePoint(id) => {
            detach(&mut scene, id.data, &params)?;
            check_exists(&scene, id)?;
            scene.remove_point(id.data, id.index);
            let last = scene.data[id.data.0].points.len().checked_sub(1);
            focus = focus.cleared();
            focus.point = last.map(|last| PointId {
                index: id.index.min(last),
                ..id
            });
        }
        Edit::SetKey(curve, key, value) => curves::set_key(&mut scene, curve, key, value, &params)?,
        Edit::SetSettings(curve, settings) => curves::adopt(&mut scene, curve, &settings, &params)?,
        Edit::SetMethod(curve, method) => {
            curves::set_method(&mut scene, curve, method);
            focus = Focus::on(Some(curve));
        }
        Edit::Compare(curve, method) => {
            focus = Focus::on(Some(curves::compare(&mut scene, curve, method)));
        }
        Edit::RemoveCurve(curve) => {
            scene.remove_curve(curve);
            focus = Focus::default();
        }
        Edit::SetOverlay(curve, overlay, is_on) => {
            // Off first, so that a circle takes the place of the one that is there.
            scene.set_overlay(curve, overlay, false);
            scene.set_overlay(curve, overlay, is_on);
        }
        Edit::SetPlot(plot, is_on) => curves::set_plot(&mut scene, plot, is_on),
        Edit::Sweep(knob) => then_play = Some(curves::sweep(&mut scene, knob)?),
        Edit::SetFan(knob, is_on) => {
            curves::set_fan(&mut scene, knob, is_on, &mut focus.curve)?;
            focus = focus.cleared();
        }
        Edit::SetTheme(theme) => scene.theme = theme,
    }

    if let Some(reason) = scene.past_a_limit() {
        return Err(reason);
    }
    if is_by_hand {
        hold_still(world);
    } else if needs_room {
        viewing::reframe(world);
    }
    history::replace_scene(world, scene);
    world.resource_mut::<History>().touch();
    world.insert_resource(focus);
    // The stage holds points by their number, which may have changed.
    history::hold_only(world, world.resource::<Holds>().params().clone());
    if let Some(times) = then_play {
        playback::apply(world, Transport::PlayBetween(times.start, times.end));
    }
    Ok(())
}

impl Edit {
    fn curve(&self) -> Option<CurveId> {
        match *self {
            Self::SetKey(curve, ..)
            | Self::SetSettings(curve, _)
            | Self::SetMethod(curve, _)
            | Self::Compare(curve, _)
            | Self::RemoveCurve(curve)
            | Self::SetOverlay(curve, ..)
            | Self::Sweep(Knob::Key(curve, ..))
            | Self::SetFan(Knob::Key(curve, ..), _) => Some(curve),
            _ => None,
        }
    }
}
