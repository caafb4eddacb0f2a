//! Draws one overlay on some spans of a curve.

use std::ops::Range;

use kurbo::{BezPath, Point};

use crate::curve::{self, Span};
use crate::draw::path::{Swatch, trace};
use crate::draw::plot::PlottedCurve;
use crate::draw::{Color, Line, Look, PaintedPath, Symbol};
use crate::measure::{Ordinate, Overlay};

/// The paths of overlays, sorted by whether they lie beneath the curves or above them.
#[derive(Default)]
pub struct OverlayPaths {
    pub under: Vec<PaintedPath>,
    pub over: Vec<PaintedPath>,
    /// These lie above the data points too.
    pub symbols: Vec<PaintedPath>,
}

/// One overlay on some spans of a curve.
pub struct PlottedOverlay<'a> {
    pub curve: PlottedCurve<'a>,
    pub spans: Range<usize>,
    pub swatch: Swatch,
    pub opacity: f64,
    pub look: Look,
}

impl PlottedOverlay<'_> {
    pub fn draw(&self, overlay: Overlay<f64>, paths: &mut OverlayPaths) {
        let fitted = self.curve.fitted;
        // The span before is measured too, so that what happens at the join is found.
        let report = || fitted.report(self.spans.start.saturating_sub(1)..self.spans.end);
        match overlay {
            Overlay::Breaks => paths.over.extend(self.stroked(self.breaks())),
            Overlay::Function => paths.over.extend(self.stroked(self.function())),
            _ if self.curve.plotter.ordinate != Ordinate::Position => {}
            Overlay::Circle(place) => self.circle(place, paths),
            _ if self.curve.pitch(self.spans.clone()) < 2.0 && self.spans.len() > 8 => {}
            Overlay::Polygon => paths.under.extend(
                self.stroked(
                    self.polylines([(self.spans.start..=self.spans.end)
                        .map(|index| fitted.point(index))
                        .collect()]),
                ),
            ),
            Overlay::ControlPolygon => self.control_polygon(paths),
            Overlay::Knots => {
                let knots = |span: &Span| {
                    span.pieces()
                        .iter()
                        .skip(1)
                        .map(|piece| piece.start)
                        .collect::<Vec<_>>()
                };
                paths.symbols.extend(
                    self.symbols(
                        self.spans
                            .clone()
                            .flat_map(|index| knots(&fitted.span(index))),
                    ),
                );
            }
            Overlay::Tangents => paths.under.extend(self.stroked(self.tangents())),
            Overlay::Comb => paths.under.extend(self.comb()),
            Overlay::Pinches => paths.symbols.extend(self.symbols(report().pinches)),
            Overlay::Extremes => paths.symbols.extend(self.symbols(report().extremes)),
            Overlay::Inflections => paths.symbols.extend(self.symbols(report().inflections)),
            Overlay::Corners => paths
                .symbols
                .extend(self.symbols(report().corners.iter().map(|corner| corner.at))),
            Overlay::BSpline
            | Overlay::SingularPolygon
            | Overlay::Band
            | Overlay::Asymptotes
            | Overlay::Tube => self.guides(overlay, paths),
        }
    }

    pub(super) fn color(&self) -> Color {
        match self.swatch {
            Swatch::Line(Line { color, .. })
            | Swatch::Area(color)
            | Swatch::Symbol(Symbol { color, .. }) => color,
            Swatch::Ramp => self.look.theme.muted,
        }
    }

    pub(super) fn stroked(&self, path: BezPath) -> Option<PaintedPath> {
        let line = match self.swatch {
            Swatch::Line(line) => line,
            Swatch::Area(color) => Line::solid(Color { a: 110, ..color }, self.look.px(1.4)),
            _ => Line::solid(self.color().faded(0.72), self.look.px(1.7)),
        };
        line.faded(self.opacity).paint(path)
    }

    pub(super) fn symbols(
        &self,
        points: impl IntoIterator<Item = curve::Point>,
    ) -> Vec<PaintedPath> {
        let symbol = match self.swatch {
            Swatch::Symbol(symbol) => symbol,
            _ => Symbol::dot(self.look.px(4.2), self.color()),
        };
        let places: Vec<Point> = points
            .into_iter()
            .filter_map(|point| self.curve.frame.place(point))
            .collect();
        symbol.paths(&places, self.opacity, self.look)
    }

    fn polylines(&self, all: impl IntoIterator<Item = Vec<curve::Point>>) -> BezPath {
        let mut pen = self.curve.pen();
        for points in all {
            pen.polyline(
                points
                    .into_iter()
                    .map(|point| self.curve.frame.canvas_from_data(point)),
            );
        }
        pen.finish()
    }

    fn breaks(&self) -> BezPath {
        let mut pen = self.curve.pen();
        for index in self.spans.clone() {
            for part in self.curve.fitted.breaks(index) {
                self.curve
                    .trace(&mut pen, &self.curve.fitted.span(index), index, part);
            }
        }
        pen.finish()
    }

    fn function(&self) -> BezPath {
        let (mut pen, count) = (self.curve.pen(), self.curve.fitted.span_count());
        let place = |fraction: f64| {
            let point = self.curve.plotter.plot_known(count, fraction);
            point.map_or(Point::new(f64::NAN, f64::NAN), |point| {
                self.curve.frame.canvas_from_data(point)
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

    fn control_polygon(&self, paths: &mut OverlayPaths) {
        let pieces = self
            .spans
            .clone()
            .flat_map(|index| self.curve.fitted.span(index).pieces());
        let polygons: Vec<Vec<curve::Point>> = pieces.map(|piece| piece.control_points).collect();
        let inner = polygons
            .iter()
            .flat_map(|polygon| polygon.iter().take(polygon.len().saturating_sub(1)).skip(1));
        paths.symbols.extend(self.symbols(inner.copied()));
        paths.under.extend(self.stroked(self.polylines(polygons)));
    }
}
