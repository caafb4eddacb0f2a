//! A tick with a name, on either axis.

use kurbo::Vec2;

use crate::curve::Point;
use crate::draw::label::TextLine;
use crate::draw::mark::label::LARGE;
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role};
use crate::draw::path::lines;
use crate::measure::Number;

crate::kind::keys! {
    /// A notch on an axis, with its label where a number would stand. It takes either `x` or `y`.
    pub struct Tick "Named tick" {
        /// It stands here on the x axis.
        x: Option<Number> = None, "x";
        /// It stands here on the y axis.
        y: Option<Number> = None, "y";
    }
    as Role::new("tick", Clicks::AtLeast(1), "Click the panel, and then type its x.")
        .one_of(&["x", "y"])
        .starting_with("x", "1")
        .without_lines();
}

impl MarkShape for Tick {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let (frame, look) = (mark.frame, mark.look);
        // The label's right end is beside a y axis, and its middle is beneath an x axis.
        let (place, outwards, gap, share) = match &self.x {
            Some(x) => (
                (frame.across(x.now()), mark.origin.y),
                (0.0, 1.0),
                24.0,
                0.5,
            ),
            None => (
                (mark.origin.x, frame.down(self.y.as_ref()?.now())),
                (-1.0, 0.0),
                12.0,
                1.0,
            ),
        };
        let place = Some(place.into()).filter(|&place| frame.shows(place))?;
        let (outwards, strength) = (
            Vec2::from(outwards) * look.unit,
            mark.showing.late_strength(),
        );
        let notch = lines([(place - outwards * 7.0, place + outwards * 7.0)]);
        paths
            .dots
            .extend(mark.line(2.6).faded(mark.showing.drawn).paint(notch));
        let words = TextLine::regular(mark.text, LARGE, look);
        let words = words.paint(place + outwards * gap, share, mark.color().faded(strength));
        paths.dots.extend(look.with_halo(vec![words], strength));
        None
    }

    fn extent(&self) -> Vec<Point> {
        let [x, y] = [&self.x, &self.y].map(|at| at.as_ref().map_or(f64::NAN, Number::now));
        vec![Point::new(x, y)]
    }
}
