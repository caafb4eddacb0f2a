//! Draws the data points, and again only the chunks in which one has moved.

use std::collections::{BTreeMap, BTreeSet};

use bevy::ecs::entity::EntityHashMap;
use bevy::prelude::*;

use super::layers::{Depth, Painter, Stratum};
use super::plots::Plots;
use super::tile::chunk_length;
use crate::curve::Data;
use crate::draw::plot::dot_symbol;
use crate::draw::{Color, Symbol};
use crate::measure::Plot;
use crate::stage::figure::{Contents, Layout, PanelLayout};
use crate::stage::fit::{Columns, PointSet, Sampling, Through};

/// How the dots of each set were last drawn in each panel, by the indices of the two.
#[derive(Component, Default)]
pub struct DrawnDots(BTreeMap<(usize, usize), Dots>);

#[derive(Clone, Copy, PartialEq)]
struct Dots {
    /// Absent where the dots would merge.
    symbol: Option<Symbol>,
    color: Color,
    opacity: f64,
}

pub fn draw_dots(
    mut figures: Query<(Entity, Ref<Layout>, Ref<Contents>, &mut DrawnDots)>,
    sets: Query<(Option<&PointSet>, Option<&Sampling>)>,
    rerouted: Query<(), Changed<Through>>,
    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout, contents, mut drawn) in &mut figures {
        let is_all_new = layout.is_changed() || contents.is_changed();
        let has_moved = |&set: &Entity| plots.curves.columns(set).is_none_or(Columns::has_changed);
        let has_new_look = |panel: &PanelLayout| plots.has_new_look(panel);
        if !(is_all_new
            || contents.sets.iter().any(has_moved)
            || layout.panels.iter().any(has_new_look))
            && rerouted.is_empty()
        {
            continue;
        }
        let before = std::mem::take(&mut drawn.0);
        let mut whole = BTreeSet::new();
        let panels = layout.panels.iter().enumerate();
        for (index, panel) in panels.filter(|(_, panel)| panel.plot == Plot::Curves) {
            let routes = Routes::of(panel, &plots);
            for (item, &set) in contents.sets.iter().enumerate() {
                let Some((columns, (color, opacity))) =
                    plots.curves.columns(set).zip(routes.ink(set, &plots))
                else {
                    continue;
                };
                let (count, frame, look) = (columns.data.len(), &panel.frame, panel.cell.look);
                let last = (before.get(&(index, item)))
                    .filter(|last| !is_all_new && !columns.is_replaced && last.color == color);
                let symbol = last.map(|last| last.symbol).unwrap_or_else(|| {
                    // Dots are sized by the points as they were given, and so not by any that move.
                    let (given, sampling) = sets.get(set).unwrap_or_default();
                    let sample = sampling.map(|sampling| &sampling.recipe.given);
                    let sample = sample.or(given.and_then(|set| set.given.as_ref()));
                    let is_scatter = routes.is_scatter(set, &plots);
                    let sample = sample.unwrap_or(&columns.data);
                    dot_symbol(sample, count, is_scatter, color, frame, look)
                });
                let dots = Dots {
                    symbol,
                    color,
                    opacity,
                };
                drawn.0.insert((index, item), dots);

                let length = chunk_length(count);
                let chunks: BTreeSet<usize> = if last == Some(&dots) {
                    columns.moved.iter().map(|point| point / length).collect()
                } else {
                    whole.insert((index, item));
                    (0..count.div_ceil(length)).collect()
                };
                let Some(symbol) = symbol else { continue };
                // Dots that crowd would hide the curve, so they lie beneath it.
                let depth = match symbol.color == color {
                    true => Depth::new(Stratum::Dots, index, item),
                    false => Depth::new(Stratum::Scatter, index, item),
                };
                for chunk in chunks {
                    let points = (chunk * length..count).take(length);
                    let places = points.filter_map(|i| frame.place(columns.data.at(i).position()));
                    let paths = symbol.paths(&Vec::from_iter(places), opacity, look);
                    painter.paint(figure, Depth { chunk, ..depth }, set, paths);
                }
            }
        }
        whole.extend(before.into_keys().filter(|key| !drawn.0.contains_key(key)));
        if !whole.is_empty() {
            painter.erase_unpainted_if(figure, &[Stratum::Scatter, Stratum::Dots], |depth| {
                whole.contains(&(depth.panel, depth.item))
            });
        }
    }
}

