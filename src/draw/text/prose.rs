//! Sets a line: its runs in the order in which they stand, a font for each, and formulas among them.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use kurbo::{Affine, BezPath, Rect, Shape};
use skrifa::GlyphId;
use unicode_segmentation::UnicodeSegmentation;

use super::cache::{self, Markup};
use super::carried::Carried;
use super::direction::{self, Run};
use super::face::{Face, symbol_fonts};
use super::line::FontRun;
use super::source::FORMULA;
use super::{CAP_HEIGHT, TypeStyle, Typeface, Typeset, Weight, system};

/// The most characters in one text.
pub const MAX_CHARACTERS: usize = 4_000;
/// The advance of the box that stands for a missing character, in em.
const BOX_WIDTH: f64 = 0.7;

/// Sets one line exactly as it is written. Past the limit on length, it ends in an ellipsis.
pub fn literal(source: &str, style: impl Into<TypeStyle>) -> Arc<Typeset> {
    let style = style.into();
    if let Some((end, _)) = source.char_indices().nth(MAX_CHARACTERS) {
        return Arc::new(set(&format!("{}…", &source[..end]), style));
    }
    let set_line = || Ok::<_, std::convert::Infallible>(set(source, style));
    let Ok(line) = cache::get_or_set(source, style, Markup::None, set_line);
    line
}

fn set(text: &str, style: TypeStyle) -> Typeset {
    let mut line = Composition::default();
    line.add_prose(text);
    line.set(style, |_| None)
}

/// The prose and the formulas of a line, in the order in which they are read.
#[derive(Default)]
pub struct Composition {
    /// The text has one character for each formula, so that a formula moves as one piece.
    text: String,
    /// Each formula, by its byte in the text.
    formulas: BTreeMap<usize, Typeset>,
    words: String,
}

impl Composition {
    /// Tabs and line ends become spaces.
    pub fn add_prose(&mut self, prose: &str) {
        let visible = prose
            .chars()
            .filter(|c| c.is_whitespace() || !c.is_control());
        for letter in visible.map(|c| if c.is_control() { ' ' } else { c }) {
            self.text.push(letter);
            if letter != '\u{2007}' && !direction::is_control(letter) {
                self.words.push(letter);
            }
        }
    }

    pub fn add_formula(&mut self, formula: Typeset) {
        self.words.push_str(&formula.words);
        self.formulas.insert(self.text.len(), formula);
        self.text.push(FORMULA);
    }

    /// `maths` sets the letters that serif prose lacks.
    pub fn set(self, style: TypeStyle, maths: impl Fn(&str) -> Option<Arc<Typeset>>) -> Typeset {
        let (mut line, weight) = (Typeset::default(), style.weight);
        for Run { bytes, is_reversed } in direction::runs(&self.text) {
            let mut pieces = self.pieces(bytes, style);
            if is_reversed {
                pieces.reverse();
            }
            for piece in pieces {
                match piece {
                    Stretch::Formula(formula) => line.append(formula),
                    Stretch::Letters(Font::Embedded(face), text) => {
                        set_run(&mut line, face, &text, is_reversed)
                    }
                    Stretch::Letters(Font::Installed(face), text) => {
                        set_run(&mut line, face, &text, is_reversed);
                        line.from_system.push(FontRun {
                            text,
                            weight,
                            is_reversed,
                        });
                    }
                    Stretch::Letters(Font::Maths(command), text) => {
                        // A superscript needs a base, and the sign for micro is no letter of maths.
                        let latex = format!("${command}{{{{}}{}}}$", text.replace('µ', "μ"));
                        line.append(&maths(&latex).unwrap_or_else(|| literal(&text, weight)));
                    }
                    Stretch::Letters(Font::Carried(carried), text) => {
                        carried.set(&mut line, &text, weight, is_reversed)
                    }
                }
            }
        }
        line.words = self.words;
        line.finish()
    }

    /// Splits a run at its formulas, and where the font changes. A letter stays with its accents.
    fn pieces(&self, run: Range<usize>, style: TypeStyle) -> Vec<Stretch<'_>> {
        let mut pieces = Vec::new();
        for (at, mut letter) in self.text[run.clone()].grapheme_indices(true) {
            if let Some(formula) = self.formulas.get(&(run.start + at)) {
                pieces.push(Stretch::Formula(formula));
                letter = &letter[FORMULA.len_utf8()..];
            }
            if letter.chars().all(direction::is_control) {
                continue;
            }
            let font = serif_for(letter, style).unwrap_or_else(|| font_for(letter, style.weight));
            match pieces.last_mut() {
                Some(Stretch::Letters(last, text)) if last.is(font) => text.push_str(letter),
                _ => pieces.push(Stretch::Letters(font, letter.to_owned())),
            }
        }
        pieces
    }
}

/// A formula, or some letters that share a font.
enum Stretch<'a> {
    Formula(&'a Typeset),
    Letters(Font, String),
}

/// The font that a letter's outline comes from.
#[derive(Clone, Copy)]
pub(super) enum Font {
    Embedded(&'static Face),
    Installed(&'static Face),
    Carried(&'static Carried),
    /// The letter is set as maths, within this command.
    Maths(&'static str),
}

impl Font {
    fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Embedded(a), Self::Embedded(b)) | (Self::Installed(a), Self::Installed(b)) => {
                std::ptr::eq(a, b)
            }
            (Self::Carried(_), Self::Carried(_)) => true,
            (Self::Maths(a), Self::Maths(b)) => a == b,
            _ => false,
        }
    }
}

pub(super) fn set_run(line: &mut Typeset, face: &Face, text: &str, is_reversed: bool) {
    let shaped = face.shape(text, is_reversed);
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

/// The font of a letter in serif prose. That face has little more than ASCII, so accents, Greek and
/// superscripts are built as maths builds them.
fn serif_for(letter: &str, style: TypeStyle) -> Option<Font> {
    let face = (style.typeface == Typeface::Serif).then(|| Face::katex("Main-Regular"))??;
    if (letter.chars()).all(|c| c.is_whitespace() || face.glyph(c).is_some()) {
        return Some(Font::Embedded(face));
    }
    match letter.chars().next()? {
        'A'..='Z' | 'a'..='z' | 'À'..='ž' => Some(Font::Maths(r"\text")),
        'α'..='ω' | 'µ' | '·' | '¹' | '²' | '³' | '⁰'..='₎' => Some(Font::Maths("")),
        _ => None,
    }
}

pub(super) fn font_for(letter: &str, weight: Weight) -> Font {
    let inter = Face::inter(weight);
    if letter.is_ascii() {
        return Font::Embedded(inter);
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
    let mut installed = needed().filter_map(|c| system::face_for(c, weight));
    let embedded = [inter].into_iter().chain(symbols).find(covers);
    (embedded.map(Font::Embedded))
        .or_else(|| Carried::having(letter).map(Font::Carried))
        .or_else(|| installed.find(covers).map(Font::Installed))
        .unwrap_or(Font::Embedded(inter))
}
