//! The tangent and curvature at a data point, which the spans on both sides of it share.

use super::chord::Chord;
use super::estimate;
use super::layout::{Layout, PieceKind, SpanFrame};
use super::stencil::{Side, Stencil};
use super::tangent::Tangent;
use crate::curve::numeric::lists::largest_size;

/// The cubic exists when R = ¾·load is below 1 at both ends, by (2.7).
const MOST_CUBIC_LOAD: f64 = 0.95 / 0.75;

#[derive(Clone, Copy, Debug)]
pub struct Joint {
    pub tangent: Tangent,
    pub curvature: f64,
    /// The curvature that the data asks for, before any tolerance raises it.
    pub given: Option<f64>,
}

impl Joint {
    /// The joint at node `k` of a stencil of at least two nodes.
    pub fn at(stencil: &Stencil, k: usize, side: Side, kind: PieceKind) -> Self {
        let tangent = estimate::tangent(stencil, k, side);
        let given = stencil
            .node(k)
            .curvature
            .map(|curvature| without_rounding(curvature, stencil.chords_at(k), &tangent));
        // The point may bend only if its tangent lies between its chords.
        let way = [1.0, -1.0]
            .into_iter()
            .find(|way| tangent.sines().all(|sine| sine * way > 0.0));
        let curvature = match (given, way, kind.tolerance()) {
            (Some(given), _, None) => given,
            (_, None, _) => 0.0,
            (_, Some(way), _) => {
                let given = given.map(|given| (given * way).max(0.0));
                way * curvature_size(stencil, k, tangent, given, kind)
            }
        };
        Self {
            tangent,
            curvature,
            given,
        }
    }
}

/// Takes a curvature such as sin π, which is only rounding, as zero.
fn without_rounding(curvature: f64, beside: &[Chord], tangent: &Tangent) -> f64 {
    let length = largest_size(beside.iter().map(|chord| chord.length));
    let sine = largest_size(tangent.sines());
    let rounding = 1e-10 * if sine > 0.0 { sine } else { 1e-3 };
    if curvature.abs() * length <= rounding {
        0.0
    } else {
        curvature
    }
}

/// The size of the curvature at a point: the harmonic mean of what suits its two spans. That leans to the
/// smaller, since too much curvature pinches a span into its chord and too little does no harm.
fn curvature_size(
    stencil: &Stencil,
    k: usize,
    tangent: Tangent,
    given: Option<f64>,
    kind: PieceKind,
) -> f64 {
    let frame = |span: usize, tangents| SpanFrame::new(stencil, span, tangents);
    let arriving = k.checked_sub(1).map(|before| {
        let first = estimate::tangent(stencil, before, Side::Leaving);
        (1, frame(before, [first, tangent]))
    });
    let leaving = (k < stencil.last()).then(|| {
        let last = estimate::tangent(stencil, k + 1, Side::Arriving);
        (0, frame(k, [tangent, last]))
    });
    let (mut count, mut radii, mut least, mut most) = (0.0, 0.0, 0.0_f64, f64::INFINITY);
    for (end, frame) in arriving.into_iter().chain(leaving) {
        let frame = frame.seen_from(end);
        let layout = match kind {
            PieceKind::Quartic { tolerance } => frame.natural(tolerance),
            PieceKind::Cubic => frame.single().map_or(Layout::Straight, Layout::Single),
        };
        let Some(arc) = layout.arc_at(end) else {
            continue;
        };
        count += 1.0;
        radii += 1.0 / arc.curvature(end);
        if let PieceKind::Cubic = kind {
            most = most.min(arc.curvature_for(end, MOST_CUBIC_LOAD));
        } else if let Some((tolerance, arc)) = kind.tolerance().zip(frame.single())
            && !frame.overhangs(tolerance)
        {
            least = least.max(arc.curvature_for(end, arc.load_within(tolerance)));
        }
    }
    let estimate = if count > 0.0 {
        (count / radii).min(most)
    } else {
        0.0
    };
    given.unwrap_or(estimate).max(least)
}
