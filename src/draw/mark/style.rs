//! How a mark looks, and how much of it shows.

use super::{Geometry, Side};
use crate::draw::styling::Styled;
use crate::draw::{Color, ColorSpec, LineStyle};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MarkStyle {
    pub color: ColorSpec,
    /// A multiple of the usual width of its lines, or size of its dot.
    pub width: f64,
    pub line: LineStyle,
    /// Where its label lies. If absent, it goes wherever there is room.
    pub side: Option<Side>,
    /// Whether it shows that it can be dragged.
    pub is_handle: bool,
    /// How opaque its area is.
    pub tint: f64,
}

impl MarkStyle {
    pub const USUAL_TINT: f64 = 0.32;

    /// The style that a mark has before its formulas have their say.
    pub fn of(geometry: &Geometry) -> Self {
        let Geometry { kind, styling, .. } = geometry;
        let usual = match kind.role().is_area {
            true => ColorSpec::Blue,
            false => ColorSpec::Ink,
        };
        Self {
            color: styling.plain_color().unwrap_or(usual),
            width: styling.fixed_width(),
            line: LineStyle::Solid,
            side: None,
            is_handle: false,
            tint: Self::USUAL_TINT,
        }
    }

    /// The style of one repeat, and the opacity of its lines and its label. `color` is that of its value.
    pub fn in_repeat(
        mut self,
        geometry: &Geometry,
        styled: Styled,
        color: Option<Color>,
    ) -> (Self, f64) {
        self.color = color.map_or(self.color, |Color { r, g, b, .. }| {
            ColorSpec::Rgb([r, g, b])
        });
        self.width *= styled.width;
        // An area has just the opacity that it is given, and is solid if it must match a colour bar. Its edge
        // and its label fade only once it is fainter than usual.
        if geometry.kind.role().is_area && (geometry.styling.opacity.is_some() || color.is_some()) {
            self.tint = self.tint.max(styled.opacity);
            return (self, styled.opacity / self.tint);
        }
        (self, styled.opacity)
    }
}

/// What a timeline has done to a mark or a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Showing {
    pub opacity: f64,
    /// How much of it has been drawn on, from 0 to 1.
    pub drawn: f64,
    /// It is 1 unless something else is in focus.
    pub brightness: f64,
    /// How far it has swollen to catch the eye, from 0 to 1.
    pub pulse: f64,
}

impl Showing {
    pub const WHOLE: Self = Self {
        opacity: 1.0,
        drawn: 1.0,
        brightness: 1.0,
        pulse: 0.0,
    };

    pub fn faded(opacity: f64) -> Self {
        Self {
            opacity,
            ..Self::WHOLE
        }
    }

    /// How strongly it is painted. Whatever is indicated comes out of the shade meanwhile.
    pub fn strength(self) -> f64 {
        self.opacity * self.brightness.max(self.pulse)
    }

    /// The same for a text or a fill, which fades in as the lines are finished.
    pub fn late_strength(self) -> f64 {
        self.strength() * (2.0 * self.drawn - 1.0).max(0.0)
    }

    /// How far it has come in, from 0 to 1. One that is being drawn on is there early.
    pub fn presence(self) -> f64 {
        self.opacity * (5.0 * self.drawn).min(1.0)
    }

    pub fn is_visible(self) -> bool {
        self.opacity > 0.0 && self.drawn > 0.0
    }

    /// What one of several repeats shows. They are drawn on one after another.
    pub fn of_repeat(self, nth: usize, count: usize) -> Self {
        let own = if count > 1 {
            0.3_f64.max(1.0 / count as f64)
        } else {
            1.0
        };
        let start = (1.0 - own) * nth as f64 / (count.max(2) - 1) as f64;
        let drawn = if self.drawn < 1.0 {
            ((self.drawn - start) / own).clamp(0.0, 1.0)
        } else {
            1.0
        };
        Self { drawn, ..self }
    }
}
