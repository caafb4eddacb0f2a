//! Tests of the plane methods.

mod alpha_spline;
mod bare_points;
mod classic;
mod drags;
mod given_data;
mod quartic_paper;

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::curve::tests::samples::rounds;
use crate::curve::{Continuity, Curve, Data, DataPoint, Error, Method, Point, Settings};

/// Fits with settings written as on the command line.
fn try_fit(method: &str, data: &Data, settings: &str) -> Result<Curve, Error> {
    let entry = |text| {
        let (key, value) = str::split_once(text, '=').unwrap();
        (key, value.parse::<crate::curve::Value>().unwrap())
    };
    let settings: Settings = settings.split_whitespace().map(entry).collect();
    Curve::fit(Method::named(method)?, data, &settings)
}

#[track_caller]
fn fit(method: &str, data: &Data, settings: &str) -> Curve {
    match try_fit(method, data, settings) {
        Ok(curve) => curve,
        Err(error) => panic!("{error}: {settings} {data:?}"),
    }
}

#[track_caller]
fn refusal(method: &str, data: &Data, settings: &str) -> String {
    try_fit(method, data, settings).unwrap_err().to_string()
}

fn points(points: &[(f64, f64)]) -> Data {
    points.iter().copied().collect()
}

fn table(csv: &str) -> Data {
    let row = |line| {
        let (x, y) = str::split_once(line, ',').unwrap();
        DataPoint::new(x.parse().unwrap(), y.parse().unwrap())
    };
    csv.lines().skip(1).map(row).collect()
}

fn mapped(data: &Data, map: impl Fn(Point) -> Point) -> Data {
    data.iter()
        .map(|point| map(point.position()))
        .map(|p| (p.x, p.y))
        .collect()
}

/// A point of the ellipse with half-axes `a` and 1, with its tangent and curvature.
fn on_ellipse(a: f64, angle: f64) -> DataPoint {
    let (sin, cos) = angle.sin_cos();
    let tangent = Point::new(-a * sin, cos);
    DataPoint::new(a * cos, sin)
        .with_tangent(tangent)
        .with_curvature(a / tangent.length().powi(3))
}

fn ellipse(a: f64, count: usize) -> Data {
    (0..count)
        .map(|k| on_ellipse(a, TAU * k as f64 / count as f64))
        .collect()
}

fn on_sine(x: f64) -> DataPoint {
    DataPoint::new(x, x.sin())
        .with_slope(x.cos())
        .with_curvature(-x.sin() / x.cos().hypot(1.0).powi(3))
}

/// Rough points of several kinds, of which the small integers are rich in repeats, runs and reversals.
fn rough(rng: &mut Rng) -> Data {
    let (kind, mut at) = (rng.u8(0..5), Point::ZERO);
    (0..rng.usize(4..14))
        .map(|_| {
            let noise = Point::new(rng.f64() - 0.5, rng.f64() - 0.5);
            at = match kind {
                0 => Point::new(rng.u8(0..4).into(), rng.u8(0..4).into()),
                1 => at + Point::new(rng.i8(0..3).into(), rng.i8(-1..2).into()),
                2 => noise,
                3 => Point::new(at.x + 0.05 + rng.f64(), noise.y),
                _ => at + noise * 1e6_f64.powf(-rng.f64()),
            };
            (at.x, at.y)
        })
        .collect()
}

/// The curve's points, twenty a span.
fn samples(curve: &Curve) -> Vec<Point> {
    curve
        .spans()
        .flat_map(|span| (0..=20).map(move |k| span.point(f64::from(k) / 20.0)))
        .collect()
}

fn is_g2(curve: &Curve) -> bool {
    curve.report().jump(Continuity::G2).is_none()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, within: f64) {
    assert!(
        (actual - expected).abs() <= within,
        "{actual:e} is not within {within:e} of {expected:e}"
    );
}

#[track_caller]
fn assert_at(actual: Point, expected: (f64, f64), within: f64) {
    assert!(
        actual.distance(expected.into()) <= within,
        "{actual:?} is not within {within:e} of {expected:?}"
    );
}
