//! The properties that `check --require` can assert.

use std::str::FromStr;

use crate::curve::{Continuity, nearest};

/// A property that `--require` can assert.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Requirement {
    Monotone,
    Convex,
    NoOvershoot,
    LoopFree,
    Positive,
    Continuity(Continuity),
}

impl Requirement {
    fn all() -> impl Iterator<Item = Self> {
        let continuities = Continuity::ALL.iter().copied().map(Self::Continuity);
        [
            Self::Monotone,
            Self::Convex,
            Self::NoOvershoot,
            Self::LoopFree,
            Self::Positive,
        ]
        .into_iter()
        .chain(continuities)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Monotone => "monotone",
            Self::Convex => "convex",
            Self::NoOvershoot => "no-overshoot",
            Self::LoopFree => "loop-free",
            Self::Positive => "positive",
            Self::Continuity(continuity) => continuity.name(),
        }
    }
}

impl FromStr for Requirement {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let found = Self::all().find(|known| known.name().eq_ignore_ascii_case(text.trim()));
        found.ok_or_else(|| {
            let names: Vec<&str> = Self::all().map(Self::name).collect();
            match nearest(text, names.iter().copied()) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("the properties are {}", names.join(", ")),
            }
        })
    }
}
