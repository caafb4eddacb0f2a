//! Every kind of mark.

use super::{MarkShape, Role};

crate::kind::kinds! {
    /// A mark's kind, with the keys that only that kind has. A new kind is a file here and a line below.
    pub enum MarkKind: dyn MarkShape {
        point::Label,
        ::Dot,
        line::Line,
        arrow::Arrow,
        brace::Brace,
        guides::Guides,
        tangent::Tangent,
        polygon::Shape,
        area::Region,
        circle::Circle,
        tick::Tick,
        implicit::Implicit,
        map::Map,
        against::Against,
        field::Field,
        magnifier::Inset,
        displayed::Equation,
        ::Table,
    }
}
