//! What a text and a sheet have in common: rows that can be read from any line on.

use super::cell::grid::Grid;
use super::cell::row::Rows;
use super::text::dialect;
use super::text::split::{Lines, Split};
use super::{Error, Options};

#[derive(Clone, Copy)]
pub enum RowSource<'a> {
    Text {
        text: &'a str,
        lines: usize,
        is_encoding_guessed: bool,
    },
    Cells(&'a Grid<'a>),
}

impl<'a> RowSource<'a> {
    /// The rows after those that `options` skip, and how they are split if they are text.
    pub fn rows(self, options: &Options) -> Result<(Box<dyn Rows<'a> + 'a>, Option<Split>), Error> {
        Ok(match self {
            Self::Text { text, .. } => {
                let (split, skip) = dialect::find(text, options)?;
                (Box::new(Lines::new(text, split, skip)), Some(split))
            }
            Self::Cells(grid) => (Box::new(grid.rows(options.skip)), None),
        })
    }

    /// The table has at most this many rows.
    pub fn most_rows(self) -> usize {
        match self {
            Self::Text { lines, .. } => lines,
            Self::Cells(grid) => grid.row_count(),
        }
    }

    pub fn is_encoding_guessed(self) -> bool {
        matches!(
            self,
            Self::Text {
                is_encoding_guessed: true,
                ..
            }
        )
    }
}
