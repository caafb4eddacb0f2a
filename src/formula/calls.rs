//! Writes out the built-in functions, and what is asked of data sets and curves.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::expand::{Expanded, Expander};
use super::functions::{Unary, whole};
use super::members::CurveFunction;
use super::syntax::{Builtin, Expression, Fault, Member, Operator};
use super::tape::{Binary, Column, Operation, Slot};
use super::term::Term;
use super::{Along, CurveValues, Measure, Name, Values};
use crate::curve::Short;

/// Measuring a whole curve counts as this many of its values.
const VALUES_IN_A_MEASURE: usize = 10;

impl<'a> Expander<'a> {
    pub fn call(&mut self, builtin: Builtin, arguments: &[Expression]) -> Expanded {
        let slot = match builtin {
            Builtin::If => return self.choice(arguments),
            Builtin::Lerp => {
                let (from, to) = (self.quantity(&arguments[0])?, self.quantity(&arguments[1])?);
                let share = Term::Number(self.number(&arguments[2])?);
                let span = arguments[0].span.start..arguments[1].span.end;
                let way = self.combine(Operator::Subtract, to, from.clone(), &span)?;
                let part = self.combine(Operator::Multiply, way, share, &span)?;
                return self.combine(Operator::Add, from, part, &span);
            }
            Builtin::Length => {
                let point = self.point(&arguments[0])?;
                self.recorder.length(point)
            }
            Builtin::Dot | Builtin::Cross => {
                let ([a, b], [c, d]) = (self.point(&arguments[0])?, self.point(&arguments[1])?);
                let (sign, pairs) = match builtin {
                    Builtin::Dot => (Binary::Add, [(a, c), (b, d)]),
                    _ => (Binary::Subtract, [(a, d), (b, c)]),
                };
                let [first, second] =
                    pairs.map(|(a, b)| self.recorder.binary(Binary::Multiply, a, b));
                self.recorder.binary(sign, first, second)
            }
            Builtin::Reciprocal(function) => {
                let u = self.number(&arguments[0])?;
                // One over the tangent would have a hole wherever the tangent has a pole.
                let (above, below) = match function {
                    Unary::Tan => (self.recorder.unary(Unary::Cos, u), Unary::Sin),
                    _ => (self.recorder.constant(1.0), function),
                };
                let below = self.recorder.unary(below, u);
                self.recorder.binary(Binary::Divide, above, below)
            }
            Builtin::Unary(Unary::Factorial) => {
                let n = self.whole_number(&arguments[0], "`factorial`")?;
                self.recorder.unary(Unary::Factorial, n)
            }
            Builtin::Unary(function) => {
                let u = self.number(&arguments[0])?;
                self.recorder.unary(function, u)
            }
            Builtin::Choose => {
                let n = self.number(&arguments[0])?;
                let k = self.whole_number(&arguments[1], "the k of `choose(n, k)`")?;
                self.choose(n, k)
            }
            Builtin::Extreme(wins) => {
                let [a, b] = self.two_numbers(arguments)?;
                let test = self.compare(wins, a, b);
                self.recorder.select(test, a, b)
            }
            Builtin::Mod => {
                let [a, b] = self.two_numbers(arguments)?;
                let ratio = self.recorder.binary(Binary::Divide, a, b);
                let times = self.recorder.unary(Unary::Floor, ratio);
                let taken = self.recorder.binary(Binary::Multiply, b, times);
                self.recorder.binary(Binary::Subtract, a, taken)
            }
            Builtin::Atan2 => {
                let [y, x] = self.two_numbers(arguments)?;
                self.recorder.binary(Binary::Atan2, y, x)
            }
        };
        Ok(Term::Number(slot))
    }

    /// The first two of some expressions.
    pub fn two_numbers(&mut self, all: &[Expression]) -> Expanded<[Slot; 2]> {
        Ok([self.number(&all[0])?, self.number(&all[1])?])
    }

    /// With a small fixed k it is a polynomial in n, which has derivatives.
    fn choose(&mut self, n: Slot, k: Slot) -> Slot {
        let (None, Some(k @ 0.0..=64.0)) = (self.recorder.value(n), self.recorder.value(k)) else {
            return self.recorder.binary(Binary::Choose, n, k);
        };
        (0..k.round() as u32).fold(self.recorder.constant(1.0), |product, i| {
            let [i, next] = [i, i + 1].map(|i| self.recorder.constant(f64::from(i)));
            let factor = self.recorder.binary(Binary::Subtract, n, i);
            let above = self.recorder.binary(Binary::Multiply, product, factor);
            self.recorder.binary(Binary::Divide, above, next)
        })
    }

