//! The entities that hold a figure's paths, and the order in which they are drawn.

use std::collections::BTreeMap;

use bevy::ecs::change_detection::Tick;
use bevy::ecs::lifecycle::HookContext;
use bevy::ecs::system::{SystemChangeTick, SystemParam};
use bevy::ecs::world::DeferredWorld;
use bevy::prelude::*;

use crate::draw::{Layer, PaintedPath};
use crate::stage::figure::Layout;

/// The kinds of drawing, from back to front.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stratum {
    Background,
    Axes,
    Colorbar,
    Title,
    PanelTitle,
    Areas,
    /// Axes that cross within a panel lie over its areas, and their numbers over its lines too.
    CrossedAxes,
    Scatter,
    UnderCurves,
    Glow,
    Families,
    SelectedMember,
    Curves,
    Studies,
    OverCurves,
    Marks,
    Ticks,
    Dots,
    Symbols,
    MarkDots,
    Insets,
    Labels,
    Legend,
    ColorbarPointer,
    Equations,
    Caption,
}

impl Stratum {
    /// Whether its drawings belong to a panel, and so fade with it.
    fn is_in_panel(self) -> bool {
        use Stratum::{Background, Caption, Equations, Legend, Title};
        !matches!(self, Background | Title | Legend | Equations | Caption)
    }
}

/// Names a drawing within its figure, and orders it among the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Depth {
    pub stratum: Stratum,
    pub panel: usize,
    /// The spline, or whatever else the stratum holds several of.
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

    /// A z between -1 and 0 that keeps the order of drawings that can overlap. It takes 23 bits,
    /// so an `f32` holds it exactly.
    pub fn z(self) -> f32 {
        let rank = (self.stratum as usize) << 18 | self.item.min(1023) << 8 | self.group.min(255);
        rank as f32 / (1 << 23) as f32 - 1.0
    }
}

/// Paths that change together, and so become one mesh.
#[derive(Component)]
pub struct Drawing {
    pub figure: Entity,
    pub depth: Depth,
    pub paths: Layer,
}

/// What a drawing shows: a spline, the points of a set, the axes of a panel, or the background and
/// the texts of a figure.
///
/// Fairline spawns an entity with this for each stretch of about 64 spans, and for each other part
/// of a picture. With a renderer, it is a child of its figure and has a `Mesh2d`.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[relationship(relationship_target = Drawings)]
pub struct DrawingOf(pub Entity);

/// The entities that draw a spline, a set, a panel or a figure. They are despawned with it.
///
/// It derefs to a slice of entities.
#[derive(Component, Debug, Reflect)]
#[reflect(Component, Debug)]
#[relationship_target(relationship = DrawingOf, linked_spawn)]
pub struct Drawings(Vec<Entity>);
derefs_to_entities!(Drawings);

/// The drawings of a figure, from back to front.
#[derive(Component, Default)]
#[component(on_remove = despawn_drawings)]
pub struct Layers(BTreeMap<Depth, Slot>);

struct Slot {
    entity: Entity,
    subject: Entity,
    paths: Layer,
    /// The run of a system in which it was last painted.
    painted: Tick,
}

impl Layers {
    /// Each drawing from back to front, with the entity that it shows.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Depth, Entity, &Layer)> {
        self.0
            .iter()
            .map(|(&depth, slot)| (depth, slot.subject, &slot.paths))
    }

    pub fn paths(&self) -> Vec<Layer> {
        self.0.values().map(|slot| slot.paths.clone()).collect()
    }
}

/// A point set may outlive the figure that drew it, and must not keep those drawings.
fn despawn_drawings(mut world: DeferredWorld, context: HookContext) {
    let slots = world
        .get::<Layers>(context.entity)
        .into_iter()
        .flat_map(|layers| layers.0.values());
    for entity in slots.map(|slot| slot.entity).collect::<Vec<_>>() {
        world.commands().entity(entity).try_despawn();
    }
}

/// Spawns, replaces and despawns drawings.
#[derive(SystemParam)]
pub struct Painter<'w, 's> {
    layers: Query<'w, 's, &'static mut Layers>,
    layouts: Query<'w, 's, &'static Layout>,
    ticks: SystemChangeTick,
    commands: Commands<'w, 's>,
}

impl Painter<'_, '_> {
    /// Sets the paths of a drawing. If they are the same as before, nothing changes.
    pub fn paint(
        &mut self,
        figure: Entity,
        depth: Depth,
        subject: Entity,
        mut paths: Vec<PaintedPath>,
    ) {
        let (Ok(layers), Ok(layout)) = (self.layers.get_mut(figure), self.layouts.get(figure))
        else {
            return;
        };
        let panel = layout
            .panels
            .get(depth.panel)
            .filter(|_| depth.stratum.is_in_panel());
        if let Some(opacity) = panel
            .map(|panel| panel.cell.opacity)
            .filter(|&opacity| opacity < 1.0)
        {
            paths.retain_mut(|painted| {
                painted.color = painted.color.faded(opacity);
                painted.color.a > 0
            });
        }
        let (slots, painted) = (&mut layers.into_inner().0, self.ticks.this_run());
        let entity = match slots.get_mut(&depth) {
            Some(slot) if slot.subject != subject || paths.is_empty() => {
                self.commands.entity(slot.entity).try_despawn();
                slots.remove(&depth);
                None
            }
            Some(slot) if *slot.paths == *paths => return slot.painted = painted,
            slot => slot.map(|slot| slot.entity),
        };
        if !paths.is_empty() {
            let entity = entity.unwrap_or_else(|| self.commands.spawn(DrawingOf(subject)).id());
            let paths = Layer::from(paths);
            self.commands.entity(entity).try_insert(Drawing {
                figure,
                depth,
                paths: paths.clone(),
            });
            slots.insert(
                depth,
                Slot {
                    entity,
                    subject,
                    paths,
                    painted,
                },
            );
        }
    }

    /// The paths that a panel has in one stratum.
    pub fn painted(
        &self,
        figure: Entity,
        stratum: Stratum,
        panel: usize,
    ) -> impl Iterator<Item = &Layer> {
        let within = Depth::new(stratum, panel, 0)..Depth::new(stratum, panel + 1, 0);
        let slots = self
            .layers
            .get(figure)
            .into_iter()
            .flat_map(move |layers| layers.0.range(within.clone()));
        slots.map(|(_, slot)| &slot.paths)
    }

    /// Removes the drawings in some strata that the running system has not painted in this run.
    pub fn erase_unpainted(&mut self, figure: Entity, strata: &[Stratum]) {
        self.erase_unpainted_if(figure, strata, |_| true);
    }

    /// The same, for only those drawings that are in `scope`.
    pub fn erase_unpainted_if(
        &mut self,
        figure: Entity,
        strata: &[Stratum],
        scope: impl Fn(Depth) -> bool,
    ) {
        let Ok(mut layers) = self.layers.get_mut(figure) else {
            return;
        };
        let now = self.ticks.this_run();
        for &stratum in strata {
            let within = Depth::new(stratum, 0, 0)..Depth::new(stratum, usize::MAX, 0);
            for (_, slot) in layers
                .0
                .extract_if(within, |&depth, slot| slot.painted != now && scope(depth))
            {
                self.commands.entity(slot.entity).try_despawn();
            }
        }
    }
}
