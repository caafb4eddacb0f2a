//! The keys of a curve or a mark that decide whether it shows and how it looks. Each may be a formula.

use std::sync::Arc;

use super::axis::ColorScale;
use super::{Color, ColorSpec, Theme};

use crate::formula::{Evaluator, Fault, Input};
use crate::kind::keys;
use crate::measure::{Condition, Number};

/// A line is at most this many times as wide as usual.
pub const MOST_WIDTH: f64 = 20.0;

/// The spelling of a multiple of the usual width.
pub struct Width;
/// The spelling of a number from 0 to 1.
pub struct Opacity;
/// The spelling of the name of a colour bar, which may have maths.
pub struct BarName;

keys! {
    /// The keys that curves and marks share.
    pub struct Styling {
        /// It is `Blue`, `Orange`, `Green`, `Purple`, `Sky`, `Yellow`, `Red`, `Gray` or `Ink`, which follow
        /// the theme, a colour such as `"#d55e00"`, or [a value's colour](#colour-by-value).
        color: Option<Coloring> = None, "Colour" or "for a curve, the next in the palette; `Blue` for an area; or else `Ink`";
        /// Its lines or its dot are this many times as wide as usual, up to 20.
        width: Option<Number> as Width = None, "Width" or "1";
        /// It is this opaque, from 0 to 1.
        opacity: Option<Number> as Opacity = None, "Opacity" or "1, or 0.32 for an area";
        /// It shows only while this condition holds.
        when: Option<Condition> = None, "When" or "always";
    }

    /// Colours that stand for the values of a formula.
    pub struct ColorBy {
        /// This formula chooses the colour.
        by: Number;
        /// The first and the last colour stand for these values. Any beyond them get the nearer of the two.
        range: Option<(f64, f64)> = None, "" or "all that the timeline shows";
        /// The colour bar has this name, which may have maths. `""` leaves the bar out.
        label: Option<String> as BarName = None, "" or "the formula";
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Coloring {
    Plain(ColorSpec),
    By(ColorBy),
}

/// What a styling's formulas come to, for one repeat of a mark or one member of a family.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Styled {
    /// It is 0 while the condition fails.
    pub opacity: f64,
    /// This multiplies the [fixed width](Styling::fixed_width).
    pub width: f64,
    /// The value that its colour stands for.
    pub shade: Option<f64>,
}

impl Styled {
    pub const PLAIN: Self = Self {
        opacity: 1.0,
        width: 1.0,
        shade: None,
    };
    pub const HIDDEN: Self = Self {
        opacity: 0.0,
        ..Self::PLAIN
    };

    /// The colour that its value has on a scale, if it is coloured so.
    pub fn color(self, scale: Option<&ColorScale>, theme: &Theme) -> Option<Color> {
        Some(theme.ramp(scale?.range.fraction_of(self.shade?)))
    }
}

/// The styles of a family's members. A single one stands for them all, and with none they are plain.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Styles(pub Arc<[Styled]>);

impl Styles {
    pub fn of(&self, member: usize) -> Styled {
        *(self.0.get(member).or(self.0.first())).unwrap_or(&Styled::PLAIN)
    }

    pub fn first_shown(&self) -> usize {
        let first = self.0.iter().position(|styled| styled.opacity > 0.0);
        first.unwrap_or(0)
    }

    pub fn most_opacity(&self) -> f64 {
        let opacities = self.0.iter().map(|styled| styled.opacity);
        opacities.reduce(f64::max).unwrap_or(1.0)
    }
}

impl Styling {
    pub fn inputs(&self) -> Vec<Input> {
        let shade = self.color_by().map(|color| &color.by);
        let numbers = self.width.iter().chain(&self.opacity).chain(shade);
        let of_condition = self.when.iter().flat_map(|when| when.0.inputs()).cloned();
        numbers
            .flat_map(Number::inputs)
            .chain(of_condition)
            .collect()
    }

    pub fn plain_color(&self) -> Option<ColorSpec> {
        match self.color {
            Some(Coloring::Plain(color)) => Some(color),
            _ => None,
        }
    }

    pub fn color_by(&self) -> Option<&ColorBy> {
        match &self.color {
            Some(Coloring::By(color)) => Some(color),
            _ => None,
        }
    }

    /// Its width if that never changes, and otherwise 1.
    pub fn fixed_width(&self) -> f64 {
        self.width.as_ref().and_then(Number::fixed).unwrap_or(1.0)
    }

    /// Works it out for one repeat. A thing is hidden while any of the formulas has no value.
    pub fn at(&self, evaluator: &mut Evaluator, indices: &[f64]) -> Result<Styled, Fault> {
        // The condition may be all that keeps the other formulas from being mistakes.
        if !Condition::holds(self.when.as_ref(), evaluator, indices)? {
            return Ok(Styled::HIDDEN);
        }
        let mut value = |number: Option<&Number>| {
            (number.map(|number| number.value_in(evaluator, indices))).transpose()
        };
        let opacity = value(self.opacity.as_ref())?.unwrap_or(1.0);
        let width = value(self.width.as_ref())?.unwrap_or(1.0);
        let shade = value(self.color_by().map(|color| &color.by))?;
        let shows = opacity > 0.0 && width > 0.0 && !shade.is_some_and(f64::is_nan);
        Ok(match shows {
            true => Styled {
                opacity: opacity.min(1.0),
                width: width.min(MOST_WIDTH) / self.fixed_width(),
                shade,
            },
            false => Styled::HIDDEN,
        })
    }
}
