//! An analytic curve together with its survey, which mends the places where its formula only seems to fail.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Mutex, OnceLock};

use super::analytic::Analytic;
use super::survey::{Singularity, SingularityKind, Survey};
use crate::curve::Point;
use crate::curve::numeric::quadrature::Integral;
use crate::curve::numeric::roots::SignRuns;
use crate::curve::numeric::rounded::{Rounded, simplest_near};

/// An [`Analytic`] curve, with what is found out about it the first time that it is needed.
#[derive(Debug)]
pub struct Surveyed {
    /// The place from which the curve's positions are measured.
    pub origin: Point,
    /// The position that the span starts at, measured from there.
    pub first: Point,
    pub curve: Box<dyn Analytic>,
    /// Where x rises, where y rises, and where it turns left.
    pub signs: [OnceLock<Box<Signs>>; 3],
    /// The derivatives at corners and edges, by the bits of their t and by their order. A curve that reads
    /// another asks for each of them many times.
    pub(super) limits: Mutex<BTreeMap<(u64, usize), Point>>,
    survey: OnceLock<Survey>,
    extent: OnceLock<Point>,
    areas: OnceLock<Box<[OnceLock<Integral>]>>,
}

/// What a search for the sign of some derivative has found. All its places are values of t.
#[derive(Debug, Default)]
pub struct Signs {
    pub runs: SignRuns,
    /// Each smooth change of sign, with the curve's variable there, which on a wide range is far finer than t.
    pub changes: Vec<(f64, f64)>,
    /// Where there was more detail than the search could follow.
    pub unresolved: Option<Range<f64>>,
    /// Where rounding may hide a change, or hides just where one is.
    pub blurred: Option<Range<f64>>,
}

impl PartialEq for Surveyed {
    fn eq(&self, other: &Self) -> bool {
        self.origin == other.origin && self.curve.equals(&*other.curve)
    }
}

/// A place that stands for all the numbers that would round to it.
pub fn to_the_last_digit(value: f64) -> Rounded {
    let error = 2.0 * f64::EPSILON * value.abs() + f64::MIN_POSITIVE;
    Rounded { value, error }
}

impl Surveyed {
    pub fn new(origin: Point, curve: impl Analytic) -> Self {
        let mut surveyed = Self {
            origin,
            first: Point::ZERO,
            curve: Box::new(curve),
            signs: Default::default(),
            limits: Mutex::default(),
            survey: OnceLock::new(),
            extent: OnceLock::new(),
            areas: OnceLock::new(),
        };
        surveyed.first = surveyed.end(0.0);
        surveyed
    }

