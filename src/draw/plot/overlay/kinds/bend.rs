//! The overlays that show curvature: the comb and the osculating circle.

use std::f64::consts::{PI, TAU};

use kurbo::{BezPath, Point, Vec2};

use crate::curve::Span;
use crate::draw::path::{Outline, Sink, trace};
use crate::draw::plot::PlottedCurve;
use crate::draw::plot::overlay::shape::{Along, Multiple, OverlayShape, Role, Scope};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};
use crate::draw::{ColorSpec, Line, LineStyle};
use crate::measure::{Abscissa, Number};

crate::kind::keys! {
    /// Teeth as long as the curvature. A step in the comb is a jump in the curvature.
    pub struct Comb "Curvature comb" {
        /// The teeth are this many times as long as usual.
        scale: Number as Multiple = Number::Fixed(1.0), "Comb";
        /// Whether long teeth are held back. If not, all are true to scale.
        limit: bool = true, "Hold back long teeth";
    }
    as Role::new("curvature comb", |paints| paints.area(paints.own, 0.16, paints.look.px(2.4)));

    /// The circle that fits the curve best at one place.
    pub struct Circle "Osculating circle" {
        /// The circle touches the curve at this place.
        at: Number as Along = Number::Fixed(0.5);
    }
    as Role::new("osculating circle", |paints| paints.line(ColorSpec::Purple, 3.4, LineStyle::Solid))
        .within(Scope::Curves);
}

/// Gives the place of `t` on the canvas, and the vector towards the centre of curvature whose length
/// is the curvature. Both are measured on the canvas, so they are true whatever the axes' scales.
fn bend(curve: &PlottedCurve, span: &Span, t: f64) -> (Point, Vec2) {
    if let Some(side) = curve.side(span) {
        return (side.p0.lerp(side.p1, t), Vec2::ZERO);
    }
    let (frame, point) = (curve.frame, span.point(t));
    let (velocity, acceleration) =
        frame.canvas_derivatives(point, span.derivative(t), span.second_derivative(t));
    let bend = velocity.turn_90() * (velocity.cross(acceleration) / velocity.hypot2().powi(2));
    (
        frame.canvas_from_data(point),
        if bend.is_finite() { bend } else { Vec2::ZERO },
    )
}

impl OverlayShape for Comb {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (frame, rect) = (on.curve.frame, on.curve.frame.rect);
        // A view leaves this share of itself for the teeth.
        let share = match on.curve.plotter.abscissa {
            Abscissa::X => 0.1,
            Abscissa::PointNumber | Abscissa::Parameter => 0.14,
        };
        let longest = share * rect.height().min(rect.width());
        let gain = 2.0 * longest * longest;
        // A tooth at a cusp must still have a length.
        let limit = if self.limit { longest } else { 1e3 * longest };
        let scale = self.scale.now().clamp(0.0, Multiple::MOST);
        let (mut teeth, mut crest) = (on.curve.frame.pen(), on.curve.frame.pen());
        let mut area = BezPath::new();
        for index in on.spans.clone() {
            let span = on.curve.fitted.span_ref(index);
            // Teeth are proportional to the curvature, until they near their greatest length.
            let tooth = |t: f64| {
                let (root, bend) = bend(&on.curve, &span, t);
                (
                    root,
                    root - bend * (scale * gain / (gain * bend.length() / limit).hypot(1.0)),
                )
            };
            // Steps that a log axis lacks are taken to be as long as the others.
            let point = |step: u32| span.point(f64::from(step) / 8.0);
            let steps = (0..8).map(|step| [point(step), point(step + 1)]);
            let lengths: Vec<f64> = steps
                .filter(|ends| !ends.iter().any(|&end| frame.lacks(end)))
                .map(|[from, to]| {
                    frame
                        .canvas_from_data(from)
                        .distance(frame.canvas_from_data(to))
                })
                .collect();
            let length = lengths.iter().sum::<f64>() * 8.0 / lengths.len().max(1) as f64;
            let count = (length / on.look.px(11.0)).clamp(1.0, 2000.0) as u32;
            let all = (0..count).map(|step| tooth((f64::from(step) + 0.5) / f64::from(count)));
            // At an inflection, rounding alone would decide whether there is a tooth.
            for (root, tip) in all.filter(|(root, tip)| root.distance(*tip) > 1e-6) {
                teeth.line(root, tip);
            }
            for pair in span.landmarks().windows(2) {
                let clearance = (pair[1] - pair[0]) * 1e-7;
                let (from, to) = (pair[0] + clearance, pair[1] - clearance);
                trace(&mut crest, &|t| tooth(t).1, from, to);
                let mut outline = Outline::new(rect);
                trace(&mut outline, &|t| tooth(t).1, from, to);
                trace(&mut outline, &|t| on.curve.place(&span, index, t), to, from);
                area.extend(outline.finish());
            }
        }
        let teeth = Line::solid(on.color(), on.look.px(1.8))
            .faded(0.7 * on.opacity)
            .paint(teeth.finish());
        let parts = [on.filled(area), teeth, on.stroked(crest.finish())];
        paths.under.extend(parts.into_iter().flatten());
    }
}

impl OverlayShape for Circle {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (index, t) = on.curve.fitted.locate_fraction(self.at.now());
        if !on.spans.contains(&index) || !on.curve.has_tangent(index, t) {
            return;
        }
        let span = on.curve.fitted.span_ref(index);
        let (place, bend) = bend(&on.curve, &span, t);
        let heading = on.curve.heading(&span, t);
        // Where the curve is straight, a vast circle stands for its tangent.
        let radius = if bend.length() > 1e-8 {
            bend / bend.hypot2()
        } else {
            heading.normalize().turn_90() * 1e8
        };
        let (mut pen, mut spoke) = (on.curve.frame.pen(), on.curve.frame.pen());
        let around =
            |angle: f64| place + radius * (1.0 - angle.cos()) + radius.turn_90() * angle.sin();
        trace(&mut pen, &around, 0.0, PI);
        trace(&mut pen, &around, PI, TAU);
        spoke.line(place, place + radius);
        paths.under.extend(on.stroked(pen.finish()));
        paths.under.extend(
            Line::solid(on.color(), on.look.px(2.2))
                .faded(on.opacity * 0.8)
                .paint(spoke.finish()),
        );
        paths.symbols.extend(on.symbols([
            span.point(t),
            on.curve.frame.data_from_canvas(place + radius),
        ]));
    }
}
