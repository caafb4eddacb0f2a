//! Draws curves, their overlays and their dots, again only in the chunks that a change reached.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use bevy::prelude::*;
use bevy::tasks::{ComputeTaskPool, TaskPool};

use super::animate::Changes;
use super::layers::{Depth, Painter, Stratum};
use super::live::FitView;
use super::refit::params_of;
use super::{FitKey, Live, Refitted};
use crate::draw::colorbar::{family_range, member_color};
use crate::draw::overlay::{self, Overlaid, Overlayer};
use crate::draw::{self, Line, Mark, Plotter, Subject, Symbol, Truth, stroke};
use crate::scene::{
    CurveId, CurveMoment, DataId, Moment, Number, Overlay, Panel, ParamId, Plot, Scene,
};

/// The spans that share a layer, and so a mesh: few enough to redraw at once, and enough that a
/// long curve has at most a few hundred layers.
fn chunk_length(spans: usize) -> usize {
    spans.div_ceil(512).max(64)
}

/// How a curve's spans, or a family's, are shared among layers.
#[derive(Clone, Copy, PartialEq)]
struct Tiling {
    members: usize,
    spans: usize,
}

impl Tiling {
    fn members_in_group(self) -> usize {
        (64 / self.spans.max(1))
            .max(self.members.div_ceil(256))
            .max(1)
    }

    fn chunks(self, spans: Range<usize>) -> Range<usize> {
        spans.start / chunk_length(self.spans)
            ..spans.end.min(self.spans).div_ceil(chunk_length(self.spans))
    }
}

/// All that a curve's look depends on, but its spans.
#[derive(PartialEq)]
pub struct Styling {
    moment: CurveMoment,
    presence: f64,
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
            tiling: Tiling { members, spans },
            params: (0..moment.params.len())
                .filter(shows)
                .map(|param| moment.params[param])
                .collect(),
        }
    }
}

/// One chunk of one group of members, in one panel.
#[derive(Clone, Copy)]
struct Tile {
    panel: usize,
    curve: CurveId,
    tiling: Tiling,
    group: usize,
    chunk: usize,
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
        for (panel, _) in scene.panels.iter().enumerate().filter(|(_, panel)| {
            panel.plot.follows_the_curve() && scene.curves_in(panel).any(|shown| shown == curve)
        }) {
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

#[derive(Default)]
struct TileMarks {
    lines: Vec<Mark>,
    overlaid: Overlaid,
}

/// A fit as a panel shows it.
pub(super) fn subject<'a>(
    live: &'a Live,
    panel: usize,
    curve: CurveId,
    fitted: &'a FitView,
    params: &'a [f64],
) -> Subject<'a> {
    let scene = &live.script.0;
    let truth = scene.data[scene.curves[curve.0].data.0]
        .function()
        .map(|function| Truth { function, params });
    let plotter = Plotter {
        panel: &scene.panels[panel],
        abscissa: live.layout.homes[panel].abscissa,
        truth,
    };
    Subject {
        fitted,
        plotter,
        frame: &live.layout.panels[panel],
    }
}

impl Tile {
    fn draw(self, live: &Live) -> TileMarks {
        let (scene, moment) = (&live.script.0, &live.now.0);
        let (spec, own, look) = (
            &scene.curves[self.curve.0],
            &moment.curves[self.curve.0],
            live.layout.cells[self.panel].look,
        );
        let line = stroke::line(scene, self.curve, look);
        let family = spec
            .family
            .as_ref()
            .map(|family| (family, family_range(scene, family)));
        let among_members = scene.curves_in(&scene.panels[self.panel]).any(|other| {
            scene.curves[other.0].family.is_some() && draw::presence(moment, other) > 0.0
        });
        let length = chunk_length(self.tiling.spans);
        let rimmed = among_members && family.is_none() && self.tiling.spans <= length;

        let mut marks = TileMarks::default();
        let first = self.group * self.tiling.members_in_group();
        for member in first..(first + self.tiling.members_in_group()).min(self.tiling.members) {
            let key = FitKey {
                curve: self.curve,
                member: family.and(Some(member)),
            };
            let Some(view) = live.view(key) else { continue };
            let params = params_of(scene, key, &moment.params);
            let subject = subject(live, self.panel, self.curve, &view, &params);
            let color = family.map_or(line.color, |(family, range)| {
                member_color(scene, self.curve, range, family.values[member], look.theme)
            });
            for spans in view.fitted_runs(self.chunk * length..(self.chunk + 1) * length) {
                if own.opacity > 0.0 {
                    let (path, line) = self
                        .morphed(
                            live,
                            member,
                            &subject,
                            spans.clone(),
                            Line { color, ..line },
                        )
                        .unwrap_or_else(|| {
                            let drawn =
                                own.drawn
                                    .min(growth(own.grown, member, self.tiling.members));
                            (subject.path(spans.clone(), drawn), Line { color, ..line })
                        });
                    marks.lines.extend(stroke::bold_marks(
                        path,
                        line.faded(own.opacity),
                        rimmed,
                        look,
                    ));
                }
                for &(shown, strength) in own
                    .overlays
                    .iter()
                    .filter(|shown| member == 0 || !overlay::is_shared(shown.0))
                {
                    let opacity = strength * overlay::opacity(moment, self.curve, shown);
                    if opacity > 0.0 {
                        let swatch = overlay::key(scene, self.curve, shown, look).1;
                        Overlayer {
                            subject,
                            spans: spans.clone(),
                            swatch,
                            opacity,
                            look,
                        }
                        .draw(shown, &params, &mut marks.overlaid);
                    }
                }
            }
        }
        marks
    }

    /// The path and line of a member on its way to becoming another curve, if it is.
    fn morphed(
        self,
        live: &Live,
        member: usize,
        from: &Subject,
        spans: Range<usize>,
        line: Line,
    ) -> Option<(kurbo::BezPath, Line)> {
        let (scene, moment) = (&live.script.0, &live.now.0);
        let (into, progress) = moment.curves[self.curve.0].morph?;
        let members = scene.curves[into.0]
            .family
            .as_ref()
            .map(|family| family.values.len());
        let key = FitKey {
            curve: into,
            member: members.map(|members| member * members / self.tiling.members),
        };
        let (view, params) = (
            live.view(key).filter(FitView::is_whole)?,
            params_of(scene, key, &moment.params),
        );
        let target = stroke::line(scene, into, live.layout.cells[self.panel].look);
        let line = Line {
            color: if members.is_some() && self.tiling.members > 1 {
                line.color
            } else {
                line.color.mix(target.color, progress)
            },
            width: line.width + (target.width - line.width) * progress,
            style: if progress < 0.5 {
                line.style
            } else {
                target.style
            },
        };
        Some((
            from.morphed_path(
                spans,
                &subject(live, self.panel, into, &view, &params),
                progress,
            ),
            line,
        ))
    }
}

/// How much of a member is drawn on, as its family grows. Each starts a little after the one before.
fn growth(grown: f64, member: usize, members: usize) -> f64 {
    const OWN_SHARE: f64 = 0.35;
    let start = (1.0 - OWN_SHARE) * member as f64 / members as f64;
    if grown >= 1.0 {
        1.0
    } else {
        ((grown - start) / OWN_SHARE).clamp(0.0, 1.0)
    }
}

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
