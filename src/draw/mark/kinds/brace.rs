//! The curly brace, which names a length.

use kurbo::{BezPath, Point, Vec2};

use crate::draw::LineStyle;
use crate::draw::mark::label::USUAL_WAY;
use crate::draw::mark::placement::Freedom;
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role, Turn};
use crate::measure::Position;

crate::kind::keys! {
    /// A length with its name. It stands on your right as you go along it, unless `side` says otherwise
    /// or the panel ends there. `line: Dashed` also draws the length itself.
    pub struct Brace "Brace" {
        /// The length starts here.
        from: Position, "From";
        /// The length ends here.
        to: Position, "To";
    }
    as Role::new("brace", Clicks::AtLeast(2),
        "Click the two ends of the length, or drag from one to the other.")
        .starting_as("")
        .labelled(Turn::Second);
}

impl MarkShape for Brace {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let ends @ [start, end] = mark.ends(&self.from, &self.to)?;
        let (middle, clear) = (start.midpoint(end), mark.look.px(6.0));
        let tip = clear + mark.look.px(20.0).min(0.6 * start.distance(end));
        let right = Some((end - start).normalize().turn_90()).filter(|way| way.is_finite());
        let mut way = right.unwrap_or(USUAL_WAY);
        if (mark.style.side).is_some_and(|side| side.way().dot(way) < 0.0) {
            way = -way;
        }
        // The brace changes sides rather than leave the panel.
        let fits = |way: Vec2| (mark.frame.rect.inflate(clear, clear)).contains(middle + way * tip);
        if !fits(way) && fits(-way) {
            way = -way;
        }

        let [from, to] = ends.map(|end| middle.lerp(end, mark.showing.drawn));
        // The brace itself is always solid, so a broken line goes along the length that it measures.
        if mark.style.line != LineStyle::Solid {
            (paths.lines).extend(mark.line(2.4).paint(mark.segment(from, to)));
        }
        // A brace with an end out of view would say nothing true about its length.
        let room = (mark.frame.rect).inflate(mark.look.px(4.0), mark.look.px(4.0));
        if room.contains(from) && room.contains(to) && from.distance(to) > 0.5 {
            let outline = outline(from + way * clear, to + way * clear, way * (tip - clear));
            (mark.styled(LineStyle::Solid)).stroke(outline, 3.0, &mut paths.lines);
        }

        // With no room at the brace's tip, the label goes across the length that it names.
        let anchors = vec![(middle + way * tip, way), (middle - way * clear, -way)];
        let mut label = LabelPlace::near(anchors, mark.look.px(5.0)).naming_length(ends, mark);
        label.request.freedom = Freedom::Beyond;
        (mark.frame.shows(start) && mark.frame.shows(end)).then_some(label)
    }
}

/// A curly brace from one point to another, whose tip is `depth` from the line between them.
fn outline(from: Point, to: Point, depth: Vec2) -> BezPath {
    let length = from.distance(to);
    let curl = (to - from) * (0.8 * depth.length() / length).min(0.25);
    let (half, middle) = (depth / 2.0, from.midpoint(to));
    let mut path = BezPath::new();
    path.move_to(from);
    path.quad_to(from + half, from + half + curl);
    path.line_to(middle + half - curl);
    path.quad_to(middle + half, middle + depth);
    path.quad_to(middle + half, middle + half + curl);
    path.line_to(to + half - curl);
    path.quad_to(to + half, to);
    path
}
