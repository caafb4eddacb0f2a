//! Writes a formula out as plain operations on numbers: no points, definitions or sums are left.

use std::iter::{repeat, zip};
use std::ops::Range;

use super::functions::Unary;
use super::limits::{DEPTH, STEPS, TERMS};
use super::memory::{Memory, Recursion};
use super::recorder::Recorder;
use super::runner::Runner;
use super::syntax::{Binder, Construct, Expression, Fault, FaultKind, Operator};
use super::tape::{Binary, Operation, Slot};
use super::term::Term;
use super::{Definitions, Input, ParamId, Values};
use crate::curve::Short;

pub(super) type Expanded<T = Term> = Result<T, Fault>;

pub(super) struct Expander<'a> {
    pub recorder: Recorder,
    pub definitions: &'a Definitions,
    /// Absent in a trial, in which every input is NaN, and every branch and one term of each sum is tried.
    pub values: Option<&'a Values>,
    /// The range of the first variable.
    pub range: Option<(f64, f64)>,
    /// The values of the variables, the arguments and the indices that are in sight.
    pub locals: Vec<Term>,
    pub memory: Memory,
    pub recursion: Recursion,
    pub depth: usize,
    /// The limit on the work.
    pub most_steps: usize,
    /// All that the whole formula reads, if it integrates or solves.
    pub inputs: Vec<Input>,
    /// The parameters that stand for the variables of the problems around the present expression.
    pub varied: Vec<(ParamId, Slot)>,
    /// How often it has read a curve or a data set.
    pub outside_reads: usize,
    /// The functions over parameters whose trial this is, from the outermost.
    pub within: Vec<Binder>,
    /// The steps that its own trials have taken.
    pub trial_steps: usize,
}

impl<'a> Expander<'a> {
    /// Without values it makes a trial, which finds the mistakes that do not depend on any.
    pub fn new(definitions: &'a Definitions, values: Option<&'a Values>) -> Self {
        Self {
            recorder: Recorder::default(),
            definitions,
            values,
            range: None,
            locals: Vec::new(),
            memory: Memory::default(),
            recursion: Recursion {
                is_guessing: values.is_none(),
                ..Recursion::default()
            },
            depth: 0,
            most_steps: STEPS,
            inputs: Vec::new(),
            varied: Vec::new(),
            outside_reads: 0,
            within: Vec::new(),
            trial_steps: 0,
        }
    }

    pub fn with_variables(mut self, count: usize) -> Self {
        self.locals = (0..count).map(|_| Term::Number(self.variable())).collect();
        self
    }

    /// Gives the variables these values, and NaN to any that are left.
    pub fn with_constants(mut self, count: usize, values: &[f64]) -> Self {
        let values = values.iter().copied().chain(repeat(f64::NAN)).take(count);
        self.locals = values
            .map(|value| Term::Number(self.recorder.constant(value)))
            .collect();
        self
    }

    fn variable(&mut self) -> Slot {
        self.memory.variables += 1;
        self.recorder
            .record(Operation::Variable(self.memory.variables - 1))
    }

    /// A new variable for the derivative or the integral that is written at `span`. A step of a
    /// recurrence that starts again gets the same one, and so finds what it has put off.
    pub fn bound_variable(&mut self, span: &Range<usize>) -> Slot {
        let fresh = self.variable();
        if self.recursion.base_depth.is_none() {
            return fresh;
        }
        let place = (std::ptr::from_ref(span).addr(), self.locals.clone());
        *self.memory.bound.entry(place).or_insert(fresh)
    }

