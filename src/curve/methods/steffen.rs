//! The monotone cubic of Steffen (1990).

use crate::curve::method::chords::{self, Chord};
use crate::curve::method::cubic::Cubic;
use crate::curve::method::typed::typed_settings;
use crate::curve::{Data, Method, Promises, Reach};

/// A cubic with the slope of the parabola through each three points, limited to keep the shape.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C¹.
/// # Shape guarantee
/// No span leaves the range of its ends. It may add inflections to convex data.
/// # Locality
/// A span depends on four points.
/// # Parameters
/// None.
///
/// ```
/// # use fairline::curve::*;
/// let squares = Data::from_xy([1.0, 2.0, 4.0], [1.0, 4.0, 16.0])?;
/// let curve = Curve::fit(Method::named("steffen")?, &squares, &Settings::new())?;
/// assert!((curve.value_at(3.0)? - 9.0).abs() < 1e-12);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "steffen",
    summary: "Steffen's monotone cubic, with parabolic slopes limited to keep the shape",
    promises: Promises::MONOTONE,
    reach: Reach::Local(1),
    build: |_| Ok(Box::new(Cubic::new(slopes))),
    ..Method::BASE
};

typed_settings!(Steffen);

fn slopes(data: &Data) -> Vec<f64> {
    let inner = |before: Chord, after: Chord| {
        let width = before.width + after.width;
        let parabola = before.slope * (after.width / width) + after.slope * (before.width / width);
        after.limit(before.limit(parabola, 2.0), 2.0)
    };
    chords::three_point_slopes(data, inner, 2.0)
}
