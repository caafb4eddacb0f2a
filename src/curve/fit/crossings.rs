//! Where a plane curve crosses itself, and where it turns straight back.
//!
//! Boxes round each half of the curve, each half of those, and so on, lead to the arcs that may meet. Where two do,
//! the curve crosses itself if the two passages leave a small circle round that place by turns.

use std::ops::Range;

use crate::curve::analysis::arc::{MonotoneArc, SAME};
use crate::curve::analysis::joins;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::{Curve, Kind, Point, Report};

/// The search stops when it has found this many.
const MOST_CROSSINGS: usize = 10_000;
/// It may compare this many boxes, and [`WORK_PER_ARC`] more for each arc.
const WORK: usize = 50_000_000;
const WORK_PER_ARC: usize = 200;
/// Comparing two arcs, or two passages, counts as this many boxes for each operation that a point takes.
const WORK_PER_PAIR: usize = 80;
/// A passage is followed through this many arcs to find where it leaves a circle.
const MOST_STEPS: usize = 8;

/// The places at which a curve crosses itself, in the order in which it first comes to them.
#[derive(Clone, Debug, Default)]
pub struct Crossings {
    pub places: Vec<Point>,
    /// Whether the search gave up, or a formula has more waves than can be followed, so that there may be more.
    pub is_partial: bool,
}

impl Curve {
    /// A place counts once, however many branches cross there. Branches that only touch, that run along one
    /// another, or of which one ends there, do not cross. A curve that ends where it starts goes on through that place.
    pub(crate) fn crossings(&self) -> Crossings {
        if self.method().kind() == Kind::Graph {
            return Crossings::default();
        }
        if self.span_count() == 1
            && let Some(places) = self.span_ref(0).loop_of_cubic()
        {
            return Crossings {
                places,
                is_partial: false,
            };
        }
        let (mut arcs, mut is_unresolved) = (Vec::new(), false);
        for (index, span) in self.span_refs().enumerate() {
            arcs.extend(span.monotone_arcs(index));
            is_unresolved |= span.doubt_of_survey().is_some();
        }
        let mut search = Search {
            curve: self,
            arcs: &arcs,
            boxes: vec![[Point::ZERO; 2]; arcs.len()],
            found: Vec::new(),
            work_left: WORK + WORK_PER_ARC * arcs.len(),
        };
        let is_partial = is_unresolved || search.within(0..arcs.len()).is_none();
        let mut found = search.found;
        found.sort_by(|(a, _), (b, _)| a.arc.cmp(&b.arc).then(a.t.total_cmp(&b.t)));
        let places = found.into_iter().map(|(_, place)| place).collect();
        Crossings { places, is_partial }
    }

    /// The cusps in its report, and one more if it is open but ends where it starts, in a cusp.
    pub(crate) fn cusps(&self, report: &Report) -> Vec<Point> {
        let [first, last] = [0, self.span_count() - 1].map(|index| self.span_ref(index));
        let is_at_seam = !self.is_closed()
            && (last.end() - first.start()).is_within((first.blur(0.0) + last.blur(1.0)) * SAME)
            && joins::measure(&last.side(1.0), &first.side(0.0)).cusp;
        let at_seam = is_at_seam.then(|| first.reported_point(0.0));
        at_seam.iter().chain(&report.cusps).copied().collect()
    }
}

/// One passage of the curve through a place.
#[derive(Clone, Copy)]
struct Passage {
    arc: usize,
    t: f64,
}

/// Its two searches give nothing once they have given up.
struct Search<'a> {
    curve: &'a Curve,
    arcs: &'a [MonotoneArc],
    /// The box of a run of two or more arcs is kept at the index of its middle.
    boxes: Vec<[Point; 2]>,
    found: Vec<(Passage, Point)>,
    work_left: usize,
}

fn halves(run: &Range<usize>) -> [Range<usize>; 2] {
    let middle = run.start.midpoint(run.end);
    [run.start..middle, middle..run.end]
}

