//! Reading the rows under the header.

use super::values::Values;
use crate::table::cell::row::{Cell, Kind, Row, Rows};
use crate::table::cell::words;
use crate::table::columns::choice::Columns;
use crate::table::layout::header::Layout;
use crate::table::message::{excerpt, rows_text};
use crate::table::text::split::Split;
use crate::table::{Decimal, Error, Key, Options, Warning};

/// The chosen columns, filled row by row.
pub struct Body<'a> {
    layout: &'a Layout,
    split: Option<Split>,
    /// The line of each row that was kept.
    pub lines: Vec<u32>,
    /// x first. Each is as long as `lines`.
    pub columns: Vec<Values>,
    /// The last of the columns that are read.
    last_used: usize,
    /// An aligned row with fewer cells than this has a gap that could be in any column.
    aligned_width: usize,
    /// The columns of text, where a totals row has its label.
    text_columns: Vec<usize>,
    /// Where the run of totals rows that reaches the latest row began, as an index into `lines`.
    totals_from: Option<usize>,
    /// Lines of prose since the latest data, and the error that they are if more data follows.
    footer: Option<(Vec<u32>, Error)>,
    totals: Vec<u32>,
    headers: Vec<u32>,
    /// Comments that look like data whose first cell starts with the comment mark.
    doubtful_comments: Vec<u32>,
}

impl<'a> Body<'a> {
    pub fn new(
        layout: &'a Layout,
        chosen: &Columns,
        x_kind: Kind,
        split: Option<Split>,
        options: &Options,
        capacity: usize,
    ) -> Self {
        let y_kind = |y: usize| match layout.kind(y) {
            Kind::Clock => Kind::Clock,
            _ => Kind::Number,
        };
        let mut wanted = vec![(chosen.x, x_kind)];
        wanted.extend(chosen.time.map(|time| (time, Kind::Clock)));
        wanted.extend(chosen.ys.iter().map(|&y| (y, y_kind(y))));
        wanted.extend(
            chosen
                .derivatives
                .all()
                .map(|column| (column, Kind::Number)),
        );
        let values = |&(column, kind): &(usize, Kind)| {
            let mut values = Values::new(column, layout.describe(column), kind, options);
            values.values.reserve(capacity);
            values.holds_text = layout.kind(column) == Kind::Text;
            values
        };
        let last_numeric = layout.kinds.iter().rposition(|kind| kind.is_value());
        // Beyond an empty column lies another table, with labels of its own.
        let is_text = |&column: &usize| {
            let mut between = column.min(chosen.x)..column.max(chosen.x);
            layout.kind(column) == Kind::Text
                && between.all(|c| layout.kind(c) != Kind::Missing || !layout.name(c).is_empty())
        };
        Self {
            layout,
            split,
            lines: Vec::with_capacity(capacity),
            columns: wanted.iter().map(values).collect(),
            last_used: wanted.iter().map(|&(column, _)| column).max().unwrap_or(0),
            aligned_width: match split {
                Some(split) if split.is_aligned() => last_numeric.map_or(0, |last| last + 1),
                _ => 0,
            },
            text_columns: (0..layout.kinds.len()).filter(is_text).collect(),
            totals_from: None,
            footer: None,
            totals: Vec::new(),
            headers: Vec::new(),
            doubtful_comments: Vec::new(),
        }
    }

    pub fn push_all(&mut self, rows: &mut dyn Rows) -> Result<(), Error> {
        let width = self.layout.width;
        let may_be_plain = self.last_used < width
            && self.layout.kinds == vec![Kind::Number; width]
            && self.columns.iter().all(Values::holds_numbers);
        let (mut takes_point, mut numbers) = (vec![true; width], vec![0.0; width]);
        let mut row = Row::default();
        loop {
            if may_be_plain && self.footer.is_none() {
                for values in &self.columns {
                    takes_point[values.column] = values.decimal() == Some(Decimal::Point);
                }
                while let Some(line) = rows.next_plain(&takes_point, &mut numbers) {
                    self.columns
                        .iter_mut()
                        .for_each(|v| v.values.push(numbers[v.column]));
                    self.lines.push(line as u32);
                }
            }
            if !rows.next_into(&mut row)? {
                return Ok(());
            }
            self.push(&row)?;
        }
    }

    pub fn push(&mut self, row: &Row) -> Result<(), Error> {
        let line = row.line as u32;
        if row.is_comment {
            let is_value = |values: &Values| row.cell(values.column).kind().is_value();
            if self.text_columns.first() == Some(&0) && self.columns.iter().all(is_value) {
                self.doubtful_comments.push(line);
            }
            return Ok(());
        }
        let read = self.check_width(row).and_then(|()| {
            (self.columns.iter_mut()).try_for_each(|v| v.push(row.cell(v.column), row.line))
        });
        if let Err(error) = read {
            self.truncate(self.lines.len());
            return self.excuse(row, error);
        }
        if let Some((_, error)) = self.footer.take() {
            return Err(error);
        }
        if self
            .text_columns
            .iter()
            .any(|&column| is_total(row.cell(column)))
        {
            self.totals_from.get_or_insert(self.lines.len());
        } else {
            self.totals_from = None;
        }
        self.lines.push(line);
        Ok(())
    }

