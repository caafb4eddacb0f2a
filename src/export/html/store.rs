//! Pictures, with everything that repeats kept once.
//!
//! Each kind of entry has a pool, and refers to entries of the pools before it by number.
//! `geometry.js` reads the same layout. Numbers are LEB128, and zigzag where they have a sign.
//! Lengths are in [`Store::quantum`]s.
//!
//! | pool | an entry |
//! |---|---|
//! | contours | for each element a verb, which is its number of points, and the step to each point |
//! | paths | for each contour its number, and the step to its start |
//! | texts | UTF-8 |
//! | layers | for each path the step in path number, the step to its start, RGBA, 0 for a fill or 1 + the width in hundredths of a pixel, and 0 or 1 + its text's number |
//! | pictures | for each layer the step in its number |
//!
//! A contour is relative to its own start, so a letter or a dot is stored once wherever it appears.

use std::collections::HashMap;
use std::sync::Arc;

use kurbo::{PathEl, Point, Size, Vec2};

use crate::draw::{Layer, Paint, PaintedPath, Picture};

/// How many quanta fit along the canvas: 16 to a pixel at 1920.
const QUANTA: f64 = 30_720.0;
/// New entries are compressed whenever they reach this many bytes. Only then is their cost known.
const CHUNK_BYTES: usize = 1 << 19;
/// The best compression ratio that the budget gives credit for. It bounds the memory that a browser
/// needs for the unpacked data.
const BEST_RATIO: usize = 10;

/// The number of an entry in its pool.
pub type Id = u32;

/// The layers of the last picture from one stage, by address. Each is kept alive, so that no new
/// layer can reuse its address.
#[derive(Default)]
pub struct LastLayers(HashMap<*const PaintedPath, (Layer, Id)>);

#[derive(Default)]
pub struct Store {
    /// The unit of length, in pixels.
    pub quantum: f64,
    /// Each is a zlib stream of, for each pool, a count and then that many sized entries.
    pub chunks: Vec<Vec<u8>>,
    cost: usize,
    /// How many bytes have been added since the last chunk was compressed.
    unsealed: usize,
    contours: Pool,
    paths: Pool,
    texts: Pool,
    layers: Pool,
    pictures: Pool,
}

impl Store {
    pub fn new(size: Size) -> Self {
        Self {
            quantum: size.max_side() / QUANTA,
            ..Self::default()
        }
    }

    /// The compressed size so far, supposing that what is not yet sealed will halve.
    pub fn cost(&self) -> usize {
        self.cost + self.unsealed / 2
    }

    /// Stores a picture and returns its number. Pictures that look the same get the same one.
    pub fn add(&mut self, picture: &Picture, last: &mut LastLayers) -> Id {
        let mut entry = Entry::default();
        let mut previous = 0;
        let mut layers = HashMap::new();
        for layer in picture.layers.iter().filter(|layer| !layer.is_empty()) {
            let address = Arc::as_ptr(layer).cast::<PaintedPath>();
            let id = match last.0.get(&address) {
                Some(&(_, id)) => id,
                None => self.add_layer(layer),
            };
            layers.insert(address, (layer.clone(), id));
            entry.step(&mut previous, id.into());
        }
        last.0 = layers;
        let id = self.pictures.add(&entry.0);
        self.unsealed = self.pools().iter().map(|pool| pool.unsealed.0.len()).sum();
        if self.unsealed >= CHUNK_BYTES {
            self.seal();
        }
        id
    }

    /// Compresses the entries since the last chunk into a new one.
    pub fn seal(&mut self) {
        let mut chunk = Entry::default();
        for pool in self.pools() {
            chunk.number(std::mem::take(&mut pool.unsealed_count));
            chunk.0.append(&mut pool.unsealed.0);
        }
        let compressed = miniz_oxide::deflate::compress_to_vec_zlib(&chunk.0, 6);
        self.cost += compressed.len().max(chunk.0.len() / BEST_RATIO);
        self.unsealed = 0;
        self.chunks.push(compressed);
    }

    fn pools(&mut self) -> [&mut Pool; 5] {
        [
            &mut self.contours,
            &mut self.paths,
            &mut self.texts,
            &mut self.layers,
            &mut self.pictures,
        ]
    }

