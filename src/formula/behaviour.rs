//! Whether a tape may hide a wave, a spike or a break on a stretch of its variable.
//!
//! Every operation is run at three places. If all before it are calm there, then its argument is close
//! to the parabola through those three values, and that tells what range the argument covers.

use std::f64::consts::{FRAC_PI_2, PI};
use std::iter::zip;

use super::functions::Unary;
use super::solve::{Task, between_breaks};
use super::tape::{Binary, Body, Operation, Slot, Tape};
use super::values::Along;
use crate::curve::{Behaviour, Rounded};

/// A sine is calm on a stretch of this many radians.
const CALM_ANGLE: f64 = 1.7;
/// A function with a singularity at 0 is calm where its argument changes by at most this factor.
const CALM_RATIO: f64 = 6.0;

/// The least and greatest values of an operation on a stretch.
#[derive(Clone, Copy)]
struct Spread {
    low: f64,
    high: f64,
}

impl Spread {
    fn of([first, middle, last]: [f64; 3]) -> Self {
        let (mut low, mut high) = (first.min(middle).min(last), first.max(middle).max(last));
        let bend = first + last - 2.0 * middle;
        // The parabola's turning point lies between the ends, or near enough to be in doubt.
        if (last - first).abs() < 4.0 * bend.abs() {
            let dip = 0.3 * bend;
            (low, high) = (low.min(low - dip), high.max(high - dip));
        }
        Self { low, high }
    }

    fn width(self) -> f64 {
        self.high - self.low
    }

    /// Whether it changes, and reaches this value.
    fn meets(self, value: f64) -> bool {
        self.low < self.high && self.low <= value && value <= self.high
    }

    /// The same for any of the values that are whole `step`s from `origin`.
    fn meets_any(self, origin: f64, step: f64) -> bool {
        self.meets(origin + ((self.high - origin) / step).floor() * step)
    }

    fn breaks_at(self, value: f64) -> Behaviour {
        breaks_if(self.meets(value))
    }

    /// For a function that grows without bound, or turns ever more sharply, towards `value`.
    fn nears(self, value: f64) -> Behaviour {
        let (near, far) = ((self.low - value).abs(), (self.high - value).abs());
        busy_if(self.meets(value) || near.max(far) > CALM_RATIO * near.min(far))
            | self.breaks_at(value)
    }

    /// For a function that does all its turning near 0, such as `exp` and `atan`.
    fn passes_knee(self) -> Behaviour {
        busy_if(self.width() > 2.0 && self.high.asinh() - self.low.asinh() > 2.0)
    }
}

fn busy_if(is_busy: bool) -> Behaviour {
    Behaviour {
        is_busy,
        ..Behaviour::default()
    }
}

fn breaks_if(may_break: bool) -> Behaviour {
    Behaviour {
        may_break,
        ..Behaviour::default()
    }
}

impl Tape {
    /// The operations that may not be calm. A polynomial of low degree has none.
    pub fn suspects(&self) -> Vec<Slot> {
        let is_calm = |slot: Slot| match self.operations[slot] {
            Operation::Constant(_) | Operation::Variable(_) | Operation::List(..) => true,
            Operation::Unary(function, _) => matches!(function, Unary::Negate | Unary::Settle),
            Operation::Binary(
                Binary::Add
                | Binary::Subtract
                | Binary::Multiply
                | Binary::Scale
                | Binary::IsNegligible,
                ..,
            ) => true,
            Operation::Binary(binary, _, second) => match (binary, self.operations[second]) {
                (Binary::Divide, Operation::Constant(_)) => true,
                (Binary::Power, Operation::Constant(exponent)) => is_low_power(exponent.value()),
                _ => false,
            },
            _ => false,
        };
        (0..self.operations.len())
            .filter(|&slot| !is_calm(slot))
            .collect()
    }

    /// What any of `outputs` may do on a stretch, given each operation's values at its start, middle and end.
    pub fn behaviour(
        &self,
        outputs: &[Slot],
        suspects: &[Slot],
        samples: &[[f64; 3]],
    ) -> Behaviour {
        let spread = |slot: Slot| Spread::of(samples[slot]);
        let mut found = Behaviour::default();
        for &output in outputs {
            let finite = samples[output].map(f64::is_finite);
            found.may_break |= finite.contains(&true) && finite.contains(&false);
        }
        let has_choices =
            (suspects.iter()).any(|&slot| matches!(self.operations[slot], Operation::Select(..)));
        let is_live = has_choices.then(|| self.live(outputs, samples));
        for &slot in suspects {
            if is_live.as_ref().is_none_or(|is_live| is_live[slot]) {
                found = found
                    | match self.operations[slot] {
                        Operation::Solve(task, body, list) => {
                            let operands =
                                Vec::from_iter(self.operands(list).map(|slot| samples[slot]));
                            of_problem(task, &*self.bodies[body], &operands, samples[slot])
                        }
                        operation => self.behaviour_of(operation, &spread),
                    };
            }
        }
        found
    }

    /// Which operations the outputs depend on there. A branch that is not taken may do as it likes.
    pub fn live(&self, outputs: &[Slot], samples: &[[f64; 3]]) -> Vec<bool> {
        let mut is_live = vec![false; self.operations.len()];
        outputs.iter().for_each(|&output| is_live[output] = true);
        for (slot, &operation) in self.operations.iter().enumerate().rev() {
            match operation {
                _ if !is_live[slot] => {}
                Operation::Select(test, a, b) => {
                    is_live[test] = true;
                    is_live[a] |= samples[test] != [0.0; 3];
                    is_live[b] |= samples[test] != [1.0; 3];
                }
                _ => operation.reads(|read| is_live[read] = true),
            }
        }
        is_live
    }

