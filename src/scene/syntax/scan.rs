//! Finds the ends of white space, comments and string literals in the text of a scene.

use std::ops::Range;

/// The first place from `at` that is neither white space nor a comment.
pub fn skip_trivia(source: &str, at: usize) -> usize {
    let blank = |c: char| c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}');
    let mut rest = source.get(at..).unwrap_or_default();
    loop {
        rest = rest.trim_start_matches(blank);
        if rest.starts_with("//") {
            rest = rest.find('\n').map_or("", |end| &rest[end..]);
        } else if rest.starts_with("/*") {
            rest = &rest[block_comment_length(rest.as_bytes())..];
        } else {
            return source.len() - rest.len();
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Comment,
    /// A string literal.
    Text,
}

/// The comments and the string literals of a document, in order, with their bytes.
pub fn tokens(source: &str) -> Vec<(Token, Range<usize>)> {
    let (mut at, mut found) = (0, Vec::new());
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let token = match rest.get(..2) {
            Some("//") => rest.lines().next().map(|line| (Token::Comment, line.len())),
            Some("/*") => Some((Token::Comment, block_comment_length(rest.as_bytes()))),
            _ => string_length(rest).map(|length| (Token::Text, length)),
        };
        found.extend(token.map(|(token, length)| (token, at..at + length)));
        at += token.map_or(first.len_utf8(), |(_, length)| length);
    }
    found
}

/// The comments of a valid document, in order.
pub fn comments(source: &str) -> Vec<&str> {
    let comments = tokens(source)
        .into_iter()
        .filter(|token| token.0 == Token::Comment);
    comments.map(|(_, bytes)| &source[bytes]).collect()
}

/// The length of the block comment that `bytes` starts with, including any nested in it.
fn block_comment_length(bytes: &[u8]) -> usize {
    let (mut depth, mut at) = (0_usize, 0);
    while at < bytes.len() {
        match bytes.get(at..at + 2) {
            Some(b"/*") => (depth, at) = (depth + 1, at + 2),
            Some(b"*/") if depth == 1 => return at + 2,
            Some(b"*/") => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    bytes.len()
}

/// The length of the string literal, raw or not, that `text` starts with.
pub fn string_length(text: &str) -> Option<usize> {
    if let Some(raw) = text.strip_prefix('r') {
        let hashes = raw.len() - raw.trim_start_matches('#').len();
        let body = raw[hashes..].strip_prefix('"')?;
        return Some(body.find(&format!("\"{}", &raw[..hashes]))? + 3 + 2 * hashes);
    }
    let mut bytes = text.strip_prefix('"')?.bytes().enumerate();
    loop {
        match bytes.next()? {
            (at, b'"') => return Some(at + 2),
            (_, b'\\') => bytes.next()?,
            other => other,
        };
    }
}
