//! Finding the title, the header and the first row of data.

use crate::table::Warning;
use crate::table::cell::row::{Cell, Kind, Row, Rows, Sampled};
use crate::table::cell::words;
use crate::table::message::excerpt;
use crate::table::text::split::{Lines, Split};

/// How the top of a table is laid out.
#[derive(Debug)]
pub struct Layout {
    /// The title and its line.
    pub title: Option<(String, usize)>,
    pub header: Option<Header>,
    /// What each column holds.
    pub kinds: Vec<Kind>,
    /// The index, in the sample, of the first row of data.
    pub start: usize,
    /// How many cells a row should have.
    pub width: usize,
}

/// The names of the columns.
#[derive(Debug)]
pub struct Header {
    pub line: usize,
    pub names: Vec<String>,
    pub units: Vec<String>,
    /// The row above the names, which may group them.
    pub groups: Vec<String>,
}

impl Layout {
    /// `split` is how a text was split; a sheet has none.
    pub fn find(head: &[Sampled], split: Option<Split>, warnings: &mut Vec<Warning>) -> Self {
        let kinds = column_kinds(head);
        let top = Top {
            head,
            numeric: (0..kinds.len()).filter(|&c| kinds[c].is_value()).collect(),
        };
        let solid = top.first_solid_row();
        let widths = (head[solid..].iter().filter(|sampled| sampled.is_data()))
            .map(|sampled| sampled.row.filled_width());
        let (narrowest, widest) = (widths.clone().min(), widths.max());
        let aligned = split.is_some_and(Split::is_aligned);

        let (rows, start) = top.header_rows(solid, kinds.len(), aligned, warnings);
        // Details above the table may have passed for data.
        let kinds = column_kinds(&head[start..]);
        let mut header = rows.map(|rows| {
            let texts = |index: Option<usize>| index.map_or(Vec::new(), |i| labels(&head[i].row));
            Header {
                line: head[rows.names].row.line,
                names: texts(Some(rows.names)),
                units: texts(rows.units),
                groups: texts(rows.groups),
            }
        });
        let mut above = rows.map_or(start, |rows| rows.groups.unwrap_or(rows.names));
        if let (Some(found), Some(rows), Some(width)) = (&mut header, rows, narrowest) {
            let names = &mut found.names;
            if aligned && widest == Some(width) {
                if !fit_aligned_names(
                    names,
                    head[rows.names].row.raw,
                    &kinds[..width.min(kinds.len())],
                ) {
                    (header, above) = (None, start);
                }
            } else if split == Some(Split::Byte(b'\t')) && names.len() + 1 == width {
                name_row_numbers(names, &head[start..]);
            }
        }

        let width = match (&header, split) {
            (Some(header), _) => Some(header.names.len()),
            // An extra comma may be inside a number, so the narrowest row is the one to trust.
            (None, Some(Split::Byte(b','))) => narrowest,
            (None, _) => widest,
        };
        Self {
            title: title(&head[..above], aligned),
            header,
            width: width.unwrap_or(kinds.len()),
            kinds,
            start,
        }
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Missing)
    }

    /// The column's header, or nothing.
    pub fn name(&self, column: usize) -> &str {
        let name = self.header.as_ref().and_then(|h| h.names.get(column));
        name.map_or("", String::as_str)
    }

    /// The column's header with its unit, for an axis or a legend.
    pub fn label(&self, column: usize) -> Option<String> {
        let name = Some(self.name(column)).filter(|name| !name.is_empty())?;
        let unit = self.header.as_ref()?.units.get(column);
        let unit = unit.map(|unit| unit.trim_matches(['(', ')', '[', ']']));
        Some(match unit.filter(|unit| !words::is_missing(unit)) {
            Some(unit) => format!("{name} ({unit})"),
            None => name.to_owned(),
        })
    }

    /// The column as a message names it.
    pub fn describe(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => format!("column {}", excerpt(name)),
        }
    }
}

/// A column is numeric if a third of what it holds is, so that a few bad cells are errors and do
/// not move the choice to another column.
fn column_kinds(head: &[Sampled]) -> Vec<Kind> {
    let least = if head.iter().any(Sampled::is_data) {
        2
    } else {
        1
    };
    let mut counts: Vec<[usize; 5]> = Vec::new();
    let rows = head.iter().filter(|sampled| !sampled.row.is_comment);
    for sampled in rows.skip_while(|sampled| sampled.value_count() < least) {
        if sampled.value_count() > 0 {
            counts.resize(counts.len().max(sampled.kinds.len()), [0; 5]);
            for (count, &kind) in counts.iter_mut().zip(&sampled.kinds) {
                count[kind as usize] += 1;
            }
        }
    }
    let kind = |count: &[usize; 5]| {
        let of = |kind: Kind| count[kind as usize];
        let commonest = [Kind::Clock, Kind::Date, Kind::Number]
            .into_iter()
            .max_by_key(|&k| of(k));
        match commonest {
            Some(kind) if of(kind) > 0 && 2 * of(kind) >= of(Kind::Text) => kind,
            _ if of(Kind::Text) > 0 => Kind::Text,
            _ => Kind::Missing,
        }
    };
    counts.iter().map(kind).collect()
}

