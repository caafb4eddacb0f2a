//! Chooses what an app has left unsaid: the figure, the panel, the colours and the view.

use bevy::color::ColorToPacked;
use bevy::prelude::*;

use super::{
    Appearance, Contents, Directed, Figure, FigureParts, InFigure, Legend, NeedsFigure, Outline,
    OwnOverlays, Panel, PanelMark, Readout, Stroke, Style,
};
use crate::draw::axis::{AxisName, ramp_for};
use crate::draw::label::Template;
use crate::draw::page::{HomeView, LegendEntry, LegendKey};
use crate::draw::plot::CurveStyle;
use crate::draw::plot::overlay::kinds::{Comb, Numbers};
use crate::draw::{ColorSpec, ThemeName};
use crate::measure::{Abscissa, AxisChoice, CurveState, PanelContent, Plot};
use crate::stage::fit::{Curves, Recipes, Spline, Spread, Sweep, Through};

/// Puts the splines and panels that name no figure into the app's first one.
pub fn adopt_strays(
    figures: Query<Entity, (With<Figure>, Without<Directed>)>,
    strays: Query<
        (Entity, Option<&Stroke>),
        (
            Or<(With<Spline>, With<Panel>, With<NeedsFigure>)>,
            Without<InFigure>,
            Without<Figure>,
        ),
    >,
    mut commands: Commands,
) {
    let Some(figure) = figures.iter().min_by_key(|figure| figure.index_u32()) else {
        return;
    };
    let shown = strays
        .iter()
        .filter(|(_, stroke)| stroke.is_none_or(|stroke| !stroke.is_hidden));
    let mut strays: Vec<Entity> = shown.map(|(entity, _)| entity).collect();
    // A query gives entities by archetype. Their indices are the order in which they were spawned.
    strays.sort_by_key(|stray| stray.index_u32());
    for stray in strays {
        commands.entity(stray).insert(InFigure(figure));
    }
}

/// Marks a panel that is there only because its figure had none.
#[derive(Component)]
pub struct StandIn;

/// Gives a panel to each figure that has none, and takes it back once the app spawns its own.
pub fn add_missing_panels(
    figures: Query<(Entity, Option<&FigureParts>), (With<Figure>, Without<Directed>)>,
    panels: Query<(Entity, Has<StandIn>), With<Panel>>,
    mut commands: Commands,
) {
    for (figure, parts) in &figures {
        let parts = parts.into_iter().flat_map(|parts| parts.iter());
        let own = Vec::from_iter(panels.iter_many(parts.chain([figure])));
        if own.is_empty() {
            commands.spawn((Panel::curves(), StandIn, InFigure(figure)));
        } else if let [(stand_in, true), _, ..] = own[..] {
            commands.entity(stand_in).despawn();
        }
    }
}

