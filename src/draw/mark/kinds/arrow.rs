//! The arrow, which is a vector or a pointer.

use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role, Turn};
use crate::measure::Position;

crate::kind::keys! {
    /// An arrow. Its label stands at its tail, or beside its middle if the label is all maths.
    pub struct Arrow "Arrow" {
        /// The tail is here. Without it, the arrow starts at its label, which goes wherever there is room.
        from: Option<Position> = None, "From";
        /// The tip is here.
        to: Position, "To";
    }
    as Role::new("arrow", Clicks::AtLeast(1),
        "Click what the arrow should point at, or drag from its tail to its tip.")
        .starting_as("here")
        .labelled(Turn::Last);
}

impl MarkShape for Arrow {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let Some(from) = &self.from else {
            let mut label = LabelPlace::beside(mark.in_view(&self.to)?, mark.look.px(74.0));
            label.request.has_leader = true;
            return Some(label);
        };
        let [tail, tip] = mark.ends(from, &self.to)?;
        let dots = mark.surroundings.dots().iter();
        let hiding = dots.map(|dot| dot.radius - dot.center.distance(tip));
        let hidden = (hiding.fold(0.0, f64::max) / tail.distance(tip)).min(0.4);
        let reached = tail.lerp(tip, mark.showing.drawn * (1.0 - hidden));
        mark.arrow(tail, reached, &mut paths.lines);

        let mut label = LabelPlace::along(kurbo::Line::new(tail, tip), &[0.5], 8.0, mark)?;
        let back = (tail - tip).normalize();
        if back.is_finite() && mark.frame.shows(tail) {
            // Words belong at the tail of a pointer, and a symbol beside the middle of a vector.
            let is_symbol = mark.text.starts_with('$') && mark.text.trim_end().ends_with('$');
            let rank = if is_symbol { 2 } else { 0 };
            label.request.anchors.insert(rank, (tail, back));
        }
        Some(label.naming_length([tail, tip], mark))
    }
}
