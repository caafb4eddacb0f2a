//! Draws the displayed equations and the tables.

use bevy::prelude::*;

use super::Readings;
use super::layers::{Depth, Painter, Stratum};
use super::plots::Plots;
use crate::draw::label::Template;
use crate::draw::mark::Instance;
use crate::draw::page::{ShownEquation, ShownTable, TableText};
use crate::stage::figure::{
    Contents, Equation, Layout, MarkAppearance, Placed, Readout, Shading, TableCells,
};

/// An equation or a table, with all that it is drawn from.
type Displayed<'a> = (
    Entity,
    &'a Equation,
    Option<&'a TableCells>,
    &'a MarkAppearance,
    &'a Placed,
);

pub fn draw_equations(
    figures: Query<(Entity, Ref<Layout>, Ref<Contents>, Ref<Readings>)>,
    equations: Query<Displayed>,
    changed: Query<
        (),
        Or<(
            Changed<Equation>,
            Changed<TableCells>,
            Changed<MarkAppearance>,
            Changed<Placed>,
            Changed<Shading>,
        )>,
    >,
    plots: Plots,
    mut painter: Painter,
) {
    for (figure, layout, contents, readings) in &figures {
        let own = &contents.equations;
        let is_due = layout.is_changed()
            || contents.is_changed()
            || readings.is_changed()
            || own.iter().any(|&equation| changed.contains(equation));
        let Some(page) = layout.page.as_ref().filter(|_| is_due) else {
            continue;
        };
        let fill = |text: &Template<Readout>| readings.fill(text);
        let show = |(entity, equation, table, appearance, Placed(repeats)): Displayed| {
            let (theme, mut showing) = (page.look.theme, appearance.0);
            let color = theme.color(equation.color);
            let ink = |Instance { styled, .. }: &Instance| {
                (styled.color(plots.shading(entity), theme).unwrap_or(color)).faded(styled.opacity)
            };
            // A table with no rows still has its headers, unless a condition is what hides them all.
            if repeats.is_empty()
                && (table.is_none() || equation.geometry.value.styling.when.is_some())
            {
                showing.opacity = 0.0;
            }
            let table = table.map(|TableCells { headers, columns }| {
                let row = |repeat| {
                    let cell = |text| readings.fill_in_repeat(text, repeat);
                    columns.iter().map(cell).collect()
                };
                ShownTable {
                    text: TableText {
                        headers: headers.iter().map(fill).collect(),
                        rows: repeats.iter().map(row).collect(),
                    },
                    inks: repeats.iter().map(ink).collect(),
                }
            });
            ShownEquation {
                text: fill(&equation.text),
                becoming: (equation.becoming.as_ref())
                    .map(|(text, progress)| (fill(text), *progress)),
                color: match table {
                    None => repeats.first().map_or(color, ink),
                    // The rules and the headers are as opaque as the boldest row.
                    Some(_) => color.faded(
                        (repeats.iter().map(|row| row.styled.opacity))
                            .reduce(f64::max)
                            .unwrap_or(1.0),
                    ),
                },
                table,
                showing,
            }
        };
        let shown: Vec<_> = equations.iter_many(own).map(show).collect();
        let all = page
            .equations
            .iter()
            .flat_map(|room| room.paths(&shown, page.look));
        for (item, (&entity, paths)) in own.iter().zip(all).enumerate() {
            let depth = Depth::new(Stratum::Equations, 0, item);
            painter.paint(figure, depth, entity, paths);
        }
        painter.erase_unpainted(figure, &[Stratum::Equations]);
    }
}
