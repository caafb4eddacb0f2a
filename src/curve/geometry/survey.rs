//! Finds where an [`Analytic`] curve changes quickly, and where it breaks.

use std::ops::Range;

use super::analytic::Analytic;
use crate::curve::Point;

/// The curve is first asked about this many equal stretches.
const FIRST_STRETCHES: u32 = 16;
/// Every curve has landmarks at the ends of this many.
const USUAL_STRETCHES: u32 = 4;
/// How often a stretch may be halved. That is finer than `f64` can tell t apart, except near 0.
const DEEPEST: u32 = 56;
/// About how many operations a survey may take.
const WORK: usize = 6_000_000;
const MOST_LANDMARKS: usize = 8_192;
/// Landmarks keep this far from a singularity. Whatever follows the curve finds a sliver at an end.
const CLEARANCE: f64 = 1e-4;

/// What a curve does at a place where its formula is not smooth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SingularityKind {
    /// Its two sides meet, perhaps at a corner.
    Join,
    Jump,
    /// It goes to infinity on at least one side.
    Pole,
    /// It has no value on a whole stretch.
    Gap,
}

/// A stretch of t, usually as narrow as `f64` allows, on which a curve is not smooth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Singularity {
    pub from: f64,
    pub to: f64,
    pub kind: SingularityKind,
    /// Whether it was widened to take in values that rounding has spoilt.
    pub is_noisy: bool,
}

impl Singularity {
    /// The t that stands for it.
    pub fn place(&self) -> f64 {
        match (self.from, self.to) {
            (0.0, _) => 0.0,
            (_, 1.0) => 1.0,
            (from, to) => from.midpoint(to),
        }
    }

    /// The t of the curve's last point before it and of its first after it. At an end of the curve, the
    /// one side that there is stands for both.
    pub fn sides(&self) -> (f64, f64) {
        self.sides_beyond(0.0)
    }

    /// How far away the derivatives on its two sides can be trusted.
    pub fn clearance(&self) -> f64 {
        (15.0 * (self.to - self.from)).clamp(1e-6, 1e-2)
    }

    /// Its [sides](Self::sides), that far away.
    pub fn clear_sides(&self) -> (f64, f64) {
        self.sides_beyond(self.clearance())
    }

    fn sides_beyond(&self, clearance: f64) -> (f64, f64) {
        let before = (self.from - clearance).max(self.from / 2.0);
        let after = (self.to + clearance).min(self.to.midpoint(1.0));
        match (self.from, self.to) {
            (0.0, _) => (after, after),
            (_, 1.0) => (before, before),
            _ => (before, after),
        }
    }

    /// Whether the curve goes on beyond it on both sides.
    pub fn is_inside(&self) -> bool {
        0.0 < self.from && self.to < 1.0
    }
}

#[derive(Debug)]
pub struct Survey {
    /// As [`Span::landmarks`](crate::curve::Span::landmarks), with both ends of each singularity.
    pub landmarks: Vec<f64>,
    /// In order. They do not overlap, but a pole may touch a gap.
    pub singularities: Vec<Singularity>,
    /// About how far the curve travels in each coordinate, leaving out its poles.
    pub extent: Point,
}

impl Survey {
    pub fn of(curve: &dyn Analytic) -> Self {
        let (mut landmarks, suspects) = explore(curve);
        let extent = extent(curve);
        let singularities = classify(curve, &suspects, extent);
        landmarks.retain(|&t| {
            let next = singularities.partition_point(|other| other.to + CLEARANCE < t);
            (singularities.get(next)).is_none_or(|next| t < next.from - CLEARANCE)
        });
        landmarks.extend(singularities.iter().flat_map(|s| [s.from, s.to]));
        landmarks.extend([0.0, 1.0]);
        landmarks.sort_by(f64::total_cmp);
        landmarks.dedup();
        Self {
            landmarks,
            singularities,
            extent,
        }
    }

    /// The stretches between the singularities.
    pub fn smooth_stretches(&self) -> Vec<Range<f64>> {
        let starts = self.singularities.iter().map(|singularity| singularity.to);
        let ends = self.singularities.iter().map(|other| other.from);
        let stretches = [0.0].into_iter().chain(starts).zip(ends.chain([1.0]));
        stretches
            .map(|(start, end)| start..end)
            .filter(|stretch| !stretch.is_empty())
            .collect()
    }
}