impl Search<'_> {
    fn bounds(&self, run: &Range<usize>) -> [Point; 2] {
        match &self.arcs[run.clone()] {
            [arc] => arc.bounds(arc.blur),
            _ => self.boxes[run.start.midpoint(run.end)],
        }
    }

    /// Finds the crossings within a run of arcs, and its box.
    fn within(&mut self, run: Range<usize>) -> Option<()> {
        if run.len() < 2 {
            return Some(());
        }
        let [early, late] = halves(&run);
        self.within(early.clone())?;
        self.within(late.clone())?;
        let [a, b] = [&early, &late].map(|half| self.bounds(half));
        self.boxes[late.start] = [a[0].min(b[0]), a[1].max(b[1])];
        self.between(early, late)
    }

    fn between(&mut self, early: Range<usize>, late: Range<usize>) -> Option<()> {
        self.work_left = self.work_left.checked_sub(1)?;
        let [a, b] = [&early, &late].map(|run| self.bounds(run));
        let overlap = a[1].min(b[1]) - a[0].max(b[0]);
        match (early.len(), late.len()) {
            _ if overlap.x < 0.0 || overlap.y < 0.0 => Some(()),
            (1, 1) => self.compare([early.start, late.start]),
            (more, fewer) if more > fewer => {
                (halves(&early).into_iter()).try_for_each(|half| self.between(half, late.clone()))
            }
            _ => (halves(&late).into_iter()).try_for_each(|half| self.between(early.clone(), half)),
        }
    }

    fn compare(&mut self, pair: [usize; 2]) -> Option<()> {
        let [a, b] = pair.map(|index| &self.arcs[index]);
        let blur = a.blur + b.blur;
        // Neighbours can meet again only if both x and y turn back between them.
        let are_neighbours = pair[1] == pair[0] + 1 && (b.ends[0] - a.ends[1]).is_within(blur);
        let ratio = a.way().per(b.way());
        if are_neighbours && !(ratio.x < 0.0 && ratio.y < 0.0) {
            return Some(());
        }
        let spans = [a, b].map(|arc| self.curve.span_ref(arc.span));
        let meetings = a.meetings(b, [&spans[0], &spans[1]], blur);
        let work = WORK_PER_PAIR * spans[0].cost() * (1 + meetings.len());
        self.work_left = self.work_left.checked_sub(work)?;
        for ts in meetings {
            let passages = [0, 1].map(|nth| Passage {
                arc: pair[nth],
                t: ts[nth],
            });
            let place = spans[0].point(ts[0]);
            let is_their_join = are_neighbours && (place - b.ends[0]).is_within(blur * SAME);
            if !is_their_join
                && let Some(radius) = self.radius_of_crossing(passages, place, blur)
                && !(self.found.iter()).any(|known| (known.1 - place).is_within(blur * radius))
            {
                let error = blur * SAME;
                let place = Rounded {
                    value: place,
                    error,
                }
                .without_noise()
                .value;
                self.found.push((passages[0], place));
            }
        }
        (self.found.len() < MOST_CROSSINGS).then_some(())
    }

    /// If two passages cross, this is the radius, in blurs, of the first circle on which they can be told apart.
    fn radius_of_crossing(&self, passages: [Passage; 2], place: Point, blur: Point) -> Option<f64> {
        let [first, second] = passages.map(|own| self.arcs[own.arc].way().abs());
        // Passages that stay together for a hundredth of their arcs run along one another.
        let farthest = (first + second).per(blur) / 100.0;
        for radius in (0..14).map(|power| 32.0 * 8_f64.powi(power)) {
            let exits = |passage| {
                let exit = |end| self.exit(passage, end, place, blur, radius);
                Some([exit(0)?, exit(1)?])
            };
            let (own, others) = (exits(passages[0])?, exits(passages[1])?);
            let is_apart = |exit: &Point| others.iter().all(|other| exit.distance(*other) > SAME);
            if radius > 32.0 && !(own.iter().chain(&others)).all(|exit| exit.is_within(farthest)) {
                break;
            } else if own.iter().all(is_apart) {
                let [[from, to], others] = [own, others].map(|exits| exits.map(|p| p.y.atan2(p.x)));
                let [first, second] = others.map(|angle| (angle < from) != (angle < to));
                return (first != second).then_some(radius);
            }
        }
        None
    }

    /// Where a passage leaves a circle on its way to `end` 0 or 1 of its arc, in blurs from the centre.
    /// There is no such place if the curve ends first.
    fn exit(
        &self,
        from: Passage,
        end: usize,
        centre: Point,
        blur: Point,
        radius: f64,
    ) -> Option<Point> {
        let beyond = |point: Point| (point - centre).per(blur).length() - radius;
        let (Passage { mut arc, mut t }, count) = (from, self.arcs.len());
        for _ in 0..MOST_STEPS {
            let own = &self.arcs[arc];
            if beyond(own.ends[end]) > 0.0 {
                let span = self.curve.span_ref(own.span);
                let exit = span.point(span.t_where([t, own.range[end]], &beyond));
                // The blur of two level arcs may be too fine for this one to follow.
                return (beyond(exit).abs() <= SAME).then(|| (exit - centre).per(blur));
            }
            arc = (arc + [count - 1, 1][end]) % count;
            let next = &self.arcs[arc];
            if !(next.ends[1 - end] - own.ends[end]).is_within((own.blur + next.blur) * SAME) {
                break;
            }
            t = next.range[1 - end];
        }
        None
    }
}
