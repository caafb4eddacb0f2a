//! Draws the marks of each panel, and then finds room for their labels.

use std::cell::OnceCell;

use bevy::prelude::*;
use kurbo::Circle;

use super::Readings;
use super::dots::dotted_sets;
use super::inset::magnify;
use super::layers::{Depth, Painter, Stratum};
use super::plots::Plots;
use crate::draw::axis::{AxesStyle, Colorbar};
use crate::draw::mark::{
    Clearance, InsetBox, Instance, LabelPlace, MOST_LABELS, MarkKind, MarkPaths, PlottedMark,
    Surroundings,
};
use crate::draw::plot::PlottedCurve;
use crate::draw::{Frame, PaintedPath};
use crate::formula::Name;
use crate::measure::Plot;
use crate::stage::figure::{
    Appearance, Contents, InsetCorner, Keyed, Layout, MarkAppearance, PanelLayout, PanelMark,
    Placed, Shading, Style,
};

use crate::stage::fit::{Fit, ShapeParameter};
use crate::work::{self, Deadline};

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

/// A mark may work for this many seconds in a frame that shows a change, and for longer in one that has no other work.
const SLICES: [f64; 2] = [0.004, 0.025];

/// Has a figure that someone is watching show its maps while they are still rough.
#[derive(Component)]
pub struct Hurry {
    /// This gives the time in seconds.
    pub clock: fn() -> f64,
    /// While this holds, the picture changes with no input.
    pub is_rough: bool,
}

/// A panel, with all that its marks may see.
struct Setting<'a, 'w, 's> {
    panel: &'a PanelLayout,
    /// This is the frame of the whole panel, where `panel` has that of an inset.
    whole: Frame,
    contents: &'a Contents,
    plots: &'a Plots<'w, 's>,
    marks: &'a [Shown<'a>],
    dots: OnceCell<Vec<Circle>>,
    /// The clock and the seconds that each mark may take, if the figure is in a hurry.
    slice: Option<(fn() -> f64, f64)>,
}

/// A mark that shows, with its place among those of its figure.
#[derive(Clone, Copy)]
struct Shown<'a> {
    item: usize,
    entity: Entity,
    mark: &'a PanelMark,
    appearance: &'a MarkAppearance,
    placed: &'a Placed,
    corner: &'a InsetCorner,
}

/// One mark in its setting.
struct Seated<'a, 'w, 's>(Shown<'a>, &'a Setting<'a, 'w, 's>);

impl Surroundings for Seated<'_, '_, '_> {
    fn plot(&self, curve: &Name, draw: &mut dyn FnMut(PlottedCurve)) {
        let Self(shown, setting) = self;
        if let Some(&spline) = shown.mark.geometry.links.curves.get(curve) {
            (setting.plots).plot(setting.panel, spline, 0, |curve, view| {
                view.is_whole().then(|| draw(curve))
            });
        }
    }

    fn dots(&self) -> &[Circle] {
        self.1.dots.get_or_init(|| self.1.find_dots())
    }

    fn deadline(&self) -> Deadline {
        let after = |(clock, slice): (fn() -> f64, f64)| Deadline {
            clock,
            seconds: clock() + slice,
        };
        self.1.slice.map_or(Deadline::NONE, after)
    }

    fn panel_frame(&self) -> Frame {
        self.1.whole.of_axes()
    }

    fn colorbar(&self) -> Option<&Colorbar> {
        let Setting { panel, whole, .. } = self.1;
        let own = Keyed::Mark(self.0.entity);
        let (bar, _) = panel.colorbars().find(|(_, keyed)| **keyed == own)?;
        (panel.frame == *whole).then_some(bar)
    }
}

/// The label of one repeat of a mark, which has yet to find room.
struct Label<'a> {
    plotted: PlottedMark<'a>,
    place: LabelPlace,
    /// What it says now, and what it says at its widest.
    texts: [String; 2],
}

