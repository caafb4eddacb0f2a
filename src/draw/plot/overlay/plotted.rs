//! One overlay on some spans of a curve, and the strokes that all kinds of overlay are drawn with.

use std::ops::Range;

use kurbo::BezPath;

use crate::curve::{self, Report};
use crate::draw::path::{Sink, Swatch, trace};
use crate::draw::plot::PlottedCurve;
use crate::draw::{Color, Line, Look, PaintedPath, Symbol};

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
    /// Whether the curve's points are those that inserted knots give, and so have no dots of their own.
    pub is_refined: bool,
    pub swatch: Swatch,
    /// Whether it may write numbers. Those of a family's inner members would lie on one another.
    pub writes_numbers: bool,
    pub opacity: f64,
    pub look: Look,
}

impl PlottedOverlay<'_> {
    /// Measures the spans, and the one before them, so that what happens at that join is found.
    pub(super) fn report(&self) -> Report {
        let fitted = self.curve.fitted;
        let spans = self.spans.start.saturating_sub(1)..self.spans.end;
        let closed = fitted.is_loop(&spans);
        Report::measure(spans.map(|index| fitted.span_ref(index)), closed)
    }

    /// The indices of the data points that are drawn with these spans.
    pub(super) fn own_points(&self) -> Range<usize> {
        self.curve.fitted.points_with(self.spans.clone())
    }

    pub(super) fn color(&self) -> Color {
        match self.swatch {
            Swatch::Line(Line { color, .. })
            | Swatch::Area {
                edge: Line { color, .. },
                ..
            }
            | Swatch::Symbol(Symbol { color, .. }) => color,
            Swatch::Ramp(_) => self.look.theme.muted,
        }
    }

    pub(super) fn stroked(&self, path: BezPath) -> Option<PaintedPath> {
        let line = match self.swatch {
            Swatch::Line(line) | Swatch::Area { edge: line, .. } => line,
            _ => Line::solid(self.color().faded(0.75), self.look.px(2.8)),
        };
        line.faded(self.opacity).paint(path)
    }

    pub(super) fn filled(&self, area: BezPath) -> Option<PaintedPath> {
        match self.swatch {
            Swatch::Area { fill, .. } if !area.is_empty() => {
                Some(PaintedPath::fill(area, fill.faded(self.opacity)))
            }
            _ => None,
        }
    }

    pub(super) fn symbols(
        &self,
        points: impl IntoIterator<Item = curve::Point>,
    ) -> Vec<PaintedPath> {
        let symbol = match self.swatch {
            Swatch::Symbol(symbol) => symbol,
            _ => Symbol::dot(self.look.px(5.6), self.color()),
        };
        symbol.paths(&self.curve.frame.places(points), self.opacity, self.look)
    }

    /// Marks the corners of a polygon that is made from the data's.
    pub(super) fn corner_dots(&self, corners: &[curve::Point], color: Color) -> Vec<PaintedPath> {
        let places = self.curve.frame.places(corners.iter().copied());
        Symbol::dot(self.look.px(7.5), color).paths(&places, self.opacity, self.look)
    }

    /// Traces the sides of a polygon. They are straight where the method works, so on a log axis they
    /// bend as the curve does, and still touch it and hold the points that are found along them.
    pub(super) fn sides(&self, sink: &mut dyn Sink, corners: &[curve::Point]) {
        for pair in corners.windows(2) {
            let place = |t: f64| self.curve.frame.canvas_from_data(pair[0].lerp(pair[1], t));
            trace(sink, &place, 0.0, 1.0);
        }
    }

    pub(super) fn polylines(&self, all: impl IntoIterator<Item = Vec<curve::Point>>) -> BezPath {
        let mut pen = self.curve.frame.pen();
        for corners in all {
            self.sides(&mut pen, &corners);
        }
        pen.finish()
    }
}
