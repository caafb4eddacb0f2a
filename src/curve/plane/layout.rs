//! How a span with known tangents is cut into convex pieces, and the curvature that suits each.

use std::cell::OnceCell;

use super::arc::Arc;
use super::chord::Chord;
use super::fade;
use super::metric::Metric;
use super::stencil::Stencil;
use super::tangent::{Tangent, TangentOrigin};
use crate::curve::Point;

/// A conic of less weight than this turns too far for one quartic to follow it closely. A quarter
/// of a circle has 0.707.
const LEAST_WEIGHT: f64 = 0.68;

/// At this weight and below, a span is drawn on its two halves alone. A third of a circle has 0.5.
const FULLY_SPLIT_WEIGHT: f64 = 0.6;

/// A conic of more weight than this would come to a point between the data.
const MOST_WEIGHT: f64 = 1.2;

/// The load of a cubic at the far end of an arc from its inflection.
const LOAD_BESIDE_INFLECTION: f64 = 2.0 / 3.0;

/// Where the tangents of such an arc meet, as a share of its length. A cubic has 1/3, and a little
/// more is fairer when the far end gets less curvature than suits this arc.
const HANDLE: f64 = 0.38;

/// The kind of polynomial that will be drawn on each arc.
#[derive(Clone, Copy, Debug)]
pub enum PieceKind {
    Quartic { tolerance: Option<f64> },
    Cubic,
}

impl PieceKind {
    pub fn tolerance(self) -> Option<f64> {
        match self {
            Self::Quartic { tolerance } => tolerance,
            Self::Cubic => None,
        }
    }
}

/// What a span is made of.
#[derive(Clone, Copy, Debug)]
pub enum Layout {
    Straight,
    Single(Arc),
    /// Two arcs that turn the same way.
    Split([Arc; 2]),
    /// A span that only just needs splitting. It is drawn `progress` of the way from the curve on
    /// the `whole` arc to the curve on the `halves`, so that it does not jump from one to the other.
    Splitting {
        whole: Arc,
        halves: [Arc; 2],
        progress: f64,
    },
    /// Two arcs that turn opposite ways, with no curvature where they meet.
    Inflected([Arc; 2]),
}

impl Layout {
    pub fn arcs(&self) -> &[Arc] {
        match self {
            Self::Straight => &[],
            Self::Single(arc) => std::slice::from_ref(arc),
            Self::Split(arcs) | Self::Inflected(arcs) | Self::Splitting { halves: arcs, .. } => {
                arcs
            }
        }
    }

    /// The arc at the span's first (0) or last (1) point.
    pub fn arc_at(&self, end: usize) -> Option<&Arc> {
        if end == 0 {
            self.arcs().first()
        } else {
            self.arcs().last()
        }
    }

    /// Sets the curvatures at the span's two points.
    pub fn with_curvatures(mut self, [first, last]: [f64; 2]) -> Self {
        match &mut self {
            Self::Straight => {}
            Self::Single(arc) => {
                arc.set_curvature(0, first);
                arc.set_curvature(1, last);
            }
            Self::Split([a, b])
            | Self::Inflected([a, b])
            | Self::Splitting { halves: [a, b], .. } => {
                a.set_curvature(0, first);
                b.set_curvature(1, last);
            }
        }
        self
    }
}

/// A span with its two tangents.
pub struct SpanFrame<'a> {
    stencil: &'a Stencil,
    index: usize,
    pub chord: Chord,
    tangents: [Tangent; 2],
    /// The sines of the turns from the first tangent to the chord, and from that to the second.
    pub sines: [f64; 2],
    cosines: [f64; 2],
    /// The sine of the whole turn.
    turn: f64,
    metric: Option<Metric>,
    /// The share of its usual length that the handle at each end keeps: see [`fade::hairpin`].
    hairpins: [f64; 2],
    tension: OnceCell<f64>,
}

