//! What is drawn with a curve to show why it has its shape.

mod bend;
mod guides;
mod style;

use std::ops::Range;

use kurbo::{BezPath, Point};

pub use style::{is_shared, key, opacity};

use super::legend::Swatch;
use super::trace::trace;
use super::{Color, Line, Look, Mark, Subject, Symbol};
use crate::curve::{self, Span};
use crate::scene::{Overlay, Plot};

/// The marks of overlays, which lie beneath the curves or above them.
#[derive(Default)]
pub struct Overlaid {
    pub under: Vec<Mark>,
    pub over: Vec<Mark>,
    /// Above the data points too.
    pub symbols: Vec<Mark>,
}

/// One overlay on some spans of a curve.
pub struct Overlayer<'a> {
    pub subject: Subject<'a>,
    pub spans: Range<usize>,
    pub swatch: Swatch,
    pub opacity: f64,
    pub look: Look,
}

impl Overlayer<'_> {
    pub fn draw(&self, overlay: Overlay, params: &[f64], marks: &mut Overlaid) {
        let fitted = self.subject.fitted;
        // With the span before, so that what happens at the join is found too.
        let report = || fitted.report(self.spans.start.saturating_sub(1)..self.spans.end);
        match overlay {
            Overlay::Breaks => marks.over.extend(self.stroked(self.breaks())),
            Overlay::Function => marks.over.extend(self.stroked(self.function())),
            _ if self.subject.plotter.panel.plot != Plot::Curves => {}
            Overlay::Circle(place) => self.circle(place.at(params), marks),
            _ if self.subject.pitch(self.spans.clone()) < 2.0 && self.spans.len() > 8 => {}
            Overlay::Polygon => marks.under.extend(
                self.stroked(
                    self.polylines([(self.spans.start..=self.spans.end)
                        .map(|index| fitted.point(index))
                        .collect()]),
                ),
            ),
            Overlay::ControlPolygon => self.control_polygon(marks),
            Overlay::Knots => {
                let knots = |span: &Span| {
                    span.pieces()
                        .iter()
                        .skip(1)
                        .map(|piece| piece.start)
                        .collect::<Vec<_>>()
                };
                marks.symbols.extend(
                    self.symbols(
                        self.spans
                            .clone()
                            .flat_map(|index| knots(&fitted.span(index))),
                    ),
                );
            }
            Overlay::Tangents => marks.under.extend(self.stroked(self.tangents())),
            Overlay::Comb => marks.under.extend(self.comb()),
            Overlay::Pinches => marks.symbols.extend(self.symbols(report().pinches)),
            Overlay::Extremes => marks.symbols.extend(self.symbols(report().extremes)),
            Overlay::Inflections => marks.symbols.extend(self.symbols(report().inflections)),
            Overlay::Corners => marks
                .symbols
                .extend(self.symbols(report().corners.iter().map(|corner| corner.at))),
            Overlay::BSpline
            | Overlay::SingularPolygon
            | Overlay::Band
            | Overlay::Asymptotes
            | Overlay::Tube => self.guides(overlay, marks),
        }
    }

    fn color(&self) -> Color {
        match self.swatch {
            Swatch::Line(Line { color, .. })
            | Swatch::Area(color)
            | Swatch::Symbol(Symbol { color, .. }) => color,
            Swatch::Ramp => self.look.theme.muted,
        }
    }

    fn stroked(&self, path: BezPath) -> Option<Mark> {
        let line = match self.swatch {
            Swatch::Line(line) => line,
            Swatch::Area(color) => Line::solid(Color { a: 110, ..color }, self.look.px(1.4)),
            _ => Line::solid(self.color().faded(0.72), self.look.px(1.7)),
        };
        line.faded(self.opacity).mark(path)
    }

    fn symbols(&self, points: impl IntoIterator<Item = curve::Point>) -> Vec<Mark> {
        let symbol = match self.swatch {
            Swatch::Symbol(symbol) => symbol,
            _ => Symbol::dot(self.look.px(4.2), self.color()),
        };
        let places: Vec<Point> = points
            .into_iter()
            .filter_map(|point| self.subject.frame.place(point))
            .collect();
        symbol.marks(&places, self.opacity, self.look)
    }

    fn polylines(&self, all: impl IntoIterator<Item = Vec<curve::Point>>) -> BezPath {
        let mut pen = self.subject.pen();
        for points in all {
            pen.polyline(
                points
                    .into_iter()
                    .map(|point| self.subject.frame.canvas_from_data(point)),
            );
        }
        pen.finish()
    }

    fn breaks(&self) -> BezPath {
        let mut pen = self.subject.pen();
        for index in self.spans.clone() {
            for part in self.subject.fitted.breaks(index) {
                self.subject
                    .trace(&mut pen, &self.subject.fitted.span(index), index, part);
            }
        }
        pen.finish()
    }

    fn function(&self) -> BezPath {
        let (mut pen, count) = (self.subject.pen(), self.subject.fitted.span_count());
        let place = |fraction: f64| {
            let point = self.subject.plotter.plot_truth(count, fraction);
            point.map_or(Point::new(f64::NAN, f64::NAN), |point| {
                self.subject.frame.canvas_from_data(point)
            })
        };
        // The formula may wiggle far more than its few points suggest.
        let stretches = (32 * self.spans.len()).div_ceil(count);
        let fraction = |stretch: usize| {
            (self.spans.start as f64 + (self.spans.len() * stretch) as f64 / stretches as f64)
                / count as f64
        };
        for stretch in 0..stretches {
            trace(&mut pen, &place, fraction(stretch), fraction(stretch + 1));
        }
        pen.finish()
    }

    fn control_polygon(&self, marks: &mut Overlaid) {
        let pieces = self
            .spans
            .clone()
            .flat_map(|index| self.subject.fitted.span(index).pieces());
        let polygons: Vec<Vec<curve::Point>> = pieces.map(|piece| piece.control_points).collect();
        let inner = polygons
            .iter()
            .flat_map(|polygon| polygon.iter().take(polygon.len().saturating_sub(1)).skip(1));
        marks.symbols.extend(self.symbols(inner.copied()));
        marks.under.extend(self.stroked(self.polylines(polygons)));
    }
}
