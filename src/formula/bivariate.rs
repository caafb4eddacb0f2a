//! Formulas in x and y, which are worked out all over the plane.

use std::f64::consts::PI;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::expand::Expander;
use super::functions::Unary;
use super::runner::Runner;
use super::tape::{Binary, Operation, Slot, Tape};
use super::{Fault, Formula, Kind, Names, Values, limits};
use crate::curve::Point;

/// Asking for a value at all is as much work as this many operations.
const OVERHEAD: usize = 50;
/// Only this many of a formula's poles are kept track of.
const MOST_POLES: usize = 16;

/// A formula in x and y, which may also use the indices of a repeat.
#[derive(Clone, Debug, PartialEq)]
pub struct Bivariate {
    pub formula: Formula,
    /// It is absent until the formula's inputs have been given values.
    surface: Option<Arc<Surface>>,
}

impl Default for Bivariate {
    fn default() -> Self {
        Self::parse("0", Kind::Number, &[], &Names::default()).expect("0 is a formula")
    }
}

impl Bivariate {
    pub fn parse(source: &str, kind: Kind, indices: &[&str], names: &Names) -> Result<Self, Fault> {
        let formula = Formula::untried(source, kind, &[&["x", "y"], indices].concat(), names)?;
        if let Some(index) = indices.iter().find(|index| ["x", "y"].contains(index)) {
            let fault = formula.fault(format!(
                "the index `{index}` hides this formula's own `{index}`"
            ));
            return Err(fault.help("give the index another name"));
        }
        formula.expand(&mut expander(&formula, None, &[]))?;
        let surface = None;
        Ok(Self { formula, surface })
    }

    /// Gives its inputs and its indices their values. All that share a `load` share one limit on work.
    pub(super) fn bind(
        &mut self,
        values: &Values,
        indices: &[f64],
        load: &Load,
    ) -> Result<(), Fault> {
        let (formula, mut expander) = (
            &self.formula,
            expander(&self.formula, Some(values), indices),
        );
        let mut outputs = formula.expand(&mut expander)?.slots().to_vec();
        let tape = expander.recorder.tape.pruned(&mut outputs);
        let mut surface = Surface::new(tape, outputs, load.clone());
        if formula.kind() == Kind::Test && !surface.find_equations() {
            let text = format!(
                "a condition makes at most {} comparisons",
                limits::COMPARISONS
            );
            return Err(formula.fault(text));
        }
        let cost = surface.runner.tape.cost() + OVERHEAD;
        if load.0.fetch_add(cost, Relaxed) + cost > limits::PLANE_OPERATIONS {
            let most = limits::PLANE_OPERATIONS;
            let text = format!(
                "each point of the plane takes more than {most} operations, which is the limit"
            );
            return Err(formula
                .fault(text)
                .help("use fewer terms, or fewer repeats"));
        }
        self.surface = Some(Arc::new(surface));
        Ok(())
    }

    pub fn surface(&self) -> Option<&Surface> {
        self.surface.as_deref()
    }
}

/// An expander in which x and y are variables, and the indices are constants.
fn expander<'a>(formula: &'a Formula, values: Option<&'a Values>, indices: &[f64]) -> Expander<'a> {
    let mut expander = Expander::new(formula.definitions(), values).with_variables(2);
    let variables = std::mem::take(&mut expander.locals);
    expander = expander.with_constants(formula.variable_count() - 2, indices);
    expander.locals.splice(..0, variables);
    expander
}

/// The operations that one point of the plane takes, in all the repeats of a mark together.
#[derive(Clone, Debug, Default)]
pub(super) struct Load(Arc<AtomicUsize>);

/// A number, a vector or a condition at each point of the plane.
#[derive(Debug)]
pub struct Surface {
    runner: Runner,
    outputs: Vec<Slot>,
    poles: Vec<Pole>,
    /// For each `==` of a condition, the difference between its sides.
    equations: Vec<Slot>,
    load: Load,
}

impl PartialEq for Surface {
    fn eq(&self, other: &Self) -> bool {
        (&self.runner.tape, &self.outputs) == (&other.runner.tape, &other.outputs)
            && self.allowance() == other.allowance()
    }
}

/// A place at which a formula may grow without bound.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Pole {
    /// It is where this slot is 0.
    Zero(Slot),
    /// It is where this slot is an odd number of right angles.
    Tangent(Slot),
}

/// What a test on a tape is made of.
enum Clause {
    Positive(Slot),
    Zero(Slot),
    Not(Slot),
    Both(Slot, Slot),
    Either(Slot, Slot),
    /// It is known only to be 1 or 0.
    Plain,
}

impl Surface {
    fn new(tape: Tape, outputs: Vec<Slot>, load: Load) -> Self {
        Self {
            poles: poles(&tape),
            runner: Runner::new(tape),
            outputs,
            equations: Vec::new(),
            load,
        }
    }

    /// How many of its values one picture may take.
    pub fn allowance(&self) -> usize {
        limits::PLANE_WORK / self.load.0.load(Relaxed).max(OVERHEAD)
    }

    /// Its point at a place, if it comes to one.
    pub fn vector(&self, at: Point) -> Point {
        let read = |values: &[[f64; 1]], axis: usize| values[self.outputs[axis]][0];
        (self.runner).run([at.x], &[at.y], |values| {
            Point::new(read(values, 0), read(values, 1))
        })
    }

