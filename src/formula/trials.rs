//! Values, derivatives, integrals, roots and extremes over a parameter, as in `argmin(r, 1, 5, p.energy)`.
//!
//! If the parameter reaches only formulas, it is a variable like any other. A curve or a data set has to be made
//! again for each of its values, so such a problem is solved by *trials*, from values alone.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::expand::{Expanded, Expander, wrong_kind};
use super::limits::{LONG_STEPS, NESTED_FITS, NESTED_TRIALS, STEPS_IN_A_TRIAL};
use super::solve::least::{Grid, GridAxis};
use super::syntax::{Binder, Fault, OverParameter, Problem};
use super::tape::Slot;
use super::term::Term;
use super::values::{Remembered, Values};
use super::variation::Variation;
use crate::curve::{Integral, adaptive, gauss, narrowed};
use crate::work::in_parallel;

/// All that decides the answer to a problem.
#[derive(Clone, PartialEq)]
struct Question {
    asked: Arc<OverParameter>,
    definitions: Vec<(String, String)>,
    variation: Variation,
    ends: (f64, f64),
    /// These are the numbers in its locals. One that follows a variable is absent.
    numbers: Vec<Option<f64>>,
}

/// The numbers that it came to, and the steps that those took.
type Answer = (Result<Vec<f64>, Fault>, usize);

impl Expander<'_> {
    pub fn over_parameter(&mut self, asked: &Arc<OverParameter>, span: &Range<usize>) -> Expanded {
        let ends = match asked.binder {
            Binder::Problem(problem) => self.ends(problem, &asked.places)?,
            _ => [self.number(&asked.places[0])?; 2],
        };
        let variable = match asked.binder {
            Binder::With => ends[0],
            _ => self.bound_variable(span),
        };
        let on_tape = |this: &mut Self, function: Term| match asked.binder {
            Binder::Problem(problem) => {
                this.solved(problem, function, variable, ends, (&asked.term, span))
            }
            Binder::Derivative => Ok(this.primed(function, variable, ends[0])),
            _ => Ok(function),
        };
        let Some(values) = self.values.filter(|_| !self.recursion.is_guessing) else {
            let unknown = self.unknown();
            let function = self.term_at(&asked.term, unknown)?;
            return on_tape(self, function);
        };
        let before = (self.depth, self.locals.clone(), self.outside_reads);
        let written = (
            std::mem::take(&mut self.memory.defined),
            std::mem::take(&mut self.memory.calls),
        );
        self.varied.push((asked.param, variable));
        let function = self.term_at(&asked.term, variable);
        self.varied.pop();
        (self.memory.defined, self.memory.calls) = written;
        let has_steps =
            values.whole_steps(asked.param).is_some() && asked.binder != Binder::Derivative;
        match function {
            Ok(function) if self.outside_reads == before.2 && !has_steps => on_tape(self, function),
            Err(fault) if fault.kind == super::FaultKind::PutOff => Err(fault),
            _ => {
                (self.depth, self.locals) = (before.0, before.1);
                self.by_trials(asked, values, ends, span)
            }
        }
    }

    fn by_trials(
        &mut self,
        asked: &Arc<OverParameter>,
        values: &Values,
        ends: [Slot; 2],
        span: &Range<usize>,
    ) -> Expanded {
        let moves = || {
            let text = "a formula that fits a curve again cannot itself change along a curve";
            Fault::new(span, text).help("work it out at some places, in a data set with `each`")
        };
        let [from, to] = ends.map(|end| self.recorder.value(end));
        let ends = from
            .zip(to)
            .filter(|_| self.varied.is_empty())
            .ok_or_else(moves)?;
        if self.within.len() == NESTED_FITS {
            let text =
                format!("at most {NESTED_FITS} changes of a parameter lie within one another");
            return Err(Fault::new(span, text));
        }
        let is_search = |binder: &&Binder| matches!(binder, Binder::Problem(_));
        if self
            .within
            .iter()
            .chain([&asked.binder])
            .filter(is_search)
            .count()
            > NESTED_TRIALS
        {
            let text = format!(
                "at most {NESTED_TRIALS} searches or integrals over parameters lie within one another"
            );
            return Err(Fault::new(span, text).help("`fairline study --minimize` takes more"));
        }
        let mut numbers = Vec::new();
        let mut listed = |slot| {
            numbers.push(self.recorder.value(slot));
            numbers.len() - 1
        };
        let locals = Vec::from_iter(self.locals.iter().map(|term| term.map(&mut listed)));
        let question = Question {
            asked: asked.clone(),
            definitions: self.definitions.written.clone(),
            variation: Variation::new(values, &self.inputs, &[asked.param]),
            ends,
            numbers,
        };
        // A timeline asks the same question in every frame.
        let memory = values
            .recipes
            .as_ref()
            .map(|all| all.answers().clone())
            .unwrap_or_default();
        let recall = |kept: &Remembered| {
            let (earlier, answer) = kept.downcast_ref::<(Question, Answer)>()?;
            (*earlier == question).then(|| answer.clone())
        };
        let known = memory.find(|kept| recall(kept).is_some());
        let answer = known.as_ref().and_then(recall).unwrap_or_else(|| {
            let answer = self.answer(&question, &locals, &moves());
            memory.keep(
                Arc::new((question.clone(), answer.clone())),
                values.point_count(),
            );
            answer
        });
        self.trial_steps += answer.1;
        let too_long =
            |fault: Fault| fault.help("use fewer searches and integrals over parameters");
        self.spend(answer.1, span).map_err(too_long)?;
        let mut found = answer.0?.into_iter();
        let mut number = |value| Term::Number(self.recorder.constant(value));
        Ok(match asked.binder {
            Binder::Problem(Problem::Roots) => Term::List(found.map(number).collect()),
            _ => number(found.next().unwrap_or(f64::NAN)),
        })
    }

    /// The slots of `locals` are indices into the question's numbers. `moves` is the fault in reading one that is absent.
    fn answer(&self, question: &Question, locals: &[Term], moves: &Fault) -> Answer {
        let Question {
            asked,
            variation,
            ends,
            numbers,
            ..
        } = question;
        let (definitions, inputs) = (self.definitions, &self.inputs);
        let within = [&self.within[..], &[asked.binder]].concat();
        let (steps, has_worked) = (AtomicUsize::new(0), AtomicBool::new(false));
        let trial = |at: f64| -> Expanded<f64> {
            let values = variation.at(&[at]);
            let mut inner = Expander::new(definitions, Some(&values)).with_variables(1);
            let variable = inner.locals[0].slots()[0];
            let mut given =
                |nth: usize| numbers[nth].map_or(variable, |own| inner.recorder.constant(own));
            inner.locals = locals.iter().map(|term| term.map(&mut given)).collect();
            (inner.inputs, inner.within) = (inputs.clone(), within.clone());
            let term = inner.term_at(&asked.term, variable);
            steps.fetch_add(STEPS_IN_A_TRIAL + inner.trial_steps, Relaxed);
            match term? {
                Term::Number(slot) => inner.recorder.value(slot).ok_or_else(|| moves.clone()),
                other => Err(wrong_kind(&asked.term.span, &other, "a number")),
            }
        };
        let function = |at: f64| {
            let value = (steps.load(Relaxed) <= LONG_STEPS).then(|| trial(at).ok());
            let value = value.flatten().inspect(|_| has_worked.store(true, Relaxed));
            value.filter(|value| value.is_finite()).unwrap_or(f64::NAN)
        };
        let mut found = match asked.binder {
            Binder::Problem(problem) => solve(problem, *ends, &function),
            Binder::Derivative => vec![slope(ends.0, &function)],
            _ => vec![function(ends.0)],
        };
        if let Binder::Problem(Problem::Root | Problem::Roots | Problem::Argmin | Problem::Argmax) =
            asked.binder
        {
            found
                .iter_mut()
                .for_each(|at| *at = variation.snapped(0, *at));
        }
        // A curve that cannot be fitted at some values is passed over. A fault at all of them is a mistake.
        let mistake = (!has_worked.load(Relaxed)).then(|| trial(ends.0).err());
        (
            mistake.flatten().map_or(Ok(found), Err),
            steps.load(Relaxed),
        )
    }
}

