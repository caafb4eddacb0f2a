//! A flat list of operations on numbers, each of which reads only those before it.

use std::iter::zip;
use std::sync::Arc;

use smallvec::SmallVec;

use super::functions::{self, Unary};
use super::solve::Task;
use super::values::{Along, CurveValues};
use crate::curve::{Behaviour, Data, Functions, Rounded};

/// The place of an operation in a [`Tape`].
pub(super) type Slot = usize;

/// The bits of a number, and of the bound on its error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Constant([u64; 2]);

impl Constant {
    pub fn new(Rounded { value, error }: Rounded) -> Self {
        Self([value, error].map(f64::to_bits))
    }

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
    /// The first number is its order, which is a constant.
    Polygamma,
    /// 1 if a distance is next to nothing at a place, and otherwise 0. Its step counts as no break.
    IsNegligible,
}

/// The x or the y of a data set's points. The set is an index into the tape's list of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Column {
    pub set: usize,
    pub axis: usize,
}

/// An operation. A curve is an index into the tape's list of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Constant(Constant),
    Variable(usize),
    Unary(Unary, Slot),
    Binary(Binary, Slot, Slot),
    /// The second if the first is not 0, and else the third.
    Select(Slot, Slot, Slot),
    /// The entry of a column that has this number.
    DataPoint(Column, Slot),
    /// A curve's function, and the order of its derivative, at a place.
    Along(usize, Along, u8, Slot),
    /// The area under a curve, from one x to another, with the logarithms that the curve holds.
    Area(usize, Slot, Slot, [bool; 2]),
    /// An integral, a root or a peak of the body with this index, and the list of its operands.
    Solve(Task, usize, Slot),
    /// One operand and then the rest, which are another list or the last operand. It has no value.
    List(Slot, Slot),
}

/// The function that an [`Operation::Solve`] works on.
pub(super) trait Body: Functions {
    /// Its tape, and the slot of its value there.
    fn output(&self) -> (&Tape, Slot);
    /// What it may do on a stretch along which all its variables change, given their values at three places.
    fn behaviour_at(&self, places: [f64; 3], held: [&[f64]; 3]) -> Behaviour;
}

impl Operation {
    /// The same operation on other slots.
    pub fn map(self, mut new: impl FnMut(Slot) -> Slot) -> Self {
        match self {
            Self::Constant(_) | Self::Variable(_) => self,
            Self::Unary(function, u) => Self::Unary(function, new(u)),
            Self::Binary(binary, a, b) => Self::Binary(binary, new(a), new(b)),
            Self::Select(test, a, b) => Self::Select(new(test), new(a), new(b)),
            Self::DataPoint(column, number) => Self::DataPoint(column, new(number)),
            Self::Along(curve, along, order, at) => Self::Along(curve, along, order, new(at)),
            Self::Area(curve, from, to, logarithms) => {
                Self::Area(curve, new(from), new(to), logarithms)
            }
            Self::Solve(task, body, list) => Self::Solve(task, body, new(list)),
            Self::List(first, rest) => Self::List(new(first), new(rest)),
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
    pub bodies: Vec<Arc<dyn Body>>,
}

impl PartialEq for Tape {
    fn eq(&self, other: &Self) -> bool {
        let mut curves = self.curves.iter().zip(&other.curves);
        (&self.operations, &self.sets) == (&other.operations, &other.sets)
            && curves.all(|(own, other)| Arc::ptr_eq(own, other))
            && zip(&self.bodies, &other.bodies).all(|(own, other)| own.output() == other.output())
    }
}

impl Tape {
    /// The value of an operation, given that of each slot that it reads.
    #[inline(always)]
    pub fn apply(&self, operation: Operation, value: impl Fn(Slot) -> f64) -> f64 {
        match operation {
            Operation::Constant(constant) => constant.value(),
            Operation::Variable(_) | Operation::List(..) => f64::NAN,
            Operation::Solve(task, body, list) => {
                self.solve(task, body, list, &|slot| Rounded::exact(value(slot)))
                    .value
            }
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
                    Binary::IsNegligible => f64::from(a.abs() <= 1e-11 * (1.0 + b.abs())),
                    Binary::Polygamma => functions::polygamma(a, b),
                }
            }
            Operation::Select(test, a, b) => match value(test) {
                test if test.is_nan() => test,
                0.0 => value(b),
                _ => value(a),
            },
            Operation::DataPoint(Column { set, axis }, number) => {
                let column = [self.sets[set].xs(), self.sets[set].ys()][axis];
                let number = functions::whole(value(number)).filter(|&number| number >= 1.0);
                let found = number.and_then(|number| column.get(number as usize - 1));
                found.copied().unwrap_or(f64::NAN)
            }
            Operation::Along(curve, along, order, at) => {
                self.curves[curve].along(along, order, value(at))
            }
            Operation::Area(curve, from, to, logarithms) => {
                let [from, to] = [from, to].map(|end| Rounded::exact(value(end)));
                self.curves[curve].area(from, to, logarithms).value
            }
        }
    }

    /// The slots in a list.
    pub fn operands(&self, list: Slot) -> impl Iterator<Item = Slot> {
        let mut next = Some(list);
        std::iter::from_fn(move || {
            let slot = next.take()?;
            let Operation::List(first, rest) = self.operations[slot] else {
                return Some(slot);
            };
            next = Some(rest);
            Some(first)
        })
    }

    #[inline(never)]
    pub fn solve(
        &self,
        task: Task,
        body: usize,
        list: Slot,
        read: &dyn Fn(Slot) -> Rounded,
    ) -> Rounded {
        let operands = SmallVec::<[Rounded; 6]>::from_iter(self.operands(list).map(read));
        task.solve(&*self.bodies[body], &operands)
    }

    /// About how many simple operations one of its own comes to. Solving is counted apart, as it is done.
    pub fn cost_of(&self, operation: Operation) -> usize {
        match operation {
            Operation::Constant(_) | Operation::Variable(_) => 0,
            Operation::Along(curve, along, ..) if along.is_search() => {
                20 * self.curves[curve].cost()
            }
            Operation::Along(curve, ..) => self.curves[curve].cost(),
            Operation::Area(curve, ..) => 50 * self.curves[curve].cost(),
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
        let (mut moved, mut bodies) = (vec![0; is_needed.len()], Vec::new());
        for slot in (0..moved.len()).filter(|&slot| is_needed[slot]) {
            moved[slot] = operations.len();
            let mut operation = self.operations[slot].map(|read| moved[read]);
            if let Operation::Solve(_, body, _) = &mut operation {
                bodies.push(self.bodies[*body].clone());
                *body = bodies.len() - 1;
            }
            operations.push(operation);
        }
        outputs.iter_mut().for_each(|slot| *slot = moved[*slot]);
        let reads_outside = operations.iter().any(|operation| {
            use Operation::{Along, Area, DataPoint};
            matches!(operation, DataPoint(..) | Along(..) | Area(..))
        });
        let (sets, curves) = match reads_outside {
            true => (self.sets.clone(), self.curves.clone()),
            false => (Vec::new(), Vec::new()),
        };
        Self {
            operations,
            sets,
            curves,
            bodies,
        }
    }
}
