//! How a mark looks, and how much of it shows.

use super::Side;
use crate::draw::{ColorSpec, LineStyle};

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
}

/// What a timeline has done to a mark.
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
