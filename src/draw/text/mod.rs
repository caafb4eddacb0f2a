//! Text and LaTeX maths as outlines, so that every back end draws the same letters.
//!
//! Prose is set in Inter and maths in the KaTeX fonts, both embedded. The system's fonts are
//! searched only for a character that neither has.

mod cache;
mod error;
mod face;
mod maths;
mod prose;
mod source;
mod system;
#[cfg(test)]
mod tests;
mod wrap;

use std::sync::Arc;

use kurbo::{Affine, BezPath, Shape};

use cache::Markup;
pub use error::TextError;
pub use face::{embedded_font, symbol_fonts};
use source::Piece;
pub use system::{missing_font_warning, system_font};
pub use wrap::wrap;

/// The height of a capital or a digit, in em. Centre a label on half of it.
pub const CAP_HEIGHT: f64 = 0.727;
/// The least [`Typeset::ascent`], which unaccented letters stay under.
const ASCENT: f64 = 0.78;
/// The least [`Typeset::descent`].
const DESCENT: f64 = 0.22;
/// The most characters in one text.
const MAX_CHARACTERS: usize = 4_000;

/// The thickness of the letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Weight {
    Regular,
    Bold,
}

/// One line of text. Lengths are in em, from the left end of the baseline, with y down.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Typeset {
    /// To be filled by the non-zero rule.
    pub path: BezPath,
    pub width: f64,
    /// Room above the baseline: the same for all plain text, and more where the ink needs it.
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
    fn append(&mut self, next: &Self) {
        self.ink(&next.path, Affine::translate((self.width, 0.0)));
        self.width += next.width;
        self.words.push_str(&next.words);
        self.missing.extend(&next.missing);
    }

    fn ink(&mut self, outline: &BezPath, line_from_outline: Affine) {
        let placed = outline.iter().map(|element| line_from_outline * element);
        self.path.extend(placed);
    }

    fn finish(mut self) -> Self {
        let ink = self.path.bounding_box();
        self.ascent = ASCENT.max(-ink.y0);
        self.descent = DESCENT.max(ink.y1);
        self.missing.sort_unstable();
        self.missing.dedup();
        self
    }
}

/// Sets one line, with LaTeX between `$` signs. `\$` is a dollar sign.
///
/// All digits are equally wide, and U+2007 is a space of that width, in maths too.
pub fn typeset(source: &str, weight: Weight) -> Result<Arc<Typeset>, TextError> {
    cache::get_or_set(source, weight, Markup::Latex, || {
        if let Some((at, _)) = source.char_indices().nth(MAX_CHARACTERS) {
            let problem = format!("this text is longer than {MAX_CHARACTERS} characters");
            return Err(TextError::new(source, at, problem).with_fix("split it into several"));
        }
        let mut line = Typeset::default();
        for piece in source::pieces(source)? {
            line.append(&match piece {
                Piece::Prose(range) => prose::set(&source[range].replace(r"\$", "$"), weight),
                Piece::Maths(formula) => maths::set(source, &formula, weight)?,
            });
        }
        Ok(line.finish())
    })
}

/// Sets one line exactly as it is written. Past the limit on length, it ends in an ellipsis.
pub fn literal(source: &str, weight: Weight) -> Arc<Typeset> {
    if let Some((end, _)) = source.char_indices().nth(MAX_CHARACTERS) {
        return Arc::new(prose::set(&format!("{}…", &source[..end]), weight).finish());
    }
    let set = || Ok::<_, std::convert::Infallible>(prose::set(source, weight).finish());
    let Ok(line) = cache::get_or_set(source, weight, Markup::None, set);
    line
}

/// Whether `source` can be typeset, and if not, why.
pub fn typesets(source: &str) -> Result<(), String> {
    typeset(source, Weight::Regular)
        .map(drop)
        .map_err(|error| error.to_string())
}

/// What `source` reads as without its markup, for a title bar or a bookmark.
pub fn words(source: &str) -> String {
    typeset(source, Weight::Regular).map_or_else(|_| source.to_owned(), |line| line.words.clone())
}

/// Locks one of this module's caches, which a panic elsewhere cannot leave half updated.
fn lock<T>(cache: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(|error| error.into_inner())
}
