//! Seeded data sets. Every number starts as a short binary fraction, so that a shape is exact and a
//! shift to 1.7e9 loses nothing.

use fastrand::Rng;

use crate::curve::{Data, DataPoint, Point};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Any,
    Monotone,
    Convex,
    Line,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Texture {
    /// Rich in flat and collinear runs.
    SmallIntegers,
    /// No flat or collinear runs.
    Generic,
    /// The same, with spacing that varies a millionfold.
    Uneven,
}

/// How many data sets a property is tried on. `FAIRLINE_SOAK=100` tries a hundred times as many.
pub fn rounds(usual: u64) -> u64 {
    usual * std::env::var("FAIRLINE_SOAK").map_or(1, |factor| factor.parse().unwrap())
}

/// Two to ten points with rising x.
pub fn plain(random: &mut Rng, shape: Shape, texture: Texture) -> Data {
    let spans = random.usize(1..10);
    let mut slopes: Vec<f64> = match texture {
        Texture::SmallIntegers => (0..spans).map(|_| f64::from(random.i32(-2..=2))).collect(),
        _ => {
            let mut sizes: Vec<i32> = (1..200).collect();
            random.shuffle(&mut sizes);
            let signed = |size: &i32| f64::from(if random.bool() { *size } else { -size }) / 32.0;
            sizes[..spans].iter().map(signed).collect()
        }
    };
    match shape {
        Shape::Any => {}
        Shape::Monotone => slopes.iter_mut().for_each(|slope| *slope = slope.abs()),
        Shape::Convex => slopes.sort_by(f64::total_cmp),
        Shape::Line => slopes = vec![slopes[0]; spans],
    }
    let sign = if random.bool() { 1.0 } else { -1.0 };
    let mut point = Point::new(f64::from(random.i32(-3..3)), f64::from(random.i32(-3..3)));
    let mut data = Data::from_iter([point]);
    for slope in slopes {
        let width = match texture {
            Texture::SmallIntegers => f64::from(random.i32(1..3)),
            Texture::Generic => f64::from(random.i32(128..2048)) / 1024.0,
            Texture::Uneven => 2.0_f64.powi(random.i32(-10..=10)),
        };
        point += Point::new(width, sign * slope * width);
        data.push(point.into());
    }
    data
}

pub fn mapped(data: &Data, map: impl Fn(Point) -> Point) -> Data {
    data.iter()
        .map(|point| DataPoint::from(map(point.position())))
        .collect()
}

/// Data sets of one shape, in every texture, far from the origin and at extreme scales.
pub fn of_shape(shape: Shape, usual: u64) -> impl Iterator<Item = (Texture, Data)> {
    const MAPS: [fn(Point) -> Point; 7] = [
        |point| point,
        |point| Point::new(point.x + 1.7e9, point.y),
        |point| Point::new(point.x, point.y * 1e100),
        |point| Point::new(point.x, point.y * 1e-100),
        |point| point * 1e100,
        |point| point * 1e-100,
        |point| point * 0.1,
    ];
    (0..rounds(usual)).map(move |seed| {
        let texture =
            [Texture::SmallIntegers, Texture::Generic, Texture::Uneven][seed as usize % 3];
        let data = plain(&mut Rng::with_seed(seed), shape, texture);
        (texture, mapped(&data, MAPS[seed as usize % MAPS.len()]))
    })
}

/// The largest size of each coordinate.
pub fn size(data: &Data) -> Point {
    data.iter()
        .fold(Point::ZERO, |size, point| size.max(point.position().abs()))
}
