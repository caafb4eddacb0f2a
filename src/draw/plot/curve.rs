//! The path of a curve in a panel.

use std::borrow::Cow;
use std::ops::Range;

use kurbo::{BezPath, ParamCurve, Point};

use super::columns::PixelColumns;
use crate::curve::{Curve, Kind, Span};
use crate::draw::LineStyle;
use crate::draw::path::Pen;
use crate::draw::path::{Line, Sink, trace_on};
use crate::draw::{Frame, Look, PaintedPath};
use crate::measure::Scale;
use crate::measure::{Abscissa, Ordinate, Plotter};

/// A graph's formula is costly if one point takes more operations than this.
const COSTLY_GRAPH: usize = 5_000;
/// The same for a plane curve, whose tracing does not stop at the width of a pixel.
const COSTLY_PATH: usize = 100;
/// A curve that is only drawn roughly has this many straight steps.
const ROUGH_STEPS: u32 = 2_000;

/// The share of a stretch that is left out beside a pole or a jump.
const CLEARANCE: f64 = 1e-9;

/// A curve as one panel shows it.
#[derive(Clone, Copy)]
pub struct PlottedCurve<'a> {
    pub fitted: &'a Curve,
    pub plotter: Plotter<'a>,
    pub frame: &'a Frame,
}

/// A formula's tears with some clearance, in the t of another span. `own` gives that t from the formula's.
fn widened_tears(formula: &Span, own: impl Fn(f64) -> f64) -> impl Iterator<Item = Range<f64>> {
    let tears = formula.tears(false).into_iter();
    tears.map(move |tear| own(tear.start) - CLEARANCE..own(tear.end) + CLEARANCE)
}

