//! Shows what the user has selected, what it reaches, and what was just refitted.

use std::ops::Range;
use std::time::{Duration, Instant};

use bevy::prelude::*;

use super::layers::{Depth, Painter, Stratum};
use super::refit::params_of;
use super::tile::subject;
use super::{FitKey, Live, Refitted};
use crate::draw::{Line, Mark};
use crate::scene::{CurveId, DataId};

const FLASH: Duration = Duration::from_millis(550);
/// A glow along more spans than this would cost as much as the curve, and tell nothing.
const MOST_SPANS: usize = 2000;

#[derive(Resource, Clone, Copy, Default, PartialEq)]
pub struct Highlight {
    /// The point whose spans glow.
    pub reach_of: Option<(DataId, usize)>,
    /// The member of a family that is drawn bold.
    pub member: Option<FitKey>,
    /// Whether spans flash as they are refitted.
    pub flash: bool,
}

/// The flashes that have not yet faded.
#[derive(Resource, Default)]
pub struct Flashes(Vec<(FitKey, Range<usize>, Instant)>);

impl Flashes {
    /// While this holds, the picture changes with no input.
    pub fn are_fading(&self) -> bool {
        !self.0.is_empty()
    }
}

pub fn draw_highlights(
    live: Live,
    highlight: Res<Highlight>,
    refitted: Res<Refitted>,
    mut flashes: ResMut<Flashes>,
    mut painter: Painter,
) {
    let moved = live.script.is_changed()
        || live.layout.is_changed()
        || live.now.is_changed()
        || !refitted.0.is_empty();
    if !(highlight.is_changed()
        || flashes.are_fading()
        || moved && *highlight != Highlight::default())
    {
        return;
    }
    let scene = &live.script.0;
    let new = refitted
        .0
        .iter()
        .filter(|(key, _)| highlight.flash && key.member.is_none());
    flashes.0.retain(|(key, spans, since)| {
        since.elapsed() < FLASH && !refitted.0.contains(&(*key, spans.clone()))
    });
    flashes
        .0
        .extend(new.map(|(key, spans)| (*key, spans.clone(), Instant::now())));

    for panel in
        (0..scene.panels.len()).filter(|&panel| scene.panels[panel].plot.follows_the_curve())
    {
        let look = live.layout.cells[panel].look;
        let theme = look.theme;
        // An opaque tint does not darken where a line crosses itself.
        let glow = |color, strength: f64| {
            Line::solid(theme.background.mix(color, strength), look.px(17.0))
        };
        let along =
            |key: FitKey, spans: Range<usize>, line: Line| stroke(&live, panel, key, spans, line);

        let mut glows = Vec::new();
        if let Some((data, point)) = highlight.reach_of {
            for curve in (0..scene.curves.len())
                .map(CurveId)
                .filter(|curve| scene.curves[curve.0].data == data)
            {
                let key = FitKey {
                    curve,
                    member: None,
                };
                let reached = live
                    .fitter(key)
                    .filter(|_| point < live.point_count(data))
                    .map_or_else(Vec::new, |fitter| fitter.spans_reached(point));
                glows.extend(
                    reached
                        .into_iter()
                        .flat_map(|spans| along(key, spans, glow(theme.accent, 0.2))),
                );
            }
        }
        for (key, spans, since) in &flashes.0 {
            let left = 1.0 - since.elapsed().as_secs_f64() / FLASH.as_secs_f64();
            glows.extend(along(
                *key,
                spans.clone(),
                glow(theme.series(1), 0.55).faded(left),
            ));
        }
        painter.paint(Depth::new(Stratum::Glow, panel, 0), glows);

        let lines = [
            Line::solid(theme.background, look.px(8.5)),
            Line::solid(theme.accent, look.px(4.4)),
        ];
        let member = highlight
            .member
            .into_iter()
            .flat_map(|key| lines.map(|line| along(key, 0..live.span_count(key), line)));
        painter.paint(
            Depth::new(Stratum::Member, panel, 0),
            member.flatten().collect(),
        );
    }
    painter.sweep(|depth| matches!(depth.stratum, Stratum::Glow | Stratum::Member));
}

fn stroke(live: &Live, panel: usize, key: FitKey, spans: Range<usize>, line: Line) -> Vec<Mark> {
    let scene = &live.script.0;
    let is_shown = live.is_visible(key.curve) && scene.panels[panel].shows(key.curve);
    let Some(view) = live
        .view(key)
        .filter(|_| is_shown && spans.len() <= MOST_SPANS)
    else {
        return Vec::new();
    };
    let params = params_of(scene, key, &live.now.0.params);
    let subject = subject(live, panel, key.curve, &view, &params);
    view.fitted_runs(spans)
        .into_iter()
        .filter_map(|run| line.mark(subject.path(run, 1.0)))
        .collect()
}