impl<'a> SpanFrame<'a> {
    /// The span on chord `index` of the stencil.
    pub fn new(stencil: &'a Stencil, index: usize, tangents: [Tangent; 2]) -> Self {
        let chord = stencil.chords()[index];
        let sines = [tangents[0].sine_out, tangents[1].sine_in].map(|sine| sine.unwrap_or(0.0));
        let cosines = tangents.map(|tangent| tangent.direction.dot(chord.direction));
        let turn = sines[0] * cosines[1] + cosines[0] * sines[1];
        Self {
            stencil,
            index,
            chord,
            tangents,
            sines,
            cosines,
            turn,
            metric: stencil.metric_around(index),
            hairpins: [0, 1].map(|end| {
                if tangents[end].is_given() {
                    1.0
                } else {
                    fade::hairpin(stencil, index + end)
                }
            }),
            tension: OnceCell::new(),
        }
    }

    /// The same span, for finding the curvature that suits one end. A hairpin at the other end must not
    /// raise it: this end is becoming part of a straight run, and its curvature must go to 0.
    pub fn seen_from(mut self, end: usize) -> Self {
        self.hairpins[1 - end] = 1.0;
        self
    }

    pub fn is_convex(&self) -> bool {
        self.sines.iter().all(|sine| *sine > 0.0) || self.sines.iter().all(|sine| *sine < 0.0)
    }

    /// Whether the tangents turn by more than 160° in all.
    pub fn nearly_reverses(&self) -> bool {
        self.tangents[0].direction.dot(self.tangents[1].direction) < -0.94
    }

    /// The layout that suits the points around the span.
    pub fn natural(&self, tolerance: Option<f64>) -> Layout {
        if self.sines == [0.0, 0.0] {
            return Layout::Straight;
        }
        if !self.is_convex() {
            return self.inflected(tolerance);
        }
        match self.single() {
            Some(arc) if arc.loads[0] <= LEAST_WEIGHT.powi(-2) => Layout::Single(arc),
            _ => self.split(tolerance),
        }
    }

    /// The span as one arc, if its tangents meet ahead of it.
    pub fn single(&self) -> Option<Arc> {
        let meets = self.is_convex() && self.inverse_height() > 0.0;
        meets.then(|| Arc {
            start: Point::ZERO,
            sides: [0, 1].map(|end| self.tangents[end].direction * self.side_length(end)),
            sine: self.turn,
            loads: [(self.tension() / self.inverse_height()).powi(2); 2],
            width: 1.0,
            exact: false,
        })
    }

    /// From 0 to 1, how far a span that needs splitting has come from being one arc.
    pub fn split_progress(&self) -> f64 {
        let weight = self.inverse_height() / self.tension();
        ((LEAST_WEIGHT - weight) / (LEAST_WEIGHT - FULLY_SPLIT_WEIGHT)).clamp(0.0, 1.0)
    }

    /// Whether a single arc's triangle overhangs an end of the chord, out of the tube.
    pub fn overhangs(&self, tolerance: f64) -> bool {
        (0..2).any(|end| self.cosines[end] < 0.0 && self.side_length(end) > tolerance)
    }

    /// Cuts a convex span at the shoulder of its conic, where the tangent is parallel to the chord.
    pub fn split(&self, tolerance: Option<f64>) -> Layout {
        let inverse = self.inverse_height();
        let bulge = (0..2).fold(1.0 / (inverse + self.tension()), |bulge, end| {
            bulge.min(self.longest_handle(end, tolerance) * self.sines[end].abs())
        });
        let handle = |end: usize| self.tangents[end].direction * (bulge / self.sines[end].abs());
        let breadth = 1.0 - bulge * inverse;
        let half = self.chord.vector * (0.5 * breadth);
        // Half of a conic of weight w has the weight √((1 + w)/2), and here 1 + w = 1/breadth.
        let loads = [2.0 * breadth; 2];
        let sides = [[handle(0), half], [half, handle(1)]];
        Layout::Split(Arc::pair(sides, self.sines, [loads; 2], 0.5))
    }

