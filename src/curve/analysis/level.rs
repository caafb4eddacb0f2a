//! Where a span has a given y.

use std::ops::Range;

use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::survey::{Singularity, SingularityKind};
use crate::curve::geometry::surveyed::{Surveyed, to_the_last_digit};
use crate::curve::numeric::roots::bisect;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::numeric::signs::{blur_limit, root, widen};
use crate::curve::{Axis, Kind, Span};

impl Span {
    /// The first and last t of each place where it has this y, in order, each with its x. They differ
    /// only where the span is level, and neighbouring places may share an end.
    pub(crate) fn places_at_level(&self, y: f64) -> Vec<[(f64, f64); 2]> {
        if let SpanFormula::Analytic(curve) = &self.form {
            let with_x = |(t, variable): (f64, f64)| (t, self.reported_point_at(t, variable).x);
            let places = curve.level(y).places.into_iter();
            let mut places: Vec<_> = places.map(|place| place.map(with_x)).collect();
            // A path that ends where it began has that place once.
            if let [[(0.0, first), _], .., [(1.0, last), _]] = places[..]
                && self.kind == Kind::Plane
                && (last - first).abs() <= 1e-12 * first.abs()
            {
                places.pop();
            }
            return places;
        }
        // y is monotone between these cuts, so it has at most one root between two of them.
        let mut cuts: Vec<f64> = self
            .runs(Axis::Y)
            .iter()
            .flat_map(|run| [run.from, run.to])
            .collect();
        let poles = self.poles();
        for pole in &poles {
            let gap = (1e-10 * pole.min(1.0 - pole)).max(4.0 * f64::EPSILON * pole);
            cuts.retain(|t| t != pole);
            cuts.extend([pole - gap, pole + gap]);
        }
        cuts.extend([0.0, 1.0]);
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|next, kept| *next - *kept <= 4.0 * f64::EPSILON * *kept);
        cuts.pop();
        cuts.push(1.0);

        let height = |t: f64| self.point(t).y - y;
        // A peak that misses the level by a rounding error touches it. The data points are exact.
        let noise = 4.0 * f64::EPSILON * (y.abs() + self.extent().y);
        let extremes = self.extremes();
        let at_cut = |t: f64| {
            let is_touch = height(t).abs() <= noise && extremes.contains(&t);
            if is_touch { 0.0 } else { height(t) }
        };
        let place = |cut: &[f64]| {
            let (from, to) = (cut[0], cut[1]);
            match (at_cut(from), at_cut(to)) {
                _ if poles.iter().any(|pole| (from..to).contains(pole)) => None,
                (0.0, 0.0) => Some([from, to]),
                (0.0, _) => Some([from; 2]),
                (_, 0.0) => Some([to; 2]),
                (first, last) if (first > 0.0) == (last > 0.0) => None,
                (first, _) => {
                    // Rounding gives several values of t the same y. The middle one is the best.
                    let side = |t: f64| height(t) * first.signum();
                    let reaches = bisect(from, to, &|t| side(t) > 0.0);
                    let leaves = bisect(from, to, &|t| side(t) >= 0.0).next_down();
                    Some([0.5 * (reaches + leaves); 2])
                }
            }
        };
        let places = cuts.windows(2).filter_map(place);
        (places.map(|place| place.map(|t| (t, self.point(t).x)))).collect()
    }
}

/// Where an analytic curve has some y.
#[derive(Default)]
pub(super) struct Level {
    /// The two ends of each place, as a t and the curve's variable.
    places: Vec<[(f64, f64); 2]>,
    /// The values of t at which rounding hides whether it has.
    pub blurred: Option<Range<f64>>,
}

/// One end of a part on which y is smooth and monotone.
#[derive(Clone, Copy)]
struct End {
    t: f64,
    variable: f64,
    /// How far the curve is above the level.
    height: Rounded,
    singularity: Option<SingularityKind>,
}

