//! Taking a file or a stream into memory.
//!
//! A stream may have no end, so it is looked at as it comes, and refused as soon as it cannot be a
//! table within the limits.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::text::decode::refuse_other_formats;
use super::{Error, limits};

/// How much is read between two looks.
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

/// `expected_size` saves growing the buffer, where it is known.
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
            return Err(limits::too_many_lines());
        }
        if bytes.len() - line_start > limits::MAX_LINE_BYTES {
            return Err(limits::too_long_line());
        }
    }
}

fn unreadable(error: io::Error) -> Error {
    Error::new(match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".into(),
        _ => format!("the file cannot be read: {error}"),
    })
}
