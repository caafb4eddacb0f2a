//! The area between two edges, each of which is a curve or a level.

use std::ops::Range;

use kurbo::{BezPath, CubicBez, Point, Rect};

use crate::curve::{self, Kind, Span, greatest_by};
use crate::draw::Frame;
use crate::draw::path::{Outline, Sink};
use crate::draw::plot::PlottedCurve;

/// The line of a curve hides what an edge misses across fewer pixels than this.
const NARROW: f64 = 2.0;

/// A region on the canvas.
pub struct Region {
    edges: [Edge; 2],
    rect: Rect,
    /// Where its range of x starts and ends across the canvas.
    ends: [f64; 2],
}

impl Region {
    /// The region over as much of a range of x as is in view, and has been `drawn`. An edge that is no
    /// curve lies at its level.
    pub fn new(
        curves: [Option<PlottedCurve>; 2],
        levels: [f64; 2],
        (from, to): (f64, f64),
        drawn: f64,
        frame: &Frame,
    ) -> Option<Self> {
        let view = frame.view.x.part(-0.01, 1.01);
        let ranges = curves
            .iter()
            .flatten()
            .map(range_of)
            .chain([(view.min, view.max)]);
        let (from, to) = ranges.fold((from.min(to), from.max(to)), |(from, to), range| {
            (from.max(range.0), to.min(range.1))
        });
        let to = from + (to - from) * drawn;
        let (rect, ends) = (frame.rect, [from, to].map(|x| frame.across(x)));
        let edge = |nth: usize| {
            let mut edge = Edge {
                bounds: rect.inflate(2.0, 2.0),
                runs: Vec::new(),
            };
            match &curves[nth] {
                Some(curve) => edge.follow(curve, [from, to]),
                None => edge.extend(ends.map(|x| Point::new(x, frame.down(levels[nth])))),
            }
            edge
        };
        (from < to).then(|| Self {
            edges: [edge(0), edge(1)],
            rect,
            ends,
        })
    }

    /// Its area, which lies only where both edges have a value.
    pub fn area(&self) -> BezPath {
        self.area_within(self.rect)
    }

    /// The part of its area in which the first edge is the higher on the canvas, and then the rest.
    pub fn areas_by_order(&self) -> [BezPath; 2] {
        let is_lower = |x: f64| Some(self.edges[0].height(x)? > self.edges[1].height(x)?);
        let (mut areas, mut strip) = ([BezPath::new(), BezPath::new()], self.rect);
        let columns =
            (0..self.rect.width() as u32).map(|column| self.rect.x0 + f64::from(column) + 0.5);
        let mut orders = columns.filter_map(|x| Some((x, is_lower(x)?))).peekable();
        while let Some((x, order)) = orders.next() {
            strip.x1 = match orders.peek() {
                Some(next) if next.1 == order => continue,
                Some(next) => curve::bisect(x, next.0, &|x| is_lower(x) == Some(order)),
                None => self.rect.x1,
            };
            areas[usize::from(order)].extend(self.area_within(strip));
            strip.x0 = strip.x1;
        }
        areas
    }

    fn area_within(&self, strip: Rect) -> BezPath {
        let across = |run: &[Point]| {
            let stretch = Rect::from_points(run[0], run[run.len() - 1]);
            Rect::new(stretch.x0, self.rect.y0, stretch.x1, self.rect.y1)
        };
        let mut area = BezPath::new();
        for first in &self.edges[0].runs {
            for second in &self.edges[1].runs {
                let shared = strip.intersect(across(first)).intersect(across(second));
                if shared.width() > 0.0 {
                    let corners = first.iter().chain(second.iter().rev());
                    area.extend(Outline::clipped(corners.copied(), shared));
                }
            }
        }
        area
    }

    /// The place for a label: where the region is tallest, and rather towards its middle.
    pub fn middle(&self) -> Option<Point> {
        let trial = |step: u32| {
            let share = f64::from(step) / 20.0;
            let x = self.ends[0] * (1.0 - share) + self.ends[1] * share;
            let height = |edge: &Edge| Some(edge.height(x)?.clamp(self.rect.y0, self.rect.y1));
            let (a, b) = (height(&self.edges[0])?, height(&self.edges[1])?);
            Some((
                (a - b).abs() * share * (1.0 - share),
                Point::new(x, a.midpoint(b)),
            ))
        };
        Some(greatest_by((1..20).filter_map(trial), |trial| trial.0)?.1)
    }
}

/// Broken lines that follow whatever is traced into them, with a new one after each gap in x.
struct Edge {
    bounds: Rect,
    runs: Vec<Vec<Point>>,
}

