//! Errors and warnings, which the command line and a scene each word in their own way.

use std::fmt;

use super::options::ROW_KEY;
use super::{Key, Options};
use crate::curve::{self, abridged, named_list, nearest};

/// The most items of a list that a message shows.
pub(super) const MOST: usize = 12;

/// The reason why a table cannot be read.
pub type Error = Message;
/// Something that was left out or assumed while reading a table.
pub type Warning = Message;

/// A remark on a file: where, what, and the option that would settle it.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    /// The file's name. [`decode`](super::decode) leaves it empty.
    pub file: String,
    /// The line of a text file or the row of a sheet, from 1.
    pub line: Option<usize>,
    pub text: String,
    /// The word for what `line` counts: "line", "row" or "column".
    unit: &'static str,
    /// The offer that is likeliest to help comes first.
    offers: Vec<Offer>,
}

/// A value of an option that would settle what a message is about.
#[derive(Clone, Debug, PartialEq)]
struct Offer {
    key: Key,
    value: String,
    /// Continues "use --key value …". An offer without it gets a button, but no words.
    effect: Option<String>,
}

/// One way to read the table again, as a button offers it.
#[derive(Clone, Debug, PartialEq)]
pub struct Remedy {
    pub label: String,
    pub options: Options,
}

/// The place in which the user would write an option.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wording {
    /// `--decimal comma`
    #[default]
    Flags,
    /// `decimal: "comma"`
    SceneKeys,
    /// Nowhere: the [remedies](Message::remedies) are shown beside the message.
    Buttons,
}

impl Message {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self {
            file: String::new(),
            line: None,
            text: text.into(),
            unit: "line",
            offers: Vec::new(),
        }
    }

    /// A warning about a row that was read as a point, with an offer to pass over it.
    pub(super) fn of_doubtful_row(text: impl Into<String>, line: usize) -> Self {
        let warning = Self::new(text).at(line);
        warning.offer(Key::Skip, line, "to leave it out")
    }

    pub(super) fn at(mut self, line: usize) -> Self {
        self.line = Some(line);
        self
    }

    pub(super) fn in_file(mut self, file: &str) -> Self {
        file.clone_into(&mut self.file);
        self
    }

    pub(super) fn in_sheet(mut self, file: &str, sheet: &str) -> Self {
        self.file = format!("{file}, sheet {}", excerpt(sheet));
        if self.unit == "line" {
            self.unit = "row";
        }
        self
    }

    /// Rewords the place for a table that was read sideways.
    pub(super) fn turned(mut self) -> Self {
        self.unit = "column";
        self
    }

    pub(super) fn without_offers(mut self) -> Self {
        self.offers.clear();
        self
    }

    /// Adds a value of `key` to offer. `effect` continues "use --key value …".
    pub(super) fn offer(self, key: Key, value: impl ToString, effect: impl Into<String>) -> Self {
        self.offer_each(key, [value], effect)
    }

    /// Moves the latest offer ahead of the others.
    pub(super) fn preferred(mut self) -> Self {
        let latest = self.offers.pop();
        self.offers.splice(..0, latest);
        self
    }

    /// Offers each of `values`. A sentence has room only for the first, and buttons show the rest.
    pub(super) fn offer_each(
        mut self,
        key: Key,
        values: impl IntoIterator<Item: ToString>,
        effect: impl Into<String>,
    ) -> Self {
        let mut effect = Some(effect.into());
        for value in values.into_iter().take(1 + MOST) {
            let (value, effect) = (value.to_string(), effect.take());
            self.offers.push(Offer { key, value, effect });
        }
        self
    }

    /// Whether two messages give the same cause, though perhaps for different lines.
    pub(super) fn has_cause_of(&self, other: &Self) -> bool {
        self.text == other.text
    }

    /// Each value on offer, added to the `options` that the table was read with.
    pub fn remedies(&self, options: &Options) -> Vec<Remedy> {
        let remedy = |offer: &Offer| {
            // Values that mean "none" add up. Any other offer replaces what was given.
            let mut values = match offer.key {
                Key::Missing => options.missing.clone(),
                _ => Vec::new(),
            };
            values.push(offer.value.clone());
            let mut options = options.clone();
            options.set(offer.key, &values).ok()?;
            Some(Remedy {
                label: offer.label(),
                options,
            })
        };
        self.offers.iter().filter_map(remedy).take(MOST).collect()
    }

    /// The likely fix, if an option would settle the matter.
    pub fn help(&self, wording: Wording) -> Option<String> {
        let phrase = |offer: &Offer| {
            let phrase = format!("`{}` {}", offer.written(wording)?, offer.effect.as_ref()?);
            Some(phrase)
        };
        let phrases: Vec<String> = self.offers.iter().filter_map(phrase).collect();
        (!phrases.is_empty()).then(|| format!("use {}", phrases.join(", or ")))
    }

    /// The whole message on one line: the place, the cause and the fix.
    pub fn worded(&self, wording: Wording) -> String {
        let place = match (self.file.as_str(), self.line) {
            ("", None) => String::new(),
            ("", Some(line)) => format!("{} {line}: ", self.unit),
            (file, None) => format!("{file}: "),
            (file, Some(line)) => format!("{file}, {} {line}: ", self.unit),
        };
        match self.help(wording) {
            Some(help) => format!("{place}{}; {help}", self.text),
            None => format!("{place}{}", self.text),
        }
    }
}