    fn behaviour_of(&self, operation: Operation, spread: &impl Fn(Slot) -> Spread) -> Behaviour {
        let along = |curve: usize, along: Along, at: Slot| match spread(at) {
            Spread { low, high } if low < high => self.curves[curve].behaviour(along, low, high),
            _ => Behaviour::default(),
        };
        match operation {
            Operation::Unary(function, u) => of_unary(function, spread(u)),
            Operation::Binary(Binary::Divide, _, below) => spread(below).nears(0.0),
            Operation::Binary(Binary::Power, base, exponent) => {
                of_power(spread(base), spread(exponent))
            }
            Operation::Binary(Binary::Atan2, y, x) => {
                let (y, x) = (spread(y), spread(x));
                let is_near_origin = y.meets(0.0) && y.width() > x.low.abs().min(x.high.abs());
                busy_if(is_near_origin) | breaks_if(y.meets(0.0) && x.low <= 0.0)
            }
            Operation::Along(curve, what, _, at) => along(curve, what, at),
            Operation::Area(curve, from, to, _) => {
                along(curve, Along::Height, from) | along(curve, Along::Height, to)
            }
            _ => Behaviour::default(),
        }
    }
}

/// What the answer to a problem may do, given that and its operands at three places.
fn of_problem(task: Task, body: &dyn Body, operands: &[[f64; 3]], answers: [f64; 3]) -> Behaviour {
    let (from, to, held) = (operands[0], operands[1], &operands[2..]);
    let changes = |values: &[f64; 3]| values[0] != values[1] || values[1] != values[2];
    // This is what the body does while its own variable passes these places, and the operands change.
    let columns = [0, 1, 2].map(|nth| Vec::from_iter(held.iter().map(|values| values[nth])));
    let on_the_way = |places: [f64; 3]| match changes(&places) || held.iter().any(changes) {
        true => body.behaviour_at(places, columns.each_ref().map(Vec::as_slice)),
        false => Behaviour::default(),
    };
    match task {
        _ if answers.iter().all(|answer| answer.is_nan()) => Behaviour::default(),
        Task::Value => busy_if(on_the_way(from).is_busy),
        // The answer has a corner where two breaks of the function pass each other.
        Task::Integral | Task::Jumps if held.iter().any(changes) => {
            let [first, middle, last] = [0, 1, 2].map(|nth| {
                between_breaks(
                    body,
                    &Vec::from_iter(operands.iter().map(|values| Rounded::exact(values[nth]))),
                )
            });
            let found = on_the_way(from)
                | on_the_way(to)
                | breaks_if(first.len() != middle.len() || middle.len() != last.len());
            let pieces = zip(zip(first, middle), last);
            pieces.fold(found, |found, ((first, middle), last)| {
                found | on_the_way([first, middle, last])
            })
        }
        Task::Integral | Task::Jumps => on_the_way(from) | on_the_way(to),
        Task::Root | Task::Peak => {
            // The answer may leap to another root or peak, or be stopped by an end of its range.
            let [first, middle, last] = answers;
            let least_leap = 0.25 * (last - first).abs() + 1e-6 * (to[1] - from[1]).abs();
            let meets = |end: [f64; 3]| {
                matches!(
                    (0..3).filter(|&nth| answers[nth] == end[nth]).count(),
                    1 | 2
                )
            };
            breaks_if((first + last - 2.0 * middle).abs() > least_leap || meets(from) || meets(to))
                | busy_if([from, to].into_iter().any(|end| on_the_way(end).is_busy))
        }
    }
}

fn of_unary(function: Unary, u: Spread) -> Behaviour {
    match function {
        Unary::Sin | Unary::Cos => busy_if(u.width() > CALM_ANGLE),
        Unary::Tan => busy_if(u.width() > CALM_ANGLE / 2.0) | breaks_if(u.meets_any(FRAC_PI_2, PI)),
        Unary::Asin | Unary::Acos => u.breaks_at(-1.0) | u.breaks_at(1.0),
        Unary::Acosh => u.breaks_at(1.0),
        Unary::Atanh => u.nears(-1.0) | u.nears(1.0),
        Unary::Gamma => {
            let pole = u.low.midpoint(u.high).round().min(0.0);
            busy_if(u.low < 0.0 && u.width() > 0.5) | u.nears(pole)
        }
        Unary::Asinh
        | Unary::Erf
        | Unary::Atan
        | Unary::Sinh
        | Unary::Cosh
        | Unary::Tanh
        | Unary::Exp => u.passes_knee(),
        Unary::Ln | Unary::Log10 | Unary::Log2 | Unary::Sqrt | Unary::Cbrt => u.nears(0.0),
        Unary::Abs | Unary::Sign | Unary::IsPositive | Unary::IsZero => u.breaks_at(0.0),
        Unary::Floor | Unary::Ceil => breaks_if(u.meets_any(0.0, 1.0)),
        Unary::Round => breaks_if(u.meets_any(0.5, 1.0)),
        Unary::Factorial | Unary::Negate | Unary::Settle => Behaviour::default(),
    }
}

fn is_low_power(exponent: f64) -> bool {
    exponent.fract() == 0.0 && (0.0..32.0).contains(&exponent)
}

fn of_power(base: Spread, exponent: Spread) -> Behaviour {
    let n = exponent.low;
    if exponent.width() > 0.0 {
        exponent.passes_knee() | base.nears(0.0)
    } else if is_low_power(n) {
        Behaviour::default()
    } else if n.fract() == 0.0 && n > 0.0 {
        // A high power makes a spike of a gentle peak.
        let size = base.low.abs().max(base.high.abs());
        busy_if(n * base.width() > 4.0 * size && (n * size.ln()).abs() < 40.0)
    } else {
        base.nears(0.0)
    }
}
