//! Works out formulas at single values of their indices.

use std::sync::Arc;

use super::bivariate::Load;
use super::expand::Expander;
use super::memory::Memory;
use super::recorder::Recorder;
use super::{Bivariate, Definitions, Fault, Formula, Kind, Names, Program, Values};
use crate::curve::{Functions, Point, Rounded};

/// All that is remembered is forgotten once it takes this many operations.
const MOST_REMEMBERED: usize = 1_000_000;

/// Works out any number of formulas at the same values. It remembers the steps of recurrences between
/// them, so a list of n steps takes n steps in all.
pub struct Evaluator<'a> {
    values: &'a Values,
    remembered: Option<(Arc<Definitions>, Recorder, Memory)>,
    /// The range of an index that will take many values, and each formula as a function on that range.
    run: Option<((f64, f64), Vec<(Formula, Option<Program>)>)>,
    load: Load,
}

impl<'a> Evaluator<'a> {
    pub fn new(values: &'a Values) -> Self {
        Self {
            values,
            remembered: None,
            run: None,
            load: Load::default(),
        }
    }

    pub fn values(&self) -> &'a Values {
        self.values
    }

    /// Says that a lone index will take many values in a range. Most formulas then need writing out only once.
    pub fn expect_run(&mut self, range: (f64, f64)) {
        self.run = Some((range, Vec::new()));
    }

    fn in_run(&mut self, formula: &Formula, index: f64) -> Option<[f64; 2]> {
        let (range, programs) = self.run.as_mut()?;
        let known = programs.iter().position(|(own, _)| own == formula);
        let nth = known.unwrap_or_else(|| {
            let write =
                || Formula::program(std::slice::from_ref(formula), self.values, *range).ok();
            programs.push((
                formula.clone(),
                (!formula.is_costly()).then(write).flatten(),
            ));
            programs.len() - 1
        });
        let (program, mut found) = (programs[nth].1.as_ref()?, [f64::NAN; 2]);
        program.derivatives(0, index, &[], &mut found);
        // A constant has a value in some places where a program has a hole, as at the edge of a domain.
        (!found[..program.count()].iter().any(|value| value.is_nan())).then_some(found)
    }

    /// Gives a formula's number and then NaN, or its point's x and y. An index that is not given has no value.
    pub fn coordinates(&mut self, formula: &Formula, indices: &[f64]) -> Result<[f64; 2], Fault> {
        if let [index] = *indices
            && let Some(found) = self.in_run(formula, index)
        {
            return Ok(found);
        }
        Ok(self.rounded(formula, indices)?.map(|number| number.value))
    }

    /// The same for a text. A number that only rounding keeps finite, as it does tan(π/2), has no value.
    pub fn shown(&mut self, formula: &Formula, indices: &[f64]) -> Result<[f64; 2], Fault> {
        let shown =
            |Rounded { value, error }: Rounded| match error.is_infinite() && value.abs() > 1e12 {
                true => f64::NAN,
                false => value,
            };
        Ok(self.rounded(formula, indices)?.map(shown))
    }

    /// Makes a formula in x and y ready to be run. All that one evaluator makes ready share one limit on work.
    pub fn bind(&mut self, formula: &mut Bivariate, indices: &[f64]) -> Result<(), Fault> {
        formula.bind(self.values, indices, &self.load)
    }

    fn rounded(&mut self, formula: &Formula, indices: &[f64]) -> Result<[Rounded; 2], Fault> {
        let (definitions, is_costly) = (formula.definitions(), formula.is_costly());
        let mut expander = Expander::new(definitions, Some(self.values));
        if let Some((earlier, recorder, memory)) = self.remembered.take_if(|_| is_costly)
            && earlier == *definitions
            && recorder.tape.operations.len() < MOST_REMEMBERED
        {
            (expander.recorder, expander.memory) = (recorder, memory);
            expander.recorder.work = 0;
        }
        expander = expander.with_constants(formula.variable_count(), indices);
        let term = formula.expand(&mut expander)?;
        let result = |axis: usize| expander.recorder.result(*term.slots().get(axis)?);
        let found = [0, 1].map(|axis| result(axis).unwrap_or(Rounded::exact(f64::NAN)));
        if is_costly {
            self.remembered = Some((definitions.clone(), expander.recorder, expander.memory));
        }
        Ok(found)
    }
}

impl Formula {
    /// The value of a formula such as `2*pi`.
    pub fn constant(source: &str) -> Result<f64, Fault> {
        Self::parse(source, Kind::Number, &[], &Names::default())?.finite_number(&Values::default())
    }

    /// The value of a formula with no variable. It may not be finite.
    pub fn number(&self, values: &Values) -> Result<f64, Fault> {
        Ok(self.coordinates(values)?[0])
    }

    /// The same, but a value that is not finite is an error.
    pub fn finite_number(&self, values: &Values) -> Result<f64, Fault> {
        Some(self.number(values)?)
            .filter(|number| number.is_finite())
            .ok_or_else(|| self.no_value())
    }

    /// The same for a plot or a table, in which a number that only rounding keeps finite has no value either.
    pub fn measured(&self, values: &Values) -> Result<f64, Fault> {
        let [value, _] = Evaluator::new(values).shown(self, &[])?;
        (value.is_finite().then_some(value)).ok_or_else(|| self.no_value())
    }

    /// The point that a formula with no variable comes to. It may not be finite.
    pub fn point(&self, values: &Values) -> Result<Point, Fault> {
        self.coordinates(values).map(|[x, y]| Point::new(x, y))
    }

    /// Its number and then NaN, or its point's x and y.
    pub fn coordinates(&self, values: &Values) -> Result<[f64; 2], Fault> {
        Evaluator::new(values).coordinates(self, &[])
    }
}