    pub fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(&*self.curve))
    }

    /// Twelve positions, away from the round values of t where poles tend to be. They are uneven, so that
    /// they do not all fall on the same part of a wave.
    pub fn probes(&self) -> impl Iterator<Item = Point> {
        let place = |step: f64| (step + 0.2 + 0.6 * (0.357 + 0.618_034 * step).fract()) / 12.0;
        (0..12).map(move |step| self.curve.point(place(f64::from(step))))
    }

    /// About how far the curve travels in each coordinate, leaving out its poles.
    pub fn extent(&self) -> Point {
        *self.extent.get_or_init(|| {
            let points: Vec<Point> = self.probes().filter(|point| point.is_finite()).collect();
            let legs = points.windows(2).map(|pair| (pair[1] - pair[0]).abs());
            legs.fold(Point::ZERO, |sum, leg| sum + leg)
        })
    }

    /// A place to keep the area under the stretch that starts at each cut.
    pub fn areas(&self) -> &[OnceLock<Integral>] {
        let cuts = &self.survey().cuts;
        (self.areas).get_or_init(|| cuts.iter().map(|_| OnceLock::new()).collect())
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
        let mut candidates = [t].into_iter().chain(nearest).map(|t| self.point(t));
        candidates.find(|end| end.is_finite()).unwrap_or(point)
    }

    /// The position at t. Where the function only seems to fail, as sin(x)/x does at 0, it is the limit.
    #[inline]
    pub fn point(&self, t: f64) -> Point {
        match self.singularity_at(t) {
            None => self.curve.point(t),
            Some(near) => self.point_beside(near, t).value,
        }
    }

    /// The position at a t in or beside a singularity, and how far that may be from the limit there.
    pub fn point_beside(&self, near: &Singularity, t: f64) -> Rounded<Point> {
        let own = self.curve.rounded_by_t(0, t);
        // An uncertain place can make the bound on xˣ far wider than the curve's true spread there.
        let settled = |t: f64| {
            let found = self.settled(near, self.place_at(t))?;
            let sides = [-8.0, 8.0].map(|steps| {
                self.curve
                    .point((t + steps * self.reach(t).max(1e-18)).clamp(0.0, 1.0))
            });
            let spread = (sides.iter()).fold(own.error, |most, side| {
                most.max((*side - found.value).abs())
            });
            let error = Point::new(found.error.x.min(spread.x), found.error.y.min(spread.y));
            Some(Rounded { error, ..found })
        };
        match near.kind {
            SingularityKind::Gap => self.edge_at(near, t).and_then(settled).unwrap_or(own),
            SingularityKind::Join if !near.is_crowd() => {
                let (from, to) = near.sides();
                let share = if from < to {
                    ((t - from) / (to - from)).clamp(0.0, 1.0)
                } else {
                    0.0
                };
                let bridge = Rounded {
                    value: self.curve.point(from).lerp(self.curve.point(to), share),
                    error: near.slack * 4.0,
                };
                let bridge = if near.is_noisy {
                    bridge
                } else {
                    bridge.without_noise()
                };
                // A value at one lone point is no part of the curve.
                let is_limit = |found: &Rounded<Point>| {
                    let miss = (found.value - bridge.value).abs() - bridge.error - found.error;
                    miss.x <= 0.0 && miss.y <= 0.0
                };
                let at_place = (t == near.place()).then(|| settled(t).filter(is_limit));
                let needs_bridge = near.is_noisy || !own.value.is_finite();
                (at_place.flatten()).unwrap_or(if needs_bridge { bridge } else { own })
            }
            _ => own,
        }
    }

    /// The position at a place that is not quite certain, unless rounding has spoilt it.
    fn settled(&self, near: &Singularity, at: Rounded) -> Option<Rounded<Point>> {
        let found = self.curve.rounded(0, at);
        let is_spoilt = found.error.x > near.slack.x || found.error.y > near.slack.y;
        (found.is_finite() && !(near.is_noisy && is_spoilt)).then_some(found)
    }

    /// The y at a value of the variable, whose t is given too. Going by way of t would round the variable.
    pub fn height(&self, variable: f64, t: f64) -> f64 {
        let y = match self.singularity_at(t) {
            Some(near) if matches!(near.kind, SingularityKind::Join | SingularityKind::Gap) => {
                let found = self.settled(near, to_the_last_digit(variable));
                let plain = self.curve.derivative(0, variable);
                match found {
                    Some(found) => found.value.y,
                    None if plain.is_finite() && !near.is_noisy => plain.y,
                    None => self.point(t).y,
                }
            }
            _ => self.curve.derivative(0, variable).y,
        };
        self.origin.y + y
    }

    /// The singularity that holds t, or that t misses by a rounding error.
    #[inline]
    pub fn singularity_at(&self, t: f64) -> Option<&Singularity> {
        let all = &self.survey().singularities;
        if all.is_empty() {
            return None;
        }
        let slack = self.curve.resolution(t);
        let next = all.get(all.partition_point(|near| near.to < t - slack))?;
        // A pole touches the gap beside it, and says more.
        let pole = Singularity::covering(all, t).filter(|near| near.kind == SingularityKind::Pole);
        pole.or((next.from <= t + slack).then_some(next))
    }

    /// The edge of a gap that is at t, as far as rounding can tell.
    pub fn edge_at(&self, gap: &Singularity, t: f64) -> Option<f64> {
        let is_here = |edge: &f64| (t - edge).abs() <= self.curve.resolution(t);
        let edges = [gap.from, gap.to].into_iter();
        edges
            .filter(|edge| 0.0 < *edge && *edge < 1.0)
            .find(is_here)
    }

    /// How far from t the singularity that was found there may truly be.
    fn reach(&self, t: f64) -> f64 {
        let width = self.singularity_at(t).map(|near| near.to - near.from);
        2.0 * self.curve.resolution(t) + width.filter(|width| *width < 1e-12).unwrap_or(0.0)
    }

    /// The variable at a singularity or an edge that was found at t.
    pub fn place_at(&self, t: f64) -> Rounded {
        let width = self.curve.width();
        Rounded {
            value: self.round_off(t, self.curve.variable(t), width),
            error: 2.0 * self.reach(t) * width + f64::MIN_POSITIVE,
        }
    }

    /// Rounds away what the search cannot tell of the place at t, so that the corner of abs(x) is at 0.
    /// The place is named by a `value` that changes by `scale` along the curve.
    pub fn round_off(&self, t: f64, value: f64, scale: f64) -> f64 {
        if t == 0.0 || t == 1.0 {
            return value;
        }
        let within = |reach: f64| simplest_near(value, reach * scale + f64::EPSILON * value.abs());
        let near = self
            .singularity_at(t)
            .filter(|near| near.kind != SingularityKind::Gap);
        let width = near.map_or(0.0, |near| near.to - near.from);
        // Noise hides just where a pole of 1/(x² − 2x + 1) is, but a far rounder number is no chance.
        let is_blurred =
            near.is_some_and(|pole| pole.kind == SingularityKind::Pole && pole.is_noisy);
        let is_round = width < 1e-4 && within(width / 2.0) == within(100.0 * width);
        match width > self.reach(t) && (is_blurred || is_round) {
            true => within(width / 2.0),
            false => within(self.reach(t)),
        }
    }
}
