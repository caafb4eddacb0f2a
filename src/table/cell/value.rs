//! One cell, and what it seems to hold.

use std::borrow::Cow;

use super::{clock, date, number, words};
use crate::table::Decimal;

/// One cell. Only a workbook knows its numbers and dates; in a text file everything is text.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell<'a> {
    /// The text is trimmed, and may be empty.
    Text(Cow<'a, str>),
    Number(f64),
    /// A date is in seconds since 1970 began.
    Date(f64),
    /// A time of day or a duration is in seconds.
    Clock(f64),
    /// A formula whose result the workbook does not hold.
    Uncalculated,
}

/// The kind of thing that a cell, or most of a column, seems to hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CellKind {
    Number,
    Date,
    Clock,
    #[default]
    Missing,
    Text,
}

impl CellKind {
    pub fn of(text: &str) -> Self {
        if words::is_missing(text) {
            Self::Missing
        } else if !text.contains(char::is_numeric) {
            Self::Text
        } else if number::parse_either(number::without_footnote(text)).is_some() {
            Self::Number
        } else if date::parse(text).is_some() {
            Self::Date
        } else if clock::parse(text).is_some() {
            Self::Clock
        } else {
            Self::Text
        }
    }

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
            Self::Uncalculated => "=…".into(),
        }
    }

    /// Whether it starts as a word does, and not as a mistyped number such as `1O` or `-3..5`.
    pub fn is_wordy(&self) -> bool {
        !(self.text().trim_start_matches(['-', '+', '.'])).starts_with(char::is_numeric)
    }

    /// Its value if it is a number, for a first look. A mark in doubt is taken for a point.
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Text(text) => number::parse_either(text),
            _ => None,
        }
    }

    pub fn kind(&self) -> CellKind {
        match self {
            Self::Number(_) | Self::Uncalculated => CellKind::Number,
            Self::Date(_) => CellKind::Date,
            Self::Clock(_) => CellKind::Clock,
            Self::Text(text) => CellKind::of(text),
        }
    }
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
        _ => clock::parse(text),
    }
}

/// A text as a label: on one line, with single spaces.
pub fn tidy(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}