/// Indices into the sample.
#[derive(Clone, Copy)]
struct HeaderRows {
    groups: Option<usize>,
    names: usize,
    units: Option<usize>,
}

/// The top of a table, and which of its columns hold values.
struct Top<'a> {
    head: &'a [Sampled<'a>],
    numeric: Vec<usize>,
}

impl Top<'_> {
    fn count(&self, index: usize, test: impl Fn(Kind) -> bool) -> usize {
        let kinds = self.numeric.iter().map(|&c| self.head[index].kind(c));
        kinds.filter(|&kind| test(kind)).count()
    }

    fn rows(&self, range: std::ops::Range<usize>) -> impl DoubleEndedIterator<Item = usize> {
        range.filter(|&index| !self.head[index].row.is_comment)
    }

    /// The first row that is data beyond doubt.
    fn first_solid_row(&self) -> usize {
        let rows = || self.rows(0..self.head.len());
        let values = |index| self.count(index, Kind::is_value);
        let clean = |index| self.count(index, |kind| kind == Kind::Text) == 0;
        (rows().find(|&i| values(i) >= 2 && clean(i) && !self.is_pandas_header(i)))
            .or_else(|| rows().find(|&i| values(i) >= 2))
            .or_else(|| rows().find(|&i| values(i) >= 1))
            .unwrap_or(self.head.len())
    }

    /// `,0,1`: what pandas writes over an index and columns with no names.
    fn is_pandas_header(&self, index: usize) -> bool {
        let row = &self.head[index].row;
        let counts = |(number, cell): (usize, &Cell)| cell.text() == number.to_string();
        index == 0
            && self.numeric.first() == Some(&0)
            && row.cell(0).is_empty()
            && row.cells.iter().skip(1).enumerate().all(counts)
    }

    /// Words over the numbers, and no number.
    fn is_heading(&self, index: usize) -> bool {
        let Sampled { row, kinds } = &self.head[index];
        let words = |(cell, kind): (&Cell, &Kind)| *kind == Kind::Text && is_wordy(cell);
        self.count(index, Kind::is_value) == 0
            && row.cells.iter().zip(kinds).any(words)
            && (row.filled().count() >= 2 || self.names_a_later_column(row))
    }

    /// One name will do if it is not in the first column, where a title would be.
    fn names_a_later_column(&self, row: &Row) -> bool {
        self.numeric
            .iter()
            .skip(1)
            .any(|&c| !row.cell(c).is_empty())
    }

    /// A word over x and numbers over the rest, such as `depth,2023,2024`.
    fn is_numbered_heading(&self, index: usize) -> bool {
        let sampled = &self.head[index];
        let word = |&c: &usize| sampled.kind(c) == Kind::Text && is_wordy(sampled.row.cell(c));
        self.numeric.first().is_some_and(word) && sampled.row.filled().count() >= 2
    }

    /// The header, and where the data starts. Rows between the two stay data, so that a bad cell
    /// in the first row is reported and not passed over.
    fn header_rows(
        &self,
        solid: usize,
        width: usize,
        aligned: bool,
        warnings: &mut Vec<Warning>,
    ) -> (Option<HeaderRows>, usize) {
        let row = |index: usize| &self.head[index].row;
        let heading = self.rows(0..solid).rev().find(|&i| self.is_heading(i));
        let last = self.rows(0..solid).next_back();
        let numbered = last.filter(|&i| {
            let apart = |above: usize| {
                row(above).line + 1 < row(above + 1).line
                    || row(above).filled_width() < row(i).filled_width()
            };
            self.is_pandas_header(i) || (self.is_numbered_heading(i) && heading.is_none_or(apart))
        });
        let only = |names| HeaderRows {
            groups: None,
            names,
            units: None,
        };
        if let Some(names) = numbered.filter(|&i| Some(i) != heading) {
            return (Some(only(names)), names + 1);
        }
        let Some(lowest) = heading else {
            // Rows with a gap or a bad cell may come before the first whole one.
            let belongs = |&i: &usize| {
                let has_letters = |cell: &Cell| cell.text().contains(char::is_alphabetic);
                let is_title = self.count(i, |kind| kind == Kind::Text) > 0
                    && row(i).filled().any(has_letters);
                row(i).filled().count() >= 2 || !is_title
            };
            let start = self.rows(0..solid).rev().take_while(belongs).last();
            let start = start.unwrap_or(solid);
            // NumPy and gnuplot write the header as a comment.
            let commented = start.checked_sub(1).filter(|&i| {
                let cells = row(i).cells.len();
                let fits = cells == width || (aligned && cells > width);
                row(i).is_comment && fits && self.is_heading(i)
            });
            return (commented.map(only), start);
        };

        let heading_above = |index: usize| {
            let above = self.rows(0..index).next_back()?;
            let adjacent = row(above).line + 1 == row(index).line;
            let fits = row(above).cells.len() == row(index).cells.len();
            (adjacent && (fits || !aligned) && self.is_heading(above)).then_some(above)
        };
        let mut rows = only(lowest);
        if let Some(upper) = heading_above(lowest).filter(|_| !names_x_and_y(row(lowest))) {
            let known = is_units(row(lowest)) && row(upper).filled().count() >= 2;
            if known || names_x_and_y(row(upper)) {
                (rows.names, rows.units) = (upper, Some(lowest));
                if !known {
                    let text = "read this row as the columns' units";
                    warnings.push(Warning::new(text).at(row(lowest).line));
                }
            }
        } else if lowest + 1 < solid && is_units(row(lowest + 1)) {
            rows.units = Some(lowest + 1);
        }
        rows.groups = heading_above(rows.names).filter(|&i| !aligned && !is_prose(row(i)));
        (Some(rows), rows.units.unwrap_or(rows.names) + 1)
    }
}

