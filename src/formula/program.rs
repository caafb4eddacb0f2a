//! Some formulas as functions of their variable alone, ready to be run many times.

use std::any::Any;
use std::iter::zip;
use std::sync::OnceLock;

use super::limits;
use super::recorder::Recorder;
use super::recurrence::OUT_OF_REACH;
use super::runner::Runner;
use super::solve::effort;
use super::tape::{Body, Operation, Slot, Tape};
use crate::curve::{Behaviour, Functions, Point, Rounded};

/// Formulas whose inputs have been given values. A point counts as two functions, x and then y.
#[derive(Debug)]
pub struct Program {
    runner: Runner,
    outputs: Vec<Slot>,
    /// In a differential equation, how fast each held number changes with the variable.
    rates: Vec<Slot>,
    suspects: Vec<Slot>,
    /// The program of the functions' derivatives.
    derived: OnceLock<Box<Program>>,
    /// About how many operations a value takes.
    cost: usize,
}

impl Program {
    pub(super) fn new(tape: &Tape, mut outputs: Vec<Slot>) -> Self {
        let tape = tape.pruned(&mut outputs);
        Self {
            suspects: tape.suspects(),
            cost: tape.cost(),
            runner: Runner::new(tape),
            outputs,
            rates: Vec::new(),
            derived: OnceLock::new(),
        }
    }

    /// Makes its functions the rates of its held numbers. Their derivatives are then taken along a solution.
    pub fn into_equation(self) -> Self {
        let rates = self.outputs.clone();
        Self { rates, ..self }
    }

    /// The program of the derivatives of this order. Each is longer than the one before, so from some order
    /// on they have no value.
    fn derived(&self, order: usize) -> &Self {
        (0..order).fold(self, |program, lower| {
            program.derived.get_or_init(|| {
                let tape = &program.runner.tape;
                let mut recorder = Recorder::after(tape.clone());
                let is_too_long = lower >= 2 && tape.operations.len() > limits::OPERATIONS;
                let outputs = program.outputs.iter().map(|&output| match is_too_long {
                    true => recorder.constant(f64::NAN),
                    false => recorder.total_derivative(output, &program.rates),
                });
                let outputs = outputs.chain(program.rates.iter().copied()).collect();
                let mut derived = Box::new(Self::new(&recorder.tape, outputs));
                derived.rates = derived.outputs.split_off(program.outputs.len());
                derived
            })
        })
    }

    /// Tries its integrals, roots and extremes at a few places in a range. The most operations that they take
    /// are added to its cost, and given back.
    pub(super) fn weigh_solving(&mut self, (from, to): (f64, f64), variables: usize) -> usize {
        const PARTS: u32 = 7;
        const HALVINGS: i32 = 12;
        if self.runner.tape.bodies.is_empty() {
            return 0;
        }
        let trial = |share: f64| {
            let at = from + share.clamp(0.0, 1.0) * (to - from);
            let run = || self.runner.run([at], &vec![at; variables], |_| ());
            (effort::measured(limits::SOLVING, run).1, share)
        };
        let harder = |a: (usize, f64), b: (usize, f64)| if b.0 > a.0 { b } else { a };
        let even = (0..=PARTS).map(|part| trial(f64::from(part) / f64::from(PARTS)));
        // The work often grows without bound towards one place, so the trials close in on the hardest.
        let (most, _) = (1..=HALVINGS).fold(even.fold((0, 0.0), harder), |hardest, halving| {
            let step = 0.5_f64.powi(halving) / f64::from(PARTS);
            [hardest.1 - step, hardest.1 + step]
                .map(trial)
                .into_iter()
                .fold(hardest, harder)
        });
        self.cost += most;
        most
    }

    /// Whether a value here needs more steps of a recurrence than have been written out.
    pub(super) fn is_out_of_reach(&self, at: f64) -> bool {
        let tape = &self.runner.tape;
        let is_live = self
            .runner
            .run([at; 3], &[], |samples| tape.live(&self.outputs, samples));
        zip(&tape.operations, is_live)
            .any(|(&operation, is_live)| is_live && operation == OUT_OF_REACH)
    }

    /// The same graph or path among the logarithms of x, of y or of both.
    pub fn in_logarithms(&self, [of_x, of_y]: [bool; 2]) -> Self {
        let (mut recorder, mut outputs) = (
            Recorder::after(self.runner.tape.clone()),
            self.outputs.clone(),
        );
        if let [x, _] = &mut outputs[..] {
            *x = recorder.taken(*x, of_x);
        } else {
            let variable = recorder.record(Operation::Variable(0));
            let x = recorder.raised(variable, of_x);
            recorder.substitute(&mut outputs, variable, x);
        }
        let y = outputs.len() - 1;
        outputs[y] = recorder.taken(outputs[y], of_y);
        Self::new(&recorder.tape, outputs)
    }

    /// Writes the value and the first two derivatives of each function.
    pub fn jets(&self, at: f64, held: &[f64], jets: &mut [[f64; 3]]) {
        for order in 0..3 {
            let program = self.derived(order);
            program.runner.run([at], held, |values| {
                for (jet, &slot) in jets.iter_mut().zip(&program.outputs) {
                    [jet[order]] = values[slot];
                }
            });
        }
    }
}

impl Body for Program {
    fn output(&self) -> (&Tape, Slot) {
        (&self.runner.tape, self.outputs[0])
    }

    fn behaviour_at(&self, places: [f64; 3], held: [&[f64]; 3]) -> Behaviour {
        if self.suspects.is_empty() {
            return Behaviour::default();
        }
        let mut samples = vec![[0.0; 3]; self.runner.tape.operations.len()];
        for (nth, (at, held)) in zip(places, held).enumerate() {
            self.runner.run([at], held, |values| {
                zip(&mut samples, values).for_each(|(all, [own])| all[nth] = *own);
            });
        }
        (self.runner.tape).behaviour(&self.outputs, &self.suspects, &samples)
    }
}

impl Functions for Program {
    fn count(&self) -> usize {
        self.outputs.len()
    }

    fn derivatives(&self, order: usize, at: f64, held: &[f64], out: &mut [f64]) {
        let program = self.derived(order);
        program.runner.run([at], held, |values| {
            for (out, &slot) in out.iter_mut().zip(&program.outputs) {
                [*out] = values[slot];
            }
        });
    }

    fn rounded(&self, order: usize, at: Rounded, held: &[Rounded], out: &mut [Rounded]) {
        let program = self.derived(order);
        program.runner.run_rounded(at, held, |values| {
            for (out, &slot) in out.iter_mut().zip(&program.outputs) {
                *out = values[slot];
            }
        });
    }

    fn behaviour(&self, from: f64, to: f64, held: &[f64]) -> Behaviour {
        if self.suspects.is_empty() {
            return Behaviour::default();
        }
        let Self {
            runner, outputs, ..
        } = self;
        let judge = |samples: &[[f64; 3]]| runner.tape.behaviour(outputs, &self.suspects, samples);
        runner.run([from, from.midpoint(to), to], held, judge)
    }

    fn behaviour_along(&self, from: f64, to: f64, held: [Point; 3]) -> Behaviour {
        let [first, middle, last] = held.map(|held| [held.x, held.y]);
        self.behaviour_at([from, from.midpoint(to), to], [&first, &middle, &last])
    }

    fn cost(&self) -> usize {
        self.cost
    }

    fn equals(&self, other: &dyn Any) -> bool {
        (other.downcast_ref::<Self>()).is_some_and(|other| {
            (&self.runner.tape, &self.outputs) == (&other.runner.tape, &other.outputs)
        })
    }
}
