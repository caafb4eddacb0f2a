//! Making paths: tracing a curve, clipping it, and giving it a line or a symbol.

mod ink;
mod pen;
mod trace;

pub use ink::{Line, LineStyle, Swatch, Symbol, SymbolShape, lines};
pub use pen::{Outline, Pen, Sink, polygon};
pub use trace::{trace, trace_on};
