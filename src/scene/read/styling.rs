//! The colour, the width and the opacity of a curve or a mark.

use super::value::unchanging;
use super::{Parsed, Reader};
use crate::draw::styling::{ColorBy, MOST_WIDTH};
use crate::scene::syntax::{Kind, Node};
use crate::scene::{Coloring, Number, keys};

impl Reader<'_> {
    pub fn coloring(&mut self, node: &Node) -> Parsed<Coloring> {
        if !matches!(&node.kind, Kind::Record(name, _) if name.is_empty()) {
            return node.color().map(Coloring::Plain);
        }
        let keys = keys::names(&keys::rows(ColorBy::default()));
        let fields = node.fields("a colour", &keys)?;
        (self.read_keys(ColorBy::default(), &fields, &[])).map(Coloring::By)
    }

    pub fn width(&self, node: &Node) -> Parsed<Number> {
        match self.style_number(node)? {
            Number::Fixed(width) if width <= 0.0 || width > MOST_WIDTH => Err(node.fault(format!(
                "`width` is a multiple of the usual, above 0 and up to {MOST_WIDTH}"
            ))),
            width => Ok(width),
        }
    }

    pub fn opacity(&self, node: &Node) -> Parsed<Number> {
        match self.style_number(node)? {
            Number::Fixed(opacity) if !(0.0..=1.0).contains(&opacity) => {
                Err(node.fault("`opacity` runs from 0 to 1"))
            }
            opacity => Ok(opacity),
        }
    }

    /// Format 1 first took only a constant for a width, so that reading is tried first.
    fn style_number(&self, node: &Node) -> Parsed<Number> {
        match &node.kind {
            Kind::Text(text) if unchanging(text, &self.names).is_none() => self.mark_number(node),
            _ => self.constant_or_number(node),
        }
    }
}