    pub fn expand(&mut self, expression: &Expression) -> Expanded {
        let span = &expression.span;
        self.depth += 1;
        if self.depth > DEPTH {
            let text =
                format!("with its definitions written out, a formula nests at most {DEPTH} deep");
            return Err(Fault::new(span, text));
        }
        self.spend(1, span)?;
        let form = &expression.form;
        self.outside_reads += usize::from(matches!(
            form,
            Construct::Count(_) | Construct::DataPoint(..) | Construct::Member(_)
        ));
        // One `?` serves all the arms, since each would take its own room on the stack in a build that is not optimised.
        let term = match form {
            Construct::Number(number) => Ok(Term::Number(self.recorder.constant(*number))),
            Construct::Local(index) => Ok(self.locals[*index].clone()),
            Construct::Param(id)
                if let Some(&(_, slot)) = self.varied.iter().rfind(|own| own.0 == *id) =>
            {
                Ok(Term::Number(slot))
            }
            Construct::Param(id) => {
                let value = self.values.and_then(|values| values.params.get(id.0));
                Ok(Term::Number(
                    self.recorder.constant(value.copied().unwrap_or(f64::NAN)),
                ))
            }
            Construct::Defined(index, primes, arguments) => {
                self.defined(*index, *primes, arguments, span)
            }

            Construct::Call(builtin, arguments) => self.call(*builtin, arguments),
            Construct::Negate(inner) => (self.quantity(inner))
                .map(|term| term.map(&mut |slot| self.recorder.unary(Unary::Negate, slot))),
            Construct::Chain(first, rest) => self.chain(first, rest),
            Construct::Pair(pair) => self.two_numbers(&pair[..]).map(Term::Point),
            Construct::Coordinate(point, axis) => {
                self.point(point).map(|point| Term::Number(point[*axis]))
            }
            Construct::Series(operator, parts) => self.series(*operator, parts, span),
            Construct::Problem(problem, parts) => self.problem(*problem, parts, span),
            Construct::OverParameter(asked) => self.over_parameter(asked, span),
            Construct::List(entries) => self.list(entries),
            Construct::Entry(parts) => self.entry(parts),
            Construct::Size(list) => (self.entries(list))
                .map(|entries| Term::Number(self.recorder.constant(entries.len() as f64))),
            Construct::Derivative(parts) => self.derivative_at(parts, span),
            Construct::Count(set) => self.count(set, span),
            Construct::DataPoint(set, number) => self.data_point(set, number, span),
            Construct::Member(member) => self.member(member, span),
        }?;
        self.depth -= 1;
        if let Term::List(_) = term {
            self.spend(term.size(), span)?;
        }
        Ok(term)
    }

    /// Counts some work against the limit.
    pub fn spend(&mut self, steps: usize, span: &Range<usize>) -> Expanded<()> {
        self.recorder.work = self.recorder.work.saturating_add(steps);
        let most = self.most_steps;
        if self.recorder.work <= most {
            return Ok(());
        }
        let text =
            format!("working out this formula takes more than {most} steps, which is the limit");
        Err(Fault::new(span, text).help("use fewer terms, or fewer sums within sums"))
    }

    pub fn number(&mut self, expression: &Expression) -> Expanded<Slot> {
        match self.expand(expression)? {
            Term::Number(slot) => Ok(slot),
            other => Err(wrong_kind(&expression.span, &other, "a number")),
        }
    }

    pub fn point(&mut self, expression: &Expression) -> Expanded<[Slot; 2]> {
        match self.expand(expression)? {
            Term::Point(slots) => Ok(slots),
            other => Err(no_point(expression, other)),
        }
    }

    /// A number, a point or a list.
    pub fn quantity(&mut self, expression: &Expression) -> Expanded {
        match self.expand(expression)? {
            test @ Term::Test(_) => Err(wrong_kind(&expression.span, &test, "a number")),
            term => Ok(term),
        }
    }

    pub fn test(&mut self, expression: &Expression) -> Expanded<Slot> {
        match self.expand(expression)? {
            Term::Test(slot) => Ok(slot),
            // A measure such as `p.monotone` or `p.loops` holds unless it is 0.
            Term::Number(slot) if matches!(expression.form, Construct::Member(_)) => {
                let zero = self.recorder.constant(0.0);
                Ok(self.compare(Operator::Unequal, slot, zero))
            }
            other => Err(wrong_kind(&expression.span, &other, "a comparison")),
        }
    }

