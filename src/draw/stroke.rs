//! The line of a curve, and the dots of its data.

use std::ops::Range;

use kurbo::{BezPath, Point};

use super::ink::{Line, Symbol};
use super::pen::{Pen, Sink};
use super::theme::series_index;
use super::trace::trace;
use super::{Color, Fitted, Frame, Look, Mark, Plotter, curve_color};
use crate::curve::{Kind, Span};
use crate::scene::{CurveId, LineStyle, Panel, Plot, Scene};

/// The share of a stretch that is left out beside a pole or a jump.
const CLEARANCE: f64 = 1e-9;

/// How a curve is inked when it is fully shown.
pub fn line(scene: &Scene, curve: CurveId, look: Look) -> Line {
    let spec = &scene.curves[curve.0];
    let points = scene.data[spec.data.0].points.len() as f64;
    let rivals = scene
        .panels
        .iter()
        .map(|panel| scene.curves_in(panel).count())
        .max()
        .unwrap_or(1);
    let width = match &spec.family {
        Some(family) => (6.0 / (family.values.len() as f64).cbrt()).clamp(0.8, 2.8),
        None if rivals > 3 && scene.duration() == 0.0 => 3.2,
        None => 4.4,
    };
    // A long curve has fine detail, which a bold line would blot out.
    let width = width * (200.0 / points).powf(0.25).clamp(0.36, 1.0) * spec.width.unwrap_or(1.0);
    let index = series_index(scene, curve);
    let turn = if look.theme.dashes {
        index
    } else {
        index / look.theme.series_count()
    };
    let style = match spec.line {
        LineStyle::Solid if spec.color.is_none() && spec.family.is_none() => {
            [LineStyle::Solid, LineStyle::Dashed, LineStyle::Dotted][turn % 3]
        }
        given => given,
    };
    Line {
        color: curve_color(scene, curve, look.theme),
        width: look.px(width),
        style,
    }
}

/// A curve as one panel shows it.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub fitted: &'a dyn Fitted,
    pub plotter: Plotter<'a>,
    pub frame: &'a Frame,
}

