//! Brings parameters and points to where the script, the timeline and the user's hand put them.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;

use super::cast::{Cast, Knot, MOST_ENTITIES, PointSet, ShapeParameter};
use super::{Clock, Script, StageSet};
use crate::curve::{Data, DataPoint};
use crate::scene::{DataId, Moment, ParamId, Scene};

pub fn plugin(app: &mut App) {
    let is_due = |script: Res<Script>, clock: Res<Clock>, holds: Res<Holds>| {
        script.is_changed() || clock.is_changed() || holds.is_changed()
    };
    app.init_resource::<Now>()
        .init_resource::<Holds>()
        .init_resource::<Changes>()
        .add_systems(Update, animate.run_if(is_due).in_set(StageSet::Animate));
}

/// The timeline's state, with what the user holds in place of what it says.
#[derive(Resource, Default, PartialEq)]
pub struct Now(pub Moment);

/// What the user has taken out of the timeline's hands.
#[derive(Resource, Default)]
pub struct Holds {
    params: BTreeMap<ParamId, f64>,
    points: BTreeSet<(DataId, usize)>,
}

impl Holds {
    /// Values that the user has given to parameters which the timeline sets.
    pub fn params(&self) -> &BTreeMap<ParamId, f64> {
        &self.params
    }
}

/// What has happened to the data in this frame.
#[derive(Resource, Default)]
pub struct Changes {
    pub moved: Vec<(DataId, usize)>,
    /// Data sets that have new entities, or are packed and differ.
    pub replaced: BTreeSet<DataId>,
}

impl Changes {
    pub fn touch(&self, data: DataId) -> bool {
        self.replaced.contains(&data) || self.moved.iter().any(|moved| moved.0 == data)
    }
}

/// Overrides the timeline's value of a parameter, or gives it back.
pub fn hold(world: &mut World, param: ParamId, value: Option<f64>) {
    let params = &mut world.resource_mut::<Holds>().into_inner().params;
    match value {
        Some(value) => params.insert(param, value),
        None => params.remove(&param),
    };
}

/// Gives every parameter and point back to the timeline.
pub fn release(world: &mut World) {
    let mut holds = world.resource_mut::<Holds>();
    if !(holds.params.is_empty() && holds.points.is_empty()) {
        *holds = Holds::default();
    }
}

/// Moves a point in the script and on the stage, and holds it against the timeline. The time that
/// it takes does not grow with the data, as the script is not marked as changed.
pub fn move_point(world: &mut World, data: DataId, index: usize, point: DataPoint) {
    let entity = match world.resource::<Cast>().data.get(data.0) {
        Some(PointSet::Entities(entities)) => entities.get(index).copied(),
        _ => None,
    };
    let params = world.resource::<Now>().0.params.clone();
    let mut script = world.resource_mut::<Script>();
    let scene = &mut script.bypass_change_detection().0;
    let Some(set) = scene.data.get_mut(data.0) else {
        return;
    };
    let leaves_formula = set.function().is_some();
    if leaves_formula
        && params.len() == scene.params.len()
        && let Ok(points) = set.points_at(&params)
    {
        set.points = points;
    }
    if index >= set.points.len() {
        return;
    }
    set.points_mut().set(index, point);
    if leaves_formula || entity.is_none() {
        script.set_changed();
    }
    let mut holds = world.resource_mut::<Holds>();
    if !holds.points.contains(&(data, index)) {
        holds.points.insert((data, index));
    }
    if let Some(entity) = entity {
        place(world, entity, Knot { data, index, point });
    }
}

fn place(world: &mut World, entity: Entity, knot: Knot) {
    if world.get(entity) != Some(&knot) {
        world.entity_mut(entity).insert(knot);
    }
}

fn animate(world: &mut World) {
    let script_changed = world.is_resource_changed::<Script>();
    let scene = world.resource::<Script>().0.clone();
    let mut cast = std::mem::take(&mut *world.resource_mut::<Cast>());
    if script_changed {
        cast.reconcile(&scene, world);
    }

    let holds = world.resource::<Holds>();
    let mut moment = scene.moment(world.resource::<Clock>().seconds);
    moment
        .moved
        .retain(|&(data, index, _)| !holds.points.contains(&(data, index)));
    for (param, &value) in holds
        .params
        .iter()
        .filter(|(param, _)| param.0 < scene.params.len())
    {
        moment.params[param.0] = value;
    }
    for (&entity, &value) in cast.params.iter().zip(&moment.params) {
        if let Some(mut parameter) = world.get_mut::<ShapeParameter>(entity) {
            parameter.set_if_neq(ShapeParameter(value));
        }
    }

    let before = world.resource::<Now>().0.clone();
    for (index, set) in cast.data.iter_mut().enumerate() {
        let data = DataId(index);
        let moves = |moment: &Moment| {
            moment
                .moved
                .iter()
                .filter(|moved| moved.0 == data)
                .copied()
                .collect::<Vec<_>>()
        };
        let function = scene.data[index].function();
        let resampled = script_changed
            || function.is_some_and(|function| {
                (0..moment.params.len()).any(|param| {
                    function.uses(ParamId(param)) && before.params[param] != moment.params[param]
                })
            });
        match set {
            _ if !resampled && moves(&before) == moves(&moment) => {}
            PointSet::Entities(entities) if !resampled && function.is_none() => {
                for (_, index, _) in moves(&before).into_iter().chain(moves(&moment)) {
                    if let (Some(&entity), Some(point)) = (
                        entities.get(index),
                        moved_point(&scene, data, index, &moment),
                    ) {
                        place(world, entity, Knot { data, index, point });
                    }
                }
            }
            // A formula with no value gives no points, and its curves say why.
            _ => replace(
                world,
                set,
                data,
                &scene.data_at(data, &moment).unwrap_or_default(),
            ),
        }
    }
    *world.resource_mut::<Cast>() = cast;
    world.resource_mut::<Now>().set_if_neq(Now(moment));
}

fn moved_point(scene: &Scene, data: DataId, index: usize, moment: &Moment) -> Option<DataPoint> {
    let mut point = scene.data[data.0].points.get(index)?;
    if let Some((.., place)) = moment
        .moved
        .iter()
        .find(|moved| (moved.0, moved.1) == (data, index))
    {
        (point.x, point.y) = (place.x, place.y);
    }
    Some(point)
}

/// Makes a set hold these points, touching only those that differ if their number is the same.
fn replace(world: &mut World, set: &mut PointSet, data: DataId, points: &Data) {
    let knots = points
        .iter()
        .enumerate()
        .map(|(index, point)| Knot { data, index, point });
    match set {
        PointSet::Entities(entities) if entities.len() == points.len() => {
            entities
                .iter()
                .zip(knots)
                .for_each(|(&entity, knot)| place(world, entity, knot));
        }
        PointSet::Packed(packed) if packed == points => {}
        _ => {
            let new = match points.len() {
                ..=MOST_ENTITIES => PointSet::Entities(world.spawn_batch(knots).collect()),
                _ => PointSet::Packed(points.clone()),
            };
            std::mem::replace(set, new).despawn(world);
            let mut changes = world.resource_mut::<Changes>();
            changes.moved.retain(|moved| moved.0 != data);
            changes.replaced.insert(data);
        }
    }
}
