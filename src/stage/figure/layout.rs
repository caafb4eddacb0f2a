//! Works out where everything lies in each figure.

use bevy::ecs::system::SystemParam;
use bevy::math::DVec2;
use bevy::prelude::*;

use super::{
    Contents, Figure, MarkAppearance, Outline, Panel, PanelMark, Shading, Style, Viewpoint,
};
use crate::curve::Kind;
use crate::draw::Frame;
use crate::draw::axis::{AxesStyle, ColorScale, Colorbar, NumberKind};
use crate::draw::label::Template;
use crate::draw::page::{Cell, HomeView, Page, PageTexts, PanelPlan, arrange, have_width_to_spare};
use crate::measure::{Abscissa, Interval, KnownCurve, Ordinate, Plot, Plotter, Scale, Swept, View};
use crate::stage::fit::{Spline, Spread};

/// Where everything lies on a figure's canvas. Whatever is drawn there is drawn again if it changes.
#[derive(Component, Default, PartialEq)]
pub struct Layout {
    /// Absent until the figure has been laid out.
    pub page: Option<Page>,
    pub title: Option<Template<super::Readout>>,
    pub panels: Vec<PanelLayout>,
    /// Where the canvas's corner lies, seen from the figure's `Transform`.
    pub top_left: DVec2,
}

/// A panel in its place.
#[derive(Clone, PartialEq)]
pub struct PanelLayout {
    pub entity: Entity,
    pub frame: Frame,
    pub cell: Cell,
    pub plot: Plot<Swept<Entity>>,
    pub title: Option<Template<super::Readout>>,
    /// The splines that it shows, each with its place among those of the figure.
    pub splines: Vec<(usize, Entity)>,
    /// The one member of each family that it shows, if it does not show them all.
    pub member: Option<usize>,
    /// What each of its colour bars is a key to.
    keyed: Vec<Keyed>,
    abscissa: Abscissa,
}

impl PanelLayout {
    pub fn entities(&self) -> impl Iterator<Item = Entity> {
        self.splines.iter().map(|&(_, spline)| spline)
    }

    pub fn shows(&self, spline: Entity) -> bool {
        self.entities().any(|shown| shown == spline)
    }

    /// Its colour bars, each with what it is a key to.
    pub fn colorbars(&self) -> impl Iterator<Item = (&Colorbar, &Keyed)> {
        self.cell.colorbars.iter().zip(&self.keyed)
    }

    pub fn plotter<'a>(&self, known: Option<&'a KnownCurve>) -> Plotter<'a> {
        let ordinate = Ordinate::of(&self.plot, self.frame.view.y.scale);
        Plotter {
            ordinate,
            abscissa: self.abscissa,
            known,
        }
    }
}

pub fn lay_out(
    mut figures: Query<(Ref<Figure>, Ref<Contents>, Ref<Outline>, &mut Layout)>,
    panels: Query<(Entity, &Panel, &HomeView, &Viewpoint)>,
    splines: Query<&Spline>,
    equations: Query<&MarkAppearance>,
    colored: Colored,
    changed: Query<
        (),
        Or<(
            Changed<Panel>,
            Changed<HomeView>,
            Changed<Viewpoint>,
            Changed<Spline>,
            Changed<Style>,
            Changed<Spread>,
            Changed<MarkAppearance>,
        )>,
    >,
) {
    for (figure, contents, outline, mut layout) in &mut figures {
        let has_new_page = figure.is_changed() || contents.is_changed() || outline.is_changed();
        let mut parts = contents
            .panels
            .iter()
            .chain(&contents.splines)
            .chain(&contents.equations);
        if !(has_new_page || colored.has_changed() || parts.any(|&part| changed.contains(part))) {
            continue;
        }
        let title = figure.title.as_ref().map(Template::literal);
        let title = title.or_else(|| outline.texts.title.clone());
        let own: Vec<_> = (panels.iter_many(&contents.panels))
            .map(|parts| PanelParts::new(parts, &figure, &contents, &colored))
            .collect();
        let plans = Vec::from_iter(own.iter().map(|panel| panel.plan(&figure, &splines)));
        let columns = outline.columns;
        // Measuring every caption is too slow to repeat in each frame of a camera's move.
        let kept = layout.page.clone().filter(|_| !has_new_page);
        let page = kept.unwrap_or_else(|| {
            let texts = PageTexts {
                title: title.clone(),
                ..outline.texts.clone()
            };
            let look = figure.look(figure.theme.unwrap_or(outline.theme));
            let is_roomy = have_width_to_spare(&plans, columns);
            Page::new(&texts, figure.size, is_roomy, look)
        });
        let presences = equations
            .iter_many(&contents.equations)
            .map(|shown| shown.0.presence());
        let body = page.beside_equations(presences.fold(0.0, f64::max));
        // A row of panels would be too cramped on a phone. A grid of several rows keeps its pattern.
        let is_one_row = plans.len() <= columns.unwrap_or(usize::MAX).min(3);
        let is_upright =
            page.look.is_narrow(figure.size.width) && figure.size.width < figure.size.height;
        let columns = (is_one_row && is_upright).then_some(1).or(columns);
        let places = arrange(body, page.look, &plans, columns);
        let placed = own.into_iter().zip(places);
        let panels = placed
            .map(|(panel, place)| panel.at(place, &figure))
            .collect();
        layout.set_if_neq(Layout {
            page: Some(page),
            title,
            panels,
            top_left: figure.top_left(),
        });
    }
}

