//! What a part of a formula comes to.

use super::tape::Slot;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Number(Slot),
    Point([Slot; 2]),
    /// The result of a comparison, which is 1 or 0.
    Test(Slot),
}

impl Term {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Number(_) => "a number",
            Self::Point(_) => "a point",
            Self::Test(_) => "a comparison",
        }
    }

    pub fn slots(&self) -> &[Slot] {
        match self {
            Self::Number(slot) | Self::Test(slot) => std::slice::from_ref(slot),
            Self::Point(slots) => slots,
        }
    }

    pub fn map(self, mut new: impl FnMut(Slot) -> Slot) -> Self {
        match self {
            Self::Number(slot) => Self::Number(new(slot)),
            Self::Point(slots) => Self::Point(slots.map(new)),
            Self::Test(slot) => Self::Test(new(slot)),
        }
    }

    /// Combines two numbers, or the like coordinates of two points.
    pub fn zip(self, other: Self, mut combine: impl FnMut(Slot, Slot) -> Slot) -> Option<Self> {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => Some(Self::Number(combine(a, b))),
            (Self::Point(a), Self::Point(b)) => {
                Some(Self::Point([0, 1].map(|axis| combine(a[axis], b[axis]))))
            }
            _ => None,
        }
    }
}
