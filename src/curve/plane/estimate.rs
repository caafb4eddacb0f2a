//! The tangent at a point: as given, or estimated from up to three points on either side.
//!
//! An estimate is u + ρv for the chords u and v that meet at the point, with ρ ≥ 0. That is what
//! makes convex points give a convex curve. ρ is built from ratios of areas, so it is the same in
//! any units.

use std::ops::RangeInclusive;

use super::fade;
use super::metric::Metric;
use super::stencil::{Side, Stencil};
use super::tangent::{Tangent, TangentOrigin};
use crate::curve::Point;
use crate::curve::numeric::lists::min_max;

/// The tangent at node `k`, which may use the nodes in `view`. The stencil has at least two nodes.
fn within(stencil: &Stencil, k: usize, view: RangeInclusive<usize>, side: Side) -> Tangent {
    let chords = stencil.chords();
    let (before, after) = (k.checked_sub(1).map(|k| &chords[k]), chords.get(k));
    let given = |direction: Point, source| Tangent {
        direction,
        sine_in: before.map(|chord| chord.sine_to(direction)),
        sine_out: after.map(|chord| -chord.sine_to(direction)),
        source,
    };
    let node = stencil.node(k);
    if let Some(vector) = node.tangent.filter(|vector| vector.length() > 0.0) {
        return given(vector / vector.length(), TangentOrigin::Vector);
    }
    if let Some(slope) = node.slope {
        let rightwards = Point::new(1.0, slope) / slope.hypot(1.0);
        let steps = || before.into_iter().chain(after);
        let forwards = if steps().all(|chord| chord.vector.x > 0.0) {
            true
        } else if steps().all(|chord| chord.vector.x < 0.0) {
            false
        } else {
            steps()
                .map(|chord| chord.direction.dot(rightwards))
                .sum::<f64>()
                >= 0.0
        };
        return given(
            if forwards { rightwards } else { -rightwards },
            TangentOrigin::Slope,
        );
    }
    match (before, after) {
        (Some(_), Some(_)) => at_inner_point(stencil, k, view, side),
        _ => at_end(stencil, k),
    }
}

/// The tangent at node `k` from the three nodes on either side of it.
pub fn tangent(stencil: &Stencil, k: usize, side: Side) -> Tangent {
    let view = || k.saturating_sub(3)..=stencil.last().min(k + 3);
    let find = || within(stencil, k, view(), side);
    match *stencil.tangents[k].get_or_init(find) {
        corner if corner.source == TangentOrigin::Corner => find(),
        tangent => tangent,
    }
}

fn at_inner_point(stencil: &Stencil, k: usize, view: RangeInclusive<usize>, side: Side) -> Tangent {
    let (u, v) = (&stencil.chords()[k - 1], &stencil.chords()[k]);
    let turn = |k: usize| {
        stencil
            .turn(k)
            .filter(|_| k > *view.start() && k < *view.end())
    };
    let sine = stencil.turn(k).unwrap_or(0.0);
    let straight = [k - 1, k + 1].map(|k| turn(k) == Some(0.0));
    let reverses = sine == 0.0 && u.direction.dot(v.direction) < 0.0;
    if reverses || (sine != 0.0 && straight == [true, true]) {
        return Tangent::along(
            if side == Side::Arriving { u } else { v },
            TangentOrigin::Corner,
        );
    }
    // The shares of the two directions. Either may be far too small to find as 1 less the other.
    let [of_u, of_v] = match straight {
        _ if sine == 0.0 && v.length > u.length => [0.0, 1.0],
        _ if sine == 0.0 => [1.0, 0.0],
        [true, _] => [1.0, 0.0],
        [_, true] => [0.0, 1.0],
        _ => match (Areas { stencil, view }).ratio(k) * (v.length / u.length) {
            ratio if ratio.is_nan() => [0.5, 0.5],
            ratio => [1.0 / (1.0 + ratio), 1.0 / (1.0 + 1.0 / ratio)],
        },
    };
    let vector = u.direction * of_u + v.direction * of_v;
    let length = vector.length();
    Tangent {
        direction: vector / length,
        sine_in: Some(of_v * sine / length),
        sine_out: Some(of_u * sine / length),
        source: TangentOrigin::Estimate,
    }
}

