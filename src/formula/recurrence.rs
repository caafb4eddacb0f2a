//! Writes out the definitions that use themselves, such as the steps of Euler's method.
//!
//! Each call is written out once and remembered. A long chain of calls would overflow the stack, so a call
//! that lies deep is put off: it is written out by itself, and its caller then starts again.

use std::iter::zip;
use std::ops::Range;

use super::expand::{Expanded, Expander};
use super::functions::Unary;
use super::limits::{LONG_STEPS, TERMS, UNDECIDED_CALLS};
use super::memory::{Call, OpenCall};
use super::recorder::Recorder;
use super::spelling;
use super::syntax::{Fault, FaultKind};
use super::tape::{Binary, Operation, Slot};
use super::term::Term;
use crate::curve::{Rounded, Short};

/// A call is put off if it lies this many operations deep in another.
const PUT_OFF_DEPTH: usize = 40;

/// This stands for a call that is past [`UNDECIDED_CALLS`]. It is a variable that is never given a value.
pub(super) const OUT_OF_REACH: Operation = Operation::Variable(usize::MAX);

impl Expander<'_> {
    /// Writes out a call of a definition that may use itself.
    pub fn recurrence(&mut self, index: usize, given: &[Term], span: &Range<usize>) -> Expanded {
        if self.recursion.is_guessing {
            return self.guess(index, given, span);
        }
        self.most_steps = LONG_STEPS;
        let settled = |term: &Term| term.map(&mut |slot| self.recorder.settled(slot));
        let call = (index, Vec::from_iter(given.iter().map(settled)));
        if let Some(term) = self.memory.calls.get(&call) {
            return Ok(term.clone());
        }
        let open = self.opened(call);
        if open.steps > TERMS {
            return Err(self.endless(&open.call, span));
        }
        if open.undecided_steps > UNDECIDED_CALLS {
            self.recursion.cut_short = Some(index);
            let kind = self.guessing(true, |this| this.guess(index, given, span))?;
            return Ok(kind.map(&mut |_| self.recorder.record(OUT_OF_REACH)));
        }
        self.recursion.open.push(open);
        match self.recursion.base_depth {
            None => self.run_to_end(span),
            Some(base) if self.depth < base + PUT_OFF_DEPTH => self.finish_call(span),
            Some(_) => Err(Fault::new(span, "").of_kind(FaultKind::PutOff)),
        }
    }

    fn opened(&self, call: Call) -> OpenCall {
        let undecided_choices = self.recursion.undecided_choices;
        let mut outer = self.recursion.open.iter().rev();
        let outer = outer.find(|open| open.call.0 == call.0);
        let constants = |call: &Call| {
            let slots = call.1.iter().flat_map(Term::slots);
            Vec::from_iter(slots.map(|&slot| self.recorder.rounded(slot).map(|_| slot)))
        };
        // A constant argument that changes may be a count, which ends the calls whatever the variables are.
        let is_undecided = |outer: &OpenCall| {
            undecided_choices > outer.undecided_choices
                && constants(&outer.call) == constants(&call)
        };
        OpenCall {
            steps: outer.map_or(0, |outer| outer.steps + 1),
            undecided_steps: outer.map_or(0, |outer| {
                outer.undecided_steps + usize::from(is_undecided(outer))
            }),
            undecided_choices,
            call,
        }
    }

    /// Finishes the outermost call, and before it each call that is put off.
    fn run_to_end(&mut self, span: &Range<usize>) -> Expanded {
        let (depth, locals) = (self.depth, self.locals.clone());
        self.recursion.base_depth = Some(depth);
        let mut waiting = vec![0];
        loop {
            let latest = waiting[waiting.len() - 1];
            self.recursion.open.truncate(latest + 1);
            self.recursion.undecided_choices = self.recursion.open[latest].undecided_choices;
            self.depth = depth;
            match self.finish_call(span) {
                Err(fault) if fault.kind == FaultKind::PutOff => {
                    waiting.push(self.recursion.open.len() - 1);
                }
                Ok(_) if latest > 0 => _ = waiting.pop(),
                result => {
                    (self.locals, self.recursion.base_depth) = (locals, None);
                    return result;
                }
            }
        }
    }

    /// Writes out the innermost open call.
    fn finish_call(&mut self, span: &Range<usize>) -> Expanded {
        let call = self.recursion.open[self.recursion.open.len() - 1]
            .call
            .clone();
        let term = self.body(call.0, call.1.clone(), span)?;
        let term = term.map(&mut |slot| self.recorder.settled(slot));
        self.recursion.open.pop();
        self.memory.calls.insert(call, term.clone());
        Ok(term)
    }

    fn endless(&self, (index, arguments): &Call, span: &Range<usize>) -> Fault {
        let head = &self.definitions.heads[*index];
        let value = |(name, term): (&String, &Term)| match *term {
            Term::Number(slot) => Some(format!("{name} = {}", Short(self.recorder.value(slot)?))),
            _ => None,
        };
        let values = Vec::from_iter(zip(&head.arguments, arguments).filter_map(value));
        let mut text = format!(
            "`{}` has not ended after {TERMS} steps, which is the limit",
            head.name
        );
        if !values.is_empty() {
            text += &format!(", and has come to {}", values.join(", "));
        }
        let help = match self.recursion.undecided_choices {
            0 => {
                "each step must lead towards the case that ends it, and `k == 0` is reached only from a whole k"
            }
            _ => "give it a last step that no variable decides, as in `if(k == 50 or …, …)`",
        };
        Fault::new(span, text)
            .help(help)
            .of_kind(FaultKind::InDefinition)
    }

    /// Runs `work`, in which recurrences are only guessed at if its value is not wanted.
    pub fn guessing(
        &mut self,
        is_unwanted: bool,
        work: impl FnOnce(&mut Self) -> Expanded,
    ) -> Expanded {
        let was_guessing = self.recursion.is_guessing;
        self.recursion.is_guessing |= is_unwanted;
        let result = work(self);
        self.recursion.is_guessing = was_guessing;
        result
    }

    /// Gives a term with no value, of the kind that a call would give.
    fn guess(&mut self, index: usize, given: &[Term], span: &Range<usize>) -> Expanded {
        let unknown = self.unknown();
        let call = (
            index,
            Vec::from_iter(given.iter().map(|term| term.map(&mut |_| unknown))),
        );
        if let Some(known) = self.recursion.guesses.get(&call) {
            return Ok(known.clone());
        }
        if let Some(start) = self
            .recursion
            .unsure
            .iter()
            .position(|outer| *outer == call)
        {
            let mut circle =
                Vec::from_iter(self.recursion.unsure[start..].iter().map(|call| call.0));
            let first = (0..circle.len()).min_by_key(|&nth| circle[nth]);
            circle.rotate_left(first.unwrap_or(0));
            let names = Vec::from_iter(
                circle
                    .iter()
                    .map(|&index| &self.definitions.heads[index].name),
            );
            let text = format!(
                "no case ends this circle of definitions: {}",
                spelling::circle(&names)
            );
            let fault =
                Fault::new(span, text).help("write a choice, as in `if(k == 0, 1, 2*X(k - 1))`");
            return Err(fault.of_kind(FaultKind::Circular));
        }
        // The case that ends it tells the kind. The other cases can then be tried with that.
        self.recursion.unsure.push(call.clone());
        let ending = self.body(index, call.1.clone(), span);
        self.recursion.unsure.pop();
        let kind = ending?.map(&mut |_| unknown);
        self.recursion.guesses.insert(call.clone(), kind.clone());
        self.body(index, call.1, span).map(|_| kind)
    }

    /// Runs `work` on a part that may not be needed, so that a circle in it is not yet a mistake.
    pub fn unless_circular(
        &mut self,
        work: impl FnOnce(&mut Self) -> Expanded,
    ) -> Expanded<Expanded> {
        let before = (self.recursion.is_guessing).then(|| (self.depth, self.locals.clone()));
        match (work(self), before) {
            (Err(circle), Some(before)) if circle.kind == FaultKind::Circular => {
                (self.depth, self.locals) = before;
                Ok(Err(circle))
            }
            (result, _) => result.map(Ok),
        }
    }
}

