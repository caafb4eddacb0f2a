//! The texts of a figure.

use bevy::prelude::*;

use crate::draw::ThemeName;
use crate::draw::label::Template;
use crate::draw::page::titles::LabelStyle;
use crate::draw::page::{LegendEntry, PageTexts};
use crate::measure::{Logarithms, Number, Quantity};

/// Where a number in a text comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Readout {
    Parameter(Entity),
    /// Something measured on a spline, or on the first member of a family.
    Measure(Entity, Quantity),
}

/// What is known in advance about a figure as a whole, so that its page can make room.
#[derive(Component, PartialEq)]
pub struct Outline {
    pub theme: ThemeName,
    /// How many panels stand in a row; chosen from their number if absent.
    pub columns: Option<usize>,
    pub texts: PageTexts<Readout>,
    /// The coordinates of its points that are logarithms.
    pub logarithms: Logarithms,
}

/// The entries that a figure's legend has now.
#[derive(Component, PartialEq)]
pub struct Legend(pub Vec<LegendEntry<Readout>>);

/// The caption that a figure has now, with its opacity.
#[derive(Component, PartialEq)]
pub struct Caption(pub Option<(Template<Readout>, f64)>);

/// A text beside a place in a panel.
#[derive(Component, PartialEq)]
pub struct Label {
    pub text: Template<Readout>,
    pub panel: Entity,
    pub at: Anchor,
    pub style: LabelStyle,
}

/// The place that a label points to.
#[derive(PartialEq)]
pub enum Anchor {
    Given([Number<Entity>; 2]),
    /// Its x and y are measured on a curve.
    Measured(Box<[Readout; 2]>),
}

impl Anchor {
    pub fn parameters(&self) -> impl Iterator<Item = Entity> {
        let numbers: &[_] = match self {
            Self::Given(numbers) => numbers,
            Self::Measured(_) => &[],
        };
        numbers.iter().filter_map(|number| number.param())
    }

    pub fn readouts(&self) -> &[Readout] {
        match self {
            Self::Given(_) => &[],
            Self::Measured(readouts) => &readouts[..],
        }
    }
}
