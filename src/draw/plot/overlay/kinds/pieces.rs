//! The overlays that show how a curve is put together from polynomial pieces.

use crate::curve::Point;
use crate::draw::path::SymbolShape;
use crate::draw::plot::overlay::shape::{Along, Needs, OverlayShape, Role, Scope};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};
use crate::draw::{ColorSpec, Line};
use crate::measure::Number;

crate::kind::keys! {
    /// The Bézier control points of each polynomial piece. The piece stays within their hull.
    pub struct ControlPolygon "Control polygon" {}
    as Role::new("control points", |paints| {
        let theme = paints.look.theme;
        paints.symbol(SymbolShape::Square, 9.0, theme.ink.mix(theme.muted, 0.5), true)
    })
    .showing_refinement()
    .reaching(|fitted, _, spans| {
        let pieces = spans.iter().flat_map(|&index| fitted.span_ref(index).pieces());
        pieces.flat_map(|piece| piece.control_points).collect()
    });

    /// The joins between the pieces of a span, and between spans that meet at no data point.
    pub struct Knots "Knots" {}
    as Role::new("inserted knots", |paints| paints.symbol(SymbolShape::Circle, 8.0, paints.own, true))
        .or_named("knots")
        .showing_refinement();

    /// De Casteljau's or de Boor's construction of one point, by cutting the polygon's corners.
    pub struct Casteljau "Construction" {
        /// The point lies at this place on the curve.
        at: Number as Along = Number::Fixed(0.5);
    }
    as Role::new("", |paints| paints.symbol(SymbolShape::Circle, 10.0, paints.own, false))
        .needing(Needs::Construction)
        .showing_refinement()
        .within(Scope::Curves);
}

impl OverlayShape for ControlPolygon {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let pieces = on
            .spans
            .clone()
            .flat_map(|index| on.curve.fitted.span_ref(index).pieces());
        let polygons: Vec<Vec<Point>> = pieces.map(|piece| piece.control_points).collect();
        let inner = polygons
            .iter()
            .flat_map(|polygon| polygon.iter().take(polygon.len().saturating_sub(1)).skip(1));
        paths.symbols.extend(on.symbols(inner.copied()));
        // Its outer sides lie along the tangents, which must show in their own colour.
        paths.under.splice(..0, on.stroked(on.polylines(polygons)));
    }
}

impl OverlayShape for Knots {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let fitted = on.curve.fitted;
        let has_own_joins =
            !fitted.is_point_to_point() || !fitted.fitter().method().promises().interpolates;
        let of_span = |index: usize| {
            let is_join = has_own_joins && (index > 0 || fitted.is_closed());
            let pieces = fitted.span_ref(index).pieces().into_iter();
            pieces.skip(usize::from(!is_join)).map(|piece| piece.start)
        };
        paths
            .symbols
            .extend(on.symbols(on.spans.clone().flat_map(of_span)));
    }
}

impl OverlayShape for Casteljau {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        // Each row of the construction has a colour of its own.
        const COLORS: [ColorSpec; 4] = [
            ColorSpec::Orange,
            ColorSpec::Green,
            ColorSpec::Purple,
            ColorSpec::Sky,
        ];
        let (index, t) = on.curve.fitted.locate_fraction(self.at.now());
        if !on.spans.contains(&index) {
            return;
        }
        let (rows, look) = (on.curve.fitted.construction(index, t), on.look);
        let Some((found, [_, between @ ..])) = rows.split_last() else {
            return;
        };
        for (row, color) in between.iter().zip(COLORS.into_iter().cycle()) {
            let color = look.theme.color(color);
            let line = Line::solid(color, look.px(3.6)).faded(on.opacity);
            paths.over.extend(line.paint(on.polylines([row.clone()])));
            paths.symbols.extend(on.corner_dots(row, color));
        }
        paths.symbols.extend(on.symbols(found.iter().copied()));
    }
}
