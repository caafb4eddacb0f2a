//! Breaking a text into lines of about equal length.

use std::ops::Range;

use super::direction;
use super::source::letters;
use super::system::is_cjk;
use super::{MAX_CHARACTERS, TypeStyle, typeset};
use crate::curve::narrowed;

/// Punctuation that may not start a line of Chinese or Japanese.
const CLOSING: &str = "、。，．：；！？）］｝〉》」』】〕”’…ー々,.:;!?)]%";
/// Punctuation that may not end such a line.
const OPENING: &str = "（［｛〈《「『【〔“‘([";

/// Breaks `source` into as few lines as fit in `width_in_em`, each a source for [`typeset`].
///
/// Lines break at spaces, at `\n` and between Chinese characters, and never within maths, so a
/// long word or formula may be too wide. Bad LaTeX is left whole, for `typeset` to report.
/// Right-to-left text is broken in the order in which it is read, and each line is ordered after.
pub fn wrap(source: &str, style: impl Into<TypeStyle>, width_in_em: f64) -> Vec<String> {
    let style = style.into();
    let lines = || {
        if source.chars().nth(MAX_CHARACTERS).is_some() {
            return None;
        }
        let mut lines = Vec::new();
        for paragraph in letters(source).ok()?.split(|&(letter, _)| letter == '\n') {
            let broken = wrap_paragraph(source, &words(paragraph), style, width_in_em)?;
            lines.extend(sources_of_lines(source, paragraph, broken));
        }
        Some(lines)
    };
    lines().unwrap_or_else(|| vec![source.to_owned()])
}

/// The bytes of a stretch of text with no line break allowed inside it.
type Word = Range<usize>;

/// A letter or a formula, and its bytes.
type Letter = (char, Range<usize>);

fn words(paragraph: &[Letter]) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let mut previous = ' ';
    for (letter, bytes) in paragraph.iter().cloned() {
        match words.last_mut() {
            _ if letter.is_ascii_whitespace() => {}
            Some(word) if !may_break(previous, letter) => word.end = bytes.end,
            _ => words.push(bytes),
        }
        previous = letter;
    }
    words
}

/// The text of each line of a paragraph, from its bytes.
fn sources_of_lines(source: &str, paragraph: &[Letter], lines: Vec<Range<usize>>) -> Vec<String> {
    let plain = || String::from_iter(paragraph.iter().map(|&(letter, _)| letter));
    let levels = (lines.len() > 1)
        .then(|| direction::levels(&plain()))
        .flatten();
    let text = |line: Range<usize>| match &levels {
        None => source[line].to_owned(),
        Some(levels) => direction::pinned(
            (paragraph.iter().zip(levels))
                .filter(|((_, bytes), _)| line.contains(&bytes.start))
                .map(|((_, bytes), &level)| (&source[bytes.clone()], level)),
        ),
    };
    lines.into_iter().map(text).collect()
}

fn may_break(before: char, after: char) -> bool {
    // Korean has spaces between its words.
    let unspaced = |c| is_cjk(c) && !matches!(c, '\u{1100}'..='\u{11FF}' | '\u{AC00}'..='\u{D7FF}');
    before.is_ascii_whitespace()
        || ((unspaced(before) || unspaced(after))
            && !OPENING.contains(before)
            && !CLOSING.contains(after))
}

/// The bytes of each line.
fn wrap_paragraph(
    source: &str,
    words: &[Word],
    style: TypeStyle,
    limit: f64,
) -> Option<Vec<Range<usize>>> {
    let (Some(first), Some(last)) = (words.first(), words.last()) else {
        return Some(vec![Range::default()]);
    };
    let width = |bytes: Range<usize>| Some(typeset(&source[bytes], style).ok()?.width);
    if width(first.start..last.end)? <= limit {
        return Some(Vec::from_iter(Some(first.start..last.end)));
    }
    // Where each word would start and end on one endless line.
    let mut extents = Vec::new();
    let (mut x, mut byte) = (0.0, first.start);
    for word in words {
        let left = x + width(byte..word.start)?;
        (x, byte) = (left + width(word.clone())?, word.end);
        extents.push(left..x);
    }
    // Bisect for the narrowest width that needs no extra line, since that evens out their lengths.
    let count = break_greedily(&extents, limit).len();
    let needs_more = |width| break_greedily(&extents, width).len() > count;
    let [_, wide] = narrowed([0.0, limit.min(x)], 16, needs_more);
    let bytes = |line: Range<usize>| words[line.start].start..words[line.end - 1].end;
    Some(
        break_greedily(&extents, wide)
            .into_iter()
            .map(bytes)
            .collect(),
    )
}

/// Breaks lines greedily, and returns the range of words on each.
fn break_greedily(extents: &[Range<f64>], limit: f64) -> Vec<Range<usize>> {
    let mut lines: Vec<Range<usize>> = Vec::new();
    for (index, extent) in extents.iter().enumerate() {
        match lines.last_mut() {
            Some(line) if extent.end - extents[line.start].start <= limit => line.end += 1,
            _ => lines.push(index..index + 1),
        }
    }
    lines
}
