//! Integrals, roots and extremes as operations of a tape.
//!
//! The function in such a problem is a program of its own, its *body*. That holds only what follows the
//! problem's variable. All else that it reads is worked out once outside it, and handed in as an operand.

use std::iter::zip;
use std::ops::Range;
use std::sync::Arc;

use super::expand::{Expanded, Expander};
use super::functions::Unary;
use super::limits::{ENTRIES, LONG_STEPS};
use super::program::Program;
use super::recorder::{QuickMap, Recorder};
use super::solve::{self, Task};
use super::syntax::{Expression, Fault, Problem};
use super::tape::Binary::{Add, Divide, IsNegligible, Scale, Subtract};
use super::tape::{Body, Operation, Slot};
use super::term::Term;

impl Expander<'_> {
    pub fn problem(
        &mut self,
        problem: Problem,
        parts: &[Expression; 3],
        span: &Range<usize>,
    ) -> Expanded {
        let (ends, variable) = (self.ends(problem, parts)?, self.bound_variable(span));
        let function = self.term_at(&parts[2], variable)?;
        self.solved(problem, function, variable, ends, (&parts[2], span))
    }

    /// The two ends of a problem's range.
    pub fn ends(&mut self, problem: Problem, parts: &[Expression]) -> Expanded<[Slot; 2]> {
        self.most_steps = LONG_STEPS;
        let ends = self.two_numbers(parts)?;
        for (end, written) in ends.into_iter().zip(parts) {
            if problem != Problem::Integral
                && self.recorder.value(end).is_some_and(f64::is_infinite)
            {
                return Err(Fault::new(&written.span, "a search needs a finite range"));
            }
        }
        Ok(ends)
    }

    /// The answer to a problem whose function has been written out. That is the `term` of the call at `span`.
    pub fn solved(
        &mut self,
        problem: Problem,
        function: Term,
        variable: Slot,
        ends: [Slot; 2],
        (term, span): (&Expression, &Range<usize>),
    ) -> Expanded {
        if problem != Problem::Integral && !matches!(function, Term::Number(_)) {
            return Err(super::expand::wrong_kind(&term.span, &function, "a number"));
        }
        let found = match function {
            Term::Number(output) if problem == Problem::Roots => {
                self.roots(output, variable, ends, span)?
            }
            _ => function.map(&mut |output| match self.recursion.is_guessing {
                true => self.unknown(),
                false => self.recorder.problem(problem, output, variable, ends),
            }),
        };
        let too_long = |fault: Fault| {
            fault.help("use a narrower range, or fewer integrals and searches within one another")
        };
        self.spend(0, span).map_err(too_long)?;
        Ok(found)
    }

    /// A list must have one length, so its roots cannot follow a variable.
    fn roots(
        &mut self,
        output: Slot,
        variable: Slot,
        ends: [Slot; 2],
        span: &Range<usize>,
    ) -> Expanded {
        if self.recursion.is_guessing {
            return Ok(Term::List([Term::Number(self.unknown())].into()));
        }
        let (function, [from, to]) = (
            self.recorder.closure(output, variable),
            ends.map(|end| self.recorder.value(end)),
        );
        let Some(ends) = from.zip(to).filter(|_| function.held.is_empty()) else {
            return Err(
                Fault::new(span, "what `roots` is given cannot change along a curve")
                    .help("use `root`, which finds the first"),
            );
        };
        let roots = self
            .recorder
            .solving(|_| solve::roots(&*function.body, ends.into(), ENTRIES + 1));
        if roots.len() > ENTRIES {
            return Err(Fault::new(
                span,
                format!("there are more than {ENTRIES} roots, which is the limit"),
            ));
        }
        Ok(Term::List(
            roots
                .into_iter()
                .map(|root| Term::Number(self.recorder.rounded_constant(root)))
                .collect(),
        ))
    }
}

/// A body, and the operands that it reads as its variables from the second on.
struct Closure {
    body: Arc<dyn Body>,
    held: Vec<Slot>,
}

impl Closure {
    fn new(inner: &Recorder, output: Slot, held: Vec<Slot>) -> Self {
        let body = Arc::new(Program::new(&inner.tape, vec![output]));
        Self { body, held }
    }
}