/// Gives each spline the style that its [`Stroke`] asks for, with the next colour if that names
/// none, and lists the labelled ones in the legend.
pub fn choose_styles(
    mut figures: Query<(&Figure, &Contents, &mut Legend, &mut Outline, Has<Directed>)>,
    splines: Query<
        (Entity, Option<&Stroke>, Option<&Style>, Option<&Appearance>),
        Without<Directed>,
    >,
    panels: Query<&Panel>,
    overlays: Query<&OwnOverlays>,
    recipes: Recipes,
    curves: Curves,
    mut commands: Commands,
) {
    let plain = Stroke::default();
    for (figure, contents, mut shown, mut outline, is_directed) in &mut figures {
        let own = || {
            let own = splines.iter_many(&contents.splines);
            own.map(|(entity, stroke, style, appearance)| {
                (entity, stroke.unwrap_or(&plain), style, appearance)
            })
        };
        let keyed = || {
            let uncolored = own().filter(|(_, stroke, ..)| stroke.color.is_none());
            uncolored.filter_map(|(spline, ..)| Some((spline, recipes.spread(spline)?.key())))
        };
        let has_ramp = keyed().next().is_some();
        let ramp_of = |spline: Entity| {
            let key = recipes.spread(spline)?.key();
            let beside = keyed().filter(|&(other, _)| {
                (panels.iter_many(&contents.panels))
                    .any(|panel| panel.shows(spline) && panel.shows(other))
            });
            let (beside, all) = (beside.map(|(_, key)| key), keyed().map(|(_, key)| key));
            Some(ramp_for(&key, beside, all))
        };
        let unit = figure.look(ThemeName::default()).unit;
        let (mut series, mut legend) = (0, Vec::new());
        for (spline, stroke, old_style, old_appearance) in own() {
            let members = recipes.spread(spline).map(|spread| spread.values.len());
            let points = recipes.set(spline).and_then(|set| curves.columns(set));
            let usual_width =
                CurveStyle::usual_width(points.map_or(0, |p| p.data.len()), members, false);
            let width = stroke.width.filter(|width| width.is_finite());
            let style = Style(CurveStyle {
                color: stroke
                    .color
                    .map(|color| ColorSpec::Rgb(color.to_u8_array_no_alpha())),
                series: ramp_of(spline).unwrap_or(series),
                is_family: members.is_some(),
                turn: ramp_of(spline).map_or(series, |ramp| ramp.saturating_sub(1))
                    * usize::from(stroke.color.is_none()),
                names_members: false,
                is_beside_ramp: has_ramp,
                is_refined: false,
                width: width.map_or(usual_width, |width| {
                    f64::from(width.clamp(0.0, 10_000.0)) / unit
                }),
                line: stroke.line,
                has_dots: !stroke.hides_dots,
            });
            series += usize::from(members.is_none());
            let mut appearance = Appearance::whole(match stroke.is_hidden {
                true => 0.0,
                false => stroke.color.map_or(1.0, |color| f64::from(color.alpha)),
            });
            let own_overlays = overlays.get(spline).into_iter().flat_map(|own| &own.0);
            appearance.overlays = own_overlays
                .map(|overlay| (overlay.clone(), appearance.showing.opacity))
                .collect();
            if (old_style, old_appearance) != (Some(&style), Some(&appearance)) {
                commands.entity(spline).insert((style, appearance));
            }
            let label = stroke.label.as_ref().filter(|_| !stroke.is_hidden);
            legend.extend(label.map(|label| legend_entry(label, style.0)));
        }
        if !is_directed && shown.set_if_neq(Legend(legend)) {
            outline.texts.legends = vec![shown.0.clone()];
        }
    }
}

fn legend_entry(label: &str, curve: CurveStyle) -> LegendEntry<Readout> {
    let overlay = None;
    LegendEntry {
        key: LegendKey {
            region: None,
            member: None,
            curve,
            overlay,
        },
        text: Template::literal(label),
        opacity: 1.0,
    }
}

