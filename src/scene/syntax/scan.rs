//! Finds the ends of white space, comments and string literals in the text of a scene.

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

/// The comments of a valid document, in order.
pub fn comments(source: &str) -> Vec<&str> {
    let (mut rest, mut found) = (source, Vec::new());
    while let Some(first) = rest.chars().next() {
        let comment = match rest.get(..2) {
            Some("//") => rest.lines().next(),
            Some("/*") => Some(&rest[..block_comment_length(rest.as_bytes())]),
            _ => None,
        };
        found.extend(comment);
        let length = comment.map(str::len).or_else(|| string_length(rest));
        rest = &rest[length.unwrap_or(first.len_utf8())..];
    }
    found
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
