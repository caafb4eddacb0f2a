//! Finding the live values in a text, such as `@{alpha:.2}`.

use super::Fault;

const MOST_DECIMALS: usize = 15;

/// The parts of a text, in order. `literal` makes one of each stretch of words, and `live` makes one of
/// each live value and the number of decimals that it asks for.
pub fn split_live<Part>(
    source: &str,
    literal: impl Fn(String) -> Part,
    live: impl Fn(&str, Option<usize>) -> Result<Part, Fault>,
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
        let formatted = inside.rsplit_once(':').and_then(|(value, format)| {
            let decimals: usize = format.trim().strip_prefix('.')?.parse().ok()?;
            Some((value, Some(decimals)))
        });
        let (value, decimals) = formatted.unwrap_or((inside, None));
        if decimals.is_some_and(|decimals| decimals > MOST_DECIMALS) {
            return fault(&format!(
                "a live value has at most {MOST_DECIMALS} decimals"
            ));
        }
        parts.push(live(value.trim(), decimals)?);
    }
    words.push_str(rest);
    parts.extend((!words.is_empty()).then(|| literal(words)));
    Ok(parts)
}

impl Fault {
    /// Refuses a live value that still has a format, since [`split_live`] takes off any that is known.
    pub fn if_formatted(live: &str) -> Result<(), Self> {
        live.split_once(':').map_or(Ok(()), |(value, _)| {
            let advice = format!("write `@{{{value}:.2}}` for two decimals");
            Err(Self::whole(format!(
                "`@{{{live}}}` has an unknown format; {advice}"
            )))
        })
    }
}
