//! The tangent at a point: as given, or estimated from up to three points on either side.
//!
//! An estimate is u + ρv for the chords u and v that meet at the point, with ρ ≥ 0. That is what
//! makes convex points give a convex curve. ρ is built from ratios of areas, so it is the same in
//! any units.

use std::ops::RangeInclusive;

use super::metric::Metric;
use super::run::{Chord, Run, Side};
use crate::curve::Point;

/// A unit tangent, and how it lies to the chords beside it.
#[derive(Clone, Copy, Debug)]
pub struct Tangent {
    pub direction: Point,
    /// The sine of the turn from the arriving chord to the tangent.
    pub sine_in: Option<f64>,
    /// The sine of the turn from the tangent to the leaving chord.
    pub sine_out: Option<f64>,
    pub source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    Estimate,
    /// The chord itself, where no one tangent can serve both spans.
    Corner,
    Slope,
    Vector,
}

impl Tangent {
    pub fn is_given(&self) -> bool {
        matches!(self.source, Source::Slope | Source::Vector)
    }

    /// The sines on the sides that there are.
    pub fn sines(&self) -> impl Iterator<Item = f64> {
        self.sine_in.into_iter().chain(self.sine_out)
    }

    fn along(chord: &Chord, source: Source) -> Self {
        Self {
            direction: chord.direction,
            sine_in: Some(0.0),
            sine_out: Some(0.0),
            source,
        }
    }

    /// How far along the tangent a cubic across `chord` would reach, at the speed of that chord.
    pub fn speed(&self, chord: &Chord, metric: Option<&Metric>) -> f64 {
        let by_x = chord.vector.x / self.direction.x;
        if self.source == Source::Slope && by_x > 0.0 {
            return by_x;
        }
        let Some(metric) = metric else {
            return chord.length;
        };
        let (slack, cap) = if self.is_given() {
            (2.0, 1.0)
        } else {
            (1.0, 1.25)
        };
        // The cap stops a short chord between long ones from being overshot and doubled back on.
        (slack * metric.matching(chord, self.direction)).min(cap * chord.length)
    }
}

/// The tangent at node `k`, which may use the nodes in `view`. The run has at least two nodes.
fn at(run: &Run, k: usize, view: RangeInclusive<usize>, side: Side) -> Tangent {
    let chords = run.chords();
    let (before, after) = (k.checked_sub(1).map(|k| &chords[k]), chords.get(k));
    let given = |direction: Point, source| Tangent {
        direction,
        sine_in: before.map(|chord| chord.sine_to(direction)),
        sine_out: after.map(|chord| -chord.sine_to(direction)),
        source,
    };
    let node = run.node(k);
    if let Some(vector) = node.tangent.filter(|vector| vector.length() > 0.0) {
        return given(vector / vector.length(), Source::Vector);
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
            Source::Slope,
        );
    }
    match (before, after) {
        (Some(_), Some(_)) => between(run, k, view, side),
        _ => at_end(run, k),
    }
}

/// The tangent at node `k` from the three nodes on either side of it.
pub fn near(run: &Run, k: usize, side: Side) -> Tangent {
    let find = || at(run, k, k.saturating_sub(3)..=run.last().min(k + 3), side);
    match *run.tangents[k].get_or_init(find) {
        Tangent {
            source: Source::Corner,
            ..
        } => find(),
        tangent => tangent,
    }
}