    fn choice(&mut self, arguments: &[Expression]) -> Expanded {
        let test = self.test(&arguments[0])?;
        // The branch that is not taken may ask for a point that is not there.
        if let Some(holds) = self
            .recorder
            .decided(test)
            .filter(|_| self.values.is_some())
        {
            let taken = self.quantity(&arguments[if holds { 1 } else { 2 }])?;
            return Ok(taken.map(&mut |slot| self.recorder.select(test, slot, slot)));
        }
        let has_no_value = self.recorder.value(test).is_some();
        let mut branch = |branch: &Expression| {
            self.recursion.undecided_choices += 1;
            let found = self
                .unless_circular(|this| this.guessing(has_no_value, |this| this.quantity(branch)));
            self.recursion.undecided_choices -= 1;
            found
        };
        let (yes, no) = match (branch(&arguments[1])?, branch(&arguments[2])?) {
            (Ok(yes), Ok(no)) => (yes, no),
            (yes, no) => return yes.or(no),
        };
        let chosen = yes.zip(&no, &mut |yes, no| self.recorder.select(test, yes, no));
        chosen.ok_or_else(|| {
            let text = format!(
                "one branch of this choice is {}, and the other is {}",
                yes.noun(),
                no.noun()
            );
            Fault::new(&(arguments[1].span.start..arguments[2].span.end), text)
        })
    }

    pub fn whole_number(&mut self, expression: &Expression, taker: &str) -> Expanded<Slot> {
        let slot = self.number(expression)?;
        match self.recorder.value(slot) {
            Some(value) if value.is_finite() && whole(value).is_none() => {
                let text = format!("{taker} takes a whole number, and this is {}", Short(value));
                Err(Fault::new(&expression.span, text)
                    .help("give the parameter `step: 1`, or use `round`"))
            }
            _ => Ok(slot),
        }
    }

    pub fn unknown(&mut self) -> Slot {
        self.recorder.constant(f64::NAN)
    }

    pub fn count(&mut self, name: &Name, span: &Range<usize>) -> Expanded {
        let data = self.values.map(|values| found(&values.sets, name, span));
        let count = data.transpose()?.map_or(f64::NAN, |data| data.len() as f64);
        Ok(Term::Number(self.recorder.constant(count)))
    }

    pub fn data_point(
        &mut self,
        name: &Name,
        number: &Expression,
        span: &Range<usize>,
    ) -> Expanded {
        let slot = self.whole_number(number, "a point's number")?;
        let Some(values) = self.values else {
            return Ok(Term::Point([self.unknown(); 2]));
        };
        let data = found(&values.sets, name, span)?;
        let (count, asked) = (data.len(), self.recorder.value(slot).and_then(whole));
        if let Some(asked) = asked.filter(|asked| !(1.0..=count as f64).contains(asked)) {
            return Err(Fault::new(
                &number.span,
                format!("`{name}` has no point {}", Short(asked)),
            )
            .help(format!("points count from 1, and there are {count}")));
        }
        let sets = &mut self.recorder.tape.sets;
        let set = place_in(sets, data, |other| std::ptr::eq(other.xs(), data.xs()));
        let coordinate = |axis| {
            let held = (self.recorder).record(Operation::DataPoint(Column { set, axis }, slot));
            self.recorder.raised(held, values.logarithms[axis])
        };
        Ok(Term::Point([0, 1].map(coordinate)))
    }

