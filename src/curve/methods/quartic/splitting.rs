//! The way from one quartic to two, for a span that only just needs splitting.
//!
//! The one quartic is cut where its tangent is parallel to the chord. That gives two arcs with the same
//! directions as those of the split span, so the two pairs can be mixed. Each mixed arc takes the
//! curvatures that its ends must have, which keeps the curve G² all the way.

use super::shape::Shape;
use crate::curve::numeric::{bernstein, roots::root_between};
use crate::curve::plane::Arc;

/// One quartic: its triangle, and its control points in that.
pub type PlacedQuartic = (Arc, Shape);

/// The two pieces `progress` of the way from `whole` to `halves`.
pub fn between(
    whole: PlacedQuartic,
    halves: [PlacedQuartic; 2],
    progress: f64,
) -> [PlacedQuartic; 2] {
    let cut = cut_at_shoulder(whole, halves.map(|(arc, _)| arc.sine));
    let mix = |from: f64, to: f64| from + (to - from) * progress;
    let at_knot = mix(cut[0].0.curvature(1), halves[0].0.curvature(1));
    [0, 1].map(|half| {
        let ((from, from_legs), (to, shape)) = (cut[half], halves[half]);
        let mut arc = Arc {
            start: from.start.lerp(to.start, progress),
            sides: [0, 1].map(|side| from.sides[side].lerp(to.sides[side], progress)),
            width: mix(from.width, to.width),
            ..to
        };
        arc.set_curvature(half, to.curvature(half));
        arc.set_curvature(1 - half, at_knot);
        let legs = [0, 1].map(|end| mix(from_legs[end], shape.legs[end]));
        (arc, Shape::with_legs(arc.loads, legs))
    })
}

/// The arc and the legs of each half of a piece. `sines` are those of the halves' turns. Only the load
/// at the first half's inner end is worked out, since that gives the curvature at the knot.
fn cut_at_shoulder((arc, shape): PlacedQuartic, sines: [f64; 2]) -> [(Arc, [f64; 2]); 2] {
    // The control points as in `Shape::place`, where p + q falls from 1 on the chord to 0 at C.
    let [l0, l1] = shape.legs;
    let ps = [1.0, 1.0 - l0, shape.sigma * (1.0 - l0), 0.0, 0.0];
    let qs = [0.0, 0.0, shape.tau * (1.0 - l1), 1.0 - l1, 1.0];
    let q_legs = [0, 1, 2, 3].map(|k| qs[k + 1] - qs[k]);
    let sum_legs = [0, 1, 2, 3].map(|k| ps[k + 1] - ps[k] + q_legs[k]);
    let t = root_between(0.0, 1.0, &|t| bernstein::value(sum_legs, t)).unwrap_or(0.5);

    let [p, q] = shape.place(t);
    let (depth, speed) = (1.0 - p - q, bernstein::value(q_legs, t));
    let bend = bernstein::value([0, 1, 2].map(|k| sum_legs[k + 1] - sum_legs[k]), t);
    let first_legs = [t * l0 / depth, t * speed / q];
    let first = Arc {
        sides: [arc.sides[0] * depth, arc.chord() * q],
        sine: sines[0],
        // (2.3), where σ(1 − l₀) is how far the half's middle control point is from the knot's tangent.
        loads: [0.0, 1.5 * (t * t * bend / depth) / first_legs[1].powi(2)],
        width: t,
        ..arc
    };
    let second = Arc {
        start: first.chord(),
        sides: [arc.chord() * p, arc.sides[1] * depth],
        sine: sines[1],
        loads: [0.0; 2],
        width: 1.0 - t,
        ..arc
    };
    [
        (first, first_legs),
        (second, [(1.0 - t) * speed / p, (1.0 - t) * l1 / depth]),
    ]
}
