//! Exact derivatives, recorded as more operations.

use std::collections::HashMap;
use std::f64::consts::{LN_2, LN_10};

use super::functions::Unary;
use super::recorder::Recorder;
use super::tape::Binary::{Add, Atan2, Choose, Divide, Multiply, Power, Scale, Subtract};
use super::tape::{Operation, Slot};
use super::values::Along;

impl Recorder {
    /// The derivative of `output` by the variable in the slot `by`.
    pub fn derivative(&mut self, output: Slot, by: Slot) -> Slot {
        let zero = self.constant(0.0);
        let mut rates = HashMap::from([(by, self.constant(1.0))]);
        for slot in self.needed_by(&[output], by + 1) {
            let mut varies = false;
            self.tape.operations[slot].reads(|read| varies |= rates.contains_key(&read));
            if varies {
                let rate = self.rate_of(slot, &|read| rates.get(&read).copied().unwrap_or(zero));
                rates.extend((rate != zero).then_some((slot, rate)));
            }
        }
        rates.get(&output).copied().unwrap_or(zero)
    }

    /// The derivative of `output` by the first variable, while those after it change at these `rates`.
    pub fn total_derivative(&mut self, output: Slot, rates: &[Slot]) -> Slot {
        let first = self.record(Operation::Variable(0));
        let own = self.derivative(output, first);
        (1..).zip(rates).fold(own, |sum, (index, &rate)| {
            let variable = self.record(Operation::Variable(index));
            let partial = self.derivative(output, variable);
            let term = self.binary(Scale, partial, rate);
            self.binary(Add, sum, term)
        })
    }

    /// The derivative of one operation, given that of each that it reads.
    fn rate_of(&mut self, own: Slot, rate: &dyn Fn(Slot) -> Slot) -> Slot {
        match self.tape.operations[own] {
            Operation::Constant(_) | Operation::Variable(_) | Operation::DataPoint(..) => {
                self.constant(0.0)
            }
            Operation::Unary(Unary::Settle, u) => self.unary(Unary::Settle, rate(u)),
            Operation::Unary(function, u) => {
                let slope = self.slope_of(function, u, own);
                self.binary(Scale, slope, rate(u))
            }
            Operation::Binary(binary @ (Add | Subtract), a, b) => {
                self.binary(binary, rate(a), rate(b))
            }
            Operation::Binary(Multiply | Scale, a, b) => self.both(b, rate(a), a, rate(b)),
            Operation::Binary(Divide, a, b) => {
                let lost = self.binary(Scale, own, rate(b));
                let above = self.binary(Subtract, rate(a), lost);
                self.binary(Divide, above, b)
            }
            Operation::Binary(Power, base, exponent) => {
                let one = self.constant(1.0);
                let lower = self.binary(Subtract, exponent, one);
                let power = self.binary(Power, base, lower);
                let by_base = self.binary(Scale, exponent, power);
                let log = self.unary(Unary::Ln, base);
                let by_exponent = self.binary(Scale, own, log);
                self.both(by_base, rate(base), by_exponent, rate(exponent))
            }
            Operation::Binary(Atan2, y, x) => {
                let down = self.unary(Unary::Negate, y);
                let above = self.both(x, rate(y), down, rate(x));
                let below = self.both(x, x, y, y);
                self.binary(Divide, above, below)
            }
            // It has values only at whole k, and a fixed k is written out as a product.
            Operation::Binary(Choose, n, k) => {
                let none = self.constant(f64::NAN);
                self.both(none, rate(n), none, rate(k))
            }
            Operation::Select(test, a, b) => self.select(test, rate(a), rate(b)),
            Operation::Along(curve, along, order, at) => {
                let order = order.saturating_add(1);
                let slope = self.record(Operation::Along(curve, along, order, at));
                self.binary(Scale, slope, rate(at))
            }
            Operation::Area(curve, from, to) => {
                let height = |at| self.record(Operation::Along(curve, Along::Height, 0, at));
                let [first, last] = [from, to].map(height);
                let first = self.unary(Unary::Negate, first);
                self.both(last, rate(to), first, rate(from))
            }
        }
    }

    /// a·b + c·d.
    fn both(&mut self, a: Slot, b: Slot, c: Slot, d: Slot) -> Slot {
        let (first, second) = (self.binary(Scale, a, b), self.binary(Scale, c, d));
        self.binary(Add, first, second)
    }

    /// `above` over `below`.
    fn over(&mut self, above: f64, below: Slot) -> Slot {
        let above = self.constant(above);
        self.binary(Divide, above, below)
    }

    /// The derivative of a function at `u`, where its value is `own`.
    fn slope_of(&mut self, function: Unary, u: Slot, own: Slot) -> Slot {
        let one = self.constant(1.0);
        match function {
            Unary::Sin => self.unary(Unary::Cos, u),
            Unary::Cos => {
                let sine = self.unary(Unary::Sin, u);
                self.unary(Unary::Negate, sine)
            }
            Unary::Tan => self.both(one, one, own, own),
            Unary::Asin | Unary::Acos => {
                let square = self.binary(Multiply, u, u);
                let rest = self.binary(Subtract, one, square);
                let root = self.unary(Unary::Sqrt, rest);
                self.over(if function == Unary::Asin { 1.0 } else { -1.0 }, root)
            }
            Unary::Atan => {
                let below = self.both(one, one, u, u);
                self.over(1.0, below)
            }
            Unary::Sinh => self.unary(Unary::Cosh, u),
            Unary::Cosh => self.unary(Unary::Sinh, u),
            Unary::Tanh => {
                let cosh = self.unary(Unary::Cosh, u);
                let sech = self.over(1.0, cosh);
                self.binary(Multiply, sech, sech)
            }
            Unary::Exp => own,
            Unary::Ln => self.over(1.0, u),
            Unary::Log10 => self.over(LN_10.recip(), u),
            Unary::Log2 => self.over(LN_2.recip(), u),
            Unary::Sqrt => self.over(0.5, own),
            Unary::Cbrt => {
                let square = self.binary(Multiply, own, own);
                self.over(1.0 / 3.0, square)
            }
            Unary::Abs => self.unary(Unary::Sign, u),
            Unary::Negate => self.constant(-1.0),
            Unary::Settle => one,
            Unary::Sign
            | Unary::Floor
            | Unary::Ceil
            | Unary::Round
            | Unary::Factorial
            | Unary::IsPositive
            | Unary::IsZero => self.constant(0.0),
        }
    }
}