    fn defined(
        &mut self,
        index: usize,
        primes: usize,
        arguments: &[Expression],
        span: &Range<usize>,
    ) -> Expanded {
        let mut given = Vec::with_capacity(arguments.len());
        for (nth, argument) in arguments.iter().enumerate() {
            given.push(match primes > 0 && nth == 0 {
                true => Term::Number(self.number(argument)?),
                false => self.expand(argument)?,
            });
        }
        let is_recurrence = self.definitions.heads[index].is_recurrence;
        if is_recurrence && primes == 0 {
            return self.recurrence(index, &given, span);
        }
        let key = (index, primes, given.clone(), self.recursion.is_guessing);
        if let Some(term) = self.memory.defined.get(&key) {
            return Ok(term.clone());
        }

        // A derivative is taken by a new variable, whose place the argument then takes.
        let swap = (primes > 0).then(|| (self.bound_variable(span), given[0].slots()[0]));
        if let Some((by, _)) = swap {
            given[0] = Term::Number(by);
        }
        let mut term = match is_recurrence {
            true => self.recurrence(index, &given, span)?,
            false => self.body(index, given, span)?,
        };
        if let Some((by, argument)) = swap {
            term = term.map(&mut |slot| {
                self.recorder
                    .prime(slot, primes, by, argument, self.most_steps)
            });
            self.spend(0, span)?;
        }
        self.memory.defined.insert(key, term.clone());
        Ok(term)
    }

    /// Writes out `derivative(u, place, …)`.
    fn derivative_at(&mut self, [place, term]: &[Expression; 2], span: &Range<usize>) -> Expanded {
        let (place, by) = (self.number(place)?, self.bound_variable(span));
        let function = self.term_at(term, by)?;
        Ok(self.primed(function, by, place))
    }

    /// The derivative of a function by a variable, where that is at a place.
    pub fn primed(&mut self, function: Term, by: Slot, place: Slot) -> Term {
        function.map(&mut |slot| self.recorder.prime(slot, 1, by, place, self.most_steps))
    }

    /// Writes out a definition's own formula, for the call at `span`.
    pub fn body(&mut self, index: usize, arguments: Vec<Term>, span: &Range<usize>) -> Expanded {
        let outer = std::mem::replace(&mut self.locals, arguments);
        let definitions = self.definitions;
        let term = self
            .expand(&definitions.trees[index].root)
            .map_err(|mut fault| {
                if matches!(fault.kind, FaultKind::Other | FaultKind::UnknownName) {
                    fault.text = format!("in `{}`, {}", definitions.written[index].0, fault.text);
                    fault.kind = FaultKind::InDefinition;
                }
                Fault {
                    span: span.clone(),
                    ..fault
                }
            })?;
        self.locals = outer;
        Ok(term)
    }

    /// Writes out the term of a sum or an integral, where its own variable has this slot.
    pub fn term_at(&mut self, term: &Expression, local: Slot) -> Expanded {
        self.locals.push(Term::Number(local));
        let value = self.quantity(term)?;
        self.locals.pop();
        Ok(value)
    }

    fn chain(&mut self, first: &Expression, rest: &[(Operator, Expression)]) -> Expanded {
        use Operator::{Add, And, Divide, Multiply, Or, Power, Subtract};
        match rest[0].0 {
            Add | Subtract | Multiply | Divide | Power => {
                let mut left = self.quantity(first)?;
                for (operator, right) in rest {
                    let (span, right) = (first.span.start..right.span.end, self.quantity(right)?);
                    left = self.combine(*operator, left, right, &span)?;
                }
                Ok(left)
            }
            operator @ (And | Or) => {
                let mut all = self.test(first)?;
                for (_, next) in rest {
                    let next = self.test(next)?;
                    all = match operator {
                        And => self.recorder.select(all, next, all),
                        _ => self.recorder.select(all, all, next),
                    };
                }
                Ok(Term::Test(all))
            }
            // `0 < x < 1` holds if each of its comparisons does.
            _ => {
                let (mut left, mut all) = (self.number(first)?, self.recorder.constant(1.0));
                for (operator, right) in rest {
                    let right = self.number(right)?;
                    let holds = self.compare(*operator, left, right);
                    (left, all) = (right, self.recorder.binary(Binary::Multiply, all, holds));
                }
                Ok(Term::Test(all))
            }
        }
    }

