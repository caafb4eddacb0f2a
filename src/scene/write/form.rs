//! A *form* is a RON value that is ready to be written. Forms can be compared, and printed tidily.

use std::fmt::Write;

use crate::curve::Value;
use crate::formula::{Formula, Name};
use crate::scene::{DataId, Target, Text, syntax};

const WIDTH: usize = 100;
pub const INDENT: &str = "    ";

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    /// An optional key with no value. It keeps its entry, so that records of one kind can be
    /// compared entry by entry.
    Absent,
    /// A number, a text or a word, as it is written.
    Atom(String, Holding),
    Group(Group),
}

/// What a value stands for, if that may name other parts of the scene.
#[derive(Clone, Debug)]
pub enum Held {
    Formula(Formula),
    /// The formula of the definition of this index.
    Definition(usize),
    Text(Text),
    /// Text with `$maths$` and no live values.
    Maths(String),
    /// A curve that a mark is drawn from.
    Curve(Name),
    /// A data set, all of whose points a mark is drawn from.
    Points(Name),
    /// Something that a step, a panel or a mark lists by its name or its number.
    Listed(Target),
    Data(DataId),
}

impl Held {
    /// Whether the whole value is one name.
    pub fn is_name(&self) -> bool {
        matches!(
            self,
            Self::Curve(_) | Self::Points(_) | Self::Listed(_) | Self::Data(_)
        )
    }
}

/// Forms that are written alike are equal, whatever they hold.
#[derive(Clone, Debug, Default)]
pub struct Holding(Option<Box<Held>>);

impl PartialEq for Holding {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub shape: Shape,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    List,
    /// A list that is written without brackets when it has one entry.
    OneOrMore,
    Map,
    Pair,
    /// `Name(key: value, …)`. The keys are left out if only its first `unnamed` values, or fewer,
    /// show.
    Record {
        name: Box<str>,
        unnamed: usize,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// The key as it is written. It is empty in a list or a pair.
    pub key: Box<str>,
    pub form: Form,
    /// Whether a reader would assume this value, so that it need not be written.
    pub implied: bool,
}

impl Entry {
    pub fn new(key: &str, form: impl Into<Form>) -> Self {
        Self {
            key: key.into(),
            form: form.into(),
            implied: false,
        }
    }

    pub fn implied_if(self, implied: bool) -> Self {
        Self { implied, ..self }
    }

    pub fn is_shown(&self) -> bool {
        !self.implied && self.form != Form::Absent
    }

    /// The key and the value, starting a line that is indented by `indent`.
    pub fn print(&self, indent: &str) -> String {
        let key = if self.key.is_empty() {
            String::new()
        } else {
            format!("{}: ", self.key)
        };
        let value = self.form.print(indent, indent.len() + key.len());
        key + &value
    }
}

impl From<f64> for Form {
    fn from(number: f64) -> Self {
        Self::word(&Value::Number(number).to_string())
    }
}

impl From<usize> for Form {
    fn from(number: usize) -> Self {
        Self::word(&number.to_string())
    }
}

impl From<bool> for Form {
    fn from(flag: bool) -> Self {
        Self::word(&flag.to_string())
    }
}

impl From<&str> for Form {
    fn from(text: &str) -> Self {
        Self::word(&quoted(text))
    }
}

impl From<&Formula> for Form {
    fn from(formula: &Formula) -> Self {
        Self::holding(formula.source(), Held::Formula(formula.clone()))
    }
}

impl From<(f64, f64)> for Form {
    fn from((a, b): (f64, f64)) -> Self {
        Self::group(Shape::Pair, [a, b])
    }
}

impl<T: Into<Self>> From<Option<T>> for Form {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

/// A string literal, raw where that spares escapes.
pub fn quoted(text: &str) -> String {
    if text.contains(['\\', '"']) && !text.contains(char::is_control) {
        let mut hashes = String::new();
        while text.contains(&format!("\"{hashes}")) {
            hashes.push('#');
        }
        return format!("r{hashes}\"{text}\"{hashes}");
    }
    let escaped = |newline: &str| {
        let mut literal = String::from('"');
        for c in text.chars() {
            match c {
                '\\' | '"' => literal.extend(['\\', c]),
                '\n' => literal.push_str(newline),
                _ if c.is_control() => literal.extend(c.escape_unicode()),
                _ => literal.push(c),
            }
        }
        literal + "\""
    };
    Some(escaped(r"\n"))
        .filter(|literal| !syntax::has_latex_taken_for_an_escape(literal))
        .unwrap_or_else(|| escaped(r"\u{a}"))
}

impl Form {
    pub fn word(word: &str) -> Self {
        Self::Atom(word.to_owned(), Holding::default())
    }

    /// A text in quotes that stands for something.
    pub fn holding(text: &str, held: Held) -> Self {
        Self::from(text).with(held)
    }

    pub fn maths(text: &str) -> Self {
        Self::holding(text, Held::Maths(text.to_owned()))
    }

