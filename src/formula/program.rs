//! The operations that a formula is compiled to.

use super::jet::Jet;

/// An index into a list of parameters, such as a scene's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ParamId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Op {
    Constant(f64),
    Variable,
    Param(ParamId),
    Negate,
    /// An index into the list of functions.
    Call(usize),
    Binary(Binary),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

impl Binary {
    pub(super) fn of(self, a: Jet, b: Jet) -> Jet {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => a.pow(b),
            Self::Min if a.value <= b.value || a.value.is_nan() => a,
            Self::Max if a.value >= b.value || a.value.is_nan() => a,
            Self::Min | Self::Max => b,
        }
    }
}
