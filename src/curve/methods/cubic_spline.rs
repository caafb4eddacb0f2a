//! The cubic spline, with a choice of conditions at its ends.

use super::natural_cubic;
use crate::curve::method::chords::{Chord, chord_slopes};
use crate::curve::method::context::Points;
use crate::curve::method::cubic::Cubic;
use crate::curve::method::hermite::Hermite;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::numeric::linear_systems::solve_tridiagonal;
use crate::curve::numeric::lists::min_max;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::wording::Exact;
use crate::curve::{Continuity, Data, Error, Method, Parameter, Promises, Reach};

/// The C² cubic spline. Its points leave two conditions free, and `ends` chooses them.
///
/// # Interpolation
/// Passes through every point.
/// # Continuity
/// C².
/// # Shape guarantee
/// None: it rings on both sides of a sudden change.
/// # Locality
/// A span depends on every point.
/// # Parameters
/// | `ends` | condition |
/// |---|---|
/// | `not-a-knot`, the default | The first two spans are one cubic, and so are the last two. |
/// | `natural` | The second derivative is 0 at both ends. |
/// | `periodic` | The ends have the same first and second derivatives. Their y must be equal. |
/// | `clamped` | The ends have the slopes that the data gives them. Other slopes are not used. |
///
/// ```
/// # use fairline::curve::*;
/// let cubes = Data::from_xy([0.0, 1.0, 2.0, 4.0, 5.0], [0.0, 1.0, 8.0, 64.0, 125.0])?;
/// let curve = Curve::fit(Method::named("cubic-spline")?, &cubes, &Settings::new())?;
/// assert!((curve.value_at(3.0)? - 27.0).abs() < 1e-12);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "cubic-spline",
    summary: "The cubic spline, with not-a-knot, natural, periodic or clamped ends",
    promises: Promises::smooth(Continuity::C2),
    parameters: &[Parameter {
        key: "ends",
        summary: "The condition at the two ends; `clamped` takes the end points' slopes",
        default: DefaultValue::Word("not-a-knot"),
        words: &["not-a-knot", "natural", "periodic", "clamped"],
        ..Parameter::BASE
    }],
    reach: Reach::Global,
    uses_slopes: true,
    build: |settings| {
        let (ends, cubic) = match settings.word("ends").as_deref() {
            Some("natural") => (Ends::Free, Cubic::new(natural_cubic::slopes)),
            Some("periodic") => (Ends::Periodic, Cubic::new(periodic_slopes)),
            Some("clamped") => (Ends::Clamped, Cubic::new(clamped_slopes)),
            _ => (Ends::Free, Cubic::new(not_a_knot_slopes)),
        };
        Ok(Box::new(CubicSpline { ends, cubic }))
    },
    ..Method::BASE
};

typed_settings!(
    CubicSpline,
    ends_not_a_knot(ends = "not-a-knot"),
    ends_natural(ends = "natural"),
    ends_periodic(ends = "periodic"),
    ends_clamped(ends = "clamped"),
);

/// What the ends ask of the data.
#[derive(Clone, Copy)]
enum Ends {
    Free,
    Periodic,
    Clamped,
}

struct CubicSpline {
    ends: Ends,
    cubic: Cubic,
}

impl Scheme for CubicSpline {
    fn check_data(&self, count: usize, points: Points<'_>) -> Result<(), Error> {
        let (first, last) = (points(0), points(count - 1));
        // A wave that is sampled over a whole period misses its first value by a rounding error.
        let rounding = || (0..count).fold(0.0, |most: f64, i| most.max(1e-12 * points(i).y.abs()));
        let reason = match (self.ends, first.slope, last.slope) {
            (Ends::Periodic, ..) if (last.y - first.y).abs() > rounding() => format!(
                "`periodic` needs the same y at both ends, but they have {} and {}; make them equal, or choose other ends",
                Exact(first.y),
                Exact(last.y)
            ),
            (Ends::Clamped, None, _) | (Ends::Clamped, _, None) => format!(
                "`clamped` takes the slopes of the two end points, but {}; give both a slope, or choose other ends",
                match (first.slope, last.slope) {
                    (None, None) => "neither has one",
                    (None, _) => "the left one has none",
                    _ => "the right one has none",
                }
            ),
            _ => return Ok(()),
        };
        Err(Error::setting("ends", reason))
    }

    fn hermite(&self) -> Option<&dyn Hermite> {
        Some(&self.cubic)
    }
}

/// Each chord's share of the width of both.
fn shares(a: Chord, b: Chord) -> [f64; 2] {
    [a, b].map(|chord| chord.width / (a.width + b.width))
}

