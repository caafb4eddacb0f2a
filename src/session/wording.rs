//! Names and messages as a user reads them.

use crate::curve::Parameter;
use crate::draw::text;

/// Whether a parameter's symbol is just its key, as α is `alpha`.
pub fn spells_its_key(parameter: &Parameter) -> bool {
    ["", parameter.key()].contains(&parameter.symbol().trim_start_matches('\\'))
}

/// A parameter's name in plain text: its symbol if that spells its key, and otherwise the key.
pub fn short_name(parameter: &Parameter) -> String {
    match spells_its_key(parameter) {
        true => plain(&parameter.title()),
        false => parameter.key().to_owned(),
    }
}

/// The words of a text without its markup.
pub fn plain(source: &str) -> String {
    match source.contains('$') {
        true => text::words(source),
        false => source.to_owned(),
    }
}

/// Gives a message a capital and a full stop. The lower layers write theirs to follow "error:".
pub fn sentence(message: &str) -> String {
    let message = message.trim();
    let first_word = message.split([' ', ':']).next().unwrap_or_default();
    let is_name = !first_word.chars().all(|c| c.is_ascii_alphabetic());
    // A terminal's backticks become quotation marks.
    let mut text = String::new();
    for (nth, stretch) in message.split('`').enumerate() {
        text.extend([
            if nth == 0 {
                ""
            } else {
                ["”", "“"][nth % 2]
            },
            stretch,
        ]);
    }
    if let Some(initial) = text.get_mut(..1).filter(|_| !is_name && first_word != "x") {
        initial.make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?']) {
        text.push('.');
    }
    text
}
