//! Whether panels and live values can measure what they ask for.

use super::axes::unfit_for_panel;
use super::problem::{Checked, Location, no_formula};
use crate::curve::Point;
use crate::formula::{CurveValues, Followed, Grid, GridAxis};
use crate::measure::MEASURES;
use crate::scene::{
    CurveId, DataId, Input, LiveValue, Panel, ParamId, Plot, Quantity, Scene, Text, overlays,
    spelling,
};

impl Plot {
    fn needs_function(&self) -> bool {
        matches!(
            self,
            Self::Error
                | Self::Convergence { .. }
                | Self::Against {
                    quantity: Quantity::Error,
                    ..
                }
        )
    }
}

impl Scene {
    /// Whether a plot, an overlay or a live value depends on the formula of a data set.
    pub fn needs_function(&self, data: DataId) -> bool {
        let texts = self.texts();
        let needs = |id: CurveId| {
            let error = LiveValue::Measure(id, Quantity::Error);
            let written = format!("{}.error", self.curves[id.0].name);
            self.ever_shows(id, overlays::Function {}.into())
                || self
                    .panels
                    .iter()
                    .any(|panel| panel.shows(id) && panel.plot.needs_function())
                || self
                    .formulas()
                    .iter()
                    .any(|formula| formula.source().contains(&written))
                || texts
                    .iter()
                    .flat_map(Text::live_values)
                    .any(|live| *live == error)
        };
        self.data[data.0].function().is_some() && self.ids_through(data).any(needs)
    }

    pub(super) fn check_studies(&self) -> Checked {
        for (index, panel) in self.panels.iter().enumerate() {
            let place = Location::at("panels").index(index);
            for curve in self.curves_in(panel) {
                self.check_panel(panel, curve, &place)?;
            }
        }
        for (place, text) in self.placed_texts() {
            for live in text.live_values() {
                if let LiveValue::Measure(id, quantity) = live {
                    self.check_quantity(*id, quantity, &place)?;
                }
            }
        }
        Ok(())
    }

    /// Warns of each parameter that makes no difference to a formula that is followed over it, and of a mark
    /// that takes a map's parameters for its coordinates.
    pub fn idle_params(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        for Followed { formula, over, .. } in self
            .marks
            .iter()
            .filter_map(|mark| mark.geometry.followed())
        {
            let reached = self.reach(formula.inputs().to_vec());
            for id in over
                .into_iter()
                .filter(|&id| !reached.contains(&Input::Param(id)))
            {
                let (source, name) = (formula.source(), &self.params[id.0].name);
                warnings.push(format!(
                    "`{source}` is plotted over `{name}`, but does not depend on it"
                ));
            }
        }
        for mark in self
            .marks
            .iter()
            .filter(|mark| mark.geometry.ignores_the_plane())
        {
            if let Plot::Map { x, y, .. } = self.panels[mark.panel.0].plot {
                let ([x, y], number) = ([x, y].map(|id| &self.params[id.0].name), mark.panel.0 + 1);
                warnings.push(format!("in panel {number}, a mark's formula is the same all over the map; write `x` for `{x}` and `y` for `{y}`, since those names mean the present values"));
            }
        }
        warnings
    }

    /// Refuses a formula that has no value wherever its parameters are.
    pub(super) fn check_followed(&self, followed: &Followed, place: &Location) -> Checked {
        let axis = |id: &ParamId| {
            let param = &self.params[id.0];
            let values = [vec![param.value], param.spread(param.range, 32)].concat();
            GridAxis {
                values,
                is_free: false,
            }
        };
        let grid = Grid(followed.over.iter().map(axis).collect());
        let bound = self.bound(followed, &self.start());
        let mut trials = (0..grid.size()).map(|nth| bound.try_at(&grid.place(nth)));
        let Some(Err(mut fault)) = trials.next() else {
            return Ok(());
        };
        if trials.any(|trial| trial.is_ok()) {
            return Ok(());
        }
        if fault == followed.formula.no_value() {
            let names = (followed.over.iter()).map(|id| format!("`{}`", self.params[id.0].name));
            let names = Vec::from_iter(names).join(" and ");
            fault.text += &format!(" wherever it was tried, all over the range of {names}");
        }
        Err(place.formula_problem("", fault))
    }

    fn check_panel(&self, panel: &Panel, id: CurveId, place: &Location) -> Checked {
        let curve = &self.curves[id.0];
        let set = self.data_of(curve);
        let plot = place.key("plot");
        if panel.plot.needs_function() && set.function().is_none() {
            let problem = no_formula(&plot, "this plot", curve);
            return Err(if self.data.iter().any(|set| set.function().is_some()) {
                problem.help("leave that curve out of the panel's `curves`")
            } else {
                problem
            });
        }
        match &panel.plot {
            Plot::Against { quantity, .. } => {
                self.check_quantity(id, quantity, &plot.key("quantity"))
            }
            Plot::Basis if curve.formula().is_some() => Err(plot
                .problem(format!(
                    "a basis belongs to data points, but `{}` is a formula and has none",
                    curve.name
                ))
                .help("leave that curve out of the panel's `curves`")),
            Plot::Curves if let Some((axis, text)) = unfit_for_panel(panel, set) => {
                let place = place.key(&format!("{axis}_axis"));
                Err(place.problem(format!("in the data `{}`, {text}", set.name)))
            }
            _ => Ok(()),
        }
    }

    fn check_quantity(&self, id: CurveId, quantity: &Quantity, place: &Location) -> Checked {
        let curve = &self.curves[id.0];
        let set = self.data_of(curve);
        let fit = || self.recipe(id, &self.start()).fit().ok();
        let name = &curve.name;
        match quantity {
            Quantity::Error if set.function().is_none() => {
                Err(no_formula(place, "the error", curve))
            }
            Quantity::ValueAt(x) => match fit().map(|fitted| {
                let x = self.fit_log.of_curve(&fitted).take(Point::new(*x, 1.0)).x;
                fitted.reaching([x; 2]).value_at(x)
            }) {
                Some(Err(error)) => {
                    Err(place.problem(format!("`{name}` has no value there: {error}")))
                }
                _ => Ok(()),
            },
            _ if curve.formula().is_some()
                && let Some(Err(text)) = fit().map(|fitted| fitted.check_range()) =>
            {
                Err(place.problem(text))
            }
            Quantity::SpanParameter { key, span } => {
                let Some(fitted) = fit() else {
                    return Ok(());
                };
                let Some(asked) = fitted.span(*span) else {
                    let count = fitted.span_count();
                    return Err(
                        place.problem(format!("`{name}` has no span {}; it has {count}", span + 1))
                    );
                };
                let keys: Vec<_> = asked.parameters().iter().map(|entry| entry.0).collect();
                if keys.contains(&key.as_str()) {
                    return Ok(());
                }
                let known = [&keys[..], &MEASURES.map(|row| row.0)].concat();
                Err(place
                    .problem(format!("span {} of `{name}` has no `{key}`", span + 1))
                    .help(spelling::advice(key, "things to measure", &known)))
            }
            _ => Ok(()),
        }
    }
}
