//! Texts that show changing values, and keep still while they do.

use super::number::{FIGURE_SPACE, Notation};

/// Text with `$maths$` and with fields for numbers. `S` names where a number comes from.
#[derive(Clone, Debug, PartialEq)]
pub struct Template<S>(pub Vec<TemplatePart<S>>);

#[derive(Clone, Debug, PartialEq)]
pub enum TemplatePart<S> {
    /// A stretch of maths may run on past a field.
    Literal(String),
    Field(S, Field),
}

/// How a changing number is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field {
    pub notation: Notation,
    /// The two values that take the most room.
    pub widest: [f64; 2],
}

impl<S> Template<S> {
    pub fn literal(text: impl Into<String>) -> Self {
        Self(vec![TemplatePart::Literal(text.into())])
    }

    pub fn sources(&self) -> impl Iterator<Item = &S> {
        self.0.iter().filter_map(|part| match part {
            TemplatePart::Literal(_) => None,
            TemplatePart::Field(source, _) => Some(source),
        })
    }

    /// The text with its values written in, and a dash for any that is absent. Each is padded to
    /// the widest that it can be, so that nothing around it moves.
    pub fn fill(&self, value_of: impl Fn(&S) -> Option<f64>) -> String {
        self.fill_fields(|source, _| value_of(source))
    }

    /// The text as wide as it gets, for reserving room.
    pub fn widest(&self) -> String {
        self.fill_fields(|_, field| Some(field.widest[0]))
    }

    fn fill_fields(&self, value_of: impl Fn(&S, Field) -> Option<f64>) -> String {
        let mut filled = String::new();
        let mut in_maths = false;
        for part in &self.0 {
            match part {
                TemplatePart::Literal(literal) => {
                    filled += literal;
                    in_maths ^= switches_mode(literal);
                }
                TemplatePart::Field(source, field) => {
                    let value = value_of(source, *field).filter(|value| value.is_finite());
                    filled += &field.write(value, in_maths);
                }
            }
        }
        filled
    }
}

impl Field {
    fn write(self, value: Option<f64>, in_maths: bool) -> String {
        let length = |value: f64| self.notation.write(value, false).chars().count();
        let dash = if in_maths { "{-}" } else { "–" };
        let mut text = value.map_or_else(|| dash.to_owned(), |v| self.notation.write(v, in_maths));
        let room = self.widest.into_iter().map(length).max().unwrap_or(0);
        let padding = room.saturating_sub(value.map_or(1, length));
        text.extend(std::iter::repeat_n(FIGURE_SPACE, padding));
        text
    }
}

/// Whether this stretch of text opens or closes an odd number of formulas.
fn switches_mode(literal: &str) -> bool {
    let unescaped = literal
        .replace(r"\\", "")
        .replace(r"\$", "")
        .replace("$$", "$");
    unescaped.matches('$').count() % 2 == 1
}
