//! An analytic curve together with its survey, which mends the places where its formula only seems to fail.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::analytic::Analytic;
use super::survey::{Singularity, SingularityKind, Survey};
use crate::curve::Point;

/// An [`Analytic`] curve, with what is found out about it the first time that it is needed.
#[derive(Debug)]
pub struct Surveyed {
    /// The place from which the curve's positions are measured.
    pub origin: Point,
    /// The position that the span starts at, measured from there.
    pub first: Point,
    curve: Box<dyn Analytic>,
    survey: OnceLock<Survey>,
    areas: OnceLock<Box<[OnceLock<f64>]>>,
}

impl PartialEq for Surveyed {
    fn eq(&self, other: &Self) -> bool {
        self.origin == other.origin && self.curve.equals(&*other.curve)
    }
}

impl Surveyed {
    pub fn new(origin: Point, curve: impl Analytic) -> Self {
        let mut surveyed = Self {
            origin,
            first: Point::ZERO,
            curve: Box::new(curve),
            survey: OnceLock::new(),
            areas: OnceLock::new(),
        };
        surveyed.first = surveyed.end(0.0);
        surveyed
    }

    pub fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(&*self.curve))
    }

    /// A place to keep the area under the stretch that starts at each landmark.
    pub fn areas(&self) -> &[OnceLock<f64>] {
        let landmarks = &self.survey().landmarks;
        (self.areas).get_or_init(|| landmarks.iter().map(|_| OnceLock::new()).collect())
    }

    #[cfg(feature = "stage")]
    pub fn cost(&self) -> usize {
        self.curve.cost()
    }

    /// The position at t = 0 or t = 1, or the nearest one that exists.
    pub fn end(&self, t: f64) -> Point {
        let point = self.curve.point(t);
        if point.is_finite() {
            return point;
        }
        let stretches = self.survey().smooth_stretches();
        let nearest = match t == 0.0 {
            true => stretches.first().map(|stretch| stretch.start),
            false => stretches.last().map(|stretch| stretch.end),
        };
        nearest.map_or(point, |t| self.curve.point(t))
    }

    /// The position at t. Where the function only seems to fail, as sin(x)/x does at 0, it is the limit.
    #[inline]
    pub fn point(&self, t: f64) -> Point {
        let point = self.curve.point(t);
        match self.bridge_at(t) {
            Some(bridge) if bridge.is_noisy || !point.is_finite() => {
                let (from, to) = bridge.sides();
                let share = if from < to {
                    (t - from) / (to - from)
                } else {
                    0.0
                };
                self.curve.point(from).lerp(self.curve.point(to), share)
            }
            _ => point,
        }
    }

    /// A graph's y at an x, whose t is given too.
    pub fn height(&self, x: f64, t: f64) -> f64 {
        let exact = self.curve.height(x);
        let y = match self.bridge_at(t) {
            Some(bridge) if bridge.is_noisy || exact.is_some_and(|y| !y.is_finite()) => None,
            _ => exact,
        };
        self.origin.y + y.unwrap_or_else(|| self.point(t).y)
    }

    /// The first and second derivatives at t. Beside a join, where rounding spoils them, they are
    /// carried on from the nearest place on that side where it does not.
    pub fn derivatives(&self, t: f64) -> [Point; 2] {
        let [point, first, second] = self.curve.jet(t);
        let hazy = self.haze_at(t);
        let Some(join) = hazy.or_else(|| self.bridge_at(t).filter(|_| !point.is_finite())) else {
            return [first, second];
        };
        let (before, after) = join.clear_sides();
        let [before, after] = [before, after].map(|side| {
            let [_, first, second] = self.curve.jet(side);
            [first + second * (t - side), second]
        });
        match t.total_cmp(&join.place()) {
            Ordering::Less => before,
            Ordering::Equal => [0, 1].map(|order| before[order].lerp(after[order], 0.5)),
            Ordering::Greater => after,
        }
    }

    /// The same derivatives as the formula gives them, and a bound on the rounding error in each.
    pub fn rounded_derivatives(&self, t: f64) -> [[Point; 2]; 2] {
        let (jet, errors) = self.curve.rounded_jet(t);
        [[jet[1], jet[2]], [errors[1], errors[2]]]
    }

    fn haze_at(&self, t: f64) -> Option<&Singularity> {
        let all = &self.survey().singularities;
        let next = all.get(all.partition_point(|join| join.to + join.haze < t))?;
        (next.haze > 0.0 && next.from - next.haze <= t).then_some(next)
    }

    fn bridge_at(&self, t: f64) -> Option<&Singularity> {
        Singularity::covering(&self.survey().singularities, t)
            .filter(|join| join.kind == SingularityKind::Join)
    }
}
