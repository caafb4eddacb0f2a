//! Tests of the library through its interface. The seeded ones run over [`Method::all`], so a new
//! method is held to its promises as soon as it is listed.

mod analysis;
mod arrangements;
mod classic;
mod constructions;
mod continuity;
mod control_polygons;
mod crossings;
mod custom;
mod edits;
mod evaluation;
mod extrapolation;
mod fair_cubic;
mod hard_inputs;
mod insertion;
mod linearity;
mod places;
mod promises;
mod rational_trig;
mod refusals;
pub(super) mod samples;
mod shape_splines;
mod syllabus_graphs;
mod symmetry;
mod typed;

use super::{Curve, Data, Error, Kind, Method, Settings, Value};

fn method(name: &str) -> &'static Method {
    Method::named(name).unwrap()
}

fn graph_methods() -> impl Iterator<Item = &'static Method> {
    Method::all()
        .iter()
        .copied()
        .filter(|method| method.kind() == Kind::Graph)
}

/// Settings from text such as `alpha=2 through=0.5:1`.
fn settings(text: &str) -> Settings {
    let entries = text
        .split_whitespace()
        .map(|entry| entry.split_once('=').unwrap());
    entries
        .map(|(key, value)| (key, value.parse::<Value>().unwrap()))
        .collect()
}

fn try_fit(name: &str, data: &Data, text: &str) -> Result<Curve, Error> {
    Curve::fit(method(name), data, &settings(text))
}

fn fit(name: &str, data: &Data, text: &str) -> Curve {
    try_fit(name, data, text).unwrap()
}

/// Fits with the defaults. Only a method that says so may find that no curve exists.
fn fit_if_it_exists(method: &'static Method, data: &Data) -> Option<Curve> {
    match Curve::fit(method, data, &Settings::new()) {
        Ok(curve) => Some(curve),
        Err(Error::Unfit {
            alternative: Some(_),
            ..
        }) if method.may_not_exist => None,
        Err(error) => panic!("{method} refused {data:?}: {error}"),
    }
}

fn xy(xs: &[f64], ys: &[f64]) -> Data {
    Data::from_xy(xs, ys).unwrap()
}

/// Values at x = 0, 1, 2 and so on.
fn series(ys: &[f64]) -> Data {
    ys.iter().enumerate().map(|(x, y)| (x as f64, *y)).collect()
}

fn table(csv: &str) -> Data {
    let rows = csv
        .lines()
        .skip(1)
        .map(|line| line.split_once(',').unwrap());
    rows.map(|(x, y)| (x.parse::<f64>().unwrap(), y.parse::<f64>().unwrap()))
        .collect()
}

/// Uneven points with a peak, a flat span and a steep rise, on which SciPy's values were taken.
fn uneven_data() -> Data {
    xy(
        &[0.0, 1.2, 2.0, 5.0, 10.0, 11.0, 11.5, 14.0],
        &[2.0, 2.1, 1.0, 0.0, 0.0, 3.0, 7.0, 6.0],
    )
}

fn akima_data() -> Data {
    table(include_str!("../../../tests/data/akima.csv"))
}

/// `count + 1` even steps from 0 to 1.
fn steps(count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |step| step as f64 / count as f64)
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "found {found}, expected {expected} ± {tolerance:e}"
    );
}

/// Fails a test that skips cases if it ran too few to prove anything.
#[track_caller]
fn assert_ran(cases: usize, least: usize, what: impl std::fmt::Display) {
    assert!(cases >= least, "{what} ran {cases} cases, and not {least}");
}

#[track_caller]
fn assert_says(error: &Error, parts: &[&str]) {
    let message = error.to_string();
    for part in parts {
        assert!(message.contains(part), "`{part}` is not in: {message}");
    }
}
