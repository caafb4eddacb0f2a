//! Telling prose from maths.

use std::ops::Range;

use super::TextError;

/// A space as wide as a digit, which pads a changing number.
pub const FIGURE_SPACE: char = '\u{2007}';
/// A digit's width. Unlike a phantom digit, it does not make a minus sign after it a subtraction.
pub const FIGURE_KERN: &str = r"\kern0.5em ";

/// A stretch of a text, by its bytes.
pub enum Piece {
    Prose(Range<usize>),
    Maths(Formula),
}

/// LaTeX between dollar signs.
pub struct Formula {
    /// Without the dollar signs.
    pub latex: Range<usize>,
    /// With them.
    pub whole: Range<usize>,
    /// Whether they are doubled, which asks for full-sized fractions and sums.
    pub display: bool,
}

/// Splits `source` at its dollar signs.
pub fn pieces(source: &str) -> Result<Vec<Piece>, TextError> {
    let bytes = source.as_bytes();
    let mut pieces = Vec::new();
    let (mut start, mut at) = (0, 0);
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', b'$', ..] => at += 2,
            [b'$', ..] => {
                let formula = formula_at(source, at)?;
                pieces.push(Piece::Prose(start..at));
                (start, at) = (formula.whole.end, formula.whole.end);
                pieces.push(Piece::Maths(formula));
            }
            _ => at += 1,
        }
    }
    pieces.push(Piece::Prose(start..bytes.len()));
    Ok(pieces)
}

/// The formula whose first dollar sign is at byte `open`.
fn formula_at(source: &str, open: usize) -> Result<Formula, TextError> {
    let bytes = source.as_bytes();
    let display = source[open..].starts_with("$$");
    let fence = if display { "$$" } else { "$" };
    let start = open + fence.len();
    // A dollar sign within braces belongs to the formula, as in `\text{if $x > 0$}`.
    let mut braces = Vec::new();
    let mut unclosed_brace = None;
    let mut at = start;
    while at < bytes.len() {
        match bytes[at] {
            b'\\' => at += 1,
            b'{' => braces.push(at),
            b'}' if braces.pop().is_none() => {
                let error = TextError::new(source, at, "this } closes nothing");
                return Err(error.with_fix(r"remove it, or write \} for a brace"));
            }
            b'$' if !braces.is_empty() => unclosed_brace = braces.last().copied(),
            b'$' if source[at..].starts_with(fence) => {
                return Ok(Formula {
                    latex: start..at,
                    whole: open..at + fence.len(),
                    display,
                });
            }
            _ => {}
        }
        at += 1;
    }
    Err(match unclosed_brace.filter(|_| !braces.is_empty()) {
        Some(brace) => TextError::new(source, brace, "this { is never closed")
            .with_fix(r"add a }, or write \{ for a brace"),
        None => TextError::new(
            source,
            open,
            format!("this {fence} starts maths that never ends"),
        )
        .with_fix(format!(
            r"close it with {fence}, or write \$ for a dollar sign"
        )),
    })
}
