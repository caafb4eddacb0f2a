//! Draws all that is not a curve or a point: the background, axes, colour bars, texts and studies.

use bevy::prelude::*;
use kurbo::Shape;

use super::layers::{Depth, Painter, Stratum};
use super::plots::Plots;
use super::{Readings, Studies};
use crate::draw::PaintedPath;
use crate::draw::label::Template;
use crate::draw::page::titles;
use crate::draw::plot::PlottedStudy;
use crate::measure::Plot;
use crate::stage::figure::{
    Contents, Figure, Layout, Legend, MarkAppearance, PanelLayout, Readout, ShownCaption,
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
        if let Some(page) = layout.page.as_ref().filter(|_| figure.has_background) {
            let paper = PaintedPath::fill(
                figure.size.to_rect().to_path(0.1),
                page.look.theme.background,
            );
            painter.paint(
                entity,
                Depth::new(Stratum::Background, 0, 0),
                entity,
                vec![paper],
            );
        }
        for (index, panel) in layout.panels.iter().enumerate() {
            let cell = &panel.cell;
            let paths = cell.axes.paths(&panel.frame, cell.bounds, cell.look);
            for (stratum, paths) in [
                (Stratum::Axes, paths.behind),
                (Stratum::CrossedAxes, paths.arrows),
                (Stratum::Ticks, paths.numbers),
            ] {
                painter.paint(entity, Depth::new(stratum, index, 0), panel.entity, paths);
            }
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

pub fn draw_colorbars(
    figures: Query<(Entity, Ref<Layout>)>,
    retuned: Query<(), Changed<Spline>>,

    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout) in &figures {
        let bars = layout.panels.iter().enumerate().flat_map(|(index, panel)| {
            let own = panel.cell.colorbars.iter().zip(&panel.keyed).enumerate();
            own.map(move |(item, (bar, &family))| (index, panel, item, bar, family))
        });
        for (index, panel, item, bar, family) in bars {
            let key_of = |spline| plots.recipes.spread(spline).map(Spread::key);
            let Some((key @ (parameter, _), (style, _))) = key_of(family).zip(plots.look(family))
            else {
                continue;
            };
            let is_restyled = layout.is_changed() || plots.has_new_look(panel);
            if !(is_restyled
                || plots.recipes.parameters.has_changed(parameter)
                || !retuned.is_empty())
            {
                continue;
            }
            let looks = || {
                panel
                    .entities()
                    .filter_map(|spline| Some((spline, plots.look(spline)?)))
            };
            // The bar shows as much as the most visible of its families.
            let opacity = looks()
                .filter(|(_, (style, _))| style.has_ramp())
                .filter(|&(spline, _)| key_of(spline) == Some(key))
                .fold(0.0, |most, (_, (_, appearance))| {
                    (appearance.presence * appearance.brightness.max(0.45)).max(most)
                });
            let look = panel.cell.look;
            if is_restyled {
                let paths = bar.paths(style.series, opacity);
                painter.paint(
                    figure,
                    Depth::new(Stratum::Colorbar, index, item),
                    panel.entity,
                    paths,
                );
            }
            // A pointer shows the parameter's value, if a single curve in the panel follows it.
            let follower = looks().find(|&(spline, (style, _))| {
                !style.is_family && plots.recipes.inputs(spline).any(|input| input == parameter)
            });
            let pointer = follower.and_then(|(spline, (style, appearance))| {
                let opacity =
                    Some(opacity * appearance.presence).filter(|&opacity| opacity > 0.0)?;
                let color = style.color(look.theme).faded(opacity);
                Some((
                    spline,
                    bar.pointer(plots.recipes.parameters.value(parameter), color)?,
                ))
            });
            let (subject, paths) = pointer.map_or((panel.entity, Vec::new()), |(spline, path)| {
                (spline, vec![path])
            });
            painter.paint(
                figure,
                Depth::new(Stratum::ColorbarPointer, index, item),
                subject,
                paths,
            );
        }
        if layout.is_changed() {
            painter.erase_unpainted(figure, &[Stratum::Colorbar, Stratum::ColorbarPointer]);
        }
    }
}

/// Draws the bars of the colours that formulas choose. Each shows as much as the most visible thing that it is a key to.
pub fn draw_shading_bars(
    figures: Query<(Entity, Ref<Layout>)>,
    marks: Query<Ref<MarkAppearance>>,
    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout) in &figures {
        for (index, panel) in layout.panels.iter().enumerate() {
            for (item, sharers) in (panel.keyed.len()..).zip(&panel.shaded) {
                let shown = || marks.iter_many(sharers);
                let is_due = layout.is_changed()
                    || plots.has_new_look(panel)
                    || shown().any(|mark| mark.is_changed());
                if let Some(bar) = panel.cell.colorbars.get(item).filter(|_| is_due) {
                    let of_splines = sharers.iter().map(|&spline| plots.presence(spline));
                    let presences = of_splines.chain(shown().map(|mark| mark.0.presence()));
                    let paths = bar.paths(0, presences.fold(0.0, f64::max));
                    let depth = Depth::new(Stratum::Colorbar, index, item);
                    painter.paint(figure, depth, panel.entity, paths);
                }
            }
        }
    }
}

/// Draws the titles, the legend, the caption and the studies.
pub fn draw_texts(
    figures: Query<(
        Entity,
        Ref<Layout>,
        Ref<Contents>,
        Ref<Readings>,
        Ref<Studies>,
        Option<Ref<Legend>>,
        Option<Ref<ShownCaption>>,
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
            || legend.as_ref().is_some_and(Ref::is_changed)
            || caption.as_ref().is_some_and(Ref::is_changed)
            || layout.panels.iter().any(has_new_study);
        let Some(page) = layout.page.as_ref().filter(|_| is_due) else {
            continue;
        };
        let fill = |text: &Template<Readout>| text.fill(|readout| readings.get(readout));
        let mut paint = |stratum, panel, item, subject, paths| {
            painter.paint(figure, Depth::new(stratum, panel, item), subject, paths)
        };
        if let Some(title) = &layout.title {
            let paths = titles::title(&fill(title), page);
            paint(Stratum::Title, 0, 0, figure, paths);
        }
        if let Some(legend) = legend {
            let value_of = |readout: &Readout| readings.get(readout);
            let paths = page
                .legend_places
                .paths(&legend.0, value_of, page.legend, page.look);
            paint(Stratum::Legend, 0, 0, figure, paths);
        }
        if let Some((text, opacity)) = caption.as_ref().and_then(|caption| caption.0.as_ref()) {
            let paths = titles::caption(&fill(text), *opacity, page);
            paint(Stratum::Caption, 0, 0, figure, paths);
        }
        for (index, panel) in layout.panels.iter().enumerate() {
            if let Some(title) = &panel.title {
                let paths = titles::panel_title(&fill(title), &panel.cell);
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
        opacity: appearance.presence * appearance.brightness,
        cursor: match &panel.plot {
            Plot::Against { param, .. } => plots.recipes.parameters.get(param.param),
            _ => None,
        },
    })
}
