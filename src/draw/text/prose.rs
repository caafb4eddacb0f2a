//! Text without maths: a font for each run of letters, and its glyphs in a row.

use std::ops::Range;
use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Shape};
use skrifa::GlyphId;
use unicode_segmentation::UnicodeSegmentation;

use super::cache::{self, Markup};
use super::face::{Face, symbol_fonts};
use super::{CAP_HEIGHT, Typeset, Weight, system};

/// The most characters in one text.
pub const MAX_CHARACTERS: usize = 4_000;
/// The advance of the box that stands for a missing character, in em.
const BOX_WIDTH: f64 = 0.7;

/// Sets one line exactly as it is written. Past the limit on length, it ends in an ellipsis.
pub fn literal(source: &str, weight: Weight) -> Arc<Typeset> {
    if let Some((end, _)) = source.char_indices().nth(MAX_CHARACTERS) {
        return Arc::new(set(&format!("{}…", &source[..end]), weight).finish());
    }
    let set_line = || Ok::<_, std::convert::Infallible>(set(source, weight).finish());
    let Ok(line) = cache::get_or_set(source, weight, Markup::None, set_line);
    line
}

/// Sets `text` on one line. Tabs and line ends become spaces.
pub fn set(text: &str, weight: Weight) -> Typeset {
    let visible = text
        .chars()
        .filter(|c| c.is_whitespace() || !c.is_control());
    let words: String = visible
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    let mut line = Typeset::default();
    for (face, run) in runs(&words, weight) {
        set_run(&mut line, face, &words[run]);
    }
    line.words = words.replace('\u{2007}', "");
    line
}

fn set_run(line: &mut Typeset, face: &Face, text: &str) {
    let shaped = face.shape(text);
    for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
        let glyph = GlyphId::new(info.glyph_id);
        if glyph == GlyphId::NOTDEF {
            let cluster = text.get(info.cluster as usize..).unwrap_or_default();
            let lacking = cluster.chars().find(|&c| face.glyph(c).is_none());
            line.missing.extend(lacking);
            line.add_outline(&hollow_box(), Affine::translate((line.width, 0.0)));
            line.width += BOX_WIDTH;
            continue;
        }
        let em = |units: i32| f64::from(units) * face.unit;
        let origin = (line.width + em(position.x_offset), -em(position.y_offset));
        line.add_outline(&face.outline(glyph), Affine::translate(origin));
        line.width += em(position.x_advance);
    }
}

fn hollow_box() -> BezPath {
    let outside = Rect::new(0.1, -CAP_HEIGHT, BOX_WIDTH - 0.1, 0.0);
    let mut path = outside.to_path(0.0);
    path.extend(outside.inset(-0.06).to_path(0.0).reverse_subpaths());
    path
}

/// Splits `text` where the font changes. A letter stays with its accents.
fn runs(text: &str, weight: Weight) -> Vec<(&'static Face, Range<usize>)> {
    let mut runs: Vec<(&'static Face, Range<usize>)> = Vec::new();
    for (start, letter) in text.grapheme_indices(true) {
        let face = face_for(letter, weight);
        let end = start + letter.len();
        match &mut runs[..] {
            [.., (last, run)] if std::ptr::eq(*last, face) => run.end = end,
            // Spaces and punctuation between two runs of one font join them. Otherwise the words of
            // a right-to-left phrase would be shaped apart, and come out in reverse order.
            [.., (before, run), (_, gap)]
                if std::ptr::eq(*before, face) && is_gap(&text[gap.clone()], face) =>
            {
                run.end = end;
                runs.pop();
            }
            _ => runs.push((face, start..end)),
        }
    }
    runs
}

fn is_gap(text: &str, face: &Face) -> bool {
    let between_words = |c| matches!(c, ' ' | ',' | '.' | ':' | '-');
    text.chars()
        .all(|c| between_words(c) && face.glyph(c).is_some())
}

fn face_for(letter: &str, weight: Weight) -> &'static Face {
    let inter = Face::inter(weight);
    if letter.is_ascii() {
        return inter;
    }
    // A font needs no glyph for spaces, joiners or variation selectors: the shaper handles them.
    let needs_glyph = |c: &char| {
        !c.is_whitespace()
            && !matches!(c, '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
    };
    let needed = || letter.chars().filter(needs_glyph);
    let covers = |face: &&Face| needed().all(|c| face.glyph(c).is_some());
    let symbols = symbol_fonts()
        .iter()
        .filter_map(|file| Face::katex(file.name));
    let installed = needed().filter_map(|c| system::face_for(c, weight));
    let mut faces = [inter].into_iter().chain(symbols).chain(installed);
    faces.find(covers).unwrap_or(inter)
}
