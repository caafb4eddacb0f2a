//! A tape in the form that runs fastest, for one that will be run many times.

use super::tape::{Binary, Operation, Slot, Tape};

/// The registers of a tape of up to this many operations are kept on the stack.
const SHORT: usize = 40;

/// What a step does. Arithmetic, which is most of a tape, is told apart at one glance.
#[derive(Clone, Copy, Debug)]
enum Code {
    Variable,
    Add(Slot, Slot),
    Subtract(Slot, Slot),
    Multiply(Slot, Slot),
    Divide(Slot, Slot),
    /// Whatever the tape has in this slot.
    Other,
}

#[derive(Debug)]
pub(super) struct Runner {
    pub tape: Tape,
    constants: Vec<(Slot, f64)>,
    /// Every other operation, in order.
    steps: Vec<(Slot, Code)>,
}

impl Runner {
    pub fn new(tape: Tape) -> Self {
        let is_two = |slot: Slot| matches!(tape.operations[slot], Operation::Constant(n) if n.value() == 2.0);
        let count = tape.operations.len();
        let (mut constants, mut steps) = (Vec::with_capacity(count), Vec::with_capacity(count));
        for (slot, &operation) in tape.operations.iter().enumerate() {
            let code = match operation {
                Operation::Constant(constant) => {
                    constants.push((slot, constant.value()));
                    continue;
                }
                Operation::Variable(0) => Code::Variable,
                Operation::Binary(Binary::Add, a, b) => Code::Add(a, b),
                Operation::Binary(Binary::Subtract, a, b) => Code::Subtract(a, b),
                Operation::Binary(Binary::Multiply, a, b) => Code::Multiply(a, b),
                Operation::Binary(Binary::Divide, a, b) => Code::Divide(a, b),
                Operation::Binary(Binary::Power, a, b) if is_two(b) => Code::Multiply(a, a),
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
        let (mut short, mut long);
        let registers: &mut [[f64; N]] = if count <= SHORT {
            short = [[0.0; N]; SHORT];
            &mut short[..count]
        } else {
            long = vec![[0.0; N]; count];
            &mut long
        };
        self.fill(registers, at, held);
        then(registers)
    }

    fn fill<const N: usize>(&self, values: &mut [[f64; N]], at: [f64; N], held: &[f64]) {
        use std::array::from_fn;
        for &(slot, value) in &self.constants {
            values[slot] = [value; N];
        }
        for &(slot, code) in &self.steps {
            values[slot] = match code {
                Code::Variable => at,
                Code::Add(a, b) => from_fn(|lane| values[a][lane] + values[b][lane]),
                Code::Subtract(a, b) => from_fn(|lane| values[a][lane] - values[b][lane]),
                Code::Multiply(a, b) => from_fn(|lane| values[a][lane] * values[b][lane]),
                Code::Divide(a, b) => from_fn(|lane| values[a][lane] / values[b][lane]),
                Code::Other => match self.tape.operations[slot] {
                    Operation::Variable(index) => {
                        [held.get(index - 1).copied().unwrap_or(f64::NAN); N]
                    }
                    Operation::Unary(function, u) => from_fn(|lane| function.of(values[u][lane])),
                    other => from_fn(|lane| self.tape.apply(other, |read| values[read][lane])),
                },
            };
        }
    }
}
