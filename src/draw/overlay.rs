//! What is drawn with a curve to show why it has its shape.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use kurbo::{BezPath, Point, Vec2};

use super::ink::{Form, Line, Symbol};
use super::legend::{Swatch, presence};
use super::pen::{Outline, Sink};
use super::trace::trace;
use super::{Color, Look, Mark, Subject, curve_color, stroke};
use crate::curve::{self, Guide, Span};
use crate::scene::{ColorSpec, CurveId, LineStyle, Moment, Overlay, Plot, Scene};

/// An overlay's name in the legend, and how it is inked.
pub fn key(scene: &Scene, curve: CurveId, overlay: Overlay, look: Look) -> (&'static str, Swatch) {
    let theme = look.theme;
    let own = match scene.curves[curve.0].family {
        Some(_) => theme.muted,
        None => curve_color(scene, curve, theme),
    };
    let line = |color: Color, width: f64, style: LineStyle| {
        Swatch::Line(Line {
            color,
            width: look.px(width),
            style,
        })
    };
    let symbol = |form: Form, radius: f64, color: Color, hollow: bool| {
        Swatch::Symbol(Symbol {
            form,
            radius: look.px(radius),
            color,
            hollow,
        })
    };
    let gray = theme.color(ColorSpec::Gray);
    let small = if scene.curves[curve.0].family.is_some() {
        0.65
    } else {
        1.0
    };
    match overlay {
        Overlay::Polygon => ("data polygon", line(gray, 1.7, LineStyle::Solid)),
        Overlay::ControlPolygon => (
            "control points",
            symbol(Form::Square, 5.2, theme.muted, true),
        ),
        Overlay::Knots => ("inserted knots", symbol(Form::Circle, 6.0, own, true)),
        Overlay::Tangents => (
            "tangents",
            line(theme.color(ColorSpec::Orange), 2.2, LineStyle::Solid),
        ),
        Overlay::BSpline => (
            "B-spline",
            line(theme.color(ColorSpec::Green), 2.6, LineStyle::Dashed),
        ),
        Overlay::SingularPolygon => (
            "singular polygon",
            line(theme.color(ColorSpec::Purple), 3.6, LineStyle::Dotted),
        ),
        Overlay::Band => ("band", Swatch::Area(own.mix(theme.accent, 0.4).faded(0.09))),
        Overlay::Pinches => ("pinch", symbol(Form::Diamond, 8.0, theme.ink, true)),
        Overlay::Asymptotes => ("asymptotes", line(gray, 1.6, LineStyle::Dashed)),
        Overlay::Comb => (
            "curvature comb",
            line(own.mix(theme.background, 0.45), 1.3, LineStyle::Solid),
        ),
        Overlay::Circle(_) => (
            "osculating circle",
            line(theme.color(ColorSpec::Purple), 2.2, LineStyle::Solid),
        ),
        Overlay::Tube => (
            "tolerance tube",
            Swatch::Area(theme.color(ColorSpec::Green).faded(0.16)),
        ),
        Overlay::Extremes => ("extremes", symbol(Form::Triangle, 6.4 * small, own, true)),
        Overlay::Inflections => (
            "inflections",
            symbol(
                Form::Diamond,
                6.6 * small,
                if small < 1.0 { theme.ink } else { own },
                small == 1.0,
            ),
        ),
        Overlay::Corners => ("corners", symbol(Form::Square, 9.0, theme.warning, true)),
        Overlay::Breaks => (
            "against the data's shape",
            Swatch::Line(Line::solid(
                theme.warning,
                stroke::line(scene, curve, look).width * 1.3,
            )),
        ),
        Overlay::Function => ("true curve", line(theme.muted, 2.2, LineStyle::Dashed)),
    }
}

/// Whether an overlay is the same for every member of a family.
pub fn is_shared(overlay: Overlay) -> bool {
    matches!(
        overlay,
        Overlay::Polygon | Overlay::BSpline | Overlay::Band | Overlay::Pinches | Overlay::Function
    )
}

