//! Edits hand-written text by the difference between two forms, and leaves the rest as it is.

use super::align::align;
use super::form::{Entry, Form, Group, Shape, quoted};
use super::layout::{self, Slot};
use crate::scene::syntax::{Kind, Node};

pub struct Patcher<'a> {
    pub source: &'a str,
    pub line_end: &'a str,
}

impl Patcher<'_> {
    /// The text of `node`, which reads as `old`, changed to read as `new`. Deeper than `depth` more
    /// brackets, a value that differs is written afresh.
    pub fn value(&self, node: &Node, old: &Form, new: &Form, depth: usize) -> String {
        if old == new {
            return self.source[node.span.clone()].to_owned();
        }
        if let Some(text) = self.short_form(node, old, new, depth) {
            return text;
        }
        let slots = match (old, new) {
            (Form::Group(old), Form::Group(new)) if depth > 0 && old.shape == new.shape => {
                self.slots(node, old, new, depth - 1)
            }
            _ => None,
        };
        match (slots, new) {
            (Some(slots), _) => layout::rebuild(self.source, node, slots, self.line_end),
            (None, Form::Atom(atom, _)) => atom.clone(),
            (None, _) => {
                let (indent, column) = layout::position(self.source, node.span.start);
                new.print(indent, column).replace('\n', self.line_end)
            }
        }
    }

    /// Patches a short form, such as `Pchip` for `(method: Pchip)`. It stays short unless another
    /// key of the record has changed.
    fn short_form(&self, node: &Node, old: &Form, new: &Form, depth: usize) -> Option<String> {
        let (Form::Group(old), Form::Group(new)) = (old, new) else {
            return None;
        };
        let keys: &[&str] = match &node.kind {
            _ if !matches!(&old.shape, Shape::Record { name, .. } if name.is_empty()) => &[],
            Kind::List(_) => &["points"],
            Kind::Number(_) | Kind::Text(_) => &["value", "over", "label"],
            Kind::Record(name, _) if !name.is_empty() => &["method", "plot"],
            Kind::Record(_, items) if items.first()?.key.is_none() => &["range"],
            _ => &[],
        };
        let place = old
            .entries
            .iter()
            .position(|entry| keys.contains(&&*entry.key))?;
        let (was, is) = (&old.entries[place], new.entries.get(place)?);
        if depth == 0 || was.key != is.key || !is.is_shown() {
            return None;
        }
        let value = self.value(node, &was.form, &is.form, depth - 1);
        let mut pairs = old.entries.iter().zip(&new.entries);
        if pairs.all(|(old, new)| old.key == was.key || old == new) {
            return Some(value);
        }
        let (indent, _) = layout::position(self.source, node.span.start);
        let entries = new
            .entries
            .iter()
            .filter(|entry| entry.is_shown())
            .map(|entry| {
                if entry.key == is.key {
                    format!("{}: {value}", entry.key)
                } else {
                    entry.print(indent).replace('\n', self.line_end)
                }
            });
        Some(format!("({})", entries.collect::<Vec<_>>().join(", ")))
    }

    /// The new entries of `node`, or `None` if its text is shaped too unlike the forms to patch.
    fn slots<'f>(
        &self,
        node: &Node,
        old: &Group,
        new: &'f Group,
        depth: usize,
    ) -> Option<Vec<Slot<'f>>> {
        let keyed = node.items().first()?.key.is_some();
        let (old, entries) = (&old.entries, &new.entries);
        match (&node.kind, &new.shape) {
            (Kind::List(_), Shape::List | Shape::OneOrMore) | (Kind::Map(_), Shape::Map) => {
                self.list(node, old, entries, depth)
            }
            (Kind::Record(..), Shape::Pair) => self.unnamed(node, old, entries, depth),
            (Kind::Record(..), Shape::Record { .. }) if keyed => {
                self.record(node, old, entries, depth)
            }
            (Kind::Record(written, _), Shape::Record { name, .. })
                if written == name && !name.is_empty() =>
            {
                self.unnamed(node, old, entries, depth)
            }
            _ => None,
        }
    }

    fn list<'f>(
        &self,
        node: &Node,
        old: &[Entry],
        new: &'f [Entry],
        depth: usize,
    ) -> Option<Vec<Slot<'f>>> {
        let items = node.items();
        if items.len() != old.len() {
            return None;
        }
        let written = written_order(node, old);
        let mut slots: Vec<_> = (align(old, new).into_iter().zip(new))
            .map(|(place, entry)| match place {
                Some(place) => {
                    let node = &items[written[place]].value;
                    Slot::Kept(
                        written[place],
                        self.value(node, &old[place].form, &entry.form, depth),
                    )
                }
                None => Slot::New(entry),
            })
            .collect();
        if !written.is_sorted() {
            slots.sort_by_key(|slot| match slot {
                Slot::Kept(index, _) => *index,
                Slot::New(_) => usize::MAX,
            });
        }
        Some(slots)
    }

    /// Patches values that are written without keys. The text may give only the first few.
    fn unnamed<'f>(
        &self,
        node: &Node,
        old: &[Entry],
        new: &[Entry],
        depth: usize,
    ) -> Option<Vec<Slot<'f>>> {
        let count = node.items().len();
        if old.get(count..)? != new.get(count..)? {
            return None;
        }
        (node.items().iter().zip(old.iter().zip(new)).enumerate())
            .map(|(index, (item, (old, new)))| {
                (new.form != Form::Absent).then(|| {
                    Slot::Kept(index, self.value(&item.value, &old.form, &new.form, depth))
                })
            })
            .collect()
    }

    fn record<'f>(
        &self,
        node: &Node,
        old: &[Entry],
        new: &'f [Entry],
        depth: usize,
    ) -> Option<Vec<Slot<'f>>> {
        fn find<'e>(entries: &'e [Entry], key: &str) -> Option<&'e Entry> {
            entries
                .iter()
                .find(|entry| &*entry.key == key && entry.form != Form::Absent)
        }
        let mut slots = Vec::new();
        for (index, item) in node.items().iter().enumerate() {
            let key = item.name()?;
            if let Some(new) = find(new, key) {
                let old = find(old, key).map_or(&Form::Absent, |old| &old.form);
                slots.push((
                    key,
                    Slot::Kept(index, self.value(&item.value, old, &new.form, depth)),
                ));
            }
        }
        // A written key that the old form lacks was another way to give some of its values. That
        // key is dropped, so those values must now be written out.
        let reworded = node
            .items()
            .iter()
            .any(|item| item.name().and_then(|key| find(old, key)).is_none());
        let mut place = 0;
        for entry in new.iter().filter(|entry| entry.form != Form::Absent) {
            if let Some(found) = slots.iter().position(|slot| slot.0 == &*entry.key) {
                place = place.max(found + 1);
                continue;
            }
            let needed = match find(old, &entry.key) {
                Some(old) => {
                    old.form != entry.form || (entry.is_shown() && (old.implied || reworded))
                }
                None => entry.is_shown(),
            };
            if needed {
                slots.insert(place, (&entry.key, Slot::New(entry)));
                place += 1;
            }
        }
        (!slots.is_empty()).then(|| slots.into_iter().map(|slot| slot.1).collect())
    }
}