/// At an open end the tangent leans away from the next one, so the end span has no inflection.
fn at_end(stencil: &Stencil, k: usize) -> Tangent {
    let leaving = k == 0;
    let (chord_index, next, side) = if leaving {
        (0, 1, Side::Arriving)
    } else {
        (k - 1, k - 1, Side::Leaving)
    };
    let chord = &stencil.chords()[chord_index];
    let other = stencil.node(next);
    if stencil.last() == 1
        && other.slope.is_none()
        && other.tangent.is_none_or(|t| t.length() == 0.0)
    {
        return Tangent::along(chord, TangentOrigin::Estimate);
    }
    let inner = tangent(stencil, next, side);
    let inner_sine = if leaving {
        inner.sine_in
    } else {
        inner.sine_out
    }
    .unwrap_or(0.0);
    if inner_sine == 0.0 {
        return Tangent::along(chord, TangentOrigin::Estimate);
    }
    // A parabola's tangent is its chord less half of its other tangent.
    let parabola =
        0.5 * inner.speed(chord, stencil.metric_around(chord_index).as_ref()) / chord.length;
    // Leaning further would take the end of a table back in x.
    let (conic, weight) = conic_lean(stencil, k, &inner).unzip();
    let conic = blend_with_safe(conic, parabola, weight.unwrap_or(0.0))
        .min(1.8 * parabola)
        .min(0.95);
    let lean = parabola + evenness(stencil, k) * (conic - parabola);
    let vector = chord.direction - inner.direction * lean;
    let length = vector.length();
    let sine = Some(lean * inner_sine / length);
    Tangent {
        direction: vector / length,
        sine_in: sine.filter(|_| !leaving),
        sine_out: sine.filter(|_| leaving),
        source: TangentOrigin::Estimate,
    }
}

/// From 0 to 1, how evenly the polygon bends at the three nodes next to end `k`. Where it straightens
/// or turns the other way, a conic carried on to the end would curl into a hook.
fn evenness(stencil: &Stencil, k: usize) -> f64 {
    let count = stencil.last().min(4);
    let first = if k == 0 { 0 } else { k - count };
    let chords = &stencil.chords()[first..first + count];
    let Some(metric) = Metric::of(chords) else {
        return 0.0;
    };
    let (low, high) = min_max(chords.windows(2).map(|pair| {
        let [a, b] = [pair[0].vector, pair[1].vector];
        let [length_a, length_b] = [a, b].map(|vector| metric.length(vector));
        (a / length_a / chords[0].length).cross(b / length_b / chords[0].length)
            / (length_a + length_b)
    }));
    let evenness = 6.0 * (low / high).min(high / low);
    if evenness > 0.0 {
        evenness.min(1.0)
    } else {
        0.0
    }
}

/// The lean at end `k` of the conic through the last three nodes with the inner two's tangents, and
/// the most weight that it should be given.
fn conic_lean(stencil: &Stencil, k: usize, inner: &Tangent) -> Option<(f64, f64)> {
    if stencil.last() < 3 {
        return None;
    }
    let (second, third, view, side) = match k {
        0 => (1, 2, 0..=stencil.last().min(4), Side::Arriving),
        _ => (k - 1, k - 2, k.saturating_sub(4)..=k, Side::Leaving),
    };
    let (t1, t2) = (
        inner.direction,
        within(stencil, third, view, side).direction,
    );
    // Mirror a last point into a first one; only the tangents' lines matter.
    let (t1, t2) = if k == 0 { (t1, t2) } else { (-t1, -t2) };
    let [p0, p1, p2] = [k, second, third].map(|k| stencil.position(k));
    let scale = (p1 - p0).length();
    let (u, v) = ((p1 - p0) / scale, (p2 - p1) / scale);
    let w = -(u + v);
    // Each tangent is a mix of the two sides of the triangle that meet it, and by Ceva's theorem
    // the three ratios multiply to 1.
    let (at_1, at_2) = (u.cross(t1) / t1.cross(v), v.cross(t2) / t2.cross(w));
    let t0 = w * (at_1 * at_2) + u;
    (at_1 > 0.0 && at_2 > 0.0).then(|| {
        (
            t0.cross(u) / t0.cross(t1),
            fade::end_conic(stencil, k, t2, p0 - p2),
        )
    })
}

/// Takes a conic's value where it roughly agrees with a safe one, fading to that where it does not.
/// The conic through noisy or nearly collinear points can be wild.
fn blend_with_safe(conic: Option<f64>, safe: f64, most_weight: f64) -> f64 {
    let Some(conic) = conic.filter(|conic| conic.is_normal() && *conic > 0.0) else {
        return safe;
    };
    let octaves = (conic / safe).log2();
    let weight = (3.0 - octaves.abs()).clamp(0.0, 1.0) * most_weight;
    if weight == 0.0 {
        safe
    } else {
        safe * (weight * octaves).exp2()
    }
}

