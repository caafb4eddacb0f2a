//! Numbers, lists and spelling suggestions, as messages show them.

use std::fmt;

/// The candidate that `word` is a slip for, or the start or a part of. A word that only looks like
/// one, as `minimax` looks like `makima`, means something else, and gets none.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = plain(word);
    let candidates: Vec<_> = (candidates.into_iter())
        .map(|candidate| (plain(candidate), candidate))
        .collect();
    let holds_word = |candidate: &str| word.len() >= 3 && candidate.contains(&word);
    // A part of several names, such as `spline`, points to none of them.
    let is_vague = candidates.iter().filter(|c| holds_word(&c.0)).count() > 1;
    let is_meant = |candidate: &str| match holds_word(candidate) {
        true => !is_vague || candidate.starts_with(&word),
        false => is_slip(&word, candidate),
    };
    let likeness = |candidate: &str| {
        let edits = strsim::normalized_damerau_levenshtein(&word, candidate);
        if holds_word(candidate) {
            0.6 + 0.4 * edits
        } else {
            edits
        }
    };
    (candidates.iter())
        .filter(|candidate| is_meant(&candidate.0))
        .min_by(|a, b| likeness(&b.0).total_cmp(&likeness(&a.0)))
        .map(|candidate| candidate.1)
}

/// The letters and digits of a name, in lower case.
fn plain(name: &str) -> String {
    let letters = name.chars().filter(|c| c.is_alphanumeric()).take(64);
    letters.flat_map(char::to_lowercase).collect()
}

/// Whether two words differ by one slip of the hand, or by two if they are long. A letter that is
/// doubled in only one of them costs nothing.
fn is_slip(word: &str, other: &str) -> bool {
    let most = match word.chars().count().max(other.chars().count()) {
        ..3 => return word == other,
        3..8 => 1,
        _ => 2,
    };
    let undoubled = |word: &str| {
        let mut letters: Vec<char> = word.chars().collect();
        letters.dedup();
        String::from_iter(letters)
    };
    let [bare, other_bare] = [word, other].map(undoubled);
    // Any one or two letters are a slip apart from nearly all others.
    let most_bare = if bare.chars().count() < 3 && other_bare.chars().count() < 3 {
        0
    } else {
        most
    };
    strsim::damerau_levenshtein(word, other) <= most
        || strsim::damerau_levenshtein(&bare, &other_bare) <= most_bare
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
            to_figures(self.0, 6)
        };
        Exact(rounded).fmt(f)
    }
}

/// Rounds a number to some significant figures.
pub fn to_figures(number: f64, figures: usize) -> f64 {
    let text = format!("{number:.*e}", figures - 1);
    text.parse().unwrap_or(number)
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

/// The first `most` items, and then "12 more" if there are more.
pub fn abridged(items: impl Iterator<Item: ToString>, most: usize) -> Vec<String> {
    let mut items = items.fuse();
    let mut shown = Vec::from_iter(items.by_ref().take(most).map(|item| item.to_string()));
    let more = items.count();
    shown.extend((more > 0).then(|| format!("{more} more")));
    shown
}

/// "row 3", or "rows 3, 7 and 9".
pub fn named_list(noun: &str, names: Vec<String>) -> String {
    let plural = if names.len() == 1 { "" } else { "s" };
    format!("{noun}{plural} {}", listed(names, "and"))
}

/// "span 2", or "spans 1, 3, 4, 5, 8 and 12 more", counting from 1. `None` if there are none.
pub fn numbered(noun: &str, indices: impl Iterator<Item = usize>) -> Option<String> {
    let names = abridged(indices.map(|index| index + 1), 5);
    (!names.is_empty()).then(|| named_list(noun, names))
}

/// "1 span", or "3 spans".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
