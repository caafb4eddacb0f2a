//! Wide tables, whose header holds the values of x, and whose every row is a curve.

use std::borrow::Cow;
use std::ops::Range;

use super::align::ends_early;
use super::kinds::column_kinds;
use super::model::{Header, Layout};
use crate::table::cell::date;
use crate::table::cell::grid::Grid;
use crate::table::cell::row::{Row, Sampled, data_rows};
use crate::table::cell::value::{Cell, CellKind, tidy};
use crate::table::message::{MOST, excerpt, listed, not_among};
use crate::table::source::Region;
use crate::table::text::split::Split;
use crate::table::{Error, Key, Warning};

/// The header of a wide table.
struct Across {
    line: usize,
    width: usize,
    /// The columns that have an x, and that x as it is written.
    xs: Vec<(usize, String)>,
    /// The other columns, in which a row has its names.
    label_columns: Range<usize>,
}

impl Across {
    /// Takes the layout's header, or else a first row of numbers that was not seen to be one.
    fn find(layout: &Layout, head: &[Sampled]) -> Option<Self> {
        if let Some(header) = &layout.header {
            return Self::of(header.line, &header.names);
        }
        let first = &data_rows(&head[layout.start..]).next()?.row;
        Self::of(first.line, &first.labels())
    }

    fn of(line: usize, names: &[String]) -> Option<Self> {
        let value = |name: &str| CellKind::of(name).is_value().then(|| name.to_owned());
        let month = |name: &str| date::month_number(name).map(|number| number.to_string());
        // R writes X2019, and the World Bank writes 2019 [YR2019].
        let pattern = |name: &str| name.replace(|c: char| c.is_ascii_digit() || c == '.', "");
        let usual = names
            .iter()
            .rfind(|name| name.contains(char::is_numeric))
            .map(|name| pattern(name));
        let embedded = |name: &str| {
            let from = &name[name.find(|c: char| c.is_ascii_digit())?..];
            let digits = from
                .split(|c: char| !c.is_ascii_digit() && c != '.')
                .next()?;
            (Some(pattern(name)) == usual).then(|| digits.to_owned())
        };
        let ways: [&dyn Fn(&str) -> Option<String>; 3] = [&value, &month, &embedded];
        let xs = ways.iter().find_map(|x_of| {
            let xs: Vec<_> = names
                .iter()
                .enumerate()
                .filter_map(|(c, name)| Some((c, x_of(name)?)))
                .collect();
            (xs.len() >= 2).then_some(xs)
        })?;

        Some(Self {
            line,
            width: names.len(),
            label_columns: 0..xs[0].0,
            xs,
        })
    }

    fn labels<'r>(&self, row: &'r Row) -> impl Iterator<Item = Cow<'r, str>> {
        let cells = self.label_columns.clone().map(|column| row.cell(column));
        cells.filter(|cell| !cell.is_empty()).map(Cell::text)
    }

    /// A name for each row of the sample that has enough values for a curve.
    fn row_names(&self, head: &[Sampled]) -> Vec<String> {
        let has_curve = |sampled: &&Sampled| {
            let values = self
                .xs
                .iter()
                .filter(|(column, _)| sampled.kind(*column).is_value());
            sampled.row.line > self.line && !sampled.row.is_comment && values.count() >= 2
        };
        let name = |sampled: &Sampled| match self.labels(&sampled.row).next() {
            Some(label) if !label.contains(char::is_control) => label.into_owned(),
            _ => format!("#{}", sampled.row.line),
        };
        head.iter().filter(has_curve).map(name).collect()
    }
}

/// Refuses to read a table by its columns if it is plainly wide, and warns if it may be.
pub fn doubt(layout: &Layout, head: &[Sampled]) -> Result<Option<Warning>, Error> {
    let Some(across) =
        Across::find(layout, head).filter(|_| layout.kinds.contains(&CellKind::Text))
    else {
        return Ok(None);
    };
    let names = across.row_names(head);
    let ([_, ..], [(_, first), .., (_, last)]) = (&names[..], &across.xs[..]) else {
        return Ok(None);
    };
    let (first, last) = (excerpt(first), excerpt(last));
    let offering = |text: String| {
        let message = Error::new(text).at(across.line);
        message.offer_each(Key::Row, names, "or the like to choose a row")
    };
    if layout.header.as_ref().is_some_and(|header| header.is_wide) {
        return Err(offering(format!(
            "this table is wide: x runs along the header, from {first} to {last}, and each row is a curve"
        )));
    }
    let numbers: Vec<f64> = across
        .xs
        .iter()
        .filter_map(|(_, x)| Cell::Text(x.into()).number())
        .collect();
    // Channels that are numbered from 0 or 1 are columns of an ordinary table.
    let is_numbered = layout.header.is_some()
        && numbers.first().is_some_and(|&first| first <= 1.0)
        && date::month_number(layout.name(across.xs[0].0)).is_none();
    let is_text = |column| layout.kind(column) == CellKind::Text;
    let may_be_wide = across.xs.len() >= 3
        && across.label_columns.clone().any(is_text)
        && numbers.is_sorted_by(|a, b| a < b)
        && !is_numbered;
    Ok(may_be_wide.then(|| {
        offering(format!(
            "this row may hold the values of x, from {first} to {last}, for each row under it"
        ))
    }))
}

