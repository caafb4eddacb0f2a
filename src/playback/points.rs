//! Writes a scene's data points, or their logarithms if it is fitted in those.

use std::collections::BTreeSet;

use bevy::prelude::*;

use super::entities::{Put, SceneEntities};
use super::player::Touched;
use crate::curve::DataPoint;
use crate::measure::displace;
use crate::scene::{Action, DataId, Moment, Scene};
use crate::stage::{MOST_ENTITIES, PointSet, Points, Sampling};

/// Entities for this many points and their segments cost too little to be worth avoiding.
const FEW_POINTS: usize = 2_000;

/// The sets of a scene whose points are entities. A long set is packed until one of its points
/// moves, since most never do.
#[derive(Default)]
pub(super) struct Unpacked(BTreeSet<DataId>);

/// Writes the points that an edit has touched, or that the timeline has moved on the way to `now`.
pub(super) fn write(
    scene: &Scene,
    touched: &Touched,
    now: &Moment,
    unpacked: &mut Unpacked,
    entities: &SceneEntities,
    commands: &mut Commands,
) {
    if touched.document {
        unpacked.0.clear();
    }
    for (index, (set, &entity)) in scene.data.iter().zip(&entities.data).enumerate() {
        let id = DataId(index);
        let (moves, earlier_moves) = (now.moved_in(id), entities.moment.moved_in(id));
        let edited = touched.points.range((id, 0)..=(id, usize::MAX));
        let mut stale: BTreeSet<usize> = edited.map(|&(_, index)| index).collect();
        if !moves.clone().eq(earlier_moves.clone()) {
            stale.extend(moves.clone().chain(earlier_moves).map(|(index, _)| index));
        }
        let is_new = touched.document || touched.sets.contains(&id);
        let points = &*set.points;

        if set.rule().is_some() {
            // The links are part of the structure.
            if is_new || touched.structure || !stale.is_empty() {
                let (recipe, links) = (scene.point_recipe(id, now), entities.links.clone());
                commands.entity(entity).put(Sampling { recipe, links });
            }
            unpacked.0.remove(&id);
            continue;
        }
        if !is_new && stale.is_empty() {
            continue;
        }
        let is_moved_in_play = || {
            let mut actions = scene.timeline.actions().into_iter();
            actions.any(|action| matches!(action, Action::Move(step) if step.data == id))
        };
        let was_unpacked = unpacked.0.contains(&id);
        let needs_entities =
            was_unpacked || points.len() <= FEW_POINTS || !stale.is_empty() || is_moved_in_play();
        let mut entity = commands.entity(entity);
        entity.try_remove::<Sampling>();
        if !needs_entities || points.len() > MOST_ENTITIES {
            let mut points = points.clone();
            displace(&mut points, moves);
            entity.try_insert(PointSet::packed(scene.fit_log.take_data(&points)));
            unpacked.0.remove(&id);
            continue;
        }
        if is_new || !was_unpacked {
            entity.try_insert(PointSet::from(scene.fit_log.take_data(points)));
            stale = moves.clone().map(|(index, _)| index).collect();
            unpacked.0.insert(id);
        }
        for index in stale {
            let Some(mut point) = points.get(index) else {
                continue;
            };
            if let Some((_, to)) = moves.clone().find(|moved| moved.0 == index) {
                (point.x, point.y) = (to.x, to.y);
            }
            let point = scene.fit_log.take_point(point);
            entity.queue_silenced(move |set: EntityWorldMut| place(set, index, point));
        }
    }
}

fn place(set: EntityWorldMut, index: usize, point: DataPoint) {
    let entity = set
        .get::<Points>()
        .and_then(|points| points.get(index).copied());
    let world = set.into_world_mut();
    if let Some(mut old) = entity.and_then(|entity| world.get_mut::<DataPoint>(entity)) {
        old.set_if_neq(point);
    }
}
