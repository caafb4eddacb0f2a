//! A line of typeset text, which prose and maths both produce.

use std::ops::Range;

use kurbo::{Affine, BezPath, Shape};

use crate::draw::ColorSpec;

/// The height of a capital or a digit, in em. Centre a label on half of it.
pub const CAP_HEIGHT: f64 = 0.727;
/// The smallest [`Typeset::ascent`]. No unaccented letter is taller.
pub const ASCENT: f64 = 0.78;
/// The least [`Typeset::descent`].
pub const DESCENT: f64 = 0.22;

/// The thickness of the letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Weight {
    Regular,
    Bold,
}

/// The family of letters that prose is set in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Typeface {
    /// Inter, which reads well on a screen.
    #[default]
    Sans,
    /// The Computer Modern of the maths fonts, which matches LaTeX. It has one weight.
    Serif,
}

/// A typeface in one weight. A weight alone stands for the usual typeface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeStyle {
    pub typeface: Typeface,
    pub weight: Weight,
}

impl From<Weight> for TypeStyle {
    fn from(weight: Weight) -> Self {
        let typeface = Typeface::Sans;
        Self { typeface, weight }
    }
}

/// Letters that are shaped together, in one font and one direction.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FontRun {
    pub text: String,
    pub weight: Weight,
    /// Whether its first letter comes last.
    pub is_reversed: bool,
}

/// One line of text. Lengths are in em, from the left end of the baseline, with y down.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Typeset {
    /// The outlines of the glyphs, to be filled by the non-zero rule.
    pub path: BezPath,
    /// The runs of the path's elements that have a colour of their own, in order.
    pub(super) colored: Vec<(Range<usize>, ColorSpec)>,
    /// The run of the path's elements that each glyph or rule takes, in order.
    pub(super) glyphs: Vec<Range<usize>>,
    pub width: f64,
    /// Room above the baseline: the same for all plain text, and more for tall maths.
    pub ascent: f64,
    /// Room below the baseline, likewise. It is positive.
    pub descent: f64,
    /// Characters that no font has. Each is drawn as a box.
    pub missing: Vec<char>,
    /// The runs that no embedded font has, and one of the system's does.
    pub(super) from_system: Vec<FontRun>,
    /// The words of the line, without markup: `α = 2` for `$\alpha = 2$`.
    pub words: String,
}

impl Typeset {
    /// The outlines of each colour. Those that have none of their own come first.
    pub fn by_color(&self) -> Vec<(Option<ColorSpec>, BezPath)> {
        let elements = self.path.elements();
        let (mut paths, mut done) = (vec![(None, BezPath::new())], 0);
        for (run, color) in &self.colored {
            paths[0].1.extend(elements[done..run.start].iter().copied());
            let outline = elements[run.clone()].iter().copied();
            match paths.iter_mut().find(|(other, _)| *other == Some(*color)) {
                Some((_, path)) => path.extend(outline),
                None => paths.push((Some(*color), outline.collect())),
            }
            done = run.end;
        }
        paths[0].1.extend(elements[done..].iter().copied());
        paths.retain(|(_, path)| !path.elements().is_empty());
        paths
    }

    /// The outline of each glyph or rule, with its own colour if it has one.
    pub fn by_glyph(&self) -> impl Iterator<Item = (Option<ColorSpec>, BezPath)> {
        self.glyphs.iter().map(|glyph| {
            let next = self
                .colored
                .partition_point(|(run, _)| run.end <= glyph.start);
            let colored = self
                .colored
                .get(next)
                .filter(|(run, _)| run.contains(&glyph.start));
            let outline = self.path.elements()[glyph.clone()].iter().copied();
            (colored.map(|&(_, color)| color), outline.collect())
        })
    }

    /// Draws `next` at the right end of the line.
    pub(super) fn append(&mut self, next: &Self) {
        let before = self.path.elements().len();
        let shifted = |run: &Range<usize>| before + run.start..before + run.end;
        let colored = next.colored.iter();
        self.colored
            .extend(colored.map(|(run, color)| (shifted(run), *color)));
        self.glyphs.extend(next.glyphs.iter().map(shifted));
        let to_end = Affine::translate((self.width, 0.0));
        self.path
            .extend(next.path.iter().map(|element| to_end * element));
        self.width += next.width;
        self.note_fonts_of(next);
    }

    /// Takes over what is known about the fonts of a line that has been drawn into this one.
    pub(super) fn note_fonts_of(&mut self, other: &Self) {
        self.missing.extend(&other.missing);
        self.from_system.extend_from_slice(&other.from_system);
    }

    pub(super) fn add_outline(&mut self, outline: &BezPath, line_from_outline: Affine) {
        let placed = outline.iter().map(|element| line_from_outline * element);
        let start = self.path.elements().len();
        self.path.extend(placed);
        let glyph = start..self.path.elements().len();
        self.glyphs
            .extend(Some(glyph).filter(|glyph| !glyph.is_empty()));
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
