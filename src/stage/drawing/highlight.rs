//! Shows what the user has selected, what that reaches, and what has just been refitted.

use std::ops::Range;
use std::time::{Duration, Instant};

use bevy::prelude::*;
use kurbo::BezPath;

use super::layers::{Depth, Painter, Stratum};
use super::plots::Plots;
use crate::curve;
use crate::draw::{ColorSpec, Line, Outline, PaintedPath};
use crate::measure::Plot;
use crate::stage::figure::{Appearance, Contents, Layout, PanelLayout};
use crate::stage::fit::Fit;

const FLASH: Duration = Duration::from_millis(550);
/// A glow along more spans than this would cost as much as the curve, and tell nothing.
const MOST_SPANS: usize = 2000;

/// What is picked out in a figure.
#[derive(Component, Clone, Copy, Default, PartialEq)]
#[require(Flashes, Leeway)]
pub struct Highlight {
    /// The point, by its set and its index, whose spans glow.
    pub reach_of: Option<(Entity, usize)>,
    /// The member, by its family and its index, that is drawn bold.
    pub member: Option<(Entity, usize)>,
    /// Whether spans flash as they are refitted.
    pub flash: bool,
}

/// The outlines of where the selected point may go, by the numbers on the axes.
#[derive(Component, Default)]
pub struct Leeway(pub Vec<Vec<curve::Point>>);

impl Leeway {
    fn paths(&self, panel: &PanelLayout) -> Vec<PaintedPath> {
        let (frame, look) = (panel.frame.of_axes(), panel.cell.look);
        let area = BezPath::from_iter(self.0.iter().flat_map(|outline| {
            Outline::clipped(
                outline.iter().map(|&at| frame.canvas_from_data(at)),
                frame.rect,
            )
        }));
        let green = look.theme.color(ColorSpec::Green);
        let fill = (!area.is_empty()).then(|| PaintedPath::fill(area.clone(), green.faded(0.13)));
        let edge = Line::solid(green, look.px(1.4)).faded(0.6).paint(area);
        fill.into_iter().chain(edge).collect()
    }
}

/// The flashes that have not yet faded, each with its spline, its spans and its start.
#[derive(Component, Default)]
pub struct Flashes(Vec<(Entity, Range<usize>, Instant)>);

impl Flashes {
    /// While this holds, the picture changes with no input.
    pub fn are_fading(&self) -> bool {
        !self.0.is_empty()
    }
}

pub fn draw_highlights(
    mut figures: Query<(
        Entity,
        Ref<Layout>,
        &Contents,
        Ref<Highlight>,
        Ref<Leeway>,
        &mut Flashes,
    )>,
    changed: Query<(), Or<(Changed<Fit>, Changed<Appearance>)>>,
    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout, contents, highlight, leeway, mut flashes) in &mut figures {
        let has_moved =
            *highlight != Highlight::default() && (layout.is_changed() || !changed.is_empty());
        if !(has_moved || highlight.is_changed() || leeway.is_changed() || flashes.are_fading()) {
            continue;
        }
        // A family has no spans of its own, so only single curves flash and glow.
        let refitted = |spline: Entity| plots.curves.refitted(spline);
        flashes.0.retain(|(spline, spans, since)| {
            since.elapsed() < FLASH && !refitted(*spline).contains(spans)
        });
        for &spline in contents.splines.iter().filter(|_| highlight.flash) {
            flashes.0.extend(
                refitted(spline)
                    .iter()
                    .map(|spans| (spline, spans.clone(), Instant::now())),
            );
        }
        let reached = |&spline: &Entity| {
            let (set, point) = highlight.reach_of?;
            plots.recipes.set(spline).filter(|&own| own == set)?;
            plots.curves.columns(set)?.data.get(point)?;
            let runs = plots.curves.view(spline)?.fitter().spans_reached(point);
            Some((spline, runs))
        };

        let panels = layout.panels.iter().enumerate();
        for (index, panel) in panels.filter(|(_, panel)| panel.plot.follows_the_curve()) {
            let (look, theme) = (panel.cell.look, panel.cell.look.theme);
            let along =
                |spline, member, spans, line| stroke(panel, (spline, member), spans, line, &plots);
            // An opaque tint does not darken where a line crosses itself.
            let glow = |color, strength: f64| {
                Line::solid(theme.background.mix(color, strength), look.px(17.0))
            };

            let is_of_point =
                |spline| plots.recipes.set(spline) == highlight.reach_of.map(|own| own.0);
            let has_point = panel.plot == Plot::Curves
                && highlight.reach_of.is_some()
                && panel.entities().any(is_of_point);
            let mut glows = Vec::new();
            for (spline, runs) in contents.splines.iter().filter_map(reached) {
                let line = glow(theme.accent, 0.2);
                glows.extend(runs.into_iter().flat_map(|run| along(spline, 0, run, line)));
            }
            for (spline, spans, since) in &flashes.0 {
                let left = 1.0 - since.elapsed().div_duration_f64(FLASH);
                let line = glow(theme.series(1), 0.55).faded(left);
                glows.extend(along(*spline, 0, spans.clone(), line));
            }
            glows.extend(has_point.then(|| leeway.paths(panel)).into_iter().flatten());
            let depth = Depth::new(Stratum::Glow, index, 0);
            painter.paint(figure, depth, panel.entity, glows);

            let lines = [
                Line::solid(theme.background, look.px(8.5)),
                Line::solid(theme.accent, look.px(4.4)),
            ];
            let bold = highlight.member.into_iter().flat_map(|(family, member)| {
                lines.map(|line| along(family, member, 0..usize::MAX, line))
            });
            let depth = Depth::new(Stratum::SelectedMember, index, 0);
            painter.paint(figure, depth, panel.entity, bold.flatten().collect());
        }
        painter.erase_unpainted(figure, &[Stratum::Glow, Stratum::SelectedMember]);
    }
}

/// A line along some spans of one member of a spline, if the panel shows it.
fn stroke(
    panel: &PanelLayout,
    (spline, member): (Entity, usize),
    spans: Range<usize>,
    line: Line,
    plots: &Plots,
) -> Vec<PaintedPath> {
    let is_shown = plots.presence(spline) > 0.0 && panel.shows(spline);
    let paths = plots.plot(panel, spline, member, |curve, view| {
        let runs = view.fitted_runs(spans);
        let short = runs.filter(|run| is_shown && run.len() <= MOST_SPANS);
        Vec::from_iter(short.filter_map(|run| line.paint(curve.path(run, 1.0))))
    });
    paths.unwrap_or_default()
}