    pub fn compare(&mut self, operator: Operator, a: Slot, b: Slot) -> Slot {
        let (function, [high, low], is_denied) = match operator {
            Operator::Less => (Unary::IsPositive, [b, a], false),
            Operator::AtMost => (Unary::IsPositive, [a, b], true),
            Operator::Greater => (Unary::IsPositive, [a, b], false),
            Operator::AtLeast => (Unary::IsPositive, [b, a], true),
            _ => (Unary::IsZero, [a, b], operator == Operator::Unequal),
        };
        let difference = self.recorder.binary(Binary::Subtract, high, low);
        let holds = self.recorder.unary(function, difference);
        let one = self.recorder.constant(1.0);
        match is_denied {
            true => self.recorder.binary(Binary::Subtract, one, holds),
            false => holds,
        }
    }

    /// Applies an arithmetic operator to two numbers or points.
    pub fn combine(
        &mut self,
        operator: Operator,
        a: Term,
        b: Term,
        span: &Range<usize>,
    ) -> Expanded {
        let (binary, verb) = match operator {
            Operator::Add => (Binary::Add, "added to"),
            Operator::Subtract => (Binary::Subtract, "reduced by"),
            Operator::Multiply => (Binary::Multiply, "multiplied by"),
            Operator::Divide => (Binary::Divide, "divided by"),
            _ => (Binary::Power, "raised to"),
        };
        let mut apply = |a, b| self.recorder.binary(binary, a, b);
        let combined = match (binary, &a, &b) {
            (Binary::Multiply, &Term::Number(a), _) => Some(b.map(&mut |b| apply(a, b))),
            (Binary::Multiply | Binary::Divide, _, &Term::Number(b)) => {
                Some(a.map(&mut |a| apply(a, b)))
            }
            (Binary::Multiply, Term::List(rows), _) => self.matrix_product(rows, &b),
            (Binary::Add | Binary::Subtract, ..) | (_, Term::Number(_), _) => a.zip(&b, &mut apply),
            _ => None,
        };
        combined.ok_or_else(|| {
            let help = match (&a, &b) {
                (Term::List(_), _) | (_, Term::List(_)) => {
                    "take one entry of the list, as in `a[1]`"
                }
                _ => "take one coordinate of the point, with `.x` or `.y`",
            };
            Fault::new(span, format!("{} cannot be {verb} {}", a.noun(), b.noun())).help(help)
        })
    }

