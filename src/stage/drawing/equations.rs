//! Draws the displayed equations.

use bevy::prelude::*;

use super::Readings;
use super::layers::{Depth, Painter, Stratum};
use crate::draw::label::Template;
use crate::draw::page::ShownEquation;
use crate::stage::figure::{Contents, Equation, Layout, MarkAppearance, Readout};

pub fn draw_equations(
    figures: Query<(Entity, Ref<Layout>, Ref<Contents>, Ref<Readings>)>,
    equations: Query<(&Equation, &MarkAppearance)>,
    changed: Query<(), Or<(Changed<Equation>, Changed<MarkAppearance>)>>,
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
        let fill = |text: &Template<Readout>| text.fill(|readout| readings.get(readout));
        let show = |(equation, appearance): (&Equation, &MarkAppearance)| ShownEquation {
            text: fill(&equation.text),
            becoming: (equation.becoming.as_ref()).map(|(text, progress)| (fill(text), *progress)),
            color: page.look.theme.color(equation.color),
            showing: appearance.0,
        };
        let shown: Vec<_> = equations.iter_many(own).map(show).collect();
        let all = page
            .equations
            .iter()
            .flat_map(|room| room.paths(&shown, page.look));
        for (item, (&entity, paths)) in own.iter().zip(all).enumerate() {
            painter.paint(
                figure,
                Depth::new(Stratum::Equations, 0, item),
                entity,
                paths,
            );
        }
        painter.erase_unpainted(figure, &[Stratum::Equations]);
    }
}
