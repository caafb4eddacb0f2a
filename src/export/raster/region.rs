//! The part of an image that needs work.

use std::ops::Range;

use vello_common::tile::Tile;

use crate::export::Size;

/// Vello scans an image in bands of this many rows.
pub const BAND: usize = Tile::HEIGHT as usize;

/// A range of columns in each band of rows, which fits a curve more closely than one rectangle. Its
/// edges lie at even coordinates or on the image's border, so it never splits one of the 2x2 blocks
/// that share a colour in a video.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    size: Size,
    bands: Vec<Range<usize>>,
}

impl Region {
    pub(super) fn empty(size: Size) -> Self {
        Self::of_columns(size, 0..0)
    }

    pub fn all(size: Size) -> Self {
        Self::of_columns(size, 0..size.width as usize)
    }

    fn of_columns(size: Size, columns: Range<usize>) -> Self {
        let bands = vec![columns; (size.height as usize).div_ceil(BAND)];
        Self { size, bands }
    }

    pub fn is_empty(&self) -> bool {
        self.bands.iter().all(Range::is_empty)
    }

    /// Each row that it touches, with its columns there.
    pub fn rows(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        (0..self.size.height as usize)
            .map(|y| (y, self.bands[y / BAND].clone()))
            .filter(|(_, columns)| !columns.is_empty())
    }

    pub(super) fn include(&mut self, band: usize, columns: Range<usize>) {
        let old = &mut self.bands[band];
        *old = if old.start == old.end {
            columns
        } else {
            old.start.min(columns.start)..old.end.max(columns.end)
        };
    }

    /// The part of `columns` that lies inside the region in one band.
    #[inline]
    pub(super) fn clip(&self, band: usize, columns: Range<usize>) -> Range<usize> {
        let held = &self.bands[band];
        held.start.max(columns.start)..held.end.min(columns.end)
    }
}