/// The chosen rows as the columns of an ordinary table, after a column of x.
pub fn upright<'a>(
    region: &mut Region<'a>,
    layout: &Layout,
    wanted: &[String],
) -> Result<(Grid<'a>, Header), Error> {
    let (head, split) = (&region.head, region.split);
    let across = Across::find(layout, head).ok_or_else(|| {
        layout.at_header(Error::new(
            "a row was asked for, but the header has no numbers, dates or months to be its x; \
             choose columns instead",
        ))
    })?;
    let mut matches: Vec<Matches> = wanted.iter().map(|name| Matches::new(name)).collect();
    let mut row = Row::default();
    while region.again.next_into(&mut row)? {
        if row.line > across.line && !row.is_comment {
            matches
                .iter_mut()
                .for_each(|matches| matches.consider(&row, &across));
        }
    }

    let mut header = Header {
        line: across.line,
        names: vec![String::new()],
        ..Header::default()
    };
    let mut chosen = Vec::new();
    for matches in matches {
        let (name, row) = matches.only_one(&across, head)?;
        let is_short = split.is_some_and(Split::is_aligned)
            && row.cells.len() < across.width
            && !ends_early(&row, &layout.extents);
        if is_short || (split.is_some() && row.filled_width() > across.width) {
            let text = format!(
                "the row {} has {} cells where the header has {}; write NaN in any gap, and put \
                 \"quotes\" round a cell that has the delimiter in it",
                excerpt(&name),
                row.filled_width(),
                across.width
            );
            return Err(Error::new(text).at(row.line));
        }
        header.names.push(name);
        chosen.push(row);
    }
    let mut grid = Grid::default();
    for (column, x) in across.xs {
        grid.push(column as u32, 0, Cell::Text(x.into()));
        for (place, row) in (1..).zip(&chosen) {
            grid.push(column as u32, place, row.cell(column).clone());
        }
    }
    Ok((grid, header))
}

impl Layout {
    /// The layout of what [`upright`] gives.
    pub fn of_turned(header: Header, head: &[Sampled], title: Option<(String, usize)>) -> Self {
        let width = header.names.len();
        Self {
            title,
            header: Some(header),
            kinds: column_kinds(head),
            width,
            is_turned: true,
            ..Self::default()
        }
    }
}

/// The rows that answer to a name: to the letter, in any letter case, and by the row's number.
struct Matches<'a, 'n> {
    name: &'n str,
    folded: String,
    by_strictness: [Vec<Row<'a>>; 3],
}

impl<'a, 'n> Matches<'a, 'n> {
    fn new(name: &'n str) -> Self {
        let name = name.trim();
        Self {
            name,
            folded: name.to_lowercase(),
            by_strictness: Default::default(),
        }
    }

    fn consider(&mut self, row: &Row<'a>, across: &Across) {
        let tests = [
            across.labels(row).any(|label| label == self.name),
            across
                .labels(row)
                .any(|label| label.to_lowercase() == self.folded),
            self.name.trim_start_matches('#').parse() == Ok(row.line),
        ];
        for (found, passes) in self.by_strictness.iter_mut().zip(tests) {
            if passes && found.len() < MOST {
                found.push(row.clone());
            }
        }
    }

    /// The row, and what to call its curve.
    fn only_one(self, across: &Across, head: &[Sampled]) -> Result<(String, Row<'a>), Error> {
        let mut found = self
            .by_strictness
            .into_iter()
            .find(|rows| !rows.is_empty())
            .unwrap_or_default();
        if found.len() > 1 {
            let lines = found.iter().map(|row| row.line.to_string());
            let text = format!(
                "{} names more than one row: {}",
                excerpt(self.name),
                listed(lines)
            );
            let numbers = found.iter().map(|row| format!("#{}", row.line));
            let effect = "or the like to choose by number";
            return Err(Error::new(text).offer_each(Key::Row, numbers, effect));
        }
        let row = found
            .pop()
            .ok_or_else(|| not_among(Key::Row, "row", self.name, &across.row_names(head)))?;
        let name = (across
            .labels(&row)
            .find(|label| label.to_lowercase() == self.folded))
        .or_else(|| across.labels(&row).next())
        .map_or(format!("row {}", row.line), |label| tidy(&label));
        Ok((name, row))
    }
}
