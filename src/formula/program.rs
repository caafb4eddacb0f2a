//! Some formulas as functions of their variable alone, ready to be run many times.

use std::any::Any;
use std::sync::OnceLock;

use super::tape::{Operation, Recorder, Slot, Tape};
use crate::curve::{Behaviour, Functions};

/// Formulas whose inputs have been given values. A point counts as two functions, x and then y.
#[derive(Debug)]
pub struct Program {
    tape: Tape,
    outputs: Vec<Slot>,
    is_always_calm: bool,
    /// A longer tape, with the value and two derivatives of each function as its outputs.
    derived: OnceLock<(Tape, Vec<Slot>)>,
}

impl Program {
    pub(super) fn new(tape: &Tape, mut outputs: Vec<Slot>) -> Self {
        let tape = tape.pruned(&mut outputs);
        Self {
            is_always_calm: tape.is_always_calm(),
            tape,
            outputs,
            derived: OnceLock::new(),
        }
    }

    fn derived(&self) -> &(Tape, Vec<Slot>) {
        self.derived.get_or_init(|| {
            let mut recorder = Recorder::after(self.tape.clone());
            let variable = recorder.record(Operation::Variable(0));
            let mut outputs = Vec::new();
            for &value in &self.outputs {
                let first = recorder.derivative(value, variable);
                outputs.extend([value, first, recorder.derivative(first, variable)]);
            }
            (recorder.tape.pruned(&mut outputs), outputs)
        })
    }
}

fn write_rounded(tape: &Tape, outputs: &[Slot], at: f64, held: &[f64], out: &mut [(f64, f64)]) {
    let values = tape.run(at, held);
    let errors = tape.roundings(&values);
    for (out, &slot) in out.iter_mut().zip(outputs) {
        *out = (values[slot], errors[slot]);
    }
}

impl Functions for Program {
    fn count(&self) -> usize {
        self.outputs.len()
    }

    fn values(&self, at: f64, held: &[f64], values: &mut [f64]) {
        let registers = self.tape.run(at, held);
        for (value, &slot) in values.iter_mut().zip(&self.outputs) {
            *value = registers[slot];
        }
    }

    fn jets(&self, at: f64, held: &[f64], jets: &mut [[f64; 3]]) {
        let (tape, outputs) = self.derived();
        let registers = tape.run(at, held);
        for (value, &slot) in jets.as_flattened_mut().iter_mut().zip(outputs) {
            *value = registers[slot];
        }
    }

    fn rounded_values(&self, at: f64, held: &[f64], values: &mut [(f64, f64)]) {
        write_rounded(&self.tape, &self.outputs, at, held, values);
    }

    fn rounded_jets(&self, at: f64, held: &[f64], jets: &mut [[(f64, f64); 3]]) {
        let (tape, outputs) = self.derived();
        write_rounded(tape, outputs, at, held, jets.as_flattened_mut());
    }

    fn behaviour(&self, from: f64, to: f64, held: &[f64]) -> Behaviour {
        match self.is_always_calm {
            true => Behaviour::default(),
            false => self.tape.behaviour(&self.outputs, from, to, held),
        }
    }

    fn cost(&self) -> usize {
        self.tape.cost()
    }

    fn equals(&self, other: &dyn Any) -> bool {
        (other.downcast_ref::<Self>())
            .is_some_and(|other| (&self.tape, &self.outputs) == (&other.tape, &other.outputs))
    }
}
