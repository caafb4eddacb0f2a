//! RON as a tree in which each value has its range of bytes. Reading uses those to place errors,
//! and saving to rewrite only what changed.

mod diagnose;
mod parse;
mod scan;

use std::ops::Range;

pub use diagnose::has_latex_taken_for_an_escape;
pub use parse::parse;
pub use scan::{Token, comments, skip_trivia, tokens};

use super::error::Fault;

/// A value, and the bytes that it is written in.
#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Number(f64),
    Flag(bool),
    Text(String),
    /// `[a, b]`
    List(Vec<Item>),
    /// `{"a": b}`
    Map(Vec<Item>),
    /// `Name`, `Name(a, b)` or `Name(a: b)`, where the name may be empty.
    Record(Box<str>, Vec<Item>),
}

/// One entry between brackets.
#[derive(Clone, Debug)]
pub struct Item {
    pub key: Option<Box<Key>>,
    pub value: Node,
}

#[derive(Clone, Debug)]
pub struct Key {
    pub name: String,
    pub span: Range<usize>,
}

impl Item {
    pub fn name(&self) -> Option<&str> {
        self.key.as_ref().map(|key| key.name.as_str())
    }

    /// The bytes from the start of the key to the end of the value.
    pub fn span(&self) -> Range<usize> {
        self.key
            .as_ref()
            .map_or(&self.value.span, |key| &key.span)
            .start..self.value.span.end
    }
}

impl Node {
    pub fn items(&self) -> &[Item] {
        match &self.kind {
            Kind::List(items) | Kind::Map(items) | Kind::Record(_, items) => items,
            Kind::Number(_) | Kind::Flag(_) | Kind::Text(_) => &[],
        }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let item = self.items().iter().find(|item| item.name() == Some(key))?;
        Some(&item.value)
    }

    pub fn fault(&self, text: impl Into<String>) -> Fault {
        Fault::new(self.span.clone(), text)
    }

    pub fn formula_fault(&self, fault: crate::formula::Fault) -> Fault {
        Fault::in_formula(self.span.clone(), fault)
    }
}
