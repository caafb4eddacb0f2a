//! Short texts that are ready to be placed, and the numbers in them.

pub mod glyphs;
pub mod number;
mod template;
mod words;

pub use number::Notation;
pub use template::{Field, Template, TemplatePart};
pub use words::{LEADING, Paragraph, TextLine};
