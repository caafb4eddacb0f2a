//! Measures the numbers that texts show, and again only when their curves are refitted.

use bevy::prelude::*;

use super::plots::Plots;
use crate::measure::{KnownCurve, Logarithms, measure_raised};
use crate::stage::figure::{Caption, Contents, Label, Layout, Legend, Outline, Readout};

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
    labels: Query<&Label>,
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
            .chain(labels.iter_many(&contents.labels).map(|label| &label.text));
        let mut taken = Readings::default();
        let anchors = labels
            .iter_many(&contents.labels)
            .flat_map(|label| label.at.readouts());
        for readout in texts.flat_map(|text| text.sources()).chain(anchors) {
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
        Readout::Parameter(parameter) => return plots.recipes.parameters.get(*parameter),
        Readout::Measure(spline, quantity) => (*spline, quantity),
    };
    let curve = *plots.curves.of(&spline).first()?;
    let is_current = plots.curves.refitted(curve).is_empty() && !plots.recipes.has_changed(spline);
    earlier
        .find(readout)
        .filter(|_| is_current)
        .unwrap_or_else(|| {
            let formula = plots.recipes.formula(spline, 0);
            let known = formula
                .as_ref()
                .map(|(function, params)| KnownCurve { function, params });
            measure_raised(
                &plots.curves.view(curve).filter(|view| view.is_whole())?,
                quantity,
                known,
                logarithms,
            )
        })
}
