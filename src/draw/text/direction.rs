//! The order of right-to-left text, by Unicode's bidirectional algorithm (UAX #9).

use std::ops::Range;

use unicode_bidi::{BidiClass, ParagraphBidiInfo, bidi_class, format_chars};

/// Whether a character is a letter of a script such as Hebrew or Arabic.
pub fn is_right_to_left(character: char) -> bool {
    matches!(bidi_class(character), BidiClass::R | BidiClass::AL)
}

/// Whether a character only steers the order of others, and is neither drawn nor read.
pub fn is_control(character: char) -> bool {
    matches!(
        character,
        '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}'
    )
}

/// Whether a paragraph starts at the right, which its first letter decides.
pub fn starts_at_right(paragraph: &str) -> bool {
    unicode_bidi::get_base_direction(paragraph) == unicode_bidi::Direction::Rtl
}

/// A stretch of a line that is read one way.
pub struct Run {
    pub bytes: Range<usize>,
    pub is_reversed: bool,
}

/// The runs of a line, as they stand from left to right.
pub fn runs(line: &str) -> Vec<Run> {
    if line.is_ascii() {
        return vec![Run {
            bytes: 0..line.len(),
            is_reversed: false,
        }];
    }
    let (levels, runs) = ParagraphBidiInfo::new(line, None).visual_runs(0..line.len());
    let run = |bytes: Range<usize>| Run {
        is_reversed: levels[bytes.start].is_rtl(),
        bytes,
    };
    runs.into_iter().map(run).collect()
}

/// The characters of a plain line, as they stand from left to right.
pub fn in_visual_order(line: &str) -> String {
    let mut ordered = String::new();
    for Run { bytes, is_reversed } in runs(line) {
        match is_reversed {
            true => ordered.extend(line[bytes].chars().rev()),
            false => ordered.push_str(&line[bytes]),
        }
    }
    ordered
}

/// The depth of each character of a paragraph in changes of direction, if there are any. An odd
/// level is read from the right.
pub fn levels(paragraph: &str) -> Option<Vec<u8>> {
    let levels = ParagraphBidiInfo::new(paragraph, None).levels;
    let of_characters = paragraph.char_indices().map(|(at, _)| levels[at].number());
    unicode_bidi::level::has_rtl(&levels).then(|| of_characters.collect())
}

/// Joins the pieces of one line of a paragraph, with overrides that hold each to the level that it
/// has in the whole. Left alone, a line would take its direction from its own first letter.
pub fn pinned<'a>(pieces: impl Iterator<Item = (&'a str, u8)>) -> String {
    let (mut line, mut depth) = (String::from(format_chars::LRM), 0);
    for (piece, level) in pieces.filter(|(piece, _)| !piece.starts_with(is_control)) {
        // Level 0 is under no override, so all are raised by 2, which keeps their order.
        while depth < level + 2 {
            depth += 1;
            line.push([format_chars::LRO, format_chars::RLO][usize::from(depth % 2)]);
        }
        while depth > level + 2 {
            depth -= 1;
            line.push(format_chars::PDF);
        }
        line.push_str(piece);
    }
    line
}
