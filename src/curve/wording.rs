//! Numbers, lists and spelling suggestions, as messages show them.

use std::fmt;

/// The candidate that `word` is most likely a misspelling of, if any is close.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let plain = |text: &str| -> String {
        text.chars()
            .filter(|c| c.is_alphanumeric())
            .take(64)
            .flat_map(char::to_lowercase)
            .collect()
    };
    let word = plain(word);
    let likeness = |candidate: &str| {
        let candidate = plain(candidate);
        let edits = strsim::normalized_damerau_levenshtein(&word, &candidate);
        let is_part = word.len() >= 3 && candidate.contains(&word);
        if is_part { 0.6 + 0.4 * edits } else { edits }
    };
    candidates
        .into_iter()
        .map(|candidate| (likeness(candidate), candidate))
        .filter(|(likeness, _)| *likeness >= 0.55)
        .min_by(|a, b| b.0.total_cmp(&a.0))
        .map(|(_, candidate)| candidate)
}

/// Shows a number in the shortest form that reads back exactly.
pub(crate) struct Exact(pub f64);

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 == 0.0 || (1e-5..1e15).contains(&self.0.abs()) {
            write!(f, "{}", self.0 + 0.0)
        } else {
            write!(f, "{:e}", self.0)
        }
    }
}

/// Shows a number to six figures, or to the unit where that is finer, as for a timestamp.
pub(crate) struct Short(pub f64);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounded = if (1e5..1e15).contains(&self.0.abs()) {
            self.0.round()
        } else {
            format!("{:.5e}", self.0).parse().unwrap_or(self.0)
        };
        Exact(rounded).fmt(f)
    }
}

/// Joins "a, b and c".
pub fn listed(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// "span 2", or "spans 1, 3, 4, 5, 8 and 12 more", counting from 1. `None` if there are none.
pub fn numbered(noun: &str, mut indices: impl Iterator<Item = usize>) -> Option<String> {
    let mut names: Vec<String> = indices
        .by_ref()
        .take(5)
        .map(|index| (index + 1).to_string())
        .collect();
    match indices.count() {
        0 => {}
        more => names.push(format!("{more} more")),
    }
    let plural = if names.len() == 1 { "" } else { "s" };
    (!names.is_empty()).then(|| format!("{noun}{plural} {}", listed(names, "and")))
}

/// "1 span", or "3 spans".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
