//! The convex hull of a curve's points, which a Bézier curve or a B-spline never leaves.

use crate::curve::Point;
use crate::draw::ColorSpec;
use crate::draw::path::Outline;
use crate::draw::plot::overlay::shape::{Needs, OverlayShape, Role, Scope};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};

crate::kind::keys! {
    /// The convex hull of the points. A Bézier curve or a B-spline stays within it.
    pub struct Hull "Convex hull" {}
    as Role::new("convex hull", |paints| {
        paints.area(paints.look.theme.color(ColorSpec::Yellow), 0.16, paints.look.px(2.4))
    })
    .needing(Needs::Points)
    .shared()
    .showing_refinement()
    .within(Scope::Curves)
    .reading_all_points();
}

impl OverlayShape for Hull {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        if on.spans.start > 0 {
            return;
        }
        let data = on.curve.fitted.data();
        let corners = hull(data.iter().map(|point| point.position()).collect());
        let mut outline = Outline::new(on.curve.frame.rect);
        on.sides(&mut outline, &corners);
        // The hull lies beneath the polygon and the other overlays, which run along its sides.
        let parts = [
            on.filled(outline.finish()),
            on.stroked(on.polylines([corners])),
        ];
        paths.under.splice(..0, parts.into_iter().flatten());
    }
}

/// Finds the corners of the hull by Andrew's monotone chain. The last is the first again.
fn hull(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let chain = |points: &mut dyn Iterator<Item = &Point>| {
        let mut corners: Vec<Point> = Vec::new();
        for &point in points {
            while matches!(corners[..], [.., a, b] if (b - a).cross(point - b) <= 0.0) {
                corners.pop();
            }
            corners.push(point);
        }
        corners
    };
    let (lower, upper) = (chain(&mut points.iter()), chain(&mut points.iter().rev()));
    lower.into_iter().chain(upper.into_iter().skip(1)).collect()
}