    /// Puts the inflection where the cubic with these tangents has it, for a flat enough span.
    fn inflected(&self, tolerance: Option<f64>) -> Layout {
        let speeds = self.speeds();
        let [a, b] = [0, 1].map(|end| speeds[end] * self.sines[end].abs());
        let at = (2.0 * a + b) / (3.0 * (a + b));
        let shares = [at, 1.0 - at];
        let reach = if self.tangents.iter().all(Tangent::is_given) {
            1.0 / 3.0
        } else {
            HANDLE
        };
        let handles = [0, 1].map(|end| {
            let mut handle =
                (reach * speeds[end] * shares[end]).min(self.longest_handle(end, tolerance));
            if let Some(depth) = self.depth().filter(|_| !self.tangents[end].is_given()) {
                handle = handle.min(0.25 * depth / self.sines[end].abs());
            }
            // A handle that crossed the other tangent would turn that arc the wrong way.
            let crossing = self.side_length(end);
            if crossing > 0.0 {
                handle = handle.min(0.5 * crossing);
            }
            if self.fades() {
                handle *= fade::lopsided([a, b][end], [b, a][end]);
            }
            handle * self.hairpins[end]
        });
        self.with_inflection(handles, at)
    }

    /// Cuts a span whose tangents alone look convex, because its inflection lies close to `late`,
    /// the end whose curvature has the other sign. `None` if no smooth curve would give such data.
    pub fn inflected_near(&self, late: usize, curvatures: [f64; 2]) -> Option<Layout> {
        let early = 1 - late;
        // On a cubic the late angle is under half of the early one.
        let lopsided = self.side_length(early) < 0.75 * self.side_length(late);
        if self.single().is_none()
            || !lopsided
            || curvatures[early] * self.sines[early].signum() <= 0.0
        {
            return None;
        }
        let share =
            (curvatures[late] / (curvatures[late] - curvatures[early])).clamp(1e-3, 1.0 / 3.0);
        let mut handles = [0.0; 2];
        handles[late] = (self.chord.length * share / 3.0).min(0.5 * self.side_length(late));
        let beyond =
            3.0 * handles[late] * (handles[late] * curvatures[late] / self.turn).abs() / share;
        handles[early] = self.side_length(early) + beyond.min(0.4 * self.side_length(late));
        Some(self.with_inflection(handles, if late == 0 { share } else { 1.0 - share }))
    }

    /// The inflection lies `at` of the way between the tips of two handles along the tangents.
    fn with_inflection(&self, handles: [f64; 2], at: f64) -> Layout {
        let [first, last] = [0, 1].map(|end| self.tangents[end].direction * handles[end]);
        let middle = self.chord.vector - first - last;
        let sine = |end: usize| {
            (self.chord.length * self.sines[end] - handles[1 - end] * self.turn) / middle.length()
        };
        let sides = [[first, middle * at], [middle * (1.0 - at), last]];
        let loads = [[LOAD_BESIDE_INFLECTION, 0.0], [0.0, LOAD_BESIDE_INFLECTION]];
        Layout::Inflected(Arc::pair(sides, [sine(0), sine(1)], loads, at))
    }

    fn speeds(&self) -> [f64; 2] {
        self.tangents
            .map(|tangent| tangent.speed(&self.chord, self.metric.as_ref()))
    }

    /// The signed distance from an end, along its tangent, to the other tangent.
    fn side_length(&self, end: usize) -> f64 {
        self.chord.length * (self.sines[1 - end] / self.turn)
    }

    /// One over the height of C above the chord: zero for parallel tangents, negative past that.
    fn inverse_height(&self) -> f64 {
        self.turn / self.sines[0] / self.sines[1].abs() / self.chord.length
    }

    /// The longest handle whose tip lies in the tube around the chord.
    fn longest_handle(&self, end: usize, tolerance: Option<f64>) -> f64 {
        let away = if self.cosines[end] > 0.0 {
            self.sines[end].abs()
        } else {
            1.0
        };
        tolerance.map_or(f64::INFINITY, |tolerance| tolerance / away)
    }

