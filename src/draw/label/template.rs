//! Texts that show changing values, and keep still while they do.

use std::iter::repeat_n;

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

impl<S> TemplatePart<S> {
    /// The parts that show a number, or a point as "(x, y)". `field` makes the part for one coordinate.
    pub fn of_value(is_point: bool, field: impl Fn(usize) -> Self) -> Vec<Self> {
        let [open, comma, close] = ["(", ", ", ")"].map(|text| Self::Literal(text.to_owned()));
        match is_point {
            true => vec![open, field(0), comma, field(1), close],
            false => vec![field(0)],
        }
    }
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

    /// The text with its values written in, and a dash for any that is absent. It is padded to the widest
    /// that it can be, so that nothing around it moves.
    pub fn fill(&self, value_of: impl Fn(&S) -> Option<f64>) -> String {
        self.fill_fields(|source, _| value_of(source))
    }

    /// The text as wide as it gets, for reserving room.
    pub fn widest(&self) -> String {
        self.fill_fields(|_, field| Some(field.widest[0]))
    }

    fn fill_fields(&self, value_of: impl Fn(&S, Field) -> Option<f64>) -> String {
        let (mut filled, mut spare) = (String::new(), 0);
        let mut fence = "";
        for part in &self.0 {
            match part {
                TemplatePart::Literal(literal) => {
                    filled += literal;
                    fence = fence_after(fence, literal);
                }
                TemplatePart::Field(source, field) => {
                    let value = value_of(source, *field).filter(|value| !value.is_nan());
                    let (text, padding) = field.write(value, !fence.is_empty());
                    filled += &text;
                    // A number with fixed decimals seldom changes its length, and a number is seldom exactly
                    // 0, so neither need leave a hole.
                    match field.notation == Notation::Significant && value != Some(0.0) {
                        true => filled.extend(repeat_n(FIGURE_SPACE, padding)),
                        false => spare += padding,
                    }
                }
            }
        }
        filled.extend(repeat_n(FIGURE_SPACE, spare));
        filled
    }
}

impl Field {
    /// The value, and how many characters shorter it is than the widest.
    fn write(self, value: Option<f64>, in_maths: bool) -> (String, usize) {
        let length = |value: f64| self.notation.write(value, false).chars().count();
        let dash = if in_maths { "{-}" } else { "–" };
        let text = value.map_or_else(|| dash.to_owned(), |v| self.notation.write(v, in_maths));
        let room = self.widest.into_iter().map(length).max().unwrap_or(0);
        (text, room.saturating_sub(value.map_or(1, length)))
    }
}

/// The dollar signs that opened the formula in which a stretch of text ends, or none if it ends in prose.
fn fence_after(mut fence: &'static str, literal: &str) -> &'static str {
    let unescaped = literal.replace(r"\\", "").replace(r"\$", "");
    let mut rest = unescaped.as_str();
    while let Some(at) = rest.find('$') {
        let sign = if fence != "$" && rest[at..].starts_with("$$") {
            "$$"
        } else {
            "$"
        };
        fence = if fence.is_empty() { sign } else { "" };
        rest = &rest[at + sign.len()..];
    }
    fence
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(before: &str, value: f64, after: &str) -> String {
        let (notation, widest) = (Notation::Decimals(1), [-10.0, 10.0]);
        let [before, after] = [before, after].map(|text| TemplatePart::Literal(text.to_owned()));
        Template(vec![
            before,
            TemplatePart::Field((), Field { notation, widest }),
            after,
        ])
        .fill(|_| Some(value))
    }

    #[test]
    fn a_value_knows_whether_it_is_in_maths() {
        assert_eq!(filled("$a$$b$ = ", -10.0, ""), "$a$$b$ = −10.0");
        assert_eq!(filled(r"\$ $$a = ", -10.0, "$$"), r"\$ $$a = {-}10.0$$");
    }

    #[test]
    fn a_short_number_leaves_no_hole_in_its_sentence() {
        assert_eq!(filled("at ", 5.0, "°"), "at 5.0°\u{2007}\u{2007}");
    }
}
