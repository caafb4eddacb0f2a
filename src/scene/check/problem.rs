//! What a check finds wrong, and the part of the scene that it blames.

use std::borrow::Cow;

use crate::formula::Fault;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{CurveSpec, DataId};

pub type Checked = Result<(), Problem>;

pub type Problem = crate::scene::error::Fault<Location>;

/// A part of a scene, which the document can find in its text.
#[derive(Clone, Debug)]
pub enum Location {
    /// The keys and indices that lead to it from the root. If the file leaves it out, the deepest
    /// part that is written stands for it.
    Path(Vec<PathStep>),
    /// An index into [`Timeline::actions`](crate::scene::Timeline::actions).
    Action(usize),
    /// A point of a data set, by its index after any sorting.
    Point(DataId, usize),
}

#[derive(Clone, Debug)]
pub enum PathStep {
    Key(Cow<'static, str>),
    Index(usize),
}

impl PathStep {
    pub fn key(&self) -> Option<&str> {
        match self {
            Self::Key(key) => Some(key),
            Self::Index(_) => None,
        }
    }

    pub fn index(&self) -> Option<usize> {
        match self {
            Self::Index(index) => Some(*index),
            Self::Key(_) => None,
        }
    }

    pub fn of<'a>(&self, node: &'a Node) -> Option<&'a Node> {
        match (self, &node.kind) {
            (Self::Key(key), kind) => node.get(key).or(match (&**key, kind) {
                // In a short form, such as `Pchip` for `(method: Pchip)`, the node is itself the
                // value.
                ("points", Kind::List(_)) | ("method" | "plot" | "panels", _) => Some(node),
                _ => None,
            }),
            // The keys of a lone panel are in the scene itself.
            (Self::Index(_), Kind::Record(..)) => Some(node),
            (Self::Index(index), _) => Some(&node.items().get(*index)?.value),
        }
    }
}

impl Location {
    pub fn at(key: &str) -> Self {
        Self::Path(Vec::new()).key(key)
    }

    pub fn key(&self, key: &str) -> Self {
        self.then(PathStep::Key(key.to_owned().into()))
    }

    pub fn index(&self, index: usize) -> Self {
        self.then(PathStep::Index(index))
    }

    fn then(&self, part: PathStep) -> Self {
        match self {
            Self::Path(path) => Self::Path([&path[..], &[part]].concat()),
            other => other.clone(),
        }
    }

    pub fn problem(&self, text: impl Into<String>) -> Problem {
        Problem::new(self.clone(), text)
    }

    /// A mistake in a formula that is here, or that this leads to. The message starts with `opening`.
    pub fn formula_problem(&self, opening: &str, mut fault: Fault) -> Problem {
        fault.text.insert_str(0, opening);
        Problem::in_formula(self.clone(), fault)
    }
}

pub fn no_formula(place: &Location, what: &str, curve: &CurveSpec) -> Problem {
    if curve.formula().is_some() {
        return place.problem(format!(
            "{what} compares a fit with the formula of its data, but `{}` is itself a formula",
            curve.name
        ));
    }
    place
        .problem(format!(
            "{what} needs the true curve, but the data of `{}` comes from no formula",
            curve.name
        ))
        .help(r#"give data such as `(function: "sin(x)", over: (0, 6), count: 7)`"#)
}
