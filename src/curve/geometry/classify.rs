//! Tells what an analytic curve does on each narrow stretch where it may break.

use std::ops::Range;

use super::analytic::Analytic;
use super::approach::{Approach, MOST_ROOM, Trend, haze, room};
use super::singularity::{Singularity, SingularityKind, WIDEST_BREAK, place_within};
use crate::curve::Point;
use crate::curve::numeric::roots::bisect;
use crate::curve::numeric::rounded::Rounded;

/// A value this large is on its way to overflow.
const HUGE: f64 = 1e100;

/// A stretch that may hold a break.
#[derive(Clone)]
struct Suspect {
    range: Range<f64>,
    /// Whether rounding has spoilt the values in it.
    is_noise: bool,
    /// Where the pole is, if the values in it overflow on their way to one.
    pole: Option<f64>,
}

/// The singularities of a curve that is smooth outside `suspects`, which are in order.
pub(super) fn classify(curve: &dyn Analytic, suspects: Vec<Range<f64>>) -> Vec<Singularity> {
    let judge = Judge { curve };
    let suspects = judge.across_overflow(judge.across_noise(suspects));
    let mut found: Vec<Singularity> = Vec::new();
    let mut add = |next: Singularity| match found.last_mut() {
        Some(last)
            if [last.kind, next.kind] == [SingularityKind::Gap; 2] && last.to >= next.from =>
        {
            *last = Singularity::new(last.from, next.to, SingularityKind::Gap);
        }
        _ => found.push(next),
    };
    let gap = |from: f64, to: f64| {
        (from < to && !judge.between(from, to).is_finite())
            .then(|| Singularity::new(from, to, SingularityKind::Gap))
    };
    let mut reached = 0.0;
    for (index, suspect) in suspects.iter().enumerate() {
        let next = suspects.get(index + 1).map_or(1.0, |next| next.range.start);
        let own = judge.singularity(suspect, reached..next);
        gap(reached, own.from).into_iter().for_each(&mut add);
        add(own);
        reached = own.to;
    }
    gap(reached, 1.0).into_iter().for_each(add);
    found
}

/// A t between two others that is not a round number, as poles tend to be.
fn somewhere(from: f64, to: f64) -> f64 {
    from + 0.4142 * (to - from)
}

/// Whether rounding is a fair share of the values in a stretch, and of those around it.
pub(super) fn is_spoilt(curve: &dyn Analytic, from: f64, to: f64) -> bool {
    let t = somewhere(from, to);
    let Rounded { value, error } = curve.rounded_by_t(0, t);
    let reach = (1e6 * (to - from)).clamp(1e-9, MOST_ROOM);
    let around = [t - reach, t + reach].map(|t| curve.point(t.clamp(0.0, 1.0)).abs());
    let allowed = value.abs().max(around[0]).max(around[1]) * 1e-3;
    error.x.max(error.y) == f64::INFINITY || error.x > allowed.x || error.y > allowed.y
}

struct Judge<'a> {
    curve: &'a dyn Analytic,
}

