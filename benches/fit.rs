//! Fits a million monotone points, and evaluates at a million sorted places. Prints the best of
//! seven, in milliseconds.
//!
//!     cargo bench --no-default-features --bench fit [-- METHOD… POINTS]

use std::hint::black_box;
use std::time::Instant;

use fairline::curve::{Curve, Data, Error, Method, Settings, methods};

fn main() -> Result<(), Error> {
    let mut count = 1_000_000;
    let mut methods = Vec::new();
    for argument in std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
    {
        match argument.parse() {
            Ok(number) => count = number,
            Err(_) => methods.push(Method::named(&argument)?),
        }
    }
    if methods.is_empty() {
        methods = vec![&methods::PCHIP, &methods::FAIR_CUBIC, &methods::SHAPE_CUBIC];
    }

    let mut random = fastrand::Rng::with_seed(0);
    let mut rising = || -> Vec<f64> {
        let mut sum = 0.0;
        let step = |_| {
            sum += 0.1 + 0.9 * random.f64();
            sum
        };
        (0..count).map(step).collect()
    };
    let data = Data::from_xy(rising(), rising())?;

    for method in methods {
        let curve = Curve::fit(method, &data, &Settings::new())?;
        let (first, last) = curve.domain()?.into_inner();
        let place =
            |index: usize| last.min(first + (last - first) * index as f64 / (count - 1) as f64);
        let places: Vec<f64> = (0..count).map(place).collect();
        println!(
            "{method} fit {:.1} ms",
            best_of_seven(|| Curve::fit(method, &data, &Settings::new()))
        );
        println!(
            "{method} evaluate {:.1} ms",
            best_of_seven(|| curve.values_at(&places))
        );
    }
    Ok(())
}

fn best_of_seven<T>(work: impl Fn() -> T) -> f64 {
    let time = |_| {
        let start = Instant::now();
        black_box(work());
        1000.0 * start.elapsed().as_secs_f64()
    };
    (0..7).map(time).fold(f64::INFINITY, f64::min)
}
