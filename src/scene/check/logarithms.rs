//! Whether a scene can be fitted in the logarithms that it asks for.

use super::problem::{Checked, Location};
use crate::scene::{Action, DataId, Plot, Scene, XKind};

impl Scene {
    pub(in crate::scene) fn check_logarithms(&self) -> Checked {
        if !self.fit_log.any() {
            return Ok(());
        }
        let key = Location::at("fit_log");
        for (index, set) in self.data.iter().enumerate() {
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
        for (index, panel) in self.panels.iter().enumerate() {
            let curves = || self.curves_in(panel).map(|id| &self.curves[id.0]);
            if matches!(panel.plot, Plot::Slope | Plot::Curvature)
                && curves().any(|curve| curve.data.is_some())
                && let Some(formula) = curves().find(|curve| curve.data.is_none())
            {
                let text = format!(
                    "this plot measures fits in logarithms, but `{}` is a formula in plain numbers",
                    formula.name
                );
                let problem = Location::at("panels").index(index).problem(text);
                return Err(problem.help("leave that curve out of the panel's `curves`"));
            }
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
        match self.panels.iter().any(|panel| {
            matches!(panel.plot, Plot::Against { .. }) && panel.plot.formulas().is_empty()
        }) {
            true => Err(key
                .problem("a plot against a parameter cannot show a fit in logarithms")
                .help("write its quantity as a formula, such as \"p.y(2)\"")),
            false => Ok(()),
        }
    }
}
