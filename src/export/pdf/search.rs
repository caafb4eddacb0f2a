//! Invisible text over the outlines, so that a PDF can be searched, copied from and read aloud.
//!
//! Its font has one glyph, which every code shows, and each code maps back to a character. It is
//! an embedded TrueType font, since publishers' checks refuse Type 3 fonts and absent ones.

use indexmap::IndexSet;
use kurbo::Affine;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, TextRenderingMode, UnicodeCmap};
use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};

use super::super::words::Words;
use super::numbers::short;

use crate::draw::text::in_visual_order;

const FONT: &[u8] = include_bytes!("../../../assets/fonts/blank/blank.ttf");
const FONT_NAME: Name = Name(b"Blank");
/// What the pages call the font.
const RESOURCE: Name = Name(b"F0");
/// The measures of the glyph, in thousandths of an em.
const ADVANCE: f32 = 500.0;
const ASCENT: f32 = 800.0;
const DESCENT: f32 = -200.0;

/// The characters of a document, in the order of their codes.
#[derive(Default)]
pub struct Alphabet(IndexSet<char>);

impl Alphabet {
    pub fn show(&mut self, content: &mut Content, words: &Words) {
        // A PDF has its letters as they stand on the page, and a reader works out their order.
        let codes: Vec<u8> = (in_visual_order(words.text).chars())
            .flat_map(|c| code(self.0.insert_full(c).0).to_be_bytes())
            .collect();
        let em_width = words.length / ((codes.len() / 2) as f64 * f64::from(ADVANCE) / 1000.0);
        let matrix = words.canvas_from_line * Affine::scale_non_uniform(em_width, -words.font_size);
        content.begin_text();
        content.set_text_rendering_mode(TextRenderingMode::Invisible);
        content.set_text_matrix(matrix.as_coeffs().map(short));
        content.set_font(RESOURCE, 1.0);
        content.show(Str(&codes));
        content.end_text();
    }

    /// Writes the font if there is any text, and gives the name that the pages know it by.
    pub fn write_font(&self, pdf: &mut Pdf, next_id: &mut Ref) -> Option<(Name<'static>, Ref)> {
        if self.0.is_empty() {
            return None;
        }
        let [font, glyphs, descriptor, file, to_glyph, to_unicode] =
            [(); 6].map(|()| next_id.bump());
        let system = |ordering| SystemInfo {
            registry: Str(b"Adobe"),
            ordering: Str(ordering),
            supplement: 0,
        };
        pdf.type0_font(font)
            .base_font(FONT_NAME)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(to_unicode);
        pdf.cid_font(glyphs)
            .subtype(CidFontType::Type2)
            .base_font(FONT_NAME)
            .system_info(system(b"Identity"))
            .font_descriptor(descriptor)
            .default_width(ADVANCE)
            .cid_to_gid_map_stream(to_glyph);
        pdf.font_descriptor(descriptor)
            .name(FONT_NAME)
            .flags(FontFlags::FIXED_PITCH | FontFlags::SYMBOLIC)
            .bbox(Rect::new(0.0, DESCENT, ADVANCE, ASCENT))
            .italic_angle(0.0)
            .ascent(ASCENT)
            .descent(DESCENT)
            .cap_height(ASCENT)
            .stem_v(0.0)
            .font_file2(file);
        pdf.stream(file, FONT)
            .pair(Name(b"Length1"), FONT.len() as i32);

        let mut characters = UnicodeCmap::<u16>::new(Name(b"Words"), system(b"UCS"));
        let mut glyph_of_code = vec![0, 0];
        for (place, &character) in self.0.iter().enumerate().take(usize::from(u16::MAX)) {
            characters.pair(code(place), character);
            glyph_of_code.extend(1_u16.to_be_bytes());
        }
        pdf.stream(to_glyph, &glyph_of_code);
        pdf.stream(to_unicode, &characters.finish());
        Some((RESOURCE, font))
    }
}

/// Codes count from 1, since 0 means "no glyph". That is what a character past the last code gets.
fn code(place: usize) -> u16 {
    u16::try_from(place + 1).unwrap_or(0)
}
