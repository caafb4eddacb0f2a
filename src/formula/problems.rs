//! Integrals, roots and extremes as operations of a tape.
//!
//! The function in such a problem is a program of its own, its *body*. That holds only what follows the
//! problem's variable. All else that it reads is worked out once outside it, and handed in as an operand.

use std::iter::zip;
use std::ops::Range;
use std::sync::Arc;

use super::expand::{Expanded, Expander, Term};
use super::functions::Unary;
use super::limits::LONG_STEPS;
use super::program::Program;
use super::recorder::{QuickMap, Recorder};
use super::solve::Task;
use super::syntax::{Expression, Fault, Problem};
use super::tape::Binary::{Add, Divide, Multiply, Scale, Subtract};
use super::tape::{Body, Operation, Slot};

impl Expander<'_> {
    pub fn problem(
        &mut self,
        problem: Problem,
        [from, to, term]: &[Expression; 3],
        span: &Range<usize>,
    ) -> Expanded {
        self.most_steps = LONG_STEPS;
        let ends = [self.number(from)?, self.number(to)?];
        for (end, written) in zip(ends, [from, to]) {
            if problem != Problem::Integral
                && self.recorder.value(end).is_some_and(f64::is_infinite)
            {
                return Err(Fault::new(&written.span, "a search needs a finite range"));
            }
        }
        let variable = self.bound_variable(span);
        let function = self.term_at(term, variable)?;
        if problem != Problem::Integral && !matches!(function, Term::Number(_)) {
            return Err(super::expand::wrong_kind(&term.span, function, "a number"));
        }
        let found = function.map(|output| match self.recursion.is_guessing {
            true => self.unknown(),
            false => self.recorder.problem(problem, output, variable, ends),
        });
        let too_long = |fault: Fault| {
            fault.help("use a narrower range, or fewer integrals and searches within one another")
        };
        self.spend(0, span).map_err(too_long)?;
        Ok(found)
    }
}

/// A body, and the operands that it reads as its variables from the second on.
#[derive(Clone)]
struct Closure {
    body: Arc<dyn Body>,
    held: Vec<Slot>,
}

impl Recorder {
    fn problem(&mut self, problem: Problem, output: Slot, variable: Slot, ends: [Slot; 2]) -> Slot {
        let function = self.closure(output, variable);
        let place = match problem {
            Problem::Integral => return self.solve(Task::Integral, &function, ends),
            Problem::Root => return self.solve(Task::Root, &function, ends),
            Problem::Maximum | Problem::Argmax => self.solve(Task::Peak, &function, ends),
            Problem::Minimum | Problem::Argmin => {
                let upside_down = self.unary(Unary::Negate, output);
                let upside_down = self.closure(upside_down, variable);
                self.solve(Task::Peak, &upside_down, ends)
            }
        };
        match problem {
            Problem::Maximum | Problem::Minimum => self.value_at(&function, place),
            _ => place,
        }
    }

    /// Copies all that follows `variable` into a body.
    fn closure(&mut self, output: Slot, variable: Slot) -> Closure {
        let mut inner = Recorder::default();
        (inner.tape.sets, inner.tape.curves) = (self.tape.sets.clone(), self.tape.curves.clone());
        let mut copies = QuickMap::from_iter([(variable, inner.record(Operation::Variable(0)))]);
        let (needed, mut held) = (self.needed_by(&[output], variable + 1), Vec::new());
        let mut copy = |slot: Slot, inner: &mut Self, copies: &mut QuickMap<Slot, Slot>| {
            *copies
                .entry(slot)
                .or_insert_with(|| match self.rounded(slot) {
                    Some(constant) => inner.rounded_constant(constant),
                    None => {
                        held.push(slot);
                        inner.record(Operation::Variable(held.len()))
                    }
                })
        };
        let mut following = std::collections::BTreeSet::from([variable]);
        for slot in needed {
            let (operation, mut follows) = (self.tape.operations[slot], false);
            operation.reads(|read| follows |= following.contains(&read));
            following.extend(follows.then_some(slot));
            let copied = match operation {
                _ if !follows => continue,
                Operation::List(..) => continue,
                Operation::Solve(task, body, list) => {
                    let operands = self
                        .tape
                        .operands(list)
                        .map(|slot| copy(slot, &mut inner, &mut copies));
                    let operands = operands.collect();
                    inner.solve_with(task, &self.tape.bodies[body], operands)
                }
                _ => {
                    let again = operation.map(|read| copy(read, &mut inner, &mut copies));
                    inner.record(again)
                }
            };
            copies.insert(slot, copied);
        }
        let output = copy(output, &mut inner, &mut copies);
        self.work += inner.tape.operations.len();
        Closure {
            body: Arc::new(Program::new(&inner.tape, vec![output])),
            held,
        }
    }

