//! A tape in the form that runs fastest, for one that will be run many times.

use smallvec::SmallVec;

use super::rounding::Edge;
use super::tape::{Binary, Operation, Slot, Tape};
use crate::curve::Rounded;

/// The registers of a tape of up to this many operations are kept on the stack.
const SHORT: usize = 40;

/// What a step does. Arithmetic, which is most of a tape, is told apart at one glance.
#[derive(Clone, Copy, Debug)]
enum Code {
    Variable,
    Held(usize),
    Add(Slot, Slot),
    Subtract(Slot, Slot),
    Multiply(Slot, Slot),
    Scale(Slot, Slot),
    Divide(Slot, Slot),
    Cube(Slot),
    /// Whatever the tape has in this slot.
    Other,
}

#[derive(Debug)]
pub(super) struct Runner {
    pub tape: Tape,
    constants: Vec<(Slot, Rounded)>,
    /// Every other operation, in order.
    steps: Vec<(Slot, Code)>,
}

impl Runner {
    pub fn new(tape: Tape) -> Self {
        let is = |slot: Slot, number: f64| matches!(tape.operations[slot], Operation::Constant(n) if n.rounded() == Rounded::exact(number));
        let count = tape.operations.len();
        let (mut constants, mut steps) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for (slot, &operation) in tape.operations.iter().enumerate() {
            let code = match operation {
                Operation::Constant(constant) => {
                    constants.push((slot, constant.rounded()));
                    continue;
                }
                Operation::Variable(0) => Code::Variable,
                Operation::Variable(index) => Code::Held(index - 1),
                Operation::Binary(Binary::Scale, a, b) => Code::Scale(a, b),
                Operation::Binary(Binary::Add, a, b) => Code::Add(a, b),
                Operation::Binary(Binary::Subtract, a, b) => Code::Subtract(a, b),
                Operation::Binary(Binary::Multiply, a, b) => Code::Multiply(a, b),
                Operation::Binary(Binary::Divide, a, b) => Code::Divide(a, b),
                Operation::Binary(Binary::Power, a, b) if is(b, 2.0) => Code::Multiply(a, a),
                Operation::Binary(Binary::Power, a, b) if is(b, 3.0) => Code::Cube(a),
                _ => Code::Other,
            };
            steps.push((slot, code));
        }
        Self {
            tape,
            constants,
            steps,
        }
    }

    /// Hands `then` the value of every operation at each of `N` values of the first variable. The other
    /// variables are `held`.
    #[inline]
    pub fn run<const N: usize, T>(
        &self,
        at: [f64; N],
        held: &[f64],
        then: impl FnOnce(&[[f64; N]]) -> T,
    ) -> T {
        let count = self.tape.operations.len();
        let (mut short, mut longer, mut long);
        let registers: &mut [[f64; N]] = if count <= SHORT {
            short = [[0.0; N]; SHORT];
            &mut short[..count]
        } else if count <= 4 * SHORT {
            longer = [[0.0; N]; 4 * SHORT];
            &mut longer[..count]
        } else {
            long = vec![[0.0; N]; count];
            &mut long
        };
        self.fill(registers, at, held);
        then(registers)
    }

    /// The same at one value, with a bound on the error in each operation.
    pub fn run_rounded(&self, at: Rounded, held: &[Rounded], then: impl FnOnce(&[Rounded])) {
        let edge = match at.error > 0.0 {
            true => Edge::Reached,
            false => Edge::InDoubt,
        };
        let mut registers = SmallVec::<[Rounded; 128]>::new();
        registers.resize(self.tape.operations.len(), Rounded::default());
        let values = &mut registers[..];
        for &(slot, constant) in &self.constants {
            values[slot] = constant;
        }
        for &(slot, code) in &self.steps {
            values[slot] = match code {
                Code::Variable => at,
                Code::Held(index) => held.get(index).copied().unwrap_or(Rounded::exact(f64::NAN)),
                Code::Add(a, b) => values[a] + values[b],
                Code::Subtract(a, b) => values[a] - values[b],
                Code::Multiply(a, b) => values[a] * values[b],
                Code::Scale(a, b) if let Some(product) = values[a].usual_product(values[b]) => {
                    product
                }
                Code::Divide(a, b) => values[a] / values[b],
                Code::Cube(a) => values[a] * values[a] * values[a],
                _ => {
                    (self.tape).apply_rounded(self.tape.operations[slot], |read| values[read], edge)
                }
            };
        }
        then(values);
    }

    fn fill<const N: usize>(&self, values: &mut [[f64; N]], at: [f64; N], held: &[f64]) {
        use std::array::from_fn;
        for &(slot, constant) in &self.constants {
            values[slot] = [constant.value; N];
        }
        for &(slot, code) in &self.steps {
            values[slot] = match code {
                Code::Variable => at,
                Code::Add(a, b) => from_fn(|lane| values[a][lane] + values[b][lane]),
                Code::Subtract(a, b) => from_fn(|lane| values[a][lane] - values[b][lane]),
                Code::Multiply(a, b) => from_fn(|lane| values[a][lane] * values[b][lane]),
                Code::Divide(a, b) => from_fn(|lane| values[a][lane] / values[b][lane]),
                Code::Held(index) => [held.get(index).copied().unwrap_or(f64::NAN); N],
                Code::Scale(..) | Code::Cube(_) | Code::Other => match self.tape.operations[slot] {
                    Operation::Unary(function, u) => from_fn(|lane| function.of(values[u][lane])),
                    other => from_fn(|lane| self.tape.apply(other, |read| values[read][lane])),
                },
            };
        }
    }
}
