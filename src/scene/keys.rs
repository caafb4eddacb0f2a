//! Reading, writing and listing the keys that a part of a scene declares.

use super::read::{Fields, Parsed, Reader};
use super::spelt::{Spelling, Type};
use super::syntax::Node;
use super::write::{Describer, Entry};
use crate::kind::{Key, Keyed, Visitor};

/// A key as the window and the reference see it.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub key: Key,
    pub value_type: Type,
    pub is_required: bool,
}

pub struct Listing(Vec<Row>);

impl<T, S: Spelling<T>> Visitor<T, S> for Listing {
    fn visit(&mut self, &key: &'static Key, _: &mut T, default: Option<T>) {
        self.0.push(Row {
            key,
            value_type: S::value_type(),
            is_required: default.is_none(),
        });
    }
}

/// Lists the keys of a part, in the order in which they are declared.
pub fn rows(mut part: impl Keyed<Listing>) -> Vec<Row> {
    let mut listing = Listing(Vec::new());
    part.visit_keys(&mut listing);
    listing.0
}

pub fn names(rows: &[Row]) -> Vec<&'static str> {
    rows.iter().map(|row| row.key.name).collect()
}

pub struct Reading<'r, 'a> {
    reader: &'r mut Reader<'a>,
    fields: &'r Fields<'r>,
    skipped: &'r [&'r str],
    outcome: Parsed<()>,
}

impl<T, S: Spelling<T>> Visitor<T, S> for Reading<'_, '_> {
    fn visit(&mut self, key: &'static Key, value: &mut T, default: Option<T>) {
        let is_left_out = default.is_some() && self.fields.get(key.name).is_none();
        if self.outcome.is_ok() && !is_left_out && !self.skipped.contains(&key.name) {
            let read = |node| S::read(self.reader, node, self.fields);
            let given = self.fields.required(key.name).and_then(read);
            self.outcome = given.map(|given| *value = given);
        }
    }
}

impl Reader<'_> {
    /// Gives a part each of its keys that a record has. The caller reads the `skipped` ones itself.
    pub fn read_keys<K>(&mut self, mut part: K, fields: &Fields, skipped: &[&str]) -> Parsed<K>
    where
        K: for<'r, 'a> Keyed<Reading<'r, 'a>>,
    {
        let mut reading = Reading {
            reader: self,
            fields,
            skipped,
            outcome: Ok(()),
        };
        part.visit_keys(&mut reading);
        reading.outcome.map(|()| part)
    }

    /// Reads a record that has only the keys of a part. An error calls it `owner`.
    pub fn read_record<K>(&mut self, node: &Node, owner: &str) -> Parsed<K>
    where
        K: Default + Keyed<Listing> + for<'r, 'a> Keyed<Reading<'r, 'a>>,
    {
        let names = names(&rows(K::default()));
        self.read_keys(K::default(), &node.fields(owner, &names)?, &[])
    }

    /// Reads `Word` or `Word(…)` as one of the kinds of a thing. An error calls that thing a `noun`.
    pub fn read_kind<K>(&mut self, node: &Node, noun: &str) -> Parsed<K>
    where
        K: crate::kind::Kinds + Clone + Keyed<Listing> + for<'r, 'a> Keyed<Reading<'r, 'a>>,
    {
        let kind = node.kind_among(noun, K::all(), |kind| kind.about().word)?;
        let names = names(&rows(kind.clone()));
        self.read_keys(kind, &node.arguments(&names)?, &[])
    }
}

pub struct Writing<'d> {
    describer: &'d Describer<'d>,
    entries: Vec<Entry>,
}

impl<T: PartialEq, S: Spelling<T>> Visitor<T, S> for Writing<'_> {
    fn visit(&mut self, key: &'static Key, value: &mut T, default: Option<T>) {
        let is_implied = default.as_ref() == Some(value) && S::may_be_implied(self.describer.scene);
        let entry = Entry::new(key.name, S::write(self.describer, value));
        self.entries.push(entry.implied_if(is_implied));
    }
}

impl Describer<'_> {
    /// Writes each of a part's keys, in the order in which they are declared.
    pub fn entries<K: Clone + for<'d> Keyed<Writing<'d>>>(&self, part: &K) -> Vec<Entry> {
        let mut writing = Writing {
            describer: self,
            entries: Vec::new(),
        };
        part.clone().visit_keys(&mut writing);
        writing.entries
    }
}
