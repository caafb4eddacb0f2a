//! The colour, the width and the opacity of a curve or a mark.

use super::value::unchanging;
use super::{Parsed, Reader};
use crate::draw::styling::MOST_WIDTH;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{Coloring, Number};

impl Reader<'_> {
    pub fn coloring(&mut self, node: &Node) -> Parsed<Coloring> {
        if !matches!(&node.kind, Kind::Record(name, _) if name.is_empty()) {
            return node.color().map(Coloring::Plain);
        }
        self.read_record(node, "a colour").map(Coloring::By)
    }

    pub fn width(&self, node: &Node) -> Parsed<Number> {
        node.as_multiple("width", self.style_number(node)?, MOST_WIDTH)
    }

    pub fn opacity(&self, node: &Node) -> Parsed<Number> {
        node.as_fraction(self.style_number(node)?, "`opacity` runs from 0 to 1")
    }

    /// Format 1 first took only a constant for a width, so that reading is tried first.
    fn style_number(&self, node: &Node) -> Parsed<Number> {
        match &node.kind {
            Kind::Text(text) if unchanging(text, &self.names).is_none() => self.mark_number(node),
            _ => self.constant_or_number(node),
        }
    }
}
