//! The shape of one span: where it rises, falls and bends.

use std::borrow::Borrow;
use std::ops::Range;

use crate::curve::geometry::bezier::Bezier;
use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::trig::{self, SineShare, Trig};
use crate::curve::numeric::bernstein::{self, Coefficients};
use crate::curve::numeric::lists::{differences, greatest_by, in_order, largest_size, least_by};
use crate::curve::numeric::roots::{self, SignRun, SignRuns};
use crate::curve::{Axis, Kind, Point, Span};

/// A derivative below this share of its span's size is rounding error.
pub(super) const NOISE: f64 = 1e-13;

impl Span {
    /// The t of each highest or lowest point strictly inside the span.
    pub fn extremes(&self) -> Vec<f64> {
        let poles = self.poles();
        let runs = self.runs(Axis::Y);
        roots::changes(&runs)
            .filter(|t| !poles.contains(t))
            .collect()
    }

    /// The t of each place strictly inside the span where it changes from turning one way to
    /// turning the other. [`Report`](crate::curve::Report) also finds those at the data points.
    pub fn inflections(&self) -> Vec<f64> {
        let (poles, bends) = (self.poles(), self.bends());
        let changes = roots::changes(&bends);
        changes.filter(|t| !self.parts_bends(*t, &poles)).collect()
    }

    /// The inflection that minimises ξ₁(x − x*)² + ξ₂(y − y*)², for `target` (x*, y*) and `weights`
    /// ξ. This is problem (16) of Liu, Wei, Liu and Yang (2016).
    pub fn nearest_inflection(&self, target: Point, weights: [f64; 2]) -> Option<f64> {
        let cost = |t: &f64| weighted_distance(self.point(*t), target, weights);
        least_by(self.inflections(), cost)
    }

    /// The t of each pinch: a point inside the span that every member of its family passes through.
    pub fn pinches(&self) -> Vec<f64> {
        let SpanFormula::Trig(trig) = &self.form else {
            return Vec::new();
        };
        let noise = NOISE * self.extent().y;
        let gap = |t: f64| {
            let (s, c) = trig::sin_cos(t);
            let [upper, lower] = trig.limits(s, c);
            upper[0] - lower[0]
        };
        // The slope of U − V changes sign at most once, so there is at most one pinch on each side.
        let sign = trig.a.signum();
        let turn = roots::minimise(0.0, 1.0, &|t| -sign * gap(t));
        let mut pinches: Vec<f64> =
            roots::changes(&roots::of_function(&[0.0, turn, 1.0], &|t| (gap(t), noise))).collect();
        if pinches.is_empty()
            && gap(turn).abs() <= noise
            && gap(0.0).abs().min(gap(1.0).abs()) > noise
        {
            pinches.push(turn);
        }
        pinches
    }

    /// Whether neither x nor y turns back.
    pub fn is_monotone(&self) -> bool {
        is_monotone([self])
    }

    /// Whether it goes on beyond a pole.
    pub(super) fn crosses_pole(&self) -> bool {
        self.poles()
            .into_iter()
            .any(|pole| !self.ends_at_pole(pole))
    }

    /// The farthest, in y, that it leaves the range of its two ends. Infinite if it has a pole.
    pub fn overshoot(&self) -> f64 {
        self.farthest_out(&self.runs(Axis::Y))
            .map_or(0.0, |(_, amount)| amount)
    }

    /// The t and the size of the overshoot, given y's runs.
    pub(super) fn farthest_out(&self, runs: &[SignRun]) -> Option<(f64, f64)> {
        if let Some(pole) = self.poles().first() {
            return Some((*pole, f64::INFINITY));
        }
        let turns = roots::changes(runs).map(|t| (t, self.excess(Axis::Y, t)));
        greatest_by(turns.filter(|turn| turn.1 > 0.0), |turn| turn.1)
    }

    /// How far a coordinate is outside the range of the ends. Negative inside it.
    fn excess(&self, axis: Axis, t: f64) -> f64 {
        // A formula may start so far away that an offset from there has lost its digits.
        if let SpanFormula::Analytic(_) = self.form {
            let [here, start, end] =
                [self.reported_point(t), self.start, self.end].map(|p| p.along(axis));
            return (here - start.max(end)).max(start.min(end) - here);
        }
        let (offset, rise) = (self.offset(t).along(axis), self.rise(axis));
        (offset - rise.max(0.0)).max(rise.min(0.0) - offset)
    }

