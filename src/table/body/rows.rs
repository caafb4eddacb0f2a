//! Reading the rows under the header.

use std::collections::HashSet;
use std::ops::Range;

use super::groups::Groups;
use super::values::{TOO_NARROW, Values};
use crate::table::cell::row::{LINES_ABOVE, Row, Rows, Sampled, column_cells};
use crate::table::cell::value::{Cell, CellKind};
use crate::table::cell::words;
use crate::table::columns::Columns;
use crate::table::columns::calendar::DateUnit;
use crate::table::layout::{Layout, ROW_NUMBERS, ends_early};
use crate::table::message::excerpt;
use crate::table::source::Region;
use crate::table::text::split::Split;
use crate::table::{Decimal, Error, Key, Options, Warning};

/// The most values for which memory is taken before they are read.
const MOST_RESERVED: usize = 40_000_000;
/// More interruptions than this are no headings of blocks.
const MOST_INTERRUPTIONS: usize = 100_000;

/// Lines of words between rows of data, or after the last.
pub struct Interruption {
    /// This many rows of data came before the lines.
    pub index: usize,
    pub lines: Vec<u32>,
    /// The lines are this error, unless they turn out to head a block or to be a note.
    pub error: Error,
    /// The lines are notes, and not rows of data that have a bad cell.
    pub is_prose: bool,
    may_head_a_block: bool,
}

/// The chosen columns, filled row by row.
pub struct Body<'a> {
    pub layout: &'a Layout,
    pub split: Option<Split>,
    /// The line of each row that was kept.
    pub lines: Vec<u32>,
    /// The columns of x, then those of y, then the derivatives. Each is as long as `lines`.
    pub columns: Vec<Values>,
    /// This many of `columns` are those of x.
    pub x_count: usize,
    pub groups: Option<Groups>,
    /// The words and the line of the last few rows before each stretch of data, which may name it.
    pub asides: Vec<(u32, String)>,
    /// The interruptions that more data followed.
    pub interruptions: Vec<Interruption>,
    /// The lines that repeat the header.
    pub headers: Vec<u32>,
    /// The last of the columns that are read.
    last_used: usize,
    /// An aligned row with fewer cells than this has a gap that could be in any column.
    aligned_width: usize,
    /// The columns of text, where a totals row has its label.
    text_columns: Vec<usize>,
    /// The run of totals rows that reaches the latest row began at this index into `lines`.
    totals_from: Option<usize>,
    /// The lines of words since the latest data.
    pending: Option<Interruption>,
    totals: Vec<u32>,
    /// Comments that look like data whose first cell starts with the comment mark.
    doubtful_comments: Vec<u32>,
    /// Comments that are rows whose first cell is `###`.
    too_wide_to_show: Vec<u32>,
    /// The rows' numbers belong at this index into `columns`, if they are x or a y.
    row_numbers_at: Option<usize>,
}