/// How much of an overlay shows with its curve. One that lies on the curve waits until that is whole.
pub fn opacity(moment: &Moment, curve: CurveId, overlay: Overlay) -> f64 {
    let (own, shown) = (&moment.curves[curve.0], presence(moment, curve));
    let last_part = |progress: f64| (progress * 5.0 - 4.0).max(0.0);
    match own.morph {
        _ if is_shared(overlay) || overlay == Overlay::Tube => shown,
        None if own.opacity > 0.0 => shown * last_part(own.drawn.min(own.grown)),
        _ => last_part(shown),
    }
}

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

    /// The method's own polygon of tangents, if it has one, and else a short tangent at each point.
    fn tangents(&self) -> BezPath {
        let (fitted, mut pen) = (self.subject.fitted, self.subject.pen());
        for index in self.spans.clone() {
            let polygon = fitted
                .guides(index)
                .into_iter()
                .find_map(|guide| match guide {
                    Guide::TangentPolygon(corners) => Some(corners),
                    _ => None,
                });
            if let Some(corners) = polygon {
                pen.polyline(
                    corners
                        .into_iter()
                        .map(|corner| self.subject.frame.canvas_from_data(corner)),
                );
                continue;
            }
            let span = fitted.span(index);
            for t in [0.0, 1.0] {
                let (point, place) = (span.point(t), self.subject.place(&span, index, t));
                let heading = self
                    .subject
                    .frame
                    .canvas_derivatives(point, span.tangent(t), curve::Point::ZERO)
                    .0;
                let reach = heading.normalize() * self.look.px(52.0);
                pen.line(place - reach, place + reach);
            }
        }
        pen.finish()
    }

    fn guides(&self, overlay: Overlay, marks: &mut Overlaid) {
        let (subject, frame) = (&self.subject, self.subject.frame);
        let (mut pen, mut area, mut corners) = (subject.pen(), BezPath::new(), Vec::new());
        for index in self.spans.clone() {
            for guide in subject.fitted.guides(index) {
                match (overlay, guide) {
                    (Overlay::BSpline, Guide::BSpline(span)) => {
                        subject.trace(&mut pen, &span, index, 0.0..1.0)
                    }
                    (Overlay::SingularPolygon, Guide::SingularPolygon(side)) => {
                        pen.polyline(side.iter().map(|&corner| frame.canvas_from_data(corner)));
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
                            &|t| subject.place(&edges[0], index, t),
                            0.0,
                            1.0,
                        );
                        trace(
                            &mut outline,
                            &|t| subject.place(&edges[1], index, 1.0 - t),
                            0.0,
                            1.0,
                        );
                        area.extend(outline.finish());
                        edges
                            .iter()
                            .for_each(|edge| subject.trace(&mut pen, edge, index, 0.0..1.0));
                    }
                    (
                        Overlay::Tube,
                        Guide::Tube {
                            from,
                            to,
                            half_width,
                        },
                    ) => area.extend(self.tube(from, to, half_width)),
                    _ => {}
                }
            }
        }
        marks
            .under
            .extend((!area.is_empty()).then(|| Mark::fill(area, self.color().faded(self.opacity))));
        marks.under.extend(self.stroked(pen.finish()));
        marks.under.extend(self.symbols(corners));
    }

    /// All the points within `half_width` of a chord, as the data measures distance.
    fn tube(&self, from: curve::Point, to: curve::Point, half_width: f64) -> BezPath {
        let mut outline = Outline::new(self.subject.frame.rect);
        let along = (to - from).unit().unwrap_or(curve::Point::new(1.0, 0.0)) * half_width;
        for (center, along) in [(to, along), (from, -along)] {
            let cap = |angle: f64| {
                self.subject
                    .frame
                    .canvas_from_data(center + along * angle.sin() - along.perp() * angle.cos())
            };
            trace(&mut outline, &cap, 0.0, PI);
        }
        outline.finish()
    }

    /// The place of `t` on the canvas, and the vector towards the centre of curvature whose length
    /// is the curvature. Both are measured on the canvas, so they are true whatever the axes' scales.
    fn bend(&self, span: &Span, t: f64) -> (Point, Vec2) {
        let (frame, point) = (self.subject.frame, span.point(t));
        let (velocity, acceleration) =
            frame.canvas_derivatives(point, span.derivative(t), span.second_derivative(t));
        let bend = velocity.turn_90() * (velocity.cross(acceleration) / velocity.hypot2().powi(2));
        (
            frame.canvas_from_data(point),
            if bend.is_finite() { bend } else { Vec2::ZERO },
        )
    }

    fn comb(&self) -> Vec<Mark> {
        let rect = self.subject.frame.rect;
        let longest = 0.14 * rect.height().min(rect.width());
        let gain = 2.0 * longest * longest;
        let (mut teeth, mut crest) = (self.subject.pen(), self.subject.pen());
        for index in self.spans.clone() {
            let span = self.subject.fitted.span(index);
            // Teeth are proportional to the curvature, until they near their greatest length.
            let tooth = |t: f64| {
                let (root, bend) = self.bend(&span, t);
                (
                    root,
                    root - bend * (gain / (gain * bend.length() / longest).hypot(1.0)),
                )
            };
            let root = |step: u32| self.subject.place(&span, index, f64::from(step) / 8.0);
            let length: f64 = (0..8).map(|step| root(step).distance(root(step + 1))).sum();
            let count = (length / self.look.px(8.0)).clamp(1.0, 2000.0) as u32;
            for (root, tip) in
                (0..count).map(|step| tooth((f64::from(step) + 0.5) / f64::from(count)))
            {
                teeth.line(root, tip);
            }
            for pair in span.landmarks().windows(2) {
                let clearance = (pair[1] - pair[0]) * 1e-7;
                trace(
                    &mut crest,
                    &|t| tooth(t).1,
                    pair[0] + clearance,
                    pair[1] - clearance,
                );
            }
        }
        let teeth = Line::solid(
            self.color().mix(self.look.theme.background, 0.35),
            self.look.px(1.0),
        )
        .faded(self.opacity)
        .mark(teeth.finish());
        teeth
            .into_iter()
            .chain(self.stroked(crest.finish()))
            .collect()
    }

    fn circle(&self, fraction: f64, marks: &mut Overlaid) {
        let (index, t) = self.subject.fitted.locate(fraction);
        if !self.spans.contains(&index) {
            return;
        }
        let span = self.subject.fitted.span(index);
        let (place, bend) = self.bend(&span, t);
        let heading = self
            .subject
            .frame
            .canvas_derivatives(span.point(t), span.tangent(t), curve::Point::ZERO)
            .0;
        // Where the curve is straight, a vast circle stands for its tangent.
        let radius = if bend.length() > 1e-8 {
            bend / bend.hypot2()
        } else {
            heading.normalize().turn_90() * 1e8
        };
        let (mut pen, mut spoke) = (self.subject.pen(), self.subject.pen());
        let around =
            |angle: f64| place + radius * (1.0 - angle.cos()) + radius.turn_90() * angle.sin();
        trace(&mut pen, &around, 0.0, PI);
        trace(&mut pen, &around, PI, TAU);
        spoke.line(place, place + radius);
        marks.under.extend(self.stroked(pen.finish()));
        marks.under.extend(
            Line::solid(self.color(), self.look.px(1.2))
                .faded(self.opacity * 0.7)
                .mark(spoke.finish()),
        );
        marks.symbols.extend(self.symbols([
            span.point(t),
            self.subject.frame.data_from_canvas(place + radius),
        ]));
    }
}
