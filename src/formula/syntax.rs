//! A formula as a tree, with its names looked up.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::functions::Unary;

/// An index into a list of parameters, such as a scene's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ParamId(pub usize);

/// The name of a data set or of a curve.
pub type Name = Arc<str>;

/// Something outside a formula that it reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Input {
    Param(ParamId),
    Data(Name),
    Curve(Name),
    /// The formula gives this parameter other values, and so needs the recipes of all that follows it.
    Varied(ParamId),
}

/// A place in a formula that names a curve, one of its spans, or a data point.
#[derive(Clone, Debug, PartialEq)]
pub struct Mention {
    pub of: Mentioned,
    pub bytes: Range<usize>,
}

/// What a [`Mention`] names. Indices count from 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Mentioned {
    /// The bytes are the curve's name.
    Curve(Name),
    /// The bytes are the 2 of `p.alpha[2]`.
    Span(Name, usize),
    /// The bytes are all of `d[7]`. There is no index if the formula works it out, as in `d[k]`.
    Point(Name, Option<usize>),
    /// The bytes are all of `d.count`.
    Count(Name),
}

/// A mistake in a formula. It displays as one sentence, with the likely fix after the cause.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    /// The formula, as it was written.
    pub source: Arc<str>,
    /// The bytes of it that are at fault.
    pub span: Range<usize>,
    pub text: String,
    pub help: Option<String>,
    pub kind: FaultKind,
}

/// The kinds of fault that a caller treats in a way of their own, so that none has to read a message.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FaultKind {
    /// The bytes at fault are a name that means nothing.
    UnknownName,
    /// The mistake is inside a definition that the formula uses, and the text names that definition.
    InDefinition,
    /// A definition has used itself before any case was found that ends it.
    Circular,
    /// This is no mistake, and never leaves the module: a recurrence must first write out a deeper step.
    PutOff,
    Other,
}

impl Fault {
    /// A fault that lies in no one part of a formula or a text.
    pub fn whole(text: impl Into<String>) -> Self {
        Self::new(&(0..0), text)
    }

    /// Makes a fit fail once work has been stopped, which cuts short whatever would take many more.
    pub fn if_stopped() -> Result<(), Self> {
        match crate::work::is_stopped() {
            true => Err(Self::new(&(0..0), "the work was stopped")),
            false => Ok(()),
        }
    }

    pub fn new(span: &Range<usize>, text: impl Into<String>) -> Self {
        Self {
            source: Arc::default(),
            span: span.clone(),
            text: text.into(),
            help: None,
            kind: FaultKind::Other,
        }
    }

    /// The same fault, known to be in this formula.
    pub(super) fn within(self, source: &str) -> Self {
        Self {
            source: source.into(),
            ..self
        }
    }

