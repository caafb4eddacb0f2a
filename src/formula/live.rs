//! Finding the live values in a text, such as `@{alpha:.2}`.

use std::fmt;

use super::Fault;

const MOST_DECIMALS: usize = 15;

/// The format that a live value asks for. It displays as it is written after the colon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digits {
    pub decimals: usize,
    /// Whether the number is written with a power of ten.
    pub is_scientific: bool,
    /// Whether it is a term of a sum, and so always has its sign.
    pub has_sign: bool,
}

impl Digits {
    fn parse(format: &str) -> Option<Self> {
        let has_sign = format.trim().starts_with('+');
        let format = format.trim()[usize::from(has_sign)..].strip_prefix('.')?;
        Some(Self {
            decimals: format.strip_suffix('e').unwrap_or(format).parse().ok()?,
            is_scientific: format.ends_with('e'),
            has_sign,
        })
    }
}

impl fmt::Display for Digits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.has_sign { "+" } else { "" };
        let power = if self.is_scientific { "e" } else { "" };
        write!(f, "{sign}.{}{power}", self.decimals)
    }
}

/// The parts of a text, in order. `literal` makes one of each stretch of words, and `live` makes one of
/// each live value and the digits that it asks for.
pub fn split_live<Part>(
    source: &str,
    literal: impl Fn(String) -> Part,
    live: impl Fn(&str, Option<Digits>) -> Result<Part, Fault>,
) -> Result<Vec<Part>, Fault> {
    let fault = |text: &str| Err(Fault::whole(text));
    let (mut parts, mut words, mut rest) = (Vec::new(), String::new(), source);
    while let Some((before, after)) = rest.split_once("@{") {
        words.push_str(before);
        let Some((inside, after)) = after.split_once('}') else {
            return fault("a live value opens with `@{` and is never closed with `}`");
        };
        rest = after;
        if inside == "@" {
            words.push('@');
            continue;
        }
        if !words.is_empty() {
            parts.push(literal(std::mem::take(&mut words)));
        }
        let formatted = (inside.rsplit_once(':'))
            .and_then(|(value, format)| Some((value, Some(Digits::parse(format)?))));
        let (value, digits) = formatted.unwrap_or((inside, None));
        if digits.is_some_and(|digits| digits.decimals > MOST_DECIMALS) {
            return fault(&format!(
                "a live value has at most {MOST_DECIMALS} decimals"
            ));
        }
        parts.push(live(value.trim(), digits)?);
    }
    words.push_str(rest);
    parts.extend((!words.is_empty()).then(|| literal(words)));
    Ok(parts)
}

impl Fault {
    /// Refuses a live value that still has a format, since [`split_live`] takes off any that is known.
    pub fn if_formatted(live: &str) -> Result<(), Self> {
        live.split_once(':').map_or(Ok(()), |(value, _)| {
            let advice =
                format!("write `@{{{value}:.2}}` for two decimals, or `:.2e` with a power of ten");
            Err(Self::whole(format!(
                "`@{{{live}}}` has an unknown format; {advice}"
            )))
        })
    }
}