fn even_steps(count: u32) -> impl Iterator<Item = f64> {
    (0..=count).map(move |step| f64::from(step) / f64::from(count))
}

/// Halves every stretch that is not calm, a level at a time. Gives the landmarks that this finds, and
/// the narrow stretches that may hold a break, in order.
fn explore(curve: &dyn Analytic) -> (Vec<f64>, Vec<Range<f64>>) {
    let mut landmarks: Vec<f64> = even_steps(USUAL_STRETCHES).collect();
    let mut suspects: Vec<Range<f64>> = Vec::new();
    let starts = even_steps(FIRST_STRETCHES);
    let mut level: Vec<_> = starts.zip(even_steps(FIRST_STRETCHES).skip(1)).collect();
    let mut budget = (WORK / curve.cost().max(1)).clamp(2_000, 300_000);
    for depth in 0..=DEEPEST {
        budget = budget.saturating_sub(level.len());
        let mut restless: Vec<_> = (level.drain(..))
            .map(|(from, to)| (from, to, curve.behaviour(from, to)))
            .filter(|(.., behaviour)| behaviour.is_busy || behaviour.may_break)
            .collect();
        // Breaks come first when there is not room for all.
        let has_room = landmarks.len() + restless.len() <= MOST_LANDMARKS;
        restless.retain(|(.., behaviour)| has_room || behaviour.may_break);
        let is_last = depth == DEEPEST || 2 * restless.len() > budget;
        let touch = |a: &(f64, f64, _), b: &(f64, f64, _)| a.1 == b.0;
        for run in restless.chunk_by(touch) {
            // A long run of very narrow suspects is rounding noise, which halving would only multiply.
            let is_noise = depth > 18 && run.iter().filter(|part| part.2.may_break).count() > 8;
            for &(from, to, behaviour) in run {
                let middle = from.midpoint(to);
                if is_last || is_noise || to - from <= 8.0 * f64::EPSILON * to {
                    suspects.extend(behaviour.may_break.then_some(from..to));
                    continue;
                }
                if behaviour.is_busy && has_room {
                    landmarks.extend([from, middle, to].iter().skip(usize::from(depth > 0)));
                }
                level.extend([(from, middle), (middle, to)]);
            }
        }
        if level.is_empty() {
            break;
        }
    }
    suspects.sort_by(|a, b| a.start.total_cmp(&b.start));
    suspects.dedup_by(|next, kept| {
        let is_near = next.start - kept.end <= 16.0 * (next.end - next.start).min(1e-7);
        if is_near {
            kept.end = next.end;
        }
        is_near
    });
    (landmarks, suspects)
}

/// The samples are away from round values of t, where poles tend to be.
fn extent(curve: &dyn Analytic) -> Point {
    let points = (0..12).map(|step| curve.point((f64::from(step) + 0.4142) / 12.0));
    let points: Vec<Point> = points.filter(|point| point.is_finite()).collect();
    let legs = points.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    legs.fold(Point::ZERO, |sum, leg| sum + leg)
}

/// How a curve behaves as it nears a suspect from one side.
#[derive(Clone, Copy)]
enum Approach {
    /// It has no value there.
    Absent,
    Unbounded,
    /// It settles at `t`, having moved by `last_step` on the last part of its way there.
    Settles {
        t: f64,
        last_step: f64,
    },
}

