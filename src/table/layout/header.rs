//! Finding the rows of the header, and the first row of data.

use std::collections::HashSet;
use std::ops::Range;

use crate::table::Warning;
use crate::table::cell::row::{Row, Sampled, column_cells};
use crate::table::cell::value::{Cell, CellKind};
use crate::table::cell::words;
use crate::table::message::numbered;

/// The most rows that a header has.
const TALLEST: usize = 6;

/// Indices into the sample.
#[derive(Clone, Copy)]
pub struct HeaderRows {
    /// The highest row that has a cell for each column.
    pub top: usize,
    pub groups: Option<usize>,
    pub names: usize,
    pub units: Option<usize>,
    pub is_wide: bool,
}

impl HeaderRows {
    fn only(names: usize) -> Self {
        Self {
            top: names,
            groups: None,
            names,
            units: None,
            is_wide: false,
        }
    }
}

/// A first row of numbers that is part of the header all the same.
#[derive(Clone, Copy, PartialEq)]
enum NumericHeading {
    /// `,0,1`, which pandas writes over an index and columns with no names.
    Pandas,
    /// `region,2019,2020`, over rows that are curves.
    Wide,
    /// `10,,20,`, over `X,Y,X,Y`.
    PairNames,
}

/// The top of a table, and which of its columns hold values.
pub struct Top<'a> {
    head: &'a [Sampled<'a>],
    kinds: Vec<CellKind>,
    numeric: Vec<usize>,
    is_aligned: bool,
    numeric_heading: Option<(usize, NumericHeading)>,
    /// The first row that is data beyond doubt.
    pub solid: usize,
}

