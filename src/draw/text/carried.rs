//! Letters that were drawn with the system's fonts, for use where there are none, as on a web page.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use kurbo::{Affine, BezPath};

use super::line::{FontRun, Typeset, Weight};

/// A run of letters as it was shaped. Lengths are in em.
#[derive(Clone, Debug, PartialEq)]
pub struct Lettering {
    pub run: FontRun,
    pub glyphs: Vec<BezPath>,
    pub width: f64,
}

/// Letterings by their text, which may come in both weights and both directions.
#[derive(Default)]
pub(super) struct Carried(BTreeMap<String, Vec<Lettering>>);

static CARRIED: OnceLock<Carried> = OnceLock::new();

/// Has these stand in for the system's fonts. Only the first call counts, and it must come before
/// any text is set.
pub fn carry(letterings: Vec<Lettering>) {
    CARRIED.get_or_init(|| Carried::new(letterings));
}

impl Carried {
    pub fn new(letterings: Vec<Lettering>) -> Self {
        let mut carried = Self::default();
        for lettering in letterings {
            let text = lettering.run.text.clone();
            carried.0.entry(text).or_default().push(lettering);
        }
        carried
    }

    /// The letterings that stand in for the system's fonts, if they have this letter.
    pub fn having(letter: &str) -> Option<&'static Self> {
        CARRIED
            .get()
            .filter(|carried| carried.0.contains_key(letter))
    }

    /// Adds `text` to a line. It takes the longest runs first, so a word keeps the joins of its letters.
    pub fn set(&self, line: &mut Typeset, mut text: &str, weight: Weight, is_reversed: bool) {
        let unlikeness = |lettering: &&Lettering| {
            (
                lettering.run.weight != weight,
                lettering.run.is_reversed != is_reversed,
            )
        };
        let mut found = Vec::new();
        while let Some(lettering) = (1..=text.len())
            .rev()
            .find_map(|end| self.0.get(text.get(..end)?)?.iter().min_by_key(unlikeness))
        {
            text = &text[lettering.run.text.len()..];
            found.push(lettering);
        }
        if is_reversed {
            found.reverse();
        }
        for lettering in found {
            for glyph in &lettering.glyphs {
                line.add_outline(glyph, Affine::translate((line.width, 0.0)));
            }
            line.width += lettering.width;
        }
    }
}
