//! Some formulas as functions of their variable alone, ready to be run many times.

use std::any::Any;
use std::sync::OnceLock;

use super::runner::Runner;
use super::tape::{Operation, Recorder, Slot, Tape};
use crate::curve::{Behaviour, Functions};

/// Formulas whose inputs have been given values. A point counts as two functions, x and then y.
#[derive(Debug)]
pub struct Program {
    runner: Runner,
    outputs: Vec<Slot>,
    suspects: Vec<Slot>,
    /// A longer tape, with the value and two derivatives of each function as its outputs.
    derived: OnceLock<(Runner, Vec<Slot>)>,
}

impl Program {
    pub(super) fn new(tape: &Tape, mut outputs: Vec<Slot>) -> Self {
        let tape = tape.pruned(&mut outputs);
        Self {
            suspects: tape.suspects(),
            runner: Runner::new(tape),
            outputs,
            derived: OnceLock::new(),
        }
    }

    fn derived(&self) -> &(Runner, Vec<Slot>) {
        self.derived.get_or_init(|| {
            let mut recorder = Recorder::after(self.runner.tape.clone());
            let variable = recorder.record(Operation::Variable(0));
            let mut outputs = Vec::new();
            for &value in &self.outputs {
                let first = recorder.derivative(value, variable);
                outputs.extend([value, first, recorder.derivative(first, variable)]);
            }
            (Runner::new(recorder.tape.pruned(&mut outputs)), outputs)
        })
    }
}

fn write(runner: &Runner, outputs: &[Slot], at: f64, held: &[f64], out: &mut [f64]) {
    runner.run([at], held, |values| {
        for (out, &slot) in out.iter_mut().zip(outputs) {
            [*out] = values[slot];
        }
    });
}

fn write_rounded(runner: &Runner, outputs: &[Slot], at: f64, held: &[f64], out: &mut [(f64, f64)]) {
    runner.run([at], held, |values| {
        let values = values.as_flattened();
        let errors = runner.tape.roundings(values);
        for (out, &slot) in out.iter_mut().zip(outputs) {
            *out = (values[slot], errors[slot]);
        }
    });
}

impl Functions for Program {
    fn count(&self) -> usize {
        self.outputs.len()
    }

    fn values(&self, at: f64, held: &[f64], values: &mut [f64]) {
        write(&self.runner, &self.outputs, at, held, values);
    }

    fn jets(&self, at: f64, held: &[f64], jets: &mut [[f64; 3]]) {
        let (runner, outputs) = self.derived();
        write(runner, outputs, at, held, jets.as_flattened_mut());
    }

    fn rounded_values(&self, at: f64, held: &[f64], values: &mut [(f64, f64)]) {
        write_rounded(&self.runner, &self.outputs, at, held, values);
    }

    fn rounded_jets(&self, at: f64, held: &[f64], jets: &mut [[(f64, f64); 3]]) {
        let (runner, outputs) = self.derived();
        write_rounded(runner, outputs, at, held, jets.as_flattened_mut());
    }

    fn behaviour(&self, from: f64, to: f64, held: &[f64]) -> Behaviour {
        match self.suspects.is_empty() {
            true => Behaviour::default(),
            false => self
                .runner
                .run([from, from.midpoint(to), to], held, |samples| {
                    self.runner
                        .tape
                        .behaviour(&self.outputs, &self.suspects, samples)
                }),
        }
    }

    fn cost(&self) -> usize {
        self.runner.tape.cost()
    }

    fn equals(&self, other: &dyn Any) -> bool {
        (other.downcast_ref::<Self>()).is_some_and(|other| {
            (&self.runner.tape, &self.outputs) == (&other.runner.tape, &other.outputs)
        })
    }
}
