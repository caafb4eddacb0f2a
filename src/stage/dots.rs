//! Draws the data points, again only in the chunks in which one moved.

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::*;

use super::Live;
use super::animate::Changes;
use super::layers::{Depth, Painter, Stratum};
use super::tile::chunk_length;
use crate::draw::{self, Symbol, stroke};
use crate::scene::{CurveId, DataId, Moment, Panel, Plot, Scene};

impl Live<'_, '_> {
    /// Whether a curve's points show before and after it does: so they do in a panel of one data set.
    pub(super) fn shows_dots_alone(&self, panel: &Panel, curve: CurveId) -> bool {
        let scene = &self.script.0;
        scene
            .curves_in(panel)
            .all(|other| scene.curves[other.0].data == scene.curves[curve.0].data)
    }
}

/// How the dots of each data set in each panel were last drawn.
type DotStyles = BTreeMap<(usize, DataId), (Option<Symbol>, f64)>;

pub fn draw_dots(
    live: Live,
    changes: Res<Changes>,
    mut drawn_as: Local<DotStyles>,
    mut painter: Painter,
) {
    let all_anew = live.script.is_changed() || live.layout.is_changed();
    if !all_anew && !live.now.is_changed() && changes.moved.is_empty() {
        return;
    }
    let (scene, moment) = (&live.script.0, &live.now.0);
    let before = std::mem::take(&mut *drawn_as);
    let mut whole = BTreeSet::new();
    for (index, panel) in scene
        .panels
        .iter()
        .enumerate()
        .filter(|(_, panel)| panel.plot == Plot::Curves)
    {
        let (frame, look) = (&live.layout.panels[index], live.layout.cells[index].look);
        for curve in scene
            .curves_in(panel)
            .filter(|curve| scene.curves[curve.0].dots)
        {
            let data = scene.curves[curve.0].data;
            if drawn_as.contains_key(&(index, data)) {
                continue;
            }
            let count = live.point_count(data);
            let resized = all_anew || changes.replaced.contains(&data);
            let last = before.get(&(index, data)).filter(|_| !resized);
            let symbol = last.map_or_else(
                || stroke::dot_symbol(scene, panel, curve, count, frame, look),
                |last| last.0,
            );
            let opacity = if live.shows_dots_alone(panel, curve) {
                1.0
            } else {
                dots_opacity(scene, panel, data, moment)
            };
            drawn_as.insert((index, data), (symbol, opacity));

            let length = chunk_length(count);
            let chunks: BTreeSet<usize> = if last == Some(&(symbol, opacity)) {
                changes
                    .moved
                    .iter()
                    .filter(|moved| moved.0 == data)
                    .map(|moved| moved.1 / length)
                    .collect()
            } else {
                whole.insert((index, data.0));
                (0..count.div_ceil(length)).collect()
            };
            for (chunk, symbol) in chunks
                .into_iter()
                .filter_map(|chunk| Some((chunk, symbol?)))
            {
                let points = (chunk * length..(chunk + 1) * length)
                    .filter_map(|point| live.point(data, point));
                let places: Vec<kurbo::Point> = points
                    .filter_map(|point| frame.place(point.position()))
                    .collect();
                painter.paint(
                    Depth {
                        chunk,
                        ..Depth::new(Stratum::Dots, index, data.0)
                    },
                    symbol.marks(&places, opacity, look),
                );
            }
        }
    }
    if all_anew || !whole.is_empty() {
        painter.sweep(|depth| {
            depth.stratum == Stratum::Dots
                && (all_anew || whole.contains(&(depth.panel, depth.item)))
        });
    }
}

/// Points show as much as the most visible curve through them.
fn dots_opacity(scene: &Scene, panel: &Panel, data: DataId, moment: &Moment) -> f64 {
    let through = scene
        .curves_in(panel)
        .filter(|curve| scene.curves[curve.0].data == data && scene.curves[curve.0].dots);
    through
        .map(|curve| draw::presence(moment, curve))
        .sum::<f64>()
        .min(1.0)
}
