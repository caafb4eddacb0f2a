//! Breaking a text into lines of about equal length.

use std::ops::Range;

use super::source::{Part, parts};
use super::system::is_cjk;
use super::{MAX_CHARACTERS, Weight, typeset};

/// Punctuation that may not start a line of Chinese or Japanese.
const CLOSING: &str = "、。，．：；！？）］｝〉》」』】〕”’…ー々,.:;!?)]%";
/// Punctuation that may not end such a line.
const OPENING: &str = "（［｛〈《「『【〔“‘([";

/// Breaks `source` into as few lines as fit in `width_in_em`, each a source for [`typeset`].
///
/// Lines break at spaces, at `\n` and between Chinese characters, and never within maths, so a
/// long word or formula may be too wide. Bad LaTeX is left whole, for `typeset` to report.
pub fn wrap(source: &str, weight: Weight, width_in_em: f64) -> Vec<String> {
    let lines = || {
        if source.chars().nth(MAX_CHARACTERS).is_some() {
            return None;
        }
        let mut lines = Vec::new();
        for paragraph in paragraphs(source)? {
            lines.extend(wrap_paragraph(source, &paragraph, weight, width_in_em)?);
        }
        Some(lines)
    };
    lines().unwrap_or_else(|| vec![source.to_owned()])
}

/// The bytes of a stretch of text with no line break allowed inside it.
type Word = Range<usize>;

fn paragraphs(source: &str) -> Option<Vec<Vec<Word>>> {
    // Each formula counts as one letter.
    let mut letters = Vec::new();
    for part in parts(source).ok()? {
        match part {
            Part::Maths(formula) => letters.push(('$', formula.whole)),
            Part::Prose(range) => {
                letters.extend(source[range.clone()].char_indices().map(|(at, letter)| {
                    (
                        letter,
                        range.start + at..range.start + at + letter.len_utf8(),
                    )
                }))
            }
        }
    }
    let mut paragraphs = Vec::new();
    let mut words: Vec<Word> = Vec::new();
    let mut previous = ' ';
    for (letter, bytes) in letters {
        match words.last_mut() {
            _ if letter == '\n' => paragraphs.push(std::mem::take(&mut words)),
            _ if letter.is_ascii_whitespace() => {}
            Some(word) if !may_break(previous, letter) => word.end = bytes.end,
            _ => words.push(bytes),
        }
        previous = letter;
    }
    paragraphs.push(words);
    Some(paragraphs)
}

fn may_break(before: char, after: char) -> bool {
    // Korean has spaces between its words.
    let unspaced = |c| is_cjk(c) && !matches!(c, '\u{1100}'..='\u{11FF}' | '\u{AC00}'..='\u{D7FF}');
    before.is_ascii_whitespace()
        || ((unspaced(before) || unspaced(after))
            && !OPENING.contains(before)
            && !CLOSING.contains(after))
}

fn wrap_paragraph(source: &str, words: &[Word], weight: Weight, limit: f64) -> Option<Vec<String>> {
    let (Some(first), Some(last)) = (words.first(), words.last()) else {
        return Some(vec![String::new()]);
    };
    let width = |bytes: Range<usize>| Some(typeset(&source[bytes], weight).ok()?.width);
    if width(first.start..last.end)? <= limit {
        return Some(vec![source[first.start..last.end].to_owned()]);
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
    let (mut narrow, mut wide) = (0.0, limit.min(x));
    for _ in 0..16 {
        let middle = f64::midpoint(narrow, wide);
        if break_greedily(&extents, middle).len() > count {
            narrow = middle;
        } else {
            wide = middle;
        }
    }
    let text = |line: Range<usize>| source[words[line.start].start..words[line.end - 1].end].into();
    Some(
        break_greedily(&extents, wide)
            .into_iter()
            .map(text)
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
