//! Forms as the window builds them, and as a person types them, without the quotes of a file.

use super::form::{Entry, Form, Shape, quoted};
use crate::scene::syntax::{self, Kind};

impl Entry {
    /// An entry of a map, under a name of the user's.
    pub fn named(name: &str, form: impl Into<Form>) -> Self {
        Self::new(&quoted(name), form)
    }
}

impl Form {
    /// `Name(key: value, …)`, where the name may be empty.
    pub fn of<'a>(name: &str, keys: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        let entries = keys.into_iter().map(|(key, form)| Entry::new(key, form));
        Self::named(name, 0, entries.collect())
    }

    pub fn pair(first: impl Into<Self>, second: impl Into<Self>) -> Self {
        Self::group(Shape::Pair, [first.into(), second.into()])
    }

    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::group(Shape::List, items)
    }

    /// A number, some values in brackets such as `(1, a)`, or else a formula. An empty text is no value.
    pub fn typed(text: &str) -> Self {
        let text = text.trim();
        match (text.replace('−', "-").parse::<f64>(), bracketed_parts(text)) {
            _ if text.is_empty() => Self::Absent,
            (Ok(number), _) if number.is_finite() => number.into(),
            (_, Some(parts)) => Self::group(Shape::Pair, parts.into_iter().map(Self::typed)),
            _ => text.into(),
        }
    }

    /// The inverse of [`Self::typed`]. A text or a word is given as it reads.
    pub fn to_typed(&self) -> String {
        match self {
            Self::Absent => String::new(),
            Self::Atom(atom, _) => match atom.ends_with(['"', '#']).then(|| syntax::parse(atom)) {
                Some(Ok(syntax::Node {
                    kind: Kind::Text(text),
                    ..
                })) => text,
                _ => atom.clone(),
            },
            Self::Group(group)
                if group.shape == Shape::OneOrMore
                    && let [only] = self.entries() =>
            {
                only.form.to_typed()
            }
            Self::Group(_) => {
                let items: Vec<_> = self.items().map(Self::to_typed).collect();
                format!("({})", items.join(", "))
            }
        }
    }

    /// The values between its brackets.
    pub fn items(&self) -> impl Iterator<Item = &Self> {
        self.entries().iter().map(|entry| &entry.form)
    }

    /// The value of a key, which is [`Self::Absent`] if it has none. `None` means that it has no such key.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let mut entries = self.entries().iter();
        Some(&entries.find(|entry| &*entry.key == key)?.form)
    }

    /// Gives a key a value. An absent form becomes a record to hold it.
    pub(in crate::scene) fn set(&mut self, key: &str, value: Self) {
        if *self == Self::Absent {
            *self = Self::record(Vec::new());
        }
        let Some(entries) = self.entries_mut() else {
            return;
        };
        match entries.iter_mut().find(|entry| &*entry.key == key) {
            Some(entry) => *entry = Entry::new(key, value),
            None => entries.push(Entry::new(key, value)),
        }
    }

    fn entries(&self) -> &[Entry] {
        match self {
            Self::Group(group) => &group.entries,
            Self::Absent | Self::Atom(_, _) => &[],
        }
    }

    pub(in crate::scene) fn entries_mut(&mut self) -> Option<&mut Vec<Entry>> {
        match self {
            Self::Group(group) => Some(&mut group.entries),
            Self::Absent | Self::Atom(_, _) => None,
        }
    }
}

/// The parts of a text such as `(a, max(b, c))`, if its outer brackets hold two things or more.
fn bracketed_parts(text: &str) -> Option<Vec<&str>> {
    let inside = text.strip_prefix('(')?.strip_suffix(')')?;
    let (mut depth, mut start, mut parts) = (0_usize, 0, Vec::new());
    for (at, c) in inside.char_indices() {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' => depth = depth.checked_sub(1)?,
            ',' if depth == 0 => parts.push(&inside[std::mem::replace(&mut start, at + 1)..at]),
            _ => {}
        }
    }
    parts.push(&inside[start..]);
    (parts.len() > 1 && parts.iter().all(|part| !part.trim().is_empty())).then_some(parts)
}