    /// How far its end is beyond its start.
    fn rise(&self, axis: Axis) -> f64 {
        // A formula may have no value at t = 1.
        let rise = Some(self.offset(1.0).along(axis)).filter(|rise| rise.is_finite());
        rise.unwrap_or_else(|| (self.end - self.start).along(axis))
    }

    /// Where it runs against its chord, or lies outside the range of its ends, along these axes.
    pub(in crate::curve) fn breaks(&self, axes: impl Iterator<Item = Axis>) -> Vec<Range<f64>> {
        let mut breaks: Vec<Range<f64>> = Vec::new();
        for axis in axes {
            let runs = self.runs(axis);
            if roots::changes(&runs).next().is_none() && self.poles().is_empty() {
                continue;
            }
            let rise = self.rise(axis);
            for SignRun { from, to, positive } in runs {
                if rise == 0.0 || positive != (rise > 0.0) {
                    breaks.push(from..to);
                    continue;
                }
                // Going the chord's way, it may start short of the range and may end beyond it.
                let progress = |t: f64| self.offset(t).along(axis) / rise;
                let inset = 1e-9 * (to - from);
                if progress(from + inset) < 0.0 {
                    breaks.push(from..roots::bisect(from, to, &|t| progress(t) < 0.0));
                }
                if progress(to - inset) > 1.0 {
                    breaks.push(roots::bisect(from, to, &|t| progress(t) <= 1.0)..to);
                }
            }
        }
        breaks.sort_by(|a, b| a.start.total_cmp(&b.start));
        breaks.dedup_by(|next, kept| {
            let touches = next.start <= kept.end;
            if touches {
                kept.end = kept.end.max(next.end);
            }
            touches
        });
        breaks
    }

    /// The t of each place inside a piece where it stops and doubles back, given the runs of x and y.
    pub(super) fn cusps(&self, runs: &[SignRun], rises: &[SignRun]) -> Vec<f64> {
        if self.kind == Kind::Graph {
            return Vec::new();
        }
        let knots = self.beziers().iter().map(|piece| piece.from);
        let singularities = self.singularities().iter().map(|s| s.place());
        let joins: Vec<f64> = knots.chain(singularities).collect();
        let is_inside = |t: f64| joins.iter().all(|join| (join - t).abs() > 1e-9);
        let turns = roots::changes(runs).chain(roots::changes(rises));
        // (t³, t⁴) stops, but then goes on as before.
        let turns_back = |t: f64| {
            let [before, after] = [t - 1e-4, t + 1e-4].map(|t| self.tangent(t));
            before.dot(after) < 0.0
        };
        let is_cusp =
            |&t: &f64| is_inside(t) && self.stops_at(t, self.derivative(t)) && turns_back(t);
        let mut cusps = in_order(turns.filter(is_cusp));
        cusps.dedup_by(|a, b| *a - *b < 1e-9);
        cusps
    }

    /// Whether a bend that starts at t is parted from the one before, so that no inflection lies between.
    /// That is so at a pole, and at any break or corner of a formula.
    pub(in crate::curve) fn parts_bends(&self, t: f64, poles: &[f64]) -> bool {
        poles.contains(&t) || self.is_broken_at(t)
    }

    /// Where a coordinate rises and where it falls.
    pub(in crate::curve) fn runs(&self, axis: Axis) -> SignRuns {
        let mut runs = SignRuns::new();
        match &self.form {
            _ if self.kind == Kind::Graph && axis == Axis::X => {
                roots::extend(&mut runs, 0.0..1.0, true)
            }
            SpanFormula::Trig(trig) => runs = trig_runs(trig, 1),
            SpanFormula::Analytic(curve) => runs = curve.rises(axis).runs.clone(),
            SpanFormula::Beziers(pieces) => {
                let noise = NOISE * self.extent().along(axis);
                for piece in pieces {
                    let legs: Coefficients = piece.legs_along(axis).collect();
                    roots::of_polynomial(&legs, piece.from, piece.t(1.0), noise, &mut runs);
                }
            }
        }
        runs
    }

    /// Where it turns left (positive) and where right.
    pub(in crate::curve) fn bends(&self) -> SignRuns {
        let pieces = match &self.form {
            SpanFormula::Trig(trig) => return trig_runs(trig, 2),
            SpanFormula::Analytic(curve) => return curve.bends(self.kind).runs.clone(),
            SpanFormula::Beziers(pieces) => pieces,
        };
        let mut runs = SignRuns::new();
        let (extent, resolution) = (self.extent(), self.resolution());
        if extent.x == 0.0 || extent.y == 0.0 {
            return runs;
        }
        // Which way a curve turns does not depend on the scale of either axis.
        let blur = 10.0 * NOISE + resolution.x / extent.x + resolution.y / extent.y;
        for piece in pieces.iter().filter(|piece| piece.legs.len() > 1) {
            let (turning, size) = self.turning(piece, extent);
            let noise = size * (size * blur + NOISE);
            roots::of_polynomial(&turning, piece.from, piece.t(1.0), noise, &mut runs);
        }
        runs
    }

