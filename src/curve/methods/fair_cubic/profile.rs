//! One span of `fair-cubic`: the curve of least bending energy that has given slopes at its ends,
//! and whose slope does not pass a limit.

use crate::curve::method::hermite::{FEWEST_IN_BATCH, SlopedPoints, SpanEnds};
use crate::curve::numeric::branchless::{clamp_between, greater, lesser, same_sign, select};
use crate::curve::numeric::lanes::{Columns, LANES};

/// How the slope runs across a span. Either the span is one cubic, or its slope eases from the first
/// end's to `middle`, stays there along a line, and eases to the other end's.
///
/// The functions work out every case and then select one, so that bulk evaluation is vectorised.
#[derive(Clone, Copy)]
pub struct Profile {
    /// The slopes at the two ends.
    pub ends: [f64; 2],
    /// The slope of the line, or for one cubic the slope of its middle leg.
    middle: f64,
    /// The shares of the width that the two easing cubics take: u and v of (6). Both are 1 if the
    /// span is one cubic.
    shares: [f64; 2],
}

/// The g of (4), for a chord with slope d: the span's slope may not pass d + g.
#[inline(always)]
fn slope_limit(d: f64, [m0, m1]: [f64; 2]) -> f64 {
    let (a, b) = (d - m0, m1 - d);
    let without_inflection = select(a.abs() <= b.abs(), -a, b);
    let room = select(same_sign(a, d), f64::INFINITY, 0.75 * d.abs());
    let with_inflection = lesser(3.0 * lesser(a.abs(), b.abs()), room).copysign(a);
    select(same_sign(a, b), without_inflection, with_inflection)
}

/// The u and v of (6). p and q are divided by the larger, so that no power of them overflows.
#[inline(always)]
fn easing_shares(d: f64, [m0, m1]: [f64; 2], g: f64) -> [f64; 2] {
    let (p, q) = (((d - m0) + g).abs(), ((m1 - d) - g).abs());
    let larger = greater(p, q);
    let ratio = lesser(p, q) / larger;
    let root = ratio.sqrt();
    let long = 3.0 * g.abs() / (larger * (1.0 + ratio * root));
    [
        select(p < q, long * root, long),
        select(p < q, long, long * root),
    ]
}

impl Profile {
    /// From the slope of the chord and those wanted at its ends.
    pub fn new(d: f64, slopes: [f64; 2]) -> Self {
        let g = slope_limit(d, slopes);
        Self::choose(d, slopes, g, easing_shares(d, slopes, g))
    }

    /// Chooses among the chord, one cubic and the eased line.
    #[inline(always)]
    fn choose(d: f64, [m0, m1]: [f64; 2], g: f64, [u, v]: [f64; 2]) -> Self {
        let (a, b) = (d - m0, m1 - d);
        // No other curve without an inflection has the chord's slope at one end.
        let is_chord = (a == 0.0) | (b == 0.0);
        let is_one_cubic = u + v >= 1.0; // (5)
        let pick = |chord, one_cubic, eased| {
            select(is_chord, chord, select(is_one_cubic, one_cubic, eased))
        };
        // Where the limit is an end's own slope, d + g would miss it by a rounding error.
        let limit = select(g == -a, m0, select(g == b, m1, d + g));
        Self {
            ends: [select(is_chord, d, m0), select(is_chord, d, m1)],
            middle: pick(d, d + (a - b), limit),
            shares: [pick(1.0, 1.0, u), pick(1.0, 1.0, v)],
        }
    }

    /// Each piece's share of the width, and the slopes of its three legs.
    pub fn pieces(self) -> impl Iterator<Item = (f64, [f64; 3])> {
        let ([m0, m1], f, [u, v]) = (self.ends, self.middle, self.shares);
        let pieces = if u == 1.0 {
            [(1.0, [m0, f, m1]), (0.0, [f; 3]), (0.0, [f; 3])]
        } else {
            [(u, [m0, f, f]), (1.0 - (u + v), [f; 3]), (v, [f, f, m1])]
        };
        pieces.into_iter().filter(|(share, _)| *share > 0.0)
    }

    /// The span's value at x. It is measured from the end whose cubic is nearer, so that both ends
    /// are met exactly.
    #[inline(always)]
    fn value(&self, SpanEnds { start, end, .. }: SpanEnds, x: f64) -> f64 {
        let ([m0, m1], [u, v]) = (self.ends, self.shares);
        let width = end.x - start.x;
        let t = (x - start.x) / width;
        let is_late = t - u > (1.0 - t) - v;
        let (distance, share) = (select(is_late, 1.0 - t, t), select(is_late, v, u));
        let near = select(is_late, m1, m0);
        let far = select(u == 1.0, select(is_late, m0, m1), self.middle);

        let in_cubic = lesser(distance, share);
        let s = select(distance < share, distance / share, 1.0);
        let two_legs = near + self.middle;
        let mean_slope =
            (1.0 - s) * ((1.0 - s) * near + s * two_legs) + s * s * (two_legs + far) * (1.0 / 3.0);
        let rise = width * (in_cubic * mean_slope + (distance - in_cubic) * self.middle);
        clamp_between(
            select(is_late, end.y - rise, start.y + rise),
            start.y,
            end.y,
        )
    }
}

/// Replaces each x by the curve's y, given the span that holds it.
pub fn evaluate(points: SlopedPoints<'_>, spans: &[usize], places: &mut [f64]) {
    if places.len() < FEWEST_IN_BATCH {
        return points.each(spans, places, |ends, x| {
            Profile::new(ends.chord_slope(), ends.slopes).value(ends, x)
        });
    }
    let (mut limits, mut shares) = (Columns::default(), Columns::default());
    let mut profiles = Columns::default();
    points.in_batches(
        spans,
        places,
        #[inline(always)]
        |batch, places| {
            limits.fill(
                places.len(),
                #[inline(always)]
                |lane| {
                    let ends = batch.ends(lane);
                    let d = ends.chord_slope();
                    [d, slope_limit(d, ends.slopes)]
                },
            );
            shares.fill(
                places.len(),
                #[inline(always)]
                |lane| {
                    let [d, g] = limits.at(lane);
                    easing_shares(d, batch.ends(lane).slopes, g)
                },
            );
            profiles.fill(
                places.len(),
                #[inline(always)]
                |lane| {
                    let [d, g] = limits.at(lane);
                    let Profile {
                        ends: [m0, m1],
                        middle,
                        shares: [u, v],
                    } = Profile::choose(d, batch.ends(lane).slopes, g, shares.at(lane));
                    [m0, m1, middle, u, v]
                },
            );
            for (lane, place) in (0..LANES).zip(places) {
                let [m0, m1, middle, u, v] = profiles.at(lane);
                let profile = Profile {
                    ends: [m0, m1],
                    middle,
                    shares: [u, v],
                };
                *place = profile.value(batch.ends(lane), *place);
            }
        },
    );
}
