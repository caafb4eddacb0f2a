//! Draws curves and their overlays, and again only the tiles that a change has reached.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};

use bevy::prelude::*;
use bevy::tasks::{ComputeTaskPool, TaskPool, available_parallelism};

use super::layers::{Depth, Painter, Stratum};
use super::plots::Plots;
use super::tile::{Tile, TilePaths, Tiling, chunk_length};
use crate::draw::inputs::Follows;
use crate::draw::plot::CurveStyle;
use crate::measure::Interval;
use crate::stage::figure::{Appearance, Contents, Layout, Shading, Style};
use crate::stage::fit::{Fit, ShapeParameter, Spread};
use crate::work::Brake;

/// Fewer spans than this are drawn sooner on one thread than they can be shared out.
const FEW_SPANS: usize = 800;

const STRATA: [Stratum; 5] = [
    Stratum::UnderCurves,
    Stratum::Families,
    Stratum::Curves,
    Stratum::OverCurves,
    Stratum::Symbols,
];

/// For each spline of a figure, what it was last drawn from.
#[derive(Component, Default)]
pub struct DrawnCurves(Vec<Option<Inputs>>);

/// All that the drawings of a spline depend on, but its spans and the layout.
#[derive(PartialEq)]
struct Inputs {
    style: CurveStyle,
    appearance: Appearance,
    tiling: Tiling,
    colors: Option<Interval>,
    /// For each panel, whether the line needs a rim there.
    rims: Vec<bool>,
}

impl Inputs {
    /// `has_family` tells for each panel whether a family shows there.
    fn of(spline: Entity, has_family: &[bool], plots: &Plots) -> Option<Self> {
        let (style, appearance) = plots.look(spline)?;
        let tiling = Tiling::of(spline, plots);
        // The rim of one tile would cut into the line of the one before, so a long curve has none.
        let can_have_rim = !style.is_family && tiling.spans <= chunk_length(tiling.spans);
        Some(Self {
            style: *style,
            appearance: appearance.clone(),
            tiling,
            colors: (plots
                .shading(spline)
                .or_else(|| Some(&plots.recipes.spread(spline)?.colors)))
            .map(|colors| colors.range),
            rims: has_family.iter().map(|&has| has && can_have_rim).collect(),
        })
    }
}

pub fn draw_curves(
    mut figures: Query<(Entity, Ref<Layout>, Ref<Contents>, &mut DrawnCurves)>,
    changed: Query<
        (),
        Or<(
            Changed<Fit>,
            Changed<Style>,
            Changed<Appearance>,
            Changed<Shading>,
            Changed<ShapeParameter>,
        )>,
    >,
    rebuilt: Query<(), Changed<Spread>>,
    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout, contents, mut drawn) in &mut figures {
        let is_all_new = layout.is_changed() || contents.is_changed();
        if !is_all_new && changed.is_empty() && rebuilt.is_empty() {
            continue;
        }
        let is_family = |spline| {
            plots
                .look(spline)
                .is_some_and(|(style, _)| style.is_family && !style.names_members)
        };
        let panels = layout.panels.iter();
        let has_family = Vec::from_iter(panels.map(|panel| plots.visible_in(panel).any(is_family)));
        let splines = contents.splines.iter();
        let now = splines
            .map(|&spline| Inputs::of(spline, &has_family, &plots))
            .collect();
        let before = std::mem::replace(&mut drawn.0, now);

        let (mut tiles, mut whole) = (Vec::new(), BTreeSet::new());
        for (item, (&spline, inputs)) in contents.splines.iter().zip(&drawn.0).enumerate() {
            let Some(inputs) = inputs else { continue };
            let is_same = !is_all_new
                && before
                    .get(item)
                    .is_some_and(|old| old.as_ref() == Some(inputs))
                && !rebuilt.contains(spline);
            let stale = is_same
                .then(|| refitted_tiles(spline, inputs, &plots))
                .flatten();
            let stale = stale.unwrap_or_else(|| {
                whole.insert(item);
                inputs.tiling.all_tiles().collect()
            });
            tiles.extend(in_panels(&stale, (item, spline), inputs, &layout));
        }

        for ((depth, tile), TilePaths { lines, overlays }) in
            tiles.iter().zip(draw_all(&tiles, &plots))
        {
            for (stratum, paths) in [
                (Stratum::UnderCurves, overlays.under),
                (depth.stratum, lines),
                (Stratum::OverCurves, overlays.over),
                (Stratum::Symbols, overlays.symbols),
            ] {
                painter.paint(figure, Depth { stratum, ..*depth }, tile.spline, paths);
            }
        }
        if is_all_new || !whole.is_empty() {
            painter.erase_unpainted_if(figure, &STRATA, |depth| {
                is_all_new || whole.contains(&depth.item)
            });
        }
    }
}

