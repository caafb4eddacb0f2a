//! What a part of a formula comes to.

use std::iter::zip;
use std::sync::Arc;

use super::tape::Slot;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Number(Slot),
    Point([Slot; 2]),
    /// The result of a comparison, which is 1 or 0.
    Test(Slot),
    /// All its entries have one shape.
    List(Arc<[Term]>),
}

impl Term {
    pub fn noun(&self) -> String {
        match self {
            Self::Number(_) => "a number".into(),
            Self::Point(_) => "a point".into(),
            Self::Test(_) => "a comparison".into(),
            Self::List(entries) => format!("a list of {}", entries.len()),
        }
    }

    /// A list has none of its own.
    pub fn slots(&self) -> &[Slot] {
        match self {
            Self::Number(slot) | Self::Test(slot) => std::slice::from_ref(slot),
            Self::Point(slots) => slots,
            Self::List(_) => &[],
        }
    }

    /// How many numbers it holds.
    pub fn size(&self) -> usize {
        match self {
            Self::List(entries) => {
                entries.len() * entries.first().map_or(0, |first| first.size().max(1))
            }
            _ => self.slots().len(),
        }
    }

    pub fn map(&self, new: &mut dyn FnMut(Slot) -> Slot) -> Self {
        match self {
            Self::Number(slot) => Self::Number(new(*slot)),
            Self::Point(slots) => Self::Point(slots.map(new)),
            Self::Test(slot) => Self::Test(new(*slot)),
            Self::List(entries) => Self::List(entries.iter().map(|entry| entry.map(new)).collect()),
        }
    }

    /// Combines the like numbers of two terms, if they have one shape.
    pub fn zip(&self, other: &Self, combine: &mut dyn FnMut(Slot, Slot) -> Slot) -> Option<Self> {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => Some(Self::Number(combine(*a, *b))),
            (Self::Point(a), Self::Point(b)) => {
                Some(Self::Point([0, 1].map(|axis| combine(a[axis], b[axis]))))
            }
            (Self::List(a), Self::List(b)) if a.len() == b.len() => {
                let entries = zip(&**a, &**b).map(|(a, b)| a.zip(b, combine));
                entries.collect::<Option<_>>().map(Self::List)
            }
            _ => None,
        }
    }
}
