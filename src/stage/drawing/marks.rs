//! Draws the marks of each panel, and then finds room for their labels.

use bevy::prelude::*;
use kurbo::Circle;

use super::Readings;
use super::dots::Routes;
use super::layers::{Depth, Painter, Stratum};
use super::plots::Plots;
use super::tile::{Tile, Tiling};
use crate::draw::axis::AxesStyle;
use crate::draw::mark::{Clearance, InsetBox, Instance, MarkKind, MarkPaths, PlottedMark};
use crate::draw::plot::dot_symbol;
use crate::draw::{Line, PaintedPath};
use crate::measure::Plot;
use crate::stage::figure::{
    Appearance, Contents, InsetCorner, Layout, Mark, MarkAppearance, PanelLayout, Placed, Readout,
    Style,
};
use crate::stage::fit::{Fit, Linked, ShapeParameter};
use crate::work;

const STRATA: [Stratum; 5] = [
    Stratum::Areas,
    Stratum::Marks,
    Stratum::MarkDots,
    Stratum::Insets,
    Stratum::Labels,
];

/// What labels keep clear of, and how much each kind of line matters. Texts always do.
const OBSTACLES: [(Stratum, f64); 9] = [
    (Stratum::Axes, 0.0),
    (Stratum::Ticks, 0.0),
    (Stratum::UnderCurves, 0.3),
    (Stratum::Families, 0.08),
    (Stratum::Curves, 1.0),
    (Stratum::Studies, 1.0),
    (Stratum::OverCurves, 0.7),
    (Stratum::Dots, 0.8),
    (Stratum::Symbols, 0.6),
];

/// A repeated mark labels only this many of its repeats.
const MOST_LABELS: usize = 100;

/// A mark that shows, with its place among those of its figure.
#[derive(Clone, Copy)]
struct Shown<'a> {
    item: usize,
    entity: Entity,
    mark: &'a Mark,
    appearance: &'a MarkAppearance,
    placed: &'a Placed,
    corner: &'a InsetCorner,
}

impl<'a> Shown<'a> {
    /// Each repeat that has begun to be drawn.
    fn plotted(
        self,
        panel: &'a PanelLayout,
        dots: &'a [Circle],
    ) -> impl Iterator<Item = PlottedMark<'a>> {
        let (frame, count) = (panel.frame.of_axes(), self.placed.0.len());
        let origin = panel.cell.axes.crossing(&frame);
        let plotted = self
            .placed
            .0
            .iter()
            .enumerate()
            .map(move |(nth, instance)| PlottedMark {
                kind: &self.mark.geometry.value.kind,
                instance,
                style: self.mark.style,
                showing: self.appearance.0.of_repeat(nth, count),
                frame,
                origin,
                x_kind: panel.cell.axes.x.kind,
                dots,
                look: panel.cell.look,
            });
        plotted.filter(|plotted| plotted.showing.is_visible())
    }

    /// Its paths, and for each repeat any place within it that suits a label.
    fn draw(
        self,
        panel: &PanelLayout,
        dots: &[Circle],
        plots: &Plots,
    ) -> (MarkPaths, Vec<Vec<kurbo::Point>>) {
        let mut paths = MarkPaths::default();
        let Linked {
            value: geometry,
            links,
        } = &self.mark.geometry;
        let draw = |plotted: PlottedMark| {
            let MarkKind::Region { curves } = &geometry.kind else {
                plotted.draw(&mut paths);
                return Vec::new();
            };
            let [first, second] = curves
                .each_ref()
                .map(|name| links.curves.get(name.as_ref()?).copied());
            let within = plots.plot_whole(panel, first, |first| {
                plots.plot_whole(panel, second, |second| {
                    plotted.region([first, second], &mut paths)
                })
            });
            within.flatten().unwrap_or_default()
        };
        let within = self.plotted(panel, dots).map(draw).collect();
        (paths, within)
    }

    /// Its label as it is now, and at its widest. A repeat's may show its own index.
    fn label(self, instance: &Instance, readings: &Readings, plots: &Plots) -> [String; 2] {
        let Some(label) = &self.mark.label else {
            return default();
        };
        let value_of = |readout: &Readout| match readout {
            Readout::Formula(Linked { value, links }, axis)
                if self.mark.geometry.value.each.is_some() =>
            {
                let recipes = &plots.recipes;
                let values = recipes.values(links, value.inputs().to_vec(), |p| {
                    recipes.parameters.value(p)
                });
                Some(value.shown_at(instance.index, &values).ok()?[*axis])
            }
            _ => readings.get(readout),
        };
        let text = label.fill(value_of);
        let widest = if self.mark.geometry.value.each.is_some() {
            text.clone()
        } else {
            label.widest()
        };
        [text, widest]
    }
}