    /// The nodes within `count` of the span, each from the span's nearer end, with that end.
    fn neighbours(&self, count: usize) -> impl Iterator<Item = (usize, Point)> {
        let (first, last) = (self.index, self.index + 1);
        let before = (first.saturating_sub(count)..first).map(move |k| (0, k, first));
        let after = (last + 1..=self.stencil.last().min(last + count)).map(move |k| (1, k, last));
        before
            .chain(after)
            .map(|(end, k, from)| (end, self.stencil.position(k) - self.stencil.position(from)))
    }

    /// How far the points around the span lie from its chord's line: the scale of a sensible bulge.
    fn depth(&self) -> Option<f64> {
        let depth = |(_, offset): (usize, Point)| {
            let distance = offset.length();
            if distance > 0.0 {
                distance * self.chord.sine_to(offset / distance).abs()
            } else {
                0.0
            }
        };
        Some(self.neighbours(2).map(depth).fold(0.0, f64::max)).filter(|depth| *depth > 0.0)
    }

    /// The m of the span's conic, which bulges from the chord by 1/(1/d + m), for the height d of C.
    /// Its weight is 1/md, but m stays finite when the tangents do not meet.
    fn tension(&self) -> f64 {
        *self.tension.get_or_init(|| {
            let (usual, share) = (self.find_tension(), self.hairpins[0].min(self.hairpins[1]));
            // This leaves the bulge, and so the handles, that share of their usual size.
            usual + (usual + self.inverse_height()) * (1.0 / share - 1.0)
        })
    }

    fn find_tension(&self) -> f64 {
        let inverse = self.inverse_height();
        let Some(depth) = self.depth() else {
            // With only two points to go by, slopes suggest a parabola and tangents a circle.
            let sloped = self
                .tangents
                .iter()
                .any(|tangent| tangent.source == TangentOrigin::Slope);
            let circle = (1.0 / self.sines[0] + 1.0 / self.sines[1]).abs() / self.chord.length;
            return if sloped && inverse > 0.0 {
                inverse
            } else {
                circle.max(inverse / MOST_WEIGHT)
            };
        };
        let least = if inverse > 0.0 {
            inverse / MOST_WEIGHT
        } else {
            0.0
        };
        let (count, sum) = self.tensions().fold((0.0, 0.0), |(count, sum), m| {
            (count + 1.0, sum + 1.0 / m.max(least))
        });
        let fitted = if count > 0.0 {
            count / sum
        } else {
            inverse.max(0.0)
        };
        // A large bulge is allowed only as far as the neighbouring points carry on round the same
        // conic. Where they run straight on, nothing in the data supports one.
        let lowest = self.tensions().reduce(f64::min).unwrap_or(0.0);
        let support = (lowest / inverse.abs().max(0.5 / depth)).min(1.0);
        let mut room = depth * (0.25 + 1.25 * support.powi(4));
        if let Some(metric) = &self.metric {
            // The handles are also kept no longer than the chord, so that the bulge does not lean over.
            for (tangent, sine) in self.tangents.iter().zip(self.sines) {
                room = room.min(metric.matching(&self.chord, tangent.direction) * sine.abs());
            }
        }
        if self.tangents.iter().all(Tangent::is_given) {
            room = room.max(0.5 * self.chord.length * self.sines[0].abs().min(self.sines[1].abs()));
        }
        fitted.max(1.0 / room - inverse)
    }

    /// Whether the span is the quartic's, and both its tangents are estimates.
    fn fades(&self) -> bool {
        self.stencil.fades && !self.tangents.iter().any(Tangent::is_given)
    }

    /// The m of the conics through the point before the span and the point after it.
    fn tensions(&self) -> impl Iterator<Item = f64> {
        self.neighbours(1).filter_map(|(end, offset)| {
            // Each tangent's line, as a function that is 1 at the span's other end.
            let line = |at: usize| {
                self.tangents[at].direction.cross(offset) / self.chord.length / self.sines[at]
            };
            let (near, far) = (line(end), 1.0 + line(1 - end));
            let depth = self.sines[0].signum() * self.chord.direction.cross(offset);
            (depth > 0.0).then(|| {
                if near > 0.0 && far > 0.0 {
                    2.0 * (near * far).sqrt() / depth
                } else {
                    0.0
                }
            })
        })
    }
}
