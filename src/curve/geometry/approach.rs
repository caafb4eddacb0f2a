//! How an analytic curve, or one of its derivatives, behaves as it nears a place from one side.

use super::analytic::Analytic;
use crate::curve::numeric::lists::differences;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::{Axis, Point};

pub(super) const AXES: [Axis; 2] = [Axis::X, Axis::Y];
/// A place is approached from no farther than this.
pub(super) const MOST_ROOM: f64 = 0.06;
/// Each sample is this many times nearer than the one before.
const RATIO: f64 = 4.0;
/// The verdict rests on this many of the last steps.
const LAST_STEPS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trend {
    Settles,
    /// It swings for ever, as sin(1/x) does.
    Wanders,
    /// It swings ever wider, as sin(1/x)/x does.
    Flails,
    /// It has no value there.
    Absent,
    Unbounded,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Approach {
    /// The trends of x and of y.
    pub trends: [Trend; 2],
    /// The nearest t at which its value can be trusted.
    pub t: f64,
    /// How far from its limit it may still be there.
    pub slack: Point,
    /// Whether rounding spoils the values that are nearer.
    pub is_noisy: bool,
}

/// The distance, with its sign, from which to approach `edge` if the curve is smooth as far as `limit`.
pub(super) fn room(edge: f64, limit: f64) -> f64 {
    ((limit - edge) / 3.0).clamp(-MOST_ROOM, MOST_ROOM)
}

impl Approach {
    /// Walks from `room` away towards `edge`, which is within `width` of the place, in steps that shrink
    /// by a constant ratio.
    pub fn of(f: &dyn Fn(f64) -> Rounded<Point>, edge: f64, room: f64, width: f64) -> Self {
        let nearest = (8.0 * width).min(room.abs() / 1024.0);
        let distances = std::iter::successors(Some(room), |distance| Some(distance / RATIO))
            .take_while(|distance| distance.abs() >= nearest && *distance != 0.0)
            .take(40);
        let (mut samples, mut t) = (Vec::<Rounded<Point>>::new(), edge);
        let (mut is_noisy, mut overflows) = (false, false);
        for distance in distances {
            let next = f(edge + distance);
            let spoils = |last: &Rounded<Point>| {
                (AXES.iter()).any(|&axis| is_spoilt(last.along(axis), next.along(axis)))
            };
            is_noisy = samples.last().is_some_and(spoils);
            overflows = next.value.x.is_infinite() || next.value.y.is_infinite();
            // Far out, the values may overflow for reasons that have nothing to do with this place.
            if overflows && samples.is_empty() {
                continue;
            }
            if is_noisy || !next.value.is_finite() {
                break;
            }
            samples.push(next);
            t = edge + distance;
        }
        let Some(last) = samples.last() else {
            return Self {
                trends: [Trend::Absent; 2],
                t: edge,
                slack: Point::ZERO,
                is_noisy: false,
            };
        };
        let [(x_trend, x_slack), (y_trend, y_slack)] = AXES.map(|axis| {
            let values: Vec<f64> = samples.iter().map(|f| f.value.along(axis)).collect();
            let is_wavy = || is_wavy(&|t| f(t).along(axis), edge, t);
            trend(
                &values,
                last.error.along(axis),
                is_noisy || overflows,
                &is_wavy,
            )
        });
        Self {
            trends: [x_trend, y_trend],
            t: match is_noisy || !f(edge).value.is_finite() {
                true => t,
                false => edge,
            },
            slack: Point::new(x_slack, y_slack) + last.error,
            is_noisy,
        }
    }
}

/// Once a growing error is a fair share of a step, nearer values tell less and not more.
fn is_spoilt(last: Rounded, next: Rounded) -> bool {
    next.error == f64::INFINITY
        || next.error > 2.0 * last.error
            && next.error > 0.05 * (next.value - last.value).abs()
            && next.error > 1e-11 * last.value.abs()
}

/// Whether `f` rises and falls within the step that reached `t` on the way to `edge`. The steps alone
/// may fall on fast waves in any order.
fn is_wavy(f: &dyn Fn(f64) -> Rounded, edge: f64, t: f64) -> bool {
    let place = |nth: u8| edge + (t - edge) * RATIO.powf(f64::from(nth) / 16.0);
    let values: Vec<Rounded> = (0..=16).map(|nth| f(place(nth))).collect();
    let steps = differences(&values);
    let mut rises: Vec<bool> = (steps.filter(|step| step.has_sign()))
        .map(|step| step.value > 0.0)
        .collect();
    rises.dedup();
    rises.len() > 2
}

/// The trend of one coordinate, and how much farther it may move. With a limit it moves less at each
/// step. With a pole it does not: even a logarithm takes equal steps.
fn trend(
    values: &[f64],
    error: f64,
    is_cut_short: bool,
    is_wavy: &dyn Fn() -> bool,
) -> (Trend, f64) {
    let steps: Vec<f64> = differences(values).collect();
    let (earlier, last) = steps.split_at(steps.len().saturating_sub(LAST_STEPS));
    let ratios: Vec<f64> = last.windows(2).map(|pair| pair[1] / pair[0]).collect();
    let step = last.last().map_or(0.0, |step| step.abs());
    let noise = 8.0 * error + 1e-13 * values[values.len() - 1].abs();

    let needed = if is_cut_short { 1 } else { 3 };
    let steady = ratios.iter().rev().take_while(|&&ratio| ratio >= 0.9);
    let keeps_pace = steady.clone().count() >= needed && steady.clone().any(|&ratio| ratio > 0.995);
    if keeps_pace && step > noise && !is_wavy() {
        return (Trend::Unbounded, 0.0);
    }
    let longest = |steps: &[f64]| {
        let latest = steps.iter().rev().take(LAST_STEPS);
        latest.fold(0.0, |most, step| step.abs().max(most))
    };
    let swings = ratios.iter().filter(|&&ratio| ratio < 0.0).count() >= 2;
    let (before, lately) = match earlier.len() >= 3 {
        true => (longest(earlier), longest(last)),
        false => (
            longest(&last[..last.len() / 2]),
            longest(&last[last.len() / 2..]),
        ),
    };
    if lately > noise && lately > 0.15 * before && (swings || is_wavy()) {
        let grows = lately > 100.0 * before;
        return ([Trend::Wanders, Trend::Flails][usize::from(grows)], 0.0);
    }
    // The steps still to come are taken to be a geometric series.
    let ratio = (ratios.last()).map_or(0.0, |ratio| ratio.abs().min(0.99));
    let tail = if step == 0.0 {
        0.0
    } else {
        ratio / (1.0 - ratio)
    };
    (Trend::Settles, step * tail.max(1.0))
}

/// How far from `edge`, up to `room`, rounding spoils the second derivative. The join is `width` wide.
pub(super) fn haze(curve: &dyn Analytic, edge: f64, room: f64, width: f64) -> f64 {
    let is_spoilt = |distance: f64| {
        let at =
            |order: usize, distance: f64| curve.rounded_by_t(order, edge + distance.copysign(room));
        let [point, first, second] = [0, 1, 2].map(|order| at(order, distance));
        let size = point.value.abs() + first.value.abs() + second.value.abs();
        // An error that is no smaller a little farther off has nothing to do with this place.
        let farther = at(2, (64.0 * (distance + width)).min(room.abs() * 3.0)).error;
        AXES.iter().any(|&axis| {
            let error = second.error.along(axis);
            error == f64::INFINITY
                || error > 1e-6 * size.along(axis) && error > 2.0 * farther.along(axis)
        })
    };
    let (mut clear, mut distance) = (0.0, 1e-13);
    // Most joins are corners, beside which nothing is lost.
    if [1e-13, 1e-9].into_iter().any(is_spoilt) {
        while distance < room.abs() {
            if is_spoilt(distance) {
                clear = (2.0 * distance).min(room.abs());
            } else if distance > 1e-9 {
                break;
            }
            distance *= 2.0;
        }
    }
    // Where the second derivative truly swings, nothing can be carried on from farther off.
    let swings = || {
        let trends = Approach::of(&|t| curve.rounded_by_t(2, t), edge, room, width).trends;
        trends.contains(&Trend::Wanders) || trends.contains(&Trend::Flails)
    };
    if clear > 0.0 && swings() { 0.0 } else { clear }
}
