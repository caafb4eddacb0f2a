//! The colour and the line of a curve, and the dots of its data.

use crate::curve::Data;
use crate::draw::{Color, ColorSpec, Frame, Line, LineStyle, Look, Symbol, Theme};

/// The most points that are drawn as a crowded scatter.
const MOST_SCATTERED: usize = 20_000;

/// How a curve or a family is drawn, in whatever theme.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CurveStyle {
    /// Without one, a curve takes its colour from the palette, and a family from the ramp.
    pub color: Option<ColorSpec>,
    /// Its place in the theme's palette, or for a family, among the theme's ramps.
    pub series: usize,
    /// Its place among the lines that must differ in grey. Named members take the places from there on.
    pub turn: usize,
    pub is_family: bool,
    /// Whether the legend names each member of its family, which then has no colour bar.
    pub names_members: bool,
    /// Whether it shares a panel with a family that has the ramp's colours.
    pub is_beside_ramp: bool,
    /// In pixels of a canvas of 1280 by 720.
    pub width: f64,
    pub line: LineStyle,
    /// Whether the data points are drawn.
    pub has_dots: bool,
    /// Whether it inserts knots, and so shows another polygon than that of its points.
    pub is_refined: bool,
}

impl CurveStyle {
    /// The width that suits a line through this many points. It is thinner for the members of a
    /// family, and for a curve that is one of a crowd.
    pub fn usual_width(points: usize, members: Option<usize>, is_in_crowd: bool) -> f64 {
        let width = match members {
            Some(members) => (6.0 / (members as f64).cbrt()).clamp(0.8, 2.8),
            None if is_in_crowd => 3.2,
            None => 4.4,
        };
        // A long curve has fine detail, which a bold line would blot out.
        width * (200.0 / points as f64).powf(0.25).clamp(0.36, 1.0)
    }

    /// Whether it is a family whose members are coloured by their values.
    pub fn has_ramp(&self) -> bool {
        self.is_family && self.color.is_none()
    }

    /// For a family that has the ramp's colours, this is the middle one.
    pub fn color(&self, theme: &Theme) -> Color {
        match self.color {
            Some(color) => theme.color(color),
            None if self.is_family => theme.nth_ramp(self.series, 0.5),
            None if self.is_beside_ramp && self.series == 0 => theme.ink,
            None => theme.series(self.series),
        }
    }

    pub fn line(&self, look: Look) -> Line {
        self.line_of(0, look)
    }

    /// The line of one member, but for its colour. Curves that the palette cannot tell apart get dashes and dots in turn.
    pub fn line_of(&self, member: usize, look: Look) -> Line {
        let style = match self.line {
            LineStyle::Solid if look.theme.dashes => {
                LineStyle::in_turn(self.turn + if self.names_members { member } else { 0 })
            }
            LineStyle::Solid if self.color.is_none() && !self.is_family => {
                let turn = self.series / look.theme.series_count();
                [LineStyle::Solid, LineStyle::Dashed, LineStyle::Dotted][turn % 3]
            }
            given => given,
        };
        Line {
            color: self.color(look.theme),
            width: look.px(self.width),
            style,
        }
    }
}

/// The dot for `count` points that are spread as `sample` is. Dots shrink as they crowd, and there
/// are none once they would merge, unless they are a scatter that no curve passes through.
pub fn dot_symbol(
    sample: &Data,
    count: usize,
    is_scatter: bool,
    color: Color,
    frame: &Frame,
    look: Look,
) -> Option<Symbol> {
    let stride = (sample.len() / 20_000).max(1);
    let is_in_view = |&index: &usize| frame.place(sample.at(index).position()).is_some();
    let in_view = (0..sample.len()).step_by(stride).filter(is_in_view).count() * stride;
    let pitch =
        frame.rect.width() / look.unit / (in_view * count / sample.len().max(1)).max(1) as f64;
    let radius = (1.25 * pitch.sqrt()).min(6.3);
    match pitch > 4.0 {
        true => Some(Symbol::dot(look.px(radius), color)),
        false if is_scatter && count <= MOST_SCATTERED => Some(Symbol::dot(
            look.px(radius.max(1.2)),
            color.mix(look.theme.background, 0.55),
        )),
        false => None,
    }
}
