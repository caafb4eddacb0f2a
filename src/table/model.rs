//! What reading a table gives.

use super::Warning;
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
    /// A value of [`Options::y`](super::Options::y) that chooses this column alone.
    pub column: String,
    /// Finite points in the order of the file.
    pub data: Data,
    /// For each point, its line in the file, from 1.
    pub rows: Vec<u32>,
}
