//! Taking a file or a stream into memory.
//!
//! A stream may have no end, so it is looked at as it comes, and refused as soon as it cannot be a
//! table within the limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::text::decode;
use super::{Error, limits};

/// A stream is looked at each time that this many more bytes have come.
const CHUNK: u64 = 1 << 20;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub fn file(path: &Path) -> Result<Vec<u8>, Error> {
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    limits::check_bytes(size)?;
    stream(file, size as usize)
}

/// Reads a stream to its end. `expected_size` saves growing the buffer, where it is known.
pub fn stream(mut stream: impl Read, expected_size: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    (bytes.try_reserve_exact(expected_size)).map_err(|error| unreadable(error.into()))?;
    let (mut lines, mut line_start) = (0, 0);
    loop {
        let start = bytes.len();
        if (&mut stream)
            .take(CHUNK)
            .read_to_end(&mut bytes)
            .map_err(unreadable)?
            == 0
        {
            return Ok(bytes);
        }
        limits::check_bytes(bytes.len() as u64)?;
        if is_workbook(&bytes) {
            continue;
        }
        if start == 0 {
            refuse_other_formats(&bytes)?;
        }
        let chunk = &bytes[start..];
        let count = |end| memchr::memchr_iter(end, chunk).count();
        lines += count(b'\n').max(count(b'\r'));
        line_start = memchr::memrchr2(b'\n', b'\r', chunk).map_or(line_start, |end| start + end);
        if lines > limits::MAX_LINES {
            return Err(limits::too_many_lines("too many"));
        }
        if bytes.len() - line_start > limits::MAX_LINE_BYTES {
            return Err(limits::too_long_line());
        }
    }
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
    // Loggers pad with zeros and end with Ctrl-Z, and Japanese text may hold escapes.
    let controls = top
        .iter()
        .filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31));
    let is_all_zero = !top.is_empty() && top.iter().all(|&byte| byte == 0);
    is_all_zero || (!decode::is_wide(top) && controls.count() > 16 + top.len() / 20)
}

fn unreadable(error: io::Error) -> Error {
    Error::new(match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".into(),
        _ => format!("the file cannot be read: {error}"),
    })
}
