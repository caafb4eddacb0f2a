//! The derivative of a defined function at its argument, as in `f'(a)`. It has no value at a kink,
//! or where the function has none.

use std::iter::zip;

use super::functions::Unary;
use super::recorder::Recorder;
use super::tape::{Binary, Operation, Slot};
use crate::curve::Rounded;

impl Recorder {
    /// The derivative of this order of `output` by the variable `by`, whose place `argument` then takes.
    /// It stops short once the work passes `most_work`.
    pub fn prime(
        &mut self,
        output: Slot,
        order: usize,
        by: Slot,
        argument: Slot,
        most_work: usize,
    ) -> Slot {
        let mut orders = vec![output];
        while orders.len() <= order && self.work <= most_work {
            orders.push(self.derivative(orders[orders.len() - 1], by));
        }
        // The rules alone would give ln(x) a slope below 0. A choice has no value where its test has none.
        let last = orders[orders.len() - 1];
        let mut result = [self.select(output, last, last)];
        match self.rounded(argument) {
            Some(place) if self.has_kink(&orders, by, place) => return self.constant(f64::NAN),
            None if self.is_smooth_in_variable(argument) => {
                result[0] = self.with_holes(output, result[0], by)
            }
            _ => {}
        }
        self.substitute(&mut result, by, argument);
        result[0]
    }

    /// For each operation that `output` needs and that may have a kink, something that is 0 there.
    pub fn kinks(&mut self, output: Slot, first: Slot, with_roots: bool) -> Vec<Slot> {
        use Unary::{Abs, Acos, Asin, Cbrt, Ceil, Floor, IsPositive, IsZero, Round, Sign, Sqrt};
        let mut kinks = Vec::new();
        for slot in self.needed_by(&[output], first) {
            let (u, nearest) = match self.tape.operations[slot] {
                Operation::Unary(Abs | Sign | IsPositive | IsZero, u) => (u, self.constant(0.0)),
                Operation::Unary(Floor | Ceil, u) => (u, self.unary(Round, u)),
                Operation::Unary(Round, u) => {
                    let (below, half) = (self.unary(Floor, u), self.constant(0.5));
                    (u, self.binary(Binary::Add, below, half))
                }
                Operation::Unary(Asin | Acos, u) if with_roots => (u, self.unary(Sign, u)),
                Operation::Unary(Sqrt | Cbrt, u)
                | Operation::Binary(Binary::Power | Binary::Atan2, u, _)
                    if with_roots =>
                {
                    (u, self.constant(0.0))
                }
                _ => continue,
            };
            kinks.push(self.binary(Binary::Subtract, u, nearest));
        }
        kinks
    }

    /// Whether any of a function's `orders`, from the function itself up, jumps at a place.
    fn has_kink(&mut self, orders: &[Slot], by: Slot, place: Rounded) -> bool {
        let at = |recorder: &mut Self, slots: &[Slot], place: Rounded| {
            let (mut slots, place) = (slots.to_vec(), recorder.rounded_constant(place));
            recorder.substitute(&mut slots, by, place);
            Vec::from_iter(slots.iter().map(|&slot| recorder.rounded_or_nan(slot)))
        };
        let kinks = self.kinks(orders[0], by + 1, true);
        let kinks = at(self, &kinks, place);
        if !kinks.into_iter().any(Rounded::may_be_zero) {
            return false;
        }
        let size = place.has_sign().then_some(place.value.abs());
        let step = 1e-7 * size.unwrap_or(1.0);
        let [near, far] = [step, 16.0 * step].map(|step| {
            let [before, after] =
                [-step, step].map(|step| at(self, orders, Rounded::exact(place.value + step)));
            Vec::from_iter(zip(after, before).map(|(after, before)| after - before))
        });
        // A difference that shrinks as the two sides near each other is no jump.
        let jumps = |(near, far): (&Rounded, &Rounded)| {
            near.has_sign() && near.value.abs() > 0.6 * far.value.abs()
        };
        near.iter().zip(&far).any(jumps)
    }

    /// Whether it follows a curve's variable, and never in steps.
    fn is_smooth_in_variable(&mut self, slot: Slot) -> bool {
        let mut needed = self.needed_by(&[slot], 0).into_iter();
        needed.any(|slot| self.tape.operations[slot] == Operation::Variable(0))
            && self.kinks(slot, 0, false).is_empty()
    }

    /// Takes away a derivative's value wherever its function passes a step. A curve fills each such hole
    /// at which its two sides meet, so only the kinks are left without a value.
    fn with_holes(&mut self, function: Slot, mut derivative: Slot, by: Slot) -> Slot {
        for kink in self.kinks(function, by + 1, false) {
            let rate = self.derivative(kink, by);
            let [is_here, is_resting] = [kink, rate].map(|slot| self.unary(Unary::IsZero, slot));
            let none = self.constant(f64::NAN);
            let hole = self.select(is_resting, derivative, none);
            derivative = self.select(is_here, hole, derivative);
        }
        derivative
    }
}