impl Edge {
    /// Adds corners that are joined to one another.
    fn extend(&mut self, corners: impl IntoIterator<Item = Point>) {
        let (top, bottom) = (self.bounds.y0 - 1e6, self.bounds.y1 + 1e6);
        let mut corners = (corners.into_iter())
            .map(|corner| Point::new(corner.x, corner.y.clamp(top, bottom)))
            .filter(|corner| corner.is_finite())
            .peekable();
        let Some(&start) = corners.peek() else { return };
        match self.runs.last_mut() {
            Some(run) if (run[run.len() - 1].x - start.x).abs() < 0.5 => run.extend(corners),
            _ => self.runs.push(corners.collect()),
        }
    }

    /// Follows a curve from one number of the x axis to a greater one.
    fn follow(&mut self, curve: &PlottedCurve, range: [f64; 2]) {
        let [from, to] = range.map(|x| curve.frame.logarithms.take(curve::Point::new(x, 1.0)).x);
        let count = curve.fitted.span_count();
        let ends = [corner(curve, 0), corner(curve, count)];
        self.follow_run(curve, 0..count, ends, [from, to]);
        if ends[0].x > ends[1].x {
            self.runs.iter_mut().for_each(|run| run.reverse());
        }
    }

    /// Follows a run of spans, whose `ends` are given, by halving it. A long curve is halved only until
    /// a run is too narrow to show any shape, so it costs no more than a short one.
    fn follow_run(
        &mut self,
        curve: &PlottedCurve,
        run: Range<usize>,
        ends: [curve::Point; 2],
        [from, to]: [f64; 2],
    ) {
        let (left, right) = (ends[0].x.min(ends[1].x), ends[0].x.max(ends[1].x));
        if run.len() == 1 {
            let span = curve.fitted.span_ref(run.start);
            let x_at = |t: f64| curve.plotter.plot_x(&span, run.start, curve.fitted, t);
            if x_at(0.0).max(x_at(1.0)) > from && x_at(0.0).min(x_at(1.0)) < to {
                let [a, b] = [from, to].map(|x| t_at(&span, &x_at, x));
                curve.trace(self, &span, run.start, a.min(b)..a.max(b));
            }
            return;
        }
        if curve.may_be_crowded() {
            let [start, end] = ends.map(|end| curve.frame.canvas_from_data(end));
            if right <= from || to <= left {
                return;
            } else if from <= left && right <= to && (end.x - start.x).abs() < NARROW {
                return self.extend([start, end]);
            }
        }
        let middle = run.start.midpoint(run.end);
        let between = corner(curve, middle);
        self.follow_run(curve, run.start..middle, [ends[0], between], [from, to]);
        self.follow_run(curve, middle..run.end, [between, ends[1]], [from, to]);
    }

    fn height(&self, x: f64) -> Option<f64> {
        let mut pairs = self.runs.iter().flat_map(|run| run.windows(2));
        let pair = pairs
            .find(|pair| pair[0].x != pair[1].x && (pair[0].x - x) * (pair[1].x - x) <= 0.0)?;
        Some(
            pair[0]
                .lerp(pair[1], (x - pair[0].x) / (pair[1].x - pair[0].x))
                .y,
        )
    }
}

impl Sink for Edge {
    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn line(&mut self, from: Point, to: Point) {
        self.extend([from, to]);
    }

    fn cubic(&mut self, cubic: CubicBez) {
        let (path, mut corners) = (kurbo::Shape::path_elements(&cubic, 0.0), Vec::new());
        kurbo::flatten(path, 0.05, |element| corners.extend(element.end_point()));
        self.extend(corners);
    }
}

/// Where a span starts in the plot. One past the last span gives the curve's end.
fn corner(curve: &PlottedCurve, index: usize) -> curve::Point {
    let span = index.min(curve.fitted.span_count() - 1);
    let t = (index - span) as f64;
    (curve.plotter).plot(&curve.fitted.span_ref(span), span, curve.fitted, t)
}

/// The range of x of a curve whose x runs one way.
fn range_of(curve: &PlottedCurve) -> (f64, f64) {
    let ends = [0, curve.fitted.span_count()].map(|index| corner(curve, index));
    let [first, last] = ends.map(|end| curve.frame.logarithms.raise(end).x);
    (first.min(last), first.max(last))
}

/// The t at which a span is plotted at an x, or that of the nearer end.
fn t_at(span: &Span, x_at: &impl Fn(f64) -> f64, x: f64) -> f64 {
    let (start, end) = (x_at(0.0), x_at(1.0));
    let even = ((x - start) / (end - start)).clamp(0.0, 1.0);
    if span.kind() == Kind::Graph || even == 0.0 || even == 1.0 {
        return even;
    }
    curve::bisect(0.0, 1.0, &|t| (x_at(t) < x) == (start < end))
}
