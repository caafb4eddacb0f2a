//! The overlays that show what a method builds its curve from.

use std::f64::consts::PI;

use kurbo::BezPath;

use crate::curve::{Guide, GuideKind, Point};
use crate::draw::path::{Outline, Sink, Swatch, SymbolShape, trace};
use crate::draw::plot::overlay::shape::{Needs, OverlayShape, Paints, Role};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};
use crate::draw::{ColorSpec, Frame, LineStyle};
use crate::measure::Fitted;

crate::kind::keys! {
    /// The tangents that the curve is built on.
    pub struct Tangents "Tangents" {}

    /// The smooth curve that the method blends with a polygon.
    pub struct BSpline "B-spline" {}

    /// The polygon that pulls the B-spline on to the points.
    pub struct SingularPolygon "Singular polygon" {}

    /// The region between the two limits of the family.
    pub struct Band "Band" {}

    /// The points that every member passes through, whatever its parameter.
    pub struct Pinches "Pinches" {}

    /// The poles that a negative parameter brings.
    pub struct Asymptotes "Asymptotes" {}

    /// The region in which each span must stay, once a `tolerance` is set.
    pub struct Tube "Tolerance tube" {}
}

/// Lists the guides of some spans, each with the index of its span.
fn guides(fitted: &dyn Fitted, spans: impl IntoIterator<Item = usize>) -> Vec<(usize, Guide)> {
    let of_span = |index| (fitted.guides(index).into_iter()).map(move |guide| (index, guide));
    spans.into_iter().flat_map(of_span).collect()
}

/// Lists the points that `reach` finds on the guides of some spans.
fn reached(fitted: &dyn Fitted, spans: &[usize], reach: fn(Guide) -> Vec<Point>) -> Vec<Point> {
    let all = guides(fitted, spans.iter().copied()).into_iter();
    all.flat_map(|(_, guide)| reach(guide)).collect()
}

fn tangent_polygon(guide: Guide) -> Vec<Point> {
    match guide {
        Guide::TangentPolygon(corners) => corners.to_vec(),
        _ => Vec::new(),
    }
}

fn singular_polygon(guide: Guide) -> Vec<Point> {
    match guide {
        Guide::SingularPolygon(corners) => corners.to_vec(),
        _ => Vec::new(),
    }
}

impl OverlayShape for Tangents {
    fn role(&self) -> Role {
        Role::named("tangents").reaching(|fitted, _, spans| reached(fitted, spans, tangent_polygon))
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        paints.line(ColorSpec::Orange, 3.4, LineStyle::Solid)
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (fitted, mut pen) = (on.curve.fitted, on.curve.pen());
        for index in on.spans.clone() {
            let corners = reached(fitted, &[index], tangent_polygon);
            on.sides(&mut pen, &corners);
            // A method with no polygon of tangents gets a short tangent at each point.
            let span = fitted.span(index);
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
    fn role(&self) -> Role {
        Role::named("B-spline")
            .needing(Needs::Guide(GuideKind::BSpline))
            .shared()
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        paints.line(ColorSpec::Green, 3.2, LineStyle::Dashed)
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let mut pen = on.curve.pen();
        for (index, guide) in guides(on.curve.fitted, on.spans.clone()) {
            if let Guide::BSpline(span) = guide {
                on.curve.trace(&mut pen, &span, index, 0.0..1.0);
            }
        }
        paths.under.extend(on.stroked(pen.finish()));
    }
}

impl OverlayShape for SingularPolygon {
    fn role(&self) -> Role {
        Role::named("singular polygon")
            .needing(Needs::Guide(GuideKind::SingularPolygon))
            .reaching(|fitted, _, spans| reached(fitted, spans, singular_polygon))
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        paints.line(ColorSpec::Purple, 4.2, LineStyle::Dotted)
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let of_span = |index| reached(on.curve.fitted, &[index], singular_polygon);
        let sides: Vec<_> = on.spans.clone().map(of_span).collect();
        paths.under.extend(on.stroked(on.polylines(sides.clone())));
        paths.under.extend(on.symbols(sides.concat()));
    }
}

impl OverlayShape for Band {
    fn role(&self) -> Role {
        let role = Role::named("band").needing(Needs::Guide(GuideKind::Band));
        role.shared().reaching(|fitted, _, spans| {
            reached(fitted, spans, |guide| match guide {
                Guide::Band(edges) => edges
                    .iter()
                    .flat_map(|edge| [edge.point(0.0), edge.point(1.0)])
                    .collect(),
                _ => Vec::new(),
            })
        })
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        let color = paints.own.mix(paints.look.theme.accent, 0.85);
        paints.area(color, 0.17, paints.look.px(2.4))
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (curve, mut pen, mut area) = (&on.curve, on.curve.pen(), BezPath::new());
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
    fn role(&self) -> Role {
        Role::named("pinch")
            .needing(Needs::Guide(GuideKind::Band))
            .shared()
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        paints.ring(SymbolShape::Diamond, 9.5, paints.look.theme.ink)
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        paths.symbols.extend(on.symbols(on.report().pinches));
    }
}

impl OverlayShape for Asymptotes {
    fn role(&self) -> Role {
        Role::named("asymptotes").needing(Needs::Guide(GuideKind::Asymptote))
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        paints.line(ColorSpec::Gray, 2.4, LineStyle::Dashed)
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (frame, mut pen) = (on.curve.frame, on.curve.pen());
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
    fn role(&self) -> Role {
        let mut role = Role::named("tolerance tube").needing(Needs::Guide(GuideKind::Tube));
        role.waits_for_curve = false;
        role.reaching(|fitted, _, spans| {
            reached(fitted, spans, |guide| match guide {
                Guide::Tube {
                    from, half_width, ..
                } => [-1.0, 1.0]
                    .map(|side| from + Point::new(half_width, half_width) * side)
                    .into(),
                _ => Vec::new(),
            })
        })
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        let color = paints.look.theme.color(ColorSpec::Green);
        paints.area(color, 0.24, paints.look.px(2.0))
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (frame, mut pen, mut area) = (on.curve.frame, on.curve.pen(), BezPath::new());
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
