//! Why a formula or a text cannot be read.

use std::ops::Range;

use bevy::prelude::*;

use crate::formula::{Fault, FaultKind};

/// A mistake in a [`FormulaCurve`](super::FormulaCurve), a [`Mark`](super::Mark), a
/// [`Caption`](super::Caption) or some [`Overlays`](super::Overlays).
///
/// It is on their entity for as long as the mistake lasts, and what has the mistake is not drawn. Its
/// `Display` names the cause and the likely fix. With the feature `plugin`, it is logged too, unless it
/// only follows from the mistake of a curve that it reads.
#[derive(Component, Clone, Debug, PartialEq, Reflect, thiserror::Error)]
#[reflect(opaque, Component, Clone, Debug, PartialEq)]
#[error("{mistake}")]
pub struct FormulaError {
    pub(super) mistake: Mistake,
    /// The name of the component that has the mistake, since one entity may have several.
    pub(crate) component: &'static str,
}

impl FormulaError {
    /// Whether it only follows from the mistake of another entity.
    #[cfg(feature = "plugin")]
    pub(crate) fn is_knock_on(&self) -> bool {
        matches!(self.mistake, Mistake::FaultyCurve(_))
    }

    /// The formula that is at fault, if one is, and the bytes of it that are.
    pub fn place(&self) -> Option<(&str, Range<usize>)> {
        match &self.mistake {
            Mistake::Formula(fault) if !fault.source.is_empty() => {
                Some((&fault.source, fault.span.clone()))
            }
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Mistake {
    #[error("{}", explain(.0))]
    Formula(Fault),
    #[error("the text `{text}` cannot be typeset: {cause}")]
    Text { text: String, cause: String },
    #[error("`{0}` stands for entity {1}, which has no `ShapeParameter`, `PointSet` or `Spline`")]
    NothingToRead(String, Entity),
    #[error("`{0}` stands for a `FormulaCurve` that has a mistake of its own")]
    FaultyCurve(String),
    #[error("`{0}` leads back to this curve, which cannot be made from itself")]
    Circle(String),
    #[error("the mark needs `.with({0:?}, entity)`, with the entity of a curve that is no family")]
    NoSingleCurve(String),
    #[error("{0}")]
    Mark(&'static str),
    #[error("`Overlays` go on the entity of a `Spline` or a `FormulaCurve`")]
    NoCurve,
    #[error("the method `{0}` has no overlay `{1}` to show")]
    NoOverlay(&'static str, String),
}

impl From<Fault> for Mistake {
    fn from(fault: Fault) -> Self {
        Self::Formula(fault)
    }
}

fn explain(fault: &Fault) -> String {
    match (&*fault.source, fault.source.get(fault.span.clone())) {
        ("", _) => fault.to_string(),
        (source, Some(name)) if fault.kind == FaultKind::UnknownName => {
            format!("in `{source}`, {fault} (`.with({name:?}, entity)` gives an entity that name)")
        }
        (source, _) => format!("in `{source}`, {fault}"),
    }
}
