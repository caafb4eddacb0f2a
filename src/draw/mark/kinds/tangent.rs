//! The line that touches a curve at one place.

use kurbo::{Point, Vec2};

use crate::curve::Kind;
use crate::draw::mark::{
    Clicks, LabelPlace, MarkPaths, MarkShape, OnCurve, PlottedMark, Role, Turn,
};
use crate::draw::plot::PlottedCurve;
use crate::formula::Name;
use crate::measure::{Number, Ordinate};

crate::kind::keys! {
    /// The whole line that touches a curve, with a dot where it does. At a corner there is only the dot.
    pub struct Tangent "Tangent" {
        /// It touches the curve of this name.
        curve: Name, "Curve";
        /// It touches at this x on a graph, or at this place from 0 to 1 on a plane curve.
        at: Number as OnCurve, "At";
    }
    as Role::new("tangent", Clicks::AtLeast(1), "Click on a curve, where the tangent should touch it.")
        .labelled(Turn::Last);
}

impl Tangent {
    /// Finds the span that it touches, and the t there, unless the curve does not reach that far.
    fn locate(&self, curve: &PlottedCurve) -> Option<(usize, f64)> {
        let (fitted, at) = (curve.fitted, self.at.now());
        if fitted.fitter().method().kind() != Kind::Graph {
            return (0.0..=1.0)
                .contains(&at)
                .then(|| fitted.locate_fraction(at));
        }
        let x = curve.frame.logarithms.take((at, 1.0).into()).x;
        let first = fitted.spans_before(x).clamp(1, fitted.span_count()) - 1;
        let (start, end) = (fitted.point(first).x, fitted.point(first + 1).x);
        // A place that misses an end by a rounding error is at that end.
        let t = Some((x - start) / (end - start)).filter(|t| (-1e-9..=1.0 + 1e-9).contains(t))?;
        Some((first, t.clamp(0.0, 1.0)))
    }

    /// Finds where it touches on the canvas, and which way it runs if the curve has one tangent there.
    fn touch(&self, curve: &PlottedCurve) -> Option<(Point, Option<Vec2>)> {
        let (index, t) = self.locate(curve)?;
        let span = curve.fitted.span_ref(index);
        let place = |t: f64| curve.place(&span, index, t.clamp(0.0, 1.0));
        let way = match curve.plotter.ordinate {
            Ordinate::Position => curve.heading(&span, t),
            // A plot of the slope or the curvature has no derivative of its own to ask for.
            _ => place(t + 1e-6) - place(t - 1e-6),
        };
        let way = curve.has_tangent(index, t).then_some(way);
        place(t).is_finite().then(|| (place(t), way))
    }
}

impl MarkShape for Tangent {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let mut touch = None;
        (mark.surroundings).plot(&self.curve, &mut |curve| touch = self.touch(&curve));
        let (place, way) = touch?;
        if mark.frame.shows(place) {
            mark.dot(place, 7.0, paths);
        }
        let Some(line) = way.and_then(|way| mark.endless_line(place, way, paths)) else {
            return (mark.frame.shows(place))
                .then(|| LabelPlace::beside(place, mark.look.px(14.0)));
        };
        LabelPlace::along(line, &[0.85, 0.15, 0.7, 0.3], 9.0, mark)
    }
}
