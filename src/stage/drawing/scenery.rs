//! Draws all that is not a curve or a point: the background, axes, colour bars, texts and studies.

use bevy::prelude::*;
use kurbo::Shape;

use super::layers::{Depth, Painter, Stratum};
use super::plots::Plots;
use super::{Readings, Studies};
use crate::draw::PaintedPath;
use crate::draw::axis::Colorbar;
use crate::draw::page::titles;
use crate::draw::plot::PlottedStudy;
use crate::measure::Plot;
use crate::stage::figure::{
    Contents, Figure, Keyed, Layout, Legend, MarkAppearance, PanelLayout, Readout, ShownCaption,
};
use crate::stage::fit::{Spline, Spread};

const TEXTS: [Stratum; 5] = [
    Stratum::Title,
    Stratum::PanelTitle,
    Stratum::Legend,
    Stratum::Caption,
    Stratum::Studies,
];

pub fn draw_axes(
    figures: Query<(Entity, &Figure, &Layout), Or<(Changed<Figure>, Changed<Layout>)>>,
    mut painter: Painter,
) {
    for (entity, figure, layout) in &figures {
        let mut paint = |stratum, panel, subject, paths| {
            painter.paint(entity, Depth::new(stratum, panel, 0), subject, paths)
        };
        if let Some(page) = layout.page.as_ref().filter(|_| figure.has_background) {
            let sheet = figure.size.to_rect().to_path(0.1);
            let paper = PaintedPath::fill(sheet, page.look.theme.background);
            paint(Stratum::Background, 0, entity, vec![paper]);
        }
        for (index, panel) in layout.panels.iter().enumerate() {
            let cell = &panel.cell;
            let paths = cell.axes.paths(&panel.frame, cell.bounds, cell.look);
            paint(Stratum::Axes, index, panel.entity, paths.behind);
            paint(Stratum::CrossedAxes, index, panel.entity, paths.arrows);
            paint(Stratum::Ticks, index, panel.entity, paths.numbers);
        }
        painter.erase_unpainted(
            entity,
            &[
                Stratum::Background,
                Stratum::Axes,
                Stratum::CrossedAxes,
                Stratum::Ticks,
            ],
        );
    }
}

/// Draws each colour bar. It shows as much as the most visible thing that it is a key to.
pub fn draw_colorbars(
    figures: Query<(Entity, Ref<Layout>)>,
    retuned: Query<(), Changed<Spline>>,
    marks: Query<Ref<MarkAppearance>>,
    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout) in &figures {
        for (index, panel) in layout.panels.iter().enumerate() {
            for (item, (bar, keyed)) in panel.colorbars().enumerate() {
                let is_restyled = layout.is_changed() || plots.has_new_look(panel);
                let mut paint = |stratum, subject, paths| {
                    painter.paint(figure, Depth::new(stratum, index, item), subject, paths)
                };
                match keyed {
                    &Keyed::Family(family) => {
                        let Some((spread, (style, _))) =
                            plots.recipes.spread(family).zip(plots.look(family))
                        else {
                            continue;
                        };
                        let has_moved = plots.recipes.parameters.has_changed(spread.parameter);
                        if !(is_restyled || has_moved || !retuned.is_empty()) {
                            continue;
                        }
                        let opacity = opacity_of_bar(panel, spread, &plots);
                        if is_restyled {
                            let mut paths = bar.paths(style.series, opacity);
                            paths.extend(bar.sample(style, opacity));
                            paint(Stratum::Colorbar, panel.entity, paths);
                        }
                        let (spline, path) =
                            pointer(panel, bar, spread.parameter, opacity, &plots).unzip();
                        let subject = spline.unwrap_or(panel.entity);
                        paint(Stratum::ColorbarPointer, subject, Vec::from_iter(path));
                    }
                    Keyed::Shaded(sharers) => {
                        let shown = || marks.iter_many(sharers);
                        if is_restyled || shown().any(|mark| mark.is_changed()) {
                            let of_splines = sharers.iter().map(|&spline| plots.presence(spline));
                            let presences = of_splines.chain(shown().map(|mark| mark.0.presence()));
                            let paths = bar.paths(0, presences.fold(0.0, f64::max));
                            paint(Stratum::Colorbar, panel.entity, paths);
                        }
                    }
                    Keyed::Mark(_) => {}
                }
            }
        }
        if layout.is_changed() {
            painter.erase_unpainted(figure, &[Stratum::Colorbar, Stratum::ColorbarPointer]);
        }
    }
}

