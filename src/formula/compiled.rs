//! A formula that has been read and checked.

use std::sync::Arc;

use super::expand::{Expander, no_point, wrong_kind};
use super::functions::Unary;
use super::parse;
use super::syntax::Tree;
use super::tape::{Binary, Operation};
use super::term::Term;
use super::{Definitions, Fault, Input, Mention, Mentioned, Name, Names, Program, Values, limits};
use crate::curve::{Functions, Short};

/// What a formula comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Point,
    /// A number that is a distance from the origin, at the angle that is the formula's variable. It
    /// comes to that point.
    Radius,
    /// A condition, such as `0 < x and x < 1`. It comes to 1 or 0.
    Test,
}

/// An expression in some variables, of which only the first changes along a curve. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Formula(Arc<Parts>);

#[derive(Debug, PartialEq)]
struct Parts {
    source: String,
    kind: Kind,
    variables: usize,
    tree: Tree,
    /// These include the inputs of the definitions that it uses.
    inputs: Vec<Input>,
    definitions: Arc<Definitions>,
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Formula {
    /// Reads a formula, and finds every mistake that does not depend on the values of its inputs.
    pub fn parse(
        source: &str,
        kind: Kind,
        variables: &[&str],
        names: &Names,
    ) -> Result<Self, Fault> {
        let formula = Self::untried(source, kind, variables, names)?;
        let trial = Expander::new(&names.definitions, None);
        formula.expand(&mut trial.with_variables(variables.len()))?;
        Ok(formula)
    }

    /// The same for a formula that is only worked out at single values of its `indices`. So an index may
    /// stand where only a constant can, as in the limits of a sum.
    pub fn parse_indexed(
        source: &str,
        kind: Kind,
        indices: &[&str],
        names: &Names,
    ) -> Result<Self, Fault> {
        let formula = Self::untried(source, kind, indices, names)?;
        let trial = Expander::new(&names.definitions, None);
        formula.expand(&mut trial.with_constants(indices.len(), &[]))?;
        Ok(formula)
    }

    pub(super) fn untried(
        source: &str,
        kind: Kind,
        variables: &[&str],
        names: &Names,
    ) -> Result<Self, Fault> {
        let definitions = &names.definitions;
        let tree = parse::parse(source, variables, names, &definitions.heads)
            .map_err(|fault| fault.within(source))?;
        Ok(Self(Arc::new(Parts {
            source: source.to_owned(),
            kind,
            variables: variables.len(),
            inputs: definitions.inputs_of(&tree).into_iter().collect(),
            definitions: if tree.uses.is_empty() {
                Arc::default()
            } else {
                definitions.clone()
            },
            tree,
        })))
    }

    /// Reads one that may come to a number or to a point.
    pub fn of_either_kind(source: &str, indices: &[&str], names: &Names) -> Result<Self, Fault> {
        let parse = |kind| Self::parse_indexed(source, kind, indices, names);
        parse(Kind::Number).or_else(|fault| parse(Kind::Point).map_err(|_| fault))
    }

    /// Reads one that may come to a number, or be a condition.
    pub fn number_or_test(source: &str, names: &Names) -> Result<Self, Fault> {
        let parse = |kind| Self::parse(source, kind, &[], names);
        parse(Kind::Number).or_else(|fault| parse(Kind::Test).map_err(|_| fault))
    }

    pub fn source(&self) -> &str {
        &self.0.source
    }

    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    /// What it reads, itself or through definitions, in order.
    pub fn inputs(&self) -> &[Input] {
        &self.0.inputs
    }

    /// Where its own text names curves and points.
    pub fn mentions(&self) -> &[Mention] {
        &self.0.tree.mentions
    }

    /// The first curve that its own text names.
    pub fn first_curve(&self) -> Option<&str> {
        self.mentions()
            .iter()
            .find_map(|mention| match &mention.of {
                Mentioned::Curve(name) => Some(&**name),
                _ => None,
            })
    }

    pub fn variables_read(&self) -> &[Name] {
        &self.0.tree.variables
    }

    /// Whether it reads a variable of this name.
    pub fn reads(&self, variable: &str) -> bool {
        self.variables_read().iter().any(|own| **own == *variable)
    }

    pub fn has_variables(&self) -> bool {
        self.0.variables > 0
    }

    pub(super) fn variable_count(&self) -> usize {
        self.0.variables
    }

    pub(super) fn definitions(&self) -> &Arc<Definitions> {
        &self.0.definitions
    }

    /// Whether it runs a recurrence, integrates or solves.
    pub fn is_costly(&self) -> bool {
        self.0.definitions.is_costly(&self.0.tree)
    }

    #[cfg(all(test, feature = "app"))]
    pub fn uses_definitions(&self) -> bool {
        !self.0.definitions.heads.is_empty()
    }

    /// A fault in the formula as a whole.
    pub fn fault(&self, text: impl Into<String>) -> Fault {
        Fault::new(&(0..self.source().len()), text).within(self.source())
    }

    pub fn no_value(&self) -> Fault {
        self.fault(format!("`{}` has no finite value", self.source()))
    }

    /// Formulas that were read with the same variables and names, as functions on a range of the first.
    pub fn program(all: &[Self], values: &Values, range: (f64, f64)) -> Result<Program, Fault> {
        let parts = || all.iter().map(|formula| &formula.0);
        let none = Definitions::default();
        let definitions = parts()
            .map(|parts| &*parts.definitions)
            .find(|used| !used.heads.is_empty());
        let variables = parts().map(|parts| parts.variables).max().unwrap_or(0);
        let mut expander =
            Expander::new(definitions.unwrap_or(&none), Some(values)).with_variables(variables);
        expander.range = Some(range);
        let mut outputs = Vec::new();
        for formula in all {
            outputs.extend(formula.expand(&mut expander)?.slots());
        }
        let mut program = Program::new(&expander.recorder.tape, outputs);
        if let Some(index) = expander.recursion.cut_short.filter(|_| variables == 1)
            && let Some(end) = [range.0, range.1]
                .into_iter()
                .find(|&end| program.is_out_of_reach(end))
        {
            let (name, most) = (
                &expander.definitions.heads[index].name,
                limits::UNDECIDED_CALLS,
            );
            let text = format!(
                "at {}, `{name}` has not ended after {most} steps, which is the limit where a curve's variable decides their number",
                Short(end)
            );
            return Err(all[0]
                .fault(text)
                .help("for a sequence of points, write a data set with `each`"));
        }
        if program.cost() > limits::OPERATIONS {
            let (cost, most) = (program.cost(), limits::OPERATIONS);
            let text = format!(
                "each point of this formula takes {cost} operations, and the most is {most}"
            );
            return Err(all[0].fault(text).help("use fewer terms"));
        }
        if program.weigh_solving(range, variables) > limits::SOLVING {
            let most = limits::SOLVING;
            let text = format!(
                "the integrals, roots and extremes at one point of this formula take more than {most} operations, which is the limit"
            );
            return Err(all[0]
                .fault(text)
                .help("use a narrower range, or fewer of them within one another"));
        }
        Ok(program)
    }

    /// What to write in place of a power such as `x^(1/3)`, which has no value below 0.
    pub fn odd_root_advice(&self) -> Option<String> {
        let written = self.0.definitions.written().iter();
        let sources = written.map(|(_, source)| &**source).chain([self.source()]);
        let text: String = sources.flat_map(str::split_whitespace).collect();
        let mut exponents = text.split("^(").skip(1).filter_map(|rest| {
            let (above, below) = rest.split_once(')')?.0.split_once('/')?;
            above.parse::<i32>().ok().zip(below.parse::<u32>().ok())
        });
        let fix = match exponents.find(|(_, below)| below % 2 == 1 && *below > 1)? {
            (1, 3) => "`cbrt(x)`".to_owned(),
            (above, 3) => format!("`cbrt(x)^{above}`"),
            (above, below) if above % 2 == 0 => format!("`abs(x)^({above}/{below})`"),
            (above, below) => format!("`sign(x)*abs(x)^({above}/{below})`"),
        };
        Some(format!(
            "a fractional power has no value below 0; for the real root, write {fix}"
        ))
    }

    pub(super) fn expand(&self, expander: &mut Expander<'_>) -> Result<Term, Fault> {
        if self.is_costly() {
            expander.inputs.clone_from(&self.0.inputs);
        }
        self.expand_root(expander)
            .map_err(|fault| fault.within(self.source()))
    }

    fn expand_root(&self, expander: &mut Expander<'_>) -> Result<Term, Fault> {
        let root = &self.0.tree.root;
        if self.0.kind == Kind::Test {
            return expander.test(root).map(Term::Test);
        }
        match (self.0.kind, expander.expand(root)?) {
            (Kind::Number, term @ Term::Number(_)) | (Kind::Point, term @ Term::Point(_)) => {
                Ok(term)
            }
            (Kind::Radius, Term::Number(radius)) => {
                let recorder = &mut expander.recorder;
                let angle = recorder.record(Operation::Variable(0));
                Ok(Term::Point([Unary::Cos, Unary::Sin].map(|function| {
                    let part = recorder.unary(function, angle);
                    recorder.binary(Binary::Multiply, radius, part)
                })))
            }

            (Kind::Point, other) => Err(no_point(root, other)),
            (_, other) => Err(wrong_kind(&root.span, &other, "a number")),
        }
    }
}
