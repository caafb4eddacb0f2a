//! Akima's cubic with the modified weights of MATLAB's `makima`.

use crate::curve::method::cubic::Cubic;
use crate::curve::method::typed::typed_settings;
use crate::curve::{Continuity, Data, Method, Promises, Reach};

/// Akima's cubic, with weights that also lean to the flatter side.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C¹.
/// # Shape guarantee
/// Three or more points at one height give a flat run. Elsewhere it may overshoot.
/// # Locality
/// A span depends on six points.
/// # Parameters
/// None.
///
/// ```
/// # use fairline::curve::*;
/// let ramp = Data::from_xy([0.0, 1.0, 2.0, 3.0, 4.0], [0.0, 1.0, 2.0, 2.0, 2.0])?;
/// let curve = Curve::fit(Method::named("makima")?, &ramp, &Settings::new())?;
/// assert_eq!(curve.value_at(2.5)?, 2.0);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "makima",
    summary: "Modified Akima, as in MATLAB and SciPy, which also keeps flat runs flat",
    promises: Promises::smooth(Continuity::C1),
    reach: Reach::Local(2),
    build: |_| Ok(Box::new(Cubic::new(slopes))),
    ..Method::BASE
};

typed_settings!(Makima);

fn slopes(data: &Data) -> Vec<f64> {
    super::akima::slopes(data, |a, b| (a - b).abs() + 0.5 * (a + b).abs())
}
