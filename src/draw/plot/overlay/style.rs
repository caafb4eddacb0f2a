//! How each overlay is named and painted.

use crate::draw::path::{Form, Swatch};
use crate::draw::plot::CurveStyle;
use crate::draw::{Color, ColorSpec, Line, LineStyle, Look, Symbol};
use crate::measure::Overlay;

/// An overlay's name in the legend.
pub fn name<N>(overlay: Overlay<N>) -> &'static str {
    match overlay {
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
    }
}

/// How an overlay is painted on a curve of this style.
pub fn swatch<N>(overlay: Overlay<N>, curve: &CurveStyle, look: Look) -> Swatch {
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
    let symbol = |form: Form, radius: f64, color: Color, hollow: bool| {
        Swatch::Symbol(Symbol {
            form,
            radius: look.px(radius),
            color,
            hollow,
        })
    };
    // A family has a symbol on every member, so each must be smaller.
    let shrink = if curve.is_family { 0.65 } else { 1.0 };
    match overlay {
        Overlay::Polygon => line(theme.color(Gray), 1.7, Solid),
        Overlay::ControlPolygon => symbol(Form::Square, 5.2, theme.muted, true),
        Overlay::Knots => symbol(Form::Circle, 6.0, own, true),
        Overlay::Tangents => line(theme.color(Orange), 2.2, Solid),
        Overlay::BSpline => line(theme.color(Green), 2.6, Dashed),
        Overlay::SingularPolygon => line(theme.color(Purple), 3.6, Dotted),
        Overlay::Band => Swatch::Area(own.mix(theme.accent, 0.4).faded(0.09)),
        Overlay::Pinches => symbol(Form::Diamond, 8.0, theme.ink, true),
        Overlay::Asymptotes => line(theme.color(Gray), 1.6, Dashed),
        Overlay::Comb => line(own.mix(theme.background, 0.45), 1.3, Solid),
        Overlay::Circle(_) => line(theme.color(Purple), 2.2, Solid),
        Overlay::Tube => Swatch::Area(theme.color(Green).faded(0.16)),
        Overlay::Extremes => symbol(Form::Triangle, 6.4 * shrink, own, true),
        Overlay::Inflections if curve.is_family => {
            symbol(Form::Diamond, 6.6 * shrink, theme.ink, false)
        }
        Overlay::Inflections => symbol(Form::Diamond, 6.6, own, true),
        Overlay::Corners => symbol(Form::Square, 9.0, theme.warning, true),
        Overlay::Breaks => Swatch::Line(Line::solid(theme.warning, curve.line(look).width * 1.3)),
        Overlay::Function => line(theme.muted, 2.2, Dashed),
    }
}