impl Surveyed {
    pub(super) fn level(&self, y: f64) -> Level {
        let (curve, rises) = (&*self.curve, self.rises(Axis::Y));
        let level = Rounded::written(y) - Rounded::exact(self.origin.y);
        let height = |at: Rounded| curve.rounded(0, at).along(Axis::Y) - level;
        let f = |at: f64| height(Rounded::exact(at));
        let smooth = |(t, variable): (f64, f64)| End {
            t,
            variable,
            height: height(to_the_last_digit(variable)),
            singularity: None,
        };
        let end = |edge: f64, other: f64, near: Option<&Singularity>| {
            let variable = curve.variable(edge);
            let Some(near) = near else {
                return smooth((edge, variable));
            };
            let t = if near.kind == SingularityKind::Gap {
                edge
            } else {
                near.place()
            };
            let (variable, height) = match near.kind {
                // Rounding may hide the sign just beside a pole, though it is plain a little farther off.
                SingularityKind::Jump | SingularityKind::Pole => {
                    let step = curve
                        .resolution(edge)
                        .max(near.to - near.from)
                        .copysign(other - edge);
                    let steps = (0..8).map(|power| step * (4_f64.powi(power) - 1.0));
                    let inside = steps.take_while(|step| step.abs() < 0.25 * (other - edge).abs());
                    let mut samples = inside
                        .map(|step| curve.variable(edge + step))
                        .map(|at| (at, f(at)));
                    let signed = samples.find(|(_, height)| height.has_sign());
                    signed.unwrap_or((variable, f(variable)))
                }
                _ => (variable, self.point_beside(near, t).along(Axis::Y) - level),
            };
            End {
                t,
                variable,
                height,
                singularity: Some(near.kind),
            }
        };

        let mut found = Level::default();
        for (stretch, [before, after]) in self.stretches() {
            let (first, last) = (
                end(stretch.start, stretch.end, before),
                end(stretch.end, stretch.start, after),
            );
            let middle = stretch.start.midpoint(stretch.end);
            let run = rises
                .runs
                .get(rises.runs.partition_point(|run| run.to < middle));
            if run.is_none_or(|run| middle < run.from) {
                let ends = [first, last].map(|end| (end.t, end.variable));
                match f(curve.variable(middle)) {
                    height if height.has_underflowed() => widen(&mut found.blurred, stretch),
                    height if height.may_be_zero() => found.places.push(ends),
                    _ => {}
                }
                continue;
            }
            let turns =
                &rises.changes[rises.changes.partition_point(|turn| turn.0 < stretch.start)..];
            let turns = turns.iter().take_while(|turn| turn.0 <= stretch.end);
            let ends = [first].into_iter().chain(turns.copied().map(smooth));
            let ends: Vec<End> = ends.chain([last]).collect();
            for part in ends.windows(2) {
                self.search_part(&mut found, [part[0], part[1]], &f);
            }
        }
        // At a jump, the curve has its own value and perhaps neither of its limits.
        for near in &self.survey().singularities {
            let (t, variable) = (near.place(), self.place_at(near.place()).value);
            let is_torn = matches!(near.kind, SingularityKind::Jump | SingularityKind::Pole);
            if is_torn
                && height(to_the_last_digit(variable)).is_known()
                && f(variable).may_be_zero()
            {
                found.places.push([(t, variable); 2]);
            }
        }
        let order = |place: &[(f64, f64); 2]| (place[0].0, place[1].0);
        (found.places).sort_by(|a, b| order(a).partial_cmp(&order(b)).expect("t is a number"));
        found
    }

    /// Looks between two ends, where `f` is the height above the level at a value of the variable.
    fn search_part(&self, found: &mut Level, ends: [End; 2], f: &dyn Fn(f64) -> Rounded) {
        let curve = &*self.curve;
        let limit = |t: f64| blur_limit(&self.survey().cuts, t) * curve.width();
        let in_t = |zone: Range<f64>| curve.t_of(zone.start)..curve.t_of(zone.end);
        let [low, high] = ends.map(|end| (end.variable, end.height.value));
        // A value that has overflowed still has its sign.
        let has_sign = |end: &End| end.height.has_sign() || end.height.value.is_infinite();
        if ends.iter().all(has_sign) && (low.1 > 0.0) != (high.1 > 0.0) {
            let (variable, zone) = root(low, high, f);
            let t = curve.t_of(variable);
            found.places.push([(t, variable); 2]);
            if zone.end - zone.start > limit(t) {
                widen(&mut found.blurred, in_t(zone));
            }
        }
        for (end, other) in [(ends[0], ends[1]), (ends[1], ends[0])] {
            let is_torn = matches!(
                end.singularity,
                Some(SingularityKind::Jump | SingularityKind::Pole)
            );
            if is_torn || !end.height.may_be_zero() {
                continue;
            }
            // A curve that only creeps towards the level, as exp(−x) does, stays within rounding of it.
            let (from, way) = (end.variable, other.variable - end.variable);
            let probe = from + limit(end.t).min(0.5 * way.abs()).copysign(way);
            let is_exact = f(from) == Rounded::exact(0.0);
            let is_crossing = f(probe).has_sign() && !f(from).has_underflowed();
            if end.singularity.is_some() || is_exact || is_crossing {
                found.places.push([(end.t, end.variable); 2]);
            } else {
                let share = bisect(0.0, 1.0, &|share| f(from + way * share).may_be_zero());
                let to = from + way * share;
                widen(&mut found.blurred, in_t(from.min(to)..from.max(to)));
            }
        }
    }
}
