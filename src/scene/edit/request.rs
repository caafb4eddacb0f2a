//! The edits that a user can ask for. Each is carried out whole, or refused with the reason.

use std::sync::Arc;

use super::curves::{self, Knob};
use super::losses::{Renumbering, losses};
use super::{Change, OwnChoice, Part, Refusal, Remedy, StepEdit};
use crate::curve::{DataPoint, Method, Settings, Value};
use crate::scene::{
    CurveId, DataId, Form, Input, Logarithms, Overlay, PanelId, ParamId, Plot, PointId, Scene,
    Source, ThemeName,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    MovePoint(PointId, DataPoint),
    /// Gives a point new values, and this index.
    ReorderPoint(PointId, usize, DataPoint),
    AddPoint(PointId, DataPoint),
    RemovePoint(PointId),
    /// Adds a curve with one point to a panel.
    StartCurve {
        panel: PanelId,
        first: DataPoint,
        is_outline: bool,
    },
    SetParam(ParamId, f64),
    /// Gives one of a method's keys a value, or takes it away.
    SetKey(CurveId, &'static str, Option<Value>),
    SetSettings(CurveId, Settings),
    SetMethod(CurveId, &'static Method),
    SetOwnMethod(CurveId, OwnChoice),
    /// Adds a curve through the same points.
    Compare(CurveId, &'static Method),
    SetOverlay(CurveId, Overlay, bool),
    SetPlot(Plot, bool),
    /// Plots a formula over one knob or two, with names for the regions in which it is 0, 1 and so on.
    Study(Vec<Knob>, String, &'static [&'static str]),
    Sweep(Knob),
    SetFan(Knob, bool),
    SetTheme(ThemeName),
    SetFitLog(Logarithms),
    /// Gives any key of any part the value that a file would.
    Set(Part, &'static str, Form),
    /// Makes a typed line the formula of a part, or adds it to [`Part::Scene`]. A new graph runs over
    /// the range of x that is given.
    Type(Part, String, (f64, f64)),
    /// Adds a parameter for each name.
    AddSliders(Vec<String>),
    /// Adds a mark or a label, and perhaps a parameter for it, as a file would write them.
    AddMark(Form, Option<(String, Form)>),
    Steps(StepEdit),
    Remove(Part),
    /// Puts in the scene's place one that another edit has made of it.
    Replace(Box<Scene>),
    /// An edit that the user wants even though it takes something else with it.
    Agreed(Box<Self>),
}

impl Edit {
    /// The same edit in the scene's plain numbers, if its point was placed among their logarithms.
    pub fn raised(mut self, logarithms: Logarithms) -> Result<Self, String> {
        if let Self::Agreed(edit) = self {
            return Ok(edit.raised(logarithms)?.agreed());
        }
        if let Self::MovePoint(_, point)
        | Self::ReorderPoint(.., point)
        | Self::AddPoint(_, point)
        | Self::StartCurve { first: point, .. } = &mut self
        {
            *point = logarithms.raise_point(*point);
            if logarithms.any() && !logarithms.take(point.position()).is_finite() {
                return Err(
                    "The curve is fitted in logarithms, so a point must stay above 0.".into(),
                );
            }
        }
        Ok(self)
    }

    pub fn agreed(self) -> Self {
        Self::Agreed(Box::new(self))
    }

    /// The edit itself, whether or not it has been agreed to.
    pub fn bare(&self) -> &Self {
        match self {
            Self::Agreed(edit) => edit.bare(),
            edit => edit,
        }
    }

    /// The changes that carry it out. `params` are the parameters as the user sees them now, and
    /// `focus` is the curve that the user is working on.
    pub fn changes(
        self,
        scene: &Scene,
        params: &[f64],
        focus: Option<CurveId>,
    ) -> Result<Vec<Change>, Refusal> {
        // A drag and a slider make an edit in every frame, so those two copy nothing.
        match *self.bare() {
            Self::SetParam(id, value) => Ok(set_param(scene, id, value, params)?),
            Self::MovePoint(id, point)
                if scene
                    .data
                    .get(id.data.0)
                    .is_some_and(|set| set.rule().is_none() && set.file().is_none())
                    && derived_sets(scene).next().is_none() =>
            {
                Ok(vec![move_point(scene, id, point)?])
            }
            _ => Ok(Change::between(scene, &self.made_to(scene, params, focus)?)),
        }
    }

    /// The scene as it would be after the edit.
    pub fn made_to(
        self,
        scene: &Scene,
        params: &[f64],
        focus: Option<CurveId>,
    ) -> Result<Scene, Refusal> {
        let marks_meant = match self {
            Self::Remove(Part::Mark(_)) => Some(1),
            // These change just what the user has typed or chosen.
            Self::Agreed(_) | Self::Replace(_) | Self::Set(..) | Self::Type(..) => None,
            Self::Steps(_) | Self::Remove(Part::Step(_)) => None,
            _ => Some(0),
        };
        let renumbering = match self {
            Self::AddPoint(id, _) => Some((id, Renumbering::Added)),
            Self::RemovePoint(id) => Some((id, Renumbering::Removed)),
            Self::ReorderPoint(id, ..) => Some((id, Renumbering::Reordered)),
            _ => None,
        };
        let mut edited = scene.clone();
        self.carry_out(&mut edited, params, focus)?;
        for id in Vec::from_iter(derived_sets(&edited)) {
            // A formula that fails is shown as a problem with its curves, and holds no edit back.
            if let Ok(points) = edited.points_at(id, &edited.param_values()) {
                edited.data[id.0].points = Arc::new(points);
            }
        }
        edited.past_a_limit().map_or(Ok(()), Err)?;
        match marks_meant.map(|meant| losses(scene, &edited, meant, renumbering)) {
            Some(losses) if !losses.is_empty() => Err(Refusal {
                remedy: Some(Remedy::Consent),
                ..losses.join("\n").into()
            }),
            _ => Ok(edited),
        }
    }

    fn carry_out(
        self,
        scene: &mut Scene,
        params: &[f64],
        focus: Option<CurveId>,
    ) -> Result<(), Refusal> {
        if self
            .curve()
            .is_some_and(|curve| curve.0 >= scene.curves.len())
        {
            return Err("That curve is gone.".into());
        }
        if let Self::MovePoint(id, _)
        | Self::ReorderPoint(id, ..)
        | Self::AddPoint(id, _)
        | Self::RemovePoint(id) = self
        {
            detach(scene, id.data, params)?;
        }
        match self {
            Self::MovePoint(id, point) if scene.data[id.data.0].rule().is_some() => {
                check_exists(scene, id)?;
                let point = scene.free_to_move(id, point, params)?;
                check_order(scene, id, point.x, true)?;
                Arc::make_mut(&mut scene.data[id.data.0].points).set(id.index, point);
            }
            Self::SetMethod(curve, _) | Self::SetOwnMethod(curve, _) | Self::Compare(curve, _)
                if scene.curves[curve.0].data.is_none() =>
            {
                return Err(
                    "This curve is a formula, so it has no points for a method to fit.".into(),
                );
            }
            Self::MovePoint(id, point) => _ = move_point(scene, id, point)?.apply(scene),
            Self::SetParam(id, value) => {
                for change in set_param(scene, id, value, params)? {
                    _ = change.apply(scene);
                }
            }
            Self::ReorderPoint(id, index, point) => {
                check_exists(scene, id)?;
                if scene.data[id.data.0].rule().is_some() {
                    return Err(
                        "Some of these points follow formulas, so they keep their order.".into(),
                    );
                }
                let before = PointId {
                    index: index + usize::from(index > id.index),
                    ..id
                };
                check_order(scene, before, point.x, false)?;
                scene.reorder_point(id, index, point)?;
            }
            Self::StartCurve {
                panel,
                first,
                is_outline,
            } => scene.start_curve(panel, first, is_outline)?,
            Self::AddPoint(id, point) => {
                check_order(scene, id, point.x, false)?;
                scene.insert_point(id.data, id.index, point)?;
            }
            Self::RemovePoint(id) => {
                check_exists(scene, id)?;
                scene.remove_point(id.data, id.index)?;
            }
            Self::SetKey(curve, key, value) => curves::set_key(scene, curve, key, value, params)?,
            Self::SetSettings(curve, settings) => curves::adopt(scene, curve, &settings, params)?,
            Self::SetMethod(curve, method) => curves::set_method(scene, curve, method)?,
            Self::Compare(curve, method) => curves::compare(scene, curve, method)?,
            Self::SetOwnMethod(curve, choice) => *scene = scene.with_own_method(curve, choice)?,
            Self::SetOverlay(curve, overlay, is_on) => {
                // It is turned off first, so that a circle takes the place of any that is there.
                scene.set_overlay(curve, overlay.clone(), false);
                scene.set_overlay(curve, overlay, is_on);
            }
            Self::SetPlot(plot, is_on) => curves::set_plot(scene, plot, is_on)?,
            Self::Study(knobs, quantity, names) => {
                *scene = scene.with_study(&knobs, &quantity, names)?
            }
            Self::Sweep(knob) => curves::sweep(scene, knob)?,
            Self::SetFan(knob, is_on) => curves::set_fan(scene, knob, is_on, focus)?,
            Self::SetTheme(theme) => scene.theme = theme,
            Self::SetFitLog(logarithms) => {
                scene.fit_log = logarithms;
                scene.check_logarithms().map_err(|problem| problem.text)?;
            }
            Self::Set(part, key, value) => *scene = scene.with_key(part, key, value)?,
            Self::Type(part, line, over) => *scene = scene.with_line(part, &line, over)?,
            Self::AddSliders(names) => {
                *scene = scene.rewritten(|description| {
                    names
                        .iter()
                        .try_for_each(|name| description.add_slider(name, 1.0))
                })?;
            }
            Self::AddMark(mark, slider) => *scene = scene.with_mark(mark, slider)?,
            Self::Steps(edit) => edit.carry_out(scene)?,
            Self::Remove(part) => *scene = scene.without(part)?,
            Self::Replace(edited) => *scene = *edited,
            Self::Agreed(edit) => edit.carry_out(scene, params, focus)?,
        }
        Ok(())
    }

    fn curve(&self) -> Option<CurveId> {
        match *self {
            Self::SetKey(curve, ..)
            | Self::SetSettings(curve, _)
            | Self::SetMethod(curve, _)
            | Self::Compare(curve, _)
            | Self::SetOwnMethod(curve, _)
            | Self::SetOverlay(curve, ..)
            | Self::Sweep(Knob::Key(curve, ..))
            | Self::SetFan(Knob::Key(curve, ..), _) => Some(curve),
            Self::Study(ref knobs, ..) => knobs.iter().find_map(|knob| match *knob {
                Knob::Key(curve, ..) => Some(curve),
                Knob::Param(_) => None,
            }),
            _ => None,
        }
    }
}

/// The data sets whose formulas read other points or curves, and so may change with any edit.
fn derived_sets(scene: &Scene) -> impl Iterator<Item = DataId> {
    let is_derived = |id: &DataId| {
        scene.data[id.0]
            .inputs()
            .iter()
            .any(|input| !matches!(input, Input::Param(_)))
    };
    (0..scene.data.len()).map(DataId).filter(is_derived)
}

/// Makes `value` a parameter's own, if every curve that it steers can take it.
fn set_param(scene: &Scene, id: ParamId, value: f64, now: &[f64]) -> Result<Vec<Change>, String> {
    let mut param = scene
        .params
        .get(id.0)
        .ok_or("That parameter is gone.")?
        .clone();
    let value = param.snapped(value);
    let (mut now, mut at_start) = (now.to_vec(), scene.param_values());
    (now[id.0], at_start[id.0], param.value) = (value, value, value);
    for (curve, spec) in scene.curves_by_id() {
        if scene.steers(id, spec) {
            curves::check_settings(scene, curve, &now)?;
        }
    }
    param.widen_to(value);
    let mut changes = vec![Change::Param(id, param)];
    for (index, set) in scene.data.iter().enumerate() {
        if scene.moves(id, set) {
            changes.push(Change::Points {
                data: DataId(index),
                range: 0..set.points.len(),
                points: scene.points_at(DataId(index), &at_start)?,
                source: set.source.clone(),
            });
        }
    }
    Ok(changes)
}

/// Turns a formula's points into plain ones, as they are with these parameters.
fn detach(scene: &mut Scene, data: DataId, params: &[f64]) -> Result<(), String> {
    let set = scene.data.get(data.0).ok_or("That data is gone.")?;
    if set.is_computed() {
        return Err("These points are computed. Move the sliders that they read.".to_owned());
    }
    if set.function().is_none() {
        return Ok(());
    }
    if scene.needs_function(data) {
        return Err(
            "These points come from a formula that the scene compares the curve with, so they \
                    cannot be edited."
                .to_owned(),
        );
    }
    let points = Arc::new(scene.points_at(data, params)?);
    let set = &mut scene.data[data.0];
    (set.points, set.source) = (points, Source::Points);
    Ok(())
}

fn check_exists(scene: &Scene, id: PointId) -> Result<(), String> {
    let exists = id.index < scene.data[id.data.0].points.len();
    exists.then_some(()).ok_or("That point is gone.".to_owned())
}

/// Refuses an x that would put a graph's points out of order. Gestures avoid one as far as they can
/// see, but the timeline may have moved the neighbours, and one frame may hold several edits.
fn check_order(scene: &Scene, id: PointId, x: f64, replaces: bool) -> Result<(), String> {
    let xs = scene.data[id.data.0].points.xs();
    let left = id.index.checked_sub(1).and_then(|i| xs.get(i));
    let right = xs.get(id.index + usize::from(replaces));
    let is_between = left.is_none_or(|&left| left < x) && right.is_none_or(|&right| x < right);
    let is_unmoved = replaces && xs.get(id.index) == Some(&x);
    match id.index <= xs.len() && (is_between || is_unmoved || !scene.is_graph(id.data)) {
        true => Ok(()),
        false => Err("A graph has one y for each x, so a point cannot pass its neighbour.".into()),
    }
}

/// The change that moves a point which follows no formula.
fn move_point(scene: &Scene, id: PointId, point: DataPoint) -> Result<Change, Refusal> {
    check_exists(scene, id)?;
    check_order(scene, id, point.x, true)?;
    let (range, points) = (id.index..id.index + 1, [point].into_iter().collect());
    Ok(Change::Points {
        data: id.data,
        range,
        points,
        source: Source::Points,
    })
}
