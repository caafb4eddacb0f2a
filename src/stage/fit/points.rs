//! Data points, and the sets that they belong to.

use bevy::ecs::change_detection::Tick;
use bevy::ecs::component::{Mutable, StorageType};
use bevy::ecs::lifecycle::HookContext;
use bevy::ecs::query::QueryFilter;
use bevy::ecs::relationship::RelationshipHookMode;
use bevy::ecs::system::SystemChangeTick;
use bevy::ecs::world::DeferredWorld;
use bevy::prelude::*;
use bevy::reflect::impl_reflect;

use crate::curve::{Data, DataPoint, Point};

/// A spline or a family with more spans than this gets no entity for each.
pub const MOST_ENTITIES: usize = 250_000;

// The curve library knows nothing of Bevy, so its point becomes a component here.
impl Component for DataPoint {
    const STORAGE_TYPE: StorageType = StorageType::Table;
    type Mutability = Mutable;
}

impl_reflect!(
    #[reflect(Component, Clone, Debug, Default, PartialEq)]
    #[type_path = "fairline::curve"]
    struct DataPoint {
        x: f64,
        y: f64,
        slope: Option<f64>,
        tangent: Option<Point>,
        curvature: Option<f64>,
    }
);

impl_reflect!(
    #[reflect(Clone, Debug, PartialEq)]
    #[type_path = "fairline::curve"]
    struct Point {
        x: f64,
        y: f64,
    }
);

/// Data points in order, which any number of splines can pass [`Through`](super::Through).
///
/// There are three ways to make one:
///
/// - `PointSet::from([(0.0, 4.0), (1.0, 1.0)])` spawns an entity with a [`DataPoint`] for each, and
///   lists them in [`Points`]. Insert another set on the same entity to replace them all.
/// - `PointSet::default()` is empty. Spawn each point yourself, as a [`DataPoint`] with [`PointOf`]
///   and any components of your own.
/// - [`PointSet::packed`] spawns nothing, for long data that stays still.
///
/// To move a point, change its [`DataPoint`]. A method that makes a graph needs x to rise from each
/// point to the next. Points are drawn along with a spline through them, and not by themselves.
#[derive(Component, Clone, Debug, Default, Reflect)]
#[reflect(opaque, Component, Clone, Debug, Default)]
#[component(immutable, on_insert = spawn_points)]
#[require(Columns)]
pub struct PointSet {
    /// The points as they were given, unless they are spawned one by one.
    pub(crate) given: Option<Data>,
    is_packed: bool,
}

impl PointSet {
    /// A set whose points are not entities, and whose splines have no [`Segment`](super::Segment)
    /// entities either. It takes about a tenth of the memory. Read it with [`Curves`](super::Curves).
    ///
    /// To change it, insert another. That refits and redraws its splines whole.
    pub fn packed(data: Data) -> Self {
        Self {
            given: Some(data),
            is_packed: true,
        }
    }
}

impl From<Data> for PointSet {
    fn from(data: Data) -> Self {
        Self {
            given: Some(data),
            is_packed: false,
        }
    }
}

impl<P: Into<DataPoint>> FromIterator<P> for PointSet {
    fn from_iter<I: IntoIterator<Item = P>>(points: I) -> Self {
        points.into_iter().map(Into::into).collect::<Data>().into()
    }
}

impl<P: Into<DataPoint>, const N: usize> From<[P; N]> for PointSet {
    fn from(points: [P; N]) -> Self {
        points.into_iter().collect()
    }
}

impl<P: Into<DataPoint>> From<Vec<P>> for PointSet {
    fn from(points: Vec<P>) -> Self {
        points.into_iter().collect()
    }
}

/// Makes the [`DataPoint`] of its entity the last point of a set.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[relationship(relationship_target = Points)]
#[require(DataPoint, PointIndex)]
pub struct PointOf(pub Entity);

/// The point entities of a set, in order. They are despawned with it.
///
/// It derefs to a slice of entities. To add a point anywhere but at the end, use Bevy's
/// `insert_related::<PointOf>`.
#[derive(Component, Debug, Reflect)]
#[reflect(Component, Debug)]
#[relationship_target(relationship = PointOf, linked_spawn)]
#[require(Columns)]
pub struct Points(Vec<Entity>);
derefs_to_entities!(Points);

/// A point's place in its set, kept so that a move needs no search.
#[derive(Component, Default)]
pub struct PointIndex(usize);

