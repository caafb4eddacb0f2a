//! Works out where everything lies in each figure.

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
    /// For each of its colour bars, the first family that the bar is a key to.
    pub keyed: Vec<Entity>,
    /// For each bar after those, the splines and the marks whose formulas choose its colours.
    pub shaded: Vec<Vec<Entity>>,
    /// The marks that draw the last of the bars themselves.
    keyed_marks: Vec<Entity>,
    abscissa: Abscissa,
}

impl PanelLayout {
    pub fn entities(&self) -> impl Iterator<Item = Entity> {
        self.splines.iter().map(|&(_, spline)| spline)
    }

    pub fn shows(&self, spline: Entity) -> bool {
        self.entities().any(|shown| shown == spline)
    }

    pub fn colorbar_of(&self, mark: Entity) -> Option<&Colorbar> {
        let nth = self.keyed_marks.iter().position(|&keyed| keyed == mark)?;
        self.cell
            .colorbars
            .get(self.keyed.len() + self.shaded.len() + nth)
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
    mut figures: Query<(
        Ref<Figure>,
        Ref<Contents>,
        Option<Ref<Outline>>,
        &mut Layout,
    )>,
    panels: Query<(Entity, &Panel, &HomeView, &Viewpoint)>,
    splines: Query<&Spline>,
    families: Query<(Entity, &Style, &Spread)>,
    equations: Query<&MarkAppearance>,
    shadings: Query<(Entity, Ref<Shading>, Option<&PanelMark>)>,
    marks: Query<(Entity, Ref<PanelMark>)>,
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
        let has_new_page = figure.is_changed()
            || contents.is_changed()
            || outline.as_ref().is_some_and(Ref::is_changed);
        let mut parts = contents
            .panels
            .iter()
            .chain(&contents.splines)
            .chain(&contents.equations);
        let has_new_bar = shadings.iter().any(|(_, shading, _)| shading.is_changed())
            || marks.iter().any(|(_, mark)| mark.is_changed());
        if !(has_new_page || has_new_bar || parts.any(|&part| changed.contains(part))) {
            continue;
        }
        let given = outline.as_ref().map(|outline| &outline.texts);
        let title = (figure.title.as_ref().map(Template::literal)).or_else(|| given?.title.clone());
        let own: Vec<_> = (panels.iter_many(&contents.panels))
            .map(|parts| {
                PanelParts::new(parts, &figure, &contents, &families, &marks)
                    .with_shadings(&contents, &shadings)
            })
            .collect();
        let plans = Vec::from_iter(own.iter().map(|panel| panel.plan(&figure, &splines)));
        let columns = outline.as_ref().and_then(|outline| outline.columns);
        // Measuring every caption is too slow to repeat in each frame of a camera's move.
        let page = layout
            .page
            .clone()
            .filter(|_| !has_new_page)
            .unwrap_or_else(|| {
                let texts = PageTexts {
                    title: title.clone(),
                    ..given.cloned().unwrap_or_default()
                };
                let theme = figure
                    .theme
                    .or(outline.as_ref().map(|outline| outline.theme));
                let look = figure.look(theme.unwrap_or_default());
                Page::new(
                    &texts,
                    figure.size,
                    have_width_to_spare(&plans, columns),
                    look,
                )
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

/// A panel with all that it shows, before it has a place.
struct PanelParts<'a> {
    entity: Entity,
    panel: &'a Panel,
    home: &'a HomeView,
    viewpoint: &'a Viewpoint,
    splines: Vec<(usize, Entity)>,
    /// For each thing that the colours of its families stand for, the first such family.
    keyed: Vec<(Entity, &'a Spread)>,
    shaded: Vec<(&'a ColorScale, Vec<Entity>)>,
    keyed_marks: Vec<(Entity, ColorScale)>,
}

impl<'a> PanelParts<'a> {
    fn new(
        (entity, panel, home, viewpoint): (Entity, &'a Panel, &'a HomeView, &'a Viewpoint),
        figure: &Figure,
        contents: &Contents,
        families: &'a Query<(Entity, &Style, &Spread)>,
        marks: &Query<(Entity, Ref<PanelMark>)>,
    ) -> Self {
        let all = contents.splines.iter().copied().enumerate();
        let splines: Vec<_> = all.filter(|&(_, spline)| panel.shows(spline)).collect();
        let mut keyed: Vec<(Entity, &Spread)> = Vec::new();
        for (family, style, spread) in families.iter_many(splines.iter().map(|shown| shown.1)) {
            let is_new = keyed.iter().all(|(_, first)| first.key() != spread.key());
            // Against its own parameter, a whole family is one line.
            let is_one_line = spread.values.len() < 2
                || matches!(&panel.plot, Plot::Against { param, .. } if param.param == spread.parameter);
            if is_new
                && style.0.has_ramp()
                && !style.0.names_members
                && !is_one_line
                && figure.world.is_none()
            {
                keyed.push((family, spread));
            }
        }
        let with_bar = |(own, mark): (Entity, Ref<PanelMark>)| {
            let name = || {
                mark.label
                    .as_ref()
                    .map(Template::widest)
                    .unwrap_or_default()
            };
            (mark.panel == entity && mark.geometry.value.kind.has_colorbar())
                .then(|| (own, ColorScale::for_bands(name())))
        };
        Self {
            keyed_marks: marks
                .iter_many(&contents.marks)
                .filter_map(with_bar)
                .collect(),
            entity,
            panel,
            home,
            viewpoint,
            splines,
            keyed,
            shaded: Vec::new(),
        }
    }

    /// Adds a bar for each named scale on which its splines and its marks are coloured.
    fn with_shadings(
        mut self,
        contents: &Contents,
        shadings: &'a Query<(Entity, Ref<Shading>, Option<&PanelMark>)>,
    ) -> Self {
        let parts = (self.splines.iter().map(|shown| &shown.1)).chain(&contents.marks);
        for (part, shading, mark) in shadings.iter_many(parts) {
            let scale = shading
                .into_inner()
                .0
                .as_ref()
                .filter(|scale| !scale.name.is_empty());
            if let Some(scale) = scale.filter(|_| mark.is_none_or(|mark| mark.panel == self.entity))
            {
                match self.shaded.iter_mut().find(|bar| bar.0 == scale) {
                    Some((_, sharers)) => sharers.push(part),
                    None => self.shaded.push((scale, vec![part])),
                }
            }
        }
        self
    }

    fn plan(&self, figure: &Figure, splines: &Query<&Spline>) -> PanelPlan<'_> {
        let Self { panel, home, .. } = *self;
        let shown = splines.iter_many(self.splines.iter().map(|shown| shown.1));
        PanelPlan {
            home,
            equal: home.view.equal || is_geometry(panel, home, shown),
            is_given: panel.axes.map(|axis| axis.range.is_some()),
            camera: self.viewpoint.camera,
            chosen: self.viewpoint.chosen,
            title: panel.title.as_ref().map(Template::widest),
            colors: (self.keyed.iter().map(|(_, spread)| &spread.colors))
                .chain(self.shaded.iter().map(|bar| bar.0))
                .chain(self.keyed_marks.iter().map(|(_, colors)| colors))
                .collect(),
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
            cell,
            keyed: self.keyed.into_iter().map(|(family, _)| family).collect(),
            shaded: self.shaded.into_iter().map(|bar| bar.1).collect(),
            keyed_marks: self.keyed_marks.into_iter().map(|(mark, _)| mark).collect(),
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
