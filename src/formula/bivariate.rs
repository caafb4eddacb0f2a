//! Formulas in x and y, which are worked out all over the plane.

use std::f64::consts::PI;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::expand::Expander;
use super::functions::Unary;
use super::runner::Runner;
use super::solve::effort;
use super::tape::{Binary, Operation, Slot, Tape};
use super::term::Term;
use super::{Fault, Formula, Kind, Names, Values, limits};
use crate::curve::Point;

/// Asking for a value at all is as much work as this many operations.
const OVERHEAD: usize = 50;
/// These name the distance from the origin, and then the angle in two spellings.
const POLAR: [&str; 3] = ["r", "theta", "θ"];
/// Only this many of a formula's singularities are kept track of.
const MOST_SINGULARITIES: usize = 16;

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
        // The polar coordinates give way to any other use of their names.
        let is_taken = |name: &str| indices.contains(&name) || names.has_value(name);
        let polar = POLAR.map(|name| if is_taken(name) { "" } else { name });
        let formula = Formula::untried(
            source,
            kind,
            &[&["x", "y"], &polar[..], indices].concat(),
            names,
        )?;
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

    pub fn reads_a_coordinate(&self) -> bool {
        (["x", "y"].iter().chain(&POLAR)).any(|name| self.formula.reads(name))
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
        // It is weighed where it is cheapest, so that it is refused only if it is too costly everywhere.
        let places = [(0.7, 0.4), (-1.3, 2.1)].map(Point::from).into_iter();
        surface.weight = places
            .map(|at| surface.sample(at, |_| 0.0).cost)
            .fold(usize::MAX, usize::min);
        if load.0.fetch_add(surface.weight, Relaxed) + surface.weight > limits::PLANE_OPERATIONS {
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
    let recorder = &mut expander.recorder;
    let [x, y] = [0, 1].map(|axis| recorder.record(Operation::Variable(axis)));
    let (radius, angle) = (
        recorder.length([x, y]),
        recorder.binary(Binary::Atan2, y, x),
    );
    let variables = [x, y, radius, angle, angle].map(Term::Number);
    expander = expander.with_constants(formula.variable_count() - variables.len(), indices);
    expander.locals.splice(..0, variables);
    expander
}

/// The operations that one point of the plane takes, in all the repeats of a mark together.
#[derive(Clone, Debug, Default)]
pub(super) struct Load(Arc<AtomicUsize>);

/// What a function of two numbers is at one place.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// It is NaN where the function has none.
    pub value: f64,
    /// A function that knows where its poles and spikes are gives places on either side of one different
    /// numbers. A contour is then found however close it comes to one.
    pub piece: u16,
    /// About how many operations it took.
    pub cost: usize,
}

/// A number, a vector or a condition at each point of the plane.
#[derive(Debug)]
pub struct Surface {
    runner: Runner,
    outputs: Vec<Slot>,
    singularities: Vec<Singularity>,
    /// For each `==` of a condition, the difference between its sides.
    equations: Vec<Slot>,
    /// The operations that each point takes, apart from integrals, roots and extremes.
    plain_cost: usize,
    /// The operations that a usual point takes with those.
    weight: usize,
    load: Load,
}

impl PartialEq for Surface {
    fn eq(&self, other: &Self) -> bool {
        (&self.runner.tape, &self.outputs) == (&other.runner.tape, &other.outputs)
            && self.allowance() == other.allowance()
    }
}