impl<'a> Body<'a> {
    pub fn new(
        layout: &'a Layout,
        chosen: &Columns,
        x_kind: CellKind,
        region: &Region,
        options: &Options,
    ) -> Self {
        let (sampled, split) = (&region.head[layout.start..], region.split);
        let y_kind = |y: usize| match layout.kind(y) {
            CellKind::Clock => CellKind::Clock,
            _ => CellKind::Number,
        };
        let part_kind = |&(part, column): &(DateUnit, usize)| match (part, layout.kind(column)) {
            (DateUnit::Date, _) => (column, CellKind::Date),
            (DateUnit::Time, CellKind::Clock) => (column, CellKind::Clock),
            _ => (column, CellKind::Number),
        };
        let mut wanted: Vec<_> = (chosen.date_parts.iter().map(part_kind))
            .chain(chosen.pairs.iter().map(|pair| (pair.x, x_kind)))
            .collect();
        if wanted.is_empty() {
            wanted.push((chosen.x, x_kind));
        }
        let x_count = wanted.len();
        wanted.extend(chosen.ys.iter().map(|&y| (y, y_kind(y))));
        wanted.extend(
            chosen
                .derivatives
                .all()
                .map(|column| (column, CellKind::Number)),
        );
        let row_numbers_at = wanted.iter().position(|&(column, _)| column == ROW_NUMBERS);
        let values = |(place, &(column, kind)): (usize, &(usize, CellKind))| {
            let mut values = Values::new(layout, column, kind, options);
            values.is_x = place < x_count;
            // Many columns in a short file would otherwise each take room for its blank lines.
            let room = region.most_rows.min(MOST_RESERVED / wanted.len());
            values.values.reserve(room);
            values.reads_months = chosen.date_parts.iter().any(|&(part, c)| {
                c == column && matches!(part, DateUnit::Month | DateUnit::Quarter)
            });
            values.holds_text =
                layout.kind(column) == CellKind::Text && !has_only_codes(sampled, column);
            values
        };
        let columns: Vec<Values> = (wanted.iter().enumerate())
            .filter(|&(place, _)| Some(place) != row_numbers_at)
            .map(values)
            .collect();
        let first_read = match chosen.x {
            ROW_NUMBERS => chosen.ys[0],
            x => x,
        };
        let last_numeric = layout.kinds.iter().rposition(|kind| kind.is_value());
        // Beyond an empty column lies another table, with labels of its own.
        let is_text = |&column: &usize| {
            let mut between = column.min(first_read)..column.max(first_read);
            layout.kind(column) == CellKind::Text
                && between
                    .all(|c| layout.kind(c) != CellKind::Missing || !layout.name(c).is_empty())
        };
        Self {
            layout,
            split,
            lines: Vec::with_capacity(region.most_rows),
            last_used: columns
                .iter()
                .map(|values| values.column)
                .max()
                .unwrap_or(0),
            columns,
            aligned_width: match split {
                Some(split) if split.is_aligned() => last_numeric.map_or(0, |last| last + 1),
                _ => 0,
            },
            text_columns: (0..layout.kinds.len()).filter(is_text).collect(),
            totals_from: None,
            x_count,
            groups: chosen.by.map(Groups::new),
            asides: Vec::new(),
            interruptions: Vec::new(),
            pending: None,
            totals: Vec::new(),
            headers: Vec::new(),
            doubtful_comments: Vec::new(),
            too_wide_to_show: Vec::new(),
            row_numbers_at,
        }
    }