    /// The cross product of a piece's first two derivatives, up to a positive factor, and the size
    /// of its longest leg, with each axis in units of `extent`.
    fn turning(&self, piece: &Bezier, extent: Point) -> (Coefficients, f64) {
        let [xs, ys] = [Axis::X, Axis::Y].map(|axis| {
            let legs = piece.legs_along(axis);
            Coefficients::from_iter(legs.map(|leg| leg / extent.along(axis)))
        });
        let size = largest_size(xs.iter().chain(&ys).copied());
        let turning = match self.kind {
            Kind::Graph => differences(&ys).map(|bend| bend * size).collect(),
            Kind::Plane => {
                let [left, right] = [(&xs, &ys), (&ys, &xs)].map(|(legs, other)| {
                    bernstein::product(legs, &Coefficients::from_iter(differences(other)))
                });
                left.iter().zip(right).map(|(a, b)| a - b).collect()
            }
        };
        (turning, size)
    }

    /// How finely floating point can place the span's ends. A smaller bend is rounding and not shape,
    /// so that 0.1, 0.2, 0.3 is a line. It is capped at 0.2% of the span, or else a span only a few
    /// rounding errors wide would have no shape at all.
    pub(super) fn resolution(&self) -> Point {
        let (ulps, most) = (
            self.start.abs().max(self.end.abs()) * (8.0 * f64::EPSILON),
            self.extent() * 2e-3,
        );
        // Below about 1e-308 numbers lose digits, as a natural spline's do far along a flat run.
        Point::new(ulps.x.min(most.x), ulps.y.min(most.y)).max(Point::new(1e-310, 1e-310))
    }
}

/// Whether neither x nor y turns back along some spans. Their report reads the same runs, but this
/// stops at the first that is against another, and finds no places.
pub fn is_monotone(spans: impl IntoIterator<Item = impl Borrow<Span>>) -> bool {
    let mut rises = [None; 2];
    spans.into_iter().all(|span| {
        let span = span.borrow();
        let keeps_on = |axis: Axis| {
            let rises = &mut rises[axis as usize];
            (span.runs(axis).iter()).all(|run| *rises.get_or_insert(run.positive) == run.positive)
        };
        !span.crosses_pole() && [Axis::X, Axis::Y].into_iter().all(keeps_on)
    })
}

/// The runs of a derivative, on each side of any pole.
fn trig_runs(trig: &Trig, order: usize) -> SignRuns {
    let runs_on = |shares: &[f64]| {
        let f = |share: f64| trig.with_noise(SineShare(share).sin_cos(), order);
        let mut runs = roots::of_function(shares, &f);
        for run in &mut runs {
            (run.from, run.to) = (SineShare(run.from).t(), SineShare(run.to).t());
        }
        runs
    };
    let grid = trig.graded_shares(5.0, 6.0);
    let Some((pole, tangent)) = trig.pole().zip(trig.tangent_at_pole()) else {
        return runs_on(&grid);
    };
    let SineShare(at_pole) = SineShare::at_tangent(tangent);
    let room = at_pole.min(1.0 - at_pole);
    let mut runs = SignRuns::new();
    for side in [-1.0, 1.0] {
        let near = (1..10).map(|step| at_pole + side * room * 0.1_f64.powi(step));
        let is_on_side = |share: &f64| side * (share - at_pole) > 1e-10 * room;
        let shares = grid.iter().copied().chain(near).filter(is_on_side);
        let mut branch = runs_on(&in_order(shares));
        match (side < 0.0, branch.as_mut_slice()) {
            (true, [.., last]) => last.to = pole,
            (false, [first, ..]) => first.from = pole,
            _ => {}
        }
        runs.extend(branch);
    }
    runs
}

/// The square root of ξ₁(x − x*)² + ξ₂(y − y*)², which problem (16) minimises.
pub fn weighted_distance(point: Point, target: Point, weights: [f64; 2]) -> f64 {
    let miss = point - target;
    (weights[0].sqrt() * miss.x).hypot(weights[1].sqrt() * miss.y)
}
