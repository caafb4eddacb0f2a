//! What a kind of mark must say about itself, besides its keys.

use kurbo::Circle;

use super::{LabelPlace, MarkPaths, PlottedMark};
use crate::curve::Point;

/// The behaviour of a kind of mark. By the time that it is drawn, each of its formulas has been replaced
/// by a value.
pub trait MarkShape {
    /// Draws one repeat, and says where its label may go. A kind that stands outside the panels draws nothing.
    fn draw(&self, _mark: &PlottedMark, _paths: &mut MarkPaths) -> Option<LabelPlace> {
        None
    }

    /// Gives the places, besides its points, that a view must hold. Either coordinate may be NaN.
    fn extent(&self) -> Vec<Point> {
        Vec::new()
    }

    /// Gives the disc that it covers, which an arrow stops short of.
    fn disc(&self, _mark: &PlottedMark) -> Option<Circle> {
        None
    }

    /// Whether it needs room for a colour bar beside its panel.
    fn has_colorbar(&self) -> bool {
        false
    }
}

/// The spelling of a formula in x and y that comes to a vector.
pub struct OfVector;

/// The spelling of a condition on x and y.
pub struct OfCondition;

/// The spelling of a place on a curve: an x on a graph, and from 0 to 1 on a plane curve.
pub struct OnCurve;

/// How many clicks in the window place a mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clicks {
    /// The mark stands outside the panels.
    None,
    AtLeast(usize),
    /// Each click adds a corner, until one falls on the first corner.
    UntilClosed,
}

/// When a label takes its place. A kind with few good places goes early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Turn {
    First,
    Second,
    Usual,
    Last,
}

/// How a kind of mark is treated by the scene and the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Role {
    /// A message calls a mark by this word, and a mark that needs a name gets it.
    pub noun: &'static str,
    pub clicks: Clicks,
    /// The window shows this while the mark is being placed.
    pub instructions: &'static str,
    /// A mark that one click has made starts with this label, ready to be typed over. So does a brace,
    /// whose label is empty.
    pub first_words: Option<&'static str>,
    /// A mark that a click has made starts with this formula under this key.
    pub first_formula: Option<(&'static str, &'static str)>,
    /// A mark has just one of these keys, if there are any.
    pub alternatives: &'static [&'static str],
    /// These keys came after format 1, so they follow the shared ones where keys are given without their names.
    pub later_keys: &'static [&'static str],
    /// A kind that is a text lists all its keys here, since it lacks some that other marks share.
    pub text_keys: Option<&'static [&'static str]>,
    pub label_turn: Turn,
    /// Whether the style of line makes a difference to it.
    pub has_lines: bool,
    /// Whether it lies beneath the curves, with its label written on it.
    pub is_area: bool,
}

impl Role {
    pub const fn new(noun: &'static str, clicks: Clicks, instructions: &'static str) -> Self {
        Self {
            noun,
            clicks,
            instructions,
            first_words: None,
            first_formula: None,
            alternatives: &[],
            later_keys: &[],
            text_keys: None,
            label_turn: Turn::Usual,
            has_lines: true,
            is_area: false,
        }
    }

    pub const fn starting_as(mut self, words: &'static str) -> Self {
        self.first_words = Some(words);
        self
    }

    pub const fn starting_with(mut self, key: &'static str, formula: &'static str) -> Self {
        self.first_formula = Some((key, formula));
        self
    }

    pub const fn one_of(mut self, keys: &'static [&'static str]) -> Self {
        self.alternatives = keys;
        self
    }

    pub const fn with_later(mut self, keys: &'static [&'static str]) -> Self {
        self.later_keys = keys;
        self
    }

    pub const fn with_only(mut self, keys: &'static [&'static str]) -> Self {
        self.text_keys = Some(keys);
        self
    }

    pub const fn labelled(self, label_turn: Turn) -> Self {
        Self { label_turn, ..self }
    }

    pub const fn without_lines(mut self) -> Self {
        self.has_lines = false;
        self
    }

    pub const fn area(mut self) -> Self {
        self.is_area = true;
        self.labelled(Turn::First)
    }

    /// The key that holds a mark's words.
    pub fn text_key(&self) -> &'static str {
        self.text_keys.map_or("label", |_| "text")
    }
}
