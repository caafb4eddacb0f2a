//! How each overlay is named and inked, and when it shows.

use crate::draw::ink::Form;
use crate::draw::legend::Swatch;
use crate::draw::{Color, Line, Look, Symbol, curve_color, presence, stroke};
use crate::scene::{ColorSpec, CurveId, LineStyle, Moment, Overlay, Scene};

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