    pub(super) fn of_kind(self, kind: FaultKind) -> Self {
        Self { kind, ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

impl std::error::Error for Fault {}

impl From<Fault> for String {
    fn from(fault: Fault) -> Self {
        fault.to_string()
    }
}

/// A definition's name, and the names of its arguments.
#[derive(Debug, PartialEq)]
pub(super) struct Head {
    pub name: String,
    pub arguments: Vec<String>,
    /// Whether it uses itself, perhaps through other definitions.
    pub is_recurrence: bool,
}

impl Head {
    /// A function and a value may have the same name, so only both tell a definition.
    pub fn is(&self, name: &str, is_function: bool) -> bool {
        self.name == name && self.arguments.is_empty() != is_function
    }
}

/// A formula's tree, and what it names directly.
#[derive(Debug, PartialEq)]
pub(super) struct Tree {
    pub root: Expression,
    /// The variables that it reads.
    pub variables: Vec<Name>,
    pub inputs: BTreeSet<Input>,
    /// These are in the order in which they end.
    pub mentions: Vec<Mention>,
    /// The index of each definition that it uses, and where it first does.
    pub uses: Vec<(usize, Range<usize>)>,
    /// Whether it runs a recurrence, integrates or solves. For a definition, those that it uses count too.
    pub is_costly: bool,
}

#[derive(Debug, PartialEq)]
pub(super) struct Expression {
    pub form: Construct,
    /// The bytes that it is written in.
    pub span: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Construct {
    Number(f64),
    /// A variable, an argument of a definition or the index of a sum, counted from the outermost.
    Local(usize),
    Param(ParamId),
    /// The index of a definition, how many times it is differentiated, and its arguments.
    Defined(usize, usize, Vec<Expression>),
    Call(Builtin, Vec<Expression>),
    Negate(Box<Expression>),
    /// Operators of equal rank, taken from the left. A long sum so needs no recursion.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    Pair(Box<[Expression; 2]>),
    /// One coordinate of a point: 0 for x and 1 for y.
    Coordinate(Box<Expression>, usize),
    /// The first and last values of a new local, and the term.
    Series(Operator, Box<[Expression; 3]>),
    /// The two ends of a new local's range, and the function of it.
    Problem(Problem, Box<[Expression; 3]>),
    OverParameter(Arc<OverParameter>),
    /// The place at which a new local stands, and the function of it.
    Derivative(Box<[Expression; 2]>),
    List(Vec<Expression>),
    /// A list, and the number of one of its entries.
    Entry(Box<[Expression; 2]>),
    /// The number of a list's entries.
    Size(Box<Expression>),
    /// The number of a data set's points.
    Count(Name),
    DataPoint(Name, Box<Expression>),
    Member(Box<Member>),
}

/// A function whose variable is a parameter.
#[derive(Debug, PartialEq)]
pub(super) struct OverParameter {
    pub binder: Binder,
    pub param: ParamId,
    /// These are the two ends of a problem's range, or else the one place.
    pub places: Vec<Expression>,
    pub term: Expression,
}

/// Something that is asked of a curve, such as `p.y(1)`, `p.alpha[2]` or `p.inflection(y=2)`.
#[derive(Debug, PartialEq)]
pub(super) struct Member {
    pub curve: Name,
    pub name: String,
    pub index: Option<Expression>,
    /// Each argument, with its key if it has one.
    pub arguments: Vec<(Option<String>, Expression)>,
    /// Whether `.distance` follows.
    pub wants_distance: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
    And,
    Or,
}

/// Something that is asked of a function over a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    Integral,
    Root,
    Roots,
    Maximum,
    Minimum,
    Argmax,
    Argmin,
}

/// A function whose first argument names a new local, as in `sum(k, 1, n, 1/k)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Binder {
    Series(Operator),
    Problem(Problem),
    Derivative,
    /// The value where a parameter has another.
    With,
}

impl Binder {
    /// Each, with its name and an example of its arguments.
    pub const ALL: [(Self, &str, &str); 11] = [
        (Self::Series(Operator::Add), "sum", "k, 1, n, 1/k"),
        (Self::Series(Operator::Multiply), "prod", "k, 1, n, 1/k"),
        (Self::Problem(Problem::Integral), "integral", "u, 0, 1, u^2"),
        (Self::Problem(Problem::Root), "root", "u, 0, 1, cos(u) - u"),
        (Self::Problem(Problem::Roots), "roots", "u, 0, 9, sin(u)"),
        (
            Self::Problem(Problem::Maximum),
            "maximum",
            "u, 0, 1, u - u^2",
        ),
        (
            Self::Problem(Problem::Minimum),
            "minimum",
            "u, 0, 1, u^2 - u",
        ),
        (Self::Problem(Problem::Argmax), "argmax", "u, 0, 1, u - u^2"),
        (Self::Problem(Problem::Argmin), "argmin", "u, 0, 1, u^2 - u"),
        (Self::Derivative, "derivative", "u, 1, u^2"),
        (Self::With, "with", "n, 8, p.error"),
    ];
}

/// A function that every formula has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Unary(Unary),
    /// `min` or `max`: the first of two numbers if this comparison holds, and else the second.
    Extreme(Operator),
    Mod,
    Choose,
    Atan2,
    If,
    Lerp,
    Length,
    /// One over a function, as the secant is over the cosine.
    Reciprocal(Unary),
    Dot,
    Cross,
}

impl Builtin {
    /// Each that is not [`Self::Unary`], with its name and those of its arguments.
    pub const OTHERS: [(Self, &str, &[&str]); 13] = [
        (Self::Extreme(Operator::AtMost), "min", &["a", "b"]),
        (Self::Extreme(Operator::AtLeast), "max", &["a", "b"]),
        (Self::Mod, "mod", &["a", "b"]),
        (Self::Choose, "choose", &["n", "k"]),
        (Self::Atan2, "atan2", &["y", "x"]),
        (Self::If, "if", &["x < 0", "a", "b"]),
        (Self::Lerp, "lerp", &["P", "Q", "u"]),
        (Self::Length, "length", &["P"]),
        (Self::Dot, "dot", &["P", "Q"]),
        (Self::Cross, "cross", &["P", "Q"]),
        (Self::Reciprocal(Unary::Cos), "sec", &["x"]),
        (Self::Reciprocal(Unary::Sin), "csc", &["x"]),
        (Self::Reciprocal(Unary::Tan), "cot", &["x"]),
    ];

    /// Every one, with its name and those of its arguments.
    pub fn all() -> impl Iterator<Item = (Self, &'static str, &'static [&'static str])> {
        let unary = Unary::NAMED.iter();
        let unary = unary.map(|&(name, function)| (Self::Unary(function), name, &["x"][..]));
        unary.chain(Self::OTHERS)
    }
}
