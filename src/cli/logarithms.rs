//! What the commands take and print for a curve that is fitted in logarithms.

use super::args::{Column, Sample};
use super::output::warn;
use crate::curve::{Exact, Point};
use crate::scene::Logarithms;

/// A coordinate from a flag, as the curve knows it.
pub fn take(is_logarithm: bool, flag: &str, given: f64) -> Result<f64, String> {
    match is_logarithm {
        false => Ok(given),
        true if given > 0.0 => Ok(given.log10()),
        true => Err(format!(
            "{flag}: the curve is fitted in logarithms, and {} has none",
            Exact(given)
        )),
    }
}

/// The plain number that an x of the curve stands for.
pub fn raise_x(logarithms: Logarithms, x: f64) -> f64 {
    logarithms.of_x_alone().raise_tidily(Point::new(x, 0.0)).x
}

/// Refuses what `sample` could measure only among the logarithms, while it prints plain numbers.
pub fn check_sample(logarithms: Logarithms, args: &Sample) -> Result<(), String> {
    let what = match args {
        _ if !logarithms.any() => return Ok(()),
        _ if args.by_length.is_some() => "--by-length",
        _ if args.inflection_near.is_some() => "--inflection-near",
        _ if args.columns.contains(&Column::Area) => "the column `area`",
        _ if args.columns.contains(&Column::Length) => "the column `length`",
        _ => return Ok(()),
    };
    Err(format!(
        "{what} cannot be had from a fit in logarithms; sample that densely, and use it on the rows that you get"
    ))
}

/// For `check` and `pieces`, which describe the curve that the method made.
pub fn warn_of(logarithms: Logarithms) {
    let names = match (logarithms.x, logarithms.y) {
        (false, false) => return,
        (true, false) => "x stands",
        (false, true) => "y stands",
        (true, true) => "x and y stand",
    };
    warn(format_args!(
        "the curve is fitted in logarithms, so here {names} for logarithms to base 10"
    ));
}
