//! From a file, a stream or bytes to a table.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::text::{decode, dialect, split, typed};
use super::{Error, Options, Table, assemble, limits, workbook};

/// Reads a text table or a workbook.
pub fn read_path(path: &Path, options: &Options) -> Result<Table, Error> {
    let name = path.display().to_string();
    let open = || {
        let file = File::open(path).map_err(unreadable)?;
        let size = file.metadata().map_err(unreadable)?.len();
        limits::check_bytes(size)?;
        read_all(file, size)
    };
    read_bytes(
        &name,
        &open().map_err(|error| error.in_file(&name))?,
        options,
    )
}

/// Reads a table to the end of a stream, such as standard input.
pub fn read_stream(name: &str, stream: impl Read, options: &Options) -> Result<Table, Error> {
    let bytes = read_all(stream, 0).map_err(|error| error.in_file(name))?;
    read_bytes(name, &bytes, options)
}

/// Reads a table from memory. `name` is for messages only: the bytes decide the format.
pub fn read_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Table, Error> {
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(name, bytes, options);
    }
    let mut table = read_text(bytes, options).map_err(|error| error.in_file(name))?;
    table.warnings = table
        .warnings
        .into_iter()
        .map(|w| w.in_file(name))
        .collect();
    Ok(table)
}

fn read_text(bytes: &[u8], options: &Options) -> Result<Table, Error> {
    decode::refuse_other_formats(bytes)?;
    if options.sheet.is_some() {
        return Err(Error::new(
            "a sheet was asked for, but this file is text and has none",
        ));
    }
    let decode::Decoded { text, guessed } = decode::decode_table(bytes, options.encoding)?;
    let lines = limits::check_lines(&text)?;
    let text = typed::normalise(text);
    let (split, skip) = dialect::find(&text, options)?;
    let source = assemble::Source {
        split: Some(split),
        lines,
        guessed_encoding: guessed,
    };
    assemble::read(&mut split::Lines::new(&text, split, skip), source, options).map_err(|error| {
        if guessed && !error.text.is_ascii() {
            decode::offer_code_pages(error.without_advice())
        } else {
            error
        }
    })
}

fn read_all(stream: impl Read, expected_size: u64) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::with_capacity(expected_size as usize);
    let size = stream.take(limits::MAX_BYTES + 1).read_to_end(&mut bytes);
    limits::check_bytes(size.map_err(unreadable)? as u64)?;
    Ok(bytes)
}

fn unreadable(error: io::Error) -> Error {
    Error::new(match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        io::ErrorKind::IsADirectory => "this is a folder, not a file".into(),
        _ => format!("the file cannot be read: {error}"),
    })
}
