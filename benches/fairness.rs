//! Prints how much `fair-cubic` and `shape-cubic` bend, as multiples of how much PCHIP does. This is
//! the table of `docs/methods/fair-cubic.md`.
//!
//!     cargo bench --no-default-features --bench fairness

use std::f64::consts::TAU;

use fairline::curve::{Curve, Data, Error, Method, Settings, methods};
use fastrand::Rng;

const SAMPLES_PER_SPAN: usize = 400;
const RANDOM_SETS: u64 = 1000;

fn main() -> Result<(), Error> {
    println!(
        "| PCHIP = 1 | energy: `fair-cubic` | `shape-cubic` | peak curvature: `fair-cubic` | `shape-cubic` |"
    );
    println!("|---|--:|--:|--:|--:|");
    for (name, csv) in [
        ("akima.csv", include_str!("../tests/data/akima.csv")),
        ("rpn14.csv", include_str!("../tests/data/rpn14.csv")),
        ("titanium.csv", include_str!("../tests/data/titanium.csv")),
    ] {
        let rows = csv.lines().filter_map(|line| line.split_once(','));
        let data = rows
            .filter_map(|(x, y)| x.parse::<f64>().ok().zip(y.parse::<f64>().ok()))
            .collect();
        println!(
            "| `{name}` | {} |",
            ratios(&data)?
                .map(|ratio| format!("{ratio:.2}"))
                .join(" | ")
        );
    }
    for shape in [Shape::Rising, Shape::Convex, Shape::Wavy] {
        let sets = (0..RANDOM_SETS).map(|seed| ratios(&random_data(shape, seed)));
        let sets: Vec<[f64; 4]> = sets.collect::<Result<_, _>>()?;
        let cell = |column: usize| {
            let mean = sets.iter().map(|set| set[column].ln()).sum::<f64>() / sets.len() as f64;
            let worst = sets.iter().map(|set| set[column]).fold(0.0, f64::max);
            format!("{:.2} ({worst:.1})", mean.exp())
        };
        println!(
            "| random {} | {} |",
            format!("{shape:?}").to_lowercase(),
            [0, 1, 2, 3].map(cell).join(" | ")
        );
    }
    Ok(())
}

/// The four columns of the table.
fn ratios(data: &Data) -> Result<[f64; 4], Error> {
    let bending = |method: &'static Method| {
        Curve::fit(method, data, &Settings::new())?.bending(SAMPLES_PER_SPAN)
    };
    let (fair, shape, pchip) = (
        bending(&methods::FAIR_CUBIC)?,
        bending(&methods::SHAPE_CUBIC)?,
        bending(&methods::PCHIP)?,
    );
    Ok([
        fair.energy / pchip.energy,
        shape.energy / pchip.energy,
        fair.peak_curvature / pchip.peak_curvature,
        shape.peak_curvature / pchip.peak_curvature,
    ])
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    /// Each step in y is lognormal.
    Rising,
    /// Each change of slope is lognormal.
    Convex,
    /// Each y is normal.
    Wavy,
}

/// Ten points, whose steps in x are uniform from 0.3 to 1.7.
fn random_data(shape: Shape, seed: u64) -> Data {
    let mut random = Rng::with_seed(seed);
    let (mut x, mut y, mut slope) = (0.0, 0.0, 0.0);
    let next = |_| {
        let width = 0.3 + 1.4 * random.f64();
        // Box and Muller's transform.
        let normal = (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (TAU * random.f64()).cos();
        slope += normal.exp();
        x += width;
        y = match shape {
            Shape::Rising => y + normal.exp(),
            Shape::Convex => y + slope * width,
            Shape::Wavy => normal,
        };
        (x, y)
    };
    (0..10).map(next).collect()
}
