//! A theme at a size: how large lines, gaps and text are on a canvas.

use kurbo::Size;

use super::text::{TypeStyle, Typeface, Weight};
use super::{Theme, ThemeName};

/// The size of the numbers along an axis, which is the smallest text.
pub const TICK_SIZE: f64 = 20.0;
/// On paper, text is this much larger beside lines and gaps than it is on a slide.
const TEXT_ON_PAPER: f64 = 1.6;

/// What an export asks of a figure's text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Typography {
    pub typeface: Typeface,
    /// On paper, the ticks' numbers have this many pixels to the em, whatever the size of the canvas.
    pub tick_size: Option<f64>,
}

/// A theme at a size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub theme: &'static Theme,
    /// Sizes are given for a canvas of 1280 by 720. This is how many pixels one of those is here.
    pub unit: f64,
    pub typeface: Typeface,
    /// Whether its text has a size in points, and so must not shrink to make room.
    pub is_on_paper: bool,
}

impl Look {
    pub fn new(theme: ThemeName, canvas: Size) -> Self {
        let by_area = (canvas.area() / (1280.0 * 720.0)).sqrt();
        let unit = by_area
            .min(canvas.width / 900.0)
            .min(canvas.height / 560.0)
            .max(1e-3);
        Self {
            theme: Theme::named(theme),
            unit,
            typeface: Typeface::Sans,
            is_on_paper: false,
        }
    }

    /// The same, with that text. Lines and gaps follow its size.
    pub fn with(
        self,
        Typography {
            typeface,
            tick_size,
        }: Typography,
    ) -> Self {
        Self {
            unit: tick_size.map_or(self.unit, |size| size / (TEXT_ON_PAPER * TICK_SIZE)),
            typeface,
            is_on_paper: tick_size.is_some(),
            ..self
        }
    }

    /// The same, but on a canvas as small as a phone's, with text that is large enough to read there.
    pub fn legible(theme: ThemeName, canvas: Size) -> Self {
        const LEGIBLE_UNIT: f64 = 0.6;
        let look = Self::new(theme, canvas);
        let most_that_fits = 1.45 * (canvas.area() / (1280.0 * 720.0)).sqrt();
        Self {
            unit: look.unit.max(LEGIBLE_UNIT.min(most_that_fits)),
            ..look
        }
    }

    /// Whether a page is as narrow, for the size of its text, as only a phone's is.
    pub fn is_narrow(self, width: f64) -> bool {
        width < self.px(790.0)
    }

    /// The pixels that a length takes here, if it takes `units` at 1280 by 720.
    pub fn px(self, units: f64) -> f64 {
        units * self.unit
    }

    /// The same for a gap, of which a page of paper can spare less.
    pub fn gap(self, units: f64) -> f64 {
        self.px(units) * if self.is_on_paper { 0.6 } else { 1.0 }
    }

    /// The same for a length that must hold text.
    pub fn text_px(self, units: f64) -> f64 {
        self.px(units) * if self.is_on_paper { TEXT_ON_PAPER } else { 1.0 }
    }

    /// The same for the size of a text. On paper, all sizes lie close to that of the ticks.
    pub fn font_size(self, units: f64) -> f64 {
        self.text_px(match self.is_on_paper {
            true => TICK_SIZE + (units - TICK_SIZE).max(0.0) / 4.0,
            false => units,
        })
    }

    pub fn style(self, weight: Weight) -> TypeStyle {
        let typeface = self.typeface;
        TypeStyle { typeface, weight }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self {
            unit: self.unit * factor,
            ..self
        }
    }
}