    fn add_layer(&mut self, paths: &[PaintedPath]) -> Id {
        let mut entry = Entry::default();
        let (mut previous, mut pen) = (0, [0; 2]);
        for painted in paths.iter().filter(|painted| painted.color.a > 0) {
            let elements = painted.path.elements();
            let Some(start) = elements.first().and_then(PathEl::end_point) else {
                continue;
            };
            entry.step(&mut previous, self.add_path(elements, start).into());
            entry.step_to(&mut pen, start.to_vec2() / self.quantum);
            entry.0.extend([
                painted.color.r,
                painted.color.g,
                painted.color.b,
                painted.color.a,
            ]);
            entry.number(match painted.paint {
                Paint::Fill => 0,
                Paint::Stroke { width } => (1.0 + width * 100.0).round() as u64,
            });
            let text = painted
                .text
                .as_ref()
                .map(|text| self.texts.add(text.as_bytes()));
            entry.number(text.map_or(0, |id| 1 + u64::from(id)));
        }
        self.layers.add(&entry.0)
    }

    fn add_path(&mut self, elements: &[PathEl], origin: Point) -> Id {
        let (mut entry, mut contour) = (Entry::default(), Entry::default());
        let mut pen = [0; 2];
        for part in elements.chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
            let start = part[0].end_point().unwrap_or(origin);
            contour.0.clear();
            contour.elements(&part[1..], start, self.quantum);
            entry.number(self.contours.add(&contour.0).into());
            entry.step_to(&mut pen, (start - origin) / self.quantum);
        }
        self.paths.add(&entry.0)
    }
}

#[derive(Default)]
struct Pool {
    ids: HashMap<Box<[u8]>, Id>,
    unsealed: Entry,
    unsealed_count: u64,
}

impl Pool {
    fn add(&mut self, entry: &[u8]) -> Id {
        if let Some(&id) = self.ids.get(entry) {
            return id;
        }
        let id = self.ids.len() as Id;
        self.ids.insert(entry.into(), id);
        self.unsealed.number(entry.len() as u64);
        self.unsealed.0.extend_from_slice(entry);
        self.unsealed_count += 1;
        id
    }
}

#[derive(Default)]
struct Entry(Vec<u8>);

impl Entry {
    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    /// Writes how far `to` is from `from`, and moves `from` there.
    fn step(&mut self, from: &mut i64, to: i64) {
        let step = to - std::mem::replace(from, to);
        self.number(((step << 1) ^ (step >> 63)) as u64);
    }

    /// Rounds the place and not the step, so that errors do not add up along a path.
    fn step_to(&mut self, pen: &mut [i64; 2], to: Vec2) {
        self.step(&mut pen[0], i64::from(to.x.round() as i32));
        self.step(&mut pen[1], i64::from(to.y.round() as i32));
    }

    fn elements(&mut self, elements: &[PathEl], start: Point, quantum: f64) {
        let mut pen = [0; 2];
        for &element in elements {
            let points: &[Point] = match element {
                PathEl::MoveTo(p) | PathEl::LineTo(p) => &[p],
                PathEl::QuadTo(p, q) => &[p, q],
                PathEl::CurveTo(p, q, r) => &[p, q, r],
                PathEl::ClosePath => &[],
            };
            self.0.push(points.len() as u8);
            for &point in points {
                self.step_to(&mut pen, (point - start) / quantum);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use kurbo::{Circle, Shape};

    use super::*;
    use crate::draw::Color;

    fn dot_at(x: f64) -> Picture {
        let dot = Circle::new((x, 50.0), 7.3).to_path(0.01);
        Picture {
            size: Size::new(1920.0, 1080.0),
            background: Color::hex(0xffffff),
            layers: vec![Arc::new([PaintedPath::fill(dot, Color::hex(0))])],
        }
    }

    #[test]
    fn a_moving_shape_is_stored_once_and_equal_pictures_share_a_number() {
        let mut store = Store::new(dot_at(0.0).size);
        let mut last = LastLayers::default();
        let ids = [10.0, 10.37, 900.11, 10.0].map(|x| store.add(&dot_at(x), &mut last));
        assert_eq!(ids, [0, 1, 2, 0]);
        assert_eq!((store.contours.ids.len(), store.paths.ids.len()), (1, 1));
    }

    #[test]
    fn numbers_are_leb128_and_steps_zigzag() {
        let mut entry = Entry::default();
        entry.number(624_485);
        entry.step(&mut 5, 3);
        entry.step(&mut 5, 7);
        assert_eq!(entry.0, [0xE5, 0x8E, 0x26, 3, 4]);
    }
}
