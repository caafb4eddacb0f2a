//! The entities that hold marks, and the order in which they are drawn.

use std::collections::BTreeMap;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::animate::Changes;
use super::{StageSet, curves, dots, highlight, scenery};
use crate::draw::{Layer, Mark};

pub fn plugin(app: &mut App) {
    let systems = (
        begin,
        scenery::lay_out,
        scenery::draw_axes,
        scenery::draw_texts,
        curves::draw_curves,
        dots::draw_dots,
        highlight::draw_highlights,
        end,
    );
    app.init_resource::<Layers>()
        .init_resource::<Redrawn>()
        .init_resource::<scenery::Layout>()
        .init_resource::<scenery::Views>()
        .init_resource::<scenery::Reframe>()
        .init_resource::<highlight::Highlight>()
        .init_resource::<highlight::Flashes>()
        .add_systems(
            Update,
            systems.chain_ignore_deferred().in_set(StageSet::Draw),
        );
}

/// The kinds of layer, from back to front.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stratum {
    Axes,
    Colorbar,
    Title,
    UnderCurves,
    Glow,
    Families,
    Member,
    Curves,
    Studies,
    OverCurves,
    Dots,
    Symbols,
    Labels,
    Legend,
    Caption,
}

/// Names a layer, and orders it among the others.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Depth {
    pub stratum: Stratum,
    pub panel: usize,
    /// The curve, or whatever else the stratum holds several of.
    pub item: usize,
    /// A group of a family's members.
    pub group: usize,
    /// A run of spans or points.
    pub chunk: usize,
}

impl Depth {
    pub fn new(stratum: Stratum, panel: usize, item: usize) -> Self {
        Self {
            stratum,
            panel,
            item,
            group: 0,
            chunk: 0,
        }
    }

    /// A z within 0..1000 that keeps the order of layers that can overlap.
    pub fn z(self) -> f32 {
        let within = self.item.min(1023) * 256 + self.group.min(255);
        f32::from(self.stratum as u8) * 64.0 + within as f32 / 4096.0
    }
}

#[derive(Component)]
pub struct Drawing(pub Layer);

/// The entities whose [`Drawing`] is new in this frame.
#[derive(Resource, Default)]
pub struct Redrawn(pub Vec<Entity>);

struct Slot {
    entity: Entity,
    marks: Layer,
    /// The frame in which it was last painted.
    painted: u64,
}

#[derive(Resource, Default)]
pub struct Layers {
    slots: BTreeMap<Depth, Slot>,
    frame: u64,
}

impl Layers {
    /// From back to front.
    pub fn all(&self) -> Vec<Layer> {
        self.slots.values().map(|slot| slot.marks.clone()).collect()
    }
}

#[derive(SystemParam)]
pub struct Painter<'w, 's> {
    layers: ResMut<'w, Layers>,
    redrawn: ResMut<'w, Redrawn>,
    commands: Commands<'w, 's>,
}

impl Painter<'_, '_> {
    /// Sets the marks of a layer. If they are the same as before, nothing changes.
    pub fn paint(&mut self, depth: Depth, marks: Vec<Mark>) {
        let painted = self.layers.frame;
        if marks.is_empty() {
            if let Some(slot) = self.layers.slots.remove(&depth) {
                self.commands.entity(slot.entity).despawn();
            }
            return;
        }
        let entity = match self.layers.slots.get_mut(&depth) {
            Some(slot) if *slot.marks == *marks => return slot.painted = painted,
            Some(slot) => slot.entity,
            None => self.commands.spawn(depth).id(),
        };
        let marks = Layer::from(marks);
        self.commands.entity(entity).insert(Drawing(marks.clone()));
        self.layers.slots.insert(
            depth,
            Slot {
                entity,
                marks,
                painted,
            },
        );
        self.redrawn.0.push(entity);
    }

    /// Removes the layers in `scope` that were not painted in this frame.
    pub fn sweep(&mut self, scope: impl Fn(Depth) -> bool) {
        let frame = self.layers.frame;
        for (_, slot) in self
            .layers
            .slots
            .extract_if(.., |&depth, slot| slot.painted != frame && scope(depth))
        {
            self.commands.entity(slot.entity).despawn();
        }
    }
}

fn begin(mut layers: ResMut<Layers>, mut redrawn: ResMut<Redrawn>) {
    layers.frame += 1;
    redrawn.0.clear();
}

fn end(mut changes: ResMut<Changes>) {
    *changes = Changes::default();
}
