//! Painting one picture after another, at the cost of what changed.

use std::collections::HashMap;
use std::mem;
use std::sync::Arc;

use super::coverage::{Coverage, Scanner};
use super::{Image, Pixel, Region, ground};
use crate::draw::{Layer, Mark, Picture};
use crate::export::Size;

/// Holds the latest frame. A layer is scanned once, however long it stays and whatever lies over or
/// under it, and only the pixels under a layer that came or went are blended again.
pub struct Painter {
    image: Image,
    transparent: bool,
    /// Absent before the first picture.
    ground: Option<Pixel>,
    layers: Vec<Scanned>,
    scanner: Scanner,
}

struct Scanned {
    /// Kept alive so that no other layer can take its address.
    layer: Layer,
    marks: Vec<Coverage>,
}

impl Scanned {
    fn add_to(&self, region: &mut Region) {
        self.marks.iter().for_each(|mark| mark.add_to(region));
    }
}

impl Painter {
    pub fn new(size: Size, transparent: bool) -> Self {
        Self {
            image: Image::filled(size, [0; 4]),
            transparent,
            ground: None,
            layers: Vec::new(),
            scanner: Scanner::new(size),
        }
    }

    pub fn image(&self) -> &Image {
        &self.image
    }

    /// Brings the image up to date. No pixel outside the returned region has changed.
    pub fn paint(&mut self, picture: &Picture) -> Region {
        let mut changed = self.update_layers(&picture.layers);
        let ground = ground(picture, self.transparent);
        if self.ground.replace(ground) != Some(ground) {
            changed = Region::all(self.image.size());
        }
        if changed.is_empty() {
            return changed;
        }
        for (y, columns) in changed.rows() {
            self.image.row_mut(y, columns).fill(ground);
        }
        for mark in self.layers.iter().flat_map(|layer| &layer.marks) {
            mark.paint(&mut self.image, &changed);
        }
        changed
    }

    /// Gives the region under the layers that came, went, or moved in the order.
    fn update_layers(&mut self, layers: &[Layer]) -> Region {
        let mut changed = Region::empty(self.image.size());
        let places: HashMap<_, _> = layers.iter().map(address).zip(0_usize..).collect();
        let mut kept: Vec<Option<Scanned>> = layers.iter().map(|_| None).collect();
        let mut last_kept = None;
        for old in mem::take(&mut self.layers) {
            match places.get(&address(&old.layer)) {
                Some(&place) if Some(place) > last_kept => {
                    last_kept = Some(place);
                    kept[place] = Some(old);
                }
                _ => old.add_to(&mut changed),
            }
        }
        for (layer, kept) in layers.iter().zip(kept) {
            self.layers.push(kept.unwrap_or_else(|| {
                let marks = layer.iter().map(|mark| self.scanner.scan(mark)).collect();
                let new = Scanned {
                    layer: layer.clone(),
                    marks,
                };
                new.add_to(&mut changed);
                new
            }));
        }
        changed
    }
}

fn address(layer: &Layer) -> *const Mark {
    Arc::as_ptr(layer).cast()
}

#[cfg(test)]
mod tests {
    use kurbo::{Circle, Shape};

    use super::super::rasterize;
    use super::super::samples::{picture, restless};
    use super::*;
    use crate::draw::Color;

    #[test]
    fn repainting_gives_the_same_bits_as_painting_afresh() {
        for transparent in [false, true] {
            let mut painter = Painter::new(Size::new(70, 45), transparent);
            for (frame, picture) in restless(70, 45, 150).iter().enumerate() {
                let mut copy = painter.image().clone();
                let changed = painter.paint(picture);
                assert!(
                    *painter.image() == rasterize(picture, transparent),
                    "frame {frame}"
                );

                for (y, columns) in changed.rows() {
                    let new = painter.image().row(y, columns.clone());
                    copy.row_mut(y, columns).copy_from_slice(new);
                }
                assert!(
                    copy == *painter.image(),
                    "frame {frame} changed outside its region"
                );
            }
        }
    }

    #[test]
    fn only_the_pixels_near_a_change_are_repainted() {
        let disc = |x: f64, radius| -> Layer {
            [Mark::fill(
                Circle::new((x, 50.0), radius).to_path(0.1),
                Color::hex(0),
            )]
            .into()
        };
        let (under, above) = (disc(50.0, 45.0), disc(60.0, 30.0));
        let frame = |x| picture(100, 100, vec![under.clone(), disc(x, 3.0), above.clone()]);
        let mut painter = Painter::new(Size::new(100, 100), false);
        painter.paint(&frame(20.0));
        let moved = frame(24.0);
        let area: usize = painter
            .paint(&moved)
            .rows()
            .map(|(_, columns)| columns.len())
            .sum();
        assert!((1..=16 * 16).contains(&area), "{area}");
        assert!(painter.paint(&moved).is_empty());
    }
}
