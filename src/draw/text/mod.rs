//! Text and LaTeX maths as outlines, so that every back end draws the same letters.
//!
//! Prose is set in Inter and maths in the KaTeX fonts, both embedded. The system's fonts are
//! searched only for a character that neither has.

mod cache;
mod color;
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

use cache::Markup;
pub use color::{check_colors, with_standard_colors};
pub use error::TextError;
pub use face::{embedded_font, symbol_fonts};
pub use line::{CAP_HEIGHT, Typeset, Weight};
use prose::MAX_CHARACTERS;
pub use prose::literal;
use source::Part;
pub use system::{missing_font_warning, system_font};
pub use wrap::wrap;

/// Sets one line, with LaTeX between `$` signs. `\$` is a dollar sign.
///
/// All digits are equally wide, and U+2007 is a space of that width, in maths too. A colour
/// that is not a standard one has no effect: see [`with_standard_colors`] and [`check_colors`].
pub fn typeset(source: &str, weight: Weight) -> Result<Arc<Typeset>, TextError> {
    cache::get_or_set(source, weight, Markup::Latex, || {
        if let Some((at, _)) = source.char_indices().nth(MAX_CHARACTERS) {
            let problem = format!("this text is longer than {MAX_CHARACTERS} characters");
            return Err(TextError::new(source, at, problem).with_fix("split it into several"));
        }
        let mut line = Typeset::default();
        for part in source::parts(source)? {
            line.append(&match part {
                Part::Prose(range) => prose::set(&source[range].replace(r"\$", "$"), weight),
                Part::Maths(formula) => maths::set(source, &formula, weight)?,
            });
        }
        Ok(line.finish())
    })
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