impl Recorder {
    fn problem(&mut self, problem: Problem, output: Slot, variable: Slot, ends: [Slot; 2]) -> Slot {
        let function = self.closure(output, variable);
        let place = match problem {
            Problem::Integral => return self.solve(Task::Integral, &function, ends),
            Problem::Root | Problem::Roots => return self.solve(Task::Root, &function, ends),
            Problem::Maximum | Problem::Argmax => self.solve(Task::Peak, &function, ends),
            Problem::Minimum | Problem::Argmin => {
                let upside_down = self.unary(Unary::Negate, output);
                let upside_down = self.closure(upside_down, variable);
                self.solve(Task::Peak, &upside_down, ends)
            }
        };
        match problem {
            Problem::Maximum | Problem::Minimum => self.solve(Task::Value, &function, [place; 2]),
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
                .or_insert_with(|| self.handed_in(slot, inner, &mut held))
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
        Closure::new(&inner, output, held)
    }

    fn solve(&mut self, task: Task, function: &Closure, ends: [Slot; 2]) -> Slot {
        self.solve_with(task, &function.body, [&ends[..], &function.held].concat())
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

    /// The derivative of the problem in the slot `own`, given that of each operand.
    pub fn rate_of_problem(
        &mut self,
        own: Slot,
        (task, body, list): (Task, usize, Slot),
        rate: &dyn Fn(Slot) -> Slot,
    ) -> Slot {
        let operands = Vec::from_iter(self.tape.operands(list));
        let ends = [operands[0], operands[1]];
        let mut change = self.change_of(body, &operands[2..], rate);
        let function = change.function;
        let drift = change.drift(function);
        match task {
            Task::Value => {
                let slope = change.slope(function);
                let [drift, slope] =
                    [drift, slope].map(|part| self.solve_for(task, &change, part, ends));
                let moved = self.binary(Scale, slope, rate(ends[0]));
                self.binary(Add, drift, moved)
            }
            Task::Root => {
                let speed = change.speed_of_root(function);
                self.solve_for(Task::Value, &change, speed, [own; 2])
            }
            // A peak is at an end, at a kink, or else at a root of the slope.
            Task::Peak => {
                let slope = change.slope(function);
                let smooth = change.speed_of_root(slope);
                let speed = change.speed_of_kink(smooth);
                let inside = self.solve_for(Task::Value, &change, speed, [own; 2]);
                ends.into_iter().fold(inside, |otherwise, end| {
                    let distance = self.binary(Subtract, own, end);
                    let is_there = self.unary(Unary::IsZero, distance);
                    self.select(is_there, rate(end), otherwise)
                })
            }
            // This is Leibniz's rule, with a term for the steps that move, as in the convolution of two boxes.
            Task::Integral => {
                let still = change.inner.constant(0.0);
                let speed = change.speed_of_kink(still);
                let swept = change.inner.binary(Scale, function, speed);
                let inside = self.solve_for(task, &change, drift, ends);
                let lost = self.solve_for(Task::Jumps, &change, swept, ends);
                let inside = self.binary(Subtract, inside, lost);
                zip([Subtract, Add], ends).fold(inside, |total, (sign, end)| {
                    let height = self.solve_for(Task::Value, &change, function, [end; 2]);
                    let gain = self.binary(Scale, height, rate(end));
                    self.binary(sign, total, gain)
                })
            }
            Task::Jumps => {
                let still = change.inner.constant(0.0);
                let (speed, slope) = (change.speed_of_kink(still), change.slope(function));
                let moved = change.inner.binary(Scale, slope, speed);
                let total = change.inner.binary(Add, drift, moved);
                self.solve_for(task, &change, total, ends)
            }
        }
    }

    /// Opens a body, and gives each operand that it reads its rate, through one more operand if need be.
    fn change_of(&mut self, body: usize, held: &[Slot], rate: &dyn Fn(Slot) -> Slot) -> Change {
        let (tape, function) = self.tape.bodies[body].output();
        let (mut inner, mut all_held) = (Recorder::after(tape.clone()), held.to_vec());
        let changing = (1..)
            .zip(held)
            .filter(|(_, held)| self.value(rate(**held)) != Some(0.0));
        let seeds = changing.map(|(index, &held)| {
            let rate = self.handed_in(rate(held), &mut inner, &mut all_held);
            (inner.record(Operation::Variable(index)), rate)
        });
        let (seeds, place) = (seeds.collect(), inner.record(Operation::Variable(0)));
        Change {
            inner,
            function,
            place,
            seeds,
            held: all_held,
        }
    }

    /// The slot by which an `inner` tape reads one of this tape, which is a constant or else one more `held` operand.
    fn handed_in(&self, slot: Slot, inner: &mut Self, held: &mut Vec<Slot>) -> Slot {
        match self.rounded(slot) {
            Some(constant) => inner.rounded_constant(constant),
            None => {
                held.push(slot);
                inner.record(Operation::Variable(held.len()))
            }
        }
    }

    /// Sets a problem on something that was worked out from a body.
    fn solve_for(&mut self, task: Task, change: &Change, output: Slot, ends: [Slot; 2]) -> Slot {
        self.work += change.inner.tape.operations.len();
        match change.inner.value(output) {
            Some(0.0) => self.constant(0.0),
            _ => self.solve(
                task,
                &Closure::new(&change.inner, output, change.held.clone()),
                ends,
            ),
        }
    }
}

/// A body whose operands change, with the rates that follow from that.
struct Change {
    /// It goes on from the end of the body's tape.
    inner: Recorder,
    function: Slot,
    /// This is the body's own variable.
    place: Slot,
    /// Each variable that changes, with its rate.
    seeds: Vec<(Slot, Slot)>,
    held: Vec<Slot>,
}

impl Change {
    fn slope(&mut self, of: Slot) -> Slot {
        self.inner.derivative(of, self.place)
    }

    /// How fast something changes at a fixed place.
    fn drift(&mut self, of: Slot) -> Slot {
        self.inner.derivative_along(of, self.seeds.clone())
    }

    /// How fast a place moves at which something is 0.
    fn speed_of_root(&mut self, of: Slot) -> Slot {
        let (drift, slope, minus_one) = (self.drift(of), self.slope(of), self.inner.constant(-1.0));
        let factor = self.inner.binary(Divide, minus_one, slope);
        self.inner.binary(Scale, drift, factor)
    }

    /// How fast the function's kink moves, at a place that has one.
    fn speed_of_kink(&mut self, elsewhere: Slot) -> Slot {
        let kinks = self.inner.kinks(self.function, 0, false);
        kinks.into_iter().fold(elsewhere, |otherwise, kink| {
            let (speed, slope) = (self.speed_of_root(kink), self.slope(kink));
            if speed == otherwise || self.inner.value(slope) == Some(0.0) {
                return otherwise;
            }
            let distance = self.inner.binary(Divide, kink, slope);
            let is_here = self.inner.binary(IsNegligible, distance, self.place);
            self.inner.select(is_here, speed, otherwise)
        })
    }
}
