//! Bytes to text.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::table::message::{Message, excerpt};
use crate::table::{Encoding, Error, Key};

/// Turns a file's bytes into text, without the byte-order mark. Line ends are left as they are.
///
/// A byte-order mark decides the encoding, then `encoding`. Failing both, the text must be UTF-8
/// or UTF-16.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<Cow<'_, str>, Error> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::new("the text is UTF-32; save it as UTF-8"));
    }
    let (encoding, bytes) = match (encoding_rs::Encoding::for_bom(bytes), encoding) {
        (Some((marked, length)), _) => (marked, &bytes[length..]),
        (None, Some(Encoding(given))) => (given, bytes),
        (None, None) => (unmarked_utf16(bytes).unwrap_or(UTF_8), bytes),
    };
    let (text, malformed) = encoding.decode_without_bom_handling(bytes);
    if !malformed {
        return Ok(text);
    }
    let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
    let start = text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let line = text[start..].split(['\n', '\r']).next().unwrap_or("");
    let text_error = format!("{} is not {} text", excerpt(line.trim()), encoding.name());
    Err(Error::new(text_error).at(1 + line_ends(&text[..at])))
}

/// A table's text, and whether its code page is a guess.
pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub guessed: bool,
}

/// Like [`decode`], but takes what is not UTF-8 for Windows-1252.
///
/// Digits and delimiters are the same in every code page, so the guess can spoil only labels.
pub fn decode_table(bytes: &[u8], encoding: Option<Encoding>) -> Result<Decoded<'_>, Error> {
    let body = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let wide = encoding_rs::Encoding::for_bom(body).is_some() || unmarked_utf16(body).is_some();
    match decode(bytes, encoding) {
        Ok(text) => Ok(Decoded {
            text,
            guessed: false,
        }),
        Err(error) if encoding.is_some() && !wide => Err(offer_code_pages(error)),
        Err(error) if wide || body.starts_with(b"\0\0") => Err(error),
        Err(_) => {
            let mut text = String::with_capacity(body.len());
            for chunk in body.utf8_chunks() {
                text.push_str(chunk.valid());
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
            Ok(Decoded {
                text: text.into(),
                guessed: true,
            })
        }
    }
}

/// Adds the option that names a code page, with the commonest ones.
pub fn offer_code_pages(message: Message) -> Message {
    let others = ["windows-1250", "gbk", "big5", "shift_jis", "euc-kr"];
    let [rest @ .., last] = others;
    message
        .offer(Key::Encoding, "windows-1252", "for Western European text")
        .offer(
            Key::Encoding,
            "windows-1251",
            format!("for Cyrillic, or likewise {} or {last}", rest.join(", ")),
        )
        .or_else(others.map(String::from))
}

/// Counts `\n`, `\r\n` and lone `\r`.
pub fn line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n'))
        .count()
}

/// UTF-16 with no byte-order mark shows in its ASCII, where every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let pairs = || bytes.chunks_exact(2).take(512);
    let mostly = |zero: usize| {
        let ascii = pairs().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0);
        2 * ascii.count() > pairs().len()
    };
    (mostly(1).then_some(UTF_16LE)).or(mostly(0).then_some(UTF_16BE))
}

/// Refuses what is plainly not a table, by name where its first bytes give one.
pub fn refuse_other_formats(bytes: &[u8]) -> Result<(), Error> {
    const EXPORT: &str = "a table is CSV, TSV, aligned text, xlsx or ods";
    const FORMATS: [(&[u8], &str, &str); 8] = [
        (
            b"\xD0\xCF\x11\xE0",
            "an old xls workbook, or one with a password",
            "save it as xlsx or CSV, with no password",
        ),
        (b"\x1F\x8B", "compressed with gzip", "unpack it first"),
        (b"\x89PNG", "a PNG picture", EXPORT),
        (b"\xFF\xD8\xFF", "a JPEG picture", EXPORT),
        (b"GIF8", "a GIF picture", EXPORT),
        (b"%PDF-", "a PDF document", EXPORT),
        (b"PAR1", "a Parquet file", EXPORT),
        (b"{\\rtf", "rich text", "save it as plain text"),
    ];
    match FORMATS.iter().find(|(magic, ..)| bytes.starts_with(magic)) {
        Some((_, what, fix)) => Err(Error::new(format!("this file is {what}; {fix}"))),
        None if is_binary(bytes) => Err(Error::new(format!(
            "this is binary data, and no table; {EXPORT}"
        ))),
        None => Ok(()),
    }
}

/// Whether the first bytes are all zero, or are thick with control codes that no text has.
fn is_binary(bytes: &[u8]) -> bool {
    let top = &bytes[..bytes.len().min(1 << 16)];
    let is_wide = encoding_rs::Encoding::for_bom(top).is_some() || unmarked_utf16(top).is_some();
    // Loggers pad with zeros and end with Ctrl-Z, and Japanese text may hold escapes.
    let controls = top
        .iter()
        .filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31));
    let is_all_zero = !top.is_empty() && top.iter().all(|&byte| byte == 0);
    is_all_zero || (!is_wide && controls.count() > 16 + top.len() / 20)
}
