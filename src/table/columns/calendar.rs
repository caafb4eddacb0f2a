//! Dates that are spread over several columns.

use std::collections::HashSet;

use super::names::without_unit;
use crate::table::Error;
use crate::table::cell::row::{Sampled, column_cells, data_rows};
use crate::table::cell::value::{Cell, CellKind};
use crate::table::cell::{date, words};
use crate::table::layout::Layout;

/// The unit that one column adds to a date. The variants go from the largest to the smallest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DateUnit {
    /// A whole date.
    Date,
    Year,
    Quarter,
    Month,
    DayOfYear,
    Day,
    /// A time of day, as 13:45 or 1345.
    Time,
    Hour,
    Minute,
    Second,
}

/// The columns of a date, each with its part.
pub type Parts = Vec<(DateUnit, usize)>;

impl DateUnit {
    /// The headers of each part. `mm` is a month unless one has been found already.
    const NAMES: [(Self, &[&str]); 8] = [
        (
            Self::Year,
            &[
                "year", "yr", "yy", "yyyy", "jahr", "année", "año", "ano", "anno", "jaar", "年",
            ],
        ),
        (Self::Quarter, &["quarter", "qtr", "quartal", "trimestre"]),
        (
            Self::Month,
            &[
                "month", "mon", "mo", "mm", "monat", "mois", "mes", "mese", "maand", "月",
            ],
        ),
        (
            Self::DayOfYear,
            &[
                "doy",
                "yday",
                "jday",
                "dayofyear",
                "day_of_year",
                "day of year",
            ],
        ),
        (
            Self::Day,
            &[
                "day", "dd", "dy", "da", "tag", "jour", "día", "dia", "giorno", "dag", "日",
            ],
        ),
        (
            Self::Hour,
            &["hour", "hr", "hh", "stunde", "heure", "hora", "ora", "时"],
        ),
        (Self::Minute, &["minute", "min", "mn", "mi", "mm", "分"]),
        (Self::Second, &["second", "sec", "ss", "秒"]),
    ];

    /// The part that a column's cells or header shows it to be, if that is not yet taken.
    fn of(layout: &Layout, body: &[Sampled], column: usize, taken: &Parts) -> Option<Self> {
        let name = without_unit(layout.name(column));
        let is_free = |part: &Self| taken.iter().all(|(other, _)| other != part);
        let named = Self::NAMES
            .iter()
            .filter(|(_, names)| words::is_among(name, names));
        let texts = || column_cells(body, column).map(Cell::text);
        let are_periods = || texts().all(|text| date::period_number(&text).is_some());
        let part = match layout.kind(column) {
            CellKind::Date => Self::Date,
            CellKind::Clock => Self::Time,
            CellKind::Text if are_periods() => match texts().all(|text| text.starts_with('Q')) {
                true => Self::Quarter,
                false => Self::Month,
            },
            _ => {
                let time = words::is_among(name, &["time", "hhmm"]).then_some(Self::Time);
                return named.map(|&(part, _)| part).chain(time).find(is_free);
            }
        };
        Some(part).filter(is_free)
    }

    /// The part that follows this one in a date.
    fn next(self) -> Option<Self> {
        match self {
            Self::Year => Some(Self::Month),
            Self::Month => Some(Self::Day),
            Self::Date | Self::DayOfYear | Self::Day => Some(Self::Hour),
            Self::Hour => Some(Self::Minute),
            Self::Minute => Some(Self::Second),
            Self::Quarter | Self::Time | Self::Second => None,
        }
    }

    /// Whether `self` may come straight after `earlier`.
    fn may_follow(self, earlier: Self) -> bool {
        earlier.next() == Some(self)
            || (earlier == Self::Year && matches!(self, Self::Quarter | Self::DayOfYear))
            || (earlier.next() == Some(Self::Hour) && self == Self::Time)
    }
}

/// The parts of the columns that the user listed: by their headers, or else from the year down.
pub fn given(layout: &Layout, body: &[Sampled], columns: &[usize]) -> Result<Parts, Error> {
    let mut parts = Parts::new();
    for &column in columns {
        let is_compact =
            column_cells(body, column).all(|cell| date::parse_compact(&cell.text()).is_some());
        let by_place = parts
            .last()
            .map_or(Some(DateUnit::Year), |(last, _)| last.next());
        let part = (is_compact.then_some(DateUnit::Date))
            .or(DateUnit::of(layout, body, column, &parts))
            .or(by_place);
        parts.extend(part.map(|part| (part, column)));
    }
    parts.sort_unstable();
    if parts.len() == columns.len() && chain(&parts).len() == parts.len() {
        return Ok(parts);
    }
    Err(layout.at_header(Error::new(
        "several columns make one x only as a date: a year, a month, a day, an hour and so on, \
         with none left out, or a date and a time",
    )))
}

/// The longest run of these sorted parts that makes a date.
fn chain(parts: &Parts) -> Parts {
    let mut chain = Parts::new();
    for &(part, column) in parts {
        let fits = match chain.last() {
            Some(&(last, _)) => part.may_follow(last),
            None => matches!(part, DateUnit::Date | DateUnit::Year),
        };
        if fits {
            chain.push((part, column));
        }
    }
    chain
}

