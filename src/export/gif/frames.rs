//! Images to the frames of a GIF file.

use std::io::{self, Write};
use std::ops::Range;

use gif::{DisposalMethod, Encoder, EncodingError, Repeat};

use super::palette::{CLEAR, Palette};
use crate::export::Size;
use crate::export::raster::{Image, Region};

pub struct Writer<'a> {
    encoder: Encoder<&'a mut dyn Write>,
    size: Size,
    palette: Palette,
    transparent: bool,
    /// The palette index of each pixel of the latest frame.
    shown: Vec<u8>,
    /// The same for the pixels that differ from the frame before, and `CLEAR` for the rest.
    changes: Vec<u8>,
}

/// The columns and the rows of the smallest rectangle that holds some pixels.
type Bounds = (Range<usize>, Range<usize>);

impl<'a> Writer<'a> {
    pub fn new(
        out: &'a mut dyn Write,
        size: Size,
        palette: Palette,
        transparent: bool,
    ) -> io::Result<Self> {
        let (width, height) = (size.width as u16, size.height as u16);
        let mut encoder = Encoder::new(out, width, height, palette.table()).map_err(to_io)?;
        encoder.set_repeat(Repeat::Infinite).map_err(to_io)?;
        let blank = vec![CLEAR; size.area()];
        Ok(Self {
            encoder,
            size,
            palette,
            transparent,
            shown: blank.clone(),
            changes: blank,
        })
    }

    /// Adds a frame that stays for `delay` hundredths of a second.
    pub fn add(&mut self, image: &Image, changed: &Region, delay: u16) -> io::Result<()> {
        let width = self.size.width as usize;
        // A frame in which nothing changes is one clear pixel.
        let (columns, rows) = self.index(image, changed).unwrap_or((0..1, 0..1));
        let mut patch = Vec::with_capacity(columns.len() * rows.len());
        for y in rows.clone() {
            let row = &mut self.changes[y * width..][columns.clone()];
            patch.extend_from_slice(row);
            row.fill(CLEAR);
        }
        let mut frame = gif::Frame {
            delay,
            transparent: Some(CLEAR),
            dispose: DisposalMethod::Keep,
            left: columns.start as u16,
            top: rows.start as u16,
            width: columns.len() as u16,
            height: rows.len() as u16,
            buffer: patch.into(),
            ..gif::Frame::default()
        };
        if self.transparent {
            // A patch cannot make a pixel transparent again, so write the whole frame.
            (frame.left, frame.width) = (0, self.size.width as u16);
            (frame.top, frame.height) = (0, self.size.height as u16);
            frame.buffer = self.shown.as_slice().into();
            frame.dispose = DisposalMethod::Background;
        }
        self.encoder.write_frame(&frame).map_err(to_io)
    }

    pub fn finish(self) -> io::Result<()> {
        self.encoder.into_inner().map(drop).map_err(to_io)
    }

    /// Brings `shown` and `changes` up to date, and returns the bounds of what changed.
    fn index(&mut self, image: &Image, changed: &Region) -> Option<Bounds> {
        let mut bounds: Option<Bounds> = None;
        for (y, columns) in changed.rows() {
            let row_start = y * self.size.width as usize;
            for (x, &pixel) in columns.clone().zip(image.row(y, columns)) {
                let index = self.palette.index_of(pixel);
                if self.shown[row_start + x] != index {
                    self.shown[row_start + x] = index;
                    self.changes[row_start + x] = index;
                    let (columns, rows) = bounds.get_or_insert((x..x, y..y));
                    *columns = columns.start.min(x)..columns.end.max(x + 1);
                    rows.end = y + 1;
                }
            }
        }
        bounds
    }
}

fn to_io(error: EncodingError) -> io::Error {
    match error {
        EncodingError::Io(error) => error,
        other => io::Error::other(other),
    }
}

#[cfg(test)]
mod tests {
    use super::super::palette::Histogram;
    use super::*;
    use crate::export::raster::{Painter, rasterize, samples::restless};

    /// Plays a GIF as a viewer does, and gives the palette indices on screen at each frame.
    fn play(bytes: &[u8], size: Size) -> Vec<Vec<u8>> {
        let mut decoder = gif::Decoder::new(bytes).unwrap();
        let mut screen = vec![CLEAR; size.area()];
        let mut screens = Vec::new();
        while let Some(frame) = decoder.read_next_frame().unwrap() {
            assert!(frame.palette.is_none());
            for (i, &index) in frame.buffer.iter().enumerate() {
                let x = usize::from(frame.left) + i % usize::from(frame.width);
                let y = usize::from(frame.top) + i / usize::from(frame.width);
                if Some(index) != frame.transparent {
                    screen[y * size.width as usize + x] = index;
                }
            }
            screens.push(screen.clone());
            if frame.dispose == DisposalMethod::Background {
                screen.fill(CLEAR);
            }
        }
        screens
    }

    #[test]
    fn patches_add_up_to_whole_frames() {
        let (size, pictures) = (Size::new(45, 30), restless(45, 30, 40));
        let mut histogram = Histogram::default();
        histogram.count(&rasterize(&pictures[0], false), &Region::all(size));
        for transparent in [false, true] {
            let mut bytes = Vec::new();
            let mut writer =
                Writer::new(&mut bytes, size, histogram.palette([255; 4]), transparent).unwrap();
            let mut painter = Painter::new(size, transparent);
            for picture in &pictures {
                let changed = painter.paint(picture);
                writer.add(painter.image(), &changed, 4).unwrap();
            }
            writer.finish().unwrap();

            let mut palette = histogram.palette([255; 4]);
            let whole = |picture| {
                let image = rasterize(picture, transparent);
                image
                    .pixels()
                    .iter()
                    .map(|&pixel| palette.index_of(pixel))
                    .collect()
            };
            let expected: Vec<Vec<u8>> = pictures.iter().map(whole).collect();
            assert!(play(&bytes, size) == expected);
        }
    }
}