/// The areas of triangles of nodes.
struct Areas<'a> {
    stencil: &'a Stencil,
    view: RangeInclusive<usize>,
}

impl Areas<'_> {
    /// Twice the signed area of a triangle, summed from chords so that thin ones keep their digits.
    /// With `unsigned`, no part of the sum cancels another.
    fn of(&self, [a, b, c]: [usize; 3], unsigned: bool) -> f64 {
        let (first, last) = (a.min(b).min(c), a.max(b).max(c));
        let middle = a + b + c - first - last;
        let chords = self.stencil.chords();
        let scale = chords[*self.view.start()].length;
        let mut sum = 0.0;
        for early in &chords[first..middle] {
            for late in &chords[middle..last] {
                let part = (early.vector / scale).cross(late.vector / scale);
                sum += if unsigned { part.abs() } else { part };
            }
        }
        let is_odd = (a > b) ^ (a > c) ^ (b > c);
        if is_odd && !unsigned { -sum } else { sum }
    }

    /// ρ at node `k` of the conic through it, its two neighbours and nodes `x` and `y`.
    fn conic(&self, k: usize, [x, y]: [usize; 2], unsigned: bool) -> f64 {
        let ratio = |above, below| self.of(above, unsigned) / self.of(below, unsigned);
        ratio([k - 1, k, x], [k, k + 1, x])
            * ratio([k - 1, k, y], [k, k + 1, y])
            * ratio([k + 1, x, y], [k - 1, x, y])
    }

    /// ρ at node `k`, where the polygon turns at `k` and at both its neighbours.
    fn ratio(&self, k: usize) -> f64 {
        let (first, last) = (*self.view.start(), *self.view.end());
        let convex = |from: usize| {
            let turns = [1, 2, 3].map(|j| self.stencil.turn(from + j).unwrap_or(0.0));
            turns.iter().all(|turn| *turn > 0.0) || turns.iter().all(|turn| *turn < 0.0)
        };
        if last - first < 4 {
            return self.by_spacing(k);
        }
        let from = k.saturating_sub(2).clamp(first, last - 4);
        if !convex(from) {
            return self.by_spacing(k);
        }
        let (others, safe) = match k - from {
            1 => ([k + 2, k + 3], self.by_spacing(k)),
            // Unsigned areas give the same conic unless the polygon turns right round. They cannot
            // cancel, so they stay safe when it does.
            2 => ([k - 2, k + 2], self.conic(k, [k - 2, k + 2], true)),
            _ => ([k - 3, k - 2], self.by_spacing(k)),
        };
        // A loop of three or four points comes round to the same ones, which settle no conic.
        let [x, y] = others;
        let distinct = [k - 1, k + 1, y]
            .iter()
            .all(|other| self.stencil.position(*other) != self.stencil.position(x));
        blend_with_safe(
            distinct.then(|| self.conic(k, others, false)),
            safe,
            if k - from == 2 {
                1.0
            } else {
                fade::conic(self.stencil, from)
            },
        )
    }

    /// ρ of the parabola through three nodes, moved towards the side that bends less. The cube root
    /// is that of affine arc length, and takes the tangent on to a run as the run becomes straight.
    fn by_spacing(&self, k: usize) -> f64 {
        let (first, last) = (*self.view.start(), *self.view.end());
        let chords = self.stencil.chords();
        let Some(metric) = Metric::of(&chords[first..last]) else {
            return (chords[k - 1].length / chords[k].length).powi(2);
        };
        let length = |k: usize| metric.length(chords[k].vector);
        let bend = |k: usize| {
            let (a, b) = (length(k - 1), length(k));
            self.of([k - 1, k, k + 1], true) / (a * b * (a + b))
        };
        // Beside an end the missing bend is taken to be no less than the point's own.
        let (before, after) = match (k - 1 > first, k + 1 < last) {
            (true, true) => (bend(k - 1), bend(k + 1)),
            (true, false) => (bend(k - 1), bend(k).max(bend(k - 1))),
            (false, true) => (bend(k).max(bend(k + 1)), bend(k + 1)),
            (false, false) => (1.0, 1.0),
        };
        // A cube root is too steep at 0: the curve would flick as a drag made three points collinear.
        let knee = 0.1 * bend(k);
        let pull = |bend: f64| bend / (bend + knee).cbrt().powi(2);
        // At a sharp turn the bisector, with the power 1, swings out less than the parabola.
        let gentleness = metric
            .cosine(chords[k - 1].vector, chords[k].vector)
            .clamp(0.0, 1.0);
        (length(k - 1) / length(k)).powf(1.0 + gentleness) * (pull(before) / pull(after))
    }
}
