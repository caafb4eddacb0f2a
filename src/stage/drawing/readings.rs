//! Measures the numbers that texts show, and again only when their curves are refitted.

use std::hash::{Hash, Hasher};

use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use super::plots::Plots;
use crate::draw::label::Template;
use crate::draw::mark::Instance;
use crate::formula::Evaluator;
use crate::measure::{Logarithms, Plot, measure_raised};
use crate::stage::figure::{
    Contents, Equation, Layout, Legend, Outline, PanelMark, Readout, ShownCaption, TableCells,
};
use crate::stage::fit::Linked;

/// The present value of each number in a figure's texts.
#[derive(Component, Default, PartialEq)]
pub struct Readings(HashMap<Readout, Option<f64>>);

impl Readings {
    pub fn get(&self, readout: &Readout) -> Option<f64> {
        *self.0.get(readout)?
    }

    /// A text with its present values written in.
    pub fn fill(&self, text: &Template<Readout>) -> String {
        text.fill(|readout| self.get(readout))
    }

    /// The same for the text of one repeat of a mark, which has its own value for a formula with an index.
    pub fn fill_in_repeat(&self, text: &Template<Readout>, instance: &Instance) -> String {
        text.fill(|readout| match readout {
            Readout::Formula(formula, axis) if formula.value.has_variables() => {
                instance.shown(&formula.value, *axis)
            }
            _ => self.get(readout),
        })
    }
}

impl Eq for Readout {}

impl Hash for Readout {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Parameter(entity) | Self::Measure(entity, _) => entity.hash(state),
            Self::Formula(formula, _) => formula.value.source().hash(state),
        }
    }
}

pub fn take_readings(
    mut figures: Query<(
        &Layout,
        &Contents,
        &Legend,
        &ShownCaption,
        &Outline,
        &mut Readings,
    )>,
    marks: Query<&PanelMark>,
    equations: Query<&Equation>,
    tables: Query<&TableCells>,
    plots: Plots,
) {
    for (layout, contents, legend, caption, outline, mut readings) in &mut figures {
        let titles = layout
            .panels
            .iter()
            .map(|panel| &panel.title)
            .chain([&layout.title]);
        let labels = marks.iter_many(&contents.marks).map(|mark| &mark.label);

        let equations = || equations.iter_many(&contents.equations);
        let passing = equations()
            .map(|equation| &equation.becoming)
            .chain([&caption.0]);
        let texts = (titles.chain(labels).flatten())
            .chain(legend.0.iter().map(|entry| &entry.text))
            .chain(equations().map(|equation| &equation.text))
            .chain(
                tables
                    .iter_many(&contents.equations)
                    .flat_map(|table| table.headers.iter().chain(&table.columns)),
            )
            .chain(passing.flatten().map(|(text, _)| text));
        let mut taken = Readings::default();
        for readout in texts
            .flat_map(Template::sources)
            .filter(|readout| readout.indexed().is_none())
        {
            taken
                .0
                .entry(readout.clone())
                .or_insert_with(|| match readings.0.get(readout) {
                    Some(&value) if !has_changed(readout, &plots) => value,
                    _ => read(readout, &plots, outline.logarithms),
                });
        }
        readings.set_if_neq(taken);
    }
}

fn has_changed(readout: &Readout, plots: &Plots) -> bool {
    let recipes = &plots.recipes;
    match readout {
        Readout::Parameter(_) => true,
        Readout::Measure(spline, _) => {
            recipes.has_changed(*spline) || !plots.curves.refitted(*spline).is_empty()
        }
        Readout::Formula(Linked { value, links }, _) => {
            recipes.any_has_changed(links, value.inputs().to_vec())
        }
    }
}

fn read(readout: &Readout, plots: &Plots, logarithms: Logarithms) -> Option<f64> {
    let recipes = &plots.recipes;
    let present = |parameter| recipes.parameters.value(parameter);
    match readout {
        Readout::Parameter(parameter) => recipes.parameters.get(*parameter),
        Readout::Formula(Linked { value, links }, axis) => {
            let values = recipes.present_values(links, value.inputs().to_vec());
            Some(Evaluator::new(&values).shown(value, &[]).ok()?[*axis])
                .filter(|value| !value.is_nan())
        }
        // A family is measured at its parameter's present value, as it is in a formula.
        Readout::Measure(spline, quantity) if recipes.spread(*spline).is_some() => {
            let (recipe, _) = recipes.recipe(*spline, &Plot::Curves, present)?;
            measure_raised(&*recipe.fit().ok()?, quantity, logarithms)
        }
        Readout::Measure(spline, quantity) => {
            let view = plots.curves.view(*spline).filter(|view| view.is_whole())?;
            measure_raised(view.curve, quantity, logarithms)
        }
    }
}
