//! Formulas such as `sin(k*x)`, with their exact derivatives.

mod expression;
mod jet;
mod parse;
mod program;
pub mod spelling;
#[cfg(test)]
mod tests;

pub use expression::Formula;
pub use jet::Jet;
pub use parse::NESTING;
pub use program::ParamId;
