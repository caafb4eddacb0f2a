//! Cells held in memory, as a sheet's are.

use std::borrow::Cow;

use super::row::{Row, Rows};
use super::value::{Cell, EMPTY};
use super::words;
use crate::table::{Error, limits};

/// The cells that are not empty, row by row. Empty ones take no memory, however many.
#[derive(Default)]
pub struct Grid<'a> {
    /// Row and column from 0, and the cell.
    cells: Vec<(u32, u32, Cell<'a>)>,
}

impl<'a> Grid<'a> {
    /// Adds a cell. Those of one row must come together.
    pub fn push(&mut self, row: u32, column: u32, cell: Cell<'a>) {
        if !cell.is_empty() {
            self.cells.push((row, column, cell));
        }
    }

    /// Each cell with its row and column, to be changed in place.
    pub fn cells_mut(&mut self) -> impl Iterator<Item = ((u32, u32), &mut Cell<'a>)> {
        (self.cells.iter_mut()).map(|(row, column, cell)| ((*row, *column), cell))
    }

    /// Forgets the cells that were changed to empty ones.
    pub fn drop_empty_cells(&mut self) {
        self.cells.retain(|(.., cell)| !cell.is_empty());
    }

    /// Counts the rows that are not blank.
    pub fn row_count(&self) -> usize {
        self.cells.chunk_by(|a, b| a.0 == b.0).count()
    }

    /// The rows after the first `skip`.
    pub fn rows(&self, skip: usize) -> impl Rows<'_> + Clone {
        let start = self
            .cells
            .partition_point(|(row, ..)| (*row as usize) < skip);
        GridRows(&self.cells[start..])
    }
}

#[derive(Clone)]
struct GridRows<'a>(&'a [(u32, u32, Cell<'a>)]);

impl<'a> Rows<'a> for GridRows<'a> {
    fn next_into(&mut self, row: &mut Row<'a>) -> Result<bool, Error> {
        let Some(cells) = self.0.chunk_by(|a, b| a.0 == b.0).next() else {
            return Ok(false);
        };
        self.0 = &self.0[cells.len()..];
        row.line = cells[0].0 as usize + 1;
        row.cells.clear();
        for (_, column, cell) in cells {
            let column = *column as usize;
            if column >= limits::MAX_COLUMNS {
                return Err(limits::too_many_columns(row.line));
            }
            row.cells
                .resize(row.cells.len().max(column + 1), EMPTY.clone());
            row.cells[column] = match cell {
                Cell::Text(text) => Cell::Text(Cow::Borrowed(text)),
                value => value.clone(),
            };
        }
        row.is_comment = matches!(cells, [(_, _, Cell::Text(text))]
            if text.starts_with('#') && !words::is_spreadsheet_error(text));
        Ok(true)
    }
}