    fn solve(&mut self, task: Task, function: &Closure, ends: [Slot; 2]) -> Slot {
        self.solve_with(task, &function.body, [&ends[..], &function.held].concat())
    }

    fn value_at(&mut self, function: &Closure, place: Slot) -> Slot {
        self.solve(Task::Value, function, [place; 2])
    }

    fn solve_with(&mut self, task: Task, body: &Arc<dyn Body>, operands: Vec<Slot>) -> Slot {
        /// A body is looked for among only this many of the latest, so that long sums stay quick.
        const RECENT: usize = 32;
        let bodies = &mut self.tape.bodies;
        let mut recent = (0..bodies.len()).rev().take(RECENT);
        let index = recent
            .find(|&index| bodies[index].output() == body.output())
            .unwrap_or_else(|| {
                bodies.push(body.clone());
                bodies.len() - 1
            });
        let list = (operands.into_iter().rev())
            .reduce(|rest, first| self.record(Operation::List(first, rest)));
        self.record(Operation::Solve(task, index, list.unwrap_or_default()))
    }

    /// The rate at which a function changes, as its variables change at these `rates`. Gives nothing if
    /// it does not change.
    fn varied(&mut self, function: &Closure, rates: &[Slot]) -> Option<Closure> {
        let (tape, output) = function.body.output();
        let (mut inner, mut held) = (Recorder::after(tape.clone()), function.held.clone());
        let seeds = inner.seeds(rates, self, &mut held);
        let rate = inner.derivative_along(output, seeds);
        self.work += inner.tape.operations.len();
        let body = || Arc::new(Program::new(&inner.tape, vec![rate])) as Arc<dyn Body>;
        (inner.value(rate) != Some(0.0)).then(|| Closure { body: body(), held })
    }

    /// Gives each variable of a body the rate that it has in the `outer` tape, through one more operand if need be.
    fn seeds(&mut self, rates: &[Slot], outer: &Self, held: &mut Vec<Slot>) -> Vec<(Slot, Slot)> {
        let changing = (0..)
            .zip(rates)
            .filter(|(_, rate)| outer.value(**rate) != Some(0.0));
        let seed = |(index, &rate)| {
            let rate = match outer.rounded(rate) {
                Some(constant) => self.rounded_constant(constant),
                None => {
                    held.push(rate);
                    self.record(Operation::Variable(held.len()))
                }
            };
            (self.record(Operation::Variable(index)), rate)
        };
        changing.map(seed).collect()
    }

    /// Whether a body has a corner or a step that moves as its variables change at these `rates`.
    fn has_moving_kink(&self, body: &dyn Body, rates: &[Slot]) -> bool {
        let (tape, output) = body.output();
        let mut inner = Recorder::after(tape.clone());
        let seeds = inner.seeds(rates, self, &mut vec![0; rates.len()]);
        inner.kinks(output, 0, false).into_iter().any(|kink| {
            let rate = inner.derivative_along(kink, seeds.clone());
            inner.value(rate) != Some(0.0)
        })
    }

