//! A compiled formula, and its value.

use super::jet::{FUNCTIONS, Jet};
use super::parse;
use super::program::{Op, ParamId};

/// An expression in one variable and some parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    source: String,
    /// In postfix order, so that a long sum needs no recursion.
    program: Vec<Op>,
}

impl Formula {
    /// Reads a formula in `variable`. `params` are the parameters' names, in order.
    pub fn parse(source: &str, variable: Option<&str>, params: &[&str]) -> Result<Self, String> {
        Ok(Self {
            source: source.to_owned(),
            program: parse::program(source, variable, params)?,
        })
    }

    /// The value of a formula such as `2*pi`.
    pub fn constant(source: &str) -> Result<f64, String> {
        let value = Self::parse(source, None, &[])?.jet(0.0, &[]).value;
        if value.is_finite() {
            Ok(value)
        } else {
            Err(format!("`{source}` has no finite value"))
        }
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    /// The parameters that it uses.
    pub fn params(&self) -> impl Iterator<Item = ParamId> {
        self.program.iter().filter_map(|op| match op {
            Op::Param(id) => Some(*id),
            _ => None,
        })
    }

    /// The value and its derivatives where the variable is `at`. They may not be finite.
    pub fn jet(&self, at: f64, params: &[f64]) -> Jet {
        let mut stack: Vec<Jet> = Vec::with_capacity(8);
        for op in &self.program {
            let mut pop = || stack.pop().unwrap_or_default();
            let result = match *op {
                Op::Constant(value) => Jet::constant(value),
                Op::Variable => Jet::new(at, 1.0, 0.0),
                Op::Param(id) => Jet::constant(params[id.0]),
                Op::Negate => -pop(),
                Op::Call(function) => pop().apply(&FUNCTIONS[function]),
                Op::Binary(binary) => {
                    let (b, a) = (pop(), pop());
                    binary.of(a, b)
                }
            };
            stack.push(result);
        }
        stack.pop().unwrap_or_default()
    }
}