impl Subject<'_> {
    /// A pen that leaves room for the width of a line along the panel's edge.
    pub(super) fn pen(&self) -> Pen {
        Pen::new(self.frame.rect.inflate(1.0, 1.0))
    }

    pub(super) fn place(&self, span: &Span, index: usize, t: f64) -> Point {
        self.frame
            .canvas_from_data(self.plotter.plot(span, index, self.fitted.span_count(), t))
    }

    /// Traces part of a span, or of anything that stands in for it.
    pub(super) fn trace(&self, sink: &mut dyn Sink, span: &Span, index: usize, part: Range<f64>) {
        self.trace_with(sink, span, part, &|t| self.place(span, index, t));
    }

    fn trace_with(
        &self,
        sink: &mut dyn Sink,
        span: &Span,
        part: Range<f64>,
        place: &dyn Fn(f64) -> Point,
    ) {
        let poles = span.poles();
        let mut reached = None;
        for pair in span.landmarks().windows(2) {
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
                if let Some(before) = reached
                    .replace(end)
                    .filter(|&before| before < start && !poles.contains(&from))
                {
                    sink.line(place(before), place(start));
                }
                trace(sink, place, start, end);
            }
        }
    }

    /// Whether what is plotted can jump where pieces meet. An upright line then joins the two sides.
    fn may_jump(&self) -> bool {
        matches!(self.plotter.panel.plot, Plot::Slope | Plot::Curvature)
    }

    /// Whether a graph's spans lie wholly to one side of the panel.
    fn is_aside(&self, spans: Range<usize>) -> bool {
        let across = |index: usize| self.frame.view.x.fraction_of(self.fitted.point(index).x);
        self.is_plotted_by_x() && (across(spans.end) < -0.01 || across(spans.start) > 1.01)
    }

    fn is_plotted_by_x(&self) -> bool {
        self.fitted.span(0).kind() == Kind::Graph
            && (self.plotter.panel.plot == Plot::Curves
                || self.plotter.abscissa == super::Abscissa::X)
    }

    /// The mean length of these spans' chords in pixels, or for a graph their width.
    pub(super) fn pitch(&self, spans: Range<usize>) -> f64 {
        let place = |index: usize| self.frame.canvas_from_data(self.fitted.point(index));
        let length = match self.plotter.panel.plot {
            _ if self.is_plotted_by_x() => place(spans.end).x - place(spans.start).x,
            Plot::Curves => spans
                .clone()
                .map(|index| place(index).distance(place(index + 1)))
                .sum(),
            _ => f64::INFINITY,
        };
        length / spans.len() as f64
    }

    /// The start and middle of each of a packed graph's spans, and the end of the last, on the canvas.
    fn sketch(&self, spans: Range<usize>) -> Option<Vec<Point>> {
        let is_graph = self.is_plotted_by_x() && self.plotter.panel.plot == Plot::Curves;
        let curve = self.fitted.packed().filter(|_| is_graph)?;
        let (xs, ys) = (curve.data().xs(), curve.data().ys());
        let middles: Vec<f64> = spans.clone().map(|i| xs[i].midpoint(xs[i + 1])).collect();
        let heights = curve.values_at(&middles).ok()?;
        let place = |x, y| self.frame.canvas_from_data(crate::curve::Point::new(x, y));
        let mut points = Vec::with_capacity(2 * spans.len() + 1);
        for (nth, index) in spans.clone().enumerate() {
            points.push(place(xs[index], ys[index]));
            points.push(place(middles[nth], heights[nth]));
        }
        points.push(place(xs[spans.end], ys[spans.end]));
        Some(points)
    }

    /// The path of some spans, as far as the whole curve has been `drawn` on.
    pub fn path(&self, spans: Range<usize>, drawn: f64) -> BezPath {
        let reached = drawn * self.fitted.span_count() as f64;
        let spans = spans.start..spans.end.min(reached.ceil() as usize);
        let mut pen = self.pen();
        if spans.is_empty() || self.is_aside(spans.clone()) {
            return pen.finish();
        }
        let by_x = self.is_plotted_by_x();
        let may_be_crowded = self.fitted.span_count() > 500;
        let mut crowd = Crowd::default();
        let sketch = may_be_crowded.then(|| self.sketch(spans.clone()));
        let sketch = sketch.flatten().unwrap_or_default();
        for (nth, index) in spans.enumerate() {
            let end = (reached - index as f64).min(1.0);
            if may_be_crowded {
                let [from, middle, to] = match sketch.get(2 * nth..2 * nth + 3) {
                    Some(&[from, middle, to]) if end == 1.0 => [from, middle, to],
                    _ => {
                        let span = self.fitted.span(index);
                        [0.0, end / 2.0, end].map(|t| self.place(&span, index, t))
                    }
                };
                let size = if by_x {
                    to.x - from.x
                } else {
                    from.distance(to)
                };
                if size < 1.0 {
                    [from, middle, to]
                        .into_iter()
                        .for_each(|point| crowd.add(point, &mut pen));
                    continue;
                }
                crowd.finish(&mut pen);
            }
            let span = self.fitted.span(index);
            if self.may_jump() && index > 0 {
                pen.line(
                    self.place(&self.fitted.span(index - 1), index - 1, 1.0 - CLEARANCE),
                    self.place(&span, index, CLEARANCE),
                );
            }
            self.trace(&mut pen, &span, index, 0.0..end);
        }
        crowd.finish(&mut pen);
        pen.finish()
    }

    /// The path of some spans, a fraction of the way to the same stretch of another curve.
    pub fn morphed_path(&self, spans: Range<usize>, other: &Subject, progress: f64) -> BezPath {
        let mut pen = self.pen();
        let count = self.fitted.span_count() as f64;
        for index in spans {
            let span = self.fitted.span(index);
            let twin =
                (other.fitted.span_count() as f64 == count).then(|| other.fitted.span(index));
            let place = |t: f64| {
                let target = match &twin {
                    Some(twin) => other.place(twin, index, t),
                    None => {
                        let (index, t) = other.fitted.locate((index as f64 + t) / count);
                        other.place(&other.fitted.span(index), index, t)
                    }
                };
                self.place(&span, index, t).lerp(target, progress)
            };
            self.trace_with(&mut pen, &span, 0.0..1.0, &place);
        }
        pen.finish()
    }
}

