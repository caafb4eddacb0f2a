//! How an analytic curve behaves as it nears a place from one side.

use super::analytic::Analytic;
use crate::curve::{Axis, Point};

const AXES: [Axis; 2] = [Axis::X, Axis::Y];
/// Each sample is this many times nearer than the one before.
const RATIO: f64 = 4.0;
/// The verdict rests on this many of the last steps.
const LAST_STEPS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trend {
    Settles,
    /// It swings for ever, as sin(1/x) does.
    Wanders,
    /// It has no value there.
    Absent,
    Unbounded,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Approach {
    pub trend: Trend,
    /// The nearest t at which its value can be trusted.
    pub t: f64,
    /// How far from its limit it may still be there.
    pub slack: Point,
    /// Whether rounding spoils the values that are nearer.
    pub is_noisy: bool,
}

impl Approach {
    /// Walks from `room` away towards `edge`, which is within `width` of the place, in steps that shrink
    /// by a constant ratio. `extent` is about how far the whole curve travels.
    pub fn of(curve: &dyn Analytic, edge: f64, room: f64, width: f64, extent: Point) -> Self {
        let nearest = (8.0 * width).min(room.abs() / 1024.0);
        let distances = std::iter::successors(Some(room), |distance| Some(distance / RATIO))
            .take_while(|distance| distance.abs() >= nearest && *distance != 0.0)
            .take(40);
        let (mut points, mut t, mut error) = (Vec::<Point>::new(), edge, Point::ZERO);
        let (mut is_noisy, mut overflows) = (false, false);
        for distance in distances {
            let (point, new_error) = curve.rounded_point(edge + distance);
            // Once a growing error is a fair share of a step, nearer values tell less and not more.
            let is_spoilt = |last: &Point, axis: Axis| {
                let (new, step) = (new_error.along(axis), (point - *last).along(axis).abs());
                new == f64::INFINITY
                    || new > 2.0 * error.along(axis)
                        && new > 0.05 * step
                        && new > 1e-11 * (extent.along(axis) + last.along(axis).abs())
            };
            is_noisy = (points.last()).is_some_and(|last| AXES.iter().any(|&a| is_spoilt(last, a)));
            overflows = point.x.is_infinite() || point.y.is_infinite();
            if is_noisy || !point.is_finite() {
                break;
            }
            points.push(point);
            (t, error) = (edge + distance, new_error);
        }
        if points.is_empty() {
            return Self {
                trend: Trend::Absent,
                t: edge,
                slack: Point::ZERO,
                is_noisy: false,
            };
        }
        let [(x_trend, x_slack), (y_trend, y_slack)] = AXES.map(|axis| {
            let values: Vec<f64> = points.iter().map(|point| point.along(axis)).collect();
            let size = extent.along(axis).max(1e-3 * values[0].abs());
            trend(&values, size, is_noisy || overflows)
        });
        let trend = [Trend::Unbounded, Trend::Wanders]
            .into_iter()
            .find(|worst| [x_trend, y_trend].contains(worst));
        Self {
            trend: trend.unwrap_or(Trend::Settles),
            t: match is_noisy || !curve.point(edge).is_finite() {
                true => t,
                false => edge,
            },
            slack: Point::new(x_slack, y_slack) + error.max(Point::ZERO),
            is_noisy,
        }
    }
}

/// The trend of one coordinate, and how much farther it may move. With a limit it moves less at each
/// step. With a pole it does not: even a logarithm takes equal steps.
fn trend(values: &[f64], size: f64, is_cut_short: bool) -> (Trend, f64) {
    let last = &values[values.len().saturating_sub(LAST_STEPS + 1)..];
    let steps: Vec<f64> = last.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let ratios: Vec<f64> = steps.windows(2).map(|pair| pair[1] / pair[0]).collect();
    let step = steps.last().map_or(0.0, |step| step.abs());
    let longest = steps.iter().fold(0.0, |most, step| step.abs().max(most));

    let needed = if is_cut_short { 1 } else { 3 };
    let steady = ratios.iter().rev().take_while(|&&ratio| ratio >= 0.9);
    let keeps_pace = steady.clone().count() >= needed && steady.clone().any(|&ratio| ratio > 0.995);
    if keeps_pace && step > 1e-9 * size {
        return (Trend::Unbounded, 0.0);
    }
    let swings = ratios.iter().filter(|&&ratio| ratio < 0.0).count() >= 2;
    let lately = steps.iter().rev().take(3);
    if swings && lately.fold(0.0, |most, step| step.abs().max(most)) > 0.01 * size {
        let grows = longest > 1e6 * size;
        return ([Trend::Wanders, Trend::Unbounded][usize::from(grows)], 0.0);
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

/// How far from `edge`, up to `room`, rounding spoils the second derivative.
pub(super) fn haze(curve: &dyn Analytic, edge: f64, room: f64, extent: Point) -> f64 {
    let is_spoilt = |distance: f64| {
        let (jet, errors) = curve.rounded_jet(edge + distance.copysign(room));
        let allowed = (jet[2].abs() + extent + jet[0].abs()) * 1e-6;
        errors[2].x > allowed.x || errors[2].y > allowed.y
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
    clear
}
