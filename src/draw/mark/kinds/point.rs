//! The marks that stand at one point: a text, and a dot.

use kurbo::Circle;

use crate::draw::mark::label::SMALL;
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role};
use crate::draw::path::SymbolShape;
use crate::formula::ParamId;
use crate::measure::Position;

pub(super) const DOT_RADIUS: f64 = 8.5;

crate::kind::keys! {
    /// A text beside a point. A scene lists these apart, as its `labels`.
    pub struct Label "Label" {
        /// The text stands beside this point.
        at: Position, "At";
        /// Whether the point is marked.
        dot: bool = false;
    }
    as Role::new("label", Clicks::AtLeast(1), "Click where the label should stand.")
        .starting_as("Label")
        .with_only(&["text", "at", "name", "panel", "side", "color", "dot", "each", "opacity", "when"]);

    /// A point.
    pub struct Dot "Dot" {
        /// The dot stands here.
        at: Position, "At";
        /// Dragging the dot moves this parameter, or these two, as in `["a", "b"]`.
        drag: Vec<ParamId> = Vec::new();
        /// It is a `Circle`, a `Square`, a `Diamond` or a `Triangle`.
        symbol: SymbolShape = SymbolShape::Circle, "Symbol";
        /// Whether it is hollow, as at a point that a graph leaves out.
        open: bool = false, "Open";
    }
    as Role::new("dot", Clicks::AtLeast(1), "Click where the dot should be.").without_lines();
}

impl MarkShape for Label {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let place = mark.in_view(&self.at)?;
        if self.dot {
            mark.dot(place, 6.8, paths);
        }
        Some(LabelPlace {
            size: SMALL,
            width: 0.9,
            ..LabelPlace::beside(place, mark.look.px(14.0))
        })
    }
}

impl MarkShape for Dot {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let place = mark.in_view(&self.at)?;
        mark.symbol(place, (self.symbol, self.open), DOT_RADIUS, paths);
        let aura = if mark.style.is_handle { 1.6 } else { 1.0 };
        let radius = mark.look.px(DOT_RADIUS) * mark.style.width * aura;
        Some(LabelPlace::beside(place, radius + mark.look.px(5.0)))
    }

    fn disc(&self, mark: &PlottedMark) -> Option<Circle> {
        let radius = (mark.size(DOT_RADIUS) + mark.look.px(2.0)) * mark.showing.presence();
        let place = mark.frame.canvas_from_data(self.at.now());
        Some(Circle::new(place, radius))
    }
}
