//! A formula as RaTeX is given it, and the way back to what was written.

use std::ops::Range;

use super::super::color;
use crate::draw::ColorSpec;

/// A space as wide as a digit, which pads a changing number.
const FIGURE_SPACE: &str = "\u{2007}";
/// What [`FIGURE_SPACE`] becomes in maths. A phantom digit would have the same width, but would
/// give a minus sign after it the spacing of a subtraction.
const FIGURE_KERN: &str = r"\kern0.5em ";
/// RaTeX knows only fixed colours. So it is given one with this much red for each of ours, whose
/// green and blue are an index into a list.
const INDEX_MARK: u8 = 1;

pub struct Prepared {
    pub latex: String,
    /// The bytes of each stretch that was replaced, and the length of what replaced it.
    replaced: Vec<(Range<usize>, usize)>,
    /// The colours that it names. One that is not known leaves the text its own.
    colors: Vec<Option<ColorSpec>>,
}

impl Prepared {
    pub fn new(written: &str) -> Self {
        let names = color::names_in(written);
        let colors = names
            .iter()
            .map(|name| color::standard(&written[name.clone()]));
        let indices = (0..).map(|index: u16| format!("{INDEX_MARK:02x}{index:04x}"));
        let kerns = (written.match_indices(FIGURE_SPACE))
            .filter(|(at, _)| !names.iter().any(|name| name.contains(at)))
            .map(|(at, space)| (at..at + space.len(), FIGURE_KERN.to_owned()));
        let mut edits: Vec<_> = names.iter().cloned().zip(indices).chain(kerns).collect();
        edits.sort_by_key(|(bytes, _)| bytes.start);
        let mut latex = written.to_owned();
        for (bytes, new) in edits.iter().rev() {
            latex.replace_range(bytes.clone(), new);
        }
        let replaced = edits.into_iter().map(|(bytes, new)| (bytes, new.len()));
        Self {
            latex,
            replaced: replaced.collect(),
            colors: colors.collect(),
        }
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
