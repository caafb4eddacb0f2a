//! How far rounding may have moved each value of a tape.
//!
//! Near x = 0, `(1 - cos(x))/x^2` is worked out as 0, though it is all but ½. A bound that is carried
//! through the operations tells such values from true ones.

use std::f64::consts::{FRAC_PI_2, PI};

use super::functions::{Unary, polygamma};
use super::tape::{Binary, Operation, Slot, Tape};
use crate::curve::Rounded;

/// What is done with an argument that is at the edge of its function's domain, as far as rounding can tell.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Edge {
    /// It is used as it is, and the error says that the result is in doubt.
    InDoubt,
    /// It is taken to be the edge itself, so that √(−4×10⁻¹⁶) is 0.
    Reached,
}

impl Tape {
    /// As [`Self::apply`], with a bound on the error.
    pub fn apply_rounded(
        &self,
        operation: Operation,
        read: impl Fn(Slot) -> Rounded,
        edge: Edge,
    ) -> Rounded {
        let plain = || self.apply(operation, |slot| read(slot).value);
        match operation {
            Operation::Constant(constant) => constant.rounded(),
            Operation::Solve(task, body, list) => self.solve(task, body, list, &read),
            Operation::Variable(_) | Operation::DataPoint(..) | Operation::List(..) => {
                Rounded::written(plain())
            }
            Operation::Unary(function, u) => of_unary(function, read(u), edge),
            Operation::Binary(binary, a, b) => of_binary(binary, read(a), read(b), plain, edge),
            Operation::Select(test, a, b) => match read(test).value {
                test if test.is_nan() => Rounded::exact(test),
                0.0 => read(b),
                _ => read(a),
            },
            Operation::Along(curve, along, order, at) => {
                self.curves[curve].rounded_along(along, order, read(at))
            }
            Operation::Area(curve, from, to, logarithms) => {
                self.curves[curve].area(read(from), read(to), logarithms)
            }
        }
    }
}

/// How far `f` moves from its value, `own`, as its argument moves by its error.
fn shift(f: impl Fn(f64) -> f64, own: f64, Rounded { value, error }: Rounded) -> f64 {
    if error == 0.0 || !error.is_finite() {
        return error;
    }
    let near = [f(value - error), f(value + error)];
    if own.is_nan() && near.iter().any(|near| near.is_finite()) {
        return f64::INFINITY;
    }
    // A neighbour that overflows says nothing of this value.
    let shifts = near.into_iter().map(|near| (near - own).abs());
    let farthest = shifts.filter(|shift| shift.is_finite()).fold(0.0, f64::max);
    // On the way to the edge of its domain, a root is steeper than on the other side.
    match near.iter().any(|near| near.is_nan()) {
        true => 3.0 * farthest,
        false => farthest,
    }
}

fn of_unary(function: Unary, u: Rounded, edge: Edge) -> Rounded {
    use Unary::{
        Acos, Asin, Cbrt, Ceil, Exp, Factorial, Floor, IsPositive, IsZero, Ln, Log2, Log10, Round,
        Sign, Sqrt, Tan,
    };
    let value = function.of(u.value);
    let may_be = |place: f64| u.error > 0.0 && (u.value - place).abs() <= u.error;
    let reaches = |place: f64| edge == Edge::Reached && u.error.is_finite() && may_be(place);
    let shifted = || shift(|u| function.of(u), value, u);
    match function {
        // Rounding may move a step a little to one side, but never changes its levels.
        Sign | Floor | Ceil | Round | IsPositive | IsZero => Rounded::exact(value),
        Factorial => Rounded::written(value),
        Unary::Settle if u.is_known() => Rounded {
            value,
            error: u.error.min(1e-12 * value.abs().max(1.0)),
        },
        Unary::Settle => u,
        Sqrt | Cbrt if reaches(0.0) => Rounded::exact(0.0),
        Asin | Acos if reaches(u.value.signum()) => {
            Rounded::result(function.of(u.value.signum()), 0.0)
        }
        Unary::Acosh if reaches(1.0) => Rounded::exact(0.0),
        Unary::Atanh if may_be(u.value.signum()) => Rounded::result(value, f64::INFINITY),
        Unary::Gamma if may_be(u.value.round().min(0.0)) => Rounded::result(value, f64::INFINITY),
        Unary::Gamma => Rounded::result(value, shifted() + 16.0 * f64::EPSILON * value.abs()),
        Ln | Log10 | Log2 if may_be(0.0) => Rounded::result(value, f64::INFINITY),
        Tan if may_be(FRAC_PI_2 + ((u.value - FRAC_PI_2) / PI).round() * PI) => {
            Rounded::result(value, f64::INFINITY)
        }
        Exp => Rounded::product(value, shifted(), [u; 2]),
        _ => Rounded::result(value, shifted()),
    }
}

fn of_binary(
    binary: Binary,
    a: Rounded,
    b: Rounded,
    plain: impl Fn() -> f64,
    edge: Edge,
) -> Rounded {
    let base_may_vanish = a.error > 0.0 && a.may_be_zero();
    match binary {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        Binary::Scale => Rounded::product(plain(), (a * b).error, [a, b]),
        Binary::Divide => a / b,
        Binary::Power if b == Rounded::exact(2.0) => a * a,
        Binary::Power if b.value < 0.0 && base_may_vanish => {
            Rounded::result(plain(), f64::INFINITY)
        }
        Binary::Power
            if edge == Edge::Reached
                && base_may_vanish
                && a.is_known()
                && b.has_sign()
                && b.value.fract() > 0.0 =>
        {
            Rounded::exact(0.0)
        }
        Binary::Power => {
            let value = plain();
            let by_base = shift(|base| base.powf(b.value), value, a);
            let by_exponent = shift(|exponent| a.value.powf(exponent), value, b);
            Rounded::product(value, by_base + by_exponent, [a; 2])
        }
        Binary::Atan2 => {
            let length = a.value.hypot(b.value);
            let sideways = (a.value / length).abs() * b.error + (b.value / length).abs() * a.error;
            Rounded::result(plain(), sideways / length)
        }
        Binary::Choose | Binary::IsNegligible => Rounded::written(plain()),
        Binary::Polygamma => {
            let value = plain();
            let own = 16.0 * f64::EPSILON * value.abs().max(f64::from(a.value == 0.0));
            Rounded::result(value, own + shift(|x| polygamma(a.value, x), value, b))
        }
    }
}
