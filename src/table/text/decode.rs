//! Turns bytes into text, with `encoding_rs`.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::curve::listed;
use crate::table::message::{Message, excerpt};
use crate::table::{Encoding, Error, Key};

/// Turns UTF-8 or UTF-16 into text, without the byte-order mark. Line ends are left as they are.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    decode_as(bytes, unmarked_utf16(bytes).unwrap_or(UTF_8))
}

/// Decodes by the byte-order mark if there is one, and otherwise by `encoding`.
fn decode_as<'a>(
    bytes: &'a [u8],
    encoding: &'static encoding_rs::Encoding,
) -> Result<Cow<'a, str>, Error> {
    // The library has no UTF-32, and would take its mark for that of UTF-16.
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Error::new("the text is UTF-32; save it as UTF-8"));
    }
    let (text, encoding, malformed) = encoding.decode(bytes);
    if !malformed {
        return Ok(text);
    }
    let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
    let start = text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let line = text[start..].split(['\n', '\r']).next().unwrap_or("");
    let text_error = format!("{} is not {} text", excerpt(line.trim()), encoding.name());
    Err(Error::new(text_error).at(1 + line_ends(&text[..at])))
}

/// Decodes a table by the encoding that was `given`. Without one, all that is not Unicode is taken
/// for Windows-1252. Digits and delimiters are the same in every code page, so that can spoil only labels.
/// Returns the text, and whether its code page is such a guess.
pub fn decode_table(bytes: &[u8], given: Option<Encoding>) -> Result<(Cow<'_, str>, bool), Error> {
    let decoded = given.map_or_else(|| decode(bytes), |given| decode_as(bytes, given.0));
    Ok(match decoded {
        Ok(text) => (text, false),
        Err(error) if is_wide(bytes) => return Err(error),
        Err(_) => {
            // A mark of UTF-8 has proved false by now, and must not overrule the code page.
            let unmarked = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
            let text = decode_as(unmarked, given.map_or(WINDOWS_1252, |given| given.0));
            (text.map_err(offer_code_pages)?, given.is_none())
        }
    })
}

/// Adds the option that names a code page, with the commonest ones.
pub fn offer_code_pages(message: Message) -> Message {
    let others = [
        "windows-1251",
        "windows-1250",
        "gbk",
        "big5",
        "shift_jis",
        "euc-kr",
    ];
    let likewise = listed(others[1..].iter().map(|name| name.to_string()), "or");
    message
        .offer(Key::Encoding, "windows-1252", "for Western European text")
        .offer_each(
            Key::Encoding,
            others,
            format!("for Cyrillic, or likewise {likewise}"),
        )
}

/// Counts `\n`, `\r\n` and lone `\r`.
pub fn line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n'))
        .count()
}

/// The library knows UTF-16 only by its byte-order mark. Without one, it shows in its ASCII, where
/// every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let pairs = || bytes.chunks_exact(2).take(512);
    let mostly = |zero: usize| {
        let ascii = pairs().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0);
        2 * ascii.count() > pairs().len()
    };
    (mostly(1).then_some(UTF_16LE)).or(mostly(0).then_some(UTF_16BE))
}

/// Whether a text is UTF-16 or UTF-32, in which a byte by itself means nothing.
pub fn is_wide(bytes: &[u8]) -> bool {
    const MARKS: [&[u8]; 3] = [b"\xFF\xFE", b"\xFE\xFF", b"\0\0\xFE\xFF"];
    MARKS.iter().any(|mark| bytes.starts_with(mark)) || unmarked_utf16(bytes).is_some()
}
