//! Choosing a GIF's colours.
//!
//! Quantisers made for photographs shift flat colours and give thin lines too few. Here a colour
//! that fills an area is kept exactly, and a rare colour counts for more than its share. Nothing is
//! dithered, so a pixel's index depends on its colour alone, and cannot flicker.

use std::collections::HashMap;

use crate::export::raster::{Image, Pixel, Region, over};

/// The index of a pixel that is transparent, or the same as in the frame before.
pub const CLEAR: u8 = 0;
const COLORS: usize = 255;
/// A pixel with less alpha becomes transparent. The limit is low, so that a faint band still shows.
const MIN_ALPHA: u8 = 12;
/// How sensitive the eye is to a difference in red, green and blue.
const SENSITIVITY: [f64; 3] = [3.0, 4.0, 2.0];
/// A patch is flat if it is this many pixels wide, and two high.
const FLAT_RUN: usize = 6;
/// How much more a flat patch counts. An error that nobody sees at the edge of a line shows as a
/// step in a colour bar.
const FLAT_WEIGHT: f64 = 100.0;

type Rgb = [u8; 3];

/// How many pixels of each colour have been seen.
#[derive(Default)]
pub struct Histogram {
    counts: HashMap<Rgb, Count>,
}

#[derive(Clone, Copy, Default)]
struct Count {
    pixels: u64,
    /// How many of them lie in a flat patch.
    flat: u64,
}

impl Histogram {
    /// Counts a region of an opaque image.
    pub fn count(&mut self, image: &Image, region: &Region) {
        for (y, columns) in region.rows() {
            let mut above = image.row(y.saturating_sub(1), columns.clone());
            for run in image.row(y, columns).chunk_by(|a, b| a == b) {
                let [r, g, b, _] = run[0];
                let count = self.counts.entry([r, g, b]).or_default();
                count.pixels += run.len() as u64;
                if run.len() >= FLAT_RUN && above[run.len() / 2] == run[0] {
                    count.flat += run.len() as u64;
                }
                above = &above[run.len()..];
            }
        }
    }

    /// Splits the colours into clusters, each time halving the one with the greatest error.
    /// Partly transparent pixels will be blended with `background`.
    pub fn palette(&self, background: Pixel) -> Palette {
        let mut colors = Vec::from_iter(self.counts.iter().map(WeightedColor::new));
        // A hash map's order differs from run to run, and sums of floats depend on their order.
        colors.sort_unstable_by_key(|entry| entry.color);
        let mut clusters = vec![Cluster::new(colors)];
        while clusters.len() < COLORS {
            let error = |&i: &usize| clusters[i].errors.iter().sum::<f64>();
            let divisible = (0..clusters.len()).filter(|&i| clusters[i].members.len() > 1);
            let Some(worst) = divisible.max_by(|a, b| error(a).total_cmp(&error(b))) else {
                break;
            };
            let halves = clusters.swap_remove(worst).split();
            clusters.extend(halves);
        }
        Palette::new(clusters.iter().map(Cluster::color), background)
    }
}

#[derive(Clone, Copy)]
struct WeightedColor {
    color: Rgb,
    count: u64,
    weight: f64,
}

impl WeightedColor {
    fn new((&color, &Count { pixels, flat }): (&Rgb, &Count)) -> Self {
        Self {
            color,
            count: pixels,
            weight: (pixels as f64).sqrt() + FLAT_WEIGHT * (flat as f64).sqrt(),
        }
    }
}

struct Cluster {
    members: Vec<WeightedColor>,
    mean: [f64; 3],
    /// The weighted squares of the members' distances from the mean, by channel.
    errors: [f64; 3],
}

impl Cluster {
    fn new(members: Vec<WeightedColor>) -> Self {
        let weight: f64 = members.iter().map(|entry| entry.weight).sum();
        let sum = |term: &dyn Fn(Rgb) -> f64| -> f64 {
            members
                .iter()
                .map(|entry| entry.weight * term(entry.color))
                .sum()
        };
        let mean = [0, 1, 2].map(|i| sum(&|color| color[i].into()) / weight);
        let errors = [0, 1, 2]
            .map(|i| SENSITIVITY[i] * sum(&|color| (f64::from(color[i]) - mean[i]).powi(2)));
        Self {
            members,
            mean,
            errors,
        }
    }

    /// Cuts at the mean, across the channel with the greatest error.
    fn split(self) -> [Self; 2] {
        let greatest = self.errors.into_iter().fold(0.0, f64::max);
        let channel = (0..3).find(|&i| self.errors[i] == greatest).unwrap_or(0);
        let is_low = |entry: &WeightedColor| f64::from(entry.color[channel]) < self.mean[channel];
        let (low, high) = self.members.iter().copied().partition(is_low);
        [Self::new(low), Self::new(high)]
    }

    /// The cluster's colour in the palette: its mean, unless one member has most of the pixels.
    /// That one is kept exactly.
    fn color(&self) -> Rgb {
        let total: u64 = self.members.iter().map(|entry| entry.count).sum();
        match self.members.iter().find(|entry| 2 * entry.count > total) {
            Some(flat) => flat.color,
            None => self.mean.map(|channel| channel.round() as u8),
        }
    }
}