    /// The curve that something is asked of. A trial has none.
    fn curve_of(
        &self,
        member: &Member,
        span: &Range<usize>,
    ) -> Expanded<Option<&'a Arc<dyn CurveValues>>> {
        let curve = |values: &'a Values| found(&values.curves, &member.curve, span);
        self.values.map(curve).transpose()
    }

    pub fn member(&mut self, member: &Member, span: &Range<usize>) -> Expanded {
        let function = CurveFunction::named(&member.name);
        let Some(function) = function.filter(|function| !function.takes.is_empty()) else {
            return self.measure(member, span);
        };
        let wanted = function.takes;
        let (name, arguments) = (member.name.as_str(), &member.arguments);
        let has_keys = arguments.iter().any(|argument| argument.0.is_some());
        if member.index.is_some() || has_keys || arguments.len() != wanted.len() {
            return Err(
                Fault::new(span, format!("`{name}` is not given what it takes")).help(format!(
                    "write `{}.{name}({})`",
                    member.curve,
                    wanted.join(", ")
                )),
            );
        }
        let given = arguments.iter().map(|argument| self.number(&argument.1));
        let given = given.collect::<Expanded<Vec<_>>>()?;
        let curve = self.curve_of(member, span)?;
        if let Some(curve) = curve.filter(|_| !matches!(wanted, ["x"] | ["a", "b"])) {
            curve.check_range().map_err(|text| Fault::new(span, text))?;
        }
        let curves = &mut self.recorder.tape.curves;
        let curve = curve.map(|curve| place_in(curves, curve, |other| Arc::ptr_eq(other, curve)));
        let Some(curve) = curve else {
            let unknown = self.unknown();
            return Ok(match function.gives_point {
                true => Term::Point([unknown; 2]),
                false => Term::Number(unknown),
            });
        };
        if let Some(fit) = self.fit_in_logarithms(curve) {
            return self.plain_member(name, fit, &given, span);
        }
        let along = |along, order| Operation::Along(curve, along, order, given[0]);
        let mut record = |operation| self.recorder.record(operation);
        Ok(match name {
            _ if function.gives_point => {
                let fraction = match name {
                    "at_knot" | "at_time" => record(along(Along::FractionAtKnot, 0)),
                    "at_length" => record(along(Along::FractionAtLength, 0)),
                    _ => given[0],
                };
                let order = u8::from(name == "velocity");
                Term::Point([0, 1].map(|axis| {
                    record(Operation::Along(
                        curve,
                        Along::Coordinate(axis),
                        order,
                        fraction,
                    ))
                }))
            }
            "extrapolate" => Term::Number(record(along(Along::Continued, 0))),
            "x" => Term::Number(record(along(Along::Abscissa, 0))),
            "area" => Term::Number(record(Operation::Area(
                curve, given[0], given[1], [false; 2],
            ))),
            "curvature" => Term::Number(record(along(Along::Curvature, 0))),
            _ => Term::Number(record(along(Along::Height, u8::from(name == "slope")))),
        })
    }

    /// Something that is measured on a whole curve, and so cannot follow a variable.
    fn measure(&mut self, member: &Member, span: &Range<usize>) -> Expanded {
        let name = member.name.as_str();
        let logarithms = self.values.map_or([false; 2], |values| values.logarithms);
        let mut fixed = |expression: &Expression| {
            let slot = self.number(expression)?;
            self.recorder.value(slot).ok_or_else(|| {
                let text = format!("what `{name}` is given cannot change along a curve");
                Fault::new(&expression.span, text)
            })
        };
        let mut measure = Measure {
            name,
            index: member.index.as_ref().map(&mut fixed).transpose()?,
            arguments: Vec::new(),
            part: "",
            logarithms,
        };
        for (key, value) in &member.arguments {
            let key = key.as_deref().unwrap_or_default();
            measure.arguments.push((key, fixed(value)?));
        }
        let curve = self.curve_of(member, span)?;
        let cost = curve.map_or(0, |curve| curve.cost());
        self.spend(VALUES_IN_A_MEASURE * cost, span)?;
        let mut part = |part| {
            measure.part = part;
            let value = curve.map_or(Ok(f64::NAN), |curve| curve.measure(&measure));
            let value = value.map_err(|text| Fault::new(span, text))?;
            Ok(self.recorder.constant(value))
        };
        Ok(match name {
            _ if member.wants_distance => Term::Number(part("distance")?),
            "inflection" => Term::Point([part("x")?, part("y")?]),
            _ => Term::Number(part("")?),
        })
    }
}

fn found<'a, T>(
    all: &'a BTreeMap<Name, Result<T, String>>,
    name: &Name,
    span: &Range<usize>,
) -> Expanded<&'a T> {
    let text = match all.get(name) {
        Some(Ok(found)) => return Ok(found),
        Some(Err(reason)) => format!("`{name}` cannot be read: {reason}"),
        None => format!("`{name}` cannot be read here"),
    };
    Err(Fault::new(span, text))
}

/// The index in `list` of the entry that `is_it`, which is added if there is none.
fn place_in<T: Clone>(list: &mut Vec<T>, entry: &T, is_it: impl Fn(&T) -> bool) -> usize {
    list.iter().position(is_it).unwrap_or_else(|| {
        list.push(entry.clone());
        list.len() - 1
    })
}
