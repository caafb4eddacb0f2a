//! Painting one picture after another, at the cost of what changed.

use std::collections::{HashMap, HashSet};
use std::mem;
use std::sync::Arc;

use super::coverage::{Coverage, Scanner};
use super::{Image, Pixel, Region, backdrop};
use crate::draw::{Layer, PaintedPath, Picture};
use crate::export::Size;

/// Holds the latest frame. A path is scanned once, however long it stays and whatever lies over or
/// under it, and only the pixels under a path that came or went are blended again.
pub struct Painter {
    image: Image,
    transparent: bool,
    /// What the last picture was painted over, or `None` before the first.
    backdrop: Option<Pixel>,
    layers: Vec<ScannedLayer>,
    scanner: Scanner,
}

#[derive(Default)]
struct ScannedLayer {
    /// Kept alive so that no other layer can take its address.
    layer: Layer,
    paths: Vec<Coverage>,
}

impl Painter {
    pub fn new(size: Size, transparent: bool) -> Self {
        Self {
            image: Image::filled(size, [0; 4]),
            transparent,
            backdrop: None,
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
        let backdrop = backdrop(picture, self.transparent);
        if self.backdrop.replace(backdrop) != Some(backdrop) {
            changed = Region::all(self.image.size());
        }
        if changed.is_empty() {
            return changed;
        }
        for (y, columns) in changed.rows() {
            self.image.row_mut(y, columns).fill(backdrop);
        }
        for painted in self.layers.iter().flat_map(|layer| &layer.paths) {
            painted.paint(&mut self.image, &changed);
        }
        changed
    }

    /// Returns the region under the paths that came, went, or moved in the order.
    fn update_layers(&mut self, layers: &[Layer]) -> Region {
        let mut changed = Region::empty(self.image.size());
        let earlier = self.pair_with(layers, &mut changed);
        for (layer, earlier) in layers.iter().zip(earlier) {
            let scanned = match earlier {
                Some(same) if Arc::ptr_eq(&same.layer, layer) => same,
                other => self.rescan(other.unwrap_or_default(), layer, &mut changed),
            };
            self.layers.push(scanned);
        }
        changed
    }

    /// Pairs each new layer with the same layer of the last picture, or else the one it replaces.
    /// Any pairing gives the right pixels so long as it keeps the order; a good one saves work.
    fn pair_with(&mut self, layers: &[Layer], changed: &mut Region) -> Vec<Option<ScannedLayer>> {
        let places: HashMap<_, _> = layers.iter().map(address).zip(0_usize..).collect();
        let known: HashSet<_> = self.layers.iter().map(|old| address(&old.layer)).collect();
        let mut earlier: Vec<Option<ScannedLayer>> = layers.iter().map(|_| None).collect();
        let mut next = 0;
        for old in mem::take(&mut self.layers) {
            let place = match (places.get(&address(&old.layer)), layers.get(next)) {
                (Some(&place), _) if place >= next => place,
                (None, Some(layer)) if !known.contains(&address(layer)) => next,
                _ => {
                    old.paths.iter().for_each(|painted| painted.add_to(changed));
                    continue;
                }
            };
            earlier[place] = Some(old);
            next = place + 1;
        }
        earlier
    }

    /// Scans the paths that differ from the old layer's. A redrawn layer often keeps some, as a
    /// family's band stays put while its curve moves.
    fn rescan(&mut self, old: ScannedLayer, layer: &Layer, changed: &mut Region) -> ScannedLayer {
        let mut old_marks = old.layer.iter().zip(old.paths);
        let mut paths = Vec::with_capacity(layer.len());
        for painted in layer.iter() {
            paths.push(match old_marks.next() {
                Some((same, coverage)) if same == painted => coverage,
                gone => {
                    gone.iter()
                        .for_each(|(_, coverage)| coverage.add_to(changed));
                    let coverage = self.scanner.scan(painted);
                    coverage.add_to(changed);
                    coverage
                }
            });
        }
        old_marks.for_each(|(_, coverage)| coverage.add_to(changed));
        ScannedLayer {
            layer: layer.clone(),
            paths,
        }
    }
}

fn address(layer: &Layer) -> *const PaintedPath {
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
            [PaintedPath::fill(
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
        assert!(
            painter.paint(&frame(24.0)).is_empty(),
            "an equal layer is no change"
        );
    }
}
