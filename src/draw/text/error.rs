//! Why a text cannot be set, where, and what would mend it.

/// A message quotes this many characters of the text on each side of the fault.
const CONTEXT: usize = 30;

/// A fault in a text's LaTeX.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem}, at character {character} of \"{excerpt}\"{fix}")]
pub struct TextError {
    problem: String,
    /// The text around the fault.
    excerpt: String,
    /// The number of the character that is at fault, from 1.
    character: usize,
    /// The fix starts with a semicolon, or is empty.
    fix: String,
}

impl TextError {
    /// A `problem` at byte `at` of `source`.
    pub(super) fn new(source: &str, at: usize, problem: impl Into<String>) -> Self {
        let before = source.char_indices().take_while(|&(i, _)| i < at).count();
        let start = before.saturating_sub(CONTEXT);
        let mut rest = source.chars().skip(start);
        let mut excerpt = String::from(if start > 0 { "…" } else { "" });
        excerpt.extend(rest.by_ref().take(2 * CONTEXT));
        excerpt.extend(rest.next().map(|_| '…'));
        Self {
            problem: printable(&problem.into()),
            excerpt: printable(&excerpt),
            character: before + 1,
            fix: String::new(),
        }
    }

    pub(super) fn with_fix(mut self, fix: impl Into<String>) -> Self {
        self.fix = format!("; {}", fix.into());
        self
    }
}

/// Spells out control characters, which would otherwise act on the user's terminal.
fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