fn between(run: &Run, k: usize, view: RangeInclusive<usize>, side: Side) -> Tangent {
    let (u, v) = (&run.chords()[k - 1], &run.chords()[k]);
    let turn = |k: usize| run.turn(k).filter(|_| k > *view.start() && k < *view.end());
    let sine = run.turn(k).unwrap_or(0.0);
    let straight = [k - 1, k + 1].map(|k| turn(k) == Some(0.0));
    let reverses = sine == 0.0 && u.direction.dot(v.direction) < 0.0;
    if reverses || (sine != 0.0 && straight == [true, true]) {
        return Tangent::along(if side == Side::Arriving { u } else { v }, Source::Corner);
    }
    // The shares of the two directions. Either may be far too small to find as 1 less the other.
    let [of_u, of_v] = match straight {
        _ if sine == 0.0 && v.length > u.length => [0.0, 1.0],
        _ if sine == 0.0 => [1.0, 0.0],
        [true, _] => [1.0, 0.0],
        [_, true] => [0.0, 1.0],
        _ => match Areas::new(run, view).ratio(k) * (v.length / u.length) {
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
        source: Source::Estimate,
    }
}

/// At an open end the tangent leans away from the next one, so the end span has no inflection.
fn at_end(run: &Run, k: usize) -> Tangent {
    let leaving = k == 0;
    let (chord_index, next, side) = if leaving {
        (0, 1, Side::Arriving)
    } else {
        (k - 1, k - 1, Side::Leaving)
    };
    let chord = &run.chords()[chord_index];
    let other = run.node(next);
    if run.last() == 1 && other.slope.is_none() && other.tangent.is_none_or(|t| t.length() == 0.0) {
        return Tangent::along(chord, Source::Estimate);
    }
    let inner = near(run, next, side);
    let inner_sine = if leaving {
        inner.sine_in
    } else {
        inner.sine_out
    }
    .unwrap_or(0.0);
    if inner_sine == 0.0 {
        return Tangent::along(chord, Source::Estimate);
    }
    // A parabola's tangent is its chord less half of its other tangent.
    let parabola =
        0.5 * inner.speed(chord, Metric::round(run, chord_index).as_ref()) / chord.length;
    // Leaning further would take the end of a table back in x.
    let conic = trust(conic_lean(run, k, &inner), parabola)
        .min(1.8 * parabola)
        .min(0.95);
    let lean = parabola + evenness(run, k) * (conic - parabola);
    let vector = chord.direction - inner.direction * lean;
    let length = vector.length();
    let sine = Some(lean * inner_sine / length);
    Tangent {
        direction: vector / length,
        sine_in: sine.filter(|_| !leaving),
        sine_out: sine.filter(|_| leaving),
        source: Source::Estimate,
    }
}

/// From 0 to 1, how evenly the polygon bends at the three nodes next to end `k`. Where it straightens
/// or turns the other way, a conic carried on to the end would curl into a hook.
fn evenness(run: &Run, k: usize) -> f64 {
    let count = run.last().min(4);
    let first = if k == 0 { 0 } else { k - count };
    let chords = &run.chords()[first..first + count];
    let Some(metric) = Metric::of(chords) else {
        return 0.0;
    };
    let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
    for pair in chords.windows(2) {
        let [a, b] = [pair[0].vector, pair[1].vector];
        let [length_a, length_b] = [a, b].map(|vector| metric.length(vector));
        let bend = (a / length_a / chords[0].length).cross(b / length_b / chords[0].length)
            / (length_a + length_b);
        (low, high) = (low.min(bend), high.max(bend));
    }
    let evenness = 6.0 * (low / high).min(high / low);
    if evenness > 0.0 {
        evenness.min(1.0)
    } else {
        0.0
    }
}

/// The lean at end `k` of the conic through the last three nodes with the inner two's tangents.
fn conic_lean(run: &Run, k: usize, inner: &Tangent) -> Option<f64> {
    if run.last() < 3 {
        return None;
    }
    let (second, third, view, side) = match k {
        0 => (1, 2, 0..=run.last().min(4), Side::Arriving),
        _ => (k - 1, k - 2, k.saturating_sub(4)..=k, Side::Leaving),
    };
    let (t1, t2) = (inner.direction, at(run, third, view, side).direction);
    // Mirror a last point into a first one; only the tangents' lines matter.
    let (t1, t2) = if k == 0 { (t1, t2) } else { (-t1, -t2) };
    let [p0, p1, p2] = [k, second, third].map(|k| run.position(k));
    let scale = (p1 - p0).length();
    let (u, v) = ((p1 - p0) / scale, (p2 - p1) / scale);
    let w = -(u + v);
    // Each tangent is a mix of the two sides of the triangle that meet it, and by Ceva's theorem
    // the three ratios multiply to 1.
    let (at_1, at_2) = (u.cross(t1) / t1.cross(v), v.cross(t2) / t2.cross(w));
    let t0 = w * (at_1 * at_2) + u;
    (at_1 > 0.0 && at_2 > 0.0).then(|| t0.cross(u) / t0.cross(t1))
}

/// Takes a conic's value where it roughly agrees with a safe one, fading to that where it does not.
/// The conic through noisy or nearly collinear points can be wild.
fn trust(conic: Option<f64>, safe: f64) -> f64 {
    let Some(conic) = conic.filter(|conic| conic.is_normal() && *conic > 0.0) else {
        return safe;
    };
    let octaves = (conic / safe).log2();
    let weight = (3.0 - octaves.abs()).clamp(0.0, 1.0);
    if weight == 0.0 {
        safe
    } else {
        safe * (weight * octaves).exp2()
    }
}

/// The areas of triangles of nodes.
struct Areas<'a> {
    run: &'a Run,
    view: RangeInclusive<usize>,
    scale: f64,
}

impl<'a> Areas<'a> {
    fn new(run: &'a Run, view: RangeInclusive<usize>) -> Self {
        let scale = run.chords()[*view.start()].length;
        Self { run, view, scale }
    }

    /// Twice the signed area of a triangle, summed from chords so that thin ones keep their digits.
    /// With `unsigned`, no part of the sum cancels another.
    fn of(&self, [a, b, c]: [usize; 3], unsigned: bool) -> f64 {
        let (first, last) = (a.min(b).min(c), a.max(b).max(c));
        let middle = a + b + c - first - last;
        let chords = self.run.chords();
        let mut sum = 0.0;
        for early in &chords[first..middle] {
            for late in &chords[middle..last] {
                let part = (early.vector / self.scale).cross(late.vector / self.scale);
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
            let turns = [1, 2, 3].map(|j| self.run.turn(from + j).unwrap_or(0.0));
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
            // The same as the conic until the polygon has turned right round, and never wild.
            2 => ([k - 2, k + 2], self.conic(k, [k - 2, k + 2], true)),
            _ => ([k - 3, k - 2], self.by_spacing(k)),
        };
        // A loop of three or four points comes round to the same ones, which settle no conic.
        let [x, y] = others;
        let distinct = [k - 1, k + 1, y]
            .iter()
            .all(|other| self.run.position(*other) != self.run.position(x));
        trust(distinct.then(|| self.conic(k, others, false)), safe)
    }

    /// ρ of the parabola through three nodes, moved towards the side that bends less. The cube root
    /// is that of affine arc length, and takes the tangent on to a run as the run becomes straight.
    fn by_spacing(&self, k: usize) -> f64 {
        let (first, last) = (*self.view.start(), *self.view.end());
        let chords = self.run.chords();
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
