//! The local cubic of Akima (1970).

use crate::curve::method::chords;
use crate::curve::method::cubic::Cubic;
use crate::curve::method::typed::typed_settings;
use crate::curve::{Continuity, Data, Method, Promises, Reach};

/// A cubic whose slope at a point leans to the side on which the data is straighter.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C¹.
/// # Shape guarantee
/// None, though it wiggles less than a natural spline.
/// # Locality
/// A span depends on six points.
/// # Parameters
/// None.
///
/// ```
/// # use fairline::curve::*;
/// let data = Data::from_xy([0.0, 1.0, 2.0, 3.0, 4.0], [0.0, 0.0, 0.0, 1.0, 3.0])?;
/// let curve = Curve::fit(Method::named("akima")?, &data, &Settings::new())?;
/// assert_eq!(curve.value_at(1.5)?, 0.0);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "akima",
    summary: "Akima's local cubic, which wiggles less than a spline but may still overshoot",
    promises: Promises::smooth(Continuity::C1),
    reach: Reach::Local(2),
    build: |_| {
        Ok(Box::new(Cubic::new(|data| {
            slopes(data, |a, b| (a - b).abs())
        })))
    },
    ..Method::BASE
};

typed_settings!(Akima);

/// Each slope is a mean of the chords beside its point, each weighted by the `unevenness` of the two
/// chords on the other side.
pub(super) fn slopes(data: &Data, unevenness: impl Fn(f64, f64) -> f64) -> Vec<f64> {
    let mut chords = Vec::with_capacity(data.len() + 3);
    chords.extend(
        [0.0; 2]
            .into_iter()
            .chain(chords::chord_slopes(data))
            .chain([0.0; 2]),
    );
    if data.len() == 2 {
        return vec![chords[2]; 2];
    }
    // Two more chords at each end continue the parabola through the last three points.
    let last = chords.len() - 1;
    for i in [1, 0] {
        chords[i] = 2.0 * chords[i + 1] - chords[i + 2];
        chords[last - i] = 2.0 * chords[last - i - 1] - chords[last - i - 2];
    }
    let slope = |d: &[f64]| {
        let (left, right) = (unevenness(d[0], d[1]), unevenness(d[2], d[3]));
        // Two straight runs meet. The cut-off is local, so that a huge value far away changes nothing.
        let is_corner = left + right <= 1e-9 * (d[1].abs() + d[2].abs());
        let share = if is_corner {
            0.5
        } else {
            left.min(right) / (left + right)
        };
        if left <= right {
            d[1] + share * (d[2] - d[1])
        } else {
            d[2] + share * (d[1] - d[2])
        }
    };
    chords.windows(4).map(slope).collect()
}
