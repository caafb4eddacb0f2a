//! Splits a text into prose and the formulas between its dollar signs.

use std::ops::Range;

use super::TextError;

/// Stands for a formula among letters. It is Unicode's sign for an object, and has no direction.
pub const FORMULA: char = '\u{FFFC}';

/// A part of a text. Ranges are in bytes.
pub enum Passage {
    Prose(Range<usize>),
    Maths(Formula),
}

/// LaTeX between dollar signs.
pub struct Formula {
    /// The formula's bytes, without the dollar signs.
    pub latex: Range<usize>,
    /// The formula's bytes, with the dollar signs.
    pub whole: Range<usize>,
    /// Whether the signs are doubled, which asks for full-sized fractions and sums.
    pub display: bool,
}

/// Splits `source` at its dollar signs.
pub fn parts(source: &str) -> Result<Vec<Passage>, TextError> {
    let bytes = source.as_bytes();
    let mut parts = Vec::new();
    let (mut start, mut at) = (0, 0);
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', b'$', ..] => at += 2,
            [b'$', ..] => {
                let formula = formula_at(source, at)?;
                parts.push(Passage::Prose(start..at));
                (start, at) = (formula.whole.end, formula.whole.end);
                parts.push(Passage::Maths(formula));
            }
            _ => at += 1,
        }
    }
    parts.push(Passage::Prose(start..bytes.len()));
    Ok(parts)
}

/// Each letter of `source`, with its bytes. A formula counts as one letter, and so does `\$`.
pub fn letters(source: &str) -> Result<Vec<(char, Range<usize>)>, TextError> {
    let mut letters: Vec<(char, Range<usize>)> = Vec::new();
    for part in parts(source)? {
        match part {
            Passage::Maths(formula) => letters.push((FORMULA, formula.whole)),
            Passage::Prose(range) => {
                for (at, letter) in source[range.clone()].char_indices() {
                    let at = range.start + at;
                    let escape = letters.pop_if(|_| letter == '$');
                    let start = escape.map_or(at, |(_, bytes)| bytes.start);
                    letters.push((letter, start..at + letter.len_utf8()));
                }
            }
        }
    }
    Ok(letters)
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
    if let Some(brace) = unclosed_brace.filter(|_| !braces.is_empty()) {
        let error = TextError::new(source, brace, "this { is never closed");
        return Err(error.with_fix(r"add a }, or write \{ for a brace"));
    }
    let problem = format!("this {fence} starts maths that never ends");
    let fix = format!(r"close it with {fence}, or write \$ for a dollar sign");
    Err(TextError::new(source, open, problem).with_fix(fix))
}