/// Not a mistyped number, such as `1O` or `-3..5`.
fn is_wordy(cell: &Cell) -> bool {
    !cell
        .text()
        .trim_start_matches(['-', '+', '.'])
        .starts_with(char::is_numeric)
}

fn is_units(row: &Row) -> bool {
    let units = row.filled().filter(|cell| words::is_unit(&cell.text()));
    let others = row.filled().filter(|cell| cell.kind() != Kind::Missing);
    2 * units.count() > others.count() && row.filled().all(|cell| !cell.kind().is_value())
}

fn names_x_and_y(row: &Row) -> bool {
    let has = |name| {
        row.filled()
            .any(|cell| cell.text().eq_ignore_ascii_case(name))
    };
    has("x") && has("y")
}

/// A sentence that a comma happened to split.
fn is_prose(row: &Row) -> bool {
    row.raw.contains(", ") && !row.raw.contains('"')
}

/// The cells as labels: on one line, with single spaces.
fn labels(row: &Row) -> Vec<String> {
    row.cells.iter().map(|cell| tidy(&cell.text())).collect()
}

fn tidy(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// The first line above the header, unless it is one of several details such as `Date: …`.
fn title(above: &[Sampled], aligned: bool) -> Option<(String, usize)> {
    let mut rows = above.iter().map(|s| &s.row).filter(|row| !row.is_comment);
    let (row, alone) = (rows.next()?, rows.next().is_none());
    let text = match row.filled().count() {
        1 => row.filled().next()?.text(),
        _ if aligned || is_prose(row) => row.raw.trim_end_matches([',', ' ']).into(),
        _ => return None,
    };
    (alone || !text.contains([':', '='])).then(|| (tidy(&text), row.line))
}

/// Mends names that were split at the wrong spaces. Returns whether they now fit the columns.
fn fit_aligned_names(names: &mut Vec<String>, line: &str, kinds: &[Kind]) -> bool {
    if names.len() > kinds.len() {
        let mut row = Row::default();
        let by_gaps = Lines::new(line, Split::Gaps, 0).next_into(&mut row);
        if by_gaps.is_ok() && row.cells.len() == kinds.len() {
            *names = labels(&row);
        }
    }
    while names.len() > kinds.len()
        && let Some(unit) = names.iter().rposition(|name| name.starts_with(['(', '[']))
        && unit > 0
    {
        let unit_text = names.remove(unit);
        names[unit - 1] += &format!(" {unit_text}");
    }
    if names.len() + 1 == kinds.len() {
        // One name over a date and its time, or none over the row numbers.
        let time = kinds
            .windows(2)
            .position(|pair| pair == [Kind::Date, Kind::Clock]);
        names.insert(time.map_or(0, |date| date + 1), String::new());
    }
    names.len() == kinds.len()
}

/// R writes no cell at all over its row numbers.
fn name_row_numbers(names: &mut Vec<String>, body: &[Sampled]) {
    if counts_rows(body, 0) {
        names.insert(0, String::new());
    }
}

/// Whether a column counts up from 0 or 1.
pub fn counts_rows(body: &[Sampled], column: usize) -> bool {
    let cells = || {
        body.iter()
            .filter(|s| s.is_data())
            .map(|s| s.row.cell(column))
    };
    (0..=1).any(|first| {
        (first..)
            .zip(cells())
            .all(|(n, cell)| cell.text() == n.to_string())
    })
}