impl PlottedCurve<'_> {
    /// The straight line that a span is drawn as, if this is a plot of a polyline itself.
    pub(in crate::draw) fn side(&self, span: &Span) -> Option<kurbo::Line> {
        (self.frame.side(self.fitted, span)).filter(|_| self.plotter.ordinate == Ordinate::Position)
    }

    pub(in crate::draw) fn place(&self, span: &Span, index: usize, t: f64) -> Point {
        if let Some(side) = self.side(span) {
            return if t < 1.0 { side.eval(t) } else { side.p1 };
        }
        self.frame
            .canvas_from_data(self.plotter.plot(span, index, self.fitted, t))
    }

    /// The way in which the curve itself runs on the canvas.
    pub(in crate::draw) fn heading(&self, span: &Span, t: f64) -> kurbo::Vec2 {
        if let Some(side) = self.side(span) {
            return side.p1 - side.p0;
        }
        let (point, tangent) = (span.point(t), span.tangent(t));
        (self
            .frame
            .canvas_derivatives(point, tangent, crate::curve::Point::ZERO))
        .0
    }

    /// Whether the curve has one tangent at a place. It has none at a corner.
    pub(in crate::draw) fn has_tangent(&self, index: usize, t: f64) -> bool {
        let fitted = self.fitted;
        let count = fitted.span_count();
        let beside = |other: usize, is_inside: bool| {
            (is_inside || fitted.is_closed()).then(|| fitted.span_ref(other % count).into_owned())
        };
        let (before, after) = (
            || beside(index + count - 1, index > 0),
            || beside(index + 1, index + 1 < count),
        );
        fitted.span_ref(index).has_tangent(t, before, after)
    }

    /// Traces part of a span, or of anything that stands in for it.
    pub(in crate::draw) fn trace(
        &self,
        sink: &mut dyn Sink,
        span: &Span,
        index: usize,
        part: Range<f64>,
    ) {
        if self.side(span).is_some() {
            let [from, to] = [part.start, part.end].map(|t| self.place(span, index, t));
            return sink.line(from, to);
        }
        // Nearly all of the time that a family takes to draw is spent in this closure.
        if self.plotter.ordinate == Ordinate::Position
            && let Some(to_canvas) = self.frame.plain_mapping()
        {
            self.trace_with(
                sink,
                span,
                part,
                #[inline(always)]
                |t| to_canvas(span.quick_point(t)),
            );
        } else {
            self.trace_with(sink, span, part, |t| self.place(span, index, t));
        }
    }

    /// The same, where `place` gives the place on the canvas for each t.
    pub(super) fn trace_with(
        &self,
        sink: &mut dyn Sink,
        span: &Span,
        part: Range<f64>,
        place: impl Fn(f64) -> Point,
    ) {
        let poles = span.poles();
        let mut reached = None;
        let (mut landmarks, mut breaks) = (span.landmarks(), span.tears(self.may_jump()));
        // The error breaks wherever the formula does.
        if let Some(known) = self.plotter.known.filter(|_| self.is_error_of_graph()) {
            let (start, width) = (span.start().x, span.end().x - span.start().x);
            let own = |t: f64| (known.variable_at(t) - start) / width;
            breaks.extend(widened_tears(&known.span, own));
            let edges = breaks.iter().flat_map(|tear| [tear.start, tear.end]);
            // A spike of the formula is one of the error too.
            let busy = known.landmarks_on(span);
            let busy = busy.filter(|t| !breaks.iter().any(|tear| tear.contains(t)));
            landmarks.extend(edges.filter(|t| (0.0..1.0).contains(t)).chain(busy));
            landmarks.sort_by(f64::total_cmp);
            breaks.sort_by(|a, b| a.start.total_cmp(&b.start));
        }
        let mut breaks = breaks.into_iter().peekable();
        let mut columns = PixelColumns::default();
        let is_crowded = span.kind() == Kind::Graph && span.reads_a_long_curve();
        for pair in landmarks.windows(2) {
            while breaks.next_if(|tear| tear.end <= pair[0]).is_some() {}
            if breaks.peek().is_some_and(|tear| tear.start <= pair[0]) {
                continue;
            }
            let (from, to) = (pair[0].max(part.start), pair[1].min(part.end));
            let clearance = |end: f64| {
                if self.may_jump() || poles.contains(&end) {
                    (to - from) * CLEARANCE
                } else {
                    0.0
                }
            };
            if from < to {
                let (start, end) = (from + clearance(from), to - clearance(to));
                let first = match reached {
                    Some((before, last)) if before == start => last,
                    _ => {
                        columns.finish(sink);
                        place(start)
                    }
                };
                // Tracing would follow every span that such a formula reads, however many share a pixel.
                let narrow = is_crowded
                    .then(|| place(end))
                    .filter(|last| (last.x - first.x).abs() < 1.0);
                let last = if let Some(last) = narrow {
                    let within =
                        (1..8).map(|step| place(start + (end - start) * f64::from(step) / 8.0));
                    for point in [first].into_iter().chain(within).chain([last]) {
                        columns.add(point, sink);
                    }
                    last
                } else {
                    columns.finish(sink);
                    trace_on(sink, &place, (start, first), end)
                };
                reached = Some((end, last));
            }
        }
        columns.finish(sink);
    }

    /// Whether what is plotted can jump where pieces meet. Each side is then traced alone, so a
    /// jump is left as a gap.
    fn may_jump(&self) -> bool {
        matches!(self.plotter.ordinate, Ordinate::Slope | Ordinate::Curvature)
    }

    fn is_error_of_graph(&self) -> bool {
        matches!(self.plotter.ordinate, Ordinate::Error | Ordinate::ErrorSize)
            && self.is_plotted_by_x()
    }

    /// Whether a graph's spans lie wholly to one side of the panel.
    fn is_aside(&self, spans: Range<usize>) -> bool {
        let across = |index: usize| {
            self.frame
                .view
                .x
                .fraction_of(self.frame.logarithms.raise(self.fitted.point(index)).x)
        };
        self.is_plotted_by_x() && (across(spans.end) < -0.01 || across(spans.start) > 1.01)
    }

    fn is_plotted_by_x(&self) -> bool {
        self.fitted.span_ref(0).kind() == Kind::Graph
            && (self.plotter.ordinate == Ordinate::Position || self.plotter.abscissa == Abscissa::X)
    }

    /// The mean length of these spans' chords in pixels, or for a graph their width.
    pub(super) fn pitch(&self, spans: Range<usize>) -> f64 {
        let place = |index: usize| self.frame.canvas_from_data(self.fitted.point(index));
        let length = match self.plotter.ordinate {
            _ if self.is_plotted_by_x() => (place(spans.end).x - place(spans.start).x).abs(),
            Ordinate::Position => spans
                .clone()
                .map(|index| place(index).distance(place(index + 1)))
                .sum(),
            _ => f64::INFINITY,
        };
        length / spans.len() as f64
    }

    /// The start and middle of each of a packed graph's spans, and the end of the last, on the canvas.
    fn sketch(&self, spans: Range<usize>) -> Option<Vec<Point>> {
        let is_graph = self.is_plotted_by_x() && self.plotter.ordinate == Ordinate::Position;
        // A curve that stores no spans evaluates in bulk far faster than span by span.
        let curve = Some(self.fitted)
            .filter(|curve| is_graph && !curve.stores_spans() && curve.is_point_to_point())?;
        let (xs, own) = (
            &curve.data().xs()[spans.start..=spans.end],
            &curve.data().ys()[spans.start..=spans.end],
        );
        // A curve that only passes near its points has heights of its own there.
        let ys = match curve.method().promises().interpolates {
            true => Cow::Borrowed(own),
            false => Cow::Owned(curve.values_at(xs).ok()?),
        };
        let middles: Vec<f64> = xs
            .windows(2)
            .map(|pair| pair[0].midpoint(pair[1]))
            .collect();
        let heights = curve.values_at(&middles).ok()?;
        let place = |x, y| self.frame.canvas_from_data(crate::curve::Point::new(x, y));
        let mut points = Vec::with_capacity(2 * spans.len() + 1);
        for nth in 0..spans.len() {
            points.push(place(xs[nth], ys[nth]));
            points.push(place(middles[nth], heights[nth]));
        }
        points.push(place(xs[spans.len()], ys[spans.len()]));
        Some(points)
    }

    /// Whether it has so many spans that several may share a pixel.
    pub(in crate::draw) fn may_be_crowded(&self) -> bool {
        self.fitted.span_count() > 500
    }

    /// The path of some spans, as far as the whole curve has been `drawn` on.
    pub fn path(&self, spans: Range<usize>, drawn: f64) -> BezPath {
        let reached = drawn * self.fitted.span_count() as f64;
        let spans = spans.start..spans.end.min(reached.ceil() as usize);
        let mut pen = self.frame.pen();
        if spans.is_empty() || self.is_aside(spans.clone()) {
            return pen.finish();
        }
        let by_x = self.is_plotted_by_x();
        let may_be_crowded = self.may_be_crowded();
        let mut columns = PixelColumns::default();
        let sketch = may_be_crowded.then(|| self.sketch(spans.clone()));
        let sketch = sketch.flatten().unwrap_or_default();
        for (nth, index) in spans.enumerate() {
            let end = (reached - index as f64).min(1.0);
            if may_be_crowded {
                let [from, middle, to] = match sketch.get(2 * nth..2 * nth + 3) {
                    Some(&[from, middle, to]) if end == 1.0 => [from, middle, to],
                    _ => {
                        let span = self.fitted.span_ref(index);
                        [0.0, end / 2.0, end].map(|t| self.place(&span, index, t))
                    }
                };
                let size = if by_x {
                    (to.x - from.x).abs()
                } else {
                    from.distance(to)
                };
                if size < 1.0 {
                    [from, middle, to]
                        .into_iter()
                        .for_each(|point| columns.add(point, &mut pen));
                    continue;
                }
                columns.finish(&mut pen);
            }
            let span = self.fitted.span_ref(index);
            // A costly formula with more detail than can be followed would take hours to trace. It has its warning.
            let costly = if by_x { COSTLY_GRAPH } else { COSTLY_PATH };
            if span.cost() > costly && span.doubt_of_survey().is_some() {
                let place =
                    |step| self.place(&span, index, end * f64::from(step) / f64::from(ROUGH_STEPS));
                pen.polyline((0..=ROUGH_STEPS).map(place));
                continue;
            }
            let start = self.trace_noise(&mut pen, &span, end);
            self.trace(&mut pen, &span, index, start..end);
        }
        columns.finish(&mut pen);
        pen.finish()
    }

    /// A log axis spreads out the start of a formula's graph, where a survey may have bridged rounding noise.
    /// That stretch is drawn from the formula's own values instead, and this gives the t at which it ends.
    fn trace_noise(&self, pen: &mut Pen, span: &Span, end: f64) -> f64 {
        const STRETCH: f64 = 1e-4;
        let is_log_graph = self.frame.view.x.scale == Scale::Log
            && self.is_plotted_by_x()
            && self.plotter.ordinate == Ordinate::Position;
        let is_bridged = || {
            span.singularities()
                .iter()
                .any(|near| near.from < STRETCH && (near.is_noisy || near.is_crowd()))
        };
        if !(is_log_graph && self.fitted.data().is_empty() && is_bridged()) {
            return 0.0;
        }
        let (end, rect) = (end.min(STRETCH), self.frame.rect);
        let [first, last] = [span.start().x, span.point(end).x];
        let pixels = (0..=(rect.width() / 2.0) as u32).map(|step| rect.x0 + 2.0 * f64::from(step));
        let xs = pixels.map(|across| self.frame.data_from_canvas((across, rect.y0).into()).x);
        let mut xs = Vec::from_iter(xs.filter(|x| (first..last).contains(x)).chain([last]));
        xs.sort_by(f64::total_cmp);
        let points = xs
            .into_iter()
            .map(|x| crate::curve::Point::new(x, span.raw_height(x).unwrap_or(f64::NAN)));
        pen.polyline(points.map(|point| self.frame.canvas_from_data(point)));
        end
    }

    /// Where pieces meet in the spans that reach into a stretch, all as fractions of the whole curve.
    fn joins(&self, stretch: Range<f64>) -> impl Iterator<Item = f64> {
        let count = self.fitted.span_count() as f64;
        let [first, last] =
            [stretch.start, stretch.end].map(|end| self.fitted.locate_fraction(end).0);
        (first..=last).flat_map(move |index| {
            let landmarks = self.fitted.span_ref(index).landmarks();
            landmarks
                .into_iter()
                .map(move |t| (index as f64 + t) / count)
        })
    }

    /// The path of some spans, a fraction of the way to the same stretch of another curve.
    pub fn morphed_path(
        &self,
        spans: Range<usize>,
        other: &PlottedCurve,
        progress: f64,
    ) -> BezPath {
        let mut pen = self.frame.pen();
        let count = self.fitted.span_count() as f64;
        for index in spans {
            let span = self.fitted.span_ref(index);
            let twin =
                (other.fitted.span_count() as f64 == count).then(|| other.fitted.span_ref(index));
            let place = |t: f64| {
                let target = match &twin {
                    Some(twin) => other.place(twin, index, t),
                    None => {
                        let (index, t) = other.fitted.locate_fraction((index as f64 + t) / count);
                        other.place(&other.fitted.span_ref(index), index, t)
                    }
                };
                self.place(&span, index, t).lerp(target, progress)
            };
            let mut cuts = vec![0.0];
            if self.may_jump() {
                let joins = other.joins(index as f64 / count..(index + 1) as f64 / count);
                let within = joins.map(|fraction| fraction * count - index as f64);
                cuts.extend(within.filter(|t| (1e-6..1.0 - 1e-6).contains(t)));
            }
            // A formula is one span, whose breaks and waves the morph takes on from its first moment.
            let mut tears = Vec::new();
            if other.fitted.data().is_empty() {
                let (formula, own) = (other.fitted.span_ref(0), |t: f64| t * count - index as f64);
                tears.extend(widened_tears(&formula, own));
                let edges = tears.iter().flat_map(|tear| [tear.start, tear.end]);
                let landmarks = formula.landmarks().into_iter().map(own).chain(edges);
                cuts.extend(landmarks.filter(|t| (0.0..1.0).contains(t)));
                cuts.sort_by(f64::total_cmp);
            }
            cuts.push(1.0);
            for pair in cuts.windows(2) {
                if !tears.iter().any(|tear| tear.contains(&pair[0])) {
                    self.trace_with(&mut pen, &span, pair[0]..pair[1], place);
                }
            }
        }
        pen.finish()
    }
}

/// A line, with a rim of background if it has to stand out from a family.
pub fn rimmed_line(
    path: BezPath,
    line: Line,
    rimmed: bool,
    look: Look,
) -> impl Iterator<Item = PaintedPath> {
    let opacity = f64::from(line.color.a) / 255.0;
    let rim = Line::solid(
        look.theme.background.faded(0.9 * opacity * opacity),
        line.width + look.px(4.4),
    );
    // A rim would hide the family between the dashes too.
    (rimmed && line.style == LineStyle::Solid)
        .then(|| rim.paint(path.clone()))
        .flatten()
        .into_iter()
        .chain(line.paint(path))
}