/// What a colour bar is a key to.
#[derive(Clone, PartialEq)]
pub enum Keyed {
    /// The first of the families whose colours stand for one thing.
    Family(Entity),
    /// The splines and the marks whose formulas choose their colours on one scale.
    Shaded(Vec<Entity>),
    /// A mark that draws the bar itself.
    Mark(Entity),
}

type Bars = Vec<(ColorScale, Keyed)>;

/// Reads all that may ask for a colour bar.
#[derive(SystemParam)]
pub struct Colored<'w, 's> {
    families: Query<'w, 's, (Entity, &'static Style, &'static Spread)>,
    shadings: Query<'w, 's, (Entity, Ref<'static, Shading>)>,
    marks: Query<'w, 's, (Entity, Ref<'static, PanelMark>)>,
}

impl Colored<'_, '_> {
    fn has_changed(&self) -> bool {
        self.shadings
            .iter()
            .any(|(_, shading)| shading.is_changed())
            || self.marks.iter().any(|(_, mark)| mark.is_changed())
    }

    /// A bar for each thing that the colours of the families among some splines stand for.
    fn family_bars(&self, splines: &[Entity], plot: &Plot<Swept<Entity>>) -> Bars {
        let (mut keys, mut bars) = (Vec::new(), Vec::new());
        for (family, style, spread) in self.families.iter_many(splines) {
            // Against its own parameter, a whole family is one line.
            let is_one_line = spread.values.len() < 2
                || matches!(plot, Plot::Against { param, .. } if param.param == spread.parameter);
            let needs_bar = style.0.has_ramp() && !style.0.names_members && !is_one_line;
            let key = (spread.key(), style.0.series);
            if needs_bar && !keys.contains(&key) {
                keys.push(key);
                bars.push((spread.colors.clone(), Keyed::Family(family)));
            }
        }
        bars
    }

    /// Adds a bar for each named scale on which a panel's splines and marks are coloured, and then
    /// those that its marks draw themselves.
    fn add_formula_bars(
        &self,
        bars: &mut Bars,
        panel: Entity,
        splines: &[Entity],
        marks: &[Entity],
    ) {
        let is_elsewhere = |part| self.marks.get(part).is_ok_and(|own| own.1.panel != panel);
        let marks = || marks.iter().filter(|&&mark| !is_elsewhere(mark));
        for (part, shading) in self.shadings.iter_many(splines.iter().chain(marks())) {
            if let Some(scale) = shading.0.as_ref().filter(|scale| !scale.name.is_empty()) {
                match bars.iter_mut().rfind(|bar| bar.0 == *scale) {
                    Some((_, Keyed::Shaded(sharers))) => sharers.push(part),
                    _ => bars.push((scale.clone(), Keyed::Shaded(vec![part]))),
                }
            }
        }
        for (entity, mark) in self.marks.iter_many(marks()) {
            if mark.geometry.value.kind.has_colorbar() {
                let name = mark.label.as_ref().map_or_else(default, Template::widest);
                bars.push((ColorScale::for_bands(name), Keyed::Mark(entity)));
            }
        }
    }
}

/// A panel with all that it shows, before it has a place.
struct PanelParts<'a> {
    entity: Entity,
    panel: &'a Panel,
    home: &'a HomeView,
    viewpoint: &'a Viewpoint,
    splines: Vec<(usize, Entity)>,
    bars: Bars,
}

impl<'a> PanelParts<'a> {
    fn new(
        (entity, panel, home, viewpoint): (Entity, &'a Panel, &'a HomeView, &'a Viewpoint),
        figure: &Figure,
        contents: &Contents,
        colored: &Colored,
    ) -> Self {
        let all = contents.splines.iter().copied().enumerate();
        let splines: Vec<_> = all.filter(|&(_, spline)| panel.shows(spline)).collect();
        let shown = Vec::from_iter(splines.iter().map(|shown| shown.1));
        let mut bars = colored.family_bars(&shown, &panel.plot);
        bars.retain(|_| figure.world.is_none() && home.member.is_none());
        colored.add_formula_bars(&mut bars, entity, &shown, &contents.marks);
        Self {
            entity,
            panel,
            home,
            viewpoint,
            splines,
            bars,
        }
    }

    fn plan(&self, figure: &Figure, splines: &Query<&Spline>) -> PanelPlan<'_> {
        let Self { panel, home, .. } = *self;
        let shown = splines.iter_many(self.splines.iter().map(|shown| shown.1));
        PanelPlan {
            home,
            equal: home.view.equal || is_geometry(panel, home, shown),
            is_given: (panel.axes)
                .map(|axis| axis.range.is_some() || matches!(panel.plot, Plot::Map { .. })),
            camera: self.viewpoint.camera,
            chosen: self.viewpoint.chosen,
            title: panel.title.as_ref().map(Template::widest),
            colors: self.bars.iter().map(|(colors, _)| colors).collect(),
            axes: figure.world.map_or(panel.axes_style, |_| AxesStyle::Hidden),
            shows_curves: panel.plot == Plot::Curves,
            size: panel.size,
            presence: 1.0 - self.viewpoint.absence,
        }
    }

