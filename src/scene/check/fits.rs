//! Whether each method can take its data, at the start and wherever the timeline leads.

use super::problem::{Checked, Location, Problem};
use crate::curve::{self, Data, Kind};
use crate::draw::styling::{Styled, Styles};
use crate::formula::Fault;
use crate::measure;
use crate::scene::{Action, CurveId, Input, Moment, Scene};

/// Roughly how many points the check may fit beyond each curve's first fit, so that it stays
/// quick. A fault that it does not reach is reported when that frame is drawn.
const POINT_BUDGET: usize = 300_000;

/// Why a curve cannot be drawn.
enum Failure {
    Formula(Fault),
    /// This point of a graph does not lie to the left of the next.
    Order(usize),
    Fit(curve::Error),
}

impl Scene {
    pub(super) fn check_fits(&self) -> Checked {
        let mut budget = POINT_BUDGET;
        let start = self.start();
        for index in 0..self.curves.len() {
            let place = Location::at("curves").index(index);
            (self.styles_of(CurveId(index), &start))
                .map_err(|fault| place.formula_problem("", fault))?;
            (self.fit_members(CurveId(index), &start, &mut budget))
                .map_err(|(failure, name)| self.problem_at_start(index, failure, &name))?;
        }

        for event in self.timeline.events() {
            let action = &event.act.action;
            let changes = match action {
                Action::Move(step) => {
                    Some(Input::Data(self.data[step.data.0].name.as_str().into()))
                }
                _ => action.param().map(Input::Param),
            };
            let Some(input) = changes.filter(|_| budget > 0) else {
                continue;
            };
            let all = self.curve_ids();
            let changed: Vec<_> = all
                .filter(|id| self.depends_on(&self.curves[id.0], &input))
                .collect();
            for part in [1.0, 0.5, 0.25, 0.75] {
                if changed.is_empty() || budget == 0 {
                    break;
                }
                budget = budget.saturating_sub(self.timeline.events().len());
                let moment = self.moment(event.start + part * (event.end - event.start));
                for &curve in &changed {
                    if let Err((failure, name)) = self.fit_members(curve, &moment, &mut budget) {
                        let place = self.place_of_action(action);
                        return Err(problem_during_step(&place, failure, &name));
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether some inputs lead to a curve that has too few points just now. What reads it then has no value,
    /// which is no mistake.
    pub(super) fn awaits_points(&self, inputs: Vec<Input>, moment: &Moment) -> bool {
        let mut curves = self
            .reach(inputs)
            .into_iter()
            .filter_map(|input| match input {
                Input::Curve(name) => self.curve_named(&name),
                _ => None,
            });
        curves.any(|id| {
            let set = self.data_of(&self.curves[id.0]);
            set.is_computed() && matches!(self.recipe(id, moment).fit(), Err(measure::Failure::Method(error)) if set.is_too_short_for_now(&error))
        })
    }

    /// Fits a curve, or the first and last members of a family. An error comes with a phrase that
    /// names the curve and the member.
    fn fit_members(
        &self,
        curve: CurveId,
        moment: &Moment,
        budget: &mut usize,
    ) -> Result<(), (Failure, String)> {
        // A curve need not be possible while its condition hides it.
        let styles = Styles(self.styles_of(curve, moment).unwrap_or_default());
        let name = || format!("the curve `{}`", self.curves[curve.0].name);
        let Some(family) = &self.curves[curve.0].family else {
            if styles.of(0) == Styled::HIDDEN {
                return Ok(());
            }
            return self
                .try_fit(curve, moment, budget)
                .map_err(|failure| (failure, name()));
        };
        let mut moment = moment.clone();
        // The two ends are the likeliest to fail.
        let mut shown = (family.values.iter().enumerate())
            .filter(|&(member, _)| styles.of(member) != Styled::HIDDEN);
        for (_, &value) in [shown.next_back(), shown.next()].into_iter().flatten() {
            moment.params[family.over.0] = value;
            let member = || {
                format!(
                    "{} with `{}` = {value}",
                    name(),
                    self.params[family.over.0].name
                )
            };
            self.try_fit(curve, &moment, budget)
                .map_err(|failure| (failure, member()))?;
        }
        Ok(())
    }

    fn try_fit(&self, id: CurveId, moment: &Moment, budget: &mut usize) -> Result<(), Failure> {
        let _account = self.curves[id.0].account().open();
        let (curve, recipe) = (&self.curves[id.0], self.recipe(id, moment));
        let values = recipe.scope.values();
        let points = self.fits.points(&recipe.curve.points, &values);
        let data = points.map_err(Failure::Formula)?.data;
        let fitted = match self.fits.curve(&recipe.curve, &values) {
            Err(measure::Failure::Formula(fault)) => return Err(Failure::Formula(fault)),
            Err(measure::Failure::Method(error))
                if self.data_of(curve).is_too_short_for_now(&error) =>
            {
                Ok(0)
            }
            Err(measure::Failure::Method(error)) => Err(error),
            Ok(curve) => Ok(curve
                .settings()
                .rule()
                .map_or(0, |rule| rule.functions.cost())),
        };
        let moved = moment.moved.keys().any(|moved| Some(moved.0) == curve.data);
        let is_graph = curve.method.kind() == Kind::Graph;
        match first_out_of_order(&data, curve.method.takes_repeated_x()).filter(|_| is_graph) {
            Some(point) if moved || fitted.is_ok() => Err(Failure::Order(point)),
            _ => {
                *budget = budget.saturating_sub(data.len() + fitted.map_err(Failure::Fit)? + 20);
                Ok(())
            }
        }
    }

    fn problem_at_start(&self, index: usize, failure: Failure, name: &str) -> Problem {
        let curve = &self.curves[index];
        let set = self.data_of(curve);
        let method = Location::at("curves").index(index).key("method");

        match failure {
            Failure::Formula(fault) => method.formula_problem(&format!("for {name}, "), fault),
            Failure::Order(point) => method
                .problem(format!(
                    "{name} is a graph, but x does not rise from point {} to point {}",
                    point + 1,
                    point + 2
                ))
                .help("use a plane method, such as `Quartic`"),
            Failure::Fit(error) => {
                let lines = (set.lines_of(error.points()))
                    .map_or(String::new(), |lines| format!(" ({lines} of the table)"));
                let place = match (error.key(), curve.data.zip(error.points().last())) {
                    (Some(key), _) if curve.rule.is_some() => {
                        Location::at("curves").index(index).key("with").key(key)
                    }
                    (Some(key), _) => method.key(key),
                    (None, Some((data, &point))) => Location::Point(data, point),
                    (None, None) => method,
                };
                match curve.formula() {
                    Some(formula) => place.formula_problem(
                        &format!("for {name}, "),
                        formula.formulas[0].fault(error.to_string()),
                    ),
                    None => place.problem(format!("{name} cannot be fitted{lines}: {error}")),
                }
            }
        }
    }
}

fn first_out_of_order(data: &Data, may_repeat: bool) -> Option<usize> {
    let mut pairs = data.xs().windows(2);
    pairs.position(|pair| pair[0] > pair[1] || pair[0] == pair[1] && !may_repeat)
}

fn problem_during_step(place: &Location, failure: Failure, name: &str) -> Problem {
    match failure {
        Failure::Formula(fault) => Problem {
            help: fault.help,
            ..place.problem(format!("during this step, {}", fault.text))
        },
        Failure::Order(point) => place
            .problem(format!("this takes point {} to point {} or past it, but {name} is a graph, whose x must rise", point + 1, point + 2))
            .help("keep each point between its neighbours, or use a plane method, such as `Quartic`"),
        Failure::Fit(error) => place.problem(format!("during this step, {name} cannot be fitted: {error}")),
    }
}