    fn series(
        &mut self,
        operator: Operator,
        [first, last, term]: &[Expression; 3],
        span: &Range<usize>,
    ) -> Expanded {
        let bounds = [self.number(first)?, self.number(last)?];
        let from = (self.extreme(bounds[0], -1.0, first)? - 1e-9).ceil();
        let to = (self.extreme(bounds[1], 1.0, last)? + 1e-9).floor();
        let count = to - from + 1.0;
        if count > TERMS as f64 {
            let text = format!("this has {} terms, and the most is {TERMS}", Short(count));
            return Err(Fault::new(span, text));
        }

        let empty = if operator == Operator::Add { 0.0 } else { 1.0 };
        let neutral = self.recorder.constant(empty);
        // With no terms, one is still written out, to learn whether they are numbers or points.
        if count.is_nan() || count < 1.0 {
            let unknown = self.recorder.constant(f64::NAN);
            let kind = self.guessing(true, |this| {
                let kind = this.unless_circular(|this| this.term_at(term, unknown))?;
                Ok(kind.unwrap_or(Term::Number(unknown)))
            })?;
            self.combine(operator, kind.clone(), kind.clone(), span)?;
            return Ok(kind.map(&mut |_| if count.is_nan() { unknown } else { neutral }));
        }
        let mut total = None;
        for step in 0..count as u32 {
            let index = self.recorder.constant(from + f64::from(step));
            let mut value = self.term_at(term, index)?;
            // Where an end follows the variable, each term is there only while it is in range.
            for (bound, side) in zip(bounds, [Operator::AtLeast, Operator::AtMost]) {
                if self.recorder.value(bound).is_none() {
                    let counts = self.compare(side, index, bound);
                    value = value.map(&mut |slot| self.recorder.select(counts, slot, neutral));
                }
            }
            total = Some(match total {
                Some(total) => self.combine(operator, total, value, span)?,
                None => value,
            });
        }
        // A graph may be followed beyond its range, where terms would be missing.
        let mut total = total.unwrap_or(Term::Number(neutral));
        let limits = [(Operator::Greater, from - 1.0), (Operator::Less, to + 1.0)];
        for (bound, (side, limit)) in zip(bounds, limits) {
            if self.recorder.value(bound).is_none() {
                let [limit, none] = [limit, f64::NAN].map(|value| self.recorder.constant(value));
                let is_whole = self.compare(side, bound, limit);
                total = total.map(&mut |slot| self.recorder.select(is_whole, slot, none));
            }
        }
        Ok(total)
    }

    /// The greatest value of one end of a sum, or with a `sign` of −1 the least, over the variable's range.
    fn extreme(&mut self, end: Slot, sign: f64, written: &Expression) -> Expanded<f64> {
        const SAMPLES: u32 = 128;
        let in_trial = self.values.is_none().then_some(f64::NAN);
        if let Some(value) = self.recorder.value(end).or(in_trial) {
            return Ok(value);
        }
        let mut output = [end];
        self.spend(self.recorder.tape.operations.len(), &written.span)?;
        let tape = self.recorder.tape.pruned(&mut output);
        self.spend(tape.cost() * SAMPLES as usize, &written.span)?;
        let follows_another =
            (tape.operations.iter()).any(|op| matches!(op, Operation::Variable(1..)));
        let Some((from, to)) = self.range.filter(|_| !follows_another) else {
            let text =
                "the ends of a sum can follow only the parameters, and the `x` or `t` of a curve";
            return Err(Fault::new(&written.span, text));
        };
        let places =
            (0..=SAMPLES).map(|step| from + (to - from) * f64::from(step) / f64::from(SAMPLES));
        let runner = Runner::new(tape);
        let value_at = |at| sign * runner.run([at], &[], |values| values[output[0]][0]);
        Ok(sign * places.map(value_at).fold(f64::NAN, f64::max))
    }
}

/// The fault in an expression that should have come to a point.
pub(super) fn no_point(expression: &Expression, found: Term) -> Fault {
    match &expression.form {
        Construct::Member(member) => member.is_no_point(&expression.span),
        _ => wrong_kind(&expression.span, &found, "a point"),
    }
}

pub(super) fn wrong_kind(span: &Range<usize>, found: &Term, wanted: &str) -> Fault {
    let text = format!("this is {}, where {wanted} is needed", found.noun());
    Fault::new(span, text).help(match found {
        Term::Test(_) => "a comparison goes in a choice, as in `if(x < 0, 1, 0)`",
        _ if wanted == "a comparison" => "compare two numbers, as in `x < 0`",
        _ if wanted == "a list" => "a list is written `[1, 2, 3]`",
        Term::List(_) => "take one entry, as in `a[1]`",
        Term::Point(_) => "take one coordinate, with `.x` or `.y`",
        Term::Number(_) => "a point is written `(x, y)`",
    })
}
