//! Says in plain words why a text is not RON.

use super::skip_trivia;
use crate::scene::error::Fault;

pub const BACKSLASH: &str = "a backslash between plain quotes starts an escape, such as \\n";
pub const BACKSLASH_HELP: &str =
    r#"put an r before the quotes to keep backslashes, as in r"$\theta$""#;

pub fn closer(bracket: char) -> char {
    match bracket {
        '[' => ']',
        '{' => '}',
        _ => ')',
    }
}

/// Whether a literal holds the likes of `$\theta$`, which RON would read as a tab and `heta`.
pub fn has_latex_taken_for_an_escape(literal: &str) -> bool {
    let Some(body) = literal.strip_prefix('"') else {
        return false;
    };
    let mut in_maths = false;
    let mut chars = body.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '$' => in_maths = !in_maths,
            '\\' => match (chars.next(), chars.peek()) {
                (Some('\\'), Some('$')) => drop(chars.next()),
                (Some('n'), Some(next)) if in_maths && next.is_ascii_alphabetic() => return true,
                (Some('t' | 'r'), Some(next)) if next.is_ascii_alphabetic() => return true,
                _ => {}
            },
            _ => {}
        }
    }
    false
}

/// Explains a syntax error. `read` is the end of the last valid token, `stopped` is where the
/// parser gave up, and `open` holds the places of the brackets that were open by then.
pub fn fault(
    source: &str,
    read: usize,
    stopped: usize,
    open: &[usize],
    error: &ron::Error,
) -> Fault {
    let read = source.floor_char_boundary(read);
    let mut at = skip_trivia(source, read);
    let needs_value = source[..read]
        .trim_end()
        .ends_with([',', ':', '(', '[', '{']);
    if source[at..].starts_with(',') && !needs_value {
        at = skip_trivia(source, at + 1);
    }
    let rest = &source[at..];
    let here = |text: &str| Fault::new(at..at + 1, text);
    let bracket = open
        .last()
        .map(|&at| (at, char::from(source.as_bytes()[at])));

    match error {
        ron::Error::InvalidEscape(_) => {
            let backslash = source[..stopped].rfind('\\').unwrap_or(at);
            return Fault::new(backslash..stopped, BACKSLASH).help(BACKSLASH_HELP);
        }
        ron::Error::UnclosedBlockComment => {
            let comment = source[read..]
                .find("/*")
                .map_or(read, |offset| read + offset);
            return Fault::new(comment..comment + 2, "this comment is never closed")
                .help("end it with `*/`");
        }
        _ if stopped < read => {
            let is_word = |c: char| c.is_alphanumeric() || "_+-.#".contains(c);
            let start = source[..read].trim_end_matches(is_word).len();
            if start < stopped {
                let text = format!("`{}` is neither a number nor a name", &source[start..read]);
                return Fault::new(start..read, text)
                    .help("numbers have no units, and names are written like `ShapeCubic`");
            }
        }
        _ => {}
    }
    if let Some(fault) = curly_quote(source, at).or_else(|| runaway_text(source, read, at)) {
        return fault;
    }
    let Some(next) = rest.chars().next() else {
        return match bracket {
            Some((at, bracket)) => {
                Fault::new(at..at + 1, format!("this `{bracket}` is never closed")).help(format!(
                    "the file ends where it needs `{}`",
                    closer(bracket)
                ))
            }
            None => Fault::new(0..0, "there is no scene here")
                .help("`fairline scenes trig-family` prints one to start from"),
        };
    };
    match (next, bracket) {
        (')' | ']' | '}', Some((opened, bracket))) if next != closer(bracket) => {
            let line = source[..opened].matches('\n').count() + 1;
            here(&format!(
                "this `{next}` does not match the `{bracket}` on line {line}"
            ))
            .help(format!("close that with `{}` first", closer(bracket)))
        }
        (_, None) if *error == ron::Error::TrailingCharacters => {
            here("the scene has ended before this").help("look for a bracket that closes too early")
        }
        (')' | ']' | '}' | ',', _) => here("a value is missing"),
        (':', _) if !needs_value => here("named and unnamed values are mixed")
            .help(r#"name all or none, as in `Draw(curve: "p", seconds: 2)` or `Draw("p", 2)`"#),
        ('=', _) => here("a scene has no `=`").help("write `key: value`"),
        ('#', _) => here("`#` does not start a comment").help("start a comment with `//`"),
        ('\'', _) => here("a text is in single quotes").help("use double quotes: \"…\""),
        ('−' | '–', _) => here("this is a typographic minus sign").help("write `-`"),
        ('*' | '/' | '^', _) => {
            here("a number cannot hold arithmetic").help(r#"put it in quotes, as in "2*pi""#)
        }
        _ => match error {
            ron::Error::ExpectedStringEnd => here("this text has no closing quote"),
            ron::Error::ExpectedMapColon => here("a key and its value need `:` between them")
                .help("write `key: value`, and name all the values in a bracket or none"),
            ron::Error::ExpectedIdentifier => here("a key is missing here")
                .help("write `key: value`, with no quotes round the key"),
            ron::Error::ExpectedComma
            | ron::Error::ExpectedArrayEnd
            | ron::Error::ExpectedMapEnd
            | ron::Error::ExpectedStructLikeEnd
                if next.is_ascii() || next.is_alphanumeric() =>
            {
                let between_words =
                    source[..read].ends_with(char::is_alphabetic) && next.is_alphabetic();
                Fault::new(read..read, "a comma is missing").help(if between_words {
                    "put `,` between two values, or double quotes round a text"
                } else {
                    "put `,` after this value, or close its bracket"
                })
            }
            _ if !next.is_ascii_alphanumeric() && !next.is_ascii_punctuation() => here(&format!(
                "the character `{}` has no meaning here",
                next.escape_debug()
            )),
            _ => here(&format!(
                "this cannot be read: {}",
                error.to_string().to_lowercase()
            )),
        },
    }
}

/// A word processor's quote that stands where a text should start.
fn curly_quote(source: &str, at: usize) -> Option<Fault> {
    let rest = source[at..].strip_prefix('r').unwrap_or(&source[at..]);
    let quote = rest.chars().next().filter(|c| "“”„‘’«»＂".contains(*c))?;
    let start = source.len() - rest.len();
    Some(curly_quote_at(start, quote))
}

fn curly_quote_at(start: usize, quote: char) -> Fault {
    let text = format!("{quote} is a curly quote, as a word processor writes");
    Fault::new(start..start + quote.len_utf8(), text).help("use straight double quotes: \"…\"")
}

/// A text whose closing quote is missing or curly, so that it ran on to a later line.
fn runaway_text(source: &str, read: usize, at: usize) -> Option<Fault> {
    let opened = match source[..read].strip_suffix('"') {
        Some(before) => before
            .rfind('"')
            .filter(|&start| before[start..].contains('\n'))?,
        None if source[at..].starts_with('"') && !source[at + 1..].contains('"') => at,
        None => return None,
    };
    // A text may span lines on purpose, and then a comma or a bracket follows it.
    if opened < read && (at > read || source[at..].starts_with([')', ']', '}'])) {
        return None;
    }
    let line = source[opened..].lines().next()?;
    Some(match line.rfind('”') {
        Some(offset) => curly_quote_at(opened + offset, '”'),
        None => Fault::new(
            opened..opened + line.len(),
            "this text has no closing quote",
        ),
    })
}
