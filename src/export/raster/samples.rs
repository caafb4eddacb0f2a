//! Pictures for tests.

use kurbo::{BezPath, Circle, Shape, Size};

use crate::draw::{Color, Layer, PaintedPath, Picture};

pub fn picture(width: u32, height: u32, layers: Vec<Layer>) -> Picture {
    Picture {
        size: Size::new(width.into(), height.into()),
        background: Color::hex(0xffffff),
        layers,
    }
}

/// A seeded run of pictures, in which layers come, go, change, grow, shrink, swap places and stay.
pub fn restless(width: u32, height: u32, count: usize) -> Vec<Picture> {
    let mut random = fastrand::Rng::with_seed(7);
    let layer = |random: &mut fastrand::Rng| -> Layer {
        let color = Color::hex(random.u32(..1 << 24)).faded(random.f64() * 2.0);
        let (size, filled) = (1.0 + random.f64() * 9.0, random.bool());
        let mut place = || {
            let mut along = |side: u32| (random.f64() * 1.4 - 0.2) * f64::from(side);
            (along(width), along(height))
        };
        if filled {
            return [PaintedPath::fill(
                Circle::new(place(), 2.0 * size).to_path(0.01),
                color,
            )]
            .into();
        }
        let mut path = BezPath::new();
        path.move_to(place());
        path.curve_to(place(), place(), place());
        [PaintedPath::stroke(path, size, color)].into()
    };
    let mut now = picture(width, height, (0..6).map(|_| layer(&mut random)).collect());
    let mut next = || {
        let (a, b) = (
            random.usize(..now.layers.len()),
            random.usize(..now.layers.len()),
        );
        match random.u8(..12) {
            0 if now.layers.len() > 1 => drop(now.layers.remove(a)),
            1 => now.layers.insert(a, layer(&mut random)),
            2 => now.layers.insert(a, now.layers[b].clone()),
            3 => now.layers.swap(a, b),
            4 => now.background = Color::hex(random.u32(..1 << 24)),
            5 => {}
            6 => now.layers[a] = [&now.layers[a][..], &layer(&mut random)].concat().into(),
            7 => now.layers[a] = now.layers[a][..now.layers[a].len() / 2].into(),
            _ => now.layers[a] = layer(&mut random),
        }
        now.clone()
    };
    (0..count).map(|_| next()).collect()
}