impl Seated<'_, '_, '_> {
    /// Each repeat that has begun to be drawn.
    fn repeats(&self) -> impl Iterator<Item = (&Instance, PlottedMark<'_>)> {
        let Self(shown, Setting { panel, .. }) = self;
        let (frame, instances) = (panel.frame.of_axes(), &shown.placed.0);
        let origin = panel.cell.axes.crossing(&frame);
        let (look, shading) = (panel.cell.look, self.1.plots.shading(shown.entity));
        let plotted = instances
            .iter()
            .enumerate()
            .map(move |(nth, Instance { styled, .. })| {
                let (geometry, color) = (
                    &shown.mark.geometry.value,
                    styled.color(shading, look.theme),
                );
                let (style, opacity) = shown.mark.style.in_repeat(geometry, *styled, color);
                let mut showing = shown.appearance.0.of_repeat(nth, instances.len());
                showing.opacity *= opacity;
                PlottedMark {
                    style,
                    showing,
                    text: "",
                    frame,
                    origin,
                    x_kind: panel.cell.axes.x.kind,
                    corner: shown.corner.0,
                    surroundings: self,
                    look,
                }
            });
        (instances.iter().zip(plotted)).filter(|(_, plotted)| plotted.showing.is_visible())
    }

    /// Draws every repeat, and gives the labels that they want.
    fn draw(&self, readings: &Readings) -> (MarkPaths, Vec<Label<'_>>) {
        let _account = self.1.plots.recipes.open_account(self.0.entity);
        let (mut paths, mut labels) = (MarkPaths::default(), Vec::new());
        let repeats = self.repeats().take_while(|_| !work::is_stopped());
        for (nth, (instance, plotted)) in repeats.enumerate() {
            let texts = (nth < MOST_LABELS).then(|| self.texts(instance, readings));
            let text = texts.as_ref().map_or("", |[text, _]| text);
            let labelled = PlottedMark { text, ..plotted };
            let place = instance.kind.draw(&labelled, &mut paths);
            let place = place.and_then(|place| place.settled(&labelled));
            labels.extend(place.zip(texts).map(|(place, texts)| Label {
                plotted,
                place,
                texts,
            }));
        }
        (paths, labels)
    }

    /// Gives its label as it is now, and at its widest. A repeat's may show its own index.
    fn texts(&self, instance: &Instance, readings: &Readings) -> [String; 2] {
        let Some(label) = &self.0.mark.label else {
            return default();
        };
        let repeats = self.0.mark.geometry.value.each.is_some();
        let text = readings.fill_in_repeat(label, instance);
        let widest = if repeats {
            text.clone()
        } else {
            label.widest()
        };
        [text, widest]
    }

    /// If the mark is an inset, this gives its area, and the whole panel as it shows there.
    fn inset(&self) -> Option<(kurbo::Rect, Vec<PaintedPath>)> {
        let (instance, plotted) = self.repeats().next()?;
        let MarkKind::Inset(kind) = &instance.kind else {
            return None;
        };
        let Setting {
            panel,
            contents,
            plots,
            ..
        } = self.1;
        let (drawn, look) = (plotted.showing.drawn, plotted.look);
        let inset = InsetBox::new(&panel.frame, kind.bounds(), plotted.corner, drawn, look)?;
        let mut magnified = PanelLayout::clone(panel);
        magnified.frame = inset.frame;
        let within = Setting {
            panel: &magnified,
            dots: Vec::new().into(),
            ..*self.1
        };
        let mut marks = MarkPaths::default();
        for seated in within.seated() {
            for (instance, plotted) in seated.repeats() {
                instance.kind.draw(&plotted, &mut marks);
            }
        }
        let paths = magnify(&inset, &plotted, marks, &magnified, contents, plots);
        Some((inset.frame.rect, paths))
    }
}

