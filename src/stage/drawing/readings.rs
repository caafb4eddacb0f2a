//! Measures the numbers that texts show, and again only when their curves are refitted.

use bevy::prelude::*;

use super::plots::Plots;
use crate::measure::{Logarithms, Plot, measure_raised};
use crate::stage::figure::{Caption, Contents, Equation, Layout, Legend, Mark, Outline, Readout};
use crate::stage::fit::Linked;

/// The present value of each number in a figure's texts.
#[derive(Component, Default, PartialEq)]
pub struct Readings(Vec<(Readout, Option<f64>)>);

impl Readings {
    pub fn get(&self, readout: &Readout) -> Option<f64> {
        self.find(readout)?
    }

    fn find(&self, readout: &Readout) -> Option<Option<f64>> {
        let found = self.0.iter().find(|(other, _)| other == readout);
        found.map(|&(_, value)| value)
    }
}

pub fn take_readings(
    mut figures: Query<(
        &Layout,
        &Contents,
        Option<&Legend>,
        Option<&Caption>,
        Option<&Outline>,
        &mut Readings,
    )>,
    marks: Query<&Mark>,
    equations: Query<&Equation>,
    plots: Plots,
) {
    for (layout, contents, legend, caption, outline, mut readings) in &mut figures {
        let logarithms = outline
            .map(|outline| outline.logarithms)
            .unwrap_or_default();
        let texts = (layout.title.iter())
            .chain(
                layout
                    .panels
                    .iter()
                    .filter_map(|panel| panel.title.as_ref()),
            )
            .chain(
                legend
                    .into_iter()
                    .flat_map(|legend| &legend.0)
                    .map(|entry| &entry.text),
            )
            .chain(
                caption
                    .and_then(|caption| caption.0.as_ref())
                    .map(|(text, _)| text),
            )
            .chain(
                marks
                    .iter_many(&contents.marks)
                    .filter_map(|mark| mark.label.as_ref()),
            )
            .chain(
                equations
                    .iter_many(&contents.equations)
                    .flat_map(|equation| {
                        [&equation.text]
                            .into_iter()
                            .chain(equation.becoming.as_ref().map(|(text, _)| text))
                    }),
            );
        let mut taken = Readings::default();
        for readout in texts.flat_map(|text| text.sources()) {
            if taken.find(readout).is_none() {
                taken.0.push((
                    readout.clone(),
                    read(readout, &readings, &plots, logarithms),
                ));
            }
        }
        readings.set_if_neq(taken);
    }
}

fn read(
    readout: &Readout,
    earlier: &Readings,
    plots: &Plots,
    logarithms: Logarithms,
) -> Option<f64> {
    let (spline, quantity) = match readout {
        Readout::Formula(
            Linked {
                value: formula,
                links,
            },
            axis,
        ) => {
            let (recipes, inputs) = (&plots.recipes, || formula.inputs().to_vec());
            let kept = earlier
                .find(readout)
                .filter(|_| !recipes.any_has_changed(links, inputs(), None));
            return kept.unwrap_or_else(|| {
                let values = recipes.values(links, inputs(), |p| recipes.parameters.value(p));
                Some(formula.shown_at(f64::NAN, &values).ok()?[*axis])
                    .filter(|value| !value.is_nan())
            });
        }
        Readout::Parameter(parameter) => return plots.recipes.parameters.get(*parameter),
        Readout::Measure(spline, quantity) => (*spline, quantity),
    };
    let curve = *plots.curves.of(&spline).first()?;
    let is_current = plots.curves.refitted(curve).is_empty() && !plots.recipes.has_changed(spline);
    earlier
        .find(readout)
        .filter(|_| is_current)
        .unwrap_or_else(|| {
            let recipes = &plots.recipes;
            // A family is measured at its parameter's present value, as it is in a formula.
            if recipes.spread(spline).is_some() {
                let value_of = |parameter| recipes.parameters.value(parameter);
                let (curve, known) = recipes
                    .recipe(spline, &Plot::Curves, value_of)?
                    .0
                    .fit()
                    .ok()?;
                return measure_raised(&curve, quantity, known.as_ref(), logarithms);
            }
            let known = recipes.known(spline, 0);
            measure_raised(
                &plots.curves.view(curve).filter(|view| view.is_whole())?,
                quantity,
                known.as_ref(),
                logarithms,
            )
        })
}