    /// The derivative of the problem in the slot `own`, given that of each operand.
    pub fn rate_of_problem(
        &mut self,
        own: Slot,
        (task, body, list): (Task, usize, Slot),
        rate: &dyn Fn(Slot) -> Slot,
    ) -> Slot {
        let operands = Vec::from_iter(self.tape.operands(list));
        let rates = Vec::from_iter(operands.iter().map(|&operand| rate(operand)));
        let (ends, [zero, one]) = (
            [operands[0], operands[1]],
            [0.0, 1.0].map(|n| self.constant(n)),
        );
        let function = Closure {
            body: self.tape.bodies[body].clone(),
            held: operands[2..].to_vec(),
        };
        // These are the rates of the body's variables, where the first of them has this one.
        let with_first = |first: Slot| [&[first], &rates[2..]].concat();
        let by_place = [one];
        let at = |recorder: &mut Self, function: Option<Closure>, place| {
            function.map_or(zero, |function| recorder.value_at(&function, place))
        };
        let root_rate = |recorder: &mut Self, function: &Closure| {
            let Some(drift) = recorder.varied(function, &with_first(zero)) else {
                return zero;
            };
            let (drift, slope) = (
                recorder.value_at(&drift, own),
                recorder.varied(function, &by_place),
            );
            let slope = at(recorder, slope, own);
            let ratio = recorder.binary(Divide, drift, slope);
            recorder.unary(Unary::Negate, ratio)
        };
        match task {
            Task::Value => {
                let change = self.varied(&function, &with_first(rates[0]));
                at(self, change, ends[0])
            }
            Task::Root => root_rate(self, &function),
            Task::Integral if self.has_moving_kink(&*function.body, &with_first(zero)) => {
                self.central_difference(task, &function.body, &operands, &rates)
            }
            Task::Integral => {
                let inside = self.varied(&function, &with_first(zero));
                let inside = inside.map_or(zero, |inside| self.solve(task, &inside, ends));
                zip([Subtract, Add], 0..2).fold(inside, |total, (sign, end)| {
                    let height = self.value_at(&function, ends[end]);
                    let gain = self.binary(Scale, height, rates[end]);
                    self.binary(sign, total, gain)
                })
            }
            Task::Peak if self.has_moving_kink(&*function.body, &by_place) => {
                self.central_difference(task, &function.body, &operands, &rates)
            }
            // A peak is a root of the slope, unless it is at an end.
            Task::Peak => {
                let slope = self.varied(&function, &by_place);
                let inside = slope.map_or(zero, |slope| root_rate(self, &slope));
                (0..2).fold(inside, |otherwise, end| {
                    let distance = self.binary(Subtract, own, ends[end]);
                    let is_there = self.unary(Unary::IsZero, distance);
                    self.select(is_there, rates[end], otherwise)
                })
            }
        }
    }

    /// The rules for a derivative know nothing of a step that moves, as in the convolution of two boxes. So
    /// such a problem is solved again a little to each side.
    fn central_difference(
        &mut self,
        task: Task,
        body: &Arc<dyn Body>,
        operands: &[Slot],
        rates: &[Slot],
    ) -> Slot {
        let [one, share] = [1.0, 1e-6].map(|number| self.constant(number));
        let width = self.binary(Subtract, operands[1], operands[0]);
        let reciprocal = self.binary(Divide, one, width);
        let is_endless = self.unary(Unary::IsZero, reciprocal);
        let width = self.select(is_endless, one, width);
        let step = self.binary(Multiply, width, share);
        let [after, before] = [Add, Subtract].map(|side| {
            let moved = zip(operands, rates).map(|(&operand, &rate)| {
                let change = self.binary(Scale, step, rate);
                self.binary(side, operand, change)
            });
            let moved = moved.collect();
            self.solve_with(task, body, moved)
        });
        let (rise, run) = (
            self.binary(Subtract, after, before),
            self.binary(Add, step, step),
        );
        self.binary(Divide, rise, run)
    }
}
