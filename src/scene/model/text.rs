//! Texts with maths and live values.

use std::fmt;

use crate::formula::Digits;
use crate::scene::{CurveId, Formula, ParamId, Quantity};

/// A title, label or caption.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text {
    pub parts: Vec<TextPart>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TextPart {
    /// Text with `$maths$`. A stretch of maths may run on past a live value.
    Literal(String),
    /// Written `@{alpha}`, `@{alpha:.3}`, `@{p.error}` or `@{2*a}`.
    Live {
        value: LiveValue,
        digits: Option<Digits>,
    },
}

/// A number that changes while a text is shown.
#[derive(Clone, Debug, PartialEq)]
pub enum LiveValue {
    Param(ParamId),
    Measure(CurveId, Quantity),
    /// A formula's number, or the coordinate of this index of its point.
    Formula(Formula, usize),
}

impl LiveValue {
    pub fn formula(&self) -> Option<&Formula> {
        match self {
            Self::Formula(formula, _) => Some(formula),
            _ => None,
        }
    }
}

/// Keeps the dollar signs of a user's own words from starting maths.
pub fn escape_maths(plain: &str) -> String {
    plain.replace('$', r"\$")
}

impl Text {
    /// Words to be shown just as they are.
    pub fn plain(text: &str) -> Self {
        Self::with_maths(&escape_maths(text))
    }

    /// Text with `$maths$` and no live values.
    pub fn with_maths(text: &str) -> Self {
        let parts = (!text.is_empty()).then(|| TextPart::Literal(text.to_owned()));
        Self {
            parts: parts.into_iter().collect(),
        }
    }

    pub fn is_live(&self) -> bool {
        self.live_values().next().is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// The text with `$maths$`, and `stand_in` for every live value.
    pub fn filled_with(&self, stand_in: &str) -> String {
        self.parts
            .iter()
            .map(|part| match part {
                TextPart::Literal(text) => text.as_str(),
                TextPart::Live { .. } => stand_in,
            })
            .collect()
    }

    /// The formulas among its live values.
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.live_values().filter_map(LiveValue::formula)
    }

    pub fn live_values(&self) -> impl Iterator<Item = &LiveValue> {
        self.parts.iter().filter_map(|part| match part {
            TextPart::Literal(_) => None,
            TextPart::Live { value, .. } => Some(value),
        })
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.filled_with("…"))
    }
}