pub fn draw_marks(
    figures: Query<(Entity, Ref<Layout>, Ref<Contents>, Ref<Readings>)>,
    marks: Query<(&Mark, &MarkAppearance, &Placed, &InsetCorner)>,
    changed: Query<
        (),
        Or<(
            Changed<Mark>,
            Changed<MarkAppearance>,
            Changed<Placed>,
            Changed<InsetCorner>,
            Changed<Fit>,
            Changed<Style>,
            Changed<Appearance>,
            Changed<ShapeParameter>,
        )>,
    >,
    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout, contents, readings) in &figures {
        let has_news = || layout.is_changed() || readings.is_changed() || !changed.is_empty();
        if !(contents.is_changed() || !contents.marks.is_empty() && has_news()) {
            continue;
        }
        for (index, panel) in layout.panels.iter().enumerate() {
            let own = contents
                .marks
                .iter()
                .enumerate()
                .filter_map(|(item, &entity)| {
                    let (mark, appearance, placed, corner) = marks.get(entity).ok()?;
                    (mark.panel == panel.entity && panel.cell.opacity > 0.0 && !placed.0.is_empty())
                        .then_some(Shown {
                            item,
                            entity,
                            mark,
                            appearance,
                            placed,
                            corner,
                        })
                });
            let own: Vec<Shown> = own.collect();
            let mut clearance = Clearance::new(panel.frame.rect, panel.cell.look);
            // A label that is told its side keeps clear only of other texts, and lines take time to gather.
            let is_searching = own.iter().any(|shown| {
                shown.mark.style.side.is_none()
                    || shown.mark.geometry.value.kind == MarkKind::Guides
            });
            let weight = |usual: f64| if is_searching { usual } else { 0.0 };
            for (stratum, usual) in OBSTACLES.into_iter().filter(|_| !own.is_empty()) {
                for paths in painter.painted(figure, stratum, index) {
                    clearance.avoid(paths, weight(usual));
                }
            }
            if panel.cell.axes.style == AxesStyle::Origin {
                clearance.avoid_axes(panel.cell.axes.crossing(&panel.frame), weight(1.0));
            }
            let mut paint = |stratum, shown: Shown, paths| {
                painter.paint(
                    figure,
                    Depth::new(stratum, index, shown.item),
                    shown.entity,
                    paths,
                );
            };
            let dots = dots_for_arrows(&own, panel, &contents, &plots);
            let mut to_label = Vec::new();
            for &shown in own.iter().take_while(|_| !work::is_stopped()) {
                let _account = plots.recipes.open_account(shown.entity);
                let (paths, mut within) = shown.draw(panel, &dots, &plots);
                clearance.avoid(&paths.areas, weight(0.3));
                clearance.avoid(&paths.lines, weight(1.0));
                clearance.avoid(&paths.dots, weight(1.0));
                paint(Stratum::Areas, shown, paths.areas);
                paint(Stratum::Marks, shown, paths.lines);
                paint(Stratum::MarkDots, shown, paths.dots);
                if let Some((area, paths)) = inset(shown, &own, panel, &contents, &plots) {
                    let look = panel.cell.look;
                    // Its own label stands within it, and all others keep off.
                    within = vec![vec![kurbo::Point::new(
                        area.center().x,
                        area.y0 + look.px(24.0),
                    )]];
                    clearance.keep_out(area.inflate(look.px(6.0), look.px(6.0)));
                    paint(Stratum::Insets, shown, paths);
                }
                to_label.push((shown, within));
            }
            // Those that have no choice go first.
            to_label.sort_by_key(|(shown, _)| match shown.mark.geometry.value.kind {
                _ if shown.mark.style.side.is_some() => 0,
                MarkKind::Shape | MarkKind::Region { .. } | MarkKind::Inset => 1,
                MarkKind::Brace => 2,
                MarkKind::Arrow | MarkKind::Line { .. } => 4,
                _ => 3,
            });
            for (shown, within) in to_label {
                let _account = plots.recipes.open_account(shown.entity);
                let labels = shown
                    .plotted(panel, &[])
                    .zip(within)
                    .take(MOST_LABELS)
                    .take_while(|_| !work::is_stopped())
                    .flat_map(|(plotted, within)| {
                        let [text, widest] = shown.label(plotted.instance, &readings, &plots);
                        plotted.labels([&text, &widest], &within, &mut clearance)
                    });
                paint(Stratum::Labels, shown, labels.collect());
            }
        }
        painter.erase_unpainted(figure, &STRATA);
    }
}

