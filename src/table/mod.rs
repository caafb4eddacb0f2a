//! Reading the tables that people bring.
//!
//! A text is decoded and split, or a sheet is unpacked, into rows of cells. A sample from the top
//! gives the layout and the columns, and then one pass reads the rest.

mod assemble;
mod body;
mod columns;
mod date;
mod decode;
mod dialect;
mod grid;
mod layout;
mod limits;
mod message;
mod number;
mod options;
mod plain;
mod row;
mod split;
#[cfg(test)]
mod tests;
mod typed;
mod unpacked;
mod values;
mod words;
mod workbook;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use decode::decode;
pub use message::{Error, Warning, Wording};
pub use options::{DateOrder, Decimal, Delimiter, Encoding, Key, Options};

use crate::curve::Data;

/// The numbers of a table, and what it says about them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// The line of text above the header, if there is one.
    pub title: Option<String>,
    /// The x column's header, with its unit. Plain text, so a `$` is a dollar.
    pub x_label: Option<String>,
    /// The y column's header, with its unit, if there is just one series.
    pub y_label: Option<String>,
    pub x_kind: XKind,
    /// One for each y column. There is at least one, and each has at least one point.
    pub series: Vec<Series>,
    pub warnings: Vec<Warning>,
}

/// What the x values stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum XKind {
    #[default]
    Number,
    /// Seconds since 1970 began, in UTC.
    DateTime,
    /// A time of day or a duration, written as 13:45:10 and held as seconds.
    Clock,
}

/// One y column against x.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Series {
    /// The column's header, or `y` or `column 3` if it has none. No two series share a name.
    pub name: String,
    /// The name with its unit, for a legend.
    pub label: String,
    /// A value of [`Options::y`] that chooses this column alone.
    pub column: String,
    /// Finite points in the order of the file.
    pub data: Data,
    /// For each point, its line in the file, from 1.
    pub rows: Vec<u32>,
}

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

/// An x of [`XKind::DateTime`] in ISO 8601, with the time unless it is midnight.
pub fn date_text(seconds: f64) -> String {
    match jiff::Timestamp::from_millisecond((seconds * 1000.0).round() as i64) {
        Ok(time) => time.to_string().trim_end_matches("T00:00:00Z").to_owned(),
        Err(_) => seconds.to_string(),
    }
}

/// Reads an x that the user typed: a number, or else a date or a time that has one reading.
pub fn parse_x(text: &str) -> Option<f64> {
    match (number::parse(text, Decimal::Point), date::parse(text)) {
        (Some(value), _) => Some(value).filter(|value| value.is_finite()),
        (_, Some(date::Reading::Sure(seconds))) => Some(seconds),
        _ => date::parse_clock(text),
    }
}
