//! Rows of cells: what a text file and a sheet have in common.

use super::value::{Cell, CellKind, EMPTY, tidy};
use super::words;
use crate::table::Error;

/// One row that is not blank.
#[derive(Clone, Debug, Default)]
pub struct Row<'a> {
    /// The line on which the row starts, from 1.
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

    /// The width of the row without the empty cells at its end.
    pub fn filled_width(&self) -> usize {
        let last = self.cells.iter().rposition(|cell| !cell.is_empty());
        last.map_or(0, |column| column + 1)
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell<'a>> {
        self.cells.iter().filter(|cell| !cell.is_empty())
    }

    /// Whether it passes for a comment only because its first cell is `###`. A banner such as
    /// `### run 2 ###` has words after the mark, and a row has a delimiter or values.
    pub fn starts_too_wide_to_show(&self) -> bool {
        let is_value = |cell: &Cell| cell.kind().is_value();
        let is_hidden = |cell: &Cell| words::is_too_wide_to_show(&cell.text());
        self.is_comment
            && self.raw.trim_start().starts_with("###")
            && match self.cell(0).is_empty() {
                true => self.filled().any(|cell| is_value(cell) || is_hidden(cell)),
                false => self.filled().all(is_value),
            }
    }

    /// The cells as labels.
    pub fn labels(&self) -> Vec<String> {
        self.cells.iter().map(|cell| tidy(&cell.text())).collect()
    }

    /// All its words as one label, without the mark of a comment.
    pub fn words(&self) -> String {
        let cells: Vec<_> = self.filled().map(Cell::text).collect();
        tidy(&cells.join(" "))
    }
}

/// A reader that gives a table's rows one after another.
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
    pub kinds: Vec<CellKind>,
    pub value_count: usize,
}

impl Sampled<'_> {
    pub fn kind(&self, column: usize) -> CellKind {
        self.kinds.get(column).copied().unwrap_or(CellKind::Missing)
    }

    /// Whether it could give a point.
    pub fn is_data(&self) -> bool {
        !self.row.is_comment && self.value_count >= 2
    }
}

/// The most rows of a sample.
pub const SAMPLE_ROWS: usize = 1000;
/// This many lines above some data are kept, as they may name it or its columns.
pub const LINES_ABOVE: usize = 4;

/// Reads enough of the top of a table to tell how it is laid out. A word among `missing` counts as
/// an empty cell.
pub fn sample<'a>(rows: &mut dyn Rows<'a>, missing: &[String]) -> Result<Vec<Sampled<'a>>, Error> {
    const DATA_ROWS: usize = 200;
    const CELLS: usize = 200_000;
    let mut head: Vec<Sampled> = Vec::new();
    let (mut data_rows, mut cells) = (0, 0);
    let mut row = Row::default();
    while data_rows < DATA_ROWS
        && head.len() < SAMPLE_ROWS
        && cells < CELLS
        && rows.next_into(&mut row)?
    {
        // A long comment above the table would fill the sample, so only its end is kept.
        if data_rows == 0
            && row.is_comment
            && let Some(oldest) = head.len().checked_sub(LINES_ABOVE)
            && head[oldest..].iter().all(|above| above.row.is_comment)
            && !head[oldest].row.starts_too_wide_to_show()
        {
            cells -= head.remove(oldest).row.cells.len();
        }
        cells += row.cells.len();
        let kind = |cell: &Cell| match cell.kind() {
            CellKind::Text if missing.iter().any(|word| *word == cell.text()) => CellKind::Missing,
            kind => kind,
        };
        let kinds: Vec<CellKind> = row.cells.iter().map(kind).collect();
        let row = std::mem::take(&mut row);
        let value_count = kinds.iter().filter(|kind| kind.is_value()).count();
        let sampled = Sampled {
            row,
            kinds,
            value_count,
        };
        data_rows += usize::from(sampled.is_data());
        head.push(sampled);
    }
    Ok(head)
}

/// The rows of a sample that could give a point.
pub fn data_rows<'s, 'a>(
    sample: &'s [Sampled<'a>],
) -> impl DoubleEndedIterator<Item = &'s Sampled<'a>> + Clone {
    sample.iter().filter(|sampled| sampled.is_data())
}

/// The cells of one column, in the rows of a sample that could give a point.
pub fn column_cells<'s, 'a>(
    sample: &'s [Sampled<'a>],
    column: usize,
) -> impl Iterator<Item = &'s Cell<'a>> + Clone {
    data_rows(sample).map(move |sampled| sampled.row.cell(column))
}