impl<'a> Top<'a> {
    pub fn new(head: &'a [Sampled<'a>], kinds: Vec<CellKind>, is_aligned: bool) -> Self {
        let numeric = (0..kinds.len()).filter(|&c| kinds[c].is_value()).collect();
        let mut top = Self {
            head,
            kinds,
            numeric,
            is_aligned,
            numeric_heading: None,
            solid: 0,
        };
        top.solid = top.first_solid_row(0);
        if top.solid + 1 < head.len()
            && let Some(heading) = top.numeric_heading(top.solid)
        {
            top.numeric_heading = Some((top.solid, heading));
            top.solid = top.first_solid_row(top.solid + 1);
        }
        top
    }

    fn row(&self, index: usize) -> &Row<'a> {
        &self.head[index].row
    }

    /// Counts the cells of a row, among the columns of values, that pass a test.
    fn count(&self, index: usize, test: impl Fn(CellKind) -> bool) -> usize {
        let kinds = self.head[index].kinds.iter().zip(&self.kinds);
        kinds
            .filter(|&(&cell, column)| column.is_value() && test(cell))
            .count()
    }

    fn texts(&self, index: usize) -> usize {
        self.count(index, |kind| kind == CellKind::Text)
    }

    /// The rows in a range that are not comments.
    fn rows(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = usize> {
        range.filter(|&index| !self.row(index).is_comment)
    }

    fn first_solid_row(&self, from: usize) -> usize {
        let rows = || self.rows(from..self.head.len());
        let values = |index| self.count(index, CellKind::is_value);
        (rows().find(|&i| values(i) >= 2 && self.texts(i) == 0))
            .or_else(|| rows().find(|&i| values(i) >= 2))
            .or_else(|| rows().find(|&i| values(i) >= 1))
            .unwrap_or(self.head.len())
    }

    fn numeric_heading(&self, index: usize) -> Option<NumericHeading> {
        let (row, next) = (self.row(index), self.row(index + 1));
        let counts = |(number, cell): (usize, &Cell)| cell.text() == number.to_string();
        if index == 0 && row.cell(0).is_empty() && row.cells.iter().skip(1).enumerate().all(counts)
        {
            Some(NumericHeading::Pandas)
        } else if (names_x_and_y(next) || (self.is_heading(index + 1) && self.names_pairs(index)))
            && row.filled().count() * 2 == next.filled().count()
        {
            Some(NumericHeading::PairNames)
        } else {
            self.is_wide_heading(index).then_some(NumericHeading::Wide)
        }
    }

    /// Whether a row holds the values of x for the labelled rows under it. A table with no header
    /// could start with any rising numbers, so they must be of another sort than those below.
    fn is_wide_heading(&self, index: usize) -> bool {
        let Sampled { row, kinds, .. } = &self.head[index];
        let has_own_header = (self.rows(0..index).next_back()).is_some_and(|above| {
            self.is_heading(above) && self.row(above).filled_width() >= row.filled_width()
        });
        let below = &self.head[index + 1..];
        if has_own_header
            || self.is_one_column()
            || below.iter().any(|s| s.is_data() && s.kind(0).is_value())
        {
            return false;
        }
        let columns = || (0..kinds.len()).filter(|&c| kinds[c].is_value());
        let cells_below = || columns().flat_map(|column| column_cells(below, column));
        if columns().all(|column| kinds[column] != CellKind::Number) {
            return cells_below()
                .all(|cell| !matches!(cell.kind(), CellKind::Date | CellKind::Clock));
        }
        let xs: Vec<f64> = columns()
            .filter_map(|column| row.cell(column).number())
            .collect();
        let is_year = |x: f64| x.fract() == 0.0 && (1700.0..2200.0).contains(&x);
        let is_monotone = xs.is_sorted_by(|a, b| a < b) || xs.is_sorted_by(|a, b| a > b);
        let is_yearly = xs.windows(2).all(|pair| (pair[1] - pair[0]).abs() == 1.0);
        let signs = [
            xs.len() >= 3,
            is_yearly,
            !cells_below().filter_map(Cell::number).any(is_year),
        ];
        let are_years =
            xs.iter().all(|&x| is_year(x)) && signs.iter().filter(|&&sign| sign).count() >= 2;
        let has_blank_corner =
            row.cell(0).is_empty() && column_cells(below, 0).all(|cell| !cell.is_empty());
        xs.len() == columns().count()
            && xs.len() >= 2
            && is_monotone
            && (are_years || (has_blank_corner && xs.len() >= 3))
    }

    /// Whether a row has words over the numbers, and no number.
    fn is_heading(&self, index: usize) -> bool {
        let Sampled { row, kinds, .. } = &self.head[index];
        let words = |(cell, kind): (&Cell, &CellKind)| *kind == CellKind::Text && cell.is_wordy();
        // One name will do if it is not in the first column, where a title would be.
        let names_a_later_column = || {
            self.numeric
                .iter()
                .skip(1)
                .any(|&c| !row.cell(c).is_empty())
        };
        self.count(index, CellKind::is_value) == 0
            && row.cells.iter().zip(kinds).any(words)
            && (row.filled().count() >= 2 || names_a_later_column() || self.is_one_column())
    }

    fn is_one_column(&self) -> bool {
        self.numeric.len() == 1 && !self.kinds.contains(&CellKind::Text)
    }

    /// Whether a row has one name over each of several pairs of columns, as in `7B,,70B,`.
    fn names_pairs(&self, index: usize) -> bool {
        let (pairs, rest) = self.numeric.as_chunks::<2>();
        let has_one_name = |pair: &[usize; 2]| {
            let [x, y] = pair.map(|column| self.row(index).cell(column));
            x.is_empty() != y.is_empty() || (x == y && !x.is_empty())
        };
        pairs.len() >= 2 && rest.is_empty() && pairs.iter().all(has_one_name)
    }

    /// Whether a row has a word over x and numbers over the rest, such as `depth,2023,2024`.
    fn is_numbered_heading(&self, index: usize) -> bool {
        let sampled = &self.head[index];
        let word = |&c: &usize| sampled.kind(c) == CellKind::Text && sampled.row.cell(c).is_wordy();
        self.numeric.first().is_some_and(word) && sampled.row.filled().count() >= 2
    }

    /// The row on the line before, if there is one.
    fn just_above(&self, index: usize) -> Option<usize> {
        let above = index.checked_sub(1)?;
        let (upper, lower) = (self.row(above), self.row(index));
        (upper.line + 1 == lower.line && upper.is_comment == lower.is_comment).then_some(above)
    }

    /// The heading on the line before. In aligned text any title is a row of words, so it must be
    /// as wide.
    fn heading_above(&self, index: usize) -> Option<usize> {
        self.just_above(index).filter(|&above| {
            let fits = self.row(above).cells.len() == self.row(index).cells.len();
            (fits || !self.is_aligned) && self.is_heading(above)
        })
    }

    fn as_wide_heading_above(&self, index: usize) -> Option<usize> {
        let fits = |&above: &usize| self.row(above).cells.len() == self.row(index).cells.len();
        self.heading_above(index).filter(fits)
    }

    /// The header, and where the data starts. Rows between the two stay data, so that a bad cell
    /// in the first row is reported and not passed over.
    pub fn header_rows(&self, warnings: &mut Vec<Warning>) -> (Option<HeaderRows>, usize) {
        if let Some((names, heading)) = self.numeric_heading
            && heading != NumericHeading::PairNames
        {
            let mut rows = HeaderRows::only(names);
            rows.is_wide = heading == NumericHeading::Wide;
            return (Some(rows), names + 1);
        }
        let heading = self.rows(0..self.solid).rev().find(|&i| self.is_heading(i));
        let width = |index: usize| self.head.get(index).map_or(0, |s| s.row.filled_width());
        let numbered = self.rows(0..self.solid).next_back().filter(|&i| {
            let is_apart = |above: usize| {
                self.row(above).line + 1 < self.row(above + 1).line
                    || (width(above) < width(i) && width(i) <= width(self.solid))
            };
            Some(i) != heading && self.is_numbered_heading(i) && heading.is_none_or(is_apart)
        });
        match (numbered, heading) {
            (Some(names), _) => (Some(HeaderRows::only(names)), names + 1),
            (None, Some(lowest)) => {
                let rows = self.stack(lowest, warnings);
                let end = lowest.max(rows.units.unwrap_or(0)) + 1;
                (Some(rows), self.after_descriptions(end, warnings))
            }
            (None, None) => self.without_heading(),
        }
    }

    /// Sorts out the rows of a header whose lowest row of words is `lowest`.
    fn stack(&self, lowest: usize, warnings: &mut Vec<Warning>) -> HeaderRows {
        let mut rows = HeaderRows::only(lowest);
        let upwards = std::iter::successors(Some(lowest), |&i| self.as_wide_heading_above(i));
        let stack: Vec<usize> = upwards.take(TALLEST).collect();
        let has_x_and_y = names_x_and_y(self.row(lowest));
        if let Some(upper) = self.names_over_units(lowest).filter(|_| !has_x_and_y) {
            (rows.names, rows.units) = (upper, Some(lowest));
            if !self.is_units(lowest) {
                let text = "read this row as the columns' units";
                warnings.push(Warning::new(text).at(self.row(lowest).line));
            }
        } else if lowest + 1 < self.solid && self.is_units(lowest + 1) {
            rows.units = Some(lowest + 1);
        } else if self.is_one_column()
            && stack.len() > 1
            && self.row(lowest).words().contains(char::is_numeric)
        {
            // With no other column to go by, a name under a title is like a bad value under a name.
            let text =
                "read this row as the column's name; if it is a value, write it as a bare number";
            warnings.push(Warning::new(text).at(self.row(lowest).line));
        }
        // Loggers put more rows under the names and the units, such as `Avg,Avg,Max`.
        if !has_x_and_y
            && !self.tells_columns_apart(lowest)
            && let Some(&names) = stack
                .iter()
                .skip(2)
                .rfind(|&&i| self.tells_columns_apart(i))
        {
            (rows.names, rows.units) = (names, Some(names + 1));
        }
        rows.top = stack.last().map_or(rows.names, |&top| top.min(rows.names));
        rows.groups = match self.numeric_heading {
            Some((index, NumericHeading::PairNames)) => Some(index),
            _ if self.is_aligned || self.is_one_column() => None,
            _ => self.just_above(rows.names).filter(|&above| {
                self.names_pairs(above) || (self.is_heading(above) && !is_prose(self.row(above)))
            }),
        };
        rows
    }

    /// The row of names, if `lowest` is a row of units under one.
    fn names_over_units(&self, lowest: usize) -> Option<usize> {
        let upper = self.just_above(lowest)?;
        let (above, row) = (self.row(upper), self.row(lowest));
        let are_known = self.is_units(lowest);
        let is_over_data = |width| {
            self.head
                .get(self.solid)
                .is_some_and(|s| s.row.cells.len() == width)
        };
        let is_names = if self.heading_above(lowest).is_some() {
            (are_known && (above.filled().count() >= 2 || self.is_one_column()))
                || names_x_and_y(above)
        } else if self.is_heading(upper) {
            // In aligned text, a column with no unit leaves no cell.
            row.cells.len() < above.cells.len()
                && is_over_data(above.cells.len())
                && (are_known || row.cells.len() + 1 < above.cells.len())
        } else {
            // An oscilloscope numbers its channels: `x-axis,1,2` over `second,Volt,Volt`.
            self.is_numbered_heading(upper)
                && above.filled_width() == row.filled_width()
                && (are_known || !self.tells_columns_apart(lowest))
        };
        is_names.then_some(upper)
    }

    /// Passes the rows under a header that describe the columns further, such as `5s,20d,14n`.
    fn after_descriptions(&self, from: usize, warnings: &mut Vec<Warning>) -> usize {
        let describes = |&index: &usize| {
            let first_two = self.numeric.iter().take(2);
            first_two
                .filter(|&&c| self.head[index].kind(c) == CellKind::Text)
                .count()
                == 2
                && !self.is_aligned
        };
        let rows: Vec<usize> = self
            .rows(from..self.solid.max(from))
            .take_while(describes)
            .collect();
        let lines = Vec::from_iter(rows.iter().map(|&index| self.row(index).line as u32));
        if let Some(&first) = lines.first() {
            let text = format!("left out {} as more of the header", numbered("row", &lines));
            warnings.push(Warning::new(text).at(first as usize));
        }
        rows.last().map_or(from, |last| last + 1)
    }

    /// Finds the start of data that has no row of words above it, and the header if a comment is one.
    fn without_heading(&self) -> (Option<HeaderRows>, usize) {
        // Rows with a gap or a bad cell may come before the first whole one.
        let belongs = |&i: &usize| {
            let has_letters = |cell: &Cell| cell.text().contains(char::is_alphabetic);
            let is_title = self.texts(i) > 0 && self.row(i).filled().any(has_letters);
            self.row(i).filled().count() >= 2 || !is_title
        };
        let start = self.rows(0..self.solid).rev().take_while(belongs).last();
        let start = start.unwrap_or(self.solid);
        // NumPy and gnuplot write the header as a comment.
        let commented = start.checked_sub(1).filter(|&i| {
            let (cells, width) = (self.row(i).cells.len(), self.kinds.len());
            let fits = cells == width || (self.is_aligned && cells > width);
            self.row(i).is_comment && fits && self.is_heading(i)
        });
        let rows = commented.map(|lowest| match self.as_wide_heading_above(lowest) {
            Some(names) if self.is_units(lowest) => HeaderRows {
                units: Some(lowest),
                ..HeaderRows::only(names)
            },
            _ => HeaderRows::only(lowest),
        });
        (rows, start)
    }

    fn is_units(&self, index: usize) -> bool {
        let Sampled { row, kinds, .. } = &self.head[index];
        let units = row.filled().filter(|cell| words::is_unit(&cell.text()));
        let others = kinds.iter().filter(|&&kind| kind != CellKind::Missing);
        2 * units.count() > others.count() && !kinds.iter().any(|kind| kind.is_value())
    }

    /// Whether a row has a different word over each column of values.
    fn tells_columns_apart(&self, index: usize) -> bool {
        let mut seen = HashSet::new();
        self.numeric.iter().all(|&column| {
            let cell = self.row(index).cell(column);
            (column == 0 || !cell.is_empty()) && seen.insert(cell.text())
        })
    }
}

fn names_x_and_y(row: &Row) -> bool {
    let has = |name| {
        row.filled()
            .any(|cell| cell.text().eq_ignore_ascii_case(name))
    };
    has("x") && has("y")
}

/// Whether a row is a sentence that a comma happened to split.
pub fn is_prose(row: &Row) -> bool {
    row.raw.contains(", ") && !row.raw.contains('"')
}