/// Fits the view of each panel to its splines and marks, when there is more to that than a move of a point.
pub fn choose_views(
    figures: Query<Ref<Contents>>,
    panels: Query<Ref<Panel>>,
    directed: Query<(), With<Directed>>,
    reshaped: Query<(), Or<(Changed<Spread>, Changed<Through>, Changed<OwnOverlays>)>>,
    overlays: Query<&OwnOverlays>,
    marks: Query<&PanelMark>,
    sweeps: Query<Ref<Sweep>>,
    recipes: Recipes,
    curves: Curves,
    mut commands: Commands,
) {
    for contents in &figures {
        let is_reshaped = |&spline: &Entity| {
            let points = recipes.set(spline).and_then(|set| curves.columns(set));
            reshaped.contains(spline)
                || points.is_some_and(|points| points.is_replaced)
                || sweeps
                    .iter_many(recipes.inputs(spline))
                    .any(|sweep| sweep.is_changed())
        };
        for &entity in contents
            .panels
            .iter()
            .filter(|&&panel| !directed.contains(panel))
        {
            let Ok(panel) = panels.get(entity) else {
                continue;
            };
            let shown = || {
                contents
                    .splines
                    .iter()
                    .filter(|&&spline| panel.shows(spline))
            };
            if !(contents.is_changed() || panel.is_changed() || shown().any(is_reshaped)) {
                continue;
            }
            // Everything is taken as it is now, and at five places along its sweeps.
            let shares = || {
                [None]
                    .into_iter()
                    .chain([0.0, 0.25, 0.5, 0.75, 1.0].map(Some))
            };
            let value_of = |input: Entity, share| match sweeps.get(input).ok().zip(share) {
                Some((sweep, share)) => sweep.at(share),
                None => recipes.parameters.value(input),
            };
            let overlays_of = |&spline: &Entity| {
                (overlays.get(spline).into_iter())
                    .flat_map(|own| own.0.iter().map(|linked| &linked.value))
            };
            let states = |spline: &Entity| -> Vec<_> {
                let extents = || {
                    overlays_of(spline)
                        .filter_map(|shown| shown.role().extent)
                        .collect()
                };
                let recipe = |share| recipes.recipe(*spline, &panel.plot, |p| value_of(p, share));
                shares()
                    .filter_map(|share| Some((recipe(share)?.0, extents())))
                    .collect()
            };
            let has = |overlay| shown().flat_map(overlays_of).any(|own| *own == overlay);
            let mut content = content_of(&panel, shown().map(states).collect());
            (content.has_comb, content.has_labels) =
                (has(Comb::default().into()), has(Numbers::default().into()));
            let own = marks.iter_many(&contents.marks);
            for mark in own.filter(|mark| mark.panel == entity) {
                for share in shares() {
                    make_room(&mut content, mark, &recipes, |p| value_of(p, share));
                }
            }
            let leader =
                (panels.iter_many(&contents.panels)).position(|other| other.plot == Plot::Curves);
            let home = home_view(&panel, &content, leader);
            commands.entity(entity).insert(home);
        }
    }
}

/// What a panel shows if it has only some curves, in all their states.
fn content_of(panel: &Panel, curves: Vec<Vec<CurveState>>) -> PanelContent {
    let first_states = curves.iter().filter_map(|states| states.first());
    let abscissa = Abscissa::of(&panel.plot, first_states.map(|(recipe, _)| recipe));
    PanelContent {
        // Only a scene can ask for a plot against a parameter.
        plot: panel
            .plot
            .map(|swept| swept.map(|_| crate::formula::ParamId(0))),
        abscissa,
        logarithms: default(),
        axes: panel.axes,
        equal: panel.equal,
        curves,
        places: Vec::new(),
        heights: Vec::new(),
        has_comb: false,
        has_labels: false,
    }
}

/// The home that holds a panel's content. It may follow the x of the panel `leader`.
fn home_view(panel: &Panel, content: &PanelContent, leader: Option<usize>) -> HomeView {
    let abscissa = content.abscissa;
    let can_follow =
        panel.plot != Plot::Curves && abscissa == Abscissa::X && panel.axes[0].range.is_none();
    let [mut x, mut y] = AxisName::usual(&panel.plot, abscissa);
    x.label = panel.names[0].clone().unwrap_or(x.label);
    y.label = panel.names[1].clone().unwrap_or(y.label);
    HomeView {
        view: content.view(),
        stops: Vec::new(),
        follows: leader.filter(|_| can_follow),
        member: None,
        logarithms: default(),
        reversed: panel.axes.map(AxisChoice::is_reversed),
        abscissa,
        x,
        y,
    }
}

/// Adds the places that a mark has where the parameters have these values.
fn make_room(
    content: &mut PanelContent,
    mark: &PanelMark,
    recipes: &Recipes,
    value_of: impl Fn(Entity) -> f64,
) {
    let (geometry, links) = (&mark.geometry.value, &mark.geometry.links);
    let values = recipes.values(links, geometry.inputs(), value_of);
    for placed in geometry.at(&values).unwrap_or_default() {
        (content.places).extend([placed.points(), placed.kind.extent()].concat());
        content.has_labels |= mark.label.is_some() && !placed.points().is_empty();
    }
}