/// The marks and the data points that would hide an arrow's head, if there is an arrow.
fn dots_for_arrows(
    all: &[Shown],
    panel: &PanelLayout,
    contents: &Contents,
    plots: &Plots,
) -> Vec<Circle> {
    /// More data points than this are drawn too small to hide one.
    const FEW_POINTS: usize = 200;
    if all
        .iter()
        .all(|shown| shown.mark.geometry.value.kind != MarkKind::Arrow)
    {
        return Vec::new();
    }
    let of_marks = all
        .iter()
        .flat_map(|shown| shown.plotted(panel, &[]))
        .filter_map(|plotted| plotted.disc());
    let routes = Routes::of(panel, plots);
    let sets = contents.sets.iter().filter(|&&set| {
        panel.plot == Plot::Curves
            && routes
                .ink(set, plots)
                .is_some_and(|(_, opacity)| opacity > 0.0)
    });
    let points = (sets.filter_map(|&set| plots.curves.columns(set)))
        .filter(|columns| columns.data.len() <= FEW_POINTS)
        .flat_map(|columns| columns.data.iter());
    let places = points.filter_map(|point| panel.frame.place(point.position()));
    of_marks
        .chain(places.map(|place| Circle::new(place, panel.cell.look.px(8.0))))
        .collect()
}

/// If a mark is an inset, its area, and the panel's curves, points and other marks as it shows them.
fn inset(
    shown: Shown,
    all: &[Shown],
    panel: &PanelLayout,
    contents: &Contents,
    plots: &Plots,
) -> Option<(kurbo::Rect, Vec<PaintedPath>)> {
    let plotted = shown
        .plotted(panel, &[])
        .next()
        .filter(|plotted| *plotted.kind == MarkKind::Inset)?;
    let (look, showing) = (panel.cell.look, plotted.showing);
    let inset = InsetBox::new(
        &panel.frame,
        &plotted.instance.numbers,
        shown.corner.0,
        showing.drawn,
        look,
    )?;
    let mut magnified = panel.clone();
    magnified.frame = inset.frame;
    let (mut marks, mut under, mut lines, mut over) =
        (MarkPaths::default(), Vec::new(), Vec::new(), Vec::new());
    for (paths, _) in all.iter().map(|other| other.draw(&magnified, &[], plots)) {
        marks.areas.extend(paths.areas);
        marks.lines.extend(paths.lines);
        marks.dots.extend(paths.dots);
    }
    for &(_, spline) in panel
        .splines
        .iter()
        .filter(|shown| plots.presence(shown.1) > 0.0)
    {
        let tiling = Tiling::of(spline, plots);
        for (group, chunk) in tiling.all_tiles() {
            let tile = Tile {
                panel: &magnified,
                spline,
                tiling,
                group,
                chunk,
                is_rimmed: false,
            }
            .draw(plots);
            under.extend(tile.overlays.under);
            lines.extend(tile.lines);
            over.extend(tile.overlays.over.into_iter().chain(tile.overlays.symbols));
        }
    }
    let routes = Routes::of(panel, plots);
    for &set in contents.sets.iter().filter(|_| panel.plot == Plot::Curves) {
        let Some((columns, (color, opacity))) =
            plots.curves.columns(set).zip(routes.ink(set, plots))
        else {
            continue;
        };
        let places: Vec<_> = columns
            .data
            .iter()
            .filter_map(|point| inset.frame.place(point.position()))
            .collect();
        let symbol = dot_symbol(
            &columns.data,
            columns.data.len(),
            false,
            color,
            &inset.frame,
            look,
        );
        over.extend(
            symbol
                .into_iter()
                .flat_map(|symbol| symbol.paths(&places, opacity, look)),
        );
    }
    let mut content: Vec<_> = [marks.areas, under, lines, marks.lines, over, marks.dots].concat();
    content
        .iter_mut()
        .for_each(|path| path.color = path.color.faded(showing.opacity));
    let mut paths = inset.beneath(plotted.color(), showing, look);
    paths.extend(content);
    paths.extend(inset.rim(
        Line::solid(plotted.color(), plotted.size(2.6)).faded(showing.strength()),
        look,
    ));
    Some((inset.frame.rect, paths))
}