/// Gives a problem's answer, or all its roots, or nothing if it has none.
fn solve(problem: Problem, (from, to): (f64, f64), f: &(dyn Fn(f64) -> f64 + Sync)) -> Vec<f64> {
    let spread = |count: usize| {
        let share = |nth| nth as f64 / (count - 1) as f64;
        Vec::from_iter((0..count).map(share).map(|t| (1.0 - t) * from + t * to))
    };
    let (values, is_free) = (spread(Grid::usual_count(1)), true);
    let least = |sign: f64| {
        let values = values.clone();
        Grid(vec![GridAxis { values, is_free }]).least(&|place| sign * f(place[0]))
    };
    Vec::from_iter(match problem {
        _ if !(to - from).is_finite() => None,
        Problem::Root | Problem::Roots => return roots(&values, f),
        Problem::Argmin => least(1.0).map(|(place, _)| place[0]),
        Problem::Argmax => least(-1.0).map(|(place, _)| place[0]),
        Problem::Minimum => least(1.0).map(|(_, value)| value),
        Problem::Maximum => least(-1.0).map(|(_, value)| -value),
        Problem::Integral => {
            // A measure is good to about ten figures, and no halving could mend that.
            let rule = |from, to| {
                let part = gauss(from, to, f);
                Integral {
                    error: 1e-10 * part.size,
                    ..part
                }
            };
            let cuts = spread(17);
            let parts = in_parallel(cuts.len() - 1, |nth| {
                let [low, high] = [f64::min, f64::max].map(|pick| pick(cuts[nth], cuts[nth + 1]));
                adaptive(low, high, &rule, &mut |_, _| {})
            });
            let whole: Integral = parts.into_iter().sum();
            (whole.error <= 1e-6 * whole.size).then_some(whole.value * (to - from).signum())
        }
    })
}

/// The derivative by central differences of the fourth order.
fn slope(at: f64, f: &dyn Fn(f64) -> f64) -> f64 {
    let step = 1e-3 * if at == 0.0 { 1.0 } else { at.abs() };
    let rise = |steps: f64| f(at + steps * step) - f(at - steps * step);
    (8.0 * rise(1.0) - rise(2.0)) / (12.0 * step)
}

/// Each place at which a function comes to 0 or steps across it, between some `places` in order. A step counts,
/// since that is how `p.monotone` changes, but a pole does not.
fn roots(places: &[f64], f: &(dyn Fn(f64) -> f64 + Sync)) -> Vec<f64> {
    let values = in_parallel(places.len(), |nth| f(places[nth]));
    let root_after = |nth: usize| {
        let (before, after) = (values[nth], values[nth + 1]);
        (before != 0.0 && before * after <= 0.0).then_some(())?;
        let [_, root] = narrowed([places[nth], places[nth + 1]], 48, |at| {
            f(at) * before > 0.0
        });
        (f(root).abs() <= before.abs().max(after.abs())).then_some(root)
    };
    let first = (values[0] == 0.0).then_some(places[0]);
    (first
        .into_iter()
        .chain((0..places.len() - 1).filter_map(root_after)))
    .collect()
}
