//! The cursor, which ties a place on a curve to the same place on its slope or its curvature.

use kurbo::{Point, Vec2};

use super::{OverlayPaths, PlottedOverlay};
use crate::curve;
use crate::draw::label::TextLine;
use crate::draw::path::Sink;
use crate::draw::{Line, LineStyle, Symbol};
use crate::measure::{Abscissa, Ordinate};

impl PlottedOverlay<'_> {
    /// Whether the curve has one tangent at a place. It has none at a corner.
    pub(super) fn has_tangent(&self, index: usize, t: f64) -> bool {
        let fitted = self.curve.fitted;
        let count = fitted.span_count();
        let beside = |other: usize, is_inside: bool| {
            (is_inside || fitted.is_closed()).then(|| fitted.span(other % count).into_owned())
        };
        let (before, after) = (
            || beside(index + count - 1, index > 0),
            || beside(index + 1, index + 1 < count),
        );
        fitted.span(index).has_tangent(t, before, after)
    }

    pub(super) fn cursor(&self, fraction: f64, paths: &mut OverlayPaths) {
        let (plotted, look) = (&self.curve, self.look);
        let (index, t) = plotted.fitted.locate(fraction);
        if !self.spans.contains(&index) {
            return;
        }
        let (span, frame) = (plotted.fitted.span(index), plotted.frame);
        let (place, rect) = (plotted.place(&span, index, t), frame.rect);
        let stroke = |line: Line, from: Point, to: Point| {
            let mut pen = plotted.pen();
            pen.line(from, to);
            line.faded(self.opacity).paint(pen.finish())
        };
        let is_derived = plotted.plotter.ordinate != Ordinate::Position;
        if is_derived || plotted.plotter.abscissa == Abscissa::X {
            let upright = Line::solid(look.theme.muted, look.px(1.8)).styled(LineStyle::Dashed);
            (paths.under).extend(stroke(
                upright,
                (place.x, rect.y0).into(),
                (place.x, rect.y1).into(),
            ));
        }
        let bold = Line::solid(look.theme.ink, look.px(3.2));
        if is_derived {
            paths
                .over
                .extend(stroke(bold, (place.x, frame.down(0.0)).into(), place));
        } else if self.has_tangent(index, t) {
            let (heading, _) =
                frame.canvas_derivatives(span.point(t), span.tangent(t), curve::Point::ZERO);
            let reach = heading.normalize() * look.px(80.0);
            paths
                .over
                .extend(stroke(bold, place - reach, place + reach));
        }
        if !rect.inflate(0.5, 0.5).contains(place) {
            return;
        }
        let dot = Symbol::dot(look.px(9.0), self.color());
        paths
            .symbols
            .extend(dot.paths(&[place], self.opacity, look));
        if is_derived && self.writes_numbers {
            let value = plotted.plotter.plot(&span, index, plotted.fitted, t).y;
            let [_, number] = frame.written(curve::Point::new(0.0, value));
            let words = TextLine::regular(&number, look.px(26.0));
            // It stands off the end of the bold line, on the side where the plot falls away from it.
            let [before, after] =
                [t - 0.01, t + 0.01].map(|t| plotted.place(&span, index, t.clamp(0.0, 1.0)));
            let is_left_free = (after.y < before.y) == (value >= 0.0);
            let reach = words.width() + look.px(20.0);
            let along =
                f64::from(place.x + reach > rect.x1 || is_left_free && place.x - reach > rect.x0);
            let lift = if value < 0.0 { 22.0 } else { -22.0 };
            let mut at = place + Vec2::new(look.px(14.0 - 28.0 * along), look.px(lift));
            at.y =
                at.y.max(rect.y0 + look.px(12.0))
                    .min(rect.y1 - look.px(12.0));
            let text = words.paint(at, along, look.theme.ink.faded(self.opacity));
            paths
                .symbols
                .extend(look.with_halo(vec![text], self.opacity));
        }
    }
}
