//! The shape-preserving cubic spline of Fang and Fu (1993), sections 3 and 4.

use super::fang_fu::{self, Spline};
use crate::curve::method::typed::typed_settings;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::{Bounds, Method, Parameter};

/// A cubic spline that inserts knots where the data's shape needs them.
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
/// `weight`, `monotone` and `lambda`; and `alpha` and `beta`, which place the broken line of tangents
/// on a span that needs a knot.
///
/// ```
/// # use fairline::curve::*;
/// let data = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 0.1, 0.3, 9.0])?;
/// let report = Curve::fit(Method::named("shape-cubic")?, &data, &Settings::new())?.report();
/// assert!(report.is_monotone() && report.is_convex());
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "shape-cubic",
    summary: "Fang and Fu's cubic spline, with knots inserted to keep the data's rises and bends",
    parameters: &[
        fang_fu::WEIGHT,
        fang_fu::MONOTONE,
        fang_fu::LAMBDA,
        Parameter {
            key: "alpha",
            summary: "How far towards an inserted knot the broken line follows the left tangent",
            symbol: r"\alpha",
            ..CUT
        },
        Parameter {
            key: "beta",
            summary: "How far towards an inserted knot the broken line follows the right tangent",
            symbol: r"\beta",
            ..CUT
        },
    ],
    build: |settings| {
        Ok(Box::new(Spline::new(
            settings,
            Some(["alpha", "beta"].map(|key| settings.numbers(key))),
        )))
    },
    ..fang_fu::BASE
};

typed_settings!(
    ShapeCubic,
    weight(numbers),
    monotone(flag),
    lambda(numbers),
    lambda_auto(lambda = "auto"),
    alpha(numbers),
    beta(numbers),
);

/// α and β of (16) and (17).
const CUT: Parameter = Parameter {
    default: DefaultValue::Number(0.5),
    bounds: Some(Bounds::open(1.0 / 3.0, 2.0 / 3.0)),
    slider: Some((0.34, 0.66)),
    per_span: true,
    ..Parameter::BASE
};