    pub fn push_all(&mut self, rows: &mut dyn Rows) -> Result<(), Error> {
        let width = self.layout.width;
        let may_be_plain = self.last_used < width
            && self.groups.is_none()
            && self.layout.kinds == vec![CellKind::Number; width]
            && self.columns.iter().all(Values::holds_numbers);
        let (mut takes_point, mut numbers) = (vec![true; width], vec![0.0; width]);
        let mut row = Row::default();
        loop {
            if may_be_plain && self.pending.is_none() {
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
            if self.may_be_data(row) {
                self.doubtful_comments.push(line);
            }
            self.set_aside(row);
            return Ok(());
        }
        let read = self.check_width(row).and_then(|()| {
            (self.columns.iter_mut()).try_for_each(|v| v.push(row.cell(v.column), row.line))
        });
        if let Err(error) = read {
            self.truncate(self.lines.len());
            return self.excuse(row, error);
        }
        if let Some(interruption) = self.pending.take() {
            if !interruption.may_head_a_block || self.interruptions.len() == MOST_INTERRUPTIONS {
                return Err(interruption.error);
            }
            self.interruptions.push(interruption);
        }
        if let Some(groups) = &mut self.groups {
            groups.push(row);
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

    /// Whether a comment may be a row that starts with a label such as `#1`, or with a program's
    /// complaint such as `#Error`.
    fn may_be_data(&self, comment: &Row) -> bool {
        let is_value = |column: usize| comment.cell(column).kind().is_value();
        let mut read = self.columns.iter().map(|values| values.column);
        if self.text_columns.first() == Some(&0) {
            return read.all(is_value) && !comment.starts_too_wide_to_show();
        }
        let after_mark = comment.raw.strip_prefix('#');
        after_mark.is_some_and(|rest| rest.starts_with(char::is_alphabetic))
            && !self.lines.is_empty()
            && self.aligned_width == 0
            && comment.cells.len() == self.layout.width
            && self.last_used > 0
            && read.all(|column| column == 0 || is_value(column))
    }

    /// Keeps the words of a row that is not data.
    pub fn set_aside(&mut self, row: &Row) {
        // In aligned text the mark leaves no cell, so a whole row after it was commented out.
        let is_whole = self.aligned_width > 0 && row.cells.len() >= self.layout.width;
        if row.starts_too_wide_to_show() && !is_whole {
            return self.too_wide_to_show.push(row.line as u32);
        }
        let latest_data = self.lines.last().copied().unwrap_or(0);
        if let Some(oldest) = self.asides.len().checked_sub(LINES_ABOVE)
            && self.asides[oldest].0 > latest_data
        {
            self.asides.remove(oldest);
        }
        self.asides.push((row.line as u32, row.words()));
    }

    /// Refuses a row whose cells may have slipped into other columns.
    fn check_width(&self, row: &Row) -> Result<(), Error> {
        let (cells, width) = (row.cells.len(), self.layout.width);
        let is_note = |column| row.cell(column).kind() == CellKind::Text;
        let fix = if cells > 1
            && cells < self.aligned_width
            && !ends_early(row, &self.layout.extents)
        {
            "it is not clear which is missing; write NaN in the gap"
        } else if cells > width
            && self.split.is_some()
            && row.filled_width() > width
            // Words after the last number that is read are a note, however many cells they fill.
            && (self.last_used >= width || !is_note(self.last_used + 1))
            // So are words after the last column of aligned text, such as "Provisional".
            && !(self.aligned_width > 0 && self.last_used < width && (width..cells).all(is_note) && self.has_values_in_place(row))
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
        let error = Error::new(text).at(row.line);
        if self.lines.is_empty() && self.layout.header.is_some() && cells > width {
            let effect = "to do without a header that names only some of the columns";
            return Err(error.offer(Key::Skip, row.line - 1, effect));
        }
        Err(error)
    }

    /// Whether a row has no words in the columns of values.
    fn has_values_in_place(&self, row: &Row) -> bool {
        self.layout
            .value_columns()
            .all(|column| row.cell(column).kind() != CellKind::Text)
    }

    /// Passes over a row that is not meant as data, or else returns its error.
    fn excuse(&mut self, row: &Row, error: Error) -> Result<(), Error> {
        let line = row.line as u32;
        let used = || self.columns.iter().map(|v| (v.column, row.cell(v.column)));
        let is_words = |cell: &Cell| !cell.text().starts_with(char::is_numeric);
        let is_summary = |cell: &Cell| words::is_summary(&cell.text());
        // "Max" in a column of numbers sums up the others, but in a column of names it may be a name.
        let is_total_row =
            used().any(|(_, cell)| is_summary(cell)) || row.filled().take(1).any(is_total);
        if is_total_row {
            self.totals.push(line);
        } else if used().all(|(column, cell)| cell.text() == self.layout.name(column)) {
            self.headers.push(line);
            self.set_aside(row);
        } else {
            let has_value = used()
                .any(|(c, cell)| cell.kind().is_value() && cell.kind() == self.layout.kind(c));
            let starts_with_words = row.filled().take(1).all(is_words);
            let is_one_cell = row.filled().count() == 1;
            // Notes under a table may hold numbers, once a blank line or a sentence has begun them.
            let is_in_notes = match (&self.pending, self.lines.last()) {
                (_, None) => false,
                (Some(pending), _) => pending.is_prose,
                (None, Some(&last)) => line > last + 1,
            };
            let is_prose = match is_in_notes {
                true => starts_with_words || !has_value || self.pending.is_some(),
                // Only a line that stands alone can be a note above the first row of data.
                false => starts_with_words && !has_value && (is_one_cell || !self.lines.is_empty()),
            };
            let may_head_a_block =
                starts_with_words && (is_one_cell || self.split.is_some_and(Split::is_aligned));
            if !is_prose && !may_head_a_block {
                return Err(error);
            }
            let pending = self.pending.get_or_insert_with(|| Interruption {
                index: self.lines.len(),
                lines: Vec::new(),
                error: error.clone(),
                is_prose,
                may_head_a_block,
            });
            if pending.is_prose && !is_prose {
                pending.error = error;
            }
            pending.lines.push(line);
            pending.is_prose &= is_prose;
            pending.may_head_a_block &= may_head_a_block;
            self.set_aside(row);
        }
        Ok(())
    }

    fn truncate(&mut self, len: usize) {
        self.lines.truncate(len);
        if let Some(groups) = &mut self.groups {
            groups.of_row.truncate(len);
        }
        for values in &mut self.columns {
            values.truncate(len);
        }
    }

    /// Drops the totals at the end, and says what was passed over.
    pub fn finish(&mut self, warnings: &mut Vec<Warning>) -> Result<(), Error> {
        if let Some(from) = self.totals_from.filter(|&from| from > 0) {
            self.totals.extend(&self.lines[from..]);
            self.totals.sort_unstable();
            self.truncate(from);
        }
        let footer = match self.pending.take() {
            Some(last) if !last.is_prose || self.lines.is_empty() => return Err(last.error),
            last => last.map_or(Vec::new(), |last| last.lines),
        };
        warnings.extend(self.left_out(&self.totals, "as totals"));
        warnings.extend(self.left_out(&footer, "as a note under the table"));
        warnings.extend(self.left_out(
            &self.doubtful_comments,
            "as a comment, by its first character",
        ));
        let reason = format!("for a first cell of ###, which is {TOO_NARROW}");
        warnings.extend(self.left_out(&self.too_wide_to_show, &reason));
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
        Ok(())
    }

    /// Adds the column that numbers the rows, if it was chosen. Each group counts from 1.
    pub fn number_rows(&mut self, warnings: &mut Vec<Warning>) {
        let Some(place) = self.row_numbers_at else {
            return;
        };
        warnings.extend(self.uncounted_gap());
        let mut numbers = Values::new(
            self.layout,
            ROW_NUMBERS,
            CellKind::Number,
            &Options::default(),
        );
        let mut counts = vec![0.0; self.groups.as_ref().map_or(1, |groups| groups.names.len())];
        for row in 0..self.lines.len() {
            let group = self.groups.as_ref().map_or(0, |groups| groups.of_row[row]);
            counts[group as usize] += 1.0;
            numbers.values.push(counts[group as usize]);
        }
        self.columns.insert(place, numbers);
    }

    /// In a table of one column, an empty cell leaves no row, so the numbers after it may be off.
    fn uncounted_gap(&self) -> Option<Warning> {
        let gaps = self.lines.windows(2).map(|pair| pair[0] + 1..pair[1]);
        // A file may have a blank line after every row.
        let usual = gaps.clone().map(|gap| gap.len()).min()?;
        let is_explained = |gap: &Range<u32>| {
            let next = self.asides.partition_point(|(line, _)| *line < gap.start);
            self.asides
                .get(next)
                .is_some_and(|(line, _)| gap.contains(line))
        };
        let mut gaps = gaps.filter(|gap| self.layout.width == 1 && gap.len() > usual);
        let line = gaps.find(|gap| !is_explained(gap))?.start;
        let text = "there is no value here, so the rows' numbers do not count it; if a reading is \
                    missing, write NaN in its place";
        Some(Warning::new(text).at(line as usize))
    }

    /// Says that these lines were left out, if there are any.
    pub fn left_out(&self, lines: &[u32], reason: &str) -> Option<Warning> {
        self.layout
            .remark_on(lines, |rows| format!("left out {rows} {reason}"))
    }
}

/// Whether a column's words are a few codes for "no value" among its numbers, such as `MM`.
fn has_only_codes(sampled: &[Sampled], column: usize) -> bool {
    const MOST_CODES: usize = 3;
    let cells = || column_cells(sampled, column);
    let words: HashSet<_> = cells()
        .filter(|cell| cell.kind() == CellKind::Text)
        .map(Cell::text)
        .collect();
    words.len() <= MOST_CODES && cells().any(|cell| cell.kind().is_value())
}

fn is_total(cell: &Cell) -> bool {
    matches!(cell, Cell::Text(text) if words::is_total(text))
}

fn ends_in_its_sum(values: &[f64]) -> bool {
    values.split_last().is_some_and(|(last, rest)| {
        *last != 0.0 && (rest.iter().sum::<f64>() / last - 1.0).abs() < 1e-9
    })
}
