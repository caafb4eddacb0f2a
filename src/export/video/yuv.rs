//! Pixels to planar 4:2:0 Y′CbCr, by the BT.709 matrix in video range.

use crate::export::Size;
use crate::export::raster::{Image, Pixel, Region, straight};

/// The weights of red and blue in luma, from ITU-R BT.709.
const KR: f64 = 0.2126;
const KB: f64 = 0.0722;
const KG: f64 = 1.0 - KR - KB;

const SHIFT: u32 = 16;
const LUMA: [i32; 3] = fixed([KR, KG, KB], 219.0);
const BLUE_DIFFERENCE: [i32; 3] = fixed([-KR, -KG, 1.0 - KB], 112.0 / (1.0 - KB));
const RED_DIFFERENCE: [i32; 3] = fixed([1.0 - KR, -KG, -KB], 112.0 / (1.0 - KR));

/// Weights for channels that run to 255, with `SHIFT` binary places.
const fn fixed([r, g, b]: [f64; 3], range: f64) -> [i32; 3] {
    let scale = range / 255.0 * (1 << SHIFT) as f64;
    [
        (r * scale).round() as i32,
        (g * scale).round() as i32,
        (b * scale).round() as i32,
    ]
}

#[inline(always)]
fn weigh(weights: [i32; 3], rgb: [i32; 3], offset: i32) -> u8 {
    let sum = weights[0] * rgb[0] + weights[1] * rgb[1] + weights[2] * rgb[2];
    (offset + ((sum + (1 << (SHIFT - 1))) >> SHIFT)) as u8
}

/// Two rows of two pixels, which share a colour.
#[derive(Clone, Copy)]
struct Block {
    luma: [[u8; 2]; 2],
    blue: u8,
    red: u8,
}

impl Block {
    fn of([a, b]: [Pixel; 2], [c, d]: [Pixel; 2]) -> Self {
        let luma = |pixel| {
            let [r, g, b, _] = straight(pixel);
            weigh(LUMA, [r.into(), g.into(), b.into()], 16)
        };
        // A mean of premultiplied colours, so that a clear pixel lends no black to its neighbours.
        let sum = |i: usize| i32::from(a[i]) + i32::from(b[i]) + i32::from(c[i]) + i32::from(d[i]);
        let mean = match sum(3) {
            0 | 1020 => [(sum(0) + 2) / 4, (sum(1) + 2) / 4, (sum(2) + 2) / 4],
            alpha => [0, 1, 2].map(|i| (sum(i) * 255 + alpha / 2) / alpha),
        };
        Self {
            luma: [[luma(a), luma(b)], [luma(c), luma(d)]],
            blue: weigh(BLUE_DIFFERENCE, mean, 128),
            red: weigh(RED_DIFFERENCE, mean, 128),
        }
    }
}

/// One frame as `ffmpeg` reads it: `yuv420p`, or `yuva420p` with alpha. Its sides are even.
pub struct Planes {
    size: Size,
    bytes: Vec<u8>,
}

impl Planes {
    pub fn new(size: Size, alpha: bool) -> Self {
        let length = size.area() * 3 / 2 + if alpha { size.area() } else { 0 };
        Self {
            size,
            bytes: vec![0; length],
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Converts the part of an image that has changed.
    pub fn update(&mut self, image: &Image, changed: &Region) {
        let (width, area) = (self.size.width as usize, self.size.area());
        let (luma, rest) = self.bytes.split_at_mut(area);
        let (blue, rest) = rest.split_at_mut(area / 4);
        let (red, alpha) = rest.split_at_mut(area / 4);

        // Most of a picture is flat, so most blocks repeat the one before.
        let mut pixels = ([[0; 4]; 2], [[0; 4]; 2]);
        let mut block = Block::of(pixels.0, pixels.1);
        for (y, columns) in changed.rows().filter(|(y, _)| y % 2 == 0) {
            let upper = image.row(y, columns.clone()).as_chunks::<2>().0;
            let lower = image.row(y + 1, columns.clone()).as_chunks::<2>().0;
            let (upper_luma, lower_luma) = luma[y * width + columns.start..].split_at_mut(width);
            let (upper_luma, lower_luma) =
                (upper_luma.as_chunks_mut().0, lower_luma.as_chunks_mut().0);
            let first = y / 2 * (width / 2) + columns.start / 2;
            for i in 0..upper.len() {
                if pixels != (upper[i], lower[i]) {
                    pixels = (upper[i], lower[i]);
                    block = Block::of(upper[i], lower[i]);
                }
                [upper_luma[i], lower_luma[i]] = block.luma;
                (blue[first + i], red[first + i]) = (block.blue, block.red);
            }
        }
        if !alpha.is_empty() {
            for (y, columns) in changed.rows() {
                let row = &mut alpha[y * width + columns.start..];
                for (alpha, pixel) in row.iter_mut().zip(image.row(y, columns)) {
                    *alpha = pixel[3];
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::raster::{Painter, samples::restless};

    #[test]
    fn colour_bars_have_their_standard_values() {
        let bars = [
            ([255, 255, 255], [235, 128, 128]),
            ([255, 255, 0], [219, 16, 138]),
            ([0, 255, 255], [188, 154, 16]),
            ([0, 255, 0], [173, 42, 26]),
            ([255, 0, 255], [78, 214, 230]),
            ([255, 0, 0], [63, 102, 240]),
            ([0, 0, 255], [32, 240, 118]),
            ([0, 0, 0], [16, 128, 128]),
        ];
        for ([r, g, b], expected) in bars {
            let block = Block::of([[r, g, b, 255]; 2], [[r, g, b, 255]; 2]);
            assert_eq!([block.luma[1][1], block.blue, block.red], expected);
        }
    }

    #[test]
    fn a_faint_edge_beside_clear_pixels_keeps_its_colour() {
        let block = Block::of([[40, 0, 0, 40], [0; 4]], [[0; 4]; 2]);
        assert_eq!([block.luma[0][0], block.blue, block.red], [63, 102, 240]);
    }

    #[test]
    fn converting_the_changes_equals_converting_the_whole() {
        let size = Size::new(70, 46);
        for alpha in [false, true] {
            let (mut painter, mut planes) = (Painter::new(size, alpha), Planes::new(size, alpha));
            for picture in restless(70, 46, 60) {
                let changed = painter.paint(&picture);
                planes.update(painter.image(), &changed);
                let mut whole = Planes::new(size, alpha);
                whole.update(painter.image(), &Region::all(size));
                assert!(planes.bytes() == whole.bytes());
            }
        }
    }
}