impl Recorder {
    /// A value as it passes from one step of a recurrence to the next. A bound on rounding would grow with
    /// every step, however stable the steps are, so it starts afresh.
    fn settled(&mut self, slot: Slot) -> Slot {
        if let Some((base, shift)) = self.shifted(slot) {
            // Each way of reaching n − 2 must give the same slot, or no call would be found again.
            let (base, earlier) = self.shifted(base).unwrap_or((base, 0.0));
            let (base, shift) = (self.capped(base), self.constant(earlier + shift));
            return self.binary(Binary::Add, base, shift);
        }
        self.capped(slot)
    }

    fn capped(&mut self, slot: Slot) -> Slot {
        match self.tape.operations[slot] {
            Operation::Constant(number) => self.rounded_constant(Rounded::written(number.value())),
            Operation::Variable(_) | Operation::Unary(Unary::Settle, _) => slot,
            _ => self.unary(Unary::Settle, slot),
        }
    }

    /// The two parts of a slot that adds a whole number to another.
    fn shifted(&self, slot: Slot) -> Option<(Slot, f64)> {
        let (base, shift) = match self.tape.operations[slot] {
            Operation::Binary(Binary::Add, base, shift) => (base, self.value(shift)?),
            Operation::Binary(Binary::Subtract, base, shift) => (base, -self.value(shift)?),
            _ => return None,
        };
        (shift.fract() == 0.0 && shift.abs() <= TERMS as f64).then_some((base, shift))
    }

    /// The truth of a test that no variable can change, such as `k == 50 or x > 2` where k is 50.
    pub fn decided(&self, test: Slot) -> Option<bool> {
        match self.tape.operations[test] {
            Operation::Select(first, yes, no) if first == yes => {
                self.decided(no).filter(|&holds| holds)
            }
            Operation::Select(first, yes, no) if first == no => {
                self.decided(yes).filter(|&holds| !holds)
            }
            _ => self
                .value(test)
                .filter(|value| !value.is_nan())
                .map(|value| value != 0.0),
        }
    }
}
