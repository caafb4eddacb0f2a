//! The texts of a figure.

use bevy::prelude::*;

use crate::draw::ThemeName;
use crate::draw::label::Template;
use crate::draw::page::{LegendEntry, PageTexts};
use crate::formula::Formula;
use crate::measure::{Logarithms, Quantity};
use crate::stage::fit::Linked;

/// Where a number in a text comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Readout {
    Parameter(Entity),
    /// Something measured on a spline, or on the first member of a family.
    Measure(Entity, Quantity),
    /// A formula's number, or the coordinate of this index of its point.
    Formula(Linked<Formula>, usize),
}

impl Readout {
    /// Its formula, if that has a value of its own in each repeat of a mark.
    pub fn indexed(&self) -> Option<&Formula> {
        match self {
            Self::Formula(formula, _) if formula.value.has_variables() => Some(&formula.value),
            _ => None,
        }
    }
}

/// What is known in advance about a figure as a whole, so that its page can make room.
#[derive(Component, Default, PartialEq)]
#[require(Legend, ShownCaption)]
pub struct Outline {
    pub theme: ThemeName,
    /// How many panels stand in a row; chosen from their number if absent.
    pub columns: Option<usize>,
    pub texts: PageTexts<Readout>,
    /// The coordinates of its points that are logarithms.
    pub logarithms: Logarithms,
}

/// The entries that a figure's legend has now.
#[derive(Component, Default, PartialEq)]
pub struct Legend(pub Vec<LegendEntry<Readout>>);

/// The caption that a figure has now, with its opacity.
#[derive(Component, Default, PartialEq)]
pub struct ShownCaption(pub Option<(Template<Readout>, f64)>);
