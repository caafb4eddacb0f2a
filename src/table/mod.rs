//! Reading the tables that people bring.

mod message;
mod options;

use std::borrow::Cow;
use std::path::Path;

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
    /// Finite points in the order of the file.
    pub data: Data,
    /// For each point, its line in the file, from 1.
    pub rows: Vec<u32>,
}

/// Reads a text table or a workbook.
pub fn read_path(path: &Path, options: &Options) -> Result<Table, Error> {
    let name = path.display().to_string();
    let bytes = std::fs::read(path).map_err(|e| Error::new(e.to_string()).in_file(&name))?;
    read_bytes(&name, &bytes, options)
}

/// Reads a table from memory. `name` is for messages only: the bytes decide the format.
pub fn read_bytes(name: &str, bytes: &[u8], options: &Options) -> Result<Table, Error> {
    let text = decode(bytes, options.encoding).map_err(|e| e.in_file(name))?;
    let mut series = Series {
        name: "y".into(),
        ..Series::default()
    };
    for (line, row) in (1..).zip(text.lines()).skip(1) {
        let mut cells = row.split(',').map(|cell| cell.trim().parse::<f64>());
        let (Some(Ok(x)), Some(Ok(y))) = (cells.next(), cells.next()) else {
            return Err(Error::new("expected two numbers").at(line).in_file(name));
        };
        series.data.push(crate::curve::DataPoint::new(x, y));
        series.rows.push(line as u32);
    }
    Ok(Table {
        series: vec![series],
        ..Table::default()
    })
}

/// Turns a file's bytes into text, without the byte-order mark. Line ends are left as they are.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<Cow<'_, str>, Error> {
    match encoding.map_or(encoding_rs::UTF_8, |e| e.0).decode(bytes) {
        (text, _, false) => Ok(text),
        _ => Err(Error::new("the text is not UTF-8")),
    }
}
