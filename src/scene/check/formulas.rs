//! Whether the formulas in texts, overlays and steps can be worked out.

use super::problem::{Checked, Location};
use crate::draw::inputs::Follows;
use crate::formula::Fault;
use crate::scene::{Action, Formula, Moment, Number, Scene};

/// The formulas of only this many steps are tried, so that the check stays quick.
const MOST_STEPS: usize = 500;

impl Scene {
    pub(super) fn check_formulas(&self) -> Checked {
        let start = self.start();
        // These show a dash, or nothing, while they have no value. Only a mistake is refused.
        let attempt = |formula: &Formula, place: &Location| {
            if self.awaits_points(formula.inputs().to_vec(), &start) {
                return Ok(());
            }
            let values = self.values(formula.inputs().to_vec(), &start);
            formula
                .coordinates(&values)
                .map(drop)
                .map_err(|fault| place.formula_problem("", fault))
        };

        for (place, text) in self.placed_texts() {
            // The label of a repeated mark is tried with that mark.
            for formula in text.formulas().filter(|formula| !formula.has_variables()) {
                attempt(formula, &place)?;
            }
        }
        for (index, curve) in self.curves.iter().enumerate() {
            let place = Location::at("curves").index(index).key("show");
            for number in curve.show.iter().filter_map(|overlay| overlay.place()) {
                if let Number::Formula(formula) = number {
                    attempt(&formula, &place)?;
                }
            }
        }

        let events = self.timeline.events().iter();
        for event in events
            .filter(|event| !event.act.action.inputs().is_empty())
            .take(MOST_STEPS)
        {
            let action = &event.act.action;
            let place = || self.place_of_action(action);
            let before = self.moment_before(event);
            match self.refusal_of_step(action, &before) {
                Err(fault) => return Err(place().formula_problem("", fault)),
                Ok(Some(text)) => return Err(place().problem(text)),
                Ok(None) => {}
            }
        }
        Ok(())
    }

    /// The first step that has this action.
    pub(super) fn place_of_action(&self, action: &Action) -> Location {
        let index = self
            .timeline
            .actions()
            .iter()
            .position(|&other| other == action);
        Location::Action(index.unwrap_or(0))
    }

    /// Why a step cannot do as its formulas ask, if it cannot.
    fn refusal_of_step(&self, action: &Action, moment: &Moment) -> Result<Option<String>, Fault> {
        let values = self.values(action.inputs(), moment);
        match (action, action.param()) {
            (Action::Move(step), _) => drop(step.to.at(&values)?),
            (Action::Camera { x, y, .. }, _) => {
                for [low, high] in x.iter().chain(y) {
                    let (low, high) = (low.at(&values)?, high.at(&values)?);
                    if low >= high {
                        return Ok(Some(format!(
                            "a range must rise, but this one runs from {low} to {high}"
                        )));
                    }
                }
            }
            (_, Some(id)) => {
                let param = &self.params[id.0];
                for number in action.numbers() {
                    if let Some(text) = param.refusal(param.snapped(number.at(&values)?)) {
                        return Ok(Some(text));
                    }
                }
            }
            _ => {}
        }
        Ok(None)
    }
}