    pub fn with(mut self, held: Held) -> Self {
        if let Self::Atom(_, holding) = &mut self {
            holding.0 = Some(Box::new(held));
        }
        self
    }

    pub fn held(&self) -> Option<&Held> {
        match self {
            Self::Atom(_, holding) => holding.0.as_deref(),
            _ => None,
        }
    }

    pub fn one_or_more(values: impl IntoIterator<Item = Self>) -> Self {
        Self::group(Shape::OneOrMore, values)
    }

    /// A group of values without keys.
    pub fn group<T: Into<Self>>(shape: Shape, values: impl IntoIterator<Item = T>) -> Self {
        let entries = values
            .into_iter()
            .map(|value| Entry::new("", value))
            .collect();
        Self::Group(Group { shape, entries })
    }

    pub fn map(entries: impl IntoIterator<Item = Entry>) -> Self {
        Self::Group(Group {
            shape: Shape::Map,
            entries: entries.into_iter().collect(),
        })
    }

    pub fn record(entries: Vec<Entry>) -> Self {
        Self::named("", 0, entries)
    }

    pub fn named(name: &str, unnamed: usize, entries: Vec<Entry>) -> Self {
        let name = name.into();
        Self::Group(Group {
            shape: Shape::Record { name, unnamed },
            entries,
        })
    }

    /// The text of a value that starts at `column` of a line indented by `indent`.
    pub fn print(&self, indent: &str, column: usize) -> String {
        let mut line = String::new();
        let fits = self.print_flat(&mut line, WIDTH.saturating_sub(column + 1));
        match self {
            Self::Group(group) if !fits || group.is_section(indent) => group.print_broken(indent),
            _ => line,
        }
    }

    /// Appends the value on one line. Gives up, and returns false, once the line is longer than
    /// `room`.
    fn print_flat(&self, line: &mut String, room: usize) -> bool {
        match self {
            Self::Absent => {}
            Self::Atom(atom, _) => line.push_str(atom),
            Self::Group(group) => {
                let (open, close) = group.brackets();
                let unnamed = group.omits_keys();
                line.push_str(&open);
                for (index, entry) in group.shown().enumerate() {
                    line.push_str(if index > 0 { ", " } else { "" });
                    if !entry.key.is_empty() && !unnamed {
                        let _ = write!(line, "{}: ", entry.key);
                    }
                    if !entry.form.print_flat(line, room) {
                        return false;
                    }
                }
                line.push_str(close);
            }
        }
        line.len() <= room
    }

    /// Whether it is a number, a word or a pair, of which many share a line.
    fn is_small(&self) -> bool {
        !matches!(self, Self::Group(group) if group.shape != Shape::Pair)
    }
}

impl Group {
    fn shown(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.is_shown())
    }

    fn omits_keys(&self) -> bool {
        let Shape::Record { unnamed, .. } = self.shape else {
            return false;
        };
        let count = self.shown().count();
        count <= unnamed && self.entries[..count].iter().all(Entry::is_shown)
    }

    fn brackets(&self) -> (String, &'static str) {
        match &self.shape {
            Shape::OneOrMore if self.entries.len() == 1 => (String::new(), ""),
            Shape::List | Shape::OneOrMore => ("[".into(), "]"),
            Shape::Map => ("{".into(), "}"),
            Shape::Pair => ("(".into(), ")"),
            Shape::Record { name, .. } if !name.is_empty() && self.shown().next().is_none() => {
                (name.to_string(), "")
            }
            Shape::Record { name, .. } => (format!("{name}("), ")"),
        }
    }

    /// Whether it gets a line for each entry even if it would fit on one, as the scene and its
    /// top-level lists do.
    fn is_section(&self, indent: &str) -> bool {
        let holds_records = self.entries.iter().any(|entry| !entry.form.is_small());
        match &self.shape {
            Shape::Record { name, .. } => &**name == "Scene",
            Shape::List | Shape::Map => indent == INDENT && holds_records,
            Shape::OneOrMore | Shape::Pair => false,
        }
    }

    fn print_broken(&self, indent: &str) -> String {
        let (mut text, close) = self.brackets();
        if self.omits_keys() || self.shape == Shape::Pair || close.is_empty() {
            let values = self
                .shown()
                .map(|entry| entry.form.print(indent, indent.len() + text.len()));
            return format!("{text}{}{close}", values.collect::<Vec<_>>().join(", "));
        }
        let inner = format!("{indent}{INDENT}");
        let fills =
            !matches!(self.shape, Shape::Record { .. }) && self.shown().all(|e| e.form.is_small());
        let mut column = WIDTH;
        for entry in self.shown() {
            let item = entry.print(&inner);
            if fills && column + item.len() + 2 <= WIDTH {
                text.push(' ');
                column += item.len() + 2;
            } else {
                text.extend(["\n", &inner]);
                column = inner.len() + item.len() + 1;
            }
            text.extend([&item, ","]);
        }
        format!("{text}\n{indent}{close}")
    }
}