    /// Refuses a row whose cells may have slipped into other columns.
    fn check_width(&self, row: &Row) -> Result<(), Error> {
        let (cells, width) = (row.cells.len(), self.layout.width);
        let fix = if cells > 1 && cells < self.aligned_width {
            "it is not clear which is missing; write NaN in the gap"
        } else if cells > width
            && self.split.is_some()
            && row.filled_width() > width
            // Words after the last number that is read are a note, however many cells they fill.
            && (self.last_used >= width || row.cell(self.last_used + 1).kind() != Kind::Text)
        {
            match self.split {
                Some(Split::Byte(b',')) => {
                    "if a number or a text has a comma in it, put it in \"quotes\", or part the \
                     columns with semicolons"
                }
                _ => "if a cell has the delimiter in it, put it in \"quotes\"",
            }
        } else {
            return Ok(());
        };
        let others = match self.layout.header {
            Some(_) => "the header has",
            None => "others have",
        };
        let (text, cells) = (excerpt(row.raw.trim()), row.filled_width());
        let text = format!("the row {text} has {cells} cells where {others} {width}; {fix}");
        Err(Error::new(text).at(row.line))
    }

    /// Passes over a row that is not meant as data, or else returns its error.
    fn excuse(&mut self, row: &Row, error: Error) -> Result<(), Error> {
        let line = row.line as u32;
        let used = || self.columns.iter().map(|v| (v.column, row.cell(v.column)));
        let is_words = |cell: &Cell| !cell.text().starts_with(char::is_numeric);
        // The first rows may be more of the preamble than was recognised.
        let error = match self.lines.len() < 3 && used().all(|(_, cell)| cell.kind() == Kind::Text)
        {
            true => error.offer(
                Key::Skip,
                (row.line - 1).to_string(),
                "if the table starts here",
            ),
            false => error,
        };
        let is_summary = |cell: &Cell| words::is_summary(&cell.text());
        // A column of names may hold a "Max", so only a total's own words count there.
        let is_total_row =
            used().any(|(_, cell)| is_summary(cell)) || row.filled().take(1).any(is_total);
        if is_total_row {
            self.totals.push(line);
        } else if used().all(|(column, cell)| cell.text() == self.layout.name(column)) {
            self.headers.push(line);
        } else if self.lines.is_empty()
            || used().any(|(c, cell)| cell.kind().is_value() && cell.kind() == self.layout.kind(c))
        {
            return Err(error);
        } else if row.filled().take(1).all(is_words) {
            self.footer.get_or_insert((Vec::new(), error)).0.push(line);
        } else {
            return Err(error);
        }
        Ok(())
    }

    fn truncate(&mut self, len: usize) {
        self.lines.truncate(len);
        self.columns
            .iter_mut()
            .for_each(|values| values.truncate(len));
    }

    /// Drops the totals at the end, and says what was passed over.
    pub fn finish(&mut self, warnings: &mut Vec<Warning>) {
        if let Some(from) = self.totals_from.filter(|&from| from > 0) {
            self.totals.extend(&self.lines[from..]);
            self.totals.sort_unstable();
            self.truncate(from);
        }
        let footer = self.footer.take().map_or(Vec::new(), |(lines, _)| lines);
        for (lines, reason) in [
            (&self.totals, "as totals"),
            (&self.headers, "as a repeat of the header"),
            (&footer, "as a note under the table"),
            (
                &self.doubtful_comments,
                "as a comment, by its first character",
            ),
        ] {
            if let Some(&first) = lines.first() {
                let text = format!("left out {} {reason}", rows_text(lines));
                warnings.push(Warning::new(text).at(first as usize));
            }
        }
        if let [.., last] = self.lines[..]
            && self.lines.len() > 4
            && self
                .columns
                .iter()
                .all(|column| ends_in_its_sum(&column.values))
        {
            let text = "this row is the sum of those above it, but has no label, so it was kept; \
                        delete it if it is a total";
            warnings.push(Warning::new(text).at(last as usize));
        }
    }
}

fn is_total(cell: &Cell) -> bool {
    matches!(cell, Cell::Text(text) if words::is_total(text))
}

fn ends_in_its_sum(values: &[f64]) -> bool {
    values.split_last().is_some_and(|(last, rest)| {
        *last != 0.0 && (rest.iter().sum::<f64>() / last - 1.0).abs() < 1e-9
    })
}
