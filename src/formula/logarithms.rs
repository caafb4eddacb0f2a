//! Reading plain numbers from a curve that is fitted in logarithms. Its height at x is written out as
//! 10^g(log₁₀ x), so slopes and bounds on rounding follow as for any formula.

use std::f64::consts::LN_10;
use std::ops::Range;

use super::Along;
use super::expand::{Expanded, Expander};
use super::functions::Unary;
use super::recorder::Recorder;
use super::tape::{Binary, Operation, Slot};
use super::term::Term;

/// One of a tape's curves, and whether it holds the logarithm of x, and whether that of y.
#[derive(Clone, Copy)]
pub(super) struct LogFit(usize, [bool; 2]);

impl Expander<'_> {
    /// A curve with no points is its formula, and so is never fitted in logarithms.
    pub fn fit_in_logarithms(&self, curve: usize) -> Option<LogFit> {
        let logarithms = self.values?.logarithms;
        (logarithms.contains(&true) && self.recorder.tape.curves[curve].point_count() > 0)
            .then_some(LogFit(curve, logarithms))
    }

    /// Writes out one of the functions that a curve has, such as `slope`, for these arguments.
    pub fn plain_member(
        &mut self,
        name: &str,
        fit: LogFit,
        given: &[Slot],
        span: &Range<usize>,
    ) -> Expanded {
        let (LogFit(curve, logarithms), at, most) = (fit, given[0], self.most_steps);
        // Derivatives are taken by a variable of their own.
        let by = self.bound_variable(span);
        let recorder = &mut self.recorder;
        let term = match name {
            "y" => Term::Number(recorder.coordinate(fit, Along::Height, at)),
            "extrapolate" => Term::Number(recorder.coordinate(fit, Along::Continued, at)),
            "x" => Term::Number(recorder.coordinate(fit, Along::Abscissa, at)),
            "area" => {
                let [from, to] = [at, given[1]].map(|end| recorder.taken(end, logarithms[0]));
                Term::Number(recorder.record(Operation::Area(curve, from, to, logarithms)))
            }
            "slope" | "curvature" => {
                let height = recorder.coordinate(fit, Along::Height, by);
                let derivatives = [1, 2].map(|order| recorder.prime(height, order, by, at, most));
                Term::Number(if name == "slope" {
                    derivatives[0]
                } else {
                    recorder.curvature(derivatives)
                })
            }
            _ => {
                let fraction = match name {
                    "velocity" => by,
                    "at_knot" | "at_time" => {
                        recorder.record(Operation::Along(curve, Along::FractionAtKnot, 0, at))
                    }
                    "at_length" => {
                        recorder.record(Operation::Along(curve, Along::FractionAtLength, 0, at))
                    }
                    _ => at,
                };
                Term::Point([0, 1].map(|axis| {
                    let held = recorder.record(Operation::Along(
                        curve,
                        Along::Coordinate(axis),
                        0,
                        fraction,
                    ));
                    let plain = recorder.raised(held, logarithms[axis]);
                    if name == "velocity" {
                        recorder.prime(plain, 1, by, at, most)
                    } else {
                        plain
                    }
                }))
            }
        };
        self.spend(0, span).map(|()| term)
    }
}

impl Recorder {
    /// A fit's plain y at a plain x, or else its x at a y.
    fn coordinate(&mut self, LogFit(curve, [x, y]): LogFit, along: Along, at: Slot) -> Slot {
        let [given, wanted] = if along != Along::Abscissa {
            [x, y]
        } else {
            [y, x]
        };
        let at = self.taken(at, given);
        let held = self.record(Operation::Along(curve, along, 0, at));
        self.raised(held, wanted)
    }

    /// How fast the plain area under a curve grows with the x that the curve holds.
    pub fn rate_of_area(&mut self, curve: usize, at: Slot, [x, y]: [bool; 2]) -> Slot {
        let held = self.record(Operation::Along(curve, Along::Height, 0, at));
        let height = self.raised(held, y);
        if !x {
            return height;
        }
        let (plain, factor) = (self.raised(at, x), self.constant(LN_10));
        let run = self.binary(Binary::Multiply, plain, factor);
        self.binary(Binary::Multiply, height, run)
    }

    /// The curvature of a graph, which is y″/(1 + y′²)^1.5.
    fn curvature(&mut self, [first, second]: [Slot; 2]) -> Slot {
        let [one, power] = [1.0, 1.5].map(|number| self.constant(number));
        let square = self.binary(Binary::Multiply, first, first);
        let sum = self.binary(Binary::Add, one, square);
        let below = self.binary(Binary::Power, sum, power);
        self.binary(Binary::Divide, second, below)
    }

    /// The logarithm of a plain number, on an axis that is fitted in those, and else that number.
    pub fn taken(&mut self, slot: Slot, is_logarithmic: bool) -> Slot {
        match is_logarithmic {
            true => self.unary(Unary::Log10, slot),
            false => slot,
        }
    }

    /// The inverse of [`Self::taken`].
    pub fn raised(&mut self, slot: Slot, is_logarithmic: bool) -> Slot {
        if !is_logarithmic {
            return slot;
        }
        let ten = self.constant(10.0);
        self.binary(Binary::Power, ten, slot)
    }
}
