//! Text and LaTeX maths as outlines, so that every back end draws the same letters.
//!
//! Maths is set in the KaTeX fonts, and prose in Inter or in those. Both are embedded. The system's fonts are
//! searched only for a character that neither has.

mod borrow;
mod cache;
mod carried;
mod color;
mod direction;
mod error;
mod face;
mod line;
mod maths;
mod prose;
mod source;
mod system;
#[cfg(test)]
mod tests;
mod wrap;

use std::sync::Arc;

pub use borrow::letterings;
use cache::Markup;
pub use carried::{Lettering, carry};
pub use color::{check_colors, names_in as color_names, with_standard_colors};
pub use direction::in_visual_order;
pub use error::TextError;
pub use face::{embedded_font, symbol_fonts};
pub use line::{CAP_HEIGHT, FontRun, TypeStyle, Typeface, Typeset, Weight};
pub use prose::literal;
use prose::{Composition, MAX_CHARACTERS};
use source::Passage;
pub use system::{missing_font_warning, system_font};
pub use wrap::wrap;

/// Sets one line, with LaTeX between `$` signs. `\$` is a dollar sign.
///
/// All digits are equally wide, and U+2007 is a space of that width, in maths too. A colour
/// that is not a standard one has no effect: see [`with_standard_colors`] and [`check_colors`].
pub fn typeset(source: &str, style: impl Into<TypeStyle>) -> Result<Arc<Typeset>, TextError> {
    let style = style.into();
    cache::get_or_set(source, style, Markup::Latex, || {
        if let Some((at, _)) = source.char_indices().nth(MAX_CHARACTERS) {
            let problem = format!("this text is longer than {MAX_CHARACTERS} characters");
            return Err(TextError::new(source, at, problem).with_fix("split it into several"));
        }
        let mut line = Composition::default();
        for part in source::parts(source)? {
            match part {
                Passage::Prose(range) => line.add_prose(&source[range].replace(r"\$", "$")),
                Passage::Maths(formula) => line.add_formula(maths::set(source, &formula, style)?),
            }
        }
        Ok(line.set(style, |latex| typeset(latex, style).ok()))
    })
}

/// The same text with full-sized fractions and sums in all of its maths.
pub fn in_display_style(source: &str) -> String {
    let mut displayed = source.to_owned();
    for part in source::parts(source).into_iter().flatten().rev() {
        if let Passage::Maths(formula) = part {
            displayed.insert_str(formula.latex.start, r"\displaystyle ");
        }
    }
    displayed
}

/// Whether `source` can be typeset, and if not, why.
pub fn typesets(source: &str) -> Result<(), String> {
    typeset(source, Weight::Regular)
        .map(drop)
        .map_err(|error| error.to_string())
}

/// The words of `source` without its markup, for a title bar or a bookmark.
pub fn words(source: &str) -> String {
    typeset(source, Weight::Regular).map_or_else(|_| source.to_owned(), |line| line.words.clone())
}

/// Whether the lines of `source` start at the right, as they do if its first letter outside maths is
/// Hebrew or Arabic.
pub fn starts_at_right(source: &str) -> bool {
    let letters = source::letters(source).into_iter().flatten();
    direction::starts_at_right(&String::from_iter(letters.map(|(letter, _)| letter)))
}
