//! Exact derivatives, recorded as more operations.

use std::collections::HashMap;
use std::f64::consts::{FRAC_2_SQRT_PI, LN_2, LN_10};

use super::functions::Unary;
use super::recorder::Recorder;
use super::tape::Binary::{Add, Atan2, Choose, Divide, Multiply, Power, Scale, Subtract};
use super::tape::{Binary, Operation, Slot};
use super::values::Along;

impl Recorder {
    /// The derivative of `output` by the variable in the slot `by`.
    pub fn derivative(&mut self, output: Slot, by: Slot) -> Slot {
        let one = self.constant(1.0);
        self.derivative_along(output, vec![(by, one)])
    }

    /// The derivative of `output`, where each of some variables changes at the rate that is given with it.
    pub fn derivative_along(&mut self, output: Slot, seeds: Vec<(Slot, Slot)>) -> Slot {
        let zero = self.constant(0.0);
        let first = seeds
            .iter()
            .map(|seed| seed.0 + 1)
            .min()
            .unwrap_or(Slot::MAX);
        let mut rates = HashMap::<_, _>::from_iter(seeds);
        for slot in self.needed_by(&[output], first) {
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
        let rates = [self.constant(1.0)]
            .into_iter()
            .chain(rates.iter().copied());
        let seed = |(index, rate)| (self.record(Operation::Variable(index)), rate);
        let seeds = rates.enumerate().map(seed).collect();
        self.derivative_along(output, seeds)
    }

    /// The derivative of one operation, given that of each that it reads.
    fn rate_of(&mut self, own: Slot, rate: &dyn Fn(Slot) -> Slot) -> Slot {
        match self.tape.operations[own] {
            Operation::Constant(_)
            | Operation::Variable(_)
            | Operation::DataPoint(..)
            | Operation::Binary(Binary::IsNegligible, ..) => self.constant(0.0),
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
            Operation::Binary(Binary::Polygamma, order, x) => {
                let one = self.constant(1.0);
                let next = self.binary(Add, order, one);
                let slope = self.binary(Binary::Polygamma, next, x);
                self.binary(Scale, slope, rate(x))
            }
            // A list has no rate. It is only marked as changing, so that the problem that reads it is.
            Operation::List(..) => own,
            Operation::Solve(task, body, list) => {
                self.rate_of_problem(own, (task, body, list), rate)
            }
            // The inverse of a function changes as one over that function's slope.
            Operation::Along(curve, Along::Abscissa, _, y) => {
                let slope = self.record(Operation::Along(curve, Along::Height, 1, own));
                self.binary(Divide, rate(y), slope)
            }
            Operation::Along(curve, Along::FractionAtLength, _, length) => {
                let velocity = [0, 1].map(|axis| {
                    self.record(Operation::Along(curve, Along::Coordinate(axis), 1, own))
                });
                let speed = self.length(velocity);
                self.binary(Divide, rate(length), speed)
            }
            Operation::Select(test, a, b) => self.select(test, rate(a), rate(b)),
            Operation::Along(curve, along, order, at) => {
                let order = order.saturating_add(1);
                let slope = self.record(Operation::Along(curve, along, order, at));
                self.binary(Scale, slope, rate(at))
            }
            Operation::Area(curve, from, to, logarithms) => {
                let [first, last] = [from, to].map(|at| self.rate_of_area(curve, at, logarithms));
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
            Unary::Asinh | Unary::Acosh => {
                let sign = self.constant(if function == Unary::Asinh { 1.0 } else { -1.0 });
                let square = self.both(u, u, sign, one);
                let root = self.unary(Unary::Sqrt, square);
                self.over(1.0, root)
            }
            Unary::Atanh => {
                let square = self.binary(Multiply, u, u);
                let rest = self.binary(Subtract, one, square);
                self.over(1.0, rest)
            }
            Unary::Erf => {
                let down = self.unary(Unary::Negate, u);
                let exponent = self.binary(Multiply, down, u);
                let (bell, height) = (
                    self.unary(Unary::Exp, exponent),
                    self.constant(FRAC_2_SQRT_PI),
                );
                self.binary(Multiply, height, bell)
            }
            Unary::Gamma => {
                let order = self.constant(0.0);
                let digamma = self.binary(Binary::Polygamma, order, u);
                self.binary(Multiply, own, digamma)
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
