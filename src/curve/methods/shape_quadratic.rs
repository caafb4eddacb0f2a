//! The shape-preserving quadratic spline of Fang and Fu (1993), sections 2 and 4.

use super::fang_fu::{self, Spline};
use crate::curve::Method;
use crate::curve::method::typed::typed_settings;

/// A quadratic spline that inserts knots where the data's shape needs them.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C¹, except where a straight run of points meets another run, a flat span or a reversal.
/// # Shape guarantee
/// It has no more inflections than the data's second differences have changes of sign. With
/// `monotone` on, no span leaves the range of its ends.
/// # Locality
/// A span depends on six points.
/// # Parameters
/// `weight`, `monotone` and `lambda`.
///
/// ```
/// # use fairline::curve::*;
/// let data = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 0.1, 0.3, 9.0])?;
/// let report = Curve::fit(Method::named("shape-quadratic")?, &data, &Settings::new())?.report();
/// assert!(report.is_monotone() && report.is_convex());
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "shape-quadratic",
    summary: "Fang and Fu's quadratic spline, with knots inserted to keep the data's rises and bends",
    parameters: &[fang_fu::WEIGHT, fang_fu::MONOTONE, fang_fu::LAMBDA],
    build: |settings| Ok(Box::new(Spline::new(settings, None))),
    ..fang_fu::BASE
};

typed_settings!(
    ShapeQuadratic,
    weight(numbers),
    monotone(flag),
    lambda(numbers),
    lambda_auto(lambda = "auto"),
);
