//! How far rounding may have moved each value of a tape.
//!
//! Near x = 0, `(1 - cos(x))/x^2` is worked out as 0, though it is all but ½. A bound that is carried
//! through the operations tells such values from true ones.

use super::functions::Unary;
use super::tape::{Binary, Operation, Registers, Slot, Tape};

impl Tape {
    /// A bound on the error in each of the values of one run. It is infinite where rounding
    /// decides whether there is a value at all, and NaN where there surely is none.
    pub fn roundings(&self, values: &[f64]) -> Registers {
        let mut errors = Registers::from_elem(0.0, values.len());
        for (slot, &operation) in self.operations.iter().enumerate() {
            let read = |slot: Slot| (values[slot], errors[slot]);
            let value = values[slot];
            let inherited = match operation {
                Operation::Variable(_) | Operation::DataPoint { .. } => continue,
                // A half is exact, but a tenth and π are rounded.
                Operation::Constant(_) if (1024.0 * value).fract() == 0.0 => continue,
                Operation::Constant(_) => 0.0,
                Operation::Unary(function, u) => of_unary(function, read(u)),
                Operation::Binary(binary, a, b) => of_binary(binary, read(a), read(b)),
                Operation::Select(test, a, b) => errors[if values[test] == 0.0 { b } else { a }],
                Operation::Along { .. } | Operation::Area { .. } => {
                    8.0 * f64::EPSILON * value.abs().min(f64::MAX)
                }
            };
            errors[slot] = match value.is_finite() || inherited == f64::INFINITY {
                true => inherited + f64::EPSILON * value.abs().min(f64::MAX),
                false => f64::NAN,
            };
        }
        errors
    }
}

/// A value, and the bound on its error.
type Rounded = (f64, f64);

fn may_be_zero((value, error): Rounded) -> bool {
    value.abs() <= error
}

/// How far `f` moves as its argument moves by its error.
fn shift(f: impl Fn(f64) -> f64, (value, error): Rounded) -> f64 {
    if error == 0.0 || !error.is_finite() {
        return error;
    }
    let (own, near) = (f(value), [f(value - error), f(value + error)]);
    if own.is_nan() && near.iter().any(|near| near.is_finite()) {
        return f64::INFINITY;
    }
    // A neighbour that overflows says nothing of this value.
    (near.into_iter().map(|near| (near - own).abs()))
        .filter(|shift| shift.is_finite())
        .fold(0.0, f64::max)
}

fn of_unary(function: Unary, u: Rounded) -> f64 {
    use Unary::{Ceil, Factorial, Floor, IsPositive, IsZero, Ln, Log2, Log10, Round, Sign};
    match function {
        // Rounding may move a step a little to one side, but never changes its levels.
        Sign | Floor | Ceil | Round | Factorial | IsPositive | IsZero => 0.0,
        Ln | Log10 | Log2 if u.1 > 0.0 && may_be_zero(u) => f64::INFINITY,
        _ => shift(|u| function.of(u), u),
    }
}

fn of_binary(binary: Binary, a: Rounded, b: Rounded) -> f64 {
    let times = |size: f64, error: f64| match size == 0.0 || error == 0.0 {
        true => 0.0,
        false if error.is_finite() => (size.abs() * error).min(f64::MAX),
        false => error,
    };
    match binary {
        Binary::Add | Binary::Subtract => a.1 + b.1,
        Binary::Multiply | Binary::Scale => times(a.0, b.1) + times(b.0, a.1) + times(a.1, b.1),
        Binary::Divide if b.1 > 0.0 && may_be_zero(b) => f64::INFINITY,
        Binary::Divide if a.1 == f64::INFINITY => a.1,
        Binary::Divide => ((a.1 + times(a.0 / b.0, b.1)) / (b.0.abs() - b.1)).clamp(0.0, f64::MAX),
        Binary::Power if b.0 < 0.0 && a.1 > 0.0 && may_be_zero(a) => f64::INFINITY,
        Binary::Power => shift(|base| base.powf(b.0), a) + shift(|power| a.0.powf(power), b),
        Binary::Atan2 => (times(a.0, b.1) + times(b.0, a.1)) / (a.0 * a.0 + b.0 * b.0),
        Binary::Choose => 0.0,
    }
}