impl Offer {
    /// The option as the user would type it. A button needs no typing.
    fn written(&self, wording: Wording) -> Option<String> {
        let Self { key, value, .. } = self;
        Some(match wording {
            Wording::Buttons => return None,
            Wording::SceneKeys if *key == Key::Skip => format!("{}: {value}", key.name()),
            Wording::SceneKeys => format!("{}: {value:?}", key.name()),
            // Only `--missing` takes a next word that starts with a hyphen for its value.
            Wording::Flags if value.starts_with('-') && *key != Key::Missing => {
                format!("{}={}", key.flag(), shell_word(value))
            }
            Wording::Flags => format!("{} {}", key.flag(), shell_word(value)),
        })
    }

    /// The words on its button.
    fn label(&self) -> String {
        let Self { key, value, effect } = self;
        let numbered = |noun: &str| match value.parse::<usize>() {
            Ok(number) => format!("{noun} {number}"),
            Err(_) => excerpt(value),
        };
        match key {
            Key::X | Key::Y if value == ROW_KEY => format!("Number the rows for {}", key.name()),
            Key::X => format!("x from {}", numbered("column")),
            Key::Y => format!("y from {}", numbered("column")),
            Key::By => format!("A curve for each value of {}", numbered("column")),
            Key::Group => format!("Only {}", excerpt(value)),
            Key::Row => format!("Row {}", excerpt(value)),
            Key::Repeats => format!("The {value} of rows with the same x"),
            Key::Missing => format!("Leave out {}", excerpt(value)),
            Key::Sheet => format!("Sheet {}", excerpt(value)),
            Key::Skip => format!("Pass over the first {value} lines"),
            Key::Delimiter => format!("Part the cells at {}", excerpt(value)),
            Key::Decimal | Key::DateOrder => {
                let reading = effect.as_deref().unwrap_or(value);
                format!("Read it as {}", reading.trim_start_matches("for "))
            }
            Key::Encoding => value.clone(),
        }
    }
}

/// A user's text as one word of a command line, in which a shell finds nothing to run.
fn shell_word(text: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_.,:".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        text.to_owned()
    } else if text.contains(['$', '`', '!', '\\', '"']) {
        format!("'{}'", text.replace('\'', r"'\''"))
    } else {
        // Unlike single quotes, these also work in the Windows command prompt.
        format!("\"{text}\"")
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(Wording::Flags))
    }
}

impl std::error::Error for Message {}

/// A user's text in quotes: short, and with nothing that a terminal would obey.
pub(super) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = text.chars().take(LONGEST);
    let shown: String = shown
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    let more = if text.chars().nth(LONGEST).is_some() {
        "…"
    } else {
        ""
    };
    format!("\"{shown}{more}\"")
}

/// Joins items as "a, b and c", or gives the first few and says how many more there are.
pub(super) fn listed(items: impl Iterator<Item = String>) -> String {
    curve::listed(abridged(items, MOST), "and")
}

/// Names some rows or columns, as in "row 3" or "rows 3, 7 and 9".
pub(super) fn numbered(noun: &str, numbers: &[u32]) -> String {
    named_list(noun, abridged(numbers.iter(), MOST))
}

/// The error for a name that is not among `names`. It offers the nearest, or else the first.
pub(super) fn not_among(key: Key, noun: &str, wanted: &str, names: &[impl AsRef<str>]) -> Error {
    let names = names.iter().map(AsRef::as_ref);
    let error = Error::new(format!(
        "there is no {noun} {}; the {noun}s are {}",
        excerpt(wanted),
        listed(names.clone().map(excerpt))
    ));
    match nearest(wanted, names.clone()) {
        Some(near) => error.offer(key, near, "if you meant that"),
        None => error.offer_each(key, names, "or the like"),
    }
}
