//! Errors and warnings, which the command line and a scene each word in their own way.

use std::fmt::{self, Write};

use super::{Key, Options};

/// The most items of a list that a message shows.
pub(super) const MOST: usize = 12;

/// Why a table cannot be read.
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
    /// What `line` counts.
    unit: &'static str,
    advice: Option<Box<Advice>>,
}

/// Values of one option, each with what it would do.
#[derive(Clone, Debug, PartialEq)]
struct Advice {
    key: Key,
    choices: Vec<(String, String)>,
    /// More values of the same kind, which a sentence has no room for.
    others: Vec<String>,
}

/// One way to read the table again, as a button offers it.
#[derive(Clone, Debug, PartialEq)]
pub struct Remedy {
    pub label: String,
    pub options: Options,
}

/// Where the user would write an option.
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
            advice: None,
        }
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

    pub(super) fn without_advice(mut self) -> Self {
        self.advice = None;
        self
    }

    /// Adds a value of `key` to offer. `effect` continues "add --key value …".
    pub(super) fn offer(
        mut self,
        key: Key,
        value: impl Into<String>,
        effect: impl Into<String>,
    ) -> Self {
        let (choices, others) = (Vec::new(), Vec::new());
        let advice = self.advice.get_or_insert_with(|| {
            Box::new(Advice {
                key,
                choices,
                others,
            })
        });
        advice.choices.push((value.into(), effect.into()));
        self
    }

    /// Adds values that would serve as well as those on offer.
    pub(super) fn or_else(mut self, others: impl IntoIterator<Item = String>) -> Self {
        if let Some(advice) = &mut self.advice {
            advice.others.extend(others);
        }
        self
    }

    /// Each value on offer, added to the `options` that the table was read with.
    pub fn remedies(&self, options: &Options) -> Vec<Remedy> {
        let Some(Advice {
            key,
            choices,
            others,
        }) = self.advice.as_deref()
        else {
            return Vec::new();
        };
        let remedy = |(value, effect): (&String, &str)| {
            let mut options = options.clone();
            let column = match value.parse::<usize>() {
                Ok(number) => format!("column {number}"),
                Err(_) => excerpt(value),
            };
            let reading = format!("Read it as {}", effect.trim_start_matches("for "));
            let label = match key {
                Key::X => {
                    options.x = Some(value.clone());
                    format!("x from {column}")
                }
                Key::Y => {
                    options.y = vec![value.clone()];
                    format!("y from {column}")
                }
                Key::Sheet => {
                    options.sheet = Some(value.clone());
                    format!("Sheet {}", excerpt(value))
                }
                Key::Skip => {
                    options.skip = value.parse().ok()?;
                    "Start the table there".into()
                }
                Key::Decimal => {
                    options.decimal = Some(value.parse().ok()?);
                    reading
                }
                Key::DateOrder => {
                    options.date_order = Some(value.parse().ok()?);
                    reading
                }
                Key::Encoding => {
                    options.encoding = Some(value.parse().ok()?);
                    value.clone()
                }
                // The mark on offer is only an example.
                Key::Delimiter => return None,
            };
            Some(Remedy { label, options })
        };
        let choices = choices
            .iter()
            .map(|(value, effect)| (value, effect.as_str()));
        let others = others.iter().map(|value| (value, ""));
        choices
            .chain(others)
            .filter_map(remedy)
            .take(MOST)
            .collect()
    }

    /// The likely fix, if an option would settle the matter.
    pub fn help(&self, wording: Wording) -> Option<String> {
        let Advice { key, choices, .. } = self.advice.as_deref()?;
        if wording == Wording::Buttons && *key != Key::Delimiter {
            return None;
        }
        let mut help = String::from("use");
        for (index, (value, effect)) in choices.iter().enumerate() {
            let joint = if index == 0 { "" } else { ", or" };
            let plain = |c: char| c.is_alphanumeric() || "-_.".contains(c);
            let option = match wording {
                Wording::SceneKeys if *key == Key::Skip => format!("{}: {value}", key.name()),
                Wording::SceneKeys => format!("{}: {value:?}", key.name()),
                _ if value.chars().all(plain) => {
                    format!("--{} {value}", key.name().replace('_', "-"))
                }
                _ => format!("--{} {value:?}", key.name().replace('_', "-")),
            };
            let _ = write!(help, "{joint} `{option}` {effect}");
        }
        Some(help.trim_end().to_owned())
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

/// "a, b and c", or the first few and how many more.
pub(super) fn listed(items: impl Iterator<Item = String>) -> String {
    let mut items = items.fuse();
    let mut shown: Vec<String> = items.by_ref().take(MOST).collect();
    let last = match items.count() {
        0 => shown.pop().unwrap_or_default(),
        more => format!("{more} more"),
    };
    if shown.is_empty() {
        return last;
    }
    format!("{} and {last}", shown.join(", "))
}

/// "row 3", or "rows 3, 7 and 9".
pub(super) fn rows_text(lines: &[u32]) -> String {
    let noun = if lines.len() == 1 { "row" } else { "rows" };
    format!("{noun} {}", listed(lines.iter().map(u32::to_string)))
}
