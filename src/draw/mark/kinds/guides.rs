//! The guides from a point to the axes.

use kurbo::Point;

use super::point::DOT_RADIUS;
use crate::draw::LineStyle;
use crate::draw::axis::time_in_view;
use crate::draw::mark::label::{SMALL, USUAL_WAY};
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role, Side};
use crate::draw::path::Sink;
use crate::measure::Position;

crate::kind::keys! {
    /// Dashed lines from a point to both axes, with its two values.
    pub struct Guides "Guides to the axes" {
        /// The lines meet here.
        at: Position, "At";
    }
    as Role::new("guides", Clicks::AtLeast(1), "Click the place whose x and y should be shown.");
}

impl MarkShape for Guides {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let (at, look, mut pen) = (self.at.now(), mark.look, mark.frame.pen());
        let place = Some(mark.frame.canvas_from_data(at)).filter(|place| place.is_finite())?;
        let feet = [(place.x, mark.origin.y), (mark.origin.x, place.y)].map(Point::from);
        for foot in feet {
            pen.line(place, place.lerp(foot, mark.showing.drawn));
        }
        let line = match mark.style.line {
            LineStyle::Solid => LineStyle::Dashed,
            broken => broken,
        };
        (mark.styled(line)).stroke(pen.finish(), 2.6, &mut paths.lines);
        mark.dot(mark.in_view(&self.at)?, 7.0, paths);

        let [x, y] = mark.frame.written(at);
        let x = time_in_view(at.x, mark.x_kind, mark.frame.view.x).unwrap_or(x);
        let beside_foot = |foot: Point| {
            let inwards = Some((place - foot).normalize()).filter(|way| way.is_finite());
            let inwards = inwards.unwrap_or(USUAL_WAY);
            let aside = match inwards.x == 0.0 {
                true => Side::Right,
                false => Side::Above,
            };
            let anchor = (foot, (inwards + aside.way()).normalize());
            LabelPlace {
                size: SMALL,
                ..LabelPlace::near(vec![anchor], look.px(7.0))
            }
        };
        Some(LabelPlace {
            values: [x, y].into_iter().zip(feet.map(beside_foot)).collect(),
            ..LabelPlace::beside(place, look.px(DOT_RADIUS) * mark.style.width + look.px(5.0))
        })
    }
}