/// How much the most visible of the families shows that share a bar with this one.
fn opacity_of_bar(panel: &PanelLayout, family: &Spread, plots: &Plots) -> f64 {
    let shares =
        |&spline: &Entity| plots.recipes.spread(spline).map(Spread::key) == Some(family.key());
    let looks = panel
        .entities()
        .filter(shares)
        .filter_map(|spline| plots.look(spline));
    let ramps = looks.filter(|(style, _)| style.has_ramp());
    let opacities = ramps.map(|(_, own)| own.presence * own.showing.brightness.max(0.45));
    opacities.fold(0.0, f64::max)
}

/// A pointer shows the parameter's value, if a single curve in the panel follows it. It belongs to that curve.
fn pointer(
    panel: &PanelLayout,
    bar: &Colorbar,
    parameter: Entity,
    opacity: f64,
    plots: &Plots,
) -> Option<(Entity, PaintedPath)> {
    let follower = panel.entities().find(|&spline| {
        plots
            .look(spline)
            .is_some_and(|(style, _)| !style.is_family)
            && plots.recipes.inputs(spline).any(|input| input == parameter)
    })?;
    let (style, appearance) = plots.look(follower)?;
    let opacity = Some(opacity * appearance.presence).filter(|&opacity| opacity > 0.0)?;
    let color = style.color(panel.cell.look.theme).faded(opacity);
    let value = plots.recipes.parameters.value(parameter);
    Some((follower, bar.pointer(value, color)?))
}

/// Draws the titles, the legend, the caption and the studies.
pub fn draw_texts(
    figures: Query<(
        Entity,
        Ref<Layout>,
        Ref<Contents>,
        Ref<Readings>,
        Ref<Studies>,
        Ref<Legend>,
        Ref<ShownCaption>,
    )>,
    plots: Plots,
    mut painter: Painter,
) {
    let parameters = &plots.recipes.parameters;
    for (figure, layout, contents, readings, studies, legend, caption) in &figures {
        let has_new_study = |panel: &PanelLayout| {
            !panel.plot.follows_the_curve()
                && (plots.has_new_look(panel) || parameters.any_has_changed())
        };
        let is_due = layout.is_changed()
            || contents.is_changed()
            || readings.is_changed()
            || studies.is_changed()
            || legend.is_changed()
            || caption.is_changed()
            || layout.panels.iter().any(has_new_study);
        let Some(page) = layout.page.as_ref().filter(|_| is_due) else {
            continue;
        };

        let mut paint = |stratum, panel, item, subject, paths| {
            painter.paint(figure, Depth::new(stratum, panel, item), subject, paths)
        };
        if let Some(title) = &layout.title {
            let paths = titles::title(&readings.fill(title), page);
            paint(Stratum::Title, 0, 0, figure, paths);
        }
        if !legend.0.is_empty() {
            let value_of = |readout: &Readout| readings.get(readout);
            let paths = page
                .legend_places
                .paths(&legend.0, value_of, page.legend, page.look);
            paint(Stratum::Legend, 0, 0, figure, paths);
        }
        if let Some((text, opacity)) = &caption.0 {
            let paths = titles::caption(&readings.fill(text), *opacity, page);
            paint(Stratum::Caption, 0, 0, figure, paths);
        }
        for (index, panel) in layout.panels.iter().enumerate() {
            if let Some(title) = &panel.title {
                let paths = titles::panel_title(&readings.fill(title), &panel.cell);
                paint(Stratum::PanelTitle, index, 0, panel.entity, paths);
            }
            let mut taken = Vec::new();
            for &(item, spline) in &panel.splines {
                if let Some(study) = studies.get(panel.entity, spline)
                    && let Some(plotted) = plotted_study(panel, spline, &plots)
                {
                    let paths = plotted.paths(study, &mut taken);
                    paint(Stratum::Studies, index, item, spline, paths);
                }
            }
        }
        painter.erase_unpainted(figure, &TEXTS);
    }
}

fn plotted_study<'a>(
    panel: &'a PanelLayout,
    spline: Entity,
    plots: &Plots,
) -> Option<PlottedStudy<'a>> {
    let ((style, appearance), look) = (plots.look(spline)?, panel.cell.look);
    Some(PlottedStudy {
        plotter: panel.plotter(None),
        frame: &panel.frame,
        look,
        line: style.line(look),
        style: *style,
        opacity: appearance.presence * appearance.showing.brightness,
        cursor: match &panel.plot {
            Plot::Against { param, .. } => plots.recipes.parameters.get(param.param),
            _ => None,
        },
    })
}