/// A set of tiles, each as its group and its chunk.
type Tiles = BTreeSet<(usize, usize)>;

/// Some tiles of a spline, which has its place among those of the figure, in each panel that shows it.
fn in_panels<'a>(
    tiles: &Tiles,
    (item, spline): (usize, Entity),
    inputs: &Inputs,
    layout: &'a Layout,
) -> Vec<(Depth, Tile<'a>)> {
    let shows = inputs.appearance.presence > 0.0 || inputs.appearance.showing.opacity > 0.0;
    let stratum = match inputs.style.is_family {
        true => Stratum::Families,
        false => Stratum::Curves,
    };
    let mut placed = Vec::new();
    for (index, panel) in layout.panels.iter().enumerate() {
        if shows && !tiles.is_empty() && panel.plot.follows_the_curve() && panel.shows(spline) {
            let (tiling, is_rimmed) = (inputs.tiling, inputs.rims[index]);
            let depth = Depth::new(stratum, index, item);
            placed.extend(tiles.iter().map(|&(group, chunk)| {
                let tile = Tile {
                    panel,
                    spline,
                    tiling,
                    group,
                    chunk,
                    is_rimmed,
                };
                (
                    Depth {
                        group,
                        chunk,
                        ..depth
                    },
                    tile,
                )
            }));
        }
    }
    placed
}

/// The tiles that hold a refitted span, or nothing if the whole spline has to be drawn again.
fn refitted_tiles(spline: Entity, inputs: &Inputs, plots: &Plots) -> Option<Tiles> {
    let curves = &plots.curves;
    let mut places = (inputs.appearance.overlays.iter()).map(|(overlay, _)| overlay);
    if places.any(|place| (plots.recipes).any_has_changed(&place.links, place.value.inputs())) {
        return None;
    }
    if let Some((into, _)) = &inputs.appearance.morph
        && curves
            .of(into)
            .iter()
            .any(|&member| !curves.refitted(member).is_empty())
    {
        return None;
    }
    let mut overlays = inputs.appearance.overlays.iter();
    let reads_all_points = overlays.any(|(shown, _)| shown.value.role().reads_all_points);
    let mut tiles = Tiles::new();
    for (index, &member) in curves.of(&spline).iter().enumerate() {
        for spans in curves.refitted(member) {
            if spans.is_empty() {
                return None;
            }
            // Overlays and derived plots show each span's join with the one before, so a refit
            // shows one span further on.
            let chunks = inputs.tiling.chunks(spans.start..spans.end + 1);
            let first = reads_all_points.then_some(0);
            tiles.extend(
                chunks
                    .chain(first)
                    .map(|chunk| (index / inputs.tiling.members_in_group(), chunk)),
            );
        }
    }
    Some(tiles)
}

fn draw_all(tiles: &[(Depth, Tile)], plots: &Plots) -> Vec<TilePaths> {
    let brake = &Brake::current();
    let draw = |(_, tile): &(Depth, Tile)| {
        let _account = plots.recipes.open_account(tile.spline);
        Brake::over(brake.clone(), || tile.draw(plots))
    };
    let spans: usize = tiles.iter().map(|(_, tile)| tile.tiling.tile_size()).sum();
    if spans < FEW_SPANS || available_parallelism() == 1 {
        return tiles.iter().map(draw).collect();
    }
    // Tasks run in any order. Each takes the next tile, so that a refusal always names the same curve.
    let next = AtomicUsize::new(0);
    let draw_next = || async {
        let index = next.fetch_add(1, Ordering::Relaxed);
        (index, draw(&tiles[index]))
    };
    let mut drawn = ComputeTaskPool::get_or_init(TaskPool::default)
        .scope(|scope| tiles.iter().for_each(|_| scope.spawn(draw_next())));
    drawn.sort_unstable_by_key(|&(index, _)| index);
    drawn.into_iter().map(|(_, paths)| paths).collect()
}