/// A place at which a formula or its slope may grow without bound.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Singularity {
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
            singularities: singularities(&tape),
            plain_cost: tape.cost() + OVERHEAD,
            weight: limits::PLANE_OPERATIONS,
            runner: Runner::new(tape),
            outputs,
            equations: Vec::new(),
            load,
        }
    }

    /// How many operations one picture of it may take.
    pub fn allowance(&self) -> usize {
        self.share_of(limits::PLANE_WORK)
    }

    /// Its part of a limit that all the repeats of its mark share.
    fn share_of(&self, limit: usize) -> usize {
        let share = self.weight as f64 / self.load.0.load(Relaxed).max(self.weight) as f64;
        (share * limit as f64) as usize
    }

    /// Its point at a place, if it comes to one.
    pub fn vector(&self, at: Point) -> Point {
        let read = |values: &[[f64; 1]], axis: usize| values[self.outputs[axis]][0];
        self.run(at, |values| Point::new(read(values, 0), read(values, 1)))
            .0
    }

    /// Its number at a place.
    pub fn value(&self, at: Point) -> Sample {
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
    pub fn difference(&self, equation: usize, at: Point) -> Sample {
        self.sample(at, |values| values[self.equations[equation]][0])
    }

    /// As [`Self::value`], for a number that is positive where its condition holds, and passes through 0
    /// at the edge of that area. Each equation is taken to be false, but for the one that is `met`.
    pub fn margin(&self, met: Option<usize>, at: Point) -> Sample {
        let met = met.map(|equation| self.equations[equation]);
        self.sample(at, |values| self.margin_of(self.outputs[0], met, values))
    }

    fn sample(&self, at: Point, read: impl Fn(&[[f64; 1]]) -> f64) -> Sample {
        let ((value, piece), solving) = self.run(at, |values| {
            let side = |singularity: &Singularity| match *singularity {
                Singularity::Zero(slot) => u32::from(values[slot][0] > 0.0),
                Singularity::Tangent(slot) => (values[slot][0] / PI).round() as i64 as u32,
            };
            let sides = self.singularities.iter().map(side);
            let piece = sides.fold(0, |piece: u32, side| {
                piece.wrapping_mul(3).wrapping_add(side)
            });
            (read(values), piece as u16)
        });
        let cost = self.plain_cost + solving;
        Sample { value, piece, cost }
    }

    /// Hands `then` the value of every operation at a place. It also gives the operations that solving took.
    fn run<T>(&self, at: Point, then: impl FnOnce(&[[f64; 1]]) -> T) -> (T, usize) {
        let run = || self.runner.run([at.x], &[at.y], then);
        match self.runner.tape.bodies.is_empty() {
            true => (run(), 0),
            false => effort::measured(self.share_of(limits::PLANE_OPERATIONS), run),
        }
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

/// The singularities of a tape. One at the 0 of a product or a power is at the 0 of a factor, which changes
/// sign there.
fn singularities(tape: &Tape) -> Vec<Singularity> {
    use Unary::{Abs, Cbrt, Ln, Log2, Log10, Sqrt, Tan};
    let operations = &tape.operations;
    let (mut found, mut is_singular_at_zero) = (Vec::new(), vec![false; operations.len()]);
    let is_below_one =
        |slot: Slot| matches!(operations[slot], Operation::Constant(n) if n.value() < 1.0);
    for (slot, &operation) in operations.iter().enumerate().rev() {
        let is_singular = is_singular_at_zero[slot];
        match operation {
            Operation::Constant(_) => {}
            Operation::Unary(Abs | Sqrt | Cbrt, u) | Operation::Binary(Binary::Power, u, _) => {
                is_singular_at_zero[u] |= is_singular;
            }
            Operation::Binary(Binary::Multiply, ..) => {
                operation.reads(|factor| is_singular_at_zero[factor] |= is_singular)
            }
            _ => found.extend(is_singular.then_some(Singularity::Zero(slot))),
        }
        match operation {
            Operation::Unary(Tan, angle) => found.push(Singularity::Tangent(angle)),
            Operation::Unary(Ln | Log10 | Log2 | Sqrt | Cbrt, u)
            | Operation::Binary(Binary::Divide, _, u) => is_singular_at_zero[u] = true,
            Operation::Binary(Binary::Power, base, n) => {
                is_singular_at_zero[base] |= is_below_one(n)
            }
            _ => {}
        }
    }
    found.truncate(MOST_SINGULARITIES);
    found
}
