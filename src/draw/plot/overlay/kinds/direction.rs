//! The arrowheads that show which way a curve runs.

use kurbo::{BezPath, PathEl, Point, Vec2};

use crate::draw::PaintedPath;
use crate::draw::path::{Swatch, polygon};
use crate::draw::plot::overlay::shape::{OverlayShape, Role, Scope};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};

/// The heads stand this many pixels apart along the curve.
const SPACING: f64 = 280.0;

crate::kind::keys! {
    /// Arrowheads along the curve, which point the way that it runs.
    pub struct Arrows "Arrowheads" {}
    as Role::new("", |paints| Swatch::Line(paints.line)).within(Scope::Curves);
}

impl OverlayShape for Arrows {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let Swatch::Line(line) = on.swatch else {
            return;
        };
        let (size, spacing) = (on.look.px(5.0) + 1.6 * line.width, on.look.px(SPACING));
        let (mut places, mut last, mut left) =
            (Vec::<(Point, Vec2)>::new(), Point::ZERO, spacing / 3.0);
        kurbo::flatten(on.curve.path(on.spans.clone(), 1.0), 0.2, |element| {
            if let PathEl::LineTo(next) = element {
                let (length, way) = (last.distance(next), (next - last).normalize());
                while left < length {
                    // A curve that goes round again needs no more heads.
                    let place = last + way * left;
                    if places
                        .iter()
                        .all(|other| other.0.distance(place) > 0.6 * spacing)
                    {
                        places.push((place, way * size));
                    }
                    left += spacing;
                }
                left -= length;
            }
            last = element.end_point().unwrap_or(last);
        });
        let head = |(middle, ahead): (Point, Vec2)| {
            let barb = |side: f64| middle - ahead + ahead.turn_90() * side;
            polygon([
                middle + ahead,
                barb(0.75),
                middle - ahead * 0.5,
                barb(-0.75),
            ])
        };
        let heads = BezPath::from_iter(places.into_iter().flat_map(head));
        let color = line.color.faded(on.opacity);
        (paths.symbols).extend((!heads.is_empty()).then(|| PaintedPath::fill(heads, color)));
    }
}
