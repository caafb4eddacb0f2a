//! Texts that show changing values, and keep still while they do.

use super::number::{FIGURE_SPACE, Notation};
use crate::scene::{Live, Quantity, Scale, Scene, Text, TextPart};

/// The present value of something that a text shows, if it has one.
pub type Readout<'a> = &'a dyn Fn(&Live) -> Option<f64>;

/// The text with its values written in. Each is padded to the widest that it can be, so that
/// nothing around it moves.
pub fn fill(text: &Text, scene: &Scene, readout: Readout) -> String {
    let mut filled = String::new();
    let mut in_maths = false;
    for part in &text.parts {
        match part {
            TextPart::Literal(literal) => {
                filled += literal;
                in_maths ^= switches_mode(literal);
            }
            TextPart::Live { value, decimals } => {
                let (notation, widest) = format(value, *decimals, scene);
                let length = |number: f64| notation.write(number, false).chars().count();
                let number = readout(value).filter(|number| number.is_finite());
                let missing = if in_maths { "{-}" } else { "–" };
                filled += &number.map_or_else(
                    || missing.to_owned(),
                    |number| notation.write(number, in_maths),
                );
                let room = widest.into_iter().map(length).max().unwrap_or(0);
                filled.extend(std::iter::repeat_n(
                    FIGURE_SPACE,
                    room.saturating_sub(number.map_or(1, length)),
                ));
            }
        }
    }
    filled
}

/// The text as wide as it gets, for reserving room.
pub fn widest(text: &Text, scene: &Scene) -> String {
    fill(text, scene, &|value| Some(format(value, None, scene).1[0]))
}

/// How a value is written, and the numbers that take the most room.
fn format(value: &Live, decimals: Option<usize>, scene: &Scene) -> (Notation, [f64; 2]) {
    let (notation, widest) = match value {
        Live::Param(id) => {
            let param = &scene.params[id.0];
            let (min, max) = param.range;
            let by_range = (2.0 - (max - min).abs().log10().floor()).clamp(0.0, 12.0) as usize;
            let notation = match param.scale {
                _ if scene.counts_points(*id) => Notation::Decimals(0),
                Scale::Linear => Notation::Decimals(by_range),
                Scale::Log => Notation::Significant,
            };
            (notation, [min, max])
        }
        Live::Measure(_, Quantity::Inflections) => (Notation::Decimals(0), [0.0; 2]),
        Live::Measure(_, Quantity::Error) => (Notation::Significant, [1e-5; 2]),
        Live::Measure(..) => (Notation::Significant, [0.1; 2]),
    };
    (decimals.map_or(notation, Notation::Decimals), widest)
}

/// Whether this stretch of text opens or closes an odd number of formulas.
fn switches_mode(literal: &str) -> bool {
    let unescaped = literal
        .replace(r"\\", "")
        .replace(r"\$", "")
        .replace("$$", "$");
    unescaped.matches('$').count() % 2 == 1
}
