//! The inset, which magnifies a part of its panel.

use crate::draw::inputs::HasSlots;
use crate::draw::mark::{
    Clicks, Corner, InsetBox, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role, Turn,
};
use crate::measure::Number;

crate::kind::keys! {
    /// A box of the panel, magnified in one of its corners.
    pub struct Inset "Magnified inset" {
        /// The box has this range of x.
        x: [Number; 2], "x";
        /// The box has this range of y.
        y: [Number; 2], "y";
        /// The magnified picture stands in this corner.
        corner: Option<Corner> = None, "Corner" or "the emptiest";
    }
    as Role::new("inset", Clicks::AtLeast(2),
        "Click two opposite corners of the box to magnify, or drag it out.")
        .labelled(Turn::First)
        .without_lines();
}

impl HasSlots for Corner {}

impl Inset {
    /// The left, right, bottom and top of the box that it magnifies.
    pub fn bounds(&self) -> [f64; 4] {
        [&self.x[0], &self.x[1], &self.y[0], &self.y[1]].map(Number::now)
    }
}

impl MarkShape for Inset {
    /// The stage paints the inset itself, since that takes all else that the panel holds.
    fn draw(&self, mark: &PlottedMark, _: &mut MarkPaths) -> Option<LabelPlace> {
        let (drawn, look) = (mark.showing.drawn, mark.look);
        let inset = InsetBox::new(&mark.frame, self.bounds(), mark.corner, drawn, look)?;
        let area = inset.frame.rect;
        let top = (area.center().x, area.y0 + look.px(24.0));
        Some(LabelPlace::centred(top.into()))
    }
}