/// The columns that seem to make a date together with `x`, if some do.
pub fn likely(layout: &Layout, body: &[Sampled], x: usize) -> Option<Parts> {
    let mut parts = Parts::new();
    if layout.kind(x) == CellKind::Date {
        parts.push((DateUnit::Date, x));
    }
    for column in 0..layout.kinds.len() {
        let is_filled = layout.kind(column) != CellKind::Missing;
        let part = DateUnit::of(layout, body, column, &parts)
            .filter(|&part| is_filled && part != DateUnit::Date);
        parts.extend(
            part.filter(|&part| holds(body, column, part))
                .map(|part| (part, column)),
        );
    }
    parts.sort_unstable();
    // A month says more than its quarter.
    if parts.iter().any(|(part, _)| *part == DateUnit::Month) {
        parts.retain(|(part, _)| *part != DateUnit::Quarter);
    }
    let mut parts = chain(&parts);
    if parts.len() < 2 {
        parts = by_values(layout, body, x);
    }
    (parts.len() >= 2 && parts.iter().any(|&(_, column)| column == x)).then_some(parts)
}

/// The columns from `x` on whose values could be a year, a month and so on, for as long as the rows
/// need another one to tell them apart.
fn by_values(layout: &Layout, body: &[Sampled], x: usize) -> Parts {
    let mut parts = Parts::new();
    let mut next = Some(if layout.kind(x) == CellKind::Date {
        DateUnit::Date
    } else {
        DateUnit::Year
    });
    for column in x..layout.kinds.len() {
        let is_year = |year: f64| (1000.0..3000.0).contains(&year);
        let fits = |&part: &DateUnit| {
            holds(body, column, part)
                && (part != DateUnit::Year || column_cells(body, column).filter_map(|cell| cell.number()).all(is_year))
                // A header that is no word for a part says that the column is something else.
                && (column == x || layout.name(column).chars().count() <= 2)
        };
        let Some(part) = next.filter(fits).filter(|_| has_repeats(body, &parts)) else {
            break;
        };
        parts.push((part, column));
        next = part.next();
    }
    parts
}

/// Whether two rows of the sample agree in all of these columns.
pub fn has_repeats(body: &[Sampled], parts: &[(DateUnit, usize)]) -> bool {
    let mut seen = HashSet::new();
    data_rows(body).any(|sampled| {
        let cells = parts
            .iter()
            .map(|&(_, column)| sampled.row.cell(column).text());
        !seen.insert(cells.collect::<Vec<_>>())
    })
}

/// Whether every sampled cell of a column could be this part.
fn holds(body: &[Sampled], column: usize, part: DateUnit) -> bool {
    column_cells(body, column).all(|cell| match (cell.kind(), part) {
        (CellKind::Missing, _)
        | (CellKind::Date, DateUnit::Date)
        | (CellKind::Clock, DateUnit::Time) => true,
        _ => (cell.number().or_else(|| date::period_number(&cell.text())))
            .is_some_and(|value| is_in_range(part, value)),
    })
}

/// Whether a number could be this part of some date.
pub fn is_in_range(part: DateUnit, value: f64) -> bool {
    let range = match part {
        DateUnit::Date => return false,
        DateUnit::Second => return (0.0..61.0).contains(&value),
        DateUnit::Hour => return (0.0..=24.0).contains(&value),
        DateUnit::Year => 0.0..=9999.0,
        DateUnit::Quarter => 1.0..=4.0,
        DateUnit::Month => 1.0..=12.0,
        DateUnit::DayOfYear => 1.0..=366.0,
        DateUnit::Day => 1.0..=31.0,
        DateUnit::Time if value % 100.0 >= 60.0 => return false,
        DateUnit::Time => 0.0..=2400.0,
        DateUnit::Minute => 0.0..=59.0,
    };
    value.fract() == 0.0 && range.contains(&value)
}

/// The column that plainly holds the time of day for the date in `x`: the next one, not counting a
/// weekday. A time that stands anywhere else could as well be a duration.
pub fn time_after(layout: &Layout, body: &[Sampled], x: usize) -> Option<usize> {
    let is_weekday = |&column: &usize| {
        !layout.kind(column).is_value()
            && (words::is_weekday_header(layout.name(column))
                || column_cells(body, column).all(|cell| date::is_weekday(&cell.text())))
    };
    let time = (x + 1..layout.kinds.len()).find(|column| !is_weekday(column))?;
    let name = without_unit(layout.name(time));
    let is_time =
        layout.kind(time) == CellKind::Clock && (name.is_empty() || words::is_time_word(name));
    (layout.kind(x) == CellKind::Date && is_time).then_some(time)
}

/// A column that may hold the time of day for the bare dates in `x`, by a word of its header.
pub fn possible_time(layout: &Layout, body: &[Sampled], x: usize) -> Option<usize> {
    let is_bare = layout.kind(x) == CellKind::Date
        && column_cells(body, x).all(|cell| !cell.text().contains(':'));
    (0..layout.kinds.len()).filter(|_| is_bare).find(|&column| {
        let mut words = layout.name(column).split(|c: char| !c.is_alphabetic());
        layout.kind(column) == CellKind::Clock && words.any(words::is_time_word)
    })
}