impl Judge<'_> {
    fn between(&self, from: f64, to: f64) -> Point {
        self.curve.point(somewhere(from, to))
    }

    /// Whether a short stretch holds nothing but rounding noise.
    fn is_noise(&self, from: f64, to: f64) -> bool {
        // The flat top that rounding gives sin(x) leaves asin(sin(x)) a value there, but no slope.
        let [point, velocity] =
            [0, 1].map(|order| self.curve.rounded_by_t(order, somewhere(from, to)));
        let is_flattened = to - from < WIDEST_BREAK && point.is_finite() && !velocity.is_finite();
        from < to && is_flattened || to - from < MOST_ROOM && is_spoilt(self.curve, from, to)
    }

    /// Makes one suspect of those that only rounding noise lies between. Noise at an end is taken in too.
    fn across_noise(&self, ranges: Vec<Range<f64>>) -> Vec<Suspect> {
        let mut suspects: Vec<Suspect> = Vec::new();
        for range in ranges {
            match suspects.last_mut() {
                Some(last) if self.is_noise(last.range.end, range.start) => {
                    (last.range.end, last.is_noise) = (range.end, true);
                }
                _ => suspects.push(Suspect {
                    is_noise: is_spoilt(self.curve, range.start, range.end),
                    range,
                    pole: None,
                }),
            }
        }
        if let Some(first) = (suspects.first_mut()).filter(|s| self.is_noise(0.0, s.range.start)) {
            (first.range.start, first.is_noise) = (0.0, true);
        }
        if let Some(last) = (suspects.last_mut()).filter(|s| self.is_noise(s.range.end, 1.0)) {
            (last.range.end, last.is_noise) = (1.0, true);
        }
        suspects
    }

    /// exp(1/x) is too large to hold some way before its pole. This makes one suspect of such a pole and
    /// the places where the overflow begins.
    fn across_overflow(&self, suspects: Vec<Suspect>) -> Vec<Suspect> {
        let overflows = |a: &Suspect, b: &Suspect| {
            let point = self.between(a.range.end, b.range.start);
            point.x.is_infinite() || point.y.is_infinite()
        };
        let is_brink = |suspect: &Suspect| {
            let ends = [suspect.range.start, suspect.range.end].map(|t| self.curve.point(t));
            (ends.iter()).any(|end| end.is_finite() && end.x.abs().max(end.y.abs()) > HUGE)
        };
        let mut merged = Vec::new();
        for run in suspects.chunk_by(overflows) {
            let pole = run.iter().find(|suspect| !is_brink(suspect));
            match pole.filter(|_| run.len() > 1 && run.iter().any(is_brink)) {
                Some(Suspect { range, .. }) => merged.push(Suspect {
                    range: run[0].range.start..run[run.len() - 1].range.end,
                    is_noise: false,
                    pole: Some(place_within(range.start, range.end)),
                }),
                None => merged.extend_from_slice(run),
            }
        }
        merged
    }

    /// Tells what one suspect is. No other suspect lies within `clear`.
    fn singularity(&self, suspect: &Suspect, clear: Range<f64>) -> Singularity {
        let Range { start, end } = suspect.range;
        if let Some(place) = suspect.pole {
            return Singularity {
                place,
                ..Singularity::new(start, end, SingularityKind::Pole)
            };
        }
        let width = (end - start).max(f64::EPSILON);
        // Breaks too many to tell apart are drawn through, which is truer than leaving them all out.
        if width > WIDEST_BREAK && !suspect.is_noise {
            return Singularity::new(start, end, SingularityKind::Join);
        }
        let position = |t: f64| self.curve.rounded_by_t(0, t);
        let sides = [(start, clear.start), (end, clear.end)].map(|(edge, limit)| {
            (edge != limit).then(|| Approach::of(&position, edge, room(edge, limit), width))
        });
        let approaches = || sides.iter().flatten();
        let has = |trend: Trend| approaches().any(|side| side.trends.contains(&trend));
        let from = sides[0].map_or(start, |side| side.t);
        let to = sides[1].map_or(end, |side| side.t);
        let is_pole = has(Trend::Unbounded) || has(Trend::Flails);
        if has(Trend::Absent) && !is_pole {
            let [from, to] = [(start, end), (end, start)].map(|(own, far)| self.edge(own, far));
            return Singularity::new(from.min(to), to.max(from), SingularityKind::Gap);
        }
        let slack = approaches().fold(Point::ZERO, |sum, side| sum + side.slack);
        let kind = if is_pole {
            SingularityKind::Pole
        } else if has(Trend::Wanders) || self.leaps(from, to, &sides, slack) {
            SingularityKind::Jump
        } else {
            SingularityKind::Join
        };
        let hazes = [(from, clear.start), (to, clear.end)].map(|(edge, limit)| match kind {
            SingularityKind::Join => haze(self.curve, edge, room(edge, limit), to - from),
            _ => 0.0,
        });
        Singularity {
            is_noisy: suspect.is_noise || approaches().any(|side| side.is_noisy),
            haze: hazes[0].max(hazes[1]),
            slack,
            place: place_within(start, end),
            ..Singularity::new(from, to, kind)
        }
    }

    /// The last t with a value on the way from `own` to `far`, or `own` if it has none.
    fn edge(&self, own: f64, far: f64) -> f64 {
        let has_value = |t: f64| self.curve.point(t).is_finite();
        match (has_value(own) && !has_value(far), own < far) {
            (true, true) => bisect(own, far, &has_value).next_down().max(own),
            (true, false) => bisect(far, own, &|t| !has_value(t)),
            (false, _) => own,
        }
    }

    /// Whether the curve's two sides fail to meet. At an end of its range, the end is one of them.
    fn leaps(&self, from: f64, to: f64, sides: &[Option<Approach>; 2], slack: Point) -> bool {
        let mut ends = [from, to].into_iter().zip(sides);
        if ends.any(|(t, side)| side.is_none() && is_spoilt(self.curve, t, t)) {
            return false;
        }
        let [before, after] = [from, to].map(|t| self.curve.rounded_by_t(0, t));
        let allowed = slack * 4.0 + before.error + after.error + before.value.abs() * 1e-12;
        let leap = (after.value - before.value).abs();
        let is_known = sides.iter().any(Option::is_some) && leap.is_finite();
        is_known && (leap.x > allowed.x || leap.y > allowed.y)
    }
}
