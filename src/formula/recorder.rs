//! Writes operations onto a tape.

use std::collections::HashMap;

use super::functions::Unary;
use super::limits::{LONG_STEPS, OPERATIONS_IN_A_STEP};
use super::rounding::Edge;
use super::solve::effort;
use super::tape::{Binary, Constant, Operation, Slot, Tape};
use crate::curve::Rounded;

/// A map with a quick hash, since each member of a family is recorded afresh at each step of a slider.
pub(super) type QuickMap<K, V> = HashMap<K, V, foldhash::fast::RandomState>;

/// Adds to a tape. It works out whatever is constant, and never adds the same operation twice.
pub(super) struct Recorder {
    pub tape: Tape,
    slots: QuickMap<Operation, Slot>,
    /// About how many simple operations it has done or recorded.
    pub work: usize,
}

impl Default for Recorder {
    fn default() -> Self {
        const USUAL_LENGTH: usize = 48;
        Self {
            tape: Tape {
                operations: Vec::with_capacity(USUAL_LENGTH),
                ..Tape::default()
            },
            slots: QuickMap::with_capacity_and_hasher(USUAL_LENGTH, Default::default()),
            work: 0,
        }
    }
}

impl Recorder {
    /// One that goes on from the end of a tape.
    pub fn after(tape: Tape) -> Self {
        let slots = tape.operations.iter().copied().zip(0..).collect();
        Self {
            tape,
            slots,
            work: 0,
        }
    }

    pub fn value(&self, slot: Slot) -> Option<f64> {
        self.rounded(slot).map(|constant| constant.value)
    }

    pub fn rounded(&self, slot: Slot) -> Option<Rounded> {
        match self.tape.operations[slot] {
            Operation::Constant(constant) => Some(constant.rounded()),
            _ => None,
        }
    }

    pub fn rounded_or_nan(&self, slot: Slot) -> Rounded {
        self.rounded(slot).unwrap_or(Rounded::exact(f64::NAN))
    }

    pub fn constant(&mut self, value: f64) -> Slot {
        self.rounded_constant(Rounded::written(value))
    }

    pub fn rounded_constant(&mut self, number: Rounded) -> Slot {
        self.keep(Operation::Constant(Constant::new(number)))
    }

    /// The value of a slot that has come to a constant. One that is nothing but rounding error, as sin(π)
    /// is, comes to 0.
    pub fn result(&self, slot: Slot) -> Option<Rounded> {
        let result = self.rounded(slot)?;
        if result.value == 0.0 || !result.may_be_zero() {
            return Some(result);
        }
        // After a long iteration the bound may be as large as the numbers themselves, and then says little.
        let constants = (0..self.tape.operations.len()).filter_map(|slot| self.rounded(slot));
        let mut sizes = constants.filter(|constant| constant.is_known() && constant.has_sign());
        let is_noise = sizes.any(|constant| result.error < 1e-6 * constant.value.abs());
        Some(if is_noise {
            Rounded::exact(0.0)
        } else {
            result
        })
    }

    /// Solves something within the work that is left, and counts what that takes.
    pub fn solving<T>(&mut self, solve: impl FnOnce(&Self) -> T) -> T {
        let left = (LONG_STEPS + 1).saturating_sub(self.work) * OPERATIONS_IN_A_STEP;
        let (found, operations) = effort::measured(left, || solve(self));
        self.work += operations / OPERATIONS_IN_A_STEP;
        found
    }

    /// Works out an operation on constants.
    fn fold(&mut self, operation: Operation) -> Rounded {
        if let Operation::Solve(task, body, list) = operation {
            return self.solving(|this| {
                this.tape
                    .solve(task, body, list, &|slot| this.rounded_or_nan(slot))
            });
        }
        let read = |slot| self.rounded_or_nan(slot);
        let found = self.tape.apply_rounded(operation, read, Edge::InDoubt);
        let mut is_exact = matches!(operation, Operation::Binary(..) | Operation::Unary(..));
        operation.reads(|slot| is_exact &= read(slot).error == 0.0);
        match found.value.is_nan() {
            true => self.tape.apply_rounded(operation, read, Edge::Reached),
            // Arithmetic on whole numbers and halves is exact as long as it gives such numbers.
            false if is_exact => Rounded::written(found.value),
            false => found,
        }
    }