/// The present points of a set, gathered side by side, which is how fits read them.
#[derive(Component, Default)]
pub struct Columns {
    pub data: Data,
    pub is_packed: bool,
    /// The points that have moved in this frame.
    pub moved: Vec<usize>,
    /// Whether more than that has happened in this frame, so that all must be read afresh.
    pub is_replaced: bool,
}

impl Columns {
    pub fn has_changed(&self) -> bool {
        self.is_replaced || !self.moved.is_empty()
    }

    fn replace(&mut self, data: Data, is_packed: bool) {
        match data.moved_from(&self.data) {
            Some(moved) if is_packed == self.is_packed => self.moved = moved,
            _ => self.is_replaced = true,
        }
        (self.data, self.is_packed) = (data, is_packed);
    }
}

/// Gives a set one entity for each point that it was given. Those that it has already are reused,
/// and so keep any other components.
fn spawn_points(mut world: DeferredWorld, context: HookContext) {
    // In any other mode the set is being copied along with its points, which may have moved.
    let (set, RelationshipHookMode::Run) = (context.entity, context.relationship_hook_mode) else {
        return;
    };
    let Some(PointSet {
        given: Some(data),
        is_packed,
    }) = world.get(set).cloned()
    else {
        return;
    };
    let data = if is_packed { Data::new() } else { data };
    world.commands().queue(move |world: &mut World| {
        let Ok(entity) = world.get_entity(set) else {
            return;
        };
        let existing = entity
            .get::<Points>()
            .map_or_else(Vec::new, |points| points.to_vec());
        for (&entity, point) in existing.iter().zip(data.iter()) {
            if let Some(mut old) = world.get_mut::<DataPoint>(entity) {
                old.set_if_neq(point);
            }
        }
        // Bevy searches a relationship from its end, so any other order would take quadratic time.
        for &entity in existing[..].iter().skip(data.len()).rev() {
            world.despawn(entity);
        }
        let added = data.iter().skip(existing.len());
        world.spawn_batch(added.map(|point| (point, PointOf(set))));
    });
}

/// Brings the [`Columns`] of every set that passes the filter up to date with its points.
pub fn gather_points<F: QueryFilter>(
    mut sets: Query<(&mut Columns, Option<Ref<PointSet>>, Option<Ref<Points>>), F>,
    points: Query<(Entity, Ref<DataPoint>), With<PointOf>>,
    mut places: Query<(&PointOf, &mut PointIndex)>,
    ticks: SystemChangeTick,
) {
    for (mut columns, set, entities) in &mut sets {
        if columns.has_changed() {
            (columns.moved, columns.is_replaced) = (Vec::new(), false);
        }
        let is_new = set.as_ref().is_some_and(Ref::is_changed);
        let packed = set.as_ref().filter(|set| set.is_packed);
        match (packed.and_then(|set| set.given.as_ref()), entities) {
            (Some(data), _) if is_new => columns.replace(data.clone(), true),
            (None, Some(entities)) if is_new || entities.is_changed() => {
                let point = |(index, &entity): (usize, &Entity)| {
                    places.get_mut(entity).ok()?.1.0 = index;
                    Some(*points.get(entity).ok()?.1)
                };
                let data = entities[..].iter().enumerate().filter_map(point).collect();
                columns.replace(data, false);
            }
            // Bevy removes `Points` along with the last point.
            (None, None) if !columns.data.is_empty() => columns.replace(Data::new(), false),
            _ => {}
        }
    }

    // `Changed<DataPoint>` would look at the points one by one. Their ticks can be compared many at
    // a time, which keeps a frame's cost nearly the same however many points stay still.
    const BLOCK: usize = 512;
    let now = ticks.this_run().get();
    let since_last_run = now.wrapping_sub(ticks.last_run().get());
    let is_new = |tick: &Tick| now.wrapping_sub(tick.get()) < since_last_run;
    for (entities, table) in points.contiguous_iter().into_iter().flatten() {
        for (block, changed) in table.changed_ticks_slice().chunks(BLOCK).enumerate() {
            if changed
                .iter()
                .map(|tick| u32::from(is_new(tick)))
                .sum::<u32>()
                == 0
            {
                continue;
            }
            for (row, tick) in (block * BLOCK..).zip(changed) {
                if is_new(tick)
                    && let Ok((of, &PointIndex(index))) = places.get(entities[row])
                    && let Ok((mut columns, ..)) = sets.get_mut(of.0)
                    && !columns.is_packed
                    && columns.data.get(index).is_some_and(|old| old != table[row])
                {
                    columns.data.set(index, table[row]);
                    columns.moved.push(index);
                }
            }
        }
    }
}
