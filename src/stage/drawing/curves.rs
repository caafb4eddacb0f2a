//! Draws curves and their overlays, and again only the tiles that a change has reached.

use std::collections::BTreeSet;

use bevy::prelude::*;
use bevy::tasks::{ComputeTaskPool, TaskPool, available_parallelism};

use super::layers::{Depth, Painter, Stratum};
use super::plots::Plots;
use super::tile::{Tile, TilePaths, Tiling, chunk_length};
use crate::draw::plot::CurveStyle;
use crate::measure::Interval;
use crate::stage::figure::{Appearance, Contents, Layout, Style};
use crate::stage::fit::{Fit, Sampling, ShapeParameter, Spread};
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
    /// The values of the parameters that its points' formula follows.
    values: Vec<f64>,
}

impl Inputs {
    fn of(spline: Entity, layout: &Layout, plots: &Plots) -> Option<Self> {
        let (style, appearance) = plots.look(spline)?;
        let tiling = Tiling::of(spline, plots);
        // The rim of one tile would cut into the line of the one before, so a long curve has none.
        let can_have_rim = !style.is_family && tiling.spans <= chunk_length(tiling.spans);
        let is_shown_family = |&(_, other): &(usize, Entity)| {
            plots
                .look(other)
                .is_some_and(|(style, shown)| style.is_family && shown.presence > 0.0)
        };
        let of_points = plots
            .recipes
            .sampling(spline)
            .filter(|points| points.recipe.function().is_some());
        let of_formula = of_points
            .into_iter()
            .flat_map(|points| plots.recipes.reach(&points.links, points.recipe.inputs()));
        Some(Self {
            style: *style,
            appearance: appearance.clone(),
            tiling,
            colors: plots
                .recipes
                .spread(spline)
                .map(|spread| spread.colors.range),
            rims: (layout.panels.iter())
                .map(|panel| can_have_rim && panel.splines.iter().any(is_shown_family))
                .collect(),
            values: of_formula
                .filter_map(|p| plots.recipes.parameters.get(p))
                .collect(),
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
            Changed<ShapeParameter>,
        )>,
    >,
    rebuilt: Query<(), Or<(Changed<Spread>, Changed<Sampling>)>>,
    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout, contents, mut drawn) in &mut figures {
        let is_all_new = layout.is_changed() || contents.is_changed();
        if !is_all_new && changed.is_empty() && rebuilt.is_empty() {
            continue;
        }
        let splines = contents.splines.iter();
        let now = splines
            .map(|&spline| Inputs::of(spline, &layout, &plots))
            .collect();
        let before = std::mem::replace(&mut drawn.0, now);

        // Points that have formulas of their own move one by one, as any others do.
        let has_new_formula = |spline: Entity| {
            let points = plots.recipes.sampling(spline);
            points.is_some_and(|points| points.recipe.function().is_some())
                && plots
                    .recipes
                    .set(spline)
                    .is_some_and(|set| rebuilt.contains(set))
        };
        let (mut tiles, mut whole) = (Vec::new(), BTreeSet::new());
        for (item, (&spline, inputs)) in contents.splines.iter().zip(&drawn.0).enumerate() {
            let Some(inputs) = inputs else { continue };
            let is_same = !is_all_new
                && before
                    .get(item)
                    .is_some_and(|old| old.as_ref() == Some(inputs))
                && !rebuilt.contains(spline)
                && !has_new_formula(spline)
                && !(inputs
                    .appearance
                    .overlays
                    .iter()
                    .filter_map(|(overlay, _)| overlay.place()))
                .any(|place| {
                    plots
                        .recipes
                        .any_has_changed(&place.links, place.value.inputs(), None)
                });
            let stale = is_same
                .then(|| refitted_tiles(spline, inputs, &plots))
                .flatten();
            let stale = stale.unwrap_or_else(|| {
                whole.insert(item);
                inputs.tiling.all_tiles().collect()
            });
            if inputs.appearance.presence <= 0.0 && inputs.appearance.opacity <= 0.0 {
                continue;
            }
            for (index, panel) in layout.panels.iter().enumerate() {
                if stale.is_empty() || !panel.plot.follows_the_curve() || !panel.shows(spline) {
                    continue;
                }
                let stratum = if inputs.style.is_family {
                    Stratum::Families
                } else {
                    Stratum::Curves
                };
                tiles.extend(stale.iter().map(|&(group, chunk)| {
                    let (tiling, is_rimmed) = (inputs.tiling, inputs.rims[index]);
                    let depth = Depth {
                        group,
                        chunk,
                        ..Depth::new(stratum, index, item)
                    };
                    (
                        depth,
                        Tile {
                            panel,
                            spline,
                            tiling,
                            group,
                            chunk,
                            is_rimmed,
                        },
                    )
                }));
            }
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

/// The tiles that hold a refitted span, or nothing if the whole spline has to be drawn again.
fn refitted_tiles(spline: Entity, inputs: &Inputs, plots: &Plots) -> Option<Tiles> {
    let curves = &plots.curves;
    if let Some((into, _)) = &inputs.appearance.morph
        && curves
            .of(into)
            .iter()
            .any(|&member| !curves.refitted(member).is_empty())
    {
        return None;
    }
    let mut tiles = Tiles::new();
    for (index, &member) in curves.of(&spline).iter().enumerate() {
        for spans in curves.refitted(member) {
            if spans.is_empty() {
                return None;
            }
            // Overlays and derived plots show each span's join with the one before, so a refit
            // shows one span further on.
            let chunks = inputs.tiling.chunks(spans.start..spans.end + 1);
            tiles.extend(chunks.map(|chunk| (index / inputs.tiling.members_in_group(), chunk)));
        }
    }
    Some(tiles)
}

fn draw_all(tiles: &[(Depth, Tile)], plots: &Plots) -> Vec<TilePaths> {
    let tiles = tiles.iter().map(|&(_, tile)| tile);
    if tiles
        .clone()
        .map(|tile| tile.tiling.tile_size())
        .sum::<usize>()
        < FEW_SPANS
        || available_parallelism() == 1
    {
        return tiles.map(|tile| tile.draw(plots)).collect();
    }
    let brake = &Brake::current();
    let draw = |tile: Tile| Brake::over(brake.clone(), || tile.draw(plots));
    ComputeTaskPool::get_or_init(TaskPool::default)
        .scope(|scope| tiles.for_each(|tile| scope.spawn(async move { draw(tile) })))
}
