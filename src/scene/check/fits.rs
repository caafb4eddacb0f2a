//! Whether each method can take its data, at the start and wherever the timeline leads.

use super::problem::{Checked, Location, Problem};
use crate::curve::{self, Curve, Data, Kind};
use crate::scene::{Action, CurveSpec, Moment, Scene};

/// Roughly how many points the check may fit beyond each curve's first fit, so that it stays
/// quick. A fault that it does not reach is reported when that frame is drawn.
const POINT_BUDGET: usize = 300_000;

/// Why a curve cannot be drawn.
enum Failure {
    Formula(String),
    /// This point of a graph does not lie to the left of the next.
    Order(usize),
    Fit(curve::Error),
}

impl Scene {
    pub(super) fn check_fits(&self) -> Checked {
        let mut budget = POINT_BUDGET;
        let start = Moment {
            params: self.param_values(),
            ..Moment::default()
        };
        for (index, curve) in self.curves.iter().enumerate() {
            (self.fit_members(curve, &start, &mut budget))
                .map_err(|(failure, member)| self.problem_at_start(index, failure, &member))?;
        }
        let actions = self.timeline.actions();
        for event in self.timeline.events() {
            let action = &event.act.action;
            let changes = |curve: &&CurveSpec| match action {
                Action::Move(step) => curve.data == step.data,
                _ => action
                    .param()
                    .is_some_and(|param| self.steers(param, curve)),
            };
            let changed: Vec<_> = self.curves.iter().filter(changes).collect();
            for part in [1.0, 0.5, 0.25, 0.75] {
                if changed.is_empty() || budget == 0 {
                    break;
                }
                budget = budget.saturating_sub(self.timeline.events().len());
                let moment = self.moment(event.start + part * (event.end - event.start));
                for curve in &changed {
                    self.fit_members(curve, &moment, &mut budget).map_err(
                        |(failure, member)| {
                            let index = actions.iter().position(|&other| other == action);
                            problem_during_step(
                                &Location::Action(index.unwrap_or(0)),
                                curve,
                                failure,
                                &member,
                            )
                        },
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Fits a curve, or the first and last members of a family. An error comes with a phrase that
    /// names the member.
    fn fit_members(
        &self,
        curve: &CurveSpec,
        moment: &Moment,
        budget: &mut usize,
    ) -> Result<(), (Failure, String)> {
        let Some(family) = &curve.family else {
            return self
                .fit(curve, moment, budget)
                .map_err(|failure| (failure, String::new()));
        };
        let mut moment = moment.clone();
        // The two ends are the likeliest to fail.
        for &value in family
            .values
            .last()
            .into_iter()
            .chain(family.values.first())
        {
            moment.params[family.over.0] = value;
            let member = || format!(" with `{}` = {value}", self.params[family.over.0].name);
            self.fit(curve, &moment, budget)
                .map_err(|failure| (failure, member()))?;
        }
        Ok(())
    }

    fn fit(&self, curve: &CurveSpec, moment: &Moment, budget: &mut usize) -> Result<(), Failure> {
        let data = self.data_at(curve.data, moment).map_err(Failure::Formula)?;
        *budget = budget.saturating_sub(data.len() + 20);
        let fitted = Curve::fit(curve.method, &data, &curve.settings_at(&moment.params));
        let moved = moment.moved.iter().any(|moved| moved.0 == curve.data);
        match first_out_of_order(&data).filter(|_| curve.method.kind() == Kind::Graph) {
            Some(point) if moved || fitted.is_ok() => Err(Failure::Order(point)),
            _ => fitted.map(drop).map_err(Failure::Fit),
        }
    }

    fn problem_at_start(&self, index: usize, failure: Failure, member: &str) -> Problem {
        let curve = &self.curves[index];
        let set = &self.data[curve.data.0];
        let data = Location::at("data").index(curve.data.0);
        let method = Location::at("curves").index(index).key("method");
        let name = format!("the curve `{}`{member}", curve.name);
        match failure {
            Failure::Formula(text) => data.key("function").problem(format!("for {name}, {text}")),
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
                let place = match (error.key(), error.points().last()) {
                    (Some(key), _) => method.key(key),
                    (None, Some(&point)) => Location::Point(curve.data, point),
                    (None, None) => method,
                };
                place.problem(format!("{name} cannot be fitted{lines}: {error}"))
            }
        }
    }
}

fn first_out_of_order(data: &Data) -> Option<usize> {
    data.xs().windows(2).position(|pair| pair[0] >= pair[1])
}

fn problem_during_step(
    place: &Location,
    curve: &CurveSpec,
    failure: Failure,
    member: &str,
) -> Problem {
    let name = format!("the curve `{}`{member}", curve.name);
    match failure {
        Failure::Formula(text) => place.problem(format!("during this step, {text}")),
        Failure::Order(point) => place
            .problem(format!("this takes point {} to point {} or past it, but {name} is a graph, whose x must rise", point + 1, point + 2))
            .help("keep each point between its neighbours, or use a plane method, such as `Quartic`"),
        Failure::Fit(error) => place.problem(format!("during this step, {name} cannot be fitted: {error}")),
    }
}
