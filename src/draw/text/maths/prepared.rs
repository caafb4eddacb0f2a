//! A formula as RaTeX is given it, and the way back to what was written.

use std::ops::Range;

use super::super::{color, direction};
use super::unicode::{Primes, respellings};
use crate::draw::ColorSpec;

/// A space as wide as a digit, which pads a changing number.
const FIGURE_SPACE: &str = "\u{2007}";
/// [`FIGURE_SPACE`] becomes this in maths. A phantom digit would have the same width, but would
/// give a minus sign after it the spacing of a subtraction.
const FIGURE_KERN: &str = r"\kern0.5em ";
/// RaTeX knows only fixed colours. So it is given one with this much red for each of ours, whose
/// green and blue are an index into a list.
const INDEX_MARK: u8 = 1;

/// RaTeX sets letters one by one from the left. So it is given a character for private use in place
/// of each right-to-left phrase, counting from this one.
const FIRST_PHRASE: u32 = 0x10_0000;
/// Likewise a character stands for each typed sign that is spelt anew, and is the name of a macro.
const FIRST_MACRO: u32 = 0xF_0000;

pub struct Prepared {
    pub latex: String,
    /// The name and the meaning of each macro that it needs.
    pub macros: Vec<(String, String)>,
    /// The bytes of each stretch that was replaced, and the length of what replaced it.
    replaced: Vec<(Range<usize>, usize)>,
    /// The colours that it names. One that is not known leaves the text its own.
    colors: Vec<Option<ColorSpec>>,
    phrases: Vec<String>,
}

impl Prepared {
    pub fn new(written: &str, primes: Primes) -> Self {
        let names = color::names_in(written);
        let colors = names
            .iter()
            .map(|name| color::standard(&written[name.clone()]));
        let indices = (0..).map(|index: u16| format!("{INDEX_MARK:02x}{index:04x}"));
        let mut edits: Vec<_> = names.iter().cloned().zip(indices).collect();
        let is_free = |edits: &[(Range<usize>, String)], at: usize| {
            !edits.iter().any(|(bytes, _)| bytes.contains(&at))
        };
        let stand_in =
            |first: u32, index: usize| String::from_iter(char::from_u32(first + index as u32));
        let mut phrases = Vec::new();
        let mut as_prose = |bytes: &Range<usize>| {
            phrases.push(written[bytes.clone()].to_owned());
            stand_in(FIRST_PHRASE, phrases.len() - 1)
        };
        for bytes in right_to_left_phrases(written) {
            if is_free(&edits, bytes.start) && !names.iter().any(|name| bytes.contains(&name.start))
            {
                edits.push((bytes.clone(), as_prose(&bytes)));
            }
        }
        let mut macros = Vec::new();
        for typed in respellings(written, primes) {
            if is_free(&edits, typed.bytes.start) {
                let [text, maths] = [typed.in_text, typed.in_maths]
                    .map(|latex| latex.unwrap_or_else(|| as_prose(&typed.bytes)));
                let name = stand_in(FIRST_MACRO, macros.len());
                macros.push((name.clone(), format!(r"\TextOrMath{{{text}}}{{{maths}}}")));
                edits.push((typed.bytes, name));
            }
        }
        for (at, space) in written.match_indices(FIGURE_SPACE) {
            if is_free(&edits, at) {
                edits.push((at..at + space.len(), FIGURE_KERN.to_owned()));
            }
        }
        edits.sort_by_key(|(bytes, _)| bytes.start);
        let mut latex = written.to_owned();
        for (bytes, new) in edits.iter().rev() {
            latex.replace_range(bytes.clone(), new);
        }
        let replaced = edits.into_iter().map(|(bytes, new)| (bytes, new.len()));
        Self {
            latex,
            macros,
            replaced: replaced.collect(),
            colors: colors.collect(),
            phrases,
        }
    }

    /// The text that a character of the prepared formula stands for.
    pub fn spelling(&self, character: char) -> String {
        let index = u32::from(character).checked_sub(FIRST_PHRASE);
        let phrase = index.and_then(|index| self.phrases.get(index as usize));
        phrase.map_or_else(|| character.to_string(), String::clone)
    }

    /// The byte of the written formula that byte `at` of the prepared one came from.
    pub fn written_offset(&self, mut at: usize) -> usize {
        for (bytes, length) in &self.replaced {
            if at < bytes.start + length {
                return at.min(bytes.start);
            }
            at = at - length + bytes.len();
        }
        at
    }

    /// The colour that RaTeX means by `painted`. Its black is the text's own colour.
    pub fn color(&self, painted: ratex_types::color::Color) -> Option<ColorSpec> {
        match [painted.r, painted.g, painted.b].map(|share| (share * 255.0).round() as u8) {
            [0, 0, 0] => None,
            [INDEX_MARK, high, low] => *self
                .colors
                .get(usize::from(u16::from_be_bytes([high, low])))?,
            rgb => Some(ColorSpec::Rgb(rgb)),
        }
    }
}

/// The bytes of each stretch that has right-to-left letters and no LaTeX. One that fills a pair of
/// braces, as in `\text{…}`, takes in the numbers and the punctuation at its ends.
fn right_to_left_phrases(latex: &str) -> Vec<Range<usize>> {
    let mut phrases = Vec::new();
    let mut start = 0;
    for stretch in latex.split(['\\', '{', '}', '$', '^', '_', '&', '#', '~']) {
        let end = start + stretch.len();
        let fills_braces = latex[..start].ends_with('{') && latex[end..].starts_with('}');
        let is_outside = |c: char| match fills_braces {
            true => c.is_whitespace(),
            false => !direction::is_right_to_left(c),
        };
        if stretch.contains(direction::is_right_to_left) {
            let from = end - stretch.trim_start_matches(is_outside).len();
            phrases.push(from..start + stretch.trim_end_matches(is_outside).len());
        }
        start = end + 1;
    }
    phrases
}
