//! Pixels, and how they blend.

use std::ops::Range;

use crate::draw::Color;
use crate::export::Size;
use crate::work::Account;

/// Red, green, blue and alpha, with the colours premultiplied.
pub type Pixel = [u8; 4];

/// Rows of pixels, from the top.
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    size: Size,
    pixels: Vec<Pixel>,
}

impl Image {
    pub(in crate::export) fn filled(size: Size, pixel: Pixel) -> Self {
        let _account = Account::of("an image", format!("of {size} pixels")).open();
        Self {
            size,
            pixels: vec![pixel; size.area()],
        }
    }

    pub(super) fn fill(&mut self, pixel: Pixel) {
        self.pixels.fill(pixel);
    }

    pub fn size(&self) -> Size {
        self.size
    }

    /// The pixels as RGBA bytes that are not premultiplied.
    pub fn rgba(&self) -> Vec<u8> {
        self.pixels
            .iter()
            .flat_map(|&pixel| straight(pixel))
            .collect()
    }

    pub(in crate::export) fn pixels(&self) -> &[Pixel] {
        &self.pixels
    }

    pub(in crate::export) fn row(&self, y: usize, columns: Range<usize>) -> &[Pixel] {
        &self.pixels[y * self.size.width as usize..][columns]
    }

    pub(super) fn row_mut(&mut self, y: usize, columns: Range<usize>) -> &mut [Pixel] {
        &mut self.pixels[y * self.size.width as usize..][columns]
    }
}

/// Each channel times `factor / 255`, rounded to the nearest. Two channels share a multiplication.
#[inline(always)]
pub fn scaled(pixel: Pixel, factor: u8) -> Pixel {
    const LANES: u32 = 0x00ff_00ff;
    let scale = |lanes: u32| {
        let product = (lanes & LANES) * u32::from(factor) + 0x0080_0080;
        ((product + ((product >> 8) & LANES)) >> 8) & LANES
    };
    let channels = u32::from_le_bytes(pixel);
    (scale(channels) | (scale(channels >> 8) << 8)).to_le_bytes()
}

/// Porter and Duff's "over". One addition serves all four channels: none can overflow into the
/// next, since no premultiplied colour exceeds its alpha.
#[inline(always)]
pub fn over(top: Pixel, bottom: Pixel) -> Pixel {
    (u32::from_le_bytes(top) + u32::from_le_bytes(scaled(bottom, 255 - top[3]))).to_le_bytes()
}

pub fn premultiplied(color: Color) -> Pixel {
    scaled([color.r, color.g, color.b, 255], color.a)
}

/// Undoes the premultiplication by alpha.
#[inline(always)]
pub fn straight(pixel: Pixel) -> [u8; 4] {
    match pixel {
        [.., 0 | 255] => pixel,
        [r, g, b, a] => {
            let alpha = u32::from(a);
            let full = |channel: u8| ((u32::from(channel) * 255 + alpha / 2) / alpha) as u8;
            [full(r), full(g), full(b), a]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scaling_rounds_every_channel_to_the_nearest() {
        for factor in 0..=255 {
            for value in 0..=255 {
                let pixel = [value, 255 - value, 255, value];
                let exact = pixel.map(|c| (f64::from(c) * f64::from(factor) / 255.0).round() as u8);
                assert_eq!(scaled(pixel, factor), exact);
            }
        }
    }
}
