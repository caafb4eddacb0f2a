//! Draws curves and their overlays, again only in the tiles that a change reached.

use std::collections::BTreeSet;

use bevy::prelude::*;
use bevy::tasks::{ComputeTaskPool, TaskPool};

use super::layers::{Depth, Painter, Stratum};
use super::tile::{Tile, TileMarks, Tiling, chunk_length};
use super::{Live, Refitted};
use crate::draw;
use crate::scene::{CurveId, CurveMoment, Number, Overlay, ParamId};

/// All that a curve's look depends on, but its spans.
#[derive(PartialEq)]
pub struct Styling {
    moment: CurveMoment,
    presence: f64,
    /// Which families show, since a curve among members gets a rim.
    families: Vec<CurveId>,
    tiling: Tiling,
    params: Vec<f64>,
}

impl Styling {
    fn of(live: &Live, curve: CurveId) -> Self {
        let (scene, moment) = (&live.script.0, &live.now.0);
        let own = &moment.curves[curve.0];
        let function = scene.data[scene.curves[curve.0].data.0].function();
        let shows = |param: &usize| {
            let param = ParamId(*param);
            function.is_some_and(|function| function.uses(param))
                || own
                    .overlays
                    .iter()
                    .any(|shown| shown.0 == Overlay::Circle(Number::Param(param)))
        };
        let (members, spans) = live.fits(curve).fold((0, 0), |(members, spans), key| {
            (members + 1, live.span_count(key).max(spans))
        });
        Self {
            moment: own.clone(),
            presence: draw::presence(moment, curve),
            families: (0..scene.curves.len())
                .map(CurveId)
                .filter(|&other| {
                    scene.curves[curve.0].family.is_none()
                        && scene.curves[other.0].family.is_some()
                        && live.is_visible(other)
                })
                .collect(),
            tiling: Tiling { members, spans },
            params: (0..moment.params.len())
                .filter(shows)
                .map(|param| moment.params[param])
                .collect(),
        }
    }
}

const CURVE_STRATA: [Stratum; 5] = [
    Stratum::UnderCurves,
    Stratum::Families,
    Stratum::Curves,
    Stratum::OverCurves,
    Stratum::Symbols,
];

pub fn draw_curves(
    live: Live,
    refitted: Res<Refitted>,
    mut drawn_as: Local<Vec<Styling>>,
    mut painter: Painter,
) {
    let all_anew = live.script.is_changed() || live.layout.is_changed();
    if !all_anew && !live.now.is_changed() && refitted.0.is_empty() {
        return;
    }
    let scene = &live.script.0;
    let stylings = (0..scene.curves.len())
        .map(|curve| Styling::of(&live, CurveId(curve)))
        .collect();
    let before = std::mem::replace(&mut *drawn_as, stylings);
    let (mut tiles, mut whole, mut work) = (Vec::new(), BTreeSet::new(), 0);
    for (curve, styling) in drawn_as
        .iter()
        .enumerate()
        .map(|(curve, styling)| (CurveId(curve), styling))
    {
        let tiling = styling.tiling;
        let was_refitted =
            |curve: CurveId| refitted.0.iter().filter(move |(key, _)| key.curve == curve);
        let target_moved = styling
            .moment
            .morph
            .is_some_and(|(into, _)| was_refitted(into).next().is_some());
        let mut dirty = BTreeSet::new();
        if all_anew
            || target_moved
            || before.get(curve.0) != Some(styling)
            || was_refitted(curve).any(|(_, spans)| spans.is_empty())
        {
            whole.insert(curve.0);
            for group in (0..tiling.members.div_ceil(tiling.members_in_group()))
                .filter(|_| styling.presence > 0.0 || styling.moment.opacity > 0.0)
            {
                dirty.extend(tiling.chunks(0..tiling.spans).map(|chunk| (group, chunk)));
            }
        } else {
            // Overlays and derived plots mark the join with the span before, so a refit shows one span further.
            for (key, spans) in was_refitted(curve) {
                let group = key.member.unwrap_or(0) / tiling.members_in_group();
                dirty.extend(
                    tiling
                        .chunks(spans.start..spans.end + 1)
                        .map(|chunk| (group, chunk)),
                );
            }
        }
        work += dirty.len()
            * tiling.members_in_group().min(tiling.members)
            * chunk_length(tiling.spans).min(tiling.spans);
        for (panel, _) in scene
            .panels
            .iter()
            .enumerate()
            .filter(|(_, panel)| panel.plot.follows_the_curve() && panel.shows(curve))
        {
            tiles.extend(dirty.iter().map(|&(group, chunk)| Tile {
                panel,
                curve,
                tiling,
                group,
                chunk,
            }));
        }
    }

    let live = &live;
    let drawn: Vec<TileMarks> = match work {
        ..800 => tiles.iter().map(|tile| tile.draw(live)).collect(),
        _ => ComputeTaskPool::get_or_init(TaskPool::default).scope(|scope| {
            tiles
                .iter()
                .for_each(|tile| scope.spawn(async move { tile.draw(live) }))
        }),
    };
    for (tile, TileMarks { lines, overlaid }) in tiles.iter().zip(drawn) {
        let depth = |stratum: Stratum| Depth {
            group: tile.group,
            chunk: tile.chunk,
            ..Depth::new(stratum, tile.panel, tile.curve.0)
        };
        painter.paint(depth(Stratum::UnderCurves), overlaid.under);
        painter.paint(
            depth(if scene.curves[tile.curve.0].family.is_some() {
                Stratum::Families
            } else {
                Stratum::Curves
            }),
            lines,
        );
        painter.paint(depth(Stratum::OverCurves), overlaid.over);
        painter.paint(depth(Stratum::Symbols), overlaid.symbols);
    }
    if all_anew || !whole.is_empty() {
        painter.sweep(|depth| {
            CURVE_STRATA.contains(&depth.stratum) && (all_anew || whole.contains(&depth.item))
        });
    }
}