/// Spans narrower than a pixel. Of each column of pixels, only the highest and lowest points show.
#[derive(Default)]
struct Crowd {
    drawn_to: Option<Point>,
    column: Option<Column>,
}

struct Column {
    x: f64,
    /// In the order in which they came.
    extremes: [Point; 2],
    last: Point,
}

impl Crowd {
    fn add(&mut self, point: Point, pen: &mut Pen) {
        match &mut self.column {
            _ if !point.is_finite() => {}
            Some(column) if (point.x - column.x).abs() < 1.0 => {
                let [first, second] = column.extremes;
                let (top, bottom) = if first.y < second.y {
                    (first, second)
                } else {
                    (second, first)
                };
                if point.y < top.y {
                    column.extremes = [bottom, point];
                } else if point.y > bottom.y {
                    column.extremes = [top, point];
                }
                column.last = point;
            }
            _ => {
                let extremes = self
                    .column
                    .replace(Column {
                        x: point.x,
                        extremes: [point; 2],
                        last: point,
                    })
                    .map(|column| column.extremes);
                self.draw(extremes.unwrap_or([point; 2]), pen);
            }
        }
    }

    fn draw(&mut self, points: impl IntoIterator<Item = Point>, pen: &mut Pen) {
        for point in points {
            if let Some(from) = self.drawn_to.replace(point) {
                pen.line(from, point);
            }
        }
    }

    fn finish(&mut self, pen: &mut Pen) {
        if let Some(Column {
            extremes: [first, second],
            last,
            ..
        }) = self.column.take()
        {
            self.draw([first, second, last], pen);
        }
        self.drawn_to = None;
    }
}

/// A bold line, with a rim of background if it has to stand out from a family.
pub fn bold_marks(path: BezPath, line: Line, rimmed: bool, look: Look) -> Vec<Mark> {
    let opacity = f64::from(line.color.a) / 255.0;
    let rim = Line::solid(
        look.theme.background.faded(0.9 * opacity * opacity),
        line.width + look.px(4.4),
    );
    rimmed
        .then(|| rim.mark(path.clone()))
        .flatten()
        .into_iter()
        .chain(line.mark(path))
        .collect()
}

/// The dots of a data set in a panel: smaller as they crowd, and none once they would merge.
pub fn dot_symbol(
    scene: &Scene,
    panel: &Panel,
    curve: CurveId,
    count: usize,
    frame: &Frame,
    look: Look,
) -> Option<Symbol> {
    // The share in view is the written points', so that dots keep their size while one moves.
    let points = &scene.data[scene.curves[curve.0].data.0].points;
    let stride = (points.len() / 20_000).max(1);
    let in_view = (0..points.len())
        .step_by(stride)
        .filter(|&index| frame.place(points.at(index).position()).is_some())
        .count()
        * stride;
    let pitch =
        frame.rect.width() / look.unit / (in_view * count / points.len().max(1)).max(1) as f64;
    let radius = (1.25 * pitch.sqrt()).min(6.3);
    (pitch > 4.0).then(|| Symbol::dot(look.px(radius), dot_color(scene, panel, curve, look)))
}

/// Dots take the colour of their curve only where that tells several data sets apart.
fn dot_color(scene: &Scene, panel: &Panel, curve: CurveId, look: Look) -> Color {
    let data = scene.curves[curve.0].data;
    let (same, other): (Vec<_>, Vec<_>) = scene
        .curves_in(panel)
        .partition(|shown| scene.curves[shown.0].data == data);
    if same.len() == 1 && !other.is_empty() && scene.curves[curve.0].family.is_none() {
        curve_color(scene, curve, look.theme)
    } else {
        look.theme.ink
    }
}
