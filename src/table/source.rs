//! What a text and a sheet have in common: rows that can be read from any line on.

use super::cell::grid::Grid;
use super::cell::row::{Rows, Sampled, sample};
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

/// The rows from some line on, which are about to be read as a table.
pub struct Region<'a> {
    /// A sample of the first rows.
    pub head: Vec<Sampled<'a>>,
    /// This reader goes on after the sample.
    pub rest: Box<dyn Rows<'a> + 'a>,
    /// This reader starts again from the first row.
    pub again: Box<dyn Rows<'a> + 'a>,
    /// The way in which the rows were split, if they are text.
    pub split: Option<Split>,
    pub most_rows: usize,
    pub is_encoding_guessed: bool,
}

impl<'a> RowSource<'a> {
    /// The rows after those that `options` skip.
    pub fn region(self, options: &Options) -> Result<Region<'a>, Error> {
        match self {
            Self::Text {
                text,
                lines,
                is_encoding_guessed,
            } => {
                let (split, skip) = dialect::find(text, options)?;
                Ok(Region {
                    split: Some(split),
                    is_encoding_guessed,
                    ..Region::new(Lines::new(text, split, skip), lines, options)?
                })
            }
            Self::Cells(grid) => Region::new(grid.rows(options.skip), grid.row_count(), options),
        }
    }
}

impl<'a> Region<'a> {
    fn new(
        rows: impl Rows<'a> + Clone + 'a,
        most: usize,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut rest = Box::new(rows.clone());
        Ok(Self {
            head: sample(&mut *rest, &options.missing)?,
            rest,
            again: Box::new(rows),
            split: None,
            most_rows: most,
            is_encoding_guessed: false,
        })
    }

    /// The rows of a `grid` that was made from this region's columns.
    pub fn turned<'g>(&self, grid: &'g Grid, options: &Options) -> Result<Region<'g>, Error> {
        Ok(Region {
            split: self.split.filter(|split| !split.is_aligned()),
            is_encoding_guessed: self.is_encoding_guessed,
            ..Region::new(grid.rows(0), grid.row_count(), options)?
        })
    }
}