/// For each of `old`, the item that it was read from. A graph's points and a method's values are sorted
/// as they are read.
fn written_order(node: &Node, old: &[Entry]) -> Vec<usize> {
    let names = Vec::from_iter(node.items().iter().map_while(|item| item.name()));
    let by_name = |entry: &Entry| {
        (names.iter()).position(|&name| [name, &quoted(name)].contains(&&*entry.key))
    };
    if let Some(order) = old.iter().map(by_name).collect() {
        return order;
    }
    let x_of = |index: usize| match node.items()[index].value.items() {
        [x, _] if x.key.is_none() => match x.value.kind {
            Kind::Number(x) => Some(x),
            _ => None,
        },
        _ => None,
    };
    let as_written: Vec<_> = (0..old.len()).collect();
    let Some(xs) = as_written
        .iter()
        .map(|&index| x_of(index))
        .collect::<Option<Vec<_>>>()
    else {
        return as_written;
    };
    let mut sorted = as_written.clone();
    sorted.sort_by(|&a, &b| xs[a].total_cmp(&xs[b]));
    let was_sorted = sorted != as_written
        && sorted.iter().zip(old).all(|(&index, entry)| {
            matches!(&entry.form, Form::Group(pair) if pair.entries.first().is_some_and(|x| x.form == xs[index].into()))
        });
    if was_sorted { sorted } else { as_written }
}