    pub fn unary(&mut self, function: Unary, u: Slot) -> Slot {
        self.record(Operation::Unary(function, u))
    }

    pub fn binary(&mut self, binary: Binary, a: Slot, b: Slot) -> Slot {
        self.record(Operation::Binary(binary, a, b))
    }

    pub fn length(&mut self, point: [Slot; 2]) -> Slot {
        let [x, y] = point.map(|slot| self.binary(Binary::Multiply, slot, slot));
        let square = self.binary(Binary::Add, x, y);
        self.unary(Unary::Sqrt, square)
    }

    pub fn select(&mut self, test: Slot, yes: Slot, no: Slot) -> Slot {
        self.record(Operation::Select(test, yes, no))
    }

    pub fn record(&mut self, operation: Operation) -> Slot {
        self.work += self.tape.cost_of(operation);
        let mut is_constant = !matches!(operation, Operation::Variable(_) | Operation::List(..));
        let mut check = |slot| is_constant &= self.value(slot).is_some();
        match operation {
            Operation::Solve(.., list) => self.tape.operands(list).for_each(&mut check),
            _ => operation.reads(check),
        }
        if is_constant {
            let found = self.fold(operation);
            return self.rounded_constant(found);
        }
        match operation {
            Operation::Binary(binary, a, b) => match (binary, self.value(a), self.value(b)) {
                (Binary::Add, Some(0.0), _) | (Binary::Multiply | Binary::Scale, Some(1.0), _) => b,
                (Binary::Add | Binary::Subtract, _, Some(0.0)) => a,
                (
                    Binary::Multiply | Binary::Scale | Binary::Divide | Binary::Power,
                    _,
                    Some(1.0),
                ) => a,
                (Binary::Scale, Some(0.0), _) | (Binary::Scale, _, Some(0.0)) => self.constant(0.0),
                (Binary::Power, _, Some(0.0)) => self.constant(1.0),
                _ => self.keep(operation),
            },
            Operation::Select(test, a, b) => match self.value(test) {
                Some(0.0) => b,
                Some(1.0) => a,
                _ => self.keep(operation),
            },
            _ => self.keep(operation),
        }
    }

    fn keep(&mut self, operation: Operation) -> Slot {
        let operations = &mut self.tape.operations;
        *self.slots.entry(operation).or_insert_with(|| {
            operations.push(operation);
            operations.len() - 1
        })
    }

    /// Records again all that `outputs` need, with the slot `old` replaced by `new`. They are given their
    /// new slots.
    pub fn substitute(&mut self, outputs: &mut [Slot], old: Slot, new: Slot) {
        let mut moved = QuickMap::from_iter([(old, new)]);
        for slot in self.needed_by(outputs, old + 1) {
            let operation = self.tape.operations[slot];
            let again = operation.map(|read| moved.get(&read).copied().unwrap_or(read));
            if again != operation {
                moved.insert(slot, self.record(again));
            }
        }
        for output in outputs {
            *output = moved.get(output).copied().unwrap_or(*output);
        }
    }

    /// The slots from `first` on that `outputs` need, in order.
    pub fn needed_by(&mut self, outputs: &[Slot], first: Slot) -> Vec<Slot> {
        let mut waiting = std::collections::BTreeSet::from_iter(outputs.iter().copied());
        let mut needed = Vec::new();
        while let Some(slot) = waiting.pop_last().filter(|&slot| slot >= first) {
            self.tape.operations[slot].reads(|read| _ = waiting.insert(read));
            needed.push(slot);
        }
        self.work += needed.len();
        needed.reverse();
        needed
    }
}
