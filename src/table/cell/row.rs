//! Rows of cells: what a text file and a sheet have in common.

use std::borrow::Cow;

use super::{date, number, words};
use crate::table::{Decimal, Error};

/// One cell. Only a workbook knows its numbers and dates; in a text file everything is text.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell<'a> {
    /// Trimmed, and perhaps empty.
    Text(Cow<'a, str>),
    Number(f64),
    /// Seconds since 1970 began.
    Date(f64),
    /// Seconds.
    Clock(f64),
}

/// What a cell, or most of a column, seems to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Date,
    Clock,
    Missing,
    Text,
}

impl Kind {
    pub fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Date | Self::Clock)
    }
}

pub static EMPTY: Cell<'static> = Cell::Text(Cow::Borrowed(""));

impl Cell<'_> {
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Text(text) if text.is_empty())
    }

    /// The cell as a label or a message shows it.
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            Self::Number(value) | Self::Clock(value) => value.to_string().into(),
            Self::Date(seconds) => date::date_text(*seconds).into(),
        }
    }

    pub fn kind(&self) -> Kind {
        let text: &str = match self {
            Self::Number(_) => return Kind::Number,
            Self::Date(_) => return Kind::Date,
            Self::Clock(_) => return Kind::Clock,
            Self::Text(text) => text,
        };
        let is_number = |decimal| number::parse(text, decimal).is_some();
        if words::is_missing(text) {
            Kind::Missing
        } else if !text.contains(char::is_numeric) {
            Kind::Text
        } else if is_number(Decimal::Point) || is_number(Decimal::Comma) {
            Kind::Number
        } else if date::parse(text).is_some() {
            Kind::Date
        } else if date::parse_clock(text).is_some() {
            Kind::Clock
        } else {
            Kind::Text
        }
    }
}

/// One row that is not blank.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    /// Where it starts, from 1.
    pub line: usize,
    pub cells: Vec<Cell<'a>>,
    /// The line as it was written. A sheet has none.
    pub raw: &'a str,
    /// The cells of a comment are those after its mark.
    pub is_comment: bool,
}

impl<'a> Row<'a> {
    pub fn cell(&self, column: usize) -> &Cell<'a> {
        self.cells.get(column).unwrap_or(&EMPTY)
    }

    /// How far its last cell with anything in it reaches.
    pub fn filled_width(&self) -> usize {
        let last = self.cells.iter().rposition(|cell| !cell.is_empty());
        last.map_or(0, |column| column + 1)
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell<'a>> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }
}

/// Where rows come from.
pub trait Rows<'a> {
    /// Overwrites `row` with the next one that is not blank. Returns false at the end.
    fn next_into(&mut self, row: &mut Row<'a>) -> Result<bool, Error>;

    /// Takes the next row and gives its line, but only if it is [plain](crate::table::text::plain).
    fn next_plain(&mut self, _takes_point: &[bool], _numbers: &mut [f64]) -> Option<usize> {
        None
    }
}

/// A row from the top of a table, with the kind of each cell.
#[derive(Debug)]
pub struct Sampled<'a> {
    pub row: Row<'a>,
    pub kinds: Vec<Kind>,
}

impl Sampled<'_> {
    pub fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Missing)
    }

    pub fn value_count(&self) -> usize {
        self.kinds.iter().filter(|kind| kind.is_value()).count()
    }

    /// Whether it could give a point.
    pub fn is_data(&self) -> bool {
        !self.row.is_comment && self.value_count() >= 2
    }
}

/// Reads enough of the top of a table to tell how it is laid out.
pub fn sample<'a>(rows: &mut dyn Rows<'a>) -> Result<Vec<Sampled<'a>>, Error> {
    const DATA_ROWS: usize = 200;
    const ROWS: usize = 1000;
    const CELLS: usize = 200_000;
    let mut head: Vec<Sampled> = Vec::new();
    let (mut data_rows, mut cells) = (0, 0);
    let mut row = Row::default();
    while data_rows < DATA_ROWS && head.len() < ROWS && cells < CELLS && rows.next_into(&mut row)? {
        // Of the comments above a table, only the last can be its header.
        if data_rows == 0 && row.is_comment {
            head.pop_if(|above| above.row.is_comment);
        }
        cells += row.cells.len();
        let kinds = row.cells.iter().map(Cell::kind).collect();
        let row = std::mem::take(&mut row);
        let sampled = Sampled { row, kinds };
        data_rows += usize::from(sampled.is_data());
        head.push(sampled);
    }
    Ok(head)
}

/// Takes off spaces of any kind, control characters and invisible marks.
pub fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => text,
        _ => text.trim_matches(|c: char| {
            c.is_whitespace() || c.is_control() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{FEFF}')
        }),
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