impl<'a, 'w, 's> Setting<'a, 'w, 's> {
    fn seated(&'a self) -> impl Iterator<Item = Seated<'a, 'w, 's>> {
        self.marks.iter().map(|&shown| Seated(shown, self))
    }

    /// Finds the marks and the data points that would hide an arrow's head.
    fn find_dots(&'a self) -> Vec<Circle> {
        /// More data points than this are drawn too small to hide one.
        const FEW_POINTS: usize = 200;
        let (panel, plots, mut dots) = (self.panel, self.plots, Vec::new());
        for seated in self.seated() {
            let repeats = seated.repeats();
            dots.extend(repeats.filter_map(|(instance, plotted)| instance.kind.disc(&plotted)));
        }
        let points = dotted_sets(panel, self.contents, plots)
            .filter(|&(data, _, opacity)| opacity > 0.0 && data.len() <= FEW_POINTS)
            .flat_map(|(data, ..)| data.iter());
        let places = points.filter_map(|point| panel.frame.place(point.position()));
        dots.extend(places.map(|place| Circle::new(place, panel.cell.look.px(8.0))));
        dots
    }

    /// Paints the marks of the panel of this index, and then their labels. It tells whether any is unfinished.
    fn paint(
        &'a self,
        figure: Entity,
        index: usize,
        readings: &Readings,
        painter: &mut Painter,
    ) -> bool {
        let (panel, look) = (self.panel, self.panel.cell.look);
        let seated: Vec<_> = self.seated().collect();
        let drawn: Vec<_> = seated.iter().map(|seated| seated.draw(readings)).collect();
        let is_unfinished = drawn.iter().any(|(paths, _)| paths.is_unfinished);
        // Lines take time to gather, and a label that is told its side keeps clear only of other texts.
        let labels = || drawn.iter().flat_map(|(_, labels)| labels);
        let is_searching = labels().any(|label| label.place.is_searching());
        let weight = |usual: f64| if is_searching { usual } else { 0.0 };
        let mut clearance = Clearance::new(panel.frame.rect, look);
        for (stratum, usual) in OBSTACLES.into_iter().filter(|_| labels().next().is_some()) {
            for paths in painter.painted(figure, stratum, index) {
                clearance.avoid(paths, weight(usual));
            }
        }
        if panel.cell.axes.style == AxesStyle::Origin {
            clearance.avoid_axes(panel.cell.axes.crossing(&panel.frame), weight(1.0));
        }
        let mut paint = |stratum, shown: Shown, paths| {
            let depth = Depth::new(stratum, index, shown.item);
            painter.paint(figure, depth, shown.entity, paths);
        };
        let mut waiting = Vec::new();
        for (seated @ &Seated(shown, _), (paths, labels)) in seated.iter().zip(drawn) {
            let _account = self.plots.recipes.open_account(shown.entity);
            clearance.avoid(&paths.areas, weight(0.3));
            clearance.avoid(&paths.lines, weight(1.0));
            clearance.avoid(&paths.dots, weight(1.0));
            paint(Stratum::Areas, shown, paths.areas);
            paint(Stratum::Marks, shown, paths.lines);
            paint(Stratum::MarkDots, shown, paths.dots);
            if let Some((area, paths)) = seated.inset() {
                // An inset's own label stands within it, and all others keep off.
                clearance.keep_out(area.inflate(look.px(6.0), look.px(6.0)));
                paint(Stratum::Insets, shown, paths);
            }
            waiting.push((shown, labels));
        }
        // A label that has been told its side has no choice, and so goes first.
        waiting.sort_by_key(|(Shown { mark, .. }, _)| {
            mark.style
                .side
                .is_none()
                .then(|| mark.geometry.value.kind.role().label_turn)
        });
        for (shown, labels) in waiting {
            let _account = self.plots.recipes.open_account(shown.entity);
            let mut paths = Vec::new();
            for label in labels.iter().take_while(|_| !work::is_stopped()) {
                let [text, widest] = &label.texts;
                let plotted = PlottedMark {
                    text,
                    ..label.plotted
                };
                paths.extend(label.place.draw(&plotted, widest, &mut clearance));
            }
            paint(Stratum::Labels, shown, paths);
        }
        is_unfinished
    }
}

pub fn draw_marks(
    mut figures: Query<(
        Entity,
        Ref<Layout>,
        Ref<Contents>,
        Ref<Readings>,
        Option<&mut Hurry>,
    )>,
    marks: Query<(&PanelMark, &MarkAppearance, &Placed, &InsetCorner)>,
    changed: Query<
        (),
        Or<(
            Changed<PanelMark>,
            Changed<MarkAppearance>,
            Changed<Placed>,
            Changed<InsetCorner>,
            Changed<Shading>,
            Changed<Fit>,
            Changed<Style>,
            Changed<Appearance>,
            Changed<ShapeParameter>,
        )>,
    >,
    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout, contents, readings, mut hurry) in &mut figures {
        let has_news = || layout.is_changed() || readings.is_changed() || !changed.is_empty();
        let is_due = contents.is_changed() || !contents.marks.is_empty() && has_news();
        let was_rough = (hurry.as_mut()).is_some_and(|hurry| std::mem::take(&mut hurry.is_rough));
        if !(is_due || was_rough) {
            continue;
        }
        for (index, panel) in layout.panels.iter().enumerate() {
            let shown = |(item, &entity): (usize, &Entity)| {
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
            };
            let mut own = Vec::from_iter((1..).zip(&contents.marks).filter_map(shown));
            // A panel's own map is the last of its maps, and lies under all its other marks.
            let is_map = |shown: &&mut Shown| shown.mark.geometry.value.followed().is_some();
            if let (Plot::Map { .. }, Some(map)) = (&panel.plot, own.iter_mut().rfind(is_map)) {
                map.item = 0;
            }
            let setting = Setting {
                panel,
                whole: panel.frame,
                contents: &contents,
                plots: &plots,
                marks: &own,
                dots: OnceCell::new(),
                slice: (hurry.as_ref()).map(|hurry| (hurry.clock, SLICES[usize::from(!is_due)])),
            };
            let is_unfinished = setting.paint(figure, index, &readings, &mut painter);
            hurry
                .iter_mut()
                .for_each(|hurry| hurry.is_rough |= is_unfinished);
        }
        painter.erase_unpainted(figure, &STRATA);
    }
}
