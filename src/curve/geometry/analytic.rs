//! Spans that are known only through a function of t, such as a formula that someone has typed.

use std::any::Any;
use std::fmt;
use std::ops::BitOr;
use std::sync::OnceLock;

use super::survey::{Singularity, SingularityKind, Survey};
use crate::curve::Point;

/// A curve as a function of t from 0 to 1. Where it has no value, a coordinate is not finite.
pub trait Analytic: Any + Send + Sync + fmt::Debug {
    /// The position, and its first and second derivatives by t.
    fn jet(&self, t: f64) -> [Point; 3];

    /// The position alone.
    fn point(&self, t: f64) -> Point {
        self.jet(t)[0]
    }

    /// What it may do between two values of t. A stretch that is not calm is halved, and each half is
    /// asked about in turn.
    fn behaviour(&self, from: f64, to: f64) -> Behaviour;

    /// About how many operations one position takes, which limits how finely it is surveyed.
    fn cost(&self) -> usize {
        1
    }

    /// Whether `other` is of the same type, and is the same curve.
    fn equals(&self, other: &dyn Any) -> bool;
}

/// What a function may do on a stretch. The default is calm: smooth, and shown well by a few samples.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Behaviour {
    /// It may hide a wave or a spike between a few samples.
    pub is_busy: bool,
    /// It may have a corner, a jump, a pole or an edge of its domain.
    pub may_break: bool,
}

impl BitOr for Behaviour {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            is_busy: self.is_busy || other.is_busy,
            may_break: self.may_break || other.may_break,
        }
    }
}

/// An [`Analytic`] curve, with what is found out about it the first time that it is needed.
#[derive(Debug)]
pub struct Surveyed {
    /// The place from which the curve's positions are measured.
    pub origin: Point,
    /// The position that the span starts at, measured from there.
    pub first: Point,
    curve: Box<dyn Analytic>,
    survey: OnceLock<Survey>,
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
        };
        surveyed.first = surveyed.end(0.0);
        surveyed
    }

    pub fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(&*self.curve))
    }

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

    /// The first and second derivatives at t.
    pub fn derivatives(&self, t: f64) -> [Point; 2] {
        let [point, first, second] = self.curve.jet(t);
        match self.bridge_at(t) {
            Some(bridge) if bridge.is_noisy || !point.is_finite() => {
                let (from, to) = bridge.clear_sides();
                let [before, after] = [from, to].map(|t| self.curve.jet(t));
                [1, 2].map(|order| before[order].lerp(after[order], 0.5))
            }
            _ => [first, second],
        }
    }

    fn bridge_at(&self, t: f64) -> Option<&Singularity> {
        let all = &self.survey().singularities;
        let next = all.get(all.partition_point(|singularity| singularity.to < t))?;
        (next.from <= t && next.kind == SingularityKind::Join).then_some(next)
    }
}
