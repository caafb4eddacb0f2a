//! The parts of a plane curve on which neither x nor y turns back, and the places where two of them meet.

use super::shape::NOISE;
use crate::curve::geometry::survey::{Singularity, SingularityKind};
use crate::curve::numeric::lists::in_order;
use crate::curve::numeric::roots::{changes, crossing_within};
use crate::curve::numeric::rounded::Rounded;
use crate::curve::numeric::signs::SignSearch;
use crate::curve::{Axis, Point, Span};

/// Two points are the same if they are no more than this many blurs apart.
pub const SAME: f64 = 4.0;
/// The search of two arcs may add this many samples to its first ones.
const MOST_SAMPLES: usize = 400;

/// A smooth part of a span that stays in the box between its two ends.
#[derive(Clone, Copy)]
pub struct MonotoneArc {
    pub span: usize,
    pub range: [f64; 2],
    pub ends: [Point; 2],
    /// How far rounding may have moved its points.
    pub blur: Point,
}

impl Span {
    /// How far rounding, in the fit too, may have moved the point at t.
    pub(in crate::curve) fn blur(&self, t: f64) -> Point {
        let least = Point::new(f64::MIN_POSITIVE, f64::MIN_POSITIVE);
        self.error_by_t(0, t) * 2.0 + self.extent() * NOISE + least
    }

    /// If it is one cubic, this lists its crossing, from a closed form that is quick and finds the smallest loop.
    pub(in crate::curve) fn loop_of_cubic(&self) -> Option<Vec<Point>> {
        let [piece] = self.beziers() else { return None };
        let legs: [Point; 3] = piece.legs[..].try_into().ok()?;
        let [first, second, third] = legs.map(|leg| Rounded {
            value: leg.per(self.extent()),
            error: self.error_by_t(0, 0.0).per(self.extent()),
        });
        // With P = at³ + bt² + ct, P(s) = P(t) gives a(s² + st + t²) + b(s + t) + c = 0, whose cross products
        // with a and with b give the middle of s and t, and half the way between them.
        let (early, outer, late) = (first.cross(second), first.cross(third), second.cross(third));
        let whole = (early - outer + late).value;
        let spread = Rounded::exact(4.0) * early * late - outer * outer;
        let middle = (early.value - 0.5 * outer.value) / whole;
        let half = 0.5 * (3.0 * spread.value).sqrt() / whole.abs();
        let is_inside =
            spread.has_sign() && middle.min(1.0 - middle) - half > 1e3 * third.error.length();
        Some(Vec::from_iter(is_inside.then(|| self.point(middle - half))))
    }

    /// Its arcs in order, given its index. They leave out its tears, and wherever it stands still.
    pub(in crate::curve) fn monotone_arcs(&self, span: usize) -> impl Iterator<Item = MonotoneArc> {
        let mut cuts = self.landmarks();
        for axis in [Axis::X, Axis::Y] {
            cuts.extend(changes(&self.runs(axis)));
        }
        let cuts = in_order(cuts);
        (1..cuts.len()).filter_map(move |next| {
            let range = [cuts[next - 1], cuts[next]];
            let ends = range.map(|t| self.point(t));
            let blur = self.blur(range[0]).max(self.blur(range[1]));
            let is_torn = Singularity::covering(self.singularities(), range[0].midpoint(range[1]))
                .is_some_and(|near| near.kind != SingularityKind::Join);
            let way = ends[1] - ends[0];
            (!is_torn && (way + blur).is_finite() && !way.is_within(blur)).then_some(MonotoneArc {
                span,
                range,
                ends,
                blur,
            })
        })
    }

    /// The t between two others at which a `level` of its points, measured in blurs, passes 0. If it does
    /// not, this is whichever of the two is nearer to doing so.
    pub(in crate::curve) fn t_where(&self, ends: [f64; 2], level: &dyn Fn(Point) -> f64) -> f64 {
        let at = |t: f64| level(self.point(t));
        let [low, high] = [ends[0].min(ends[1]), ends[0].max(ends[1])].map(|t| (t, at(t)));
        match (low.1 > 0.0) != (high.1 > 0.0) {
            true => crossing_within(low, high, 0.1, &at),
            false if low.1.abs() <= high.1.abs() => low.0,
            false => high.0,
        }
    }
}

impl MonotoneArc {
    /// From its start to its end.
    pub fn way(&self) -> Point {
        self.ends[1] - self.ends[0]
    }

    /// The lowest and highest corners of a box that holds it with room for rounding.
    pub fn bounds(&self, blur: Point) -> [Point; 2] {
        let [start, end] = self.ends;
        [start.min(end) - blur * SAME, start.max(end) + blur * SAME]
    }

    /// The t of its point that is as far along its diagonal as `point` is, how far `point` lies to the left
    /// of that, and whether they are the same. The arc is a gentle graph over the diagonal, however it stands.
    fn foot(&self, span: &Span, point: Point, blur: Point) -> (f64, f64, bool) {
        let diagonal = Point::new(self.way().x.signum(), self.way().y.signum());
        let t = span.t_where(self.range, &|own| diagonal.dot((own - point).per(blur)));
        let miss = (point - span.point(t)).per(blur);
        (t, diagonal.cross(miss), miss.length() <= SAME)
    }

    /// Its t and another's wherever that changes sides of it, and wherever an end of one is on the other.
    pub fn meetings(&self, other: &Self, spans: [&Span; 2], blur: Point) -> Vec<[f64; 2]> {
        let [own_span, other_span] = spans;
        let [low, high] = self.bounds(blur);
        let [mut from, mut to] = other.range;
        for axis in [Axis::X, Axis::Y] {
            let [first, last] = [low, high].map(|edge| {
                other_span.t_where(other.range, &|point| (point - edge).per(blur).along(axis))
            });
            // Ends that do not differ tell nothing of the way in which it passes through the box.
            if other.way().per(blur).along(axis).abs() > 1.0 {
                (from, to) = (from.max(first.min(last)), to.min(first.max(last)));
            }
        }
        if from >= to {
            return Vec::new();
        }
        let foot = |t: f64| self.foot(own_span, other_span.point(t), blur);
        let side = |t: f64| Rounded {
            value: foot(t).1,
            error: 1.0,
        };
        let sides = SignSearch::new(&side, MOST_SAMPLES).runs(&[from, to]);
        let others = changes(&sides).chain(other.range).filter_map(|t| {
            let (own, _, is_on) = foot(t);
            is_on.then_some([own, t])
        });
        let own_ends = (0..2).filter_map(|end| {
            let (t, _, is_on) = other.foot(other_span, self.ends[end], blur);
            is_on.then_some([self.range[end], t])
        });
        others.chain(own_ends).collect()
    }
}