    /// Its number at a place, and another that changes at each pole.
    pub fn value(&self, at: Point) -> (f64, u32) {
        self.sample(at, |values| values[self.outputs[0]][0])
    }

    /// How many equations its condition has.
    pub fn equation_count(&self) -> usize {
        self.equations.len()
    }

    /// Whether its condition is one equation and nothing more.
    pub fn is_one_equation(&self) -> bool {
        matches!(self.clause(self.outputs[0]), Clause::Zero(_))
    }

    /// As [`Self::value`], for the difference between the sides of one equation.
    pub fn difference(&self, equation: usize, at: Point) -> (f64, u32) {
        self.sample(at, |values| values[self.equations[equation]][0])
    }

    /// As [`Self::value`], for a number that is positive where its condition holds, and passes through 0
    /// at the edge of that area. Each equation is taken to be false, but for the one that is `met`.
    pub fn margin(&self, met: Option<usize>, at: Point) -> (f64, u32) {
        let met = met.map(|equation| self.equations[equation]);
        self.sample(at, |values| self.margin_of(self.outputs[0], met, values))
    }

    fn sample(&self, at: Point, read: impl Fn(&[[f64; 1]]) -> f64) -> (f64, u32) {
        self.runner.run([at.x], &[at.y], |values| {
            let side = |pole: &Pole| match *pole {
                Pole::Zero(slot) => u32::from(values[slot][0] > 0.0),
                Pole::Tangent(slot) => (values[slot][0] / PI).round() as i64 as u32,
            };
            let sides = self.poles.iter().map(side);
            (
                read(values),
                sides.fold(0, |piece: u32, side| {
                    piece.wrapping_mul(3).wrapping_add(side)
                }),
            )
        })
    }

    fn margin_of(&self, test: Slot, met: Option<Slot>, values: &[[f64; 1]]) -> f64 {
        let of = |test| self.margin_of(test, met, values);
        match self.clause(test) {
            Clause::Positive(slot) => values[slot][0],
            Clause::Zero(slot) if met == Some(slot) => f64::INFINITY,
            Clause::Zero(slot) => -values[slot][0].abs() - f64::INFINITY,
            // The edge itself belongs to the opposite of a strict comparison.
            Clause::Not(test) => f64::MIN_POSITIVE - of(test),
            Clause::Both(a, b) => match (of(a), of(b)) {
                (a, b) if a.is_nan() || a < b => a,
                (_, b) => b,
            },
            Clause::Either(a, b) => of(a).max(of(b)),
            Clause::Plain => (values[test][0] - 0.5) * f64::INFINITY,
        }
    }

    fn clause(&self, test: Slot) -> Clause {
        match self.runner.tape.operations[test] {
            Operation::Unary(Unary::IsPositive, slot) => Clause::Positive(slot),
            Operation::Unary(Unary::IsZero, slot) => Clause::Zero(slot),
            Operation::Unary(Unary::Settle, test) => self.clause(test),
            Operation::Binary(Binary::Subtract, _, test) => Clause::Not(test),
            Operation::Binary(Binary::Multiply, a, b) => Clause::Both(a, b),
            Operation::Select(a, b, otherwise) if a == otherwise => Clause::Both(a, b),
            Operation::Select(a, then, b) if a == then => Clause::Either(a, b),
            _ => Clause::Plain,
        }
    }

    /// Lists the equations of its condition, and tells whether that is within the limit on comparisons.
    fn find_equations(&mut self) -> bool {
        let mut waiting = vec![self.outputs[0]];
        // Each comparison may come with a negation and with an `and` or an `or`.
        for _ in 0..=3 * limits::COMPARISONS {
            let Some(test) = waiting.pop() else {
                return true;
            };
            match self.clause(test) {
                Clause::Zero(slot) if !self.equations.contains(&slot) => self.equations.push(slot),
                Clause::Not(test) => waiting.push(test),
                Clause::Both(a, b) | Clause::Either(a, b) => waiting.extend([b, a]),
                _ => {}
            }
        }
        false
    }
}

/// The poles of a tape. One at the 0 of a product or a power is at the 0 of a factor, which changes sign there.
fn poles(tape: &Tape) -> Vec<Pole> {
    let operations = &tape.operations;
    let (mut poles, mut is_divisor) = (Vec::new(), vec![false; operations.len()]);
    let is_negative =
        |slot: Slot| matches!(operations[slot], Operation::Constant(n) if n.value() < 0.0);
    for (slot, &operation) in operations.iter().enumerate().rev() {
        match operation {
            Operation::Unary(Unary::Tan, angle) => poles.push(Pole::Tangent(angle)),
            Operation::Unary(Unary::Ln | Unary::Log10 | Unary::Log2, u) => is_divisor[u] = true,
            Operation::Binary(Binary::Divide, _, below) => is_divisor[below] = true,
            Operation::Binary(Binary::Power, base, n) if is_negative(n) => is_divisor[base] = true,
            _ => {}
        }
        match operation {
            _ if !is_divisor[slot] => {}
            Operation::Constant(_) => {}
            Operation::Unary(Unary::Abs | Unary::Sqrt, u)
            | Operation::Binary(Binary::Power, u, _) => {
                is_divisor[u] = true;
            }
            Operation::Binary(Binary::Multiply, a, b) => {
                (is_divisor[a], is_divisor[b]) = (true, true)
            }
            _ => poles.push(Pole::Zero(slot)),
        }
    }
    poles.truncate(MOST_POLES);
    poles
}