/// Walks from `room` away towards `edge`, in steps that shrink by a constant ratio. A curve with a limit
/// moves less with each. One with a pole, even a logarithm's, does not.
fn approach(curve: &dyn Analytic, edge: f64, room: f64, width: f64, size: f64) -> Approach {
    let nearest = (8.0 * width).min(room.abs() / 1024.0);
    let distances = std::iter::successors(Some(room), |distance| Some(distance / 4.0));
    let places: Vec<(f64, Point)> = distances
        .take_while(|distance| distance.abs() >= nearest && *distance != 0.0)
        .take(40)
        .map(|distance| (edge + distance, curve.point(edge + distance)))
        .collect();
    let finite = places.iter().take_while(|place| place.1.is_finite());
    let (reached, overflows) = (
        finite.count(),
        (places.iter()).any(|place| place.1.x.is_infinite() || place.1.y.is_infinite()),
    );
    if reached < 2 {
        return Approach::Absent;
    }
    let steps: Vec<f64> = (places[..reached].windows(2))
        .map(|pair| pair[0].1.distance(pair[1].1))
        .collect();
    let last = &steps[steps.len().saturating_sub(4)..];
    let is_steady = last.windows(2).all(|pair| pair[1] >= 0.9 * pair[0]);
    let is_leaving = |pair: &[(f64, Point)]| pair[1].1.length() > pair[0].1.length();
    let leaves = (places[reached - 1 - last.len()..reached].windows(2)).all(is_leaving);
    if is_steady && leaves && (overflows || last.len() == 4) && last[0] > 1e-9 * size {
        return Approach::Unbounded;
    }
    // If it has all but settled and then stirs again, rounding has taken over.
    let stirs = |index: usize| {
        steps[index] < 1e-5 * size
            && (steps[index + 1..].iter()).any(|&step| step > 2.0 * steps[index] + 1e-9 * size)
            && steps[index + 1] >= steps[index]
    };
    match (0..steps.len() - 1).find(|&index| stirs(index)) {
        Some(index) => Approach::Settles {
            t: places[index].0,
            last_step: steps[index.saturating_sub(1)],
        },
        None => Approach::Settles {
            t: match curve.point(edge).is_finite() {
                true => edge,
                false => places[reached - 1].0,
            },
            last_step: steps[steps.len() - 1],
        },
    }
}

fn classify(curve: &dyn Analytic, suspects: &[Range<f64>], extent: Point) -> Vec<Singularity> {
    let mut found: Vec<Singularity> = Vec::new();
    let mut add = |from: f64, to: f64, kind, is_noisy| match found.last_mut() {
        Some(last) if last.kind == kind && kind == SingularityKind::Gap && last.to >= from => {
            last.to = to;
        }
        _ => found.push(Singularity {
            from,
            to,
            kind,
            is_noisy,
        }),
    };
    let is_absent =
        |from: f64, to: f64| from < to && !curve.point(from + 0.4142 * (to - from)).is_finite();
    let mut reached = 0.0;
    for (index, suspect) in suspects.iter().enumerate() {
        if is_absent(reached, suspect.start) {
            add(reached, suspect.start, SingularityKind::Gap, false);
        }
        let next = suspects.get(index + 1).map_or(1.0, |next| next.start);
        let width = (suspect.end - suspect.start).max(f64::EPSILON);
        let near = |edge: f64, limit: f64| {
            let room = ((limit - edge) / 3.0).clamp(-1e-3, 1e-3);
            let beside = curve.point(edge + room).length();
            let size = extent.y.max(extent.x.min(beside)).max(f64::MIN_POSITIVE);
            (edge != limit).then(|| approach(curve, edge, room, width, size))
        };
        let sides = [near(suspect.start, reached), near(suspect.end, next)];
        let settled = |side: Option<Approach>, edge: f64| match side {
            Some(Approach::Settles { t, last_step }) => (t, last_step),
            _ => (edge, 0.0),
        };
        let (from, step_before) = settled(sides[0], suspect.start);
        let (to, step_after) = settled(sides[1], suspect.end);
        let has = |wanted: fn(&Approach) -> bool| sides.iter().flatten().any(wanted);
        let leap = curve.point(from).distance(curve.point(to));
        // Breaks too many to tell apart are drawn through, which is truer than leaving them all out.
        let kind = if width > CLEARANCE {
            SingularityKind::Join
        } else if has(|side| matches!(side, Approach::Unbounded)) {
            SingularityKind::Pole
        } else if has(|side| matches!(side, Approach::Absent)) {
            SingularityKind::Gap
        } else if sides.iter().any(Option::is_none)
            || leap <= 4.0 * (step_before + step_after) + 1e-12 * extent.length()
        {
            SingularityKind::Join
        } else {
            SingularityKind::Jump
        };
        let is_noisy = to - from > 64.0 * width;
        add(from, to, kind, is_noisy);
        reached = to;
    }
    if is_absent(reached, 1.0) {
        add(reached, 1.0, SingularityKind::Gap, false);
    }
    found
}