/// The equation in three slopes that makes the second derivative continuous between two chords.
fn smooth_join(before: Chord, after: Chord) -> [f64; 4] {
    let [right, left] = shares(before, after);
    let value = 3.0 * (left * before.slope + right * after.slope);
    [left, 2.0, right, value]
}

/// That equation at each point but the two ends.
fn inner_joins(data: &Data) -> impl Iterator<Item = [f64; 4]> {
    let threes = data.xs().windows(3).zip(data.ys().windows(3));
    threes.map(|(x, y)| smooth_join(Chord::at(x, y, 0), Chord::at(x, y, 1)))
}

/// The slopes, given those at the ends and the equations between.
fn with_end_slopes(ends: [f64; 2], joins: impl Iterator<Item = [f64; 4]>) -> Vec<f64> {
    let [first, last] = ends.map(|slope| [0.0, 1.0, 0.0, slope]);
    solve_tridiagonal([first].into_iter().chain(joins).chain([last]))
}

fn clamped_slopes(data: &Data) -> Vec<f64> {
    let ends = [0, data.len() - 1].map(|end| data.at(end).slope.unwrap_or_default());
    with_end_slopes(ends, inner_joins(data))
}

/// The spline with level ends, plus the multiple of the spline with ends of slope 1 and no height
/// that makes the last span join the first smoothly.
fn periodic_slopes(data: &Data) -> Vec<f64> {
    let mut slopes = with_end_slopes([0.0; 2], inner_joins(data));
    let flat = inner_joins(data).map(|[left, diagonal, right, _]| [left, diagonal, right, 0.0]);
    let response = with_end_slopes([1.0; 2], flat);
    let last = data.len() - 2;
    let chord = |i| Chord::at(data.xs(), data.ys(), i);
    let [left, diagonal, right, value] = smooth_join(chord(last), chord(0));
    let end_slope = (value - left * slopes[last] - right * slopes[1])
        / (diagonal + left * response[last] + right * response[1]);
    for (slope, response) in slopes.iter_mut().zip(response) {
        *slope += end_slope * response;
    }
    slopes
}

/// These ends magnify rounding where a wide span meets a narrow one. So the slope that all the chords
/// have in common is set aside first, and points on a line give exactly that line.
fn not_a_knot_slopes(data: &Data) -> Vec<f64> {
    let (least, greatest) = min_max(chord_slopes(data));
    let common = least.max(0.0) + greatest.min(0.0);
    let chord = |i| {
        let mut chord = Chord::at(data.xs(), data.ys(), i);
        chord.slope -= common;
        chord
    };
    let mut slopes = solve_not_a_knot(chord, data.len() - 2);
    slopes.iter_mut().for_each(|slope| *slope += common);
    slopes
}

/// The slopes, from the chords numbered 0 to `last`. Two chords give their parabola, and one its line.
fn solve_not_a_knot(chord: impl Fn(usize) -> Chord, last: usize) -> Vec<f64> {
    if last == 0 {
        return vec![chord(0).slope; 2];
    }
    if last == 1 {
        let (before, after) = (chord(0), chord(1));
        let [early, late] = shares(before, after).map(|share| share * (after.slope - before.slope));
        return vec![
            before.slope - early,
            before.slope + early,
            after.slope + late,
        ];
    }
    // An end's slope can be eliminated from the condition that its two spans are one cubic. That
    // leaves an equation in the next two slopes, whose diagonal dominates.
    let ends = [[chord(0), chord(1)], [chord(last), chord(last - 1)]];
    let [(first_share, first_value), (last_share, last_value)] = ends.map(|[outer, inner]| {
        let [a, b] = shares(outer, inner);
        (a, b * b * outer.slope + a * (2.0 + b) * inner.slope)
    });
    let unused = [0.0, 1.0, 0.0, 0.0];
    let rows = [unused, [0.0, 1.0, first_share, first_value]]
        .into_iter()
        .chain((2..last).map(|i| smooth_join(chord(i - 1), chord(i))))
        .chain([[last_share, 1.0, 0.0, last_value], unused]);
    let mut slopes = solve_tridiagonal(rows);
    for ([outer, inner], [end, next, third]) in ends
        .into_iter()
        .zip([[0, 1, 2], [last + 1, last, last - 1]])
    {
        // The second derivative is continuous at the next point.
        let bend = 2.0 * (slopes[next] - inner.slope) + (slopes[third] - inner.slope);
        slopes[end] =
            outer.slope - 2.0 * (slopes[next] - outer.slope) - bend * (outer.width / inner.width);
    }
    slopes
}
