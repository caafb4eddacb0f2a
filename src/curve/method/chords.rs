//! The chords between the points of a graph, from which methods estimate slopes.

use crate::curve::Data;
use crate::curve::numeric::branchless::greater;

/// The slope of each chord.
pub fn chord_slopes(data: &Data) -> impl Iterator<Item = f64> {
    let pairs = data.xs().windows(2).zip(data.ys().windows(2));
    pairs.map(|(x, y)| (y[1] - y[0]) / (x[1] - x[0]))
}

/// The straight line across a span.
#[derive(Clone, Copy)]
pub struct Chord {
    pub width: f64,
    pub slope: f64,
}

impl Chord {
    /// The chord from point `i` to the next.
    #[inline]
    pub fn at(xs: &[f64], ys: &[f64], i: usize) -> Self {
        let width = xs[i + 1] - xs[i];
        Self {
            width,
            slope: (ys[i + 1] - ys[i]) / width,
        }
    }

    /// The slope nearest this one that lies between 0 and `factor` times the chord's.
    #[inline]
    pub fn limit(self, slope: f64, factor: f64) -> f64 {
        let steepest = factor * self.slope;
        slope.max(steepest.min(0.0)).min(steepest.max(0.0))
    }
}

/// Slopes that `inner` finds from the chords beside each point. An end takes the slope of the
/// parabola through its three points, [limited](Chord::limit) by `end_factor`.
pub fn three_point_slopes(
    data: &Data,
    inner: impl Fn(Chord, Chord) -> f64,
    end_factor: f64,
) -> Vec<f64> {
    let (xs, ys, last) = (data.xs(), data.ys(), data.len() - 2);
    if last == 0 {
        return vec![Chord::at(xs, ys, 0).slope; 2];
    }
    let end = |outer: usize, next: usize| {
        let (outer, next) = (Chord::at(xs, ys, outer), Chord::at(xs, ys, next));
        let share = outer.width / (outer.width + next.width);
        outer.limit(outer.slope + (outer.slope - next.slope) * share, end_factor)
    };
    let mut slopes = Vec::with_capacity(xs.len());
    slopes.push(end(0, 1));
    slopes.extend(
        xs.windows(3)
            .zip(ys.windows(3))
            .map(|(x, y)| inner(Chord::at(x, y, 0), Chord::at(x, y, 1))),
    );
    slopes.push(end(last, last - 1));
    slopes
}

/// Whether three points are on a line as nearly as floating point can place them, as 0.1, 0.2 and
/// 0.3 are. The slopes must also agree to five figures, or else all data spaced only a few rounding
/// errors apart would count as straight.
#[inline]
pub fn is_collinear(x: &[f64], y: &[f64], [before, after]: [f64; 2]) -> bool {
    let (bend, steepness) = ((after - before).abs(), before.abs().max(after.abs()));
    may_be_collinear([before, after]) && {
        let size = y[0].abs().max(y[2].abs()) + steepness * x[0].abs().max(x[2].abs());
        bend <= 2.0 * f64::EPSILON * (size / (x[1] - x[0]) + size / (x[2] - x[1]))
    }
}

/// Whether two chords' slopes agree to five figures. This is the cheap half of [`is_collinear`].
#[inline]
pub fn may_be_collinear([before, after]: [f64; 2]) -> bool {
    (after - before).abs() <= 1e-5 * greater(before.abs(), after.abs())
}
