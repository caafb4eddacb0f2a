//! Fits a million monotone points, and evaluates at a million sorted places. Prints the best of
//! seven, in milliseconds.
//!
//!     cargo bench --no-default-features --bench fit [-- METHOD… POINTS]
//!
//! With the word `splines`, it fits the cubic and smoothing splines to 100,000 points of a noisy wave.
//!
//!     cargo bench --no-default-features --bench fit -- splines [POINTS]

use std::hint::black_box;
use std::time::Instant;

use fairline::curve::{Curve, Data, Error, Method, Settings, methods};

fn main() -> Result<(), Error> {
    let (mut count, mut splines) = (None, false);
    let mut methods = Vec::new();
    for argument in std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
    {
        match argument.parse() {
            Ok(number) => count = Some(number),
            Err(_) if argument == "splines" => splines = true,
            Err(_) => methods.push(Method::named(&argument)?),
        }
    }
    if splines {
        return time_splines(count.unwrap_or(100_000));
    }
    let count = count.unwrap_or(1_000_000);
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

fn time_splines(count: usize) -> Result<(), Error> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut x = 0.0;
    let point = |_| {
        x += 0.1 + 0.9 * random.f64();
        (x, (x / 10.0).sin() + random.f64() - 0.5)
    };
    let data: Data = (0..count).map(point).collect();
    for (name, method, settings) in [
        ("cubic", &methods::CUBIC_SPLINE, Settings::new()),
        (
            "given",
            &methods::SMOOTHING_SPLINE,
            Settings::new().with("lambda", 100),
        ),
        ("auto", &methods::SMOOTHING_SPLINE, Settings::new()),
    ] {
        Curve::fit(method, &data, &settings)?;
        let time = best_of_seven(|| Curve::fit(method, &data, &settings));
        println!("{name} {time:.2} ms");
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
