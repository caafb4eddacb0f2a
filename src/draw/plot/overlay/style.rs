//! How each overlay is named and painted.

use crate::draw::path::{Swatch, SymbolShape};
use crate::draw::plot::CurveStyle;
use crate::draw::{Color, ColorSpec, Line, LineStyle, Look, Symbol};
use crate::measure::Overlay;

/// An overlay's name in the legend, unless it speaks for itself. A curve that only passes near its points
/// `is_controlled` by them.
pub fn name<N>(overlay: &Overlay<N>, is_controlled: bool) -> Option<&'static str> {
    Some(match overlay {
        Overlay::Numbers | Overlay::Casteljau(_) | Overlay::Cursor(_) => return None,
        Overlay::Polygon if is_controlled => "control polygon",
        Overlay::Knots if is_controlled => "knots",
        Overlay::Residuals => "residuals",
        Overlay::Polygon => "data polygon",
        Overlay::ControlPolygon => "control points",
        Overlay::Knots => "inserted knots",
        Overlay::Tangents => "tangents",
        Overlay::BSpline => "B-spline",
        Overlay::SingularPolygon => "singular polygon",
        Overlay::Band => "band",
        Overlay::Pinches => "pinch",
        Overlay::Asymptotes => "asymptotes",
        Overlay::Comb => "curvature comb",
        Overlay::Circle(_) => "osculating circle",
        Overlay::Tube => "tolerance tube",
        Overlay::Extremes => "extremes",
        Overlay::Inflections => "inflections",
        Overlay::Corners => "corners",
        Overlay::Breaks => "against the data's shape",
        Overlay::Function => "true curve",
    })
}

/// How an overlay is painted on a curve of this style.
pub fn swatch<N>(overlay: &Overlay<N>, curve: &CurveStyle, look: Look) -> Swatch {
    use ColorSpec::{Gray, Green, Orange, Purple};
    use LineStyle::{Dashed, Dotted, Solid};
    let theme = look.theme;
    let own = if curve.is_family {
        theme.muted
    } else {
        curve.color(theme)
    };
    let line = |color: Color, width: f64, style: LineStyle| {
        Swatch::Line(Line::solid(color, look.px(width)).styled(style))
    };
    let symbol = |form: SymbolShape, radius: f64, color: Color, hollow: bool| {
        Swatch::Symbol(Symbol {
            form,
            radius: look.px(radius),
            color,
            hollow,
        })
    };
    // The areas of a family's members lie on one another, so each must be fainter.
    let depth = if curve.is_family && !overlay.is_shared() {
        0.3
    } else {
        1.0
    };
    let area = |color: Color, opacity: f64, edge_width: f64| Swatch::Area {
        fill: color.faded(opacity * depth),
        edge: Line::solid(color, edge_width),
    };
    // A family has a symbol on every member, so each must be smaller.
    let shrink = if curve.is_family { 0.65 } else { 1.0 };
    match overlay {
        Overlay::Polygon => line(theme.color(Gray), 2.4, Solid),
        Overlay::ControlPolygon => symbol(
            SymbolShape::Square,
            9.0 * shrink,
            theme.ink.mix(theme.muted, 0.5),
            true,
        ),
        Overlay::Knots => symbol(SymbolShape::Circle, 8.0 * shrink, own, true),
        Overlay::Tangents => line(theme.color(Orange), 3.4, Solid),
        Overlay::BSpline => line(theme.color(Green), 3.2, Dashed),
        Overlay::SingularPolygon => line(theme.color(Purple), 4.2, Dotted),
        Overlay::Band => area(own.mix(theme.accent, 0.85), 0.17, look.px(2.4)),
        Overlay::Pinches => symbol(SymbolShape::Diamond, 9.5, theme.ink, true),
        Overlay::Asymptotes => line(theme.color(Gray), 2.4, Dashed),
        Overlay::Comb => area(own, 0.16, look.px(2.4)),
        Overlay::Circle(_) => line(theme.color(Purple), 3.4, Solid),
        Overlay::Tube => area(theme.color(Green), 0.24, look.px(2.0)),
        Overlay::Extremes => symbol(SymbolShape::Triangle, 8.0 * shrink, own, true),
        Overlay::Inflections if curve.is_family => {
            symbol(SymbolShape::Diamond, 6.6 * shrink, theme.ink, false)
        }
        Overlay::Inflections => symbol(SymbolShape::Diamond, 8.5, own, true),
        Overlay::Corners => symbol(SymbolShape::Square, 9.0, theme.warning, true),
        Overlay::Breaks => area(theme.warning, 0.38, curve.line(look).width * 1.1),
        Overlay::Numbers | Overlay::Casteljau(_) | Overlay::Cursor(_) => {
            symbol(SymbolShape::Circle, 10.0 * shrink, own, false)
        }
        Overlay::Residuals => line(own.mix(theme.background, 0.3), 2.6, Solid),
        Overlay::Function => line(theme.muted, 2.8, Dashed),
    }
}