/// The points of each set that a panel shows, with the colour and the opacity of its dots.
pub(super) fn dotted_sets<'a>(
    panel: &'a PanelLayout,
    contents: &'a Contents,
    plots: &'a Plots,
) -> impl Iterator<Item = (&'a Data, Color, f64)> {
    let routes = Routes::of(panel, plots);
    let sets = contents.sets.iter().filter(|_| panel.plot == Plot::Curves);
    sets.filter_map(move |&set| {
        let (color, opacity) = routes.ink(set, plots)?;
        Some((&plots.curves.columns(set)?.data, color, opacity))
    })
}

/// The splines of a panel, by the sets that they are fitted to.
struct Routes<'a> {
    panel: &'a PanelLayout,
    by_set: EntityHashMap<Vec<Entity>>,
    /// How many of them are formulas, which have no points.
    formulas: usize,
}

impl<'a> Routes<'a> {
    pub fn of(panel: &'a PanelLayout, plots: &Plots) -> Self {
        let (mut by_set, mut formulas) = (EntityHashMap::<Vec<_>>::new(), 0);
        for spline in panel.entities() {
            if let Some(set) = plots.recipes.set(spline) {
                by_set.entry(set).or_default().push(spline);
                formulas += usize::from(set == spline);
            }
        }
        Self {
            panel,
            by_set,
            formulas,
        }
    }

    fn through(&self, set: Entity) -> impl Iterator<Item = Entity> {
        self.by_set.get(&set).into_iter().flatten().copied()
    }

    /// The colour and the opacity of a set's dots, if any spline shows them.
    pub fn ink(&self, set: Entity, plots: &Plots) -> Option<(Color, f64)> {
        let (panel, through) = (self.panel, self.through(set));
        let looks: Vec<_> = through.filter_map(|spline| plots.look(spline)).collect();
        if self
            .through(set)
            .all(|spline| plots.has_own_points(panel, spline))
        {
            return None;
        }
        let mut dotted = looks.iter().filter(|(style, _)| style.has_dots).peekable();
        let (style, theme) = (dotted.peek()?.0, panel.cell.look.theme);
        // Points dim less than curves do, since whatever is in focus is usually read against them.
        let brightness = looks
            .iter()
            .map(|(_, appearance)| appearance.showing.brightness)
            .fold(0.55, f64::max);
        let opacities = looks
            .iter()
            .map(|(_, appearance)| appearance.styles.most_opacity());
        let brightness = brightness * opacities.fold(0.0, f64::max);
        // The points of a panel's only set show before and after its curves do.
        if looks.len() + self.formulas == panel.splines.len() {
            return Some((theme.ink, brightness));
        }
        // Dots take the colour of their curve only where that tells the sets apart.
        let is_telling = looks.len() == 1 && !style.is_family;
        let opacity: f64 = dotted.map(|(_, appearance)| appearance.presence).sum();
        Some((
            if is_telling {
                style.color(theme)
            } else {
                theme.ink
            },
            opacity.min(1.0) * brightness,
        ))
    }

    /// Whether a set's points are observations, which its graphs only pass near.
    fn is_scatter(&self, set: Entity, plots: &Plots) -> bool {
        let through = self.through(set);
        let mut fits =
            through.filter_map(|spline| plots.curves.view(*plots.curves.of(&spline).first()?));
        fits.any(|fit| fit.method().takes_repeated_x())
    }
}
