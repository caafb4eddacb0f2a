//! The line through two points.

use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role, Turn};
use crate::measure::Position;

crate::kind::keys! {
    /// A segment, or a whole line.
    pub struct Line "Line" {
        /// The line starts here.
        from: Position, "From";
        /// The line ends here.
        to: Position, "To";
        /// Whether it runs on past both points.
        extend: bool = false, "Extend it both ways";
    }
    as Role::new("line", Clicks::AtLeast(2),
        "Click its two ends, or drag from one to the other.").labelled(Turn::Last);
}

impl MarkShape for Line {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let [from, to] = mark.ends(&self.from, &self.to)?;
        if self.extend {
            let line = mark.endless_line(from.midpoint(to), to - from, paths)?;
            return LabelPlace::along(line, &[0.85, 0.15, 0.7, 0.3], 9.0, mark);
        }
        let drawn = mark.segment(from, from.lerp(to, mark.showing.drawn));
        mark.stroke(drawn, 3.8, &mut paths.lines);
        // A side that points along the line means beyond that end.
        let lean = mark
            .style
            .side
            .map_or(0.0, |side| side.way().dot((to - from).normalize()));
        let end = if lean > 0.0 { to } else { from };
        if lean.abs() > 0.95 && mark.frame.shows(end) {
            return Some(LabelPlace::beside(end, mark.look.px(12.0)));
        }
        let line = kurbo::Line::new(from, from.lerp(to, 1.0));
        LabelPlace::along(line, &[0.5, 0.7, 0.3, 0.85], 9.0, mark)
    }
}
