//! The overlays that show what a method builds its curve from.

use std::f64::consts::PI;

use kurbo::BezPath;

use crate::curve::{Curve, Guide, GuideKind, Point};
use crate::draw::path::{Outline, Sink, SymbolShape, trace};
use crate::draw::plot::overlay::shape::{Needs, OverlayShape, Role};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};
use crate::draw::{ColorSpec, Frame, LineStyle};

crate::kind::keys! {
    /// The tangents that the curve is built on.
    pub struct Tangents "Tangents" {}
    as Role::new("tangents", |paints| paints.line(ColorSpec::Orange, 3.4, LineStyle::Solid))
        .reaching(|fitted, _, spans| reached(fitted, spans, GuideKind::TangentPolygon));

    /// The smooth curve that the method blends with a polygon.
    pub struct BSpline "B-spline" {}
    as Role::new("B-spline", |paints| paints.line(ColorSpec::Green, 3.2, LineStyle::Dashed))
        .needing(Needs::Guide(GuideKind::BSpline))
        .shared();

    /// The polygon that pulls the B-spline on to the points.
    pub struct SingularPolygon "Singular polygon" {}
    as Role::new("singular polygon", |paints| paints.line(ColorSpec::Purple, 4.2, LineStyle::Dotted))
        .needing(Needs::Guide(GuideKind::SingularPolygon))
        .reaching(|fitted, _, spans| reached(fitted, spans, GuideKind::SingularPolygon));

    /// The region between the two limits of the family.
    pub struct Band "Band" {}
    as Role::new("band", |paints| {
        paints.area(paints.own.mix(paints.look.theme.accent, 0.85), 0.17, paints.look.px(2.4))
    })
    .needing(Needs::Guide(GuideKind::Band))
    .shared()
    .reaching(|fitted, _, spans| reached(fitted, spans, GuideKind::Band));

    /// The points that every member passes through, whatever its parameter.
    pub struct Pinches "Pinches" {}
    as Role::new("pinch", |paints| paints.ring(SymbolShape::Diamond, 9.5, paints.look.theme.ink))
        .needing(Needs::Guide(GuideKind::Band))
        .shared();

    /// The poles that a negative parameter brings.
    pub struct Asymptotes "Asymptotes" {}
    as Role::new("asymptotes", |paints| paints.line(ColorSpec::Gray, 2.4, LineStyle::Dashed))
        .needing(Needs::Guide(GuideKind::Asymptote));

    /// The region in which each span must stay, once a `tolerance` is set.
    pub struct Tube "Tolerance tube" {}
    as Role::new("tolerance tube", |paints| {
        paints.area(paints.look.theme.color(ColorSpec::Green), 0.24, paints.look.px(2.0))
    })
    .needing(Needs::Guide(GuideKind::Tube))
    .coming_at_once()
    .reaching(|fitted, _, spans| reached(fitted, spans, GuideKind::Tube));
}

/// Lists the guides of some spans, each with the index of its span.
fn guides(fitted: &Curve, spans: impl IntoIterator<Item = usize>) -> Vec<(usize, Guide)> {
    let of_span = |index| (fitted.guides(index).into_iter()).map(move |guide| (index, guide));
    spans.into_iter().flat_map(of_span).collect()
}

/// Lists the points that the guides of one kind reach on some spans.
fn reached(fitted: &Curve, spans: &[usize], kind: GuideKind) -> Vec<Point> {
    let reach = |(_, guide): (usize, Guide)| match guide {
        _ if guide.kind() != kind => Vec::new(),
        Guide::TangentPolygon(corners) | Guide::SingularPolygon(corners) => corners,
        Guide::Band(edges) => {
            let ends = edges.iter().map(|edge| [edge.point(0.0), edge.point(1.0)]);
            ends.flatten().collect()
        }
        Guide::Tube {
            from, half_width, ..
        } => {
            let reach = Point::new(half_width, half_width);
            vec![from - reach, from + reach]
        }
        Guide::BSpline(_) | Guide::Asymptote { .. } => Vec::new(),
    };
    let all = guides(fitted, spans.iter().copied());
    all.into_iter().flat_map(reach).collect()
}

