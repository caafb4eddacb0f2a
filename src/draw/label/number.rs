//! Numbers as they are printed in a picture.

use crate::formula::Digits;

/// A space as wide as a digit.
pub const FIGURE_SPACE: char = '\u{2007}';

/// With a true minus sign, and never "−0".
pub fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let is_zero = digits.chars().all(|digit| matches!(digit, '0' | '.'));
    if value < 0.0 && !is_zero {
        format!("−{digits}")
    } else {
        digits
    }
}

/// Such as "10⁻³".
pub fn power_of_ten(exponent: i32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |digit: char| digit.to_digit(10).map_or('⁻', |n| RAISED[n as usize]);
    let raised: String = exponent.to_string().chars().map(raise).collect();
    format!("10{raised}")
}

/// Such as "2.5×10⁻³", with all the decimals that it needs unless they are given.
pub fn scientific(value: f64, decimals: Option<usize>) -> String {
    let (mantissa, exponent) = split(value, decimals);
    format!("{mantissa}×{}", power_of_ten(exponent))
}

fn split(value: f64, decimals: Option<usize>) -> (String, i32) {
    let text = decimals.map_or_else(
        || format!("{value:e}"),
        |decimals| format!("{value:.decimals$e}"),
    );
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.replace('-', "−"), exponent.parse().unwrap_or(0))
}

/// How a changing number is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Decimals(usize),
    /// Three significant digits, with a power of ten if the number is very large or small.
    Significant,
    /// It is as a text asks, with a sign or with a power of ten.
    Asked(Digits),
}

impl From<Digits> for Notation {
    fn from(digits: Digits) -> Self {
        match digits.is_scientific || digits.has_sign {
            true => Self::Asked(digits),
            false => Self::Decimals(digits.decimals),
        }
    }
}

impl Notation {
    /// The number as plain text, or as LaTeX.
    pub fn write(self, value: f64, in_maths: bool) -> String {
        let (decimals, is_scientific) = match self {
            Self::Asked(digits) if digits.has_sign => {
                let plain = Self::from(Digits {
                    has_sign: false,
                    ..digits
                });
                let sign = match plain.write(value, false).starts_with('−') {
                    true if in_maths => "-",
                    true => "− ",
                    false if in_maths => "+",
                    false => "+ ",
                };
                return format!("{sign}{}", plain.write(value.abs(), in_maths));
            }
            Self::Asked(digits) => (Some(digits.decimals), true),
            _ => (Some(2), false),
        };
        let (mantissa, exponent) = split(value, decimals);
        let text = match self {
            _ if value.is_infinite() => {
                let sign = if value < 0.0 { "−" } else { "" };
                format!("{sign}{}", if in_maths { r"{\infty}" } else { "∞" })
            }
            Self::Decimals(decimals) if exponent < 12 => fixed(value, decimals),
            _ if value == 0.0 => "0".to_owned(),
            _ if !is_scientific && (-3..5).contains(&exponent) => {
                fixed(value, (2 - exponent).max(0) as usize)
            }
            _ if in_maths => format!(r"{mantissa}{{\times}}10^{{{exponent}}}"),
            _ => scientific(value, decimals),
        };
        if in_maths {
            text.replace('−', "{-}")
        } else {
            text
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changing_numbers_keep_three_digits() {
        let written = [0.01, 0.9996, 42.0, 100.0, -4.75e-5]
            .map(|value| Notation::Significant.write(value, false));
        assert_eq!(written, ["0.0100", "1.00", "42.0", "100", "−4.75×10⁻⁵"]);
        assert_eq!(Notation::Decimals(2).write(-0.001, true), "0.00");
    }
}
