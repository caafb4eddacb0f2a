//! Invisible text over the outlines, so that a PDF can be searched, copied from and read aloud.
//!
//! Its fonts are Type 3 fonts of blank glyphs, each code of which maps back to a character.

use indexmap::IndexSet;
use kurbo::Affine;
use pdf_writer::types::{SystemInfo, TextRenderingMode, UnicodeCmap};
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, Str};

use super::super::words::Words;
use super::numbers::{Refs, short};

/// The codes of one font. They are single bytes, and this many leave out the control codes.
const FIRST_CODE: u8 = 33;
const CODES: usize = 220;
/// The width of every glyph, in thousandths of an em.
const ADVANCE: f32 = 500.0;

/// The characters of a document, in the order of their codes.
#[derive(Default)]
pub struct Alphabet(IndexSet<char>);

impl Alphabet {
    pub fn show(&mut self, content: &mut Content, words: &Words) {
        let places: Vec<_> = words
            .text
            .chars()
            .map(|c| self.0.insert_full(c).0)
            .collect();
        let em_width = words.length / (places.len() as f64 * f64::from(ADVANCE) / 1000.0);
        let matrix = words.canvas_from_line * Affine::scale_non_uniform(em_width, -words.font_size);
        content.begin_text();
        content.set_text_rendering_mode(TextRenderingMode::Invisible);
        content.set_text_matrix(matrix.as_coeffs().map(short));
        for run in places.chunk_by(|a, b| a / CODES == b / CODES) {
            let codes: Vec<_> = run.iter().map(|&place| code(place)).collect();
            content.set_font(Name(font_name(run[0] / CODES).as_bytes()), 1.0);
            content.show(Str(&codes));
        }
        content.end_text();
    }

    /// Writes the fonts, and gives the names that the pages know them by.
    pub fn write_fonts(&self, pdf: &mut Pdf, refs: &mut Refs) -> Vec<(String, Ref)> {
        let blank = refs.next();
        let mut glyph = Content::new();
        glyph.start_shape_glyph(ADVANCE, 0.0, 0.0, 0.0, 0.0);
        pdf.stream(blank, &glyph.finish());
        let characters: Vec<_> = self.0.iter().copied().collect();
        let fonts = characters.chunks(CODES).enumerate();
        fonts
            .map(|(index, set)| (font_name(index), write_font(pdf, refs, set, blank)))
            .collect()
    }
}

fn code(place: usize) -> u8 {
    FIRST_CODE + (place % CODES) as u8
}

fn font_name(index: usize) -> String {
    format!("F{index}")
}

fn write_font(pdf: &mut Pdf, refs: &mut Refs, characters: &[char], blank: Ref) -> Ref {
    let (id, to_unicode) = (refs.next(), refs.next());
    let system = SystemInfo {
        registry: Str(b"Adobe"),
        ordering: Str(b"UCS"),
        supplement: 0,
    };
    let mut map = UnicodeCmap::<u8>::new(Name(b"Words"), system);
    for (place, &character) in characters.iter().enumerate() {
        map.pair(code(place), character);
    }
    pdf.stream(to_unicode, &map.finish());

    let name = Name(b"blank");
    let mut font = pdf.type3_font(id);
    font.bbox(Rect::new(0.0, -200.0, ADVANCE, 800.0))
        .matrix([0.001, 0.0, 0.0, 0.001, 0.0, 0.0])
        .first_char(FIRST_CODE)
        .last_char(code(characters.len() - 1))
        .widths(characters.iter().map(|_| ADVANCE))
        .to_unicode(to_unicode);
    font.char_procs().pair(name, blank);
    let names = characters.iter().map(|_| name);
    font.encoding_custom()
        .differences()
        .consecutive(FIRST_CODE, names);
    font.finish();
    id
}