impl OverlayShape for Tangents {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (fitted, mut pen) = (on.curve.fitted, on.curve.frame.pen());
        for index in on.spans.clone() {
            let corners = reached(fitted, &[index], GuideKind::TangentPolygon);
            on.sides(&mut pen, &corners);
            // A method with no polygon of tangents gets a short tangent at each point.
            let span = fitted.span_ref(index);
            for t in [0.0, 1.0].into_iter().filter(|_| corners.is_empty()) {
                let place = on.curve.place(&span, index, t);
                let reach = on.curve.heading(&span, t).normalize() * on.look.px(52.0);
                pen.line(place - reach, place + reach);
            }
        }
        paths.under.extend(on.stroked(pen.finish()));
    }
}

impl OverlayShape for BSpline {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let mut pen = on.curve.frame.pen();
        for (index, guide) in guides(on.curve.fitted, on.spans.clone()) {
            if let Guide::BSpline(span) = guide {
                on.curve.trace(&mut pen, &span, index, 0.0..1.0);
            }
        }
        paths.under.extend(on.stroked(pen.finish()));
    }
}

impl OverlayShape for SingularPolygon {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let of_span = |index| reached(on.curve.fitted, &[index], GuideKind::SingularPolygon);
        let sides: Vec<_> = on.spans.clone().map(of_span).collect();
        paths.under.extend(on.stroked(on.polylines(sides.clone())));
        paths.under.extend(on.symbols(sides.concat()));
    }
}

impl OverlayShape for Band {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (curve, mut pen, mut area) = (&on.curve, on.curve.frame.pen(), BezPath::new());
        for (index, guide) in guides(curve.fitted, on.spans.clone()) {
            let Guide::Band(edges) = guide else { continue };
            let there = |t| curve.place(&edges[0], index, t);
            let back = |t: f64| curve.place(&edges[1], index, 1.0 - t);
            let mut outline = Outline::new(curve.frame.rect);
            trace(&mut outline, &there, 0.0, 1.0);
            trace(&mut outline, &back, 0.0, 1.0);
            area.extend(outline.finish());
            for edge in edges.iter() {
                curve.trace(&mut pen, edge, index, 0.0..1.0);
            }
        }
        paths.under.extend(on.filled(area));
        paths.under.extend(on.stroked(pen.finish()));
    }
}

impl OverlayShape for Pinches {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        paths.symbols.extend(on.symbols(on.report().pinches));
    }
}

impl OverlayShape for Asymptotes {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (frame, mut pen) = (on.curve.frame, on.curve.frame.pen());
        for (_, guide) in guides(on.curve.fitted, on.spans.clone()) {
            if let Guide::Asymptote { x } = guide {
                let x = frame.canvas_from_data(Point::new(x, 1.0)).x;
                pen.line((x, frame.rect.y0).into(), (x, frame.rect.y1).into());
            }
        }
        paths.under.extend(on.stroked(pen.finish()));
    }
}

impl OverlayShape for Tube {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (frame, mut pen, mut area) = (on.curve.frame, on.curve.frame.pen(), BezPath::new());
        for (_, guide) in guides(on.curve.fitted, on.spans.clone()) {
            if let Guide::Tube {
                from,
                to,
                half_width,
            } = guide
            {
                let mut outline = Outline::new(frame.rect);
                tube(frame, &mut outline, from, to, half_width);
                tube(frame, &mut pen, from, to, half_width);
                area.extend(outline.finish());
            }
        }
        paths.under.extend(on.filled(area));
        paths.under.extend(on.stroked(pen.finish()));
    }
}

/// Traces the edge of all that lies within `half_width` of a chord, as the data measures distance.
fn tube(frame: &Frame, sink: &mut dyn Sink, from: Point, to: Point, half_width: f64) {
    let along = (to - from).unit().unwrap_or(Point::new(1.0, 0.0)) * half_width;
    for (start, end, along) in [(from, to, along), (to, from, -along)] {
        let side = |t: f64| frame.canvas_from_data(start.lerp(end, t) - along.perp());
        let cap = |angle: f64| {
            frame.canvas_from_data(end + along * angle.sin() - along.perp() * angle.cos())
        };
        trace(sink, &side, 0.0, 1.0);
        trace(sink, &cap, 0.0, PI);
    }
}
