//! A line of typeset text, which prose and maths both produce.

use kurbo::{Affine, BezPath, Shape};

/// The height of a capital or a digit, in em. Centre a label on half of it.
pub const CAP_HEIGHT: f64 = 0.727;
/// The smallest [`Typeset::ascent`]. No unaccented letter is taller.
pub const ASCENT: f64 = 0.78;
/// The least [`Typeset::descent`].
pub const DESCENT: f64 = 0.22;
/// The thickness of the letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Weight {
    Regular,
    Bold,
}

/// One line of text. Lengths are in em, from the left end of the baseline, with y down.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Typeset {
    /// The outlines of the glyphs, to be filled by the non-zero rule.
    pub path: BezPath,
    pub width: f64,
    /// Room above the baseline: the same for all plain text, and more for tall maths.
    pub ascent: f64,
    /// Room below the baseline, likewise. It is positive.
    pub descent: f64,
    /// Characters that no font has. Each is drawn as a box.
    pub missing: Vec<char>,
    /// What the line reads as, without markup: `α = 2` for `$\alpha = 2$`.
    pub words: String,
}

impl Typeset {
    /// Continues the line with `next`.
    pub(super) fn append(&mut self, next: &Self) {
        self.add_outline(&next.path, Affine::translate((self.width, 0.0)));
        self.width += next.width;
        self.words.push_str(&next.words);
        self.missing.extend(&next.missing);
    }

    pub(super) fn add_outline(&mut self, outline: &BezPath, line_from_outline: Affine) {
        let placed = outline.iter().map(|element| line_from_outline * element);
        self.path.extend(placed);
    }

    pub(super) fn finish(mut self) -> Self {
        let ink = self.path.bounding_box();
        self.ascent = ASCENT.max(-ink.y0);
        self.descent = DESCENT.max(ink.y1);
        self.missing.sort_unstable();
        self.missing.dedup();
        self
    }
}
