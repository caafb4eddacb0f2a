//! Whether a scene can be fitted in the logarithms that it asks for.

use super::problem::{Checked, Location};
use crate::scene::{Action, DataId, Formula, Input, Plot, Scene, XKind};

impl Scene {
    pub(in crate::scene) fn check_logarithms(&self) -> Checked {
        if !self.fit_log.any() {
            return Ok(());
        }
        let key = Location::at("fit_log");
        for (index, set) in self.data.iter().enumerate() {
            if set.rule().is_some() {
                let text = format!(
                    "`{}` comes from a formula, which cannot be fitted in logarithms",
                    set.name
                );
                return Err(key
                    .problem(text)
                    .help("take the logarithm in the formula itself"));
            }
            if self.fit_log.x && set.x_kind == XKind::DateTime {
                return Err(key
                    .problem("x is a date, which has no logarithm")
                    .help("fit in the logarithm of y alone"));
            }
            if let Some((point, name, value)) = self.fit_log.first_unfit(&set.points) {
                let place = set.place_of(point);
                let problem = Location::Point(DataId(index), point).problem(format!(
                    "{place} has {name} = {value}, which has no logarithm"
                ));
                return Err(problem.help(format!(
                    "leave that point out, or do not fit in the logarithm of {name}"
                )));
            }
        }
        if let Some(curve) = self.curves.iter().find(|curve| curve.formula().is_some()) {
            let text = format!(
                "`{}` is a formula, which cannot be fitted in logarithms",
                curve.name
            );
            return Err(key
                .problem(text)
                .help("use `scale: Log` on the axes instead"));
        }
        // What is measured on a whole curve is that of the logarithms, as everywhere else.
        let reads_values = |formula: &&Formula| {
            let asks = [".y(", ".slope(", ".curvature(", ".area(", ".at(", "["];
            formula
                .inputs()
                .iter()
                .any(|input| !matches!(input, Input::Param(_)))
                && (formula.uses_definitions()
                    || asks.iter().any(|ask| formula.source().contains(ask)))
        };
        if let Some(formula) = self.formulas().iter().find(reads_values) {
            let fault =
                formula.fault("a formula cannot read the points or values of a fit in logarithms");
            return Err(key.formula_problem("", fault));
        }
        for (index, action) in self.timeline.actions().into_iter().enumerate() {
            if let Action::Move(step) = action
                && step
                    .to
                    .fixed()
                    .is_some_and(|to| !self.fit_log.take(to).is_finite())
            {
                return Err(Location::Action(index)
                    .problem("this takes a point to 0 or below, where it has no logarithm"));
            }
        }
        match self
            .panels
            .iter()
            .any(|panel| matches!(panel.plot, Plot::Against { .. }))
        {
            true => Err(key.problem("a plot against a parameter cannot show a fit in logarithms")),
            false => Ok(()),
        }
    }
}
