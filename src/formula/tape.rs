//! A flat list of operations on numbers, each of which reads only those before it.

use std::collections::HashMap;
use std::sync::Arc;

use smallvec::SmallVec;

use super::functions::{self, Unary};
use super::values::{Along, CurveValues};
use crate::curve::Data;

/// The place of an operation in a [`Tape`].
pub(super) type Slot = usize;

/// A map with a quick hash, since each member of a family is recorded afresh at each step of a slider.
pub(super) type QuickMap<K, V> = HashMap<K, V, foldhash::fast::RandomState>;

/// A number for each operation of a tape.
pub(super) type Registers = SmallVec<[f64; 48]>;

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
    /// The bits of a number.
    Constant(u64),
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
            Operation::Constant(bits) => f64::from_bits(bits),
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
            Operation::Area { curve, from, to } => self.curves[curve].area(value(from), value(to)),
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
        match self.tape.operations[slot] {
            Operation::Constant(bits) => Some(f64::from_bits(bits)),
            _ => None,
        }
    }

    pub fn constant(&mut self, value: f64) -> Slot {
        self.keep(Operation::Constant(value.to_bits()))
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
            let value = |slot| self.value(slot).unwrap_or(f64::NAN);
            return self.constant(self.tape.apply(operation, value));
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

    /// Records again all that `output` needs, with each slot of `swaps` replaced by its partner.
    pub fn substituted(&mut self, output: Slot, swaps: &[(Slot, Slot)]) -> Slot {
        let mut new: QuickMap<Slot, Slot> = swaps.iter().copied().collect();
        for slot in self.needed_by(output, swaps.iter().map(|swap| swap.0).min().unwrap_or(0)) {
            if !new.contains_key(&slot) {
                let operation = self.tape.operations[slot];
                let again = operation.map(|read| new.get(&read).copied().unwrap_or(read));
                new.insert(
                    slot,
                    if again == operation {
                        slot
                    } else {
                        self.record(again)
                    },
                );
            }
        }
        new.get(&output).copied().unwrap_or(output)
    }

    /// The slots from `first` on that `output` needs, in order.
    pub fn needed_by(&mut self, output: Slot, first: Slot) -> Vec<Slot> {
        let mut waiting = std::collections::BTreeSet::from([output]);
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