/// The colours of a GIF, and the nearest of them to any pixel.
pub struct Palette {
    /// The first stands for `CLEAR`.
    colors: Vec<Rgb>,
    background: Pixel,
    /// The index for each 24-bit colour, or `CLEAR` until it is first asked for.
    nearest: Vec<u8>,
}

impl Palette {
    fn new(colors: impl Iterator<Item = Rgb>, background: Pixel) -> Self {
        let [r, g, b, _] = background;
        let colors = [[r, g, b]].into_iter().chain(colors).collect();
        Self {
            colors,
            background,
            nearest: vec![CLEAR; 1 << 24],
        }
    }

    pub fn table(&self) -> &[u8] {
        self.colors.as_flattened()
    }

    #[inline]
    pub fn index_of(&mut self, pixel: Pixel) -> u8 {
        let [r, g, b, _] = match pixel[3] {
            255 => pixel,
            ..MIN_ALPHA => return CLEAR,
            _ => over(pixel, self.background),
        };
        let key = u32::from_be_bytes([0, r, g, b]) as usize;
        if self.nearest[key] == CLEAR {
            self.nearest[key] = self.search([r, g, b]);
        }
        self.nearest[key]
    }

    fn search(&self, wanted: Rgb) -> u8 {
        let distance = |&index: &usize| {
            let difference = |i: usize| f64::from(self.colors[index][i]) - f64::from(wanted[i]);
            let term = |i: usize| SENSITIVITY[i] * difference(i) * difference(i);
            // The terms are whole numbers.
            (term(0) + term(1) + term(2)) as u32
        };
        (1..self.colors.len()).min_by_key(distance).unwrap_or(1) as u8
    }
}

#[cfg(test)]
mod tests {
    use kurbo::{Line, Rect, Shape};

    use super::*;
    use crate::draw::{Color, PaintedPath};
    use crate::export::raster::{rasterize, samples::picture};

    fn ramp(t: f64) -> Color {
        let low = Color::hex(0x440154).mix(Color::hex(0x21918c), (2.0 * t).min(1.0));
        low.mix(Color::hex(0xfde725), (2.0 * t - 1.0).max(0.0))
    }

    /// A fan of 25 thin lines in a ramp of colours, over a faint band and beside a colour bar.
    fn fan() -> Image {
        let band = Rect::new(10.0, 10.0, 230.0, 120.0).to_path(0.1);
        let mut paths = vec![PaintedPath::fill(band, Color::hex(0xf7f8fb))];
        for t in (0..25).map(|i| f64::from(i) / 24.0) {
            let line = Line::new((5.0, 5.0), (235.0, 130.0 * t));
            paths.push(PaintedPath::stroke(line.to_path(0.1), 1.5, ramp(t)));
        }
        for slice in (0..64).map(f64::from) {
            let rect = Rect::new(240.0, 2.0 * slice, 250.0, 2.0 * slice + 2.0);
            paths.push(PaintedPath::fill(rect.to_path(0.1), ramp(slice / 63.0)));
        }
        rasterize(&picture(250, 128, vec![paths.into()]), false)
    }

    fn palette_of(image: &Image) -> Palette {
        let mut histogram = Histogram::default();
        histogram.count(image, &Region::all(image.size()));
        histogram.palette([255; 4])
    }

    fn shown(palette: &mut Palette, pixel: Pixel) -> Rgb {
        let index = palette.index_of(pixel);
        palette.colors[usize::from(index)]
    }

    #[test]
    fn flat_colours_are_exact_and_a_ramp_stays_close() {
        let image = fan();
        let mut palette = palette_of(&image);
        assert_eq!(palette.colors.len(), 256);
        assert_eq!(shown(&mut palette, [255; 4]), [255; 3]);
        assert_eq!(
            shown(&mut palette, [0xf7, 0xf8, 0xfb, 255]),
            [0xf7, 0xf8, 0xfb]
        );
        for &pixel in image.pixels() {
            let color = shown(&mut palette, pixel);
            assert!(
                (0..3).all(|i| color[i].abs_diff(pixel[i]) <= 16),
                "{pixel:?} is {color:?}"
            );
        }
    }

    #[test]
    fn a_colour_bar_keeps_its_steps() {
        let image = fan();
        let mut palette = palette_of(&image);
        let mut bar: Vec<Rgb> = (0..128)
            .map(|y| shown(&mut palette, image.row(y, 245..246)[0]))
            .collect();
        bar.dedup();
        assert!(bar.len() >= 60, "{} of 64", bar.len());
    }

    #[test]
    fn the_same_pixels_give_the_same_palette() {
        let image = fan();
        assert_eq!(palette_of(&image).table(), palette_of(&image).table());
    }

    #[test]
    fn a_tint_is_blended_with_the_background_and_nothing_is_clear() {
        let mut palette = Palette::new([[255; 3], [204; 3], [0; 3]].into_iter(), [255; 4]);
        assert_eq!(palette.index_of([0; 4]), CLEAR);
        assert_eq!(shown(&mut palette, [0, 0, 0, 51]), [204; 3]);
    }
}
