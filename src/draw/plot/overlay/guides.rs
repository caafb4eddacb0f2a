//! Overlays that show a method's construction.

use std::f64::consts::PI;

use kurbo::{BezPath, Point};

use super::{OverlayPaths, PlottedOverlay};
use crate::curve::{self, Guide};
use crate::draw::path::{Outline, Sink, trace};
use crate::measure::Overlay;

impl PlottedOverlay<'_> {
    /// The method's own polygon of tangents, if it has one, and else a short tangent at each point.
    pub(super) fn tangents(&self) -> BezPath {
        let (fitted, mut pen) = (self.curve.fitted, self.curve.pen());
        for index in self.spans.clone() {
            let polygon = fitted
                .guides(index)
                .into_iter()
                .find_map(|guide| match guide {
                    Guide::TangentPolygon(corners) => Some(corners),
                    _ => None,
                });
            if let Some(corners) = polygon {
                self.sides(&mut pen, &corners);
                continue;
            }
            let span = fitted.span(index);
            for t in [0.0, 1.0] {
                let (point, place) = (span.point(t), self.curve.place(&span, index, t));
                let heading = self
                    .curve
                    .frame
                    .canvas_derivatives(point, span.tangent(t), curve::Point::ZERO)
                    .0;
                let reach = heading.normalize() * self.look.px(52.0);
                pen.line(place - reach, place + reach);
            }
        }
        pen.finish()
    }

    pub(super) fn guides(&self, overlay: Overlay<f64>, paths: &mut OverlayPaths) {
        let (curve, frame) = (&self.curve, self.curve.frame);
        let (mut pen, mut area, mut corners) = (curve.pen(), BezPath::new(), Vec::new());
        for index in self.spans.clone() {
            for guide in curve.fitted.guides(index) {
                match (overlay, guide) {
                    (Overlay::BSpline, Guide::BSpline(span)) => {
                        curve.trace(&mut pen, &span, index, 0.0..1.0)
                    }
                    (Overlay::SingularPolygon, Guide::SingularPolygon(side)) => {
                        self.sides(&mut pen, &side);
                        corners.extend(side);
                    }
                    (Overlay::Asymptotes, Guide::Asymptote { x }) => {
                        let x = frame.canvas_from_data(curve::Point::new(x, 1.0)).x;
                        pen.line(Point::new(x, frame.rect.y0), Point::new(x, frame.rect.y1));
                    }
                    (Overlay::Band, Guide::Band(edges)) => {
                        let mut outline = Outline::new(frame.rect);
                        trace(
                            &mut outline,
                            &|t| curve.place(&edges[0], index, t),
                            0.0,
                            1.0,
                        );
                        trace(
                            &mut outline,
                            &|t| curve.place(&edges[1], index, 1.0 - t),
                            0.0,
                            1.0,
                        );
                        area.extend(outline.finish());
                        edges
                            .iter()
                            .for_each(|edge| curve.trace(&mut pen, edge, index, 0.0..1.0));
                    }
                    (
                        Overlay::Tube,
                        Guide::Tube {
                            from,
                            to,
                            half_width,
                        },
                    ) => {
                        let mut outline = Outline::new(frame.rect);
                        self.tube(&mut outline, from, to, half_width);
                        self.tube(&mut pen, from, to, half_width);
                        area.extend(outline.finish());
                    }
                    _ => {}
                }
            }
        }
        paths.under.extend(self.filled(area));
        paths.under.extend(self.stroked(pen.finish()));
        paths.under.extend(self.symbols(corners));
    }

    /// Traces the edge of all that lies within `half_width` of a chord, as the data measures distance.
    fn tube(&self, sink: &mut dyn Sink, from: curve::Point, to: curve::Point, half_width: f64) {
        let frame = self.curve.frame;
        let along = (to - from).unit().unwrap_or(curve::Point::new(1.0, 0.0)) * half_width;
        for (start, end, along) in [(from, to, along), (to, from, -along)] {
            let side = |t: f64| frame.canvas_from_data(start.lerp(end, t) - along.perp());
            let cap = |angle: f64| {
                frame.canvas_from_data(end + along * angle.sin() - along.perp() * angle.cos())
            };
            trace(sink, &side, 0.0, 1.0);
            trace(sink, &cap, 0.0, PI);
        }
    }
}
