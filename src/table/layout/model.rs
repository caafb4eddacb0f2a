//! What is known of a table before its body is read.

use std::ops::Range;

use crate::table::cell::value::CellKind;
use crate::table::cell::words;
use crate::table::message::{excerpt, numbered};
use crate::table::{Error, Warning, limits};

/// The column that numbers the rows of data. No file has it, since it lies past the last that one may have.
pub const ROW_NUMBERS: usize = limits::MAX_COLUMNS;

/// The way in which the top of a table is laid out.
#[derive(Debug, Default)]
pub struct Layout {
    /// The title and its line.
    pub title: Option<(String, usize)>,
    pub header: Option<Header>,
    /// The kind of cell that each column holds.
    pub kinds: Vec<CellKind>,
    /// The index, in the sample, of the first row of data.
    pub start: usize,
    /// A row should have this many cells.
    pub width: usize,
    /// The stretch of the line that each column takes, if the text is lined up with spaces.
    pub extents: Vec<Range<usize>>,
    /// These columns are the rows of a wide table, and messages must call them so.
    pub is_turned: bool,
}

/// The names of the columns.
#[derive(Debug, Default)]
pub struct Header {
    pub line: usize,
    pub names: Vec<String>,
    pub units: Vec<String>,
    /// The row above the names, which may group them.
    pub groups: Vec<String>,
    /// Every row of the header. A column may be asked for by any cell above it.
    pub rows: Vec<Vec<String>>,
    /// The names are values of x, and each row under them is a curve.
    pub is_wide: bool,
}

impl Layout {
    pub fn kind(&self, column: usize) -> CellKind {
        self.kinds.get(column).copied().unwrap_or(CellKind::Missing)
    }

    /// The column's header, or nothing.
    pub fn name(&self, column: usize) -> &str {
        let name = self.header.as_ref().and_then(|h| h.names.get(column));
        name.map_or("", String::as_str)
    }

    /// The column's header with its unit, for an axis or a legend.
    pub fn label(&self, column: usize) -> Option<String> {
        if column == ROW_NUMBERS {
            return Some("row".into());
        }
        let name = Some(self.name(column)).filter(|name| !name.is_empty())?;
        let unit = self.header.as_ref()?.units.get(column);
        let unit = unit.map(|unit| unit.trim_matches(['(', ')', '[', ']']));
        Some(match unit.filter(|unit| !words::is_missing(unit)) {
            Some(unit) => format!("{name} ({unit})"),
            None => name.to_owned(),
        })
    }

    /// The columns that hold numbers, dates or times.
    pub fn value_columns(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.kinds.len()).filter(|&column| self.kind(column).is_value())
    }

    /// The column as a message names it.
    pub fn describe(&self, column: usize) -> String {
        match (self.name(column), self.is_turned) {
            _ if column == ROW_NUMBERS => "the rows' numbers".into(),
            ("", true) => "the header".into(),
            (name, true) => format!("row {}", excerpt(name)),
            ("", false) => format!("column {}", column + 1),
            (name, false) => format!("column {}", excerpt(name)),
        }
    }

    /// Words a warning about some rows, if there are any, and places it at the first. `text` is given
    /// their name, such as "rows 3 and 7".
    pub fn remark_on(&self, lines: &[u32], text: impl FnOnce(String) -> String) -> Option<Warning> {
        let first = *lines.first()? as usize;
        let rows = numbered(if self.is_turned { "column" } else { "row" }, lines);
        Some(Warning::new(text(rows)).at(first))
    }

    /// Places an error on the header's line, if there is one.
    pub fn at_header(&self, error: Error) -> Error {
        match &self.header {
            Some(header) => error.at(header.line),
            None => error,
        }
    }
}