    fn at(mut self, (frame, cell): (Frame, Cell), figure: &Figure) -> PanelLayout {
        self.splines.retain(|_| cell.opacity > 0.0);
        PanelLayout {
            entity: self.entity,
            frame: (figure.world).map_or(frame, |area| frame_of_world(area, figure.size)),
            plot: self.panel.plot.clone(),
            title: self.panel.title.clone(),
            splines: self.splines,
            member: self.home.member,
            cell,
            keyed: self.bars.into_iter().map(|(_, keyed)| keyed).collect(),
            abscissa: self.home.abscissa,
        }
    }
}

/// Whether a panel is a figure of geometry, whose proportions nothing has decided. With no axes to
/// tell a reader otherwise, its lengths and angles must be true.
fn is_geometry<'a>(
    panel: &Panel,
    home: &HomeView,
    splines: impl Iterator<Item = &'a Spline>,
) -> bool {
    let kinds = Vec::from_iter(splines.map(|spline| spline.method().kind()));
    let is_undecided = panel.equal.is_none() && panel.axes.iter().any(|axis| axis.range.is_none());
    let has_lengths = [home.view.x.scale, home.view.y.scale] == [Scale::Linear; 2]
        && !matches!(home.x.kind, NumberKind::Date | NumberKind::Clock);
    panel.plot == Plot::Curves
        && panel.axes_style == AxesStyle::Hidden
        && is_undecided
        && has_lengths
        && (kinds.is_empty() || kinds.contains(&Kind::Plane))
}

/// The frame in which a part of the world fills a whole canvas.
fn frame_of_world(area: Rect, canvas: kurbo::Size) -> Frame {
    let interval = |min: f32, max: f32| Interval::new(min.into(), max.into(), Scale::Linear);
    let view = View {
        x: interval(area.min.x, area.max.x),
        y: interval(area.min.y, area.max.y),
        equal: false,
    };
    Frame::new(canvas.to_rect(), view)
}
