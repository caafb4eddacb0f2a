//! A flat list of operations on numbers, each of which reads only those before it.

use std::collections::HashMap;
use std::sync::Arc;

use super::functions::{self, Unary};
use super::rounding::Edge;
use super::values::{Along, CurveValues};
use crate::curve::{Data, Rounded};

/// The place of an operation in a [`Tape`].
pub(super) type Slot = usize;

/// A map with a quick hash, since each member of a family is recorded afresh at each step of a slider.
pub(super) type QuickMap<K, V> = HashMap<K, V, foldhash::fast::RandomState>;

/// The bits of a number, and of the bound on its error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Constant([u64; 2]);

impl Constant {
    pub fn value(self) -> f64 {
        f64::from_bits(self.0[0])
    }

    pub fn rounded(self) -> Rounded {
        let [value, error] = self.0.map(f64::from_bits);
        Rounded { value, error }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    /// A product in which an exact zero wins over an infinity, as the chain rule needs at `sqrt(0)`.
    Scale,
    Divide,
    Power,
    Choose,
    Atan2,
}

/// An operation. Sets and curves are indices into the tape's lists of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Constant(Constant),
    Variable(usize),
    Unary(Unary, Slot),
    Binary(Binary, Slot, Slot),
    /// The second if the first is not 0, and else the third.
    Select(Slot, Slot, Slot),
    DataPoint {
        set: usize,
        axis: usize,
        number: Slot,
    },
    Along {
        curve: usize,
        along: Along,
        order: u8,
        at: Slot,
    },
    Area {
        curve: usize,
        from: Slot,
        to: Slot,
    },
}

impl Operation {
    /// The same operation on other slots.
    pub fn map(self, mut new: impl FnMut(Slot) -> Slot) -> Self {
        match self {
            Self::Constant(_) | Self::Variable(_) => self,
            Self::Unary(function, u) => Self::Unary(function, new(u)),
            Self::Binary(binary, a, b) => Self::Binary(binary, new(a), new(b)),
            Self::Select(test, a, b) => Self::Select(new(test), new(a), new(b)),
            Self::DataPoint { set, axis, number } => Self::DataPoint {
                set,
                axis,
                number: new(number),
            },
            Self::Along {
                curve,
                along,
                order,
                at,
            } => Self::Along {
                curve,
                along,
                order,
                at: new(at),
            },
            Self::Area { curve, from, to } => Self::Area {
                curve,
                from: new(from),
                to: new(to),
            },
        }
    }

    /// Hands `read` each slot that it reads.
    pub fn reads(self, mut read: impl FnMut(Slot)) {
        self.map(|slot| {
            read(slot);
            slot
        });
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tape {
    pub operations: Vec<Operation>,
    pub sets: Vec<Data>,
    pub curves: Vec<Arc<dyn CurveValues>>,
}

impl PartialEq for Tape {
    fn eq(&self, other: &Self) -> bool {
        let curves = self.curves.iter().zip(&other.curves);
        (&self.operations, &self.sets) == (&other.operations, &other.sets)
            && curves
                .into_iter()
                .all(|(own, other)| Arc::ptr_eq(own, other))
    }
}

impl Tape {
    /// The value of an operation, given that of each slot that it reads.
    #[inline(always)]
    pub fn apply(&self, operation: Operation, value: impl Fn(Slot) -> f64) -> f64 {
        match operation {
            Operation::Constant(constant) => constant.value(),
            Operation::Variable(_) => f64::NAN,
            Operation::Unary(function, u) => function.of(value(u)),
            Operation::Binary(binary, a, b) => {
                let (a, b) = (value(a), value(b));
                match binary {
                    Binary::Add => a + b,
                    Binary::Subtract => a - b,
                    Binary::Scale if a == 0.0 || b == 0.0 => 0.0,
                    Binary::Multiply | Binary::Scale => a * b,
                    Binary::Divide => a / b,
                    Binary::Power if b == 2.0 => a * a,
                    Binary::Power => a.powf(b),
                    Binary::Choose => functions::choose(a, b),
                    Binary::Atan2 => a.atan2(b),
                }
            }
            Operation::Select(test, a, b) => match value(test) {
                test if test.is_nan() => test,
                0.0 => value(b),
                _ => value(a),
            },
            Operation::DataPoint { set, axis, number } => {
                let column = [self.sets[set].xs(), self.sets[set].ys()][axis];
                let number = functions::whole(value(number)).filter(|&number| number >= 1.0);
                let found = number.and_then(|number| column.get(number as usize - 1));
                found.copied().unwrap_or(f64::NAN)
            }
            Operation::Along {
                curve,
                along,
                order,
                at,
            } => self.curves[curve].along(along, order, value(at)),
            Operation::Area { curve, from, to } => {
                let [from, to] = [from, to].map(|end| Rounded::exact(value(end)));
                self.curves[curve].area(from, to).value
            }
        }
    }

    /// About how many simple operations one of its own comes to.
    fn cost_of(&self, operation: Operation) -> usize {
        match operation {
            Operation::Constant(_) | Operation::Variable(_) => 0,
            Operation::Along { curve, .. } => self.curves[curve].cost(),
            Operation::Area { curve, .. } => 50 * self.curves[curve].cost(),
            _ => 1,
        }
    }

    pub fn cost(&self) -> usize {
        self.operations.iter().map(|&op| self.cost_of(op)).sum()
    }

    /// Only the operations that `outputs` need. The outputs are given their new slots.
    pub fn pruned(&self, outputs: &mut [Slot]) -> Self {
        let mut is_needed = vec![false; self.operations.len()];
        outputs.iter().for_each(|&slot| is_needed[slot] = true);
        for (slot, operation) in self.operations.iter().enumerate().rev() {
            if is_needed[slot] {
                operation.reads(|read| is_needed[read] = true);
            }
        }
        let mut operations = Vec::with_capacity(is_needed.len());
        let mut moved = vec![0; is_needed.len()];
        for slot in (0..moved.len()).filter(|&slot| is_needed[slot]) {
            moved[slot] = operations.len();
            operations.push(self.operations[slot].map(|read| moved[read]));
        }
        outputs.iter_mut().for_each(|slot| *slot = moved[*slot]);
        let reads_outside = operations.iter().any(|operation| {
            use Operation::{Along, Area, DataPoint};
            matches!(operation, DataPoint { .. } | Along { .. } | Area { .. })
        });
        Self {
            operations,
            sets: if reads_outside {
                self.sets.clone()
            } else {
                Vec::new()
            },
            curves: if reads_outside {
                self.curves.clone()
            } else {
                Vec::new()
            },
        }
    }
}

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

    pub fn constant(&mut self, value: f64) -> Slot {
        self.rounded_constant(Rounded::written(value))
    }

    pub fn rounded_constant(&mut self, Rounded { value, error }: Rounded) -> Slot {
        self.keep(Operation::Constant(Constant(
            [value, error].map(f64::to_bits),
        )))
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

    /// Works out an operation on constants.
    fn fold(&self, operation: Operation) -> Rounded {
        let read = |slot| self.rounded(slot).unwrap_or(Rounded::exact(f64::NAN));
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

    pub fn record(&mut self, operation: Operation) -> Slot {
        self.work += self.tape.cost_of(operation);
        let mut is_constant = !matches!(operation, Operation::Variable(_));
        operation.reads(|slot| is_constant &= self.value(slot).is_some());
        if is_constant {
            return self.rounded_constant(self.fold(operation));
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
