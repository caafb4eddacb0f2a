//! The marks and the equations of a figure.

use std::sync::Arc;

use bevy::prelude::*;

use super::Readout;
use crate::draw::ColorSpec;
use crate::draw::label::Template;
use crate::draw::mark::{Corner, Geometry, Instance, MarkStyle, Showing};
use crate::stage::fit::{Linked, Recipes};

/// Something in a panel that points or explains, such as a label, an arrow or an area.
#[derive(Component, PartialEq)]
#[require(Placed, InsetCorner)]
pub struct PanelMark {
    pub geometry: Linked<Arc<Geometry>>,
    pub panel: Entity,
    pub style: MarkStyle,
    pub label: Option<Template<Readout>>,
}

/// Where each repeat of a mark is now.
#[derive(Component, Default, PartialEq)]
pub struct Placed(pub Vec<Instance>);

/// Where a mark stands, if it is an inset.
#[derive(Component, Default, PartialEq)]
pub struct InsetCorner(pub Corner);

/// How much of a mark or an equation shows, which a timeline changes from frame to frame.
#[derive(Component, PartialEq)]
pub struct MarkAppearance(pub Showing);

/// A displayed formula as it is now. It has room of its own beside the panels.
#[derive(Component, PartialEq)]
#[require(Placed)]
pub struct Equation {
    pub geometry: Linked<Arc<Geometry>>,
    pub text: Template<Readout>,
    /// What it is being rewritten as, and how far that has got, from 0 to 1.
    pub becoming: Option<(Template<Readout>, f64)>,
    pub color: ColorSpec,
}

/// Makes an [`Equation`] a table, which has a row for each repeat in place of a text.
#[derive(Component, PartialEq)]
pub struct TableCells {
    pub headers: Vec<Template<Readout>>,
    pub columns: Vec<Template<Readout>>,
}

/// Works out a mark's formulas again when anything that they read has changed. A hidden mark waits.
pub fn place_marks(
    mut marks: Query<(
        Entity,
        AnyOf<(&PanelMark, &Equation, &TableCells)>,
        Ref<MarkAppearance>,
        &mut Placed,
    )>,
    rewritten: Query<(), Or<(Changed<PanelMark>, Changed<Equation>, Changed<TableCells>)>>,
    recipes: Recipes,
) {
    for (entity, (mark, equation, table), appearance, mut placed) in &mut marks {
        let linked =
            (mark.map(|mark| &mark.geometry)).or(equation.map(|equation| &equation.geometry));
        let Some(Linked {
            value: geometry,
            links,
        }) = linked
        else {
            continue;
        };
        let label = mark.and_then(|mark| mark.label.as_ref());
        let texts = table
            .into_iter()
            .flat_map(|table| &table.columns)
            .chain(label);
        let readouts = texts.flat_map(Template::sources);
        let live = Vec::from_iter(readouts.filter_map(Readout::indexed).cloned());
        let inputs = geometry.inputs_with(&live);
        if !appearance.0.is_visible() || crate::work::is_stopped() {
            placed.set_if_neq(Placed::default());
        } else if rewritten.contains(entity)
            || appearance.is_changed() && placed.0.is_empty()
            || recipes.any_has_changed(links, inputs.clone())
        {
            let _account = recipes.open_account(entity);
            let values = recipes.present_values(links, inputs);
            placed.set_if_neq(Placed(
                geometry.with_texts(&values, &live).unwrap_or_default(),
            ));
        }
    }
}
