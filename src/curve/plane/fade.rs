//! Factors that keep the quartic continuous in its data.
//!
//! The rules for bare points change their case where three points come into line. Left alone, the
//! curve would jump there. So whatever differs between the two cases is faded out as the points come
//! near that line. Every factor is exactly 1 elsewhere, and none depends on the units of x and y.

use super::metric::Metric;
use super::stencil::Stencil;
use crate::curve::Point;

/// Three points are near a line when the sine of their turn, as [`Metric::turn`] has it, is below this.
/// A wider margin would make a drag gentler, but would move curves by more than their jumps did.
const NEARLY_IN_LINE: f64 = 0.04;

/// A span with an inflection is lopsided when one end leans from the chord by less than this share of
/// the other's lean.
const LOPSIDED: f64 = 0.1;

/// From 0 to 1, how far chords `k - 1` and `k` are from one line, and whether they double back.
fn out_of_line(stencil: &Stencil, metric: &Metric, k: usize) -> (f64, bool) {
    let chords = stencil.chords();
    match metric.turn(chords[k - 1].vector, chords[k].vector) {
        Some((sine, cosine)) => ((sine.abs() / NEARLY_IN_LINE).min(1.0), cosine < 0.0),
        None => (1.0, false),
    }
}

/// Falls to 0 as the points come to double back along a line at node `k`. The curve has a corner there
/// in the end, so the hairpin that it makes round the node must shrink to nothing.
pub fn hairpin(stencil: &Stencil, k: usize) -> f64 {
    if !stencil.fades || stencil.turn(k).is_none_or(|sine| sine == 0.0) {
        return 1.0;
    }
    let metric = Metric::of(&stencil.chords()[k.saturating_sub(2)..stencil.last().min(k + 2)]);
    match metric.map(|metric| out_of_line(stencil, &metric, k)) {
        Some((share, true)) if share > 0.0 => share,
        _ => 1.0,
    }
}

/// Falls to 0 as any three of the five nodes from `first` on come into line. The conic through the
/// five then breaks up into two lines, and is no guide to a tangent.
pub fn conic(stencil: &Stencil, first: usize) -> f64 {
    let last = stencil.last().min(first + 4);
    let Some(metric) = five_nodes(stencil, first) else {
        return 1.0;
    };
    (first + 1..last)
        .map(|k| out_of_line(stencil, &metric, k).0)
        .fold(1.0, f64::min)
}

/// For the handle at the end of an inflected span that leans by `own` from the chord. It falls to 0
/// with the `other` end's lean. Once that changes sign the span is convex, and lies on its chord.
pub fn lopsided(own: f64, other: f64) -> f64 {
    if other > 0.0 {
        (other / own / LOPSIDED).min(1.0)
    } else {
        1.0
    }
}

/// For the conic that gives the tangent at end `k`. That one also ceases to exist when the tangent
/// at the third node comes to point at the end, which lies `offset` from it.
pub fn end_conic(stencil: &Stencil, k: usize, tangent: Point, offset: Point) -> f64 {
    let first = k.saturating_sub(4);
    let metric = five_nodes(stencil, first);
    let turn = metric.and_then(|metric| metric.turn(tangent * offset.length(), offset));
    conic(stencil, first).min(turn.map_or(1.0, |(sine, _)| sine.abs() / NEARLY_IN_LINE))
}

/// The metric of up to five nodes from `first` on. `None` if nothing is to fade.
fn five_nodes(stencil: &Stencil, first: usize) -> Option<Metric> {
    Metric::of(&stencil.chords()[first..stencil.last().min(first + 4)]).filter(|_| stencil.fades)
}
