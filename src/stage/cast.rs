//! The entities of a scene, and their components.

use std::ops::Range;

use bevy::ecs::lifecycle::HookContext;
use bevy::ecs::world::DeferredWorld;
use bevy::prelude::*;

use super::animate::Changes;
use crate::curve::{Curve, Data, DataPoint, Fitter, Method, Settings, Span};
use crate::scene::{CurveId, DataId, Scene};

/// Data with more points than this, and a curve or family with more spans, is packed into one
/// component. That takes a tenth of the memory, and any change refits it whole.
pub const MOST_ENTITIES: usize = 250_000;

/// The entities that stand for the script's parameters, data sets and curves, in its order.
#[derive(Resource, Default)]
pub struct Cast {
    pub params: Vec<Entity>,
    pub data: Vec<PointSet>,
    pub curves: Vec<Role>,
}

/// A shape parameter's present value.
#[derive(Component, Clone, Copy, PartialEq)]
pub struct ShapeParameter(pub f64);

/// A data point's present place. Replacing it is what makes segments stale.
#[derive(Component, Clone, Copy, PartialEq)]
#[component(immutable, on_discard = note_move)]
pub struct Knot {
    pub data: DataId,
    pub index: usize,
    pub point: DataPoint,
}

/// A hook costs one call a move, where change detection would visit every point.
fn note_move(mut world: DeferredWorld, context: HookContext) {
    if let Some(&Knot { data, index, .. }) = world.get(context.entity) {
        world.resource_mut::<Changes>().moved.push((data, index));
    }
}

/// The points of a data set.
pub enum PointSet {
    /// Each has a [`Knot`].
    Entities(Vec<Entity>),
    Packed(Data),
}

impl PointSet {
    pub fn len(&self) -> usize {
        match self {
            Self::Entities(entities) => entities.len(),
            Self::Packed(data) => data.len(),
        }
    }

    pub fn get(&self, index: usize, knots: &Query<&Knot>) -> Option<DataPoint> {
        match self {
            Self::Entities(entities) => Some(knots.get(*entities.get(index)?).ok()?.point),
            Self::Packed(data) => data.get(index),
        }
    }

    /// A point out of range is not finite, which a fit reports.
    pub fn at(&self, index: usize, knots: &Query<&Knot>) -> DataPoint {
        self.get(index, knots)
            .unwrap_or(DataPoint::new(f64::NAN, f64::NAN))
    }

    pub fn to_data(&self, knots: &Query<&Knot>) -> Data {
        match self {
            Self::Entities(entities) => (0..entities.len())
                .map(|index| self.at(index, knots))
                .collect(),
            Self::Packed(data) => data.clone(),
        }
    }

    pub fn despawn(self, world: &mut World) {
        if let Self::Entities(entities) = self {
            despawn_all(world, entities);
        }
    }
}

/// A curve, or one member of a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FitKey {
    pub curve: CurveId,
    pub member: Option<usize>,
}

/// What a curve of the script is made of.
pub struct Role {
    method: &'static Method,
    pub data: DataId,
    members: Option<usize>,
    /// One [`Fit`], or one for each member.
    pub fits: Vec<Entity>,
}

/// A method applied to points.
#[derive(Component)]
pub struct Fit {
    pub key: FitKey,
    pub settings: Settings,
    /// Absent until the first fit, and if the method cannot take the data at all.
    pub fitter: Option<Fitter>,
    pub segments: Segments,
    /// The spans that the next refit makes anew.
    pub stale: Vec<Range<usize>>,
    /// The spans that could not be fitted, in order. Their segments are out of date.
    pub gaps: Vec<usize>,
    pub problem: Option<String>,
}

/// The spans of a fit.
pub enum Segments {
    /// Each has a [`Segment`].
    Entities(Vec<Entity>),
    Packed(Box<Curve>),
}

impl Default for Segments {
    fn default() -> Self {
        Self::Entities(Vec::new())
    }
}

impl Segments {
    pub fn len(&self) -> usize {
        match self {
            Self::Entities(entities) => entities.len(),
            Self::Packed(curve) => curve.span_count(),
        }
    }

    /// Leaves no span, and gives the entities to despawn.
    pub fn take_entities(&mut self) -> Vec<Entity> {
        match std::mem::take(self) {
            Self::Entities(entities) => entities,
            Self::Packed(_) => Vec::new(),
        }
    }
}

/// The curve between two neighbouring points.
#[derive(Component, PartialEq)]
pub struct Segment(pub Span);

impl Cast {
    pub fn fit(&self, key: FitKey) -> Option<Entity> {
        let role = self
            .curves
            .get(key.curve.0)
            .filter(|role| role.members.is_some() == key.member.is_some())?;
        role.fits.get(key.member.unwrap_or(0)).copied()
    }

    /// Spawns and despawns until there is an entity for each thing in the scene, and none besides.
    /// A curve whose method and data are the same keeps its segments.
    pub fn reconcile(&mut self, scene: &Scene, world: &mut World) {
        despawn_all(
            world,
            self.params
                .split_off(scene.params.len().min(self.params.len())),
        );
        let new = scene.params[self.params.len()..].iter();
        self.params
            .extend(new.map(|param| world.spawn(ShapeParameter(param.value)).id()));

        self.data
            .split_off(scene.data.len().min(self.data.len()))
            .into_iter()
            .for_each(|set| set.despawn(world));
        self.data
            .resize_with(scene.data.len(), || PointSet::Entities(Vec::new()));

        let mut old = std::mem::take(&mut self.curves).into_iter();
        for (index, spec) in scene.curves.iter().enumerate() {
            let members = spec.family.as_ref().map(|family| family.values.len());
            let role = match old.next() {
                Some(role)
                    if (role.method, role.data, role.members)
                        == (spec.method, spec.data, members) =>
                {
                    role
                }
                other => {
                    other.into_iter().for_each(|role| role.despawn(world));
                    let keys = (0..members.unwrap_or(1)).map(|member| FitKey {
                        curve: CurveId(index),
                        member: members.and(Some(member)),
                    });
                    Role {
                        method: spec.method,
                        data: spec.data,
                        members,
                        fits: world.spawn_batch(keys.map(Fit::new)).collect(),
                    }
                }
            };
            self.curves.push(role);
        }
        old.for_each(|role| role.despawn(world));
    }
}

impl Role {
    fn despawn(self, world: &mut World) {
        for entity in self.fits {
            let segments = world
                .get_mut::<Fit>(entity)
                .map(|mut fit| fit.segments.take_entities());
            despawn_all(world, segments.into_iter().flatten().chain([entity]));
        }
    }
}

impl Fit {
    fn new(key: FitKey) -> Self {
        Self {
            key,
            settings: Settings::new(),
            fitter: None,
            segments: Segments::default(),
            stale: Vec::new(),
            gaps: Vec::new(),
            problem: None,
        }
    }
}

fn despawn_all(world: &mut World, entities: impl IntoIterator<Item = Entity>) {
    for entity in entities {
        world.despawn(entity);
    }
}
